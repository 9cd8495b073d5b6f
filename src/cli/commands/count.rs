//! `count`

use super::{refuse, scope};
use crate::cli::report::{Answer, Plain, Report};
use crate::error::Error;
use crate::format::{Content, Item};

pub(super) fn answer(item: &Item, report: &mut Report<'_>) -> Result<Answer, Error> {
    let outcome = match &item.content {
        Content::Problem(problem) => report.solver().count(problem)?,
        Content::Mrs(mrs) => scope::warned(mrs, report).solver().count(mrs)?,
        other => return Err(refuse("count", other)),
    };
    let (bound, count) = (if outcome.is_complete() { "" } else { "at least " }, &outcome.count);
    match &item.id {
        Some(id) => report.line(format_args!("{bound}{count}\t{}", Plain(id))),
        None => report.line(format_args!("{bound}{count}")),
    }
    if outcome.minimal == Some(false) && outcome.is_complete() && report.wants_details() {
        report.tell("note", "some of the readings that are counted may still be equivalent");
    }
    let answer = report.outcome(&outcome);
    if let Content::Mrs(mrs) = &item.content
        && let Some(reason) = scope::conclude(mrs, outcome.status(), report)
        && report.wants_details()
    {
        report.tell("no reading", reason);
    }
    Ok(answer)
}
