//! The progress bar, which appears on a terminal once a run has taken a while.

use std::io::{IsTerminal, Read};
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use indicatif::{HumanCount, ProgressBar, ProgressDrawTarget, ProgressStyle};

const DELAY: Duration = Duration::from_millis(500);

/// An input smaller than this is read in a few steps, which say nothing of the work that is left.
const WORTH_A_BAR: u64 = 256 << 10;

const SPINNER: &str = "{spinner} {elapsed_precise} {msg}";

/// Counts what has been done, and shows it if standard error is a terminal.
pub(in crate::cli) struct Progress {
    bar: Option<ProgressBar>,
    problems: AtomicU64,
    forms: AtomicU64,
}

impl Progress {
    pub(in crate::cli) fn new() -> Self {
        let bar = std::io::stderr().is_terminal().then(ProgressBar::hidden);
        let bar = bar.map(|bar| bar.with_style(style(SPINNER)));
        Self { bar, problems: AtomicU64::new(0), forms: AtomicU64::new(0) }
    }

    /// Measures progress by how much of `input`, which has `size` bytes, has been read.
    pub(in crate::cli) fn track(
        &self,
        input: impl Read + Send + 'static,
        size: u64,
    ) -> Box<dyn Read + Send> {
        let Some(bar) = &self.bar else { return Box::new(input) };
        let template = match size < WORTH_A_BAR {
            true => SPINNER,
            false => "{spinner} {elapsed_precise} [{bar:30}] {percent}% of the input, {msg}",
        };
        bar.set_style(style(template));
        bar.set_length(size);
        bar.set_position(0);
        Box::new(bar.wrap_read(input))
    }

    pub(in crate::cli) fn count_problem(&self) {
        self.problems.fetch_add(1, Ordering::Relaxed);
    }

    #[inline]
    pub(in crate::cli) fn count_form(&self) {
        if self.bar.is_some() {
            self.forms.fetch_add(1, Ordering::Relaxed);
        }
    }

    pub(in crate::cli) fn tick(&self) {
        let [problems, forms] =
            [&self.problems, &self.forms].map(|n| HumanCount(n.load(Ordering::Relaxed)));
        self.show(|| match forms.0 {
            0 => format!("problems done: {problems}"),
            _ => format!("problems done: {problems}, forms printed: {forms}"),
        });
    }

    /// Shows how far the run has got, if it has taken a while.
    pub(in crate::cli) fn show(&self, message: impl FnOnce() -> String) {
        let Some(bar) = self.bar.as_ref().filter(|bar| bar.elapsed() >= DELAY) else { return };
        if bar.is_hidden() {
            bar.set_draw_target(ProgressDrawTarget::stderr_with_hz(10));
        }
        bar.set_message(message());
        bar.tick();
    }

    /// Takes the bar off the terminal while `write` runs.
    pub(in crate::cli) fn suspend<T>(&self, write: impl FnOnce() -> T) -> T {
        match self.bar.as_ref().filter(|bar| !bar.is_hidden()) {
            Some(bar) => bar.suspend(write),
            None => write(),
        }
    }

    pub(in crate::cli) fn clear(&self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the template is valid").progress_chars("=> ")
}
