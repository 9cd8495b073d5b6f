//! Parents, as far as the bounds tell them: x is the parent of y if it is above y, and nothing may lie
//! between the two.

use super::PartialTree;
use crate::base::bits::{members, words_for};
use crate::constraint::{NoTree, Relation, Var};

/// Parents.
impl PartialTree<'_> {
    /// The variables that may still be at the parent of `y`.
    pub fn parents(&self, y: Var) -> impl Iterator<Item = Var> {
        let written = self.written_parent(y);
        self.set(move |word| self.bounds.uppers(y, word).allowing(Relation::BELOW)).filter(
            move |&x| {
                let between = |word| {
                    self.bounds.uppers(x, word).implying(Relation::ABOVE)
                        & self.bounds.uppers(y, word).implying(Relation::BELOW)
                };
                written.is_none_or(|parent| self.relation(x, parent).allows(Relation::EQUAL))
                    && self.set(between).next().is_none()
            },
        )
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
        let written = |y: Var| self.viewpoint.written_parents[y.index()];
        written(y).or_else(|| self.known(y, Relation::EQUAL).find_map(written))
    }

    fn known(&self, x: Var, relation: Relation) -> impl Iterator<Item = Var> {
        self.set(move |word| self.bounds.uppers(x, word).implying(relation))
    }

    fn maybe_between(&self, x: Var, y: Var) -> impl Iterator<Item = Var> {
        self.set(move |word| {
            self.bounds.uppers(x, word).allowing(Relation::ABOVE)
                & self.bounds.uppers(y, word).allowing(Relation::BELOW)
        })
    }

    fn set(&self, word: impl Fn(usize) -> u64) -> impl Iterator<Item = Var> {
        members((0..words_for(self.size)).map(word)).map(Var::new)
    }
}
