//! What the rules need of a set, at any width.

use super::set::IntSet;
use super::words::{self, WORDS};

/// A set of integers: an array of the first words of an [`IntSet`], or a whole one.
pub(crate) trait Bits: Clone {
    /// The greatest [`IntSet::width`] that it holds.
    const WIDTH: usize;

    /// As much of `set` as it holds.
    fn of(set: &IntSet) -> &Self;
    /// Writes over as much of `set` as it holds.
    fn store(self, set: &mut IntSet);
    /// It as the first two `words` of a set, if it is no wider.
    fn from_head(words: &[u64; 2]) -> Option<&Self>;
    fn words(&self) -> &[u64];
    /// The set that has `bits` as word number `index`, if it holds that word.
    fn word(index: usize, bits: u64) -> Self;
    /// The members from `min` to `max`, which it must hold.
    fn range(min: u32, max: u32) -> Self;
    /// The intersection of two sets, of which at most one is to be `complemented` first.
    fn meet(&self, other: &Self, complemented: [bool; 2]) -> Self;
    fn or(&self, other: &Self) -> Self;
    /// The least and the greatest member, of a set that has any.
    fn extremes(&self) -> (i32, i32);
    fn is_empty(&self) -> bool;
    fn count(&self) -> i32;

    fn and(&self, other: &Self) -> Self {
        self.meet(other, [false, false])
    }

    fn minus(&self, other: &Self) -> Self {
        self.meet(other, [false, true])
    }

    fn is_subset(&self, other: &Self) -> bool {
        self.minus(other).is_empty()
    }

    fn is_disjoint(&self, other: &Self) -> bool {
        self.and(other).is_empty()
    }
}

impl<const N: usize> Bits for [u64; N] {
    const WIDTH: usize = N;

    fn of(set: &IntSet) -> &Self {
        set.words.first_chunk().expect("it is no wider than a set's own words")
    }

    fn store(self, set: &mut IntSet) {
        set.words[..N].copy_from_slice(&self);
    }

    fn from_head(words: &[u64; 2]) -> Option<&Self> {
        words.first_chunk()
    }

    fn words(&self) -> &[u64] {
        self
    }

    fn word(index: usize, bits: u64) -> Self {
        std::array::from_fn(|w| if w == index { bits } else { 0 })
    }

    fn range(min: u32, max: u32) -> Self {
        words::from(min).minus(&words::from(max + 1))
    }

    #[inline(always)]
    fn meet(&self, other: &Self, [a, b]: [bool; 2]) -> Self {
        let flip = |flips| u64::from(flips).wrapping_neg();
        std::array::from_fn(|w| (self[w] ^ flip(a)) & (other[w] ^ flip(b)))
    }

    fn or(&self, other: &Self) -> Self {
        std::array::from_fn(|w| self[w] | other[w])
    }

    fn extremes(&self) -> (i32, i32) {
        (words::first(self).unwrap_or(0) as i32, words::last(self).unwrap_or(0) as i32)
    }

    /// It looks at every word, which lets the compiler use vector instructions and no branch.
    fn is_empty(&self) -> bool {
        self.iter().fold(0, |all, word| all | word) == 0
    }

    #[inline(always)]
    fn count(&self) -> i32 {
        words::count(self) as i32
    }
}

/// The longer operations are not inlined, since the rules have hundreds.
impl Bits for IntSet {
    const WIDTH: usize = usize::MAX;

    fn of(set: &IntSet) -> &Self {
        set
    }

    fn store(self, set: &mut IntSet) {
        *set = self;
    }

    fn from_head(_: &[u64; 2]) -> Option<&Self> {
        None
    }

    fn words(&self) -> &[u64] {
        &self.words
    }

    fn word(index: usize, bits: u64) -> Self {
        Self { words: <[u64; WORDS]>::word(index, bits), rest: None }
    }

    fn range(min: u32, max: u32) -> Self {
        (min..=max).into()
    }

    #[inline(never)]
    fn meet(&self, other: &Self, [a, b]: [bool; 2]) -> Self {
        let (kept, removed) = if a { (other, self) } else { (self, other) };
        if a || b { kept - removed } else { self & other }
    }

    #[inline(never)]
    fn or(&self, other: &Self) -> Self {
        self | other
    }

    fn extremes(&self) -> (i32, i32) {
        (self.first().unwrap_or(0) as i32, self.last().unwrap_or(0) as i32)
    }

    fn is_empty(&self) -> bool {
        self.is_empty()
    }

    #[inline(never)]
    fn count(&self) -> i32 {
        self.len() as i32
    }

    #[inline(never)]
    fn is_subset(&self, other: &Self) -> bool {
        self.is_subset(other)
    }
}
