//! How the readings of an MRS are shown.

use super::printer::Printer;
use crate::cli::output::Sink;
use crate::cli::report::{Object, Report};
use crate::error::Error;
use crate::format::{Item, Notation};
use crate::logic::Series;
use crate::mrs::{Mrs, Reading};
use crate::{Solver, Stop};

#[derive(Default)]
pub(super) struct ReadingPrinter {
    formulas: Series,
}

impl Printer<Mrs> for ReadingPrinter {
    fn for_people(
        &mut self,
        reading: &Reading<'_>,
        _: &Solver,
        out: &mut String,
    ) -> Result<bool, Stop> {
        reading.write_formula(out);
        Ok(true)
    }

    fn in_notation(
        &mut self,
        reading: &Reading<'_>,
        notation: Notation,
        report: &mut Report<'_>,
        out: &mut String,
    ) -> Result<(), Error> {
        match notation.logic() {
            Some(syntax) => {
                let rules = report.batch.solver.settings.reduce.clone().unwrap_or_default();
                report.warn(self.formulas.write(reading, &rules, syntax, report.number, out));
            }
            None => notation.write_reading(reading, out),
        }
        Ok(())
    }

    fn as_item(reading: &Reading<'_>, _: &Solver) -> Result<Item, Stop> {
        Ok(reading.scoped().into())
    }

    fn add_fields(&mut self, reading: &Reading<'_>, line: &mut Object, _: &Sink<'_>) {
        line.reading(reading);
    }
}
