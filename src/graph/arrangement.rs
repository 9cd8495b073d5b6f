//! A solved form of a dominance graph: each fragment hangs below a hole, or below none.
//!
//! The engines record nothing but that hole, and the relation of any two variables is read off it. A
//! fragment that hangs below a hole is dominated by it, and may or may not be plugged into it. If
//! `z : a` and `u : b` both hang below the hole y of `x : f(y)`, then x is above both. The two are
//! disjoint, since neither has a hole to take the other, and so y can equal neither.

use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::dominance::Graph;
use super::sites::SiteKind;
use crate::constraint::{Forest, Name, Problem, Relation, Solved, Spelling, Var};

/// A forest of fragments. Its relations are exact: each occurs in some solution.
#[derive(Clone, Debug)]
pub(crate) struct Arrangement {
    pub graph: Arc<Graph>,
    /// For each fragment, the hole directly above it, or [`Self::TOP`].
    pub above: Vec<u32>,
}

/// Where a fragment stands, seen from one variable x.
#[derive(Clone, Copy)]
enum Position {
    /// It is on the way from x to the top. The way enters it at this variable: x itself, or a hole.
    Holds(Var),
    /// It is off that way, and branches from it at this hole; with none, at the very top.
    HangsFrom(Option<Var>),
}

impl Arrangement {
    /// Stands for the hole above a fragment that hangs below none.
    pub(crate) const TOP: u32 = u32::MAX;

    /// Starts with every fragment at the top.
    pub(crate) fn new(graph: Arc<Graph>) -> Self {
        Self { above: vec![Self::TOP; graph.fragments.len()], graph }
    }

    fn hole_above(&self, fragment: usize) -> Option<Var> {
        self.graph.holes.get(self.above[fragment] as usize).copied()
    }

    /// The position of each fragment, seen from `x`.
    fn positions(&self, x: Var) -> Vec<Position> {
        let fragment_of = |x: Var| self.graph.node(x).fragment;
        let mut positions = vec![None; self.above.len()];
        for entry in std::iter::successors(Some(x), |&x| self.hole_above(fragment_of(x))) {
            positions[fragment_of(entry)] = Some(Position::Holds(entry));
        }
        let mut path = Vec::new();
        for mut fragment in 0..positions.len() {
            while positions[fragment].is_none() {
                path.push(fragment);
                let hole = self.hole_above(fragment);
                let position =
                    match hole.map(|hole| (fragment_of(hole), positions[fragment_of(hole)])) {
                        Some((parent, None)) => {
                            fragment = parent;
                            continue;
                        }
                        Some((_, Some(inherited @ Position::HangsFrom(_)))) => inherited,
                        _ => Position::HangsFrom(hole),
                    };
                path.drain(..).for_each(|fragment| positions[fragment] = Some(position));
            }
        }
        positions.into_iter().flatten().collect()
    }

    /// Whether `hole` can be `root`: what else hangs below the hole must fit below the root.
    /// `hanging` counts the fragments below each hole.
    fn can_plug(&self, hole: Var, root: Var, hanging: &[u32]) -> bool {
        let (hole, root) = (self.graph.node(hole), self.graph.node(root));
        (hole.kind, root.kind) == (SiteKind::Hole, SiteKind::Root) && {
            let itself = u32::from(self.above[root.fragment] as usize == hole.holes.start);
            !root.holes.is_empty() || hanging[hole.holes.start] == itself
        }
    }
}

impl Solved for Arrangement {
    fn relation(&self, x: Var, y: Var) -> Relation {
        let mut row = vec![Relation::ANY; y.index() + 1];
        self.row(x, &mut row);
        row[y.index()]
    }

