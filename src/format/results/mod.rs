//! Results as JSON Lines. The command builds its lines from the same parts as [`JsonLines`] does.

mod lines;
mod object;
mod relations;
mod tree;

use std::cell::RefCell;
use std::fmt;
use std::io::{self, Write};

#[cfg(feature = "cli")]
pub(crate) use self::lines::{Effort, Plugging};
pub(crate) use self::object::{Object, Pipe};
pub(crate) use self::relations::Relations;
#[cfg(feature = "cli")]
pub(crate) use self::tree::Tree;
use super::{Content, Item};
use crate::constraint::{Problem, SolvedForm};
use crate::error::Error;
use crate::mrs::Reading;
use crate::solver::Outcome;

/// Writes what `domset solve --json` prints: a line for each form or reading of a problem, and then
/// one for its result. It names variables, and is for other programs to read; to get the values back,
/// store them with serde.
///
/// ```
/// use domset::format::JsonLines;
///
/// let problem: domset::Problem = "x <+ y".parse()?;
/// let (mut json, mut forms) = (JsonLines::new(Vec::new()), problem.solved_forms());
/// while let Some(form) = forms.next_borrowed() {
///     json.form(&form)?;
/// }
/// json.result(&problem.into(), &forms.outcome())?;
/// let text = String::from_utf8(json.finish()?)?;
/// assert!(text.starts_with(r#"{"type":"form","problem":1,"term":"y","relations":[["x","y",["<+"]]]}"#));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct JsonLines<W> {
    output: Output<W>,
    /// The number of the problem, from 1.
    number: usize,
    line: Object,
    /// Those of the last form's problem.
    relations: Option<(Problem, Relations)>,
}

/// A writer, and how it has fared since that was last asked.
struct Output<W>(RefCell<(W, io::Result<()>)>);

impl<W: Write> Pipe for Output<W> {
    fn pass(&self, bytes: &[u8]) {
        if let (out, result @ Ok(())) = &mut *self.0.borrow_mut() {
            *result = out.write_all(bytes);
        }
    }
}

impl<W: Write> JsonLines<W> {
    /// Writes to `out`, a line or a long piece of one at a time.
    pub fn new(out: W) -> Self {
        let output = Output(RefCell::new((out, Ok(()))));
        Self { output, number: 1, line: Object::default(), relations: None }
    }

    /// Writes the line of a solved form.
    pub fn form(&mut self, form: &SolvedForm<'_>) -> Result<(), Error> {
        let problem = form.users_problem();
        self.relations.take_if(|(last, _)| last != problem);
        let (_, relations) =
            self.relations.get_or_insert_with(|| (problem.clone(), Relations::new(problem)));
        self.line.start_form(self.number, &form.term()).form(form, relations, &self.output);
        self.end_line()
    }

    /// Writes the line of a reading.
    pub fn reading(&mut self, reading: &Reading<'_>) -> Result<(), Error> {
        self.line.start_form(self.number, &reading.formula()).reading(reading);
        self.end_line()
    }

    /// Writes the line that ends the problem `item`, and goes on to the next number. Unlike the
    /// command, it does not look for the `reason` why an MRS has no reading.
    pub fn result(&mut self, item: &Item, outcome: &Outcome) -> Result<(), Error> {
        let (id, sentence, status) =
            (item.id.as_deref(), item.sentence.as_deref(), outcome.status());
        self.line.start_result(self.number, id, sentence, status.name()).outcome(outcome);
        if let Some(stop) = outcome.stop.filter(|_| outcome.is_out_of_budget()) {
            self.line.field("stopped", stop.to_string());
        }
        let flaws = if let Content::Mrs(mrs) = &item.content { mrs.warnings() } else { Vec::new() };
        self.line.end_result(outcome.is_complete(), &[&item.warnings[..], &flaws].concat());
        self.number += 1;
        self.end_line()
    }

    /// Flushes the writer, and hands it back.
    pub fn finish(self) -> Result<W, Error> {
        let (mut out, _) = self.output.0.into_inner();
        Ok(out.flush().map(|()| out)?)
    }

    fn end_line(&mut self) -> Result<(), Error> {
        self.line.end_line(&self.output);
        Ok(std::mem::replace(&mut self.output.0.get_mut().1, Ok(()))?)
    }
}

impl<W> fmt::Debug for JsonLines<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("JsonLines").field("problem", &self.number).finish_non_exhaustive()
    }
}
