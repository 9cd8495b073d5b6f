//! `close`

use super::scope;
use crate::Status;
use crate::ask::{Inquiry, Unanswered};
use crate::cli::report::{Answer, Plain, Report};
use crate::reasoning::Listing;

pub(super) fn answer(
    inquiry: &Inquiry<'_>,
    is_approximate: bool,
    report: &mut Report<'_>,
) -> Result<Answer, Unanswered> {
    report.warn(inquiry.flaws());
    let (closure, is_exact) = inquiry.close(is_approximate)?;
    let listing = Listing::new(&closure, inquiry.solver.budget());
    let is_exact = || is_exact && listing.stop.get().is_none();
    report.title();
    if report.wants_details() && closure.status != Status::Unsatisfiable {
        if let Some(mrs) = inquiry.mrs() {
            for node in &mrs.scope().outline.nodes {
                report.line(format_args!("# {}", Plain(mrs.cite(node.label.index()))));
            }
        }
        report.text(&listing);
    }
    report.line(match (closure.status, is_exact()) {
        (Status::Unsatisfiable, _) => "# unsatisfiable",
        (Status::Satisfiable, true) => "# satisfiable; each relation holds in some solution",
        (Status::Satisfiable, false) => "# satisfiable; some relations may hold in no solution",
        _ => "# unknown: no clash was found, but there may be no solution",
    });
    if let Some(reason) = scope::conclude(inquiry, closure.status, report) {
        report.line(format_args!("# {}", Plain(reason)));
    }
    report.effort(closure.engine, closure.stats);
    // Whether a long list is whole is known only at its end.
    if !listing.is_long() {
        report.field("exact", is_exact());
    }
    report.relations(closure.status, closure.problem(), listing.relations());
    if listing.is_long() {
        report.field("exact", is_exact());
    }
    Ok(Answer::new(closure.status, closure.stop.or(listing.stop.get())))
}
