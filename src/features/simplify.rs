//! Decides how a guard stands to the graph: the entailment simplification of Aït-Kaci, Podelski and
//! Smolka (Section 5).
//!
//! To *suppose* a guard is to add it to the graph, see what that changed, and undo it. The guard is
//! disentailed if two sorts clash (Theorem 5.9), and entailed if nothing changed for any global
//! variable (Theorem 5.12). Otherwise those changes, its *demands*, say what is still missing.
//! Written as atoms they are the guard's *residue*, which is equivalent to the guard, given the
//! graph. The residue is the paper's normal form without the equalities that rule E2 derives from
//! others, so it is never longer than the guard.
//!
//! Let the graph hold `x : wine` and `x.grape = g`, and suppose the three atoms of
//! `exists z (x : wine & x.grape = z & z : riesling)`. The first changes nothing. The second only
//! binds the local z to g. The third gives the global g a sort. So the guard is undetermined, and
//! its residue is the one atom `g : riesling`.

use hashbrown::HashMap;
use propagators::Stop;

use super::graph::NodeIndex;
use super::unify::{Failure, Simplifier};
use super::{Answer, Atom, Var};
use crate::base::Sort;

impl Simplifier {
    /// Imposes `guard`, and says how it stood to the graph before. The caller restores the graph.
    pub(super) fn suppose(&mut self, guard: &[Atom]) -> Result<Answer, Stop> {
        match self.impose(guard) {
            Ok(()) if self.demands.is_empty() => Ok(Answer::Entailed),
            Ok(()) => Ok(Answer::Undetermined),
            Err(Failure::Stopped(stop)) => Err(stop),
            Err(Failure::Clash(_) | Failure::False) => Ok(Answer::Disentailed),
        }
    }

    /// The residue of the guard just supposed. Local variables that no global one leads to are left
    /// out, since their constraints can always be satisfied (Proposition 5.11).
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
        equalities_first(&mut atoms);
        atoms.into()
    }

    /// The sort and the features of a class, as atoms about `x`. `var` names the targets.
    pub(super) fn describe(
        &self,
        root: NodeIndex,
        x: Var,
        mut var: impl FnMut(NodeIndex) -> Var,
    ) -> impl Iterator<Item = Atom> {
        let edges: Vec<_> = self.graph.edges(root).collect();
        let features = edges.into_iter().rev().map(move |(f, y)| Atom::Feature(x, f, var(y)));
        self.graph.sort(root).map(|sort| Atom::Sort(x, sort)).into_iter().chain(features)
    }
}

/// Moves equalities to the front. They can make other atoms redundant (rules E1 and E4), and only
/// if they are imposed first do those atoms leave no demand.
pub(super) fn equalities_first(atoms: &mut [Atom]) {
    atoms.order_by_key(|atom| !matches!(atom, Atom::Equal(..)));
}

/// Numbers classes as local variables, in the order in which they are met.
#[derive(Default)]
pub(super) struct Locals {
    pub roots: Vec<NodeIndex>,
    numbers: HashMap<NodeIndex, Var>,
}

impl Locals {
    pub(super) fn get(&self, root: NodeIndex) -> Option<Var> {
        self.numbers.get(&root).copied()
    }

    pub(super) fn number(&mut self, root: NodeIndex) -> Var {
        *self.numbers.entry(root).or_insert_with(|| {
            self.roots.push(root);
            Var::local(self.roots.len() as u32 - 1)
        })
    }

    /// The first global variable on the way from `node` to its root, or else a local for its class.
    /// The root itself would be wrong: it may be equal to that global only because of the very atom
    /// that is being written, which would then say nothing.
    fn var(&mut self, unifier: &Simplifier, mut node: NodeIndex) -> Var {
        while !unifier.is_global(node) {
            match unifier.graph.parent(node) {
                parent if parent == node => return self.number(node),
                parent => node = parent,
            }
        }
        Var::global(node)
    }
}
