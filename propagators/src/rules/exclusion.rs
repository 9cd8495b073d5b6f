//! `S ⊆ T` and `S ∥ T` as one kind of constraint, which needs no branch to tell them apart.
//!
//! The *facts* of a lower bound are its members, and those of an upper bound its non-members. An
//! *exclusion* is a pair of bounds that must share no fact. `S ∥ T` is that of the two lower bounds,
//! and `S ⊆ T` that of the lower bound of S and the upper bound of T. The facts of either bound are
//! then facts of the one opposite to the other: if 5 leaves T, it leaves S.

use crate::{Bits, Bound, Constraint, Node, Outcome, View, require};

impl Constraint {
    pub(crate) fn exclusion(&self) -> Option<[Bound; 2]> {
        match self.0 {
            Node::Disjoint(s, t) => Some([s.0.lower(), t.0.lower()]),
            Node::Subset(s, t) => Some([s.0.lower(), t.0.upper()]),
            _ => None,
        }
    }
}

impl<B: Bits> View<'_, B> {
    /// Whether `bound`, which is `known`, shares a fact with `other`.
    #[inline(always)]
    pub fn shares_fact(&self, bound: Bound, known: &B, other: Bound) -> bool {
        !known.meet(self.bound(other), [bound.is_upper(), other.is_upper()]).is_empty()
    }

    /// The facts of `bound`, which is `known`, that the variable of `other` has not yet ruled out.
    #[inline(always)]
    pub fn news(&self, bound: Bound, known: &B, other: Bound) -> B {
        known.meet(self.bound(other.opposite()), [bound.is_upper(), other.is_upper()])
    }

    /// (fs.disjoint), (fs.subset.neg) and (fs.subset.pos), from `bound` to `other`.
    #[inline(always)]
    pub fn carry(&mut self, bound: Bound, known: &B, other: Bound) -> Outcome {
        let (news, to) = (self.news(bound, known, other), other.opposite());
        if !news.is_empty() {
            require(!self.shares_fact(bound, known, other))?; // (fs.clash)
            let old = self.bound(to);
            self.write(to, if to.is_upper() { old.minus(&news) } else { old.or(&news) });
        }
        Ok(())
    }

    /// Applies the rules in both directions. Returns whether the exclusion is then entailed.
    #[inline(always)]
    pub fn separate(&mut self, [p, q]: [Bound; 2]) -> Outcome<bool> {
        self.carry(p, &self.bound(p).clone(), q)?;
        self.carry(q, &self.bound(q).clone(), p)?;
        Ok(self.news(p, self.bound(p.opposite()), q).is_empty())
    }
}
