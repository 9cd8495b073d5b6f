//! Random descriptions of whole syntax trees, some with a constraint of the user's own.

// The tests use their own parts of this.
#![allow(dead_code)]

use std::fmt;

use domset::{Colour, Link, NoTree, PartialTree, Problem, Relation, TreeConstraint, Var};

use super::generate::{Tuple, relation, tuple};
use super::oracle::{self, Tree};
use super::property::{BoxedStrategy, Strategy, chance, list, select};

/// Constraints that use each method of a [`PartialTree`].
#[derive(Clone, Copy, Debug)]
pub enum Own {
    /// If the two have one parent, the first is to the left.
    Ranked(Var, Var),
    Parent(Var, Var),
    NoParent(Var, Var),
    /// The same as `Parent`, by failing alone.
    Checked(Var, Var),
}

impl TreeConstraint for Own {
    fn propagate(&self, tree: &mut PartialTree<'_>) -> Result<(), NoTree> {
        match *self {
            Self::Ranked(x, y) if tree.share_parent(x, y) => tree.narrow(x, Relation::LEFT, y),
            Self::Ranked(..) => Ok(()),
            Self::Parent(x, y) => tree.require_parent(x, y),
            Self::NoParent(x, y) => tree.forbid_parent(x, y),
            Self::Checked(x, y) => tree.parents(y).find(|&own| own == x).map(drop).ok_or(NoTree),
        }
    }

    fn is_ordered(&self) -> bool {
        matches!(self, Self::Ranked(..))
    }
}

