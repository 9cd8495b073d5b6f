//! A strategy for dominance graphs.

use domset::{Problem, Relation, Var};

use super::property::{
    BoxedStrategy, Just, Pick, Strategy, chance, each, kept, list, pick, select,
};

#[derive(Debug)]
struct Fragment {
    /// False leaves it out of the graph but in the hidden tree, so that the others do not move.
    is_shown: bool,
    /// The hole above it in the hidden tree.
    place: Pick,
    root: Labelled,
    edges: Vec<EdgeFromAbove>,
}

/// The children of a labelled node. `None` is a hole.
#[derive(Clone, Debug)]
struct Labelled(Vec<Option<Labelled>>);

#[derive(Debug)]
struct EdgeFromAbove {
    /// A hole that the edge takes for the fragment's place, whatever the hidden tree says.
    stray: Option<Pick>,
    start: Pick,
}

/// A graph of `size` fragments that may be disconnected, deep or cyclic. Most of its edges agree
/// with one hidden tree, so that most graphs are solvable. Unless it is `normal`, edges may start
/// at labelled variables. It shrinks to fewer fragments, holes and edges.
pub fn graph(size: usize, normal: bool) -> BoxedStrategy<Problem> {
    let edge = (chance(1, 4 * size * size), pick(), pick())
        .prop_map(|(strays, hole, start)| EdgeFromAbove { stray: strays.then_some(hole), start });
    let (edge, root) = (edge.boxed(), labelled(3));
    let fragment = move |most_edges| {
        (kept(), list(edge.clone(), 0..=most_edges), root.clone(), pick())
            .prop_map(|(is_shown, edges, root, place)| Fragment { is_shown, place, root, edges })
            .boxed()
    };
    // A deep tree with few edges between its inner fragments has many forms.
    let of_depth = move |deep| {
        let most_edges = |position| if deep { 1 + size * (2 * position / size) } else { 3 };
        each((0..size).map(most_edges).map(&fragment).collect(), 1)
            .prop_map(move |fragments| build(&fragments, deep, normal))
    };
    chance(3, 4).prop_ind_flat_map(of_depth).boxed()
}

/// One child in eight has a label too, down to this `depth`.
fn labelled(depth: usize) -> BoxedStrategy<Labelled> {
    let child = move |has_label| match has_label {
        true => labelled(depth - 1).prop_map(Some).boxed(),
        false => Just(None).boxed(),
    };
    let child = chance(usize::from(depth > 0), 8).prop_ind_flat_map(child).boxed();
    let children = move |arity| each(vec![child.clone(); arity], 0).prop_map(Labelled);
    select(&[0, 0, 1, 1, 2, 2, 2, 3]).prop_ind_flat_map(children).boxed()
}

fn build(fragments: &[Fragment], deep: bool, normal: bool) -> Problem {
    let mut problem = Problem::new();
    problem.set_no_overlap();
    // For each root and each hole, where an edge may start above it in the hidden tree.
    let mut roots: Vec<(Option<Var>, Vec<Option<Var>>)> = Vec::new();
    let mut holes: Vec<Vec<Option<Var>>> = Vec::new();
    for (position, fragment) in fragments.iter().enumerate() {
        let is_shown =
            fragment.is_shown || position + 1 == fragments.len() && problem.var_count() == 0;
        let root = is_shown.then(|| problem.var(&format!("r{position}")));
        let recent = &holes[holes.len().saturating_sub(if deep { 2 } else { usize::MAX })..];
        let above = fragment.place.of(recent).cloned().unwrap_or_default();
        let mut agenda = vec![(root, &fragment.root, above.clone())];
        while let Some((x, Labelled(below), mut path)) = agenda.pop() {
            path.extend((!normal).then_some(x));
            let new = |_| x.map(|_| problem.var(&format!("v{}", problem.var_count())));
            let children = Vec::from_iter(below.iter().map(new));
            x.map(|x| {
                problem.label(x, &format!("f{}", x.index()), children.iter().flatten().copied())
            });
            for (child, labelled) in children.into_iter().zip(below) {
                match labelled {
                    Some(labelled) => agenda.push((child, labelled, path.clone())),
                    None => holes.push([&path[..], &[child]].concat()),
                }
            }
        }
        roots.push((root, above));
    }
    for (fragment, (root, above)) in fragments.iter().zip(&roots) {
        for edge in &fragment.edges {
            let candidates = edge.stray.and_then(|hole| hole.of(&holes)).unwrap_or(above);
            if let (Some(&Some(x)), &Some(root)) = (edge.start.of(candidates), root) {
                problem.relate(x, Relation::DOMINATES, root);
            }
        }
    }
    problem
}
