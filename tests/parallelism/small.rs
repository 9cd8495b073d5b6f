//! All solutions among small trees, by Definition 2 alone.

use domset::{Literal, Problem, Relation, SolvedForm, Var};

use crate::support::oracle::{Tree, compare};

const SIGNATURE: &[(&str, usize)] = &[("a", 0), ("b", 0), ("g", 1), ("f", 1), ("f", 2)];

/// Every tree over the signature with at most `size` nodes, and no assignment.
pub fn trees(size: usize) -> Vec<Tree> {
    let mut trees = Vec::new();
    // A tree in the making, and the parents of the nodes that it still lacks.
    let mut open =
        vec![(Tree { labels: vec![], children: vec![], assignment: vec![] }, vec![None])];
    while let Some((tree, mut lacking)) = open.pop() {
        let Some(parent) = lacking.pop() else {
            trees.push(tree);
            continue;
        };
        let node = tree.labels.len();
        for &(name, arity) in
            SIGNATURE.iter().filter(|symbol| node + lacking.len() + symbol.1 < size)
        {
            let mut tree = tree.clone();
            tree.labels.push(Some(name.into()));
            tree.children.push(Vec::new());
            parent.inspect(|&parent: &usize| tree.children[parent].push(node));
            open.push((tree, [lacking.clone(), vec![Some(node); arity]].concat()));
        }
    }
    trees
}

/// Each of `trees` with each assignment that makes it a solution.
pub fn solutions(problem: &Problem, trees: &[Tree]) -> Vec<Tree> {
    let mut solutions = Vec::new();
    for tree in trees {
        let (paths, mut open) = (tree.paths(), vec![Vec::new()]);
        while let Some(assignment) = open.pop() {
            if !problem
                .literals()
                .iter()
                .all(|literal| may_hold(problem, literal, tree, &paths, &assignment))
            {
                continue;
            } else if assignment.len() < problem.var_count() {
                open.extend((0..paths.len()).map(|node| [&assignment[..], &[node]].concat()));
            } else {
                solutions.extend(
                    Some(Tree { assignment, ..tree.clone() })
                        .filter(|tree| tree.satisfies(problem)),
                );
            }
        }
    }
    solutions
}

/// Whether a solution satisfies a form, with each local at the place that its correspondent says.
pub fn satisfies(solution: &Tree, form: &SolvedForm<'_>) -> bool {
    let (problem, paths) = (form.problem(), solution.paths());
    let mut nodes: Vec<Option<usize>> =
        problem.vars().map(|x| solution.assignment.get(x.index()).copied()).collect();
    let related = |nodes: &[usize]| {
        let pairs = problem.vars().zip(nodes);
        pairs.clone().all(|(x, &a)| {
            pairs.clone().all(|(y, &b)| form.relation(x, y).allows(compare(&paths[a], &paths[b])))
        })
    };
    if !related(&solution.assignment) {
        return false;
    }
    let sides = problem.literals().iter().filter_map(|literal| match literal {
        Literal::Parallel(left, right) => Some((left.root, right.root)),
        _ => None,
    });
    let mut steps: Vec<[Var; 4]> = Vec::new();
    for ((left, right), pairs) in sides.zip(form.correspondences()) {
        steps.extend(pairs.iter().flat_map(|&(u, v)| [[left, u, right, v], [right, v, left, u]]));
    }
    while let Some(next) = steps.iter().position(|step| nodes[step[1].index()].is_some()) {
        let [root, u, other_root, v] = steps.swap_remove(next);
        let path = |x: Var| &paths[nodes[x.index()].unwrap()][..];
        let place = path(u).strip_prefix(path(root)).map(|rest| [path(other_root), rest].concat());
        let Some(node) = paths.iter().position(|path| Some(path) == place.as_ref()) else {
            return false;
        };
        if *nodes[v.index()].get_or_insert(node) != node {
            return false;
        }
    }
    let nodes: Vec<usize> =
        nodes.into_iter().map(|node| node.expect("each local is a copy")).collect();
    related(&nodes)
        && problem
            .literals()
            .iter()
            .all(|literal| may_hold(problem, literal, solution, &paths, &nodes))
}

/// False if the variables that have a node so far violate a relation or a label.
fn may_hold(
    problem: &Problem,
    literal: &Literal,
    tree: &Tree,
    paths: &[Vec<usize>],
    nodes: &[usize],
) -> bool {
    let node = |x: &Var| nodes.get(x.index()).copied();
    let related = |x, relation: Relation, y| {
        node(x).zip(node(y)).is_none_or(|(a, b)| relation.allows(compare(&paths[a], &paths[b])))
    };
    match literal {
        Literal::Relate(x, relation, y) => related(x, *relation, y),
        Literal::Parallel(a, b) => {
            [a, b].iter().all(|side| related(&side.root, Relation::DOMINATES, &side.hole))
        }
        Literal::Label(x, symbol, children) => node(x).is_none_or(|x| {
            tree.labels[x].as_deref() == Some(problem.symbol_name(*symbol))
                && children.len() == tree.children[x].len()
                && children
                    .iter()
                    .zip(&tree.children[x])
                    .all(|(y, &child)| node(y).is_none_or(|y| y == child))
        }),
        _ => false,
    }
}
