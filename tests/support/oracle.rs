//! An oracle that knows no rule: it tries every tree against the definition of a solution.
//!
//! Without parallelism, a node that no variable names can be spliced out of a solution unless it
//! is the root, since the children of a labelled node all have names. So it is enough to try the
//! trees whose only unnamed node is an extra root. A closed problem gets them without that root.

// Each test binary uses its own part of this.
#![allow(dead_code)]

use std::collections::BTreeSet;
use std::sync::OnceLock;

use domset::{Colour, Link, Literal, Model, Problem, Relation, Segment, Var};

/// The most variables that the oracle takes. Five take a millisecond, six twenty times as long.
pub const MAX_VARS: usize = 6;

/// The base relation of each pair: that of x to y is at `x.index() * var_count + y.index()`.
pub type Matrix = Vec<Relation>;

/// An ordered tree with root 0, and a node for each variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    /// `None` is a label that no problem uses.
    pub labels: Vec<Option<String>>,
    pub children: Vec<Vec<usize>>,
    pub assignment: Vec<usize>,
}

impl Tree {
    pub fn of(model: &Model) -> Self {
        Self {
            labels: model.nodes().iter().map(|node| Some(node.label.clone())).collect(),
            children: model.nodes().iter().map(|node| node.children.clone()).collect(),
            assignment: model.assignment().to_vec(),
        }
    }

    /// The address of each node: which child to take at each step from the root.
    pub fn paths(&self) -> Vec<Vec<usize>> {
        let mut paths = vec![None; self.children.len()];
        let mut stack = vec![(0, Vec::new())];
        while let Some((node, path)) = stack.pop() {
            let below = self.children[node].iter().enumerate();
            stack.extend(below.map(|(i, &child)| (child, [&path[..], &[i]].concat())));
            assert!(paths[node].replace(path).is_none(), "node {node} has two parents");
        }
        paths.into_iter().map(|path| path.expect("the root reaches every node")).collect()
    }

    /// The relations between the variables, with `_|_` for `<<` and `>>` unless `ordered`.
    pub fn matrix(&self, ordered: bool) -> Matrix {
        let paths = self.paths();
        let pairs =
            self.assignment.iter().flat_map(|&x| self.assignment.iter().map(move |&y| (x, y)));
        pairs.map(|(x, y)| coarsen(compare(&paths[x], &paths[y]), ordered)).collect()
    }

    /// Whether the tree is a solution.
    pub fn satisfies(&self, problem: &Problem) -> bool {
        self.violation(problem).is_none()
    }

    /// A literal or directive that does not hold.
    pub fn violation(&self, problem: &Problem) -> Option<String> {
        let paths = self.paths();
        let holds = |literal: &Literal| match literal {
            Literal::Label(x, symbol, children) => {
                self.labels[self.node(*x)].as_deref() == Some(problem.symbol_name(*symbol))
                    && children
                        .iter()
                        .map(|&y| self.node(y))
                        .eq(self.children[self.node(*x)].clone())
            }
            Literal::Relate(x, relation, y) => {
                relation.allows(compare(&paths[self.node(*x)], &paths[self.node(*y)]))
            }
            Literal::Parallel(source, target) => self.is_parallel(*source, *target),
            Literal::Link(x, link, y) => self.is_linked(&paths, (*x, *link, *y)),
            Literal::NotLink(x, link, y) => !self.is_linked(&paths, (*x, *link, *y)),
            // Only the test that made it knows what it means.
            Literal::Custom(_) => true,
            // They have an oracle of their own, in `unifying.rs`.
            Literal::Features(..) => true,
            _ => false,
        };
        if let Some(literal) = problem.literals().iter().find(|literal| !holds(literal)) {
            return Some(literal.display(problem).to_string());
        }
        for node in 0..self.children.len() {
            let here = problem.colours().iter().filter(|(x, _)| self.node(*x) == node);
            let here = BTreeSet::from_iter(here.copied());
            let count = |colour| here.iter().filter(|own| own.1 == colour).count();
            let has_one_each =
                BTreeSet::from_iter(here.iter().map(|own| own.0)).len() == here.len();
            let counts = (count(Colour::Red), count(Colour::Black), count(Colour::White));
            if !has_one_each || !matches!(counts, (0 | 1, 0, 0) | (0, 1, _)) {
                return Some(format!("the colours {here:?}"));
            } else if problem.is_closed() && !self.assignment.contains(&node) {
                return Some("@closed".into());
            }
        }
        let mut groups: Vec<BTreeSet<Var>> =
            problem.distinct_groups().map(|group| group.iter().copied().collect()).collect();
        groups.extend(problem.is_all_distinct().then(|| problem.vars().collect()));
        groups.extend(problem.is_no_overlap().then(|| labels(problem).map(|(x, _)| x).collect()));
        let nodes =
            |group: &BTreeSet<Var>| group.iter().map(|&x| self.node(x)).collect::<BTreeSet<_>>();
        let broken = groups.iter().find(|group| nodes(group).len() < group.len())?;
        Some(format!("the directive that keeps {broken:?} apart"))
    }

