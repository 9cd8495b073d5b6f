//! `S = S₁ ⊎ … ⊎ Sₙ`: what the rules of Fig. 12 infer from the paper's expansion of `⊎`, for any
//! number of parts at once.
//!
//! An integer is *taken* if a part is known to have it, *possible* if some part may have it, and
//! *contested* if several may. Say that S is {1, 2, 3}, S₁ has 1 and may have 2, and S₂ may have
//! all three. Then 1 is taken, so S₂ loses it. Only 2 is contested, so 3 goes to S₂.
//!
//! The sizes of the parts add up to that of the whole, so each is bounded by what the others leave
//! to it. With |S| = 5 and |S₁| from 1 to 2, |S₂| is from 3 to 4.

use crate::domains::{Size, View};
use crate::intset::Bits;
use crate::propagator::Status;
use crate::space::{Halt, require};
use crate::variable::SetVar;

impl<B: Bits> View<'_, B> {
    /// On one word the loops cost as much as the rules, so two or three parts get unrolled copies.
    #[inline(never)]
    pub(super) fn partition(
        &mut self,
        whole: SetVar,
        parts: &[SetVar],
        repeats: bool,
    ) -> Result<Status, Halt> {
        match *parts {
            [a, b] if B::WIDTH == 1 => self.share_out(whole, &[a, b], repeats),
            [a, b, c] if B::WIDTH == 1 => self.share_out(whole, &[a, b, c], repeats),
            _ => self.share_out(whole, parts, repeats),
        }
    }

    /// On members, one pass reaches the fixpoint unless a variable `repeats`.
    #[inline(always)]
    fn share_out(
        &mut self,
        whole: SetVar,
        parts: &[SetVar],
        repeats: bool,
    ) -> Result<Status, Halt> {
        let (mut taken, mut possible, mut contested) = (B::empty(), B::empty(), B::empty());
        for &part in parts {
            require(self.lower(part).is_disjoint(&taken))?; // (fs.disjoint)
            taken = taken.or(self.lower(part));
            contested = contested.or(&possible.and(self.upper(part)));
            possible = possible.or(self.upper(part));
        }
        self.include(whole, &taken)?; // (fs.subset.pos), for part ⊆ whole
        self.confine(whole, &possible)?; // (fs.subset.neg), for whole ⊆ ∪ parts
        let free = self.upper(whole).minus(&taken);
        let forced = self.lower(whole).minus(&contested);
        for &part in parts {
            self.confine(part, &free.or(self.lower(part)))?; // (fs.disjoint), (fs.subset.neg)
            self.include(part, &forced.and(self.upper(part)))?; // (fs.subset.pos)
        }

        if free.is_subset(&forced) && !repeats {
            return Ok(Status::Entailed);
        }
        let events = self.domains.trail.changes.len();
        if parts.iter().chain([&whole]).any(|&s| self.is_measured(s)) {
            self.add_sizes(whole, parts)?;
        }
        let is_done = !repeats && self.domains.trail.changes.len() == events;
        Ok(if is_done { Status::Fixpoint } else { Status::Unfinished })
    }

    /// `|whole| = Σ |part|`
    #[inline(never)]
    fn add_sizes(&mut self, whole: SetVar, parts: &[SetVar]) -> Result<(), Halt> {
        let (mut least, mut most) = (0, 0);
        for &part in parts {
            let Size { min, max } = self.size(part);
            (least, most) = (least + u64::from(min), most + u64::from(max));
        }
        self.limit_size(whole, Size::saturating(least, most))?;
        let total = self.size(whole);
        for &part in parts {
            let Size { min, max } = self.size(part);
            // A variable that repeats may have been narrowed since it was added.
            let others = Size::saturating(least.saturating_sub(min.into()), most - u64::from(max));
            self.limit_size(part, total - others)?;
        }
        Ok(())
    }
}
