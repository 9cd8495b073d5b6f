//! What is still possible at a node of the search, whichever engine runs.

use std::fmt;

use propagators::Halt;

use super::{Relation, Var};
use crate::base::bits::{members, members_in, words_for};

/// No tree is left at this node of the search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no tree is left")]
pub struct NoTree;

impl From<NoTree> for Halt {
    fn from(_: NoTree) -> Self {
        Self::Failed
    }
}

/// The relations that an engine still allows. Sets of variables come 64 to a word.
pub(crate) trait Bounds {
    /// The number of variables.
    fn size(&self) -> usize;

    fn relation(&self, x: Var, y: Var) -> Relation;

    /// The y of one `word` for which `x relation y` is possible.
    fn allowing(&self, x: Var, relation: Relation, word: usize) -> u64;

    /// Tells `x relation y`, which may show only after the engine has propagated.
    fn narrow(&mut self, x: Var, relation: Relation, y: Var) -> Result<(), NoTree>;

    /// The y of one `word` for which `x relation y` is known.
    fn implying(&self, x: Var, relation: Relation, word: usize) -> u64 {
        self.allowing(x, relation, word) & !self.allowing(x, !relation, word)
    }

    /// Tells `x != y` for the y of `bits`, which is one `word` of a set.
    fn separate(&mut self, x: Var, word: usize, bits: u64) -> Result<(), NoTree> {
        members_in(word, bits).try_for_each(|y| self.narrow(x, Relation::DISTINCT, Var::new(y)))
    }
}

/// The trees that are still possible, as a [`TreeConstraint`](super::TreeConstraint) sees them.
///
/// What is narrowed may show only in the next call. Unless the problem is closed, the *parent* of a
/// node is the lowest named node above it.
pub struct PartialTree<'a> {
    pub(crate) bounds: &'a mut dyn Bounds,
    /// For each variable, a parent that a literal gives it.
    pub(crate) written_parents: &'a [Option<Var>],
    pub(crate) is_ordered: bool,
}

impl PartialTree<'_> {
    /// The problem's variables.
    pub fn vars(&self) -> impl ExactSizeIterator<Item = Var> + Clone + use<> {
        (0..self.bounds.size()).map(Var::new)
    }

    /// What is still possible between `x` and `y`.
    pub fn relation(&self, x: Var, y: Var) -> Relation {
        self.bounds.relation(x, y)
    }

    /// Tells `x relation y`. For a constraint that is not ordered, `<<` and `>>` each mean `_|_`.
    pub fn narrow(&mut self, x: Var, mut relation: Relation, y: Var) -> Result<(), NoTree> {
        if !self.is_ordered && relation.allows(Relation::DISJOINT) {
            relation |= Relation::DISJOINT;
        }
        self.bounds.narrow(x, relation, y)
    }

    /// The variables that may still be at the parent of `y`.
    pub fn parents(&self, y: Var) -> impl Iterator<Item = Var> {
        let written = self.written_parent(y);
        self.set(move |word| self.bounds.allowing(y, Relation::BELOW, word)).filter(move |&x| {
            let between = |word| {
                self.bounds.implying(x, Relation::ABOVE, word)
                    & self.bounds.implying(y, Relation::BELOW, word)
            };
            written.is_none_or(|parent| self.relation(x, parent).allows(Relation::EQUAL))
                && self.set(between).next().is_none()
        })
    }

    /// A variable that is known to be at the parent of `y`.
    pub fn parent(&self, y: Var) -> Option<Var> {
        self.written_parent(y).or_else(|| {
            self.known(y, Relation::BELOW).find(|&x| self.maybe_between(x, y).next().is_none())
        })
    }

    /// Whether `x` and `y` are known to have the same parent. They may be one node.
    pub fn share_parent(&self, x: Var, y: Var) -> bool {
        let is_shared = |own| Some(self.relation(own, self.parent(y)?) == Relation::EQUAL);
        self.parent(x).and_then(is_shared).unwrap_or(false)
    }

    /// Draws what follows now from `x -> y`. Say it in each call for as long as it holds.
    pub fn require_parent(&mut self, x: Var, y: Var) -> Result<(), NoTree> {
        self.narrow(x, Relation::ABOVE, y)?;
        for z in self.vars() {
            if self.relation(x, z) == Relation::ABOVE {
                self.narrow(y, !Relation::BELOW, z)?;
            } else if self.relation(y, z) == Relation::BELOW {
                self.narrow(x, !Relation::ABOVE, z)?;
            }
        }
        Ok(())
    }

    /// Draws what follows now from `x !-> y`. Say it in each call for as long as it holds.
    pub fn forbid_parent(&mut self, x: Var, y: Var) -> Result<(), NoTree> {
        if let Some(parent) = self.written_parent(y) {
            return self.narrow(x, Relation::DISTINCT, parent);
        }
        let may_be_higher = self.maybe_between(x, y).next().is_some();
        if may_be_higher { Ok(()) } else { self.narrow(x, !Relation::ABOVE, y) }
    }

    fn written_parent(&self, y: Var) -> Option<Var> {
        let written = |y: Var| self.written_parents[y.index()];
        written(y).or_else(|| self.known(y, Relation::EQUAL).find_map(written))
    }

    fn known(&self, x: Var, relation: Relation) -> impl Iterator<Item = Var> {
        self.set(move |word| self.bounds.implying(x, relation, word))
    }

    fn maybe_between(&self, x: Var, y: Var) -> impl Iterator<Item = Var> {
        self.set(move |word| {
            self.bounds.allowing(x, Relation::ABOVE, word)
                & self.bounds.allowing(y, Relation::BELOW, word)
        })
    }

    fn set(&self, word: impl Fn(usize) -> u64) -> impl Iterator<Item = Var> {
        members((0..words_for(self.bounds.size())).map(word)).map(Var::new)
    }
}

impl fmt::Debug for PartialTree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PartialTree").field("size", &self.bounds.size()).finish_non_exhaustive()
    }
}
