//! The sets of [`crate::base::bits`], with variables as their members.

use crate::base::bits;
use crate::constraint::Var;

#[inline(always)]
pub(super) fn locate(x: Var) -> (usize, u64) {
    bits::locate(x.index())
}

#[inline(always)]
pub(crate) fn insert(set: &mut [u64], x: Var) {
    bits::insert(set, x.index());
}

#[inline(always)]
pub(crate) fn remove(set: &mut [u64], x: Var) {
    bits::remove(set, x.index());
}

#[inline(always)]
pub(super) fn first(words: usize, set: impl Fn(usize) -> u64) -> Option<Var> {
    bits::first(words, set).map(Var::new)
}

/// The variables of `bits`, which is the given `word` of a set.
#[inline(always)]
pub(crate) fn vars(word: usize, bits: u64) -> impl Iterator<Item = Var> {
    bits::members_in(word, bits).map(Var::new)
}

#[inline(always)]
pub(crate) fn members(words: impl Iterator<Item = u64>) -> impl Iterator<Item = Var> {
    bits::members(words).map(Var::new)
}
