//! Work without the GIL that Ctrl-C can stop.
//!
//! Python handles a signal only when it is asked to. So the search, which polls its `Cancel` anyway,
//! now and then takes the GIL to ask; what a handler raises is kept until the search has unwound.

use std::cell::Cell;
use std::time::{Duration, Instant};

use domset::Cancel;
use pyo3::prelude::*;

/// Taking the GIL from a busy interpreter costs 5 ms, so asking much more often would show.
const PERIOD: Duration = Duration::from_millis(50);

thread_local! {
    /// Whether Python made this thread. The search's own threads never ask.
    static IS_CALLER: Cell<bool> = const { Cell::new(false) };
    static ASKED: Cell<Option<Instant>> = const { Cell::new(None) };
    static RAISED: Cell<Option<PyErr>> = const { Cell::new(None) };
}

/// Runs `work` without the GIL. If Python raised an exception meanwhile, that is the result.
pub fn detached<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> PyResult<T> {
    IS_CALLER.set(true);
    let result = py.detach(work);
    RAISED.take().map_or(Ok(result), Err)
}

/// Makes the surrounding [`detached`] fail with `error`.
pub fn raise_later(error: PyErr) {
    RAISED.set(Some(error));
}

/// Whether the surrounding [`detached`] is going to fail.
pub fn has_raised() -> bool {
    let raised = RAISED.take();
    let has_raised = raised.is_some();
    RAISED.set(raised);
    has_raised
}

/// A switch that turns on when a signal handler raises an exception within [`detached`].
pub fn on_signal() -> Cancel {
    Cancel::when(|| {
        if !IS_CALLER.get() || ASKED.get().is_some_and(|asked| asked.elapsed() < PERIOD) {
            return false;
        }
        let raised = Python::try_attach(|py| py.check_signals().err()).flatten();
        ASKED.set(Some(Instant::now()));
        raised.map(raise_later).is_some()
    })
}