impl Own {
    fn holds(self, tree: &Tree) -> bool {
        let node = |x: Var| tree.assignment[x.index()];
        let parent = |x| tree.parent(node(x)).filter(|own| tree.assignment.contains(own));
        match self {
            Self::Ranked(x, y) if parent(x).is_some() && parent(x) == parent(y) => {
                oracle::compare(&tree.paths()[node(x)], &tree.paths()[node(y)]) == Relation::LEFT
            }
            Self::Ranked(..) => true,
            Self::Parent(x, y) | Self::Checked(x, y) => parent(y) == Some(node(x)),
            Self::NoParent(x, y) => parent(y) != Some(node(x)),
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Said {
    Relation(Relation),
    Link(Link),
    NotLink(Link),
    Label(usize),
}

/// A description that is no plain problem. It can be built with some of its literals.
#[derive(Clone, Debug)]
pub struct Described {
    size: usize,
    literals: Vec<(Said, Tuple)>,
    colours: Vec<(Colour, Tuple)>,
    is_closed: bool,
    /// It is the last literal.
    pub own: Option<Own>,
}

/// About half have a tree. There are at least two variables, named `x0`, `x1` and so on.
pub fn described(size: usize) -> BoxedStrategy<Described> {
    let said = (0..12usize, select(Link::ALL), relation(true), relation(false)).prop_map(
        |(kind, link, ordered, unordered)| match kind {
            0..2 => Said::Relation(unordered),
            2 => Said::Relation(ordered),
            3..5 => Said::Link(Link::Parent),
            5..8 => Said::Link(link),
            8 | 9 => Said::NotLink(link),
            _ => Said::Label(link as usize % 3),
        },
    );
    let literals = list((said, tuple()).boxed(), 0..=size);
    let colours = select(&[Colour::Black, Colour::White, Colour::Black, Colour::Red][..]);
    let colours = (list((colours, tuple()).boxed(), 0..=size), chance(1, 2));
    (literals, colours, chance(3, 5), (0..12usize, tuple()))
        .prop_map(move |(literals, (mut colours, is_coloured), is_closed, (own, ends))| {
            let vars = Vec::from_iter(blank(size, 0).0.vars());
            let [x, y, ..] = ends.among(&vars, 2);
            let kinds = [Own::Ranked, Own::Parent, Own::NoParent, Own::Checked];
            let own = usize::checked_sub(own, 8).map(|kind| kinds[kind](x, y));
            colours.truncate(if is_coloured { size } else { 0 });
            let has_link = literals.iter().any(|(said, _)| matches!(said, Said::Link(_)));
            let is_plain = !has_link && colours.is_empty() && own.is_none();
            let negates = literals.iter().any(|(said, _)| matches!(said, Said::NotLink(_)));
            Described { size, literals, colours, is_closed: is_closed || is_plain || negates, own }
        })
        .boxed()
}

/// `size` variables, each followed by `padding` that are equal to the first.
fn blank(size: usize, padding: usize) -> (Problem, Vec<Var>) {
    let (mut problem, mut vars) = (Problem::new(), Vec::new());
    for i in 0..size {
        vars.push(problem.var(&format!("x{i}")));
        for j in 0..padding {
            let further = problem.var(&format!("x{i}_{j}"));
            problem.relate(vars[0], Relation::EQUAL, further);
        }
    }
    (problem, vars)
}

impl Described {
    pub fn problem(&self) -> Problem {
        self.build(0, &|_| true, true)
    }

    pub fn padded(&self, padding: usize) -> Problem {
        self.build(padding, &|_| true, true)
    }

    /// With the literals that it `keeps`, and with or without `@closed` and the colours.
    pub fn part(&self, keeps: &dyn Fn(usize) -> bool, has_directives: bool) -> Problem {
        self.build(0, keeps, has_directives)
    }

    /// The solutions of `problem`, which is this description or a part of it.
    pub fn trees(&self, problem: &Problem) -> Vec<Tree> {
        oracle::trees(problem).filter(|tree| self.accepts(problem, tree)).collect()
    }

    pub fn has_tree(&self, problem: &Problem) -> bool {
        oracle::trees(problem).any(|tree| self.accepts(problem, &tree))
    }

    pub fn accepts(&self, problem: &Problem, tree: &Tree) -> bool {
        let has_own =
            problem.literals().iter().any(|own| matches!(own, domset::Literal::Custom(_)));
        tree.satisfies(problem) && self.own.is_none_or(|own| !has_own || own.holds(tree))
    }

    fn build(
        &self,
        padding: usize,
        keeps: &dyn Fn(usize) -> bool,
        has_directives: bool,
    ) -> Problem {
        let (mut problem, vars) = blank(self.size, padding);
        for (_, &(said, ends)) in self.literals.iter().enumerate().filter(|(i, _)| keeps(*i)) {
            let [x, y, z, _] = ends.among(&vars, 3.min(self.size));
            match said {
                Said::Relation(relation) => problem.relate(x, relation, y),
                Said::Link(link) => problem.link(x, link, y),
                Said::NotLink(link) => problem.forbid_link(x, link, y),
                Said::Label(arity) => problem.label(x, "f", [y, z].into_iter().take(arity)),
            };
        }
        if let Some(own) = self.own.filter(|_| keeps(self.literals.len())) {
            let moved = |x: Var| vars[x.index()];
            problem.constrain(match own {
                Own::Ranked(x, y) => Own::Ranked(moved(x), moved(y)),
                Own::Parent(x, y) => Own::Parent(moved(x), moved(y)),
                Own::NoParent(x, y) => Own::NoParent(moved(x), moved(y)),
                Own::Checked(x, y) => Own::Checked(moved(x), moved(y)),
            });
        }
        let mut uncoloured = vars.clone();
        for &(colour, ends) in self.colours.iter().filter(|_| has_directives) {
            // Now and then the variable has a colour already.
            let [x, y, ..] = ends.among(&vars, 2);
            let x = if x == y { x } else { ends.among(&uncoloured, 1)[0] };
            problem.colour(x, colour);
            uncoloured.retain(|&other| other != x);
        }
        (self.is_closed && has_directives).then(|| problem.set_closed());
        problem
    }
}

impl fmt::Display for Described {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} with {:?}", self.problem(), self.own)
    }
}