    fn row(&self, x: Var, row: &mut [Relation]) {
        let graph = &*self.graph;
        let positions = self.positions(x);
        let mut hanging = vec![0; graph.holes.len()];
        self.above.iter().filter(|&&h| h != Self::TOP).for_each(|&h| hanging[h as usize] += 1);
        let when = |holds: bool, relation: Relation| if holds { relation } else { Relation::NONE };
        let equal =
            |hole: Var, root: Var| when(self.can_plug(hole, root, &hanging), Relation::EQUAL);
        let directly = |hole: Var, root: Var| {
            let hangs = self.hole_above(graph.node(root).fragment) == Some(hole);
            match hangs {
                true => (Relation::ABOVE | equal(hole, root)) & graph.when_hanging(hole, root),
                false => Relation::ABOVE,
            }
        };
        // Trees that hang side by side may still slide into each other.
        let sliding =
            |x: Var, y: Var| equal(x, y) | when(!graph.node(x).holes.is_empty(), Relation::ABOVE);
        let open = |y: Var| Relation::DISJOINT | sliding(x, y) | sliding(y, x).inverse();
        for (y, relation) in graph.problem.vars().zip(row) {
            *relation = match positions[graph.node(y).fragment] {
                Position::Holds(entry) if entry == x => graph.within_fragment(x, y),
                Position::Holds(entry) => match graph.within_fragment(entry, y) {
                    apart if apart.implies(Relation::DISJOINT) => apart,
                    _ => directly(y, x).inverse(),
                },
                Position::HangsFrom(None) => open(y),
                Position::HangsFrom(Some(hole)) => match positions[graph.node(hole).fragment] {
                    Position::Holds(entry) if entry == x => match graph.within_fragment(x, hole) {
                        apart if apart.implies(Relation::DISJOINT) => apart,
                        _ => directly(x, y),
                    },
                    Position::Holds(entry) if entry == hole => open(y),
                    Position::Holds(entry) => graph.within_fragment(entry, hole),
                    Position::HangsFrom(_) => unreachable!("the hole is on the way to the top"),
                },
            };
        }
    }

    fn forest(&self, problem: &Problem) -> Forest {
        let mut first_equal = Vec::from_iter(problem.vars());
        for (&(hole, root), relation) in &self.graph.plugs {
            let hangs = self.hole_above(self.graph.node(root).fragment) == Some(hole);
            if hangs && relation.allows(Relation::EQUAL) {
                first_equal[hole.max(root).index()] = hole.min(root);
            }
        }
        let mut forest = Forest::with_nodes(problem, |x| first_equal[x.index()]);
        for (index, fragment) in self.graph.fragments.iter().enumerate() {
            forest.hang(fragment.root, self.hole_above(index));
        }
        forest
    }

    fn write_ground_term(&self, spelling: Spelling, out: &mut String) -> bool {
        self.graph.pieces(spelling).write_plugged(&self.above, out)
    }

    fn write_term(&self, problem: &Problem, out: &mut String) {
        if self.write_ground_term(Spelling::OWN, out) {
            return;
        }
        let graph = &*self.graph;
        let (pieces, top) = (&graph.pieces(Spelling::OWN).texts, graph.holes.len());
        // The fragments below each hole, and those at the top, as linked lists.
        let mut first: SmallVec<[u32; 128]> = smallvec![Self::TOP; top + 1];
        let mut next: SmallVec<[u32; 128]> = smallvec![Self::TOP; self.above.len()];
        for (fragment, &hole) in self.above.iter().enumerate().rev() {
            next[fragment] = std::mem::replace(&mut first[top.min(hole as usize)], fragment as u32);
        }
        if first[top] == Self::TOP {
            return;
        }
        let several = |hole: usize| next.get(first[hole] as usize).is_some_and(|&f| f != Self::TOP);
        let enter =
            |fragment: u32| (fragment as usize, graph.fragments[fragment as usize].holes.start);
        // The position is just after the piece of `fragment` that comes before `hole`.
        let (mut fragment, mut hole) = enter(first[top]);
        loop {
            out.push_str(&pieces[fragment + hole]);
            (fragment, hole) = if hole < graph.fragments[fragment].holes.end {
                if first[hole] == Self::TOP || several(hole) {
                    out.push_str(&Name(problem.var_name(graph.holes[hole])).to_string());
                    out.extend(several(hole).then_some('{'));
                }
                if first[hole] == Self::TOP { (fragment, hole + 1) } else { enter(first[hole]) }
            } else if next[fragment] != Self::TOP {
                out.push_str(if self.above[fragment] == Self::TOP { " & " } else { ", " });
                enter(next[fragment])
            } else if self.above[fragment] != Self::TOP {
                let hole = self.above[fragment] as usize;
                out.extend(several(hole).then_some('}'));
                (graph.owner(hole), hole + 1)
            } else {
                return;
            };
        }
    }

    fn keep(&self, _: &Problem) -> Arc<dyn Solved> {
        Arc::new(self.clone())
    }
}
