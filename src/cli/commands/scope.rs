//! What several commands show: a solution, and why an MRS has none.

use crate::Status;
use crate::ask::{Inquiry, Solution};
use crate::cli::report::{Plain, Report, Tree};
use crate::format::results::Plugging;
use crate::mrs::Reason;

/// Finds the reason if an MRS turned out to have no reading, and [`record`]s both.
pub(super) fn conclude(
    of: &Inquiry<'_>,
    status: Status,
    report: &mut Report<'_>,
) -> Option<Reason> {
    let reason = of.reason(status);
    record(of, status, reason.as_ref(), report);
    reason
}

/// Enters an MRS in the summary, and its `reason` in the result.
pub(super) fn record(
    of: &Inquiry<'_>,
    status: Status,
    reason: Option<&Reason>,
    report: &mut Report<'_>,
) {
    if let Some(Reason { code, message, .. }) = reason {
        report.field("reason", message);
        report.field("reason_code", code);
    }
    if of.mrs().is_some() {
        report.add_to_summary(status, reason.map(|reason| reason.code));
    }
}

/// Shows the solution that is the evidence for an answer.
pub(super) fn show(solution: &Solution<'_>, report: &mut Report<'_>) {
    match solution {
        Solution::Model(problem, model) => report.model(&Tree::of_model(problem, model)),
        Solution::Reading(reading) if report.is_json() => {
            report.field("term", reading.formula());
            report.field("plugging", Plugging(reading));
            report.model(&Tree::of_reading(reading));
        }
        Solution::Reading(reading) if report.wants_details() => {
            report.line(format_args!("  {}", Plain(reading)));
        }
        Solution::Reading(_) => {}
    }
}
