//! `classify`

use std::collections::BTreeMap;

use super::{refuse, scope};
use crate::Status;
use crate::cli::report::{Answer, Plain, Report};
use crate::error::Error;
use crate::format::{Content, Item};

pub(super) fn answer(item: &Item, report: &mut Report<'_>) -> Result<Answer, Error> {
    let classification = match &item.content {
        Content::Problem(problem) => report.solver().classify(problem),
        Content::Mrs(mrs) => scope::warned(mrs, report).solver().classify(mrs),
        other => return Err(refuse("classify", other)),
    };
    report.title();
    let classification = match classification {
        Ok(classification) => classification,
        Err(stop) => return Ok(Answer::new(Status::Unknown, Some(stop))),
    };
    let mut reasons = BTreeMap::new();
    for class in classification.classes() {
        let (name, is_in_it) = (class.to_string(), classification.is(class));
        report.field(class.name(), is_in_it);
        reasons.extend(classification.why_not(class).map(|why| (class.name(), why)));
        match classification.why_not(class).filter(|_| report.wants_details()) {
            Some(why) => report.line(format_args!("{name:24} no: {}", Plain(why))),
            None => report.line(format_args!("{name:24} {}", if is_in_it { "yes" } else { "no" })),
        }
    }
    report.field("reasons", reasons);
    Ok(Answer::done("classified"))
}
