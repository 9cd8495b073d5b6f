//! `solve`

mod clock;
mod forms;
mod price;
mod printer;
mod readings;
mod stream;

use forms::FormPrinter;
use num_bigint::BigUint;
use readings::ReadingPrinter;

pub(super) use self::price::columns;
use super::scope;
use crate::ask::{Either, Inquiry, Unanswered};
use crate::cli::args::{Solve, Target};
use crate::cli::batch::Batch;
use crate::cli::report::{Answer, Plain, Report};
use crate::{Outcome, Status};

pub(super) fn run(batch: &Batch<'_>, arguments: &Solve) {
    let all = || {
        batch.answer(&arguments.files.paths, |inquiry, report| answer(inquiry, arguments, report))
    };
    match arguments.to.filter(|_| batch.table.is_none()) {
        Some(Target::Format(format)) if !batch.options.quiet => batch.within_document(format, all),
        Some(Target::Notation(notation)) => {
            batch.queue.start_list(notation.separator());
            all();
        }
        _ => all(),
    }
}

fn answer(
    inquiry: &Inquiry<'_>,
    arguments: &Solve,
    report: &mut Report<'_>,
) -> Result<Answer, Unanswered> {
    // With `--to` the output is for programs, which want nothing but the forms.
    let is_framed = arguments.to.is_none() || report.batch.options.quiet;
    if is_framed {
        report.title();
    }
    report.warn(inquiry.flaws());
    let (pick, options) = (report.pick(&arguments.pick), report.batch.options);
    let (outcome, remark) = match inquiry.description()? {
        _ if options.quiet => (inquiry.visit(pick)?, String::new()),
        Either::Problem(problem) => {
            let printer = FormPrinter::new(problem, options.explicit);
            stream::print(problem, pick, printer, arguments, report)?
        }
        Either::Mrs(mrs) => stream::print(mrs, pick, ReadingPrinter::default(), arguments, report)?,
    };
    report.warn(pick.warning(&outcome));
    if is_framed && !report.is_json() {
        let noun = if inquiry.mrs().is_some() { "reading" } else { "solved form" };
        let summary = summary(&outcome, noun, arguments.pick.best.is_some());
        report.line(format_args!("# {summary}{remark}"));
    }
    match scope::conclude(inquiry, outcome.status(), report) {
        Some(reason) if is_framed => report.line(format_args!("# {}", Plain(reason))),
        Some(reason) => report.tell("no reading", reason),
        None => {}
    }
    Ok(report.outcome(&outcome))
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
