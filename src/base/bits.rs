//! Sets of small numbers, 64 to a word. The number 70 is bit 6 of word 1.
//!
//! All of it is inlined, so that it is compiled with the caller's vector instructions.

/// How many words a set of numbers below `size` takes.
#[inline(always)]
pub(crate) const fn words_for(size: usize) -> usize {
    size.div_ceil(64)
}

/// The word that holds `member`.
#[inline(always)]
pub(crate) const fn word_of(member: usize) -> usize {
    member / 64
}

/// The position of `member` in its word.
#[inline(always)]
pub(crate) const fn bit_of(member: usize) -> usize {
    member % 64
}

/// The word that holds `member`, and the mask of its bit there.
#[inline(always)]
pub(crate) const fn locate(member: usize) -> (usize, u64) {
    (word_of(member), 1 << bit_of(member))
}

/// The number that has this `bit` of this `word`.
#[inline(always)]
pub(crate) const fn member_at(word: usize, bit: usize) -> usize {
    word * 64 + bit
}

/// Whether `member` is in `bits`, which is its word of a set.
#[inline(always)]
pub(crate) const fn has(bits: u64, member: usize) -> bool {
    bits >> bit_of(member) & 1 != 0
}

#[inline(always)]
pub(crate) fn contains(set: &[u64], member: usize) -> bool {
    has(set[word_of(member)], member)
}

#[inline(always)]
pub(crate) fn insert(set: &mut [u64], member: usize) {
    let (word, mask) = locate(member);
    set[word] |= mask;
}

#[inline(always)]
pub(crate) fn remove(set: &mut [u64], member: usize) {
    let (word, mask) = locate(member);
    set[word] &= !mask;
}

/// The positions of the ones in `bits`, lowest first.
#[inline(always)]
pub(crate) fn ones(mut bits: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let bit = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(bit)
    })
}

/// The members in `bits`, which is the given `word` of a set.
#[inline(always)]
pub(crate) fn members_in(word: usize, bits: u64) -> impl Iterator<Item = usize> + Clone {
    ones(bits).map(move |bit| member_at(word, bit))
}

/// The members of a set that comes word by word, in ascending order.
#[inline(always)]
pub(crate) fn members(words: impl IntoIterator<Item = u64>) -> impl Iterator<Item = usize> {
    words.into_iter().enumerate().flat_map(|(word, bits)| members_in(word, bits))
}

/// The least member of a set of so many `words`.
#[inline(always)]
pub(crate) fn first(words: usize, set: impl Fn(usize) -> u64) -> Option<usize> {
    // A loop, since `find_map` is not always inlined.
    for word in 0..words {
        if let Some(member) = members_in(word, set(word)).next() {
            return Some(member);
        }
    }
    None
}
