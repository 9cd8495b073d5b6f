//! `solve`: forms are printed as they are found.

mod clock;
mod forms;

use std::hint::black_box;

use clock::Clock;
use forms::FormPrinter;
use num_bigint::BigUint;

use super::refuse;
use crate::cli::args::Solve;
use crate::cli::batch::Batch;
use crate::cli::report::{Object, Report};
use crate::error::{Error, Warning};
use crate::format::{Content, Notation};
use crate::{Description, Forms, Outcome, Solver, Status};

/// Shows the forms of one description.
trait Printer<D: Description> {
    /// What one form is called.
    const NOUN: &'static str;

    /// Appends the line for people. Returns whether it is to be printed.
    fn for_people(&mut self, form: &D::Form<'_>, solver: &Solver, out: &mut String) -> bool;

    fn in_notation(
        &self,
        form: &D::Form<'_>,
        notation: Notation,
        out: &mut String,
    ) -> Result<(), Error>;

    /// Adds what follows the `term` on a JSON line.
    fn add_fields(&mut self, form: &D::Form<'_>, line: &mut Object);

    /// What the summary for people says after the number of forms.
    fn remark(&self) -> Option<String> {
        None
    }
}

pub(super) fn run(batch: &Batch<'_>, arguments: &Solve) {
    batch.answer(&arguments.files.paths, |item, report| {
        let outcome = match &item.content {
            Content::Problem(problem) => solve(
                problem,
                FormPrinter::new(problem, batch.options.explicit),
                arguments,
                report,
            )?,
            other => return Err(refuse("solve", other)),
        };
        Ok(report.outcome(&outcome))
    });
}

fn solve<D: Description, P: Printer<D>>(
    description: &D,
    mut printer: P,
    arguments: &Solve,
    report: &mut Report<'_>,
) -> Result<Outcome, Error> {
    let is_quiet = report.batch.options.quiet;
    // A notation is for programs, which want nothing but the forms.
    let is_framed = arguments.to.is_none() || is_quiet;
    let start = |solver: &Solver| match (&arguments.nth, arguments.sample) {
        (Some(k), _) => solver.nth(description, k.clone()),
        (_, Some(size)) => solver.sample(description, size, arguments.seed),
        _ => solver.solve(description),
    };
    if is_framed {
        report.title();
    }
    let outcome = if !is_quiet {
        let clock = Clock::start(report.batch);
        let solver = report.batch.solver.clone().threads(report.threads).cancel(clock.cancel());
        print(start(&solver)?, &mut printer, arguments.to, (&solver, &clock), report)?
    } else if arguments.nth.is_some() || arguments.sample.is_some() {
        start(&report.solver())?.finish()
    } else {
        report.solver().visit(description, |form| _ = black_box(&form))?
    };
    if let Some(k) = arguments.nth.as_ref().filter(|&k| outcome.is_complete() && *k > outcome.count)
    {
        let message = format!("there is no {} number {k}, but only {}", P::NOUN, outcome.count);
        report.warn([Warning::new("no-such-form", message)]);
    }
    if is_framed && !report.is_json() {
        report.line(format_args!(
            "# {}{}",
            summary(&outcome, P::NOUN),
            printer.remark().unwrap_or_default()
        ));
    }
    Ok(outcome)
}

fn print<D: Description>(
    mut forms: Forms<D>,
    printer: &mut impl Printer<D>,
    notation: Option<Notation>,
    (solver, clock): (&Solver, &Clock),
    report: &Report<'_>,
) -> Result<Outcome, Error> {
    let (mut text, mut line) = (String::new(), Object::default());
    // In plugging-oz the forms of a problem are the members of one list.
    let is_list = notation == Some(Notation::PluggingOz) && !report.is_json();
    let (mut before, between, after) = if is_list { ("[", "\n ", "") } else { ("", "", "\n") };
    let mut is_late = false;
    while !is_late && let Some(form) = forms.next_borrowed() {
        text.clear();
        if report.is_json() {
            printer.in_notation(&form, Notation::Term, &mut text)?;
            line.field("type", "form").field("problem", report.number).field("term", &text);
            printer.add_fields(&form, &mut line);
            if let Some(notation) = notation {
                text.clear();
                printer.in_notation(&form, notation, &mut text)?;
                line.field("text", &text);
            }
            clock.pause(report.write(|out| line.end_line(out)));
        } else {
            text.push_str(before);
            let is_shown = match notation {
                Some(notation) => printer.in_notation(&form, notation, &mut text).map(|()| true)?,
                None => printer.for_people(&form, solver, &mut text),
            };
            text.push_str(after);
            if is_shown {
                clock.pause(report.write(|out| out.extend_from_slice(text.as_bytes())));
                before = between;
            }
        }
        report.batch.queue.progress.count_form();
        // Printing spends no budget, and one form may take long to print.
        is_late = clock.has_run_out();
    }
    if is_list {
        report.line(if before == between { "]" } else { "[]" });
    }
    Ok(clock.amend(forms.outcome(), is_late))
}

fn summary(outcome: &Outcome, noun: &str) -> String {
    let (count, plural) =
        (&outcome.count, if outcome.count == BigUint::from(1u8) { "" } else { "s" });
    match outcome.status() {
        Status::Unsatisfiable => format!("unsatisfiable: no {noun}"),
        Status::Unknown => format!("unknown: stopped before any {noun}"),
        _ if !outcome.is_complete() => format!("at least {count} {noun}{plural}"),
        _ if outcome.minimal == Some(false) => {
            format!("{count} {noun}{plural}, of which some may still be equivalent")
        }
        _ => format!("{count} {noun}{plural}"),
    }
}
