//! `S = A ∩ B`, `S = A ∪ B` and `S = A \ B` (Gervet 1997, *Interval Propagation to Reason about
//! Sets*).
//!
//! For each integer, such a constraint is a Boolean gate between three memberships, and the rules
//! are all that can be inferred at that gate. In `S = A ∩ B`, an integer that A has and S cannot
//! have is none of B's.
//!
//! Sizes follow from counting, such as `|A| + |B| = |A ∩ B| + |A ∪ B|`. If A and B have 3 members
//! each, out of 5 that either may have, they share at least 3 + 3 − 5 = 1.

use crate::constraint::Operation;
use crate::domains::{Size, View};
use crate::intset::Bits;
use crate::propagator::Status;
use crate::space::Halt;
use crate::variable::SetVar;

impl<B: Bits> View<'_, B> {
    /// On members, one pass reaches the fixpoint unless a variable occurs twice.
    #[inline(never)]
    pub(super) fn operation(
        &mut self,
        operation: Operation,
        [s, a, b]: [SetVar; 3],
    ) -> Result<Status, Halt> {
        let (least, most) = match operation {
            Operation::Intersection => self.intersection(s, a, b)?,
            Operation::Union => self.union(s, a, b)?,
            Operation::Difference => self.difference(s, a, b)?,
        };
        self.include(s, &least)?;
        self.confine(s, &most)?;
        if most.is_subset(&least) {
            return Ok(Status::Entailed);
        }
        let events = self.domains.trail.changes.len();
        if self.is_measured(s) || self.is_measured(a) || self.is_measured(b) {
            self.sizes(operation, s, a, b)?;
        }
        let is_done = s != a && s != b && a != b && self.domains.trail.changes.len() == events;
        Ok(if is_done { Status::Fixpoint } else { Status::Unfinished })
    }

    /// Narrows the operands, and returns the bounds that they give to the result. So do the next two.
    #[inline(always)]
    fn intersection(&mut self, s: SetVar, a: SetVar, b: SetVar) -> Result<(B, B), Halt> {
        self.include(a, &self.lower(s).clone())?;
        self.include(b, &self.lower(s).clone())?;
        self.exclude(a, &self.lower(b).minus(self.upper(s)))?;
        self.exclude(b, &self.lower(a).minus(self.upper(s)))?;
        Ok((self.lower(a).and(self.lower(b)), self.upper(a).and(self.upper(b))))
    }

    #[inline(always)]
    fn union(&mut self, s: SetVar, a: SetVar, b: SetVar) -> Result<(B, B), Halt> {
        self.confine(a, &self.upper(s).clone())?;
        self.confine(b, &self.upper(s).clone())?;
        self.include(a, &self.lower(s).minus(self.upper(b)))?;
        self.include(b, &self.lower(s).minus(self.upper(a)))?;
        Ok((self.lower(a).or(self.lower(b)), self.upper(a).or(self.upper(b))))
    }

    #[inline(always)]
    fn difference(&mut self, s: SetVar, a: SetVar, b: SetVar) -> Result<(B, B), Halt> {
        self.include(a, &self.lower(s).clone())?;
        self.exclude(b, &self.lower(s).clone())?;
        self.confine(a, &self.upper(s).or(self.upper(b)))?;
        self.include(b, &self.lower(a).minus(self.upper(s)))?;
        Ok((self.lower(a).minus(self.upper(b)), self.upper(a).minus(self.lower(b))))
    }

    #[inline(always)]
    fn sizes(&mut self, operation: Operation, s: SetVar, a: SetVar, b: SetVar) -> Result<(), Halt> {
        let [of_s, of_a, of_b] = [self.size(s), self.size(a), self.size(b)];
        let [of_s, of_a, of_b] = match operation {
            Operation::Intersection => {
                let union = self.size_of(a, B::or, b);
                [
                    (of_a + of_b - union).at_most(of_a).at_most(of_b),
                    (of_s + union - of_b).at_least(of_s),
                    (of_s + union - of_a).at_least(of_s),
                ]
            }
            Operation::Union => {
                let shared = self.size_of(a, B::and, b);
                [
                    (of_a + of_b - shared).at_least(of_a).at_least(of_b),
                    (of_s + shared - of_b).at_most(of_s),
                    (of_s + shared - of_a).at_most(of_s),
                ]
            }
            Operation::Difference => {
                let (shared, union) =
                    (self.size_of(a, B::and, b).at_most(of_b), self.size_of(a, B::or, b));
                [(of_a - shared).within(union - of_b), of_s + shared, union - of_s]
            }
        };
        self.limit_size(s, of_s)?;
        self.limit_size(a, of_a)?;
        self.limit_size(b, of_b)
    }

    /// What the bounds of `a` and `b` say of the size of their union or intersection.
    #[inline(always)]
    fn size_of(&self, a: SetVar, join: impl Fn(&B, &B) -> B, b: SetVar) -> Size {
        let (least, most) =
            (join(self.lower(a), self.lower(b)), join(self.upper(a), self.upper(b)));
        Size { min: least.count(), max: most.count() }
    }
}
