//! `solve`

mod clock;
mod forms;
mod price;
mod printer;
mod readings;
mod stream;

use std::hint::black_box;

use forms::FormPrinter;
use num_bigint::BigUint;
use printer::Printer;
use readings::ReadingPrinter;

use super::{refuse, scope};
use crate::cli::args::{Solve, Target};
use crate::cli::batch::Batch;
use crate::cli::report::{Answer, Plain, Report};
use crate::error::Error;
use crate::format::{Content, Item};
use crate::{Description, Outcome, Status};

pub(super) fn run(batch: &Batch<'_>, arguments: &Solve) {
    let all =
        || batch.answer(&arguments.files.paths, |item, report| answer(item, arguments, report));
    match arguments.to {
        Some(Target::Format(format)) if !batch.options.quiet => batch.within_document(format, all),
        Some(Target::Notation(notation)) => {
            batch.queue.start_list(notation.separator());
            all();
        }
        _ => all(),
    }
}

fn answer(item: &Item, arguments: &Solve, report: &mut Report<'_>) -> Result<Answer, Error> {
    // With `--to` the output is for programs, which want nothing but the forms.
    let is_framed = arguments.to.is_none() || report.batch.options.quiet;
    if is_framed {
        report.title();
    }
    let outcome = match &item.content {
        Content::Problem(problem) => {
            let printer = FormPrinter::new(problem, report.batch.options.explicit);
            solve(problem, printer, arguments, is_framed, report)?
        }
        Content::Mrs(mrs) => {
            let report = scope::warned(mrs, report);
            let outcome = solve(mrs, ReadingPrinter::default(), arguments, is_framed, report)?;
            match scope::conclude(mrs, outcome.status(), report) {
                Some(reason) if is_framed => report.line(format_args!("# {}", Plain(reason))),
                Some(reason) => report.tell("no reading", reason),
                None => {}
            }
            outcome
        }
        other => return Err(refuse("solve", other)),
    };
    Ok(report.outcome(&outcome))
}

fn solve<D: Description, P: Printer<D>>(
    description: &D,
    mut printer: P,
    arguments: &Solve,
    is_framed: bool,
    report: &mut Report<'_>,
) -> Result<Outcome, Error> {
    let outcome = if !report.batch.options.quiet {
        stream::print(description, &mut printer, arguments, report)?
    } else if arguments.pick.is_all() {
        report.solver().visit(description, |form| _ = black_box(&form))?
    } else {
        report.forms(&arguments.pick, &report.solver(), description)?.finish()
    };
    report.warn_of_rank(&arguments.pick, &outcome);
    if is_framed && !report.is_json() {
        let remark = printer.remark().unwrap_or_default();
        report.line(format_args!(
            "# {}{remark}",
            summary(&outcome, P::NOUN, arguments.pick.best.is_some())
        ));
    }
    Ok(outcome)
}

fn summary(outcome: &Outcome, noun: &str, is_ranked: bool) -> String {
    let (count, plural) =
        (&outcome.count, if outcome.count == BigUint::from(1u8) { "" } else { "s" });
    match outcome.status() {
        Status::Unsatisfiable => format!("unsatisfiable: no {noun}"),
        Status::Unknown => format!("unknown: stopped before any {noun}"),
        _ if is_ranked && outcome.is_out_of_budget() => {
            format!("{count} {noun}{plural}, the best that the search found")
        }
        _ if is_ranked && !outcome.is_complete() => format!("the {count} cheapest {noun}{plural}"),
        _ if !outcome.is_complete() => format!("at least {count} {noun}{plural}"),
        _ if outcome.minimal == Some(false) => {
            format!("{count} {noun}{plural}, of which some may still be redundant")
        }
        _ => format!("{count} {noun}{plural}"),
    }
}
