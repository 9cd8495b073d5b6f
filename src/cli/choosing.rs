//! `--choices`: which problems of the input are answered, and under which conditions.

use std::path::Path;

use super::inputs::Task;
use super::report::Plain;
use crate::format::{Choices, Limits};
use crate::{Conditions, Error};

pub(super) struct Choosing {
    choices: Choices,
    file: String,
    has_taken_any: bool,
}

impl Choosing {
    pub(super) fn open(path: &Path, limits: Limits) -> Result<Self, Error> {
        Ok(Self {
            choices: Choices::open_within(path, limits)?,
            file: path.display().to_string(),
            has_taken_any: false,
        })
    }

    /// The conditions for the task with this `number`, if it is wanted.
    pub(super) fn takes(&mut self, task: &Task, number: usize) -> Option<Conditions> {
        let conditions = match &task.item {
            Ok(item) => self.choices.of(item, number).cloned(),
            Err(_) => self.choices.may_concern(task.id.as_deref()).then(Conditions::new),
        };
        self.has_taken_any |= conditions.is_some();
        conditions
    }

    /// A line for each choice that had no effect, among those for `ids` if there are any.
    pub(super) fn warnings(&self, ids: &[String]) -> impl Iterator<Item = String> {
        let unused = self.choices.unused(ids).into_iter();
        unused.map(|(line, warning)| format!("{}:{line}: warning: {}\n", self.file, Plain(warning)))
    }

    /// The error of a run in which nothing was chosen.
    pub(super) fn error(&self) -> Option<String> {
        let message =
            || format!("{}: error: it has a choice for none of the problems\n", self.file);
        (!self.has_taken_any).then(message)
    }
}
