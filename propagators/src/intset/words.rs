//! Sets as arrays of words, in which bit b of word w stands for the member 64 w + b.

use std::array::from_fn;

/// How many words an [`IntSet`](crate::IntSet) has without the heap.
pub(super) const WORDS: usize = 8;

/// The least member that those words cannot hold.
pub(super) const PAST_WORDS: u32 = WORDS as u32 * 64;

pub(super) fn first<const N: usize>(words: &[u64; N]) -> Option<u32> {
    let w = words.iter().position(|&word| word != 0)?;
    Some(64 * w as u32 + words[w].trailing_zeros())
}

pub(super) fn last<const N: usize>(words: &[u64; N]) -> Option<u32> {
    let w = words.iter().rposition(|&word| word != 0)?;
    Some(64 * w as u32 + words[w].ilog2())
}

pub(super) fn count<const N: usize>(words: &[u64; N]) -> u32 {
    // Counting a word is slow where the processor has no instruction for it.
    words.iter().filter(|&&word| N <= 2 || word != 0).map(|word| word.count_ones()).sum()
}

/// The words of all members from `start` on.
pub(super) fn from<const N: usize>(start: u32) -> [u64; N] {
    from_fn(|w| u64::MAX.checked_shl(start.saturating_sub(64 * w as u32)).unwrap_or(0))
}

/// The positions of the bits that are set.
#[inline(always)]
pub(crate) fn positions(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(position)
    })
}
