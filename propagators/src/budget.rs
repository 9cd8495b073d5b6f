//! Deadlines and cancellation, cheap enough to consult inside propagation.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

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
    /// A space would need more memory than it was allowed.
    #[error("the memory limit was reached")]
    Memory,
}

/// A switch that stops work from elsewhere. Clones share the switch.
#[derive(Clone, Default)]
pub struct Cancel {
    flag: Arc<AtomicBool>,
    condition: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
}

impl Cancel {
    /// A switch that is off.
    pub fn new() -> Self {
        Self::default()
    }

    /// A switch that also turns itself on once `condition` holds. Working threads call it many
    /// times a second.
    pub fn when(condition: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { flag: Arc::default(), condition: Some(Arc::new(condition)) }
    }

    /// Turns the switch on, for good.
    pub fn cancel(&self) {
        self.flag.store(true, Ordering::Relaxed);
    }

    /// Whether the switch is on.
    pub fn is_cancelled(&self) -> bool {
        if self.flag.load(Ordering::Relaxed) {
            return true;
        }
        let due = self.condition.as_ref().is_some_and(|condition| condition());
        if due {
            self.cancel();
        }
        due
    }
}

impl fmt::Debug for Cancel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Cancel").field(&self.flag).finish()
    }
}

/// How long work may go on. Clones share the deadline and the switch.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    deadline: Option<Instant>,
    cancel: Option<Cancel>,
    /// Work left until the clock is read again.
    fuel: usize,
}

impl Budget {
    /// Reading the clock costs about as much as a few units of work.
    const WORK_BETWEEN_POLLS: usize = 4096;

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

    /// Accounts for `work` small steps of some nanoseconds each, and now and then polls.
    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<(), Stop> {
        if work < self.fuel {
            self.fuel -= work;
            return Ok(());
        }
        self.poll()?;
        self.fuel = Self::WORK_BETWEEN_POLLS;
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
