//! Integers that all differ.
//!
//! A value is *taken* by an integer that has no other, and leaves the rest. Those must then have as
//! many values as they are: three integers fail on {1, 2}. It does not look at smaller groups.

use crate::{Bits, Budget, IntVar, Outcome, Status, View, require};

impl<B: Bits> View<'_, B> {
    #[inline(never)]
    pub(super) fn all_different(
        &mut self,
        ints: &[IntVar],
        budget: &mut Budget,
    ) -> Outcome<Status> {
        budget.spend(ints.len())?;
        let (mut taken, mut possible, mut open) = (B::word(0, 0), B::word(0, 0), 0);
        for &i in ints {
            let size = self.size(i);
            if size.min == size.max {
                require(self.upper(i).is_disjoint(&taken))?;
                taken = taken.or(self.upper(i));
            } else {
                (possible, open) = (possible.or(self.upper(i)), open + 1);
            }
        }
        require(possible.minus(&taken).count() >= open)?;
        let mut status = Status::at_fixpoint(open <= 1);
        for &i in if possible.is_disjoint(&taken) { &[] } else { ints } {
            let size = self.limits(i);
            if size.min < size.max && !self.upper(i).is_disjoint(&taken) {
                self.remove(i, &taken)?;
                let size = self.limits(i);
                status = if size.min == size.max { Status::Unfinished } else { status };
            }
        }
        Ok(status)
    }
}
