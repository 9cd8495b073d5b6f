//! `count`

use super::refuse;
use crate::cli::report::{Answer, Plain, Report};
use crate::error::Error;
use crate::format::{Content, Item};

pub(super) fn answer(item: &Item, report: &mut Report<'_>) -> Result<Answer, Error> {
    let outcome = match &item.content {
        Content::Problem(problem) => report.solver().count(problem)?,
        other => return Err(refuse("count", other)),
    };
    let (bound, count) = (if outcome.is_complete() { "" } else { "at least " }, &outcome.count);
    match &item.id {
        Some(id) => report.line(format_args!("{bound}{count}\t{}", Plain(id))),
        None => report.line(format_args!("{bound}{count}")),
    }
    Ok(report.outcome(&outcome))
}
