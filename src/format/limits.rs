//! How large an input may be.

use std::time::Duration;

use crate::error::{Error, Limit};

/// The sizes past which a [`Reader`](super::Reader) refuses its input.
///
/// ```
/// let mut limits = domset::format::Limits::default();
/// limits.variables = 50_000;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Variables in a tree description; by default 10,000.
    pub variables: usize,
    /// Variables in a feature problem; by default ten million.
    pub feature_variables: usize,
    /// Literals in a tree description; by default four million.
    pub literals: usize,
    /// Brackets or elements that are open at once; by default 10,000.
    pub nesting: usize,
    /// Bytes of one problem on one line, or in one piece that must be read whole; by default 64 MiB.
    pub line: usize,
    /// Bytes that a gzip file may expand to. By default 4 GiB, and past 64 MiB no more than 400
    /// times the compressed size.
    pub decompressed: Option<u64>,
    /// Bytes of memory that one problem may take as it is read. An MRS takes about eight times its
    /// text. A tree description takes about 100 bytes for each literal and child, feature constraints
    /// 32 for each variable, and both twice their text.
    /// A problem past it is passed over. By default only the other limits bound it.
    pub memory: Option<usize>,
    /// The time for reading one problem, without that spent waiting for its text. One
    /// past it is passed over. By default there is no limit.
    pub timeout: Option<Duration>,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            variables: 10_000,
            feature_variables: 10_000_000,
            literals: 4_000_000,
            nesting: 10_000,
            line: 64 << 20,
            decompressed: None,
            memory: None,
            timeout: None,
        }
    }
}

/// An MRS with no more bytes of text is read whatever the limits on time and memory.
pub(super) const SMALL_MRS: usize = 64 << 10;

impl Limits {
    /// Refuses an MRS with `length` bytes of text. What fits the reader's buffer is never refused.
    pub(super) fn admit_mrs(&self, length: usize) -> Result<(), Error> {
        match self.memory {
            Some(memory) if length > (memory / 8).max(SMALL_MRS) => {
                Err(past_limit(Limit::Memory, memory, "bytes of memory for one MRS"))
            }
            _ => Ok(()),
        }
    }

    /// How far `compressed` bytes may expand.
    pub(super) fn expansion(&self, compressed: u64) -> u64 {
        self.decompressed.unwrap_or(compressed.saturating_mul(400).clamp(64 << 20, 4 << 30))
    }
}

/// The refusal of an input that has more than `most` of `what`.
pub(crate) fn past_limit(limit: Limit, most: impl std::fmt::Display, what: &str) -> Error {
    Error::past(limit, format!("past the limit of {most} {what}"))
}

/// The refusal of a problem that takes too long to read.
pub(super) fn past_time() -> Error {
    Error::past(Limit::Time, "the time limit was reached while the problem was read")
}
