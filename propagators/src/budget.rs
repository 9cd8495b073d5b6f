//! The time, memory and work that a task may still use.

use std::time::{Duration, Instant};

use crate::Cancel;

/// Why work ended before its answer was known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The deadline passed.
    #[error("the time limit was reached")]
    Timeout,
    /// A [`Cancel`] was triggered.
    #[error("cancelled")]
    Cancelled,
    /// More memory was needed than was allowed.
    #[error("the memory limit was reached")]
    Memory,
    /// The steps that [`Budget::allow`] granted are spent.
    #[error("the limit on work was reached")]
    Work,
}

/// The time, memory and work that a task may still use. It is cheap enough to consult in an inner
/// loop: a task [`spend`](Self::spend)s its steps and [`claim`](Self::claim)s what it allocates.
///
/// A clone shares the deadline and the switch. It starts with the memory and work that are left,
/// and keeps its own account of them, so it suits a subtask that frees all it claims.
///
/// ```
/// use propagators::{Budget, Stop};
///
/// let mut budget = Budget::unlimited().memory(1000);
/// assert_eq!(budget.claim(600), Ok(()));
/// assert_eq!(budget.claim(600), Err(Stop::Memory));
/// budget.allow(10);
/// assert_eq!(budget.spend(10), Ok(()));
/// assert_eq!(budget.spend(1), Err(Stop::Work));
/// ```
#[derive(Clone, Debug)]
pub struct Budget {
    deadline: Option<Instant>,
    cancel: Option<Cancel>,
    memory_limit: usize,
    bytes_left: usize,
    /// The steps that may be spent before the clock is read again.
    fuel: usize,
    /// The steps that may be spent after those.
    reserve: u64,
}

impl Default for Budget {
    fn default() -> Self {
        let (memory_limit, bytes_left) = (usize::MAX, usize::MAX);
        Self { deadline: None, cancel: None, memory_limit, bytes_left, fuel: 0, reserve: u64::MAX }
    }
}

/// Setting the limits.
impl Budget {
    /// A budget that never runs out.
    pub fn unlimited() -> Self {
        Self::default()
    }

    /// Runs out `timeout` from now.
    #[must_use]
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.deadline = Instant::now().checked_add(timeout);
        self
    }

    /// Runs out when `cancel` is triggered.
    #[must_use]
    pub fn cancel(mut self, cancel: Cancel) -> Self {
        self.cancel = Some(cancel);
        self
    }

    /// Runs out when more than `bytes` are claimed from now on.
    #[must_use]
    pub fn memory(mut self, bytes: usize) -> Self {
        (self.memory_limit, self.bytes_left) = (bytes, bytes);
        self
    }

    /// Runs out after `work` further steps. Unlike a timeout, that is the same on every machine.
    pub fn allow(&mut self, work: u64) {
        self.fuel = work.min(self.fuel as u64) as usize;
        self.reserve = work - self.fuel as u64;
    }
}

/// Time and work.
impl Budget {
    /// Reading the clock costs about as much as a few steps.
    const STEPS_BETWEEN_POLLS: usize = 4096;

    /// Accounts for `work` small steps of some nanoseconds each, and now and then polls.
    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<(), Stop> {
        if work < self.fuel {
            self.fuel -= work;
            return Ok(());
        }
        self.refuel(work)
    }

    #[cold]
    fn refuel(&mut self, work: usize) -> Result<(), Stop> {
        let left = (self.reserve + self.fuel as u64).checked_sub(work as u64).ok_or(Stop::Work)?;
        self.poll()?;
        self.fuel = Self::STEPS_BETWEEN_POLLS;
        self.allow(left);
        Ok(())
    }

    /// Looks at the clock and the switch now.
    #[cold]
    pub fn poll(&self) -> Result<(), Stop> {
        if self.cancel.as_ref().is_some_and(Cancel::is_cancelled) {
            Err(Stop::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::Timeout)
        } else {
            Ok(())
        }
    }
}

/// Memory.
impl Budget {
    /// Accounts for `bytes` that the task is about to allocate and keep.
    pub fn claim(&mut self, bytes: usize) -> Result<(), Stop> {
        self.bytes_left = self.bytes_left.checked_sub(bytes).ok_or(Stop::Memory)?;
        Ok(())
    }

    /// Claims one more `T` in a hash table or vector, and the `heap_bytes` that it owns. A table is
    /// never full, and while it doubles the old and the new one exist together, so an entry is
    /// charged three and a half times its size.
    #[inline]
    pub fn claim_entry<T>(&mut self, heap_bytes: usize) -> Result<(), Stop> {
        self.claim(size_of::<T>() * 7 / 2 + heap_bytes)
    }

    /// Checks that `bytes` fit beside all that is claimed, and claims nothing. It is for memory
    /// that grows and shrinks, such as a trail.
    pub fn has_room(&self, bytes: usize) -> Result<(), Stop> {
        if bytes <= self.bytes_left { Ok(()) } else { Err(Stop::Memory) }
    }

    /// The limit that [`memory`](Self::memory) set.
    pub fn memory_limit(&self) -> usize {
        self.memory_limit
    }

    /// The memory that may still be claimed.
    pub fn bytes_left(&self) -> usize {
        self.bytes_left
    }

    /// Returns to an earlier [`bytes_left`](Self::bytes_left), when all claimed since is free.
    pub fn release_to(&mut self, bytes_left: usize) {
        self.bytes_left = bytes_left;
    }

    /// Runs `task`, which frees all that it claims.
    pub fn borrow<T>(&mut self, task: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.bytes_left;
        let result = task(self);
        self.bytes_left = before;
        result
    }
}
