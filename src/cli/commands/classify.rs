//! `classify`

use std::collections::BTreeMap;

use crate::ask::{Inquiry, Unanswered};
use crate::cli::report::{Answer, Plain, Report};

pub(super) fn answer(inquiry: &Inquiry<'_>, report: &mut Report<'_>) -> Result<Answer, Unanswered> {
    report.warn(inquiry.flaws());
    let classification = inquiry.classify();
    if !matches!(classification, Err(Unanswered::Refused(_))) {
        report.title();
    }
    let classification = classification?;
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