    pub fn parent(&self, node: usize) -> Option<usize> {
        self.children.iter().position(|children| children.contains(&node))
    }

    fn is_linked(&self, paths: &[Vec<usize>], (x, link, y): (Var, Link, Var)) -> bool {
        let (x, y) = (self.node(x), self.node(y));
        let is_left = |a: usize, b: usize| compare(&paths[a], &paths[b]) == Relation::LEFT;
        match link {
            Link::Parent => self.children[x].contains(&y),
            Link::FirstChild => self.children[x].first() == Some(&y),
            Link::LastChild => self.children[x].last() == Some(&y),
            _ => is_left(x, y) && !(0..paths.len()).any(|z| is_left(x, z) && is_left(z, y)),
        }
    }

    /// The tree below its unnamed root, if that is one tree.
    fn without_root(mut self) -> Option<Self> {
        let &[top] = &self.children[0][..] else { return None };
        self.children.swap_remove(0);
        self.labels.swap_remove(0);
        // The last node has taken the root's number, and now changes places with the top.
        let last = self.children.len();
        let top = top % last;
        self.children.swap(0, top);
        self.labels.swap(0, top);
        for node in self.children.iter_mut().flatten().chain(&mut self.assignment) {
            *node = match *node % last {
                0 => top,
                other if other == top => 0,
                other => other,
            };
        }
        Some(self)
    }

    /// Erk and Niehren's Definition 2: both segments are the same context, with one hole.
    fn is_parallel(&self, source: Segment, target: Segment) -> bool {
        let holes = (self.node(source.hole), self.node(target.hole));
        let (mut stack, mut met) = (vec![(self.node(source.root), self.node(target.root))], false);
        while let Some((a, b)) = stack.pop() {
            let (below_a, below_b) = (&self.children[a], &self.children[b]);
            if (a, b) == holes {
                met = true;
            } else if a == holes.0 || b == holes.1 {
                return false;
            } else if self.labels[a] == self.labels[b] && below_a.len() == below_b.len() {
                stack.extend(below_a.iter().copied().zip(below_b.iter().copied()));
            } else {
                return false;
            }
        }
        met
    }

    fn node(&self, x: Var) -> usize {
        self.assignment[x.index()]
    }
}

/// Panics unless `model` is a solution of `problem`.
#[track_caller]
pub fn assert_model(problem: &Problem, model: &Model) {
    assert_eq!(model.assignment().len(), problem.var_count(), "{problem:?}");
    if let Some(violation) = Tree::of(model).violation(problem) {
        panic!("{model} with {:?} violates {violation} in {problem:?}", model.assignment());
    }
}

