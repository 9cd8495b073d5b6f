//! The public set of integers.
//!
//! Invariant: `rest` is `None` exactly if all members lie in the words.

use std::fmt;
use std::ops::{BitAnd, BitOr, Not, Range, RangeInclusive, Sub};
use std::sync::Arc;

use super::bits::Bits;
use super::rest::Rest;
use super::words::{self, PAST_WORDS, WORDS};

/// A set of integers from 0 to [`IntSet::MAX`]. Cloning is cheap.
///
/// Members below 512 need no allocation. Larger ones cost memory by their number, or by that of the
/// non-members in a complement.
///
/// ```
/// use propagators::IntSet;
///
/// let few = IntSet::from([3, 100_000_000]);
/// assert_eq!(&few & &(0..10).into(), [3].into());
/// assert_eq!((!&few).len(), IntSet::all().len() - 2);
/// assert_eq!((few.word(0), few.word(100_000_000 / 64)), (0b1000, 1));
/// assert_eq!((few.first(), (!&few).last()), (Some(3), Some(IntSet::MAX)));
/// ```
///
/// # Panics
///
/// Making one with a member past [`IntSet::MAX`] panics.
#[derive(Clone, Default)]
pub struct IntSet {
    pub(crate) words: [u64; WORDS],
    pub(crate) rest: Option<Arc<Rest>>,
}

impl IntSet {
    /// The largest possible member: the paper's μ.
    pub const MAX: u32 = super::MAX;

    /// The empty set.
    pub const fn new() -> Self {
        Self { words: [0; WORDS], rest: None }
    }

    /// Every integer up to [`MAX`](Self::MAX).
    pub fn all() -> Self {
        !&Self::new()
    }

    /// How many members there are.
    #[inline]
    pub fn len(&self) -> usize {
        words::count(&self.words) as usize + self.rest.as_deref().map_or(0, Rest::len)
    }

    /// Whether there is no member.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.words.is_empty() && self.rest.is_none()
    }

    /// The members from `64 * index` to `64 * index + 63` as bits, the least in bit 0.
    #[inline]
    pub fn word(&self, index: usize) -> u64 {
        self.words.get(index).copied().unwrap_or_else(|| {
            let has = |bit: &usize| u32::try_from(64 * index + bit).is_ok_and(|i| self.contains(i));
            (0..64).filter(has).fold(0, |bits, bit| bits | 1 << bit)
        })
    }

    /// Whether `value` is a member.
    #[inline]
    pub fn contains(&self, value: u32) -> bool {
        match self.words.get(value as usize / 64) {
            Some(word) => word >> (value % 64) & 1 != 0,
            None => self.rest.as_ref().is_some_and(|rest| rest.contains(value)),
        }
    }

    /// The members, in increasing order.
    pub fn iter(&self) -> impl Iterator<Item = u32> + '_ {
        let word = |w: usize| words::positions(self.words[w]).map(move |b| (64 * w + b) as u32);
        (0..WORDS).flat_map(word).chain(self.rest.iter().flat_map(|rest| rest.iter()))
    }

    /// The least member. It does not walk the set.
    #[inline]
    pub fn first(&self) -> Option<u32> {
        words::first(&self.words).or_else(|| self.rest.as_ref()?.iter().next())
    }

    /// The greatest member. It does not walk the set.
    #[inline]
    pub fn last(&self) -> Option<u32> {
        self.rest.as_deref().and_then(Rest::last).or_else(|| words::last(&self.words))
    }

    /// Whether every member is in `other`.
    #[inline]
    pub fn is_subset(&self, other: &Self) -> bool {
        let within = |rest: &Rest| other.rest.as_ref().is_some_and(|other| rest.is_subset(other));
        self.words.is_subset(&other.words) && self.rest.as_deref().is_none_or(within)
    }

    /// Whether no member is in `other`.
    #[inline]
    pub fn is_disjoint(&self, other: &Self) -> bool {
        let apart = |rest: &Rest| other.rest.as_ref().is_none_or(|other| rest.is_disjoint(other));
        self.words.is_disjoint(&other.words) && self.rest.as_deref().is_none_or(apart)
    }

    /// How many words it takes to hold the members, as bits.
    pub(crate) fn width(&self) -> usize {
        self.last().map_or(0, |last| last as usize / 64 + 1)
    }
}

/// An operator, from its method on words, that on two rests, and its result where a rest is missing.
macro_rules! operator {
    ($name:ident::$method:ident, $words:ident, $rests:ident, $missing:pat => $rest:expr) => {
        impl $name for &IntSet {
            type Output = IntSet;

            #[inline]
            fn $method(self, other: Self) -> IntSet {
                let rest = match (&self.rest, &other.rest) {
                    (Some(a), Some(b)) => a.$rests(b),
                    $missing => $rest,
                };
                IntSet { words: self.words.$words(&other.words), rest }
            }
        }
    };
}

operator!(BitAnd::bitand, and, intersection, _ => None);
operator!(BitOr::bitor, or, union, (only, None) | (None, only) => only.clone());
operator!(Sub::sub, minus, difference, (kept, _) => kept.clone());

impl Not for &IntSet {
    type Output = IntSet;

    fn not(self) -> IntSet {
        &IntSet::from(0..=IntSet::MAX) - self
    }
}

impl PartialEq for IntSet {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.is_subset(other) && other.is_subset(self)
    }
}

impl Eq for IntSet {}

impl FromIterator<u32> for IntSet {
    #[inline]
    fn from_iter<I: IntoIterator<Item = u32>>(values: I) -> Self {
        let (mut words, mut rest) = ([0; WORDS], None);
        for value in values {
            match words.get_mut(value as usize / 64) {
                Some(word) => *word |= 1 << (value % 64),
                None => rest.get_or_insert_with(Rest::default).insert(value),
            }
        }
        Self { words, rest: rest.map(Arc::new) }
    }
}

impl<const N: usize> From<[u32; N]> for IntSet {
    fn from(values: [u32; N]) -> Self {
        values.into_iter().collect()
    }
}

impl From<Range<u32>> for IntSet {
    fn from(Range { start, end }: Range<u32>) -> Self {
        let words = words::from(start).minus(&words::from(end));
        Self { words, rest: Rest::range(start.max(PAST_WORDS)..end) }
    }
}

impl From<RangeInclusive<u32>> for IntSet {
    fn from(range: RangeInclusive<u32>) -> Self {
        (*range.start()..range.end().saturating_add(1)).into()
    }
}

/// The first members only, since there may be millions.
impl fmt::Debug for IntSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 32;
        let mut set = f.debug_set();
        set.entries(self.iter().take(SHOWN));
        if self.len() > SHOWN { set.finish_non_exhaustive() } else { set.finish() }
    }
}
