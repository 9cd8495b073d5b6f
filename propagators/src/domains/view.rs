//! Reading and narrowing bounds at a chosen width.

use std::marker::PhantomData;

use super::state::UNMEASURED;
use crate::{Bits, Bound, Domains, Outcome, Var, require};

/// The domains with each bound as a `B`, which must be wide enough for all of them. It does not
/// check to which store a variable belongs; posting has done that.
pub(crate) struct View<'a, B> {
    pub domains: &'a mut Domains,
    width: PhantomData<B>,
}

impl Domains {
    pub(crate) fn view<B: Bits>(&mut self) -> View<'_, B> {
        View { domains: self, width: PhantomData }
    }
}

impl<B: Bits> View<'_, B> {
    #[inline(always)]
    pub fn bound(&self, bound: Bound) -> &B {
        self.domains.bound(bound)
    }

    /// Both bounds of a variable, for the price of one check of its number.
    #[inline(always)]
    pub fn bounds(&self, x: impl Into<Var> + Copy) -> [&B; 2] {
        let [lower, upper] = &self.domains.heads[x.into().index()];
        match (B::from_head(&lower.words), B::from_head(&upper.words)) {
            (Some(lower), Some(upper)) => [lower, upper],
            _ => [self.bound(x.into().lower()), self.bound(x.into().upper())],
        }
    }

    pub fn lower(&self, s: impl Into<Var> + Copy) -> &B {
        self.bounds(s)[0]
    }

    /// The upper bound of a set, or the domain of an integer.
    pub fn upper(&self, x: impl Into<Var> + Copy) -> &B {
        self.bounds(x)[1]
    }

    /// `i ∈ values`, by (fd.conj).
    #[inline(always)]
    pub fn restrict(&mut self, i: impl Into<Var> + Copy, values: &B) -> Outcome {
        require(!self.upper(i).is_disjoint(values))?; // (fd.clash)
        self.confine(i, values)
    }

    /// `i ∉ values`
    #[inline(always)]
    pub fn remove(&mut self, i: impl Into<Var> + Copy, values: &B) -> Outcome {
        require(!self.upper(i).is_subset(values))?; // (fd.clash)
        self.exclude(i, values)
    }

    /// `members ⊆ s`
    #[inline(always)]
    pub fn include(&mut self, s: impl Into<Var> + Copy, members: &B) -> Outcome {
        if !members.is_subset(self.lower(s)) {
            require(members.is_subset(self.upper(s)))?; // (fs.clash)
            self.write(s.into().lower(), self.lower(s).or(members));
        }
        Ok(())
    }

    /// `s ∩ members = ∅`
    #[inline(always)]
    pub fn exclude(&mut self, s: impl Into<Var> + Copy, members: &B) -> Outcome {
        if !members.is_disjoint(self.upper(s)) {
            require(members.is_disjoint(self.lower(s)))?; // (fs.clash)
            self.write(s.into().upper(), self.upper(s).minus(members));
        }
        Ok(())
    }

    /// `s ⊆ members`
    #[inline(always)]
    pub fn confine(&mut self, s: impl Into<Var> + Copy, members: &B) -> Outcome {
        if !self.upper(s).is_subset(members) {
            require(self.lower(s).is_subset(members))?; // (fs.clash)
            self.write(s.into().upper(), self.upper(s).and(members));
        }
        Ok(())
    }

    #[inline(always)]
    pub fn write(&mut self, bound: Bound, value: B) {
        if B::WIDTH > 2 {
            self.domains.keep_whole(bound);
        }
        let (head, width) = (self.domains.change(bound), B::WIDTH.min(2));
        head.words[..width].copy_from_slice(&value.words()[..width]);
        let is_measured = head.limit != UNMEASURED;
        value.store(&mut self.domains.bounds[bound.index()]);
        match is_measured {
            true if bound.is_upper() => self.measure_again::<true>(bound.var()),
            true => self.measure_again::<false>(bound.var()),
            false => {}
        }
    }
}
