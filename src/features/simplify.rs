//! Entailment simplification (Section 5): impose the guard, see what that took, and undo it.
//!
//! A guard is disentailed if imposing it fails (Theorem 5.9), and entailed if it demands nothing
//! of a global variable (Theorem 5.12). Otherwise its demands are equivalent to it, given the
//! graph. They are the paper's normal form without the equations that rule E2 derives from
//! others, so simplifying never makes a guard longer.

use hashbrown::HashMap;
use propagators::Stop;

use super::graph::Node;
use super::unify::{Failure, Unifier};
use super::{Answer, Atom, Var};

impl Unifier {
    /// Imposes `guard`, and says how it stood to the graph before. The caller restores the graph.
    pub(super) fn suppose(&mut self, guard: &[Atom]) -> Result<Answer, Stop> {
        match self.impose(guard) {
            Ok(()) if self.demands.is_empty() => Ok(Answer::Entailed),
            Ok(()) => Ok(Answer::Undetermined),
            Err(Failure::Stopped(stop)) => Err(stop),
            Err(Failure::Clash { .. } | Failure::False) => Ok(Answer::Disentailed),
        }
    }

    /// The simplified form of the guard just supposed. Locals that no global leads to are left
    /// out: they can always be satisfied (Proposition 5.11).
    pub(super) fn residue(&self) -> Box<[Atom]> {
        let mut locals = Locals::default();
        let mut var = |x: Var| locals.var(self, x.number());
        let mut atoms: Vec<Atom> = self.demands.iter().map(|d| d.map_vars(&mut var)).collect();
        let mut done = 0;
        while let Some(&root) = locals.roots.get(done) {
            let x = Var::local(done as u32);
            atoms.extend(self.describe(root, x, |target| locals.var(self, target)));
            done += 1;
        }
        equations_first(&mut atoms);
        atoms.into()
    }

    /// The sort and the features of a class, said of `x`.
    pub(super) fn describe(
        &self,
        root: Node,
        x: Var,
        mut var: impl FnMut(Node) -> Var,
    ) -> impl Iterator<Item = Atom> {
        let edges: Vec<_> = self.graph.edges(root).collect();
        let features = edges.into_iter().rev().map(move |(f, y)| Atom::Feature(x, f, var(y)));
        self.graph.sort(root).map(|sort| Atom::Sort(x, sort)).into_iter().chain(features)
    }
}

/// Equations make other atoms redundant (rules E1 and E4), which shows if they are imposed first.
pub(super) fn equations_first(atoms: &mut [Atom]) {
    atoms.sort_by_key(|atom| !matches!(atom, Atom::Equal(..)));
}

/// Numbers classes as local variables, in the order in which they are met.
#[derive(Default)]
pub(super) struct Locals {
    pub roots: Vec<Node>,
    numbers: HashMap<Node, Var>,
}

impl Locals {
    pub(super) fn get(&self, root: Node) -> Option<Var> {
        self.numbers.get(&root).copied()
    }

    pub(super) fn number(&mut self, root: Node) -> Var {
        *self.numbers.entry(root).or_insert_with(|| {
            self.roots.push(root);
            Var::local(self.roots.len() as u32 - 1)
        })
    }

    /// The global that `node` was bound to, or else its local class. The root of that global will
    /// not do: that the two are equal may be derived from the very atom that is being written.
    fn var(&mut self, unifier: &Unifier, mut node: Node) -> Var {
        while !unifier.is_global(node) {
            match unifier.graph.parent(node) {
                parent if parent == node => return self.number(node),
                parent => node = parent,
            }
        }
        Var::global(node)
    }
}
