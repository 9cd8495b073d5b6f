//! One run of a command over many problems: what they share, and how the run ends.

use std::path::PathBuf;
use std::sync::Mutex;

use super::args::Options;
use super::choosing::Choosing;
use super::csv::Row;
use super::inputs::Inputs;
use super::interrupt;
use super::output::{Delivery, Destination, Extent, Queue, Sink, lock};
use super::ranking::Ranking;
use super::status::Exit;
use super::summary::Summary;
use crate::ask::effect;
use crate::error::{Error, Warning};
use crate::format::Format;
use crate::reduce::Rules;
use crate::{Cancel, Solver};

pub(super) struct Batch<'a> {
    pub options: &'a Options,
    /// Without a timeout.
    pub solver: Solver,
    /// Set by `--best`.
    pub ranking: Option<Ranking>,
    /// Set by `--choices`.
    pub choosing: Option<Mutex<Choosing>>,
    /// Set by `--csv`: an empty row of the table.
    pub table: Option<Row>,
    /// Set by a command whose output is of no use in part: `-o` then leaves no partial file.
    pub is_all_or_nothing: bool,
    pub queue: Queue,
    /// On after Ctrl-C, and once nothing more can be written.
    pub cancel: Cancel,
    pub tally: Mutex<Tally>,
    pub threads: usize,
}

/// How the problems ended.
#[derive(Default)]
pub(super) struct Tally {
    pub exit: Exit,
    pub answered: usize,
    pub failed: usize,
    pub summary: Summary,
}

impl<'a> Batch<'a> {
    pub(super) fn new(
        options: &'a Options,
        destination: Destination,
        threads: usize,
    ) -> Result<Self, Error> {
        interrupt::listen();
        let cancel = Cancel::when(interrupt::has_come);
        let solver = options.solver()?.cancel(cancel.clone());
        let is_choosing = effect::applies("choices", &options.command);
        let choices = options.choices.as_deref().filter(|_| is_choosing);
        let choosing = choices
            .map(|path| Choosing::open(path, options.limits.on_input()))
            .transpose()?
            .map(Mutex::new);
        let queue = Queue::new(destination, threads, cancel.clone());
        let batch = Self {
            options,
            solver,
            ranking: None,
            choosing,
            table: None,
            is_all_or_nothing: false,
            queue,
            cancel,
            tally: Mutex::default(),
            threads,
        };
        batch.warn_of_rules(|rules| rules.warnings().to_vec());
        Ok(batch)
    }

    fn warn_of_rules(&self, warnings: fn(&Rules) -> Vec<Warning>) {
        for warning in self.solver.given_rules().into_iter().flat_map(warnings) {
            Sink::new(&self.queue).tell(format!("domset: warning: {warning}\n"));
        }
    }

    pub(super) fn inputs<'b>(&'b self, paths: &'b [PathBuf], fallback: Format) -> Inputs<'b> {
        Inputs::new(paths, self.options, fallback, &self.queue)
    }

    /// Whether the output is text for people, and not JSON or a table.
    pub(super) fn is_for_people(&self) -> bool {
        !self.options.json && self.table.is_none()
    }

    /// Writes text that belongs to no problem.
    pub(super) fn write(&self, text: &[u8]) {
        Sink::new(&self.queue).write(text);
    }

    /// Puts what a document in `format` starts and ends with around the output of `work`.
    pub(super) fn within_document(&self, format: Format, work: impl FnOnce()) {
        let frame = |text: &str| self.write(if self.options.json { &[] } else { text.as_bytes() });
        frame(format.header());
        self.queue.start_list(format.separator());
        work();
        frame(format.footer());
    }

    /// Ends a corpus of MRSs with its summary, in the output if that is for people only.
    pub(super) fn summarise(&self, is_for_people: bool) {
        let tally = lock(&self.tally);
        let Some(text) = tally.summary.text(tally.failed) else { return };
        if is_for_people && self.is_for_people() {
            self.write(text.as_bytes());
        } else if !self.cancel.is_cancelled() {
            Sink::new(&self.queue).tell(text);
        }
    }

    /// Completes the output and a `further` one, and returns the exit status.
    pub(super) fn finish(self, further: Option<Destination>) -> Result<u8, Error> {
        let mut tally = lock(&self.tally);
        if interrupt::has_come() {
            tally.exit = Exit::Interrupted;
        }
        if tally.answered > 0 && !self.cancel.is_cancelled() {
            for warning in self.ranking.iter().flat_map(Ranking::warnings) {
                Sink::new(&self.queue).tell(warning);
            }
            self.warn_of_rules(Rules::unmatched);
        }
        let extent = match tally.exit {
            Exit::Yes | Exit::No => Extent::Whole,
            Exit::Interrupted => Extent::Void,
            _ if self.is_all_or_nothing || tally.failed > 0 && tally.answered == 0 => Extent::Void,
            _ if tally.failed > 0 => Extent::Gappy,
            _ => Extent::Cut,
        };
        for destination in [self.queue.finish()].into_iter().chain(further) {
            if destination.finish(extent, &self.options.inputs)? == Delivery::ReaderHasLeft {
                return Ok(Exit::Yes.code());
            }
        }
        Ok(tally.exit.code())
    }
}
