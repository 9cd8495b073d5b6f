//! Reading and narrowing bounds at a chosen width.

use std::marker::PhantomData;

use super::state::Domains;
use super::trail::Change;
use crate::intset::Bits;
use crate::space::{Halt, require};
use crate::variable::{Bound, Var};

/// The domains with each bound as a `B`, which must be wide enough for all of them. It does not
/// check to which store a variable belongs; posting has done that.
pub(crate) struct View<'a, B> {
    pub domains: &'a mut Domains,
    width: PhantomData<B>,
}

impl Domains {
    #[inline(always)]
    pub(crate) fn view<B: Bits>(&mut self) -> View<'_, B> {
        View { domains: self, width: PhantomData }
    }
}

impl<B: Bits> View<'_, B> {
    #[inline(always)]
    pub fn bound(&self, bound: Bound) -> &B {
        self.domains.bound(bound)
    }

    #[inline(always)]
    pub fn lower(&self, s: impl Into<Var>) -> &B {
        self.bound(s.into().lower())
    }

    /// The upper bound of a set, or the domain of an integer.
    #[inline(always)]
    pub fn upper(&self, x: impl Into<Var>) -> &B {
        self.bound(x.into().upper())
    }

    #[inline(always)]
    pub fn is_fixed(&self, s: impl Into<Var> + Copy) -> bool {
        self.upper(s).is_subset(self.lower(s))
    }

    /// `i ∈ values`, by (fd.conj).
    #[inline(always)]
    pub fn restrict(&mut self, i: impl Into<Var> + Copy, values: &B) -> Result<(), Halt> {
        require(!self.upper(i).is_disjoint(values))?; // (fd.clash)
        self.confine(i, values)
    }

    /// `i ∉ values`
    #[inline(always)]
    pub fn remove(&mut self, i: impl Into<Var> + Copy, values: &B) -> Result<(), Halt> {
        require(!self.upper(i).is_subset(values))?; // (fd.clash)
        self.exclude(i, values)
    }

    /// `members ⊆ s`
    #[inline(always)]
    pub fn include(&mut self, s: impl Into<Var> + Copy, members: &B) -> Result<(), Halt> {
        if !members.is_subset(self.lower(s)) {
            require(members.is_subset(self.upper(s)))?; // (fs.clash)
            self.write(s.into().lower(), self.lower(s).or(members));
        }
        Ok(())
    }

    /// `s ∩ members = ∅`
    #[inline(always)]
    pub fn exclude(&mut self, s: impl Into<Var> + Copy, members: &B) -> Result<(), Halt> {
        if !members.is_disjoint(self.upper(s)) {
            require(members.is_disjoint(self.lower(s)))?; // (fs.clash)
            self.write(s.into().upper(), self.upper(s).minus(members));
        }
        Ok(())
    }

    /// `s ⊆ members`
    #[inline(always)]
    pub fn confine(&mut self, s: impl Into<Var> + Copy, members: &B) -> Result<(), Halt> {
        if !self.upper(s).is_subset(members) {
            require(self.lower(s).is_subset(members))?; // (fs.clash)
            self.write(s.into().upper(), self.upper(s).and(members));
        }
        Ok(())
    }

    /// Puts two words of `bound` on the trail, which is also an event.
    #[inline(always)]
    pub(super) fn note(&mut self, bound: Bound, first: usize) {
        let words = [first, first + 1].map(|w| *self.bound(bound).words().get(w).unwrap_or(&0));
        let size = self.domains.sizes[bound.var().index()];
        self.domains.trail.changes.push(Change { bound, first: first as u32, words, size });
    }

    #[inline]
    pub fn write(&mut self, bound: Bound, value: B) {
        let is_measured = self.is_measured(bound.var());
        for (pair, new) in value.words().chunks(2).enumerate() {
            let first = 2 * pair;
            if first == 0 || self.bound(bound).words()[first..][..new.len()] != *new {
                self.note(bound, first);
                self.domains.bounds[bound.index()].words[first..][..new.len()].copy_from_slice(new);
            }
        }
        self.domains.first_words[bound.index()] = value.words()[0];
        if let Some(rest) = value.into_rest() {
            self.domains.replace_rest(bound, rest);
        }
        if is_measured {
            self.measure_again(bound);
        }
    }
}