/// The solutions of a problem without parallelism, with as few nodes and labels as they can have.
pub fn trees(problem: &Problem) -> impl Iterator<Item = Tree> {
    assert!(!problem.has_parallelism(), "parallelism needs unnamed nodes");
    let size = problem.var_count();
    // Only a shortcut, which copies no tree: `satisfies` looks at all this again.
    let plausible = move |(shape, matrix): &&(Tree, Matrix)| {
        let between = |x: &Var, y: &Var| matrix[x.index() * size + y.index()];
        let below = |x: &Var| &shape.children[shape.node(*x)];
        problem.literals().iter().all(|literal| match literal {
            Literal::Relate(x, relation, y) => relation.allows(between(x, y)),
            Literal::Label(x, _, children) => {
                children.iter().map(|&y| shape.node(y)).eq(below(x).iter().copied())
            }
            Literal::Link(x, Link::Neighbour, y) => between(x, y) == Relation::LEFT,
            Literal::Link(x, _, y) => below(x).contains(&shape.node(*y)),
            _ => true,
        }) && (!problem.is_closed() || shape.children[0].len() == 1)
    };
    shapes(size).iter().filter(plausible).filter_map(|(shape, _)| {
        let mut tree = shape.clone();
        for (x, name) in labels(problem) {
            tree.labels[shape.node(x)] = Some(name.into());
        }
        let tree = if problem.is_closed() { tree.without_root()? } else { tree };
        tree.satisfies(problem).then_some(tree)
    })
}

/// The explicit solved forms: of five relations if the problem is ordered, else of four.
pub fn solutions(problem: &Problem) -> BTreeSet<Matrix> {
    trees(problem).map(|tree| tree.matrix(problem.is_ordered())).collect()
}

pub fn is_satisfiable(problem: &Problem) -> bool {
    trees(problem).next().is_some()
}

/// The matrix of what `relation` says of each pair, as in `matrix(p, |x, y| form.relation(x, y))`.
pub fn matrix(problem: &Problem, relation: impl Fn(Var, Var) -> Relation) -> Matrix {
    let pairs = problem.vars().flat_map(|x| problem.vars().map(move |y| (x, y)));
    pairs.map(|(x, y)| relation(x, y)).collect()
}

/// Whether the matrix of a form allows that of a solution.
pub fn covers(form: &Matrix, solution: &Matrix) -> bool {
    solution.iter().zip(form).all(|(base, &allowed)| base.implies(allowed))
}

/// The relation between the nodes at two addresses.
pub fn compare(a: &[usize], b: &[usize]) -> Relation {
    match (b.starts_with(a), a.starts_with(b)) {
        (true, true) => Relation::EQUAL,
        (true, false) => Relation::ABOVE,
        (false, true) => Relation::BELOW,
        (false, false) if a < b => Relation::LEFT,
        (false, false) => Relation::RIGHT,
    }
}

fn coarsen(base: Relation, ordered: bool) -> Relation {
    if !ordered && base.allows(Relation::DISJOINT) { Relation::DISJOINT } else { base }
}

fn labels(problem: &Problem) -> impl Iterator<Item = (Var, &str)> {
    problem.literals().iter().filter_map(|literal| match literal {
        Literal::Label(x, symbol, _) => Some((*x, problem.symbol_name(*symbol))),
        _ => None,
    })
}

/// Every unlabelled tree for `size` variables whose only unnamed node is the root.
fn shapes(size: usize) -> &'static [(Tree, Matrix)] {
    static SHAPES: [OnceLock<Vec<(Tree, Matrix)>>; MAX_VARS + 1] =
        [const { OnceLock::new() }; MAX_VARS + 1];
    SHAPES[size].get_or_init(|| {
        let trees = match size.checked_sub(1) {
            None => vec![Tree { labels: vec![None], children: vec![vec![]], assignment: vec![] }],
            Some(fewer) => shapes(fewer).iter().flat_map(|(tree, _)| grow(tree)).collect(),
        };
        trees.into_iter().map(|tree| (tree.clone(), tree.matrix(true))).collect()
    })
}

/// Every way to add a variable: at a named node, or at a new one that adopts a run of siblings.
fn grow(tree: &Tree) -> Vec<Tree> {
    let new = tree.children.len();
    let with =
        |node: usize| Tree { assignment: [&tree.assignment[..], &[node]].concat(), ..tree.clone() };
    let mut grown: Vec<Tree> = (1..new).map(with).collect();
    for (parent, siblings) in tree.children.iter().enumerate() {
        for end in 0..=siblings.len() {
            for start in 0..=end {
                let mut tree = with(new);
                let adopted = tree.children[parent].splice(start..end, [new]).collect();
                tree.children.push(adopted);
                tree.labels.push(None);
                grown.push(tree);
            }
        }
    }
    grown
}
