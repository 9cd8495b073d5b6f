//! Collects the diagnostics of one run, so that it can report many. It also keeps the limits on
//! reading, since each pass has it at hand, and to pass a limit is one more error.

use hashbrown::HashSet;

use super::diagnostic::{Diagnostic, Severity};
use super::syntax::{At, Sources};
use crate::constraint::nearest::nearest;
use crate::error::{Error, Limit};
use crate::format::Limits;
use crate::limits::Budget;

/// The memory for reading, unless a limit is set. It is that for solving.
const MEMORY: usize = 400 << 20;

/// Of errors, and of the warnings of each kind, only so many are kept.
const MOST: usize = 100;

#[derive(Default)]
pub(crate) struct Report {
    kept: Vec<Diagnostic>,
    /// How many there were of each severity and kind of warning, kept or not.
    counts: Vec<((Severity, &'static str), usize)>,
    /// A macro, or a file that is included twice, would repeat its flaws.
    seen: HashSet<(Option<String>, usize, usize, String)>,
    /// The last one that was not kept, to which notes may still be added.
    dropped: Option<Diagnostic>,
    pub budget: Budget,
    is_past_limit: bool,
}

impl Report {
    /// The time runs from this call.
    pub(crate) fn within(limits: &Limits) -> Self {
        let budget = Budget::unlimited().memory(limits.memory.unwrap_or(MEMORY));
        Self { budget: limits.timeout.into_iter().fold(budget, Budget::timeout), ..Self::default() }
    }

    /// Whether there is time left to go on at `at`. The first refusal is an error.
    pub(crate) fn has_time(&mut self, sources: &Sources, at: At) -> bool {
        if self.budget.poll().is_err() {
            self.stop(sources, at, Limit::Time, "the time limit was reached while reading");
        }
        !self.is_past_limit
    }

    /// The same, for a step that keeps so many `bytes`. If they do not fit, the error has this `message`.
    pub(crate) fn has_room(
        &mut self,
        sources: &Sources,
        at: At,
        bytes: usize,
        message: &str,
    ) -> bool {
        if self.budget.claim(bytes).is_err() {
            self.stop(sources, at, Limit::Memory, message);
        }
        self.has_time(sources, at)
    }

    fn stop(&mut self, sources: &Sources, at: At, limit: Limit, message: &str) {
        if !std::mem::replace(&mut self.is_past_limit, true) {
            let error = Error::past(limit, message.to_owned());
            self.add_at(sources, at, Diagnostic::of(Severity::Error, "limit", error));
        }
    }

    pub(crate) fn error(
        &mut self,
        sources: &Sources,
        code: &'static str,
        at: At,
        message: impl Into<String>,
    ) -> &mut Diagnostic {
        self.add_at(sources, at, Diagnostic::new(Severity::Error, code, message))
    }

    /// Adds `diagnostic` with `at` for its place.
    pub(crate) fn add_at(
        &mut self,
        sources: &Sources,
        at: At,
        diagnostic: Diagnostic,
    ) -> &mut Diagnostic {
        // To find a place takes as long as its line is.
        let is_kept = !self.is_full(diagnostic.severity(), diagnostic.code());
        self.add(if is_kept { sources.locate(diagnostic, at) } else { diagnostic })
    }

    pub(crate) fn add(&mut self, diagnostic: Diagnostic) -> &mut Diagnostic {
        let is_new = diagnostic.place().is_none_or(|place| {
            let message = diagnostic.message().to_owned();
            self.seen.insert((place.file.clone(), place.line, place.column, message))
        });
        let count = self.count(diagnostic.severity(), diagnostic.code());
        *count += usize::from(is_new);
        if !is_new || *count > MOST {
            return self.dropped.insert(diagnostic);
        }
        self.kept.push(diagnostic);
        self.kept.last_mut().expect("it has just been added")
    }

    /// Whether a further one of this kind would only be counted, so that it needs no fine words.
    pub(crate) fn is_full(&mut self, severity: Severity, code: &'static str) -> bool {
        *self.count(severity, code) >= MOST
    }

    fn count(&mut self, severity: Severity, code: &'static str) -> &mut usize {
        let kind = (severity, if severity == Severity::Error { "" } else { code });
        let index = self.counts.iter().position(|(own, _)| *own == kind).unwrap_or_else(|| {
            self.counts.push((kind, 0));
            self.counts.len() - 1
        });
        &mut self.counts[index].1
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.counts.iter().any(|&((severity, _), count)| severity == Severity::Error && count > 0)
    }

    /// All that were kept, and then how many were not.
    pub(crate) fn finish(mut self) -> Vec<Diagnostic> {
        for ((severity, code), count) in self.counts.into_iter().filter(|own| own.1 > MOST) {
            let message = format!("{} more like these are not shown", count - MOST);
            let code = if code.is_empty() { "more" } else { code };
            self.kept.push(Diagnostic::new(severity, code, message));
        }
        self.kept
    }
}

/// The end of a message about the unknown name `wanted`: the nearest of `names`, if there are any.
pub(crate) fn suggestion<'a>(wanted: &str, names: impl IntoIterator<Item = &'a str>) -> String {
    let names: Vec<String> = names.into_iter().map(String::from).collect();
    // A slip of the hand is likelier than a name that was cut short.
    let slips = |name: &&String| strsim::osa_distance(wanted, name);
    let is_short = |name: &&String| name.len().max(wanted.len()) <= 64;
    let slip = names.iter().filter(is_short).min_by_key(slips).filter(|name| slips(name) <= 1);
    let near = slip.map(String::as_str).or_else(|| nearest(wanted, &names).next());
    near.map(|name| format!("; the nearest is `{name}`")).unwrap_or_default()
}
