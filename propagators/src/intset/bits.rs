//! What the rules need of a set, at any width.

use std::sync::Arc;

use super::rest::Rest;
use super::set::IntSet;
use super::words::{self, WORDS};

/// A set of integers: an array of the first words of an [`IntSet`], or a whole one.
pub(crate) trait Bits: Clone {
    /// The greatest [`IntSet::width`] that it holds.
    const WIDTH: usize;

    /// As much of `set` as it holds.
    fn of(set: &IntSet) -> &Self;
    /// As much as it holds of one of `sets`, whose `first_words` are at hand too.
    fn select<'a>(sets: &'a [IntSet], first_words: &'a [u64], index: usize) -> &'a Self;
    /// The set that has `bits` as word number `index`, if it holds that word.
    fn word(index: usize, bits: u64) -> Self;
    /// The members from `min` to `max`, which it must hold.
    fn range(min: u32, max: u32) -> Self;
    /// The intersection of two sets, of which at most one is to be `complemented` first.
    fn meet(&self, other: &Self, complemented: [bool; 2]) -> Self;
    /// It with further `members`, or without some of its own if it `loses` them.
    fn toggled(&self, members: &Self, loses: bool) -> Self;
    /// The least and the greatest member, of a set that has any.
    fn extremes(&self) -> (u32, u32);
    fn is_empty(&self) -> bool;
    fn and(&self, other: &Self) -> Self;
    fn or(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn count(&self) -> u32;
    fn words(&self) -> &[u64];
    /// The members past the words, if it is of a kind that can have any.
    fn into_rest(self) -> Option<Option<Arc<Rest>>>;

    #[inline(always)]
    fn empty() -> Self {
        Self::word(0, 0)
    }

    #[inline(always)]
    fn is_subset(&self, other: &Self) -> bool {
        self.minus(other).is_empty()
    }

    #[inline(always)]
    fn is_disjoint(&self, other: &Self) -> bool {
        self.and(other).is_empty()
    }
}

impl<const N: usize> Bits for [u64; N] {
    const WIDTH: usize = N;

    #[inline(always)]
    fn of(set: &IntSet) -> &Self {
        set.words.first_chunk().expect("it is no wider than a set's own words")
    }

    #[inline(always)]
    fn select<'a>(sets: &'a [IntSet], first_words: &'a [u64], index: usize) -> &'a Self {
        match N {
            1 => std::slice::from_ref(&first_words[index]).first_chunk().expect("one word"),
            _ => Self::of(&sets[index]),
        }
    }

    #[inline(always)]
    fn word(index: usize, bits: u64) -> Self {
        std::array::from_fn(|w| if w == index { bits } else { 0 })
    }

    #[inline(always)]
    fn range(min: u32, max: u32) -> Self {
        words::from(min).minus(&words::from(max + 1))
    }

    #[inline(always)]
    fn meet(&self, other: &Self, complemented: [bool; 2]) -> Self {
        let [a, b] = complemented.map(|flips| u64::from(flips).wrapping_neg());
        std::array::from_fn(|w| (self[w] ^ a) & (other[w] ^ b))
    }

    #[inline(always)]
    fn toggled(&self, members: &Self, _: bool) -> Self {
        words::zip(self, members, |a, b| a ^ b)
    }

    #[inline(always)]
    fn extremes(&self) -> (u32, u32) {
        (words::first(self).unwrap_or(0), words::last(self).unwrap_or(0))
    }

    /// It looks at every word, which lets the compiler use vector instructions and no branch.
    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.iter().fold(0, |all, word| all | word) == 0
    }

    #[inline(always)]
    fn and(&self, other: &Self) -> Self {
        words::zip(self, other, |a, b| a & b)
    }

    #[inline(always)]
    fn or(&self, other: &Self) -> Self {
        words::zip(self, other, |a, b| a | b)
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        words::zip(self, other, |a, b| a & !b)
    }

    #[inline(always)]
    fn count(&self) -> u32 {
        words::count(self)
    }

    #[inline(always)]
    fn words(&self) -> &[u64] {
        self
    }

    #[inline(always)]
    fn into_rest(self) -> Option<Option<Arc<Rest>>> {
        None
    }
}

/// The operations are not inlined: each is long, and the rules have hundreds.
impl Bits for IntSet {
    const WIDTH: usize = usize::MAX;

    fn of(set: &IntSet) -> &Self {
        set
    }

    fn select<'a>(sets: &'a [IntSet], _: &'a [u64], index: usize) -> &'a Self {
        &sets[index]
    }

    fn word(index: usize, bits: u64) -> Self {
        Self { words: <[u64; WORDS]>::word(index, bits), rest: None }
    }

    fn range(min: u32, max: u32) -> Self {
        (min..=max).into()
    }

    fn meet(&self, other: &Self, complemented: [bool; 2]) -> Self {
        match complemented {
            [true, _] => other.minus(self),
            [_, true] => self.minus(other),
            _ => self.and(other),
        }
    }

    fn toggled(&self, members: &Self, loses: bool) -> Self {
        if loses { self.minus(members) } else { self.or(members) }
    }

    fn extremes(&self) -> (u32, u32) {
        (self.first().unwrap_or(0), self.last().unwrap_or(0))
    }

    fn is_empty(&self) -> bool {
        self.is_empty()
    }

    #[inline(never)]
    fn and(&self, other: &Self) -> Self {
        self & other
    }

    #[inline(never)]
    fn or(&self, other: &Self) -> Self {
        self | other
    }

    #[inline(never)]
    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    #[inline(never)]
    fn is_subset(&self, other: &Self) -> bool {
        self.is_subset(other)
    }

    #[inline(never)]
    fn is_disjoint(&self, other: &Self) -> bool {
        self.is_disjoint(other)
    }

    #[inline(never)]
    fn count(&self) -> u32 {
        self.len() as u32
    }

    fn words(&self) -> &[u64] {
        &self.words
    }

    fn into_rest(self) -> Option<Option<Arc<Rest>>> {
        Some(self.rest)
    }
}
