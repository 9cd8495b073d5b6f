//! What the command adds to the library's JSON Lines.

use serde::Serialize;

use super::message::with_flags;
use crate::cli::inputs::Task;
use crate::cli::output::Sink;
use crate::error::Error;
use crate::format::results::Pipe;

impl Pipe for Sink<'_> {
    fn pass(&self, bytes: &[u8]) {
        self.write(bytes);
    }
}

#[derive(Serialize)]
pub(super) struct Failure<'a> {
    message: String,
    file: &'a str,
    line: Option<usize>,
    column: Option<usize>,
}

impl<'a> Failure<'a> {
    /// An error without a place of its own stands at the start of its problem.
    pub(super) fn of(error: &'a Error, task: &'a Task) -> Self {
        let start = task.item.as_ref().ok().and_then(|item| item.line);
        let place = error.place();
        Self {
            message: with_flags(error),
            file: place.and_then(|place| place.file.as_deref()).unwrap_or(&task.file),
            line: place.map(|place| place.line).or(start),
            column: place.map(|place| place.column).or(start.map(|_| 1)),
        }
    }
}
