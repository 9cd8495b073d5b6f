//! What solved forms and readings have in common when they are shown.

use crate::cli::output::Sink;
use crate::cli::report::{Object, Report};
use crate::error::Error;
use crate::format::{Item, Notation};
use crate::{Description, Solver, Stop};

/// Shows the forms of one description.
pub(super) trait Printer<D: Description> {
    /// Appends the line for people. Returns whether it is to be printed.
    fn for_people(
        &mut self,
        form: &D::Form<'_>,
        solver: &Solver,
        out: &mut String,
    ) -> Result<bool, Stop>;

    fn in_notation(
        &mut self,
        form: &D::Form<'_>,
        notation: Notation,
        report: &mut Report<'_>,
        out: &mut String,
    ) -> Result<(), Error>;

    /// The form as a description of its own, unless the solver is stopped first.
    fn as_item(form: &D::Form<'_>, solver: &Solver) -> Result<Item, Stop>;

    /// Adds what follows the `term` on a JSON line.
    fn add_fields(&mut self, form: &D::Form<'_>, line: &mut Object, sink: &Sink<'_>);

    /// What the summary for people says after the number of forms.
    fn remark(&self) -> String {
        String::new()
    }
}
