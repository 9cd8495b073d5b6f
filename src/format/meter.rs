//! Keeps a problem that is being read within the limits on time and memory.

use std::time::Instant;

use super::limits::{past_limit, past_time};
use super::source::{Fault, Source};
use crate::error::Limit;

/// Time and memory are looked at whenever a problem has grown by so many bytes. So a small one is
/// never refused, and it is left to the solver to say what it found in no time.
const BYTES_BETWEEN_LOOKS: usize = 512 << 10;

#[derive(Default)]
pub(super) struct Meter {
    memory: Option<usize>,
    deadline: Option<Instant>,
    /// The length of the problem's earlier lines.
    earlier: usize,
    /// The bytes of memory at which time and memory were last looked at.
    last_look: usize,
}

impl Meter {
    pub(super) fn new(source: &Source<'_>) -> Self {
        Self { memory: source.limits().memory, deadline: source.deadline(), ..Self::default() }
    }

    /// Starts a line. The deadline has moved if that was waited for.
    pub(super) fn start_line(&mut self, source: &Source<'_>) {
        self.deadline = source.deadline();
    }

    pub(super) fn end_line(&mut self, length: usize) {
        self.earlier += length;
    }

    /// Checks a problem that has been read up to `offset`, and takes `bytes` besides its text.
    #[inline]
    pub(super) fn check(&mut self, bytes: usize, offset: usize) -> Result<(), Fault> {
        // Text is kept twice: as it was written, and as names.
        let bytes = bytes + 2 * (self.earlier + offset);
        if bytes < self.last_look + BYTES_BETWEEN_LOOKS { Ok(()) } else { self.look(bytes, offset) }
    }

    #[cold]
    fn look(&mut self, bytes: usize, offset: usize) -> Result<(), Fault> {
        self.last_look = bytes;
        if let Some(most) = self.memory.filter(|&most| bytes > most) {
            let error = past_limit(Limit::Memory, most, "bytes of memory for reading one problem");
            Err(Fault::new(offset, error))
        } else if self.deadline.is_some_and(|end| Instant::now() >= end) {
            Err(Fault::new(offset, past_time()))
        } else {
            Ok(())
        }
    }
}
