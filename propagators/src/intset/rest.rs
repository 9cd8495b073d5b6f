//! The members of a set past its own words: small ones as bits, large ones as a list.
//!
//! The list may name the non-members instead, so that Δ less a few is as cheap as a few.

use std::ops::Range;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use roaring::RoaringBitmap;

use super::MAX;

/// The values that are listed. The smaller ones take at most 512 bytes as bits.
const LARGE: Range<u32> = 4096..MAX + 1;

#[derive(Debug, Default)]
pub(crate) struct Rest {
    small: FixedBitSet,
    listed: RoaringBitmap,
    /// Whether the large members are those that are not listed.
    inverted: bool,
}

/// A list, and whether it is inverted.
type Large<'a> = (&'a RoaringBitmap, bool);

impl Rest {
    pub(super) fn range(values: Range<u32>) -> Option<Arc<Self>> {
        if values.is_empty() {
            return None;
        }
        assert_in_universe(values.end - 1);
        let mut rest = Self::default();
        if values.start < LARGE.start {
            rest.small.grow(values.end.min(LARGE.start) as usize);
            rest.small.insert_range(values.start as usize..);
        }
        let large = values.start.max(LARGE.start)..values.end.max(LARGE.start);
        rest.inverted = large.len() > LARGE.len() / 2;
        if rest.inverted {
            rest.listed.insert_range(LARGE.start..large.start);
            rest.listed.insert_range(large.end..LARGE.end);
        } else {
            rest.listed.insert_range(large);
        }
        Some(Arc::new(rest))
    }

    /// For a set that is being built, and so is not inverted.
    pub(super) fn insert(&mut self, value: u32) {
        assert_in_universe(value);
        if value < LARGE.start {
            self.small.grow_and_insert(value as usize);
        } else {
            self.listed.insert(value);
        }
    }

    pub(super) fn len(&self) -> usize {
        self.small.count_ones(..) + count(self.large())
    }

    pub(super) fn contains(&self, value: u32) -> bool {
        self.small.contains(value as usize)
            || LARGE.contains(&value) && self.listed.contains(value) != self.inverted
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = u32> + '_ {
        let listed = (!self.inverted).then(|| self.listed.iter());
        let from = move |start: u32| {
            let run = self.listed_run(LARGE.end - start, |length| start..start + length);
            Some(start + run).filter(|value| LARGE.contains(value))
        };
        let unlisted = self
            .inverted
            .then(|| std::iter::successors(from(LARGE.start), move |&before| from(before + 1)));
        let large = listed.into_iter().flatten().chain(unlisted.into_iter().flatten());
        self.small.ones().map(|value| value as u32).chain(large)
    }

    pub(super) fn last(&self) -> Option<u32> {
        let large = if self.inverted {
            let run = self.listed_run(LARGE.len() as u32, |length| LARGE.end - length..LARGE.end);
            Some(MAX - run).filter(|value| LARGE.contains(value))
        } else {
            self.listed.max()
        };
        large.or_else(|| self.small.maximum().map(|value| value as u32))
    }

    /// The greatest length up to `most` for which all of the `stretch` is listed. It doubles its
    /// step and then halves it, so a run of n values takes about 2 log n tests.
    fn listed_run(&self, most: u32, stretch: impl Fn(u32) -> Range<u32>) -> u32 {
        let is_listed = |length| length <= most && self.listed.contains_range(stretch(length));
        let (mut length, mut step) = (0, 1);
        while is_listed(length + step) {
            (length, step) = (length + step, 2 * step);
        }
        while step > 1 {
            step /= 2;
            length += if is_listed(length + step) { step } else { 0 };
        }
        length
    }

    pub(super) fn is_subset(&self, other: &Self) -> bool {
        self.small.is_subset(&other.small) && !overlap(self.large(), not(other.large()))
    }

    pub(super) fn is_disjoint(&self, other: &Self) -> bool {
        self.small.is_disjoint(&other.small) && !overlap(self.large(), other.large())
    }

    pub(super) fn intersection(&self, other: &Self) -> Option<Arc<Self>> {
        self.combine(other, FixedBitSet::intersect_with, meet(self.large(), other.large()))
    }

    pub(super) fn union(&self, other: &Self) -> Option<Arc<Self>> {
        let (neither, inverted) = meet(not(self.large()), not(other.large()));
        self.combine(other, FixedBitSet::union_with, (neither, !inverted))
    }

    pub(super) fn difference(&self, other: &Self) -> Option<Arc<Self>> {
        self.combine(other, FixedBitSet::difference_with, meet(self.large(), not(other.large())))
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of::<Self>() + 64 + self.small.len() / 8 + self.listed.serialized_size()
    }

    fn large(&self) -> Large<'_> {
        (&self.listed, self.inverted)
    }

    /// `None` if the result is empty.
    fn combine(
        &self,
        other: &Self,
        on_bits: impl Fn(&mut FixedBitSet, &FixedBitSet),
        (listed, inverted): (RoaringBitmap, bool),
    ) -> Option<Arc<Self>> {
        let mut small = self.small.clone();
        on_bits(&mut small, &other.small);
        let empty = small.is_clear() && count((&listed, inverted)) == 0;
        (!empty).then(|| Arc::new(Self { small, listed, inverted }))
    }
}

fn assert_in_universe(value: u32) {
    assert!(value <= MAX, "{value} is past the largest member, {MAX}");
}

fn not((listed, inverted): Large<'_>) -> Large<'_> {
    (listed, !inverted)
}

fn count((listed, inverted): Large<'_>) -> usize {
    if inverted { LARGE.len() - listed.len() as usize } else { listed.len() as usize }
}

fn meet(a: Large<'_>, b: Large<'_>) -> (RoaringBitmap, bool) {
    match (a, b) {
        ((a, false), (b, false)) => (a & b, false),
        ((a, false), (b, true)) | ((b, true), (a, false)) => (a - b, false),
        ((a, true), (b, true)) => (a | b, true),
    }
}

fn overlap(a: Large<'_>, b: Large<'_>) -> bool {
    match (a, b) {
        ((none, false), _) | (_, (none, false)) if none.is_empty() => false,
        ((a, false), (b, false)) => !a.is_disjoint(b),
        ((a, false), (b, true)) | ((b, true), (a, false)) => !a.is_subset(b),
        ((a, true), (b, true)) => a.union_len(b) < LARGE.len() as u64,
    }
}
