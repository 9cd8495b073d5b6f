//! Sets of fragments, in as many words as a graph needs.

use std::hash::{Hash, Hasher};

use crate::base::bits;

/// The storage of a [`Set`]. With an array, every loop below is unrolled.
pub(crate) trait Words: AsRef<[u64]> + AsMut<[u64]> + Clone + Ord + Send + 'static {
    /// Whether a set is so long that lists of edges are quicker than rows of bits.
    const WIDE: bool;

    fn zeroed(members: usize) -> Self;

    /// See [`Set::tag`]. Only [`Wide`] has room for one.
    fn tag(&self) -> Option<u32> {
        None
    }

    fn set_tag(&mut self, _hole: u32) {
        unreachable!("a graph that needs tags has wide sets");
    }
}

impl<const N: usize> Words for [u64; N] {
    const WIDE: bool = false;

    fn zeroed(_: usize) -> Self {
        [0; N]
    }
}

/// Any number of words, and a tag.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Wide {
    words: Box<[u64]>,
    tag: Option<u32>,
}

impl AsRef<[u64]> for Wide {
    fn as_ref(&self) -> &[u64] {
        &self.words
    }
}

impl AsMut<[u64]> for Wide {
    /// A tag belongs to one set, and not to those that are computed from it.
    fn as_mut(&mut self) -> &mut [u64] {
        self.tag = None;
        &mut self.words
    }
}

impl Words for Wide {
    const WIDE: bool = true;

    fn zeroed(members: usize) -> Self {
        Self { words: vec![0; bits::words_for(members)].into(), tag: None }
    }

    fn tag(&self) -> Option<u32> {
        self.tag
    }

    fn set_tag(&mut self, hole: u32) {
        self.tag = Some(hole);
    }
}

/// Evaluates `$body` with `$W` as the smallest [`Words`] that suits a `FragmentGraph`.
macro_rules! with_words {
    ($graph:expr, $W:ident => $body:expr) => {
        match ($graph.holes.len(), $graph.literals.iter().any(|own| own.about_plug().is_some())) {
            (0..=64, false) => {
                type $W = [u64; 1];
                $body
            }
            (65..=192, false) => {
                type $W = [u64; 3];
                $body
            }
            _ => {
                type $W = $crate::chart::set::Wide;
                $body
            }
        }
    };
}
pub(crate) use with_words;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Set<W>(W);

impl<W: Words> Hash for Set<W> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.words().iter().for_each(|&word| state.write_u64(word));
    }
}

impl<W: Words> Set<W> {
    /// The empty set, with room for `members`.
    #[inline]
    pub(crate) fn new(members: usize) -> Self {
        Self(W::zeroed(members))
    }

    #[inline]
    pub(crate) fn contains(&self, member: usize) -> bool {
        bits::has(self.words()[self.word(member)], member)
    }

    #[inline]
    pub(crate) fn insert(&mut self, member: usize) {
        let word = self.word(member);
        self.0.as_mut()[word] |= 1 << bits::bit_of(member);
    }

    #[inline]
    pub(crate) fn remove(&mut self, member: usize) {
        let word = self.word(member);
        self.0.as_mut()[word] &= !(1 << bits::bit_of(member));
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.words().iter().all(|&word| word == 0)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.words().iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    pub(crate) fn first(&self) -> Option<usize> {
        bits::first(self.words().len(), |word| self.words()[word])
    }

    /// The members in ascending order.
    #[inline]
    pub(crate) fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        // One loop, which is quicker than the nested ones of `bits::members`.
        let (mut word, mut left) = (0, self.words()[0]);
        std::iter::from_fn(move || {
            while left == 0 {
                word += 1;
                left = *self.words().get(word)?;
            }
            let member = bits::member_at(word, left.trailing_zeros() as usize);
            left &= left - 1;
            Some(member)
        })
    }

    /// Whether the two have a member in common.
    #[inline]
    pub(crate) fn meets(&self, other: &Self) -> bool {
        (0..self.words().len()).any(|at| self.words()[at] & other.words()[at] != 0)
    }

    #[inline]
    pub(crate) fn is_subset(&self, other: &Self) -> bool {
        (0..self.words().len()).all(|at| self.words()[at] & !other.words()[at] == 0)
    }

    #[inline]
    pub(crate) fn unite(&mut self, other: &Self) {
        self.combine(other, |a, b| a | b);
    }

    #[inline]
    pub(crate) fn subtract(&mut self, other: &Self) {
        self.combine(other, |a, b| a & !b);
    }

    #[inline]
    pub(crate) fn intersection(&self, other: &Self) -> Self {
        let mut common = self.clone();
        common.combine(other, |a, b| a & b);
        common
    }

    #[inline]
    pub(crate) fn without(&self, member: usize) -> Self {
        let mut rest = self.clone();
        rest.remove(member);
        rest
    }

    /// The hole that the set plugs, if a literal cares which of its fragments does so. Sets with
    /// different tags are different, and any change of members drops the tag.
    #[inline]
    pub(crate) fn tag(&self) -> Option<usize> {
        self.0.tag().map(|hole| hole as usize)
    }

    #[inline]
    pub(crate) fn set_tag(&mut self, hole: usize) {
        self.0.set_tag(hole as u32);
    }

    /// The bytes that it takes outside its own `size_of`.
    #[inline]
    pub(crate) fn heap_bytes(&self) -> usize {
        if W::WIDE { size_of_val(self.words()) } else { 0 }
    }

    #[inline]
    fn words(&self) -> &[u64] {
        self.0.as_ref()
    }

    /// Spelt out, so that a set of one word stays in a register.
    #[inline]
    fn word(&self, member: usize) -> usize {
        if self.words().len() == 1 { 0 } else { bits::word_of(member) }
    }

    #[inline]
    fn combine(&mut self, other: &Self, operation: impl Fn(u64, u64) -> u64) {
        let (own, other) = (self.0.as_mut(), other.words());
        for at in 0..own.len() {
            own[at] = operation(own[at], other[at]);
        }
    }
}
