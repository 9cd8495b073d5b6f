//! How a problem ends: its status, its last message and its JSON `result`.

use std::collections::BTreeSet;

use super::json::Failure;
use super::message::{stop_with_flag, with_flags};
use super::{Object, Report, describe};
use crate::cli::output::lock;
use crate::cli::status::Exit;
use crate::error::{Error, ErrorKind};
use crate::{Status, Stop};

/// How a command ended on a problem that it could take.
pub(in crate::cli) struct Answer {
    /// The `status` in JSON.
    pub status: &'static str,
    pub is_no: bool,
    pub stop: Option<Stop>,
}

impl Answer {
    pub(in crate::cli) fn new(status: Status, stop: Option<Stop>) -> Self {
        Self { status: status.name(), is_no: status == Status::Unsatisfiable, stop }
    }

    /// The answer of a command that asks no question.
    pub(in crate::cli) fn done(status: &'static str) -> Self {
        Self { status, is_no: false, stop: None }
    }
}

impl Report<'_> {
    pub(in crate::cli) fn finish(mut self, answer: Result<Answer, Error>) {
        let (status, exit) = match &answer {
            Ok(Answer { status, stop: Some(stop), .. }) if *stop != Stop::Limit => {
                let message = stop_with_flag(*stop);
                self.tell("stopped", &message);
                self.field("stopped", message);
                let limit =
                    stop.setting().map(|setting| format!("limit reached: {}", setting.name()));
                self.cell("reason", limit.unwrap_or_else(|| stop.to_string()));
                (*status, Exit::Limit)
            }
            Ok(answer) => (answer.status, if answer.is_no { Exit::No } else { Exit::Yes }),
            Err(error) => {
                let origin = self.task.item.is_ok().then(|| self.origin());
                self.sink
                    .tell(describe(&error.clone().in_file(&self.task.file), origin.as_deref()));
                self.field("error", Failure::of(error, self.task));
                self.cell("reason", with_flags(error));
                match error.kind() {
                    ErrorKind::Limit => ("unknown", Exit::Limit),
                    _ => ("error", Exit::Error),
                }
            }
        };
        let is_complete = answer.as_ref().is_ok_and(|answer| answer.stop.is_none());
        self.print_row(status, is_complete);
        if self.is_json() {
            self.add_head(status);
            self.fields.end_result(is_complete, &self.warnings);
            self.fields.end_line(self.sink);
        }
        self.batch.queue.progress.count_problem();
        let mut tally = lock(&self.batch.tally);
        tally.exit = tally.exit.max(exit);
        *(if answer.is_ok() { &mut tally.answered } else { &mut tally.failed }) += 1;
    }

    fn print_row(&mut self, status: &str, is_complete: bool) {
        let Some(mut row) = self.row.take() else { return };
        let codes = BTreeSet::from_iter(self.warnings.iter().map(|warning| warning.code));
        row.set("problem", self.number).set("id", &self.task.id).set("sentence", self.sentence());
        row.set("status", status).set("complete", is_complete).set("file", &*self.task.file);
        row.set("warnings", Vec::from_iter(codes).join(" "));
        self.variants.resize(self.variants.len().max(1), Vec::new());
        for cells in self.variants.drain(..) {
            cells.into_iter().for_each(|(column, text)| _ = row.set(column, text));
            self.sink.write(row.line().as_bytes());
        }
    }

    /// Puts the keys that every `result` starts with before the others.
    pub(super) fn add_head(&mut self, status: &str) {
        if std::mem::replace(&mut self.has_head, true) {
            return;
        }
        let mut result = Object::default();
        let (id, sentence) = (self.task.id.as_deref(), self.sentence());
        result.start_result(self.number, id, sentence, status).extend(&self.fields);
        self.fields = result;
    }
}
