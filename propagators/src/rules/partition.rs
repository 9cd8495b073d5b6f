//! `S = S₁ ⊎ … ⊎ Sₙ`: what the rules of Fig. 12 infer from the paper's expansion of `⊎`, for any
//! number of parts at once.
//!
//! An integer is *taken* if a part is known to have it, *possible* if some part may have it, and
//! *contested* if several may. Say that S is {1, 2, 3}, S₁ has 1 and may have 2, and S₂ may have
//! all three. Then 1 is taken, so S₂ loses it. Only 2 is contested, so 3 goes to S₂.
//!
//! The sizes of the parts add up to that of the whole, so each is bounded by what the others leave
//! to it. With |S| = 5 and |S₁| from 1 to 2, |S₂| is from 3 to 4.

use crate::{Bits, Outcome, SetVar, Size, Status, View, require};

impl<B: Bits> View<'_, B> {
    /// On one word the loops cost as much as the rules, so two or three parts get unrolled copies.
    #[inline(never)]
    pub fn partition(&mut self, whole: SetVar, parts: &[SetVar], repeats: bool) -> Outcome<Status> {
        match *parts {
            [a, b] if B::WIDTH == 1 => self.share_out(whole, &[a, b], repeats),
            [a, b, c] if B::WIDTH == 1 => self.share_out(whole, &[a, b, c], repeats),
            _ => self.share_out(whole, parts, repeats),
        }
    }

    /// On members, one pass reaches the fixpoint unless a variable `repeats`.
    #[inline(always)]
    fn share_out(&mut self, whole: SetVar, parts: &[SetVar], repeats: bool) -> Outcome<Status> {
        let [mut taken, mut twice, mut possible, mut contested] = [(); 4].map(|()| B::word(0, 0));
        let mut is_measured = self.is_measured(whole);
        for &part in parts {
            let [lower, upper] = self.bounds(part);
            (twice, taken) = (twice.or(&taken.and(lower)), taken.or(lower));
            (contested, possible) = (contested.or(&possible.and(upper)), possible.or(upper));
            is_measured |= self.is_measured(part);
        }
        require(twice.is_empty())?; // (fs.disjoint)
        self.include(whole, &taken)?; // (fs.subset.pos), for part ⊆ whole
        self.confine(whole, &possible)?; // (fs.subset.neg), for whole ⊆ ∪ parts
        let free = self.upper(whole).minus(&taken);
        let forced = self.lower(whole).minus(&contested).minus(&taken);
        if !possible.minus(self.upper(whole)).or(&taken.and(&contested)).or(&forced).is_empty() {
            for &part in parts {
                self.confine(part, &free.or(self.lower(part)))?; // (fs.disjoint), (fs.subset.neg)
                self.include(part, &forced.and(self.upper(part)))?; // (fs.subset.pos)
            }
        }
        if free.is_subset(&forced) && !repeats {
            return Ok(Status::Entailed);
        }
        let is_quiet = !is_measured || self.add_sizes(whole, parts)?;
        Ok(if is_quiet && !repeats { Status::Fixpoint } else { Status::Unfinished })
    }

    /// `|whole| = Σ |part|`. Returns whether the parts had nothing to learn.
    #[inline(always)]
    fn add_sizes(&mut self, whole: SetVar, parts: &[SetVar]) -> Outcome<bool> {
        let (mut least, mut most, mut widest) = (0, 0, 0);
        for &part in parts {
            let Size { min, max } = self.size(part);
            (least, most) = (least + i64::from(min), most + i64::from(max));
            widest = widest.max(max - min);
        }
        self.limit_size(whole, Size::saturating(least, most))?;
        let total = self.size(whole);
        let (rise, fall) = (i64::from(total.max) - least, most - i64::from(total.min));
        let is_quiet = rise.min(fall) >= widest.into();
        for &part in if is_quiet { &[] } else { parts } {
            let Size { min, max } = self.size(part);
            self.limit_size(part, Size::saturating(i64::from(max) - fall, i64::from(min) + rise))?;
        }
        Ok(is_quiet)
    }
}
