//! A strategy for problems with parallelism that are known to have a solution.

use domset::{Problem, Relation, Var};

use crate::support::generate::{parts_of, relation};
use crate::support::oracle::{self, Tree};
use crate::support::property::{BoxedStrategy, Pick, Strategy, chance, list, pick};

/// Part of what is true of a random tree, with up to `parallels` parallelisms that are not empty.
/// It shrinks to less of it.
pub fn planted_problem(parallels: usize, ordered: bool) -> BoxedStrategy<Problem> {
    let described = move |tree: Tree| {
        let size = tree.labels.len();
        let labelled = list(chance(1, 3).boxed(), size..=size);
        let relate = ([0..size, 0..size], [relation(ordered), relation(ordered)]).boxed();
        let candidates = list([pick(), pick()].boxed(), 100 * parallels..=100 * parallels);
        (labelled, list(relate, size..=3 * size - 1), candidates).prop_map(
            move |(labelled, relations, candidates)| {
                let (mut problem, paths) = (Problem::new(), tree.paths());
                let var = |problem: &mut Problem, node: usize| problem.var(&format!("v{node}"));
                for node in (0..size).filter(|&node| labelled[node]) {
                    let children = tree.children[node].iter().map(|&y| var(&mut problem, y));
                    let (children, x) = (Vec::from_iter(children), var(&mut problem, node));
                    problem.label(x, tree.labels[node].as_ref().unwrap(), children);
                }
                for ([a, b], [one, other]) in relations {
                    let base = oracle::compare(&paths[a], &paths[b]).bases(ordered).next().unwrap();
                    let [x, y] = [a, b].map(|node| var(&mut problem, node));
                    problem.relate(x, base | (one & other), y);
                }
                for ends in true_parallels(&tree, candidates).take(parallels) {
                    let [a, b, c, d] = ends.map(|node| var(&mut problem, node));
                    problem.parallel((a, b), (c, d));
                }
                problem
            },
        )
    };
    tree().prop_ind_flat_map(described).prop_ind_flat_map(parts_of).boxed()
}

/// Six to seventeen nodes, each with a variable.
fn tree() -> BoxedStrategy<Tree> {
    let grow = |(size, nodes): (usize, Vec<(Pick, bool)>)| {
        let mut tree = Tree { labels: vec![], children: vec![], assignment: vec![] };
        let mut lacking = vec![None];
        while let Some(parent) = lacking.pop() {
            let (node, least) = (tree.labels.len(), usize::from(lacking.is_empty()));
            let (arity, is_rare) = nodes[node];
            let arity =
                if node + lacking.len() >= size { 0 } else { least + arity.below(3 - least) };
            tree.labels.push(Some(if is_rare { "g" } else { "f" }.into()));
            tree.children.push(Vec::new());
            tree.assignment.push(node);
            parent.inspect(|&parent: &usize| tree.children[parent].push(node));
            lacking.extend(vec![Some(node); arity]);
        }
        tree
    };
    (6..16usize, list((pick(), chance(1, 4)).boxed(), 17..=17)).prop_map(grow).boxed()
}

/// The ends of those `candidates` for two segments that are different and parallel.
fn true_parallels(tree: &Tree, candidates: Vec<[Pick; 2]>) -> impl Iterator<Item = [usize; 4]> {
    let (paths, size, mut all) = (tree.paths(), tree.labels.len(), Problem::new());
    let vars: Vec<Var> = (0..size).map(|node| all.var(&format!("v{node}"))).collect();
    let segments: Vec<_> = (0..size * size)
        .map(|i| (i / size, i % size))
        .filter(|&(a, b)| oracle::compare(&paths[a], &paths[b]) == Relation::ABOVE)
        .collect();
    candidates.into_iter().filter_map(move |picks| {
        let [(a, b), (c, d)] = picks.map(|pick| segments[pick.below(segments.len())]);
        let holds =
            a != c && tree.satisfies(all.clone().parallel((vars[a], vars[b]), (vars[c], vars[d])));
        holds.then_some([a, b, c, d])
    })
}
