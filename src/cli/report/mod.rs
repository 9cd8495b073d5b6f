//! What is printed about one problem: its lines, its messages and its JSON `result`.

mod end;
mod json;
mod message;
mod proof;

use std::fmt::Display;

pub(super) use end::Answer;
pub(super) use message::{Plain, describe, stop_with_flag, with_flags};
use serde::Serialize;

use super::args::Pick;
use super::batch::Batch;
use super::csv::{Cells, Row};
use super::inputs::Task;
use super::output::{Sink, lock};
use crate::ask;
pub(super) use crate::format::results::{Effort, Object, Relations, Tree};
use crate::{Engine, Outcome, Problem, Relation, Stats, Status, Var, Warning};

pub(super) struct Report<'a> {
    pub batch: &'a Batch<'a>,
    /// Counts from 1 across all inputs.
    pub number: usize,
    pub sink: &'a Sink<'a>,
    task: &'a Task,
    /// How many threads the problem's own search may take.
    pub threads: usize,
    /// What the command adds to the `result`, and whether the keys up to `status` stand before it.
    fields: Object,
    has_head: bool,
    /// Its row of the table, under `--csv`.
    row: Option<Row>,
    /// If there are any, the row is printed once with each.
    variants: Vec<Cells>,
    warnings: Vec<Warning>,
}

impl<'a> Report<'a> {
    pub(super) fn new(
        batch: &'a Batch<'a>,
        sink: &'a Sink<'a>,
        task: &'a Task,
        number: usize,
        threads: usize,
    ) -> Self {
        let (fields, warnings, has_head, variants) = Default::default();
        let row = batch.table.clone();
        let mut report =
            Self { batch, number, sink, task, threads, fields, has_head, row, variants, warnings };
        report.warn(task.item.iter().flat_map(|item| &item.warnings).cloned());
        report
    }

    /// The forms that the flags ask for.
    pub(super) fn pick<'p>(&self, flags: &'p Pick) -> ask::Pick<'p>
    where
        'a: 'p,
    {
        match (&self.batch.ranking, &flags.nth, flags.sample) {
            (Some(ranking), ..) => ranking.pick(),
            (_, Some(k), _) => ask::Pick::Nth(k),
            (.., Some(size)) => ask::Pick::Sample(size, flags.seed),
            _ => ask::Pick::All,
        }
    }

    pub(super) fn is_json(&self) -> bool {
        self.batch.options.json
    }

    /// Whether people want more than the summary.
    pub(super) fn wants_details(&self) -> bool {
        self.batch.is_for_people() && !self.batch.options.quiet
    }

    /// Prints a line for people.
    pub(super) fn line(&self, line: impl Display) {
        self.text(format_args!("{line}\n"));
    }

    /// Prints whole lines for people.
    pub(super) fn text(&self, lines: impl Display) {
        if self.batch.is_for_people() {
            self.sink.print(lines);
        }
    }

    /// Tells people which problem follows, as `.dom` does: a first one without a name needs nothing.
    pub(super) fn title(&self) {
        match &self.task.id {
            Some(id) => self.line(format_args!("--- {}", Plain(id))),
            None if self.number > 1 => self.line(format_args!("--- {}", self.number)),
            None => {}
        }
        if let Some(sentence) = self.sentence() {
            self.line(format_args!("# {}", Plain(sentence)));
        }
    }

    fn sentence(&self) -> Option<&'a str> {
        self.task.item.as_ref().map_or(&self.task.failed_sentence, |item| &item.sentence).as_deref()
    }

    /// Fills a cell of the table, if there is one with this column.
    pub(super) fn cell(&mut self, column: &str, value: impl Serialize) {
        if let Some(row) = &mut self.row {
            row.set(column, value);
        }
    }

    pub(super) fn is_table(&self) -> bool {
        self.row.is_some()
    }

    /// Gives the problem a row with these `cells`, in place of its single one. The rows wait for the
    /// problem's end, since each also says how that came.
    pub(super) fn add_row(&mut self, cells: Cells) {
        self.variants.push(cells);
    }

    /// Leaves the problem out of the table.
    pub(super) fn omit_row(&mut self) {
        self.row = None;
    }

    /// The name of its input.
    pub(super) fn file(&self) -> &str {
        &self.task.file
    }

    /// Adds a key to the JSON `result`, or fills the cell of that name.
    pub(super) fn field(&mut self, key: &str, value: impl Serialize) {
        if self.is_json() {
            self.fields.field(key, value);
        } else {
            self.cell(key, value);
        }
    }

    /// Adds `relations` to the JSON `result`, which is printed from now on, with this `status`.
    pub(super) fn relations(
        &mut self,
        status: Status,
        problem: &Problem,
        relations: impl Iterator<Item = (Var, Var, Relation)>,
    ) {
        if self.is_json() {
            self.add_head(status.name());
            Relations::new(problem).add("relations", relations, &mut self.fields, self.sink);
        }
    }

    pub(super) fn model(&mut self, tree: &Tree<'_>) {
        self.field("model", tree);
        if self.wants_details() {
            self.text(tree);
        }
    }

    pub(super) fn effort(&mut self, engine: Engine, stats: Stats) {
        if self.is_json() {
            self.fields.effort(engine, stats);
        }
    }

    /// Adds the count and the effort to the JSON `result`.
    pub(super) fn outcome(&mut self, outcome: &Outcome) -> Answer {
        if self.is_json() {
            self.fields.outcome(outcome);
        }
        // A spreadsheet would add up a bare number, whatever stands in the cell beside it.
        self.cell("count", format_args!("{outcome}"));
        self.cell("minimal", outcome.minimal);
        if self.batch.ranking.is_some() {
            self.field("optimal", !outcome.is_out_of_budget());
        }
        Answer::new(outcome.status(), outcome.stop)
    }

    pub(super) fn warn(&mut self, warnings: impl IntoIterator<Item = Warning>) {
        for warning in warnings {
            self.tell("warning", &warning);
            self.warnings.push(warning);
        }
    }

    /// Gives those of `warnings` that have not been given yet.
    pub(super) fn warn_once(&mut self, mut warnings: Vec<Warning>) {
        warnings.retain(|warning| !self.warnings.contains(warning));
        self.warn(warnings);
    }

    /// Enters an MRS in the summary of its corpus, with the code of its reason if it has one.
    pub(super) fn add_to_summary(&self, status: Status, reason: Option<&'static str>) {
        lock(&self.batch.tally).summary.add(status, reason, &self.warnings);
    }

    /// Writes a message about the problem to standard error.
    pub(super) fn tell(&self, kind: &str, message: impl Display) {
        self.sink.tell(format!("{}: {kind}: {}\n", self.origin(), Plain(message)));
    }

    /// `file:line`
    fn origin(&self) -> String {
        match self.task.item.as_ref().ok().and_then(|item| item.line) {
            Some(line) => format!("{}:{line}", self.task.file),
            None => self.task.file.to_string(),
        }
    }
}
