//! `close`

use super::refuse;
use crate::cli::report::{Answer, Report};
use crate::error::Error;
use crate::format::{Content, Item};
use crate::{Solver, Status};

pub(super) fn answer(
    item: &Item,
    is_approximate: bool,
    report: &mut Report<'_>,
) -> Result<Answer, Error> {
    let Content::Problem(problem) = &item.content else {
        return Err(refuse("close", &item.content));
    };
    let close = if is_approximate { Solver::close_approximate } else { Solver::close };
    let closure = close(&report.solver(), problem)?;
    report.title();
    if report.wants_details() && closure.status != Status::Unsatisfiable {
        report.text(&closure);
    }
    report.line(match (closure.status, is_approximate || closure.stop.is_some()) {
        (Status::Unsatisfiable, _) => "# unsatisfiable",
        (Status::Satisfiable, false) => "# satisfiable; each relation holds in some solution",
        (Status::Satisfiable, true) => "# satisfiable; some relations may hold in no solution",
        _ => "# unknown: no clash was found, but there may be no solution",
    });
    report.effort(closure.engine, closure.stats);
    report.field("exact", !is_approximate && closure.stop.is_none());
    report.relations(closure.status, problem, closure.relations());
    Ok(Answer::new(closure.status, closure.stop))
}
