//! Where results and messages go.

mod destination;
mod draft;
mod progress;
mod queue;
mod sink;

use std::io::Write;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(super) use destination::{Delivery, Destination};
pub(super) use draft::{Extent, belongs_to};
pub(super) use progress::Progress;
pub(super) use queue::Queue;
pub(super) use sink::Sink;

/// Writes to standard error. If that is closed, nobody is left to tell.
pub(super) fn complain(message: &str) {
    let _ = std::io::stderr().write_all(message.as_bytes());
}

/// Locks what stays meaningful even if a thread panicked while holding it.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
