//! `check`

use super::{features, scope};
use crate::ask::{Checked, Decided, Inquiry, Satisfiable, Unanswered};
use crate::cli::report::{Answer, Plain, Report};
use crate::mrs::Reason;
use crate::reasoning::Conflict;

pub(super) fn answer(inquiry: &Inquiry<'_>, report: &mut Report<'_>) -> Result<Answer, Unanswered> {
    // The flaws of an MRS stand below its title. Any other title waits for the answer.
    let is_mrs = inquiry.mrs().inspect(|_| report.title()).is_some();
    report.warn(inquiry.flaws());
    let Decided { verdict, engine, stats } = match inquiry.check()? {
        Checked::Trees(decided) => decided,
        Checked::Features(transcript) => return Ok(features::show(&transcript, report)),
    };
    if !is_mrs {
        report.title();
    }
    let (status, stop) = verdict.status();
    report.line(status);
    report.effort(engine, stats);
    if let Satisfiable::Yes(solution) = &verdict {
        scope::show(solution, report);
    }
    let Satisfiable::No { conflict, reason, proof, .. } = verdict else {
        scope::record(inquiry, status, None, report);
        return Ok(Answer::new(status, stop));
    };
    scope::record(inquiry, status, reason.as_ref(), report);
    if let Some(conflict) = &conflict {
        show_conflict(conflict, reason.as_ref().filter(|_| !is_mrs), report);
    } else if let Some(reason) = &reason {
        report.line(format_args!("  {}", Plain(reason)));
    }
    report.proofs(proof.as_slice(), stop);
    Ok(Answer::new(status, stop))
}

fn show_conflict(conflict: &Conflict, reason: Option<&Reason>, report: &mut Report<'_>) {
    let Conflict { literals, minimal, directives } = conflict;
    report.field("conflict", literals);
    if !directives.is_empty() {
        report.field("directives", directives);
    }
    let texts = literals.iter().map(|literal| &*literal.text);
    report.cell("reason", Vec::from_iter(texts.chain(reason.map(|own| &*own.message))).join("; "));
    if !report.wants_details() {
        return;
    }
    report.line(match (literals.len(), minimal) {
        (0, _) => "  the directives alone leave no tree:",
        (1, _) => "  this literal cannot hold:",
        (_, true) => "  these literals cannot hold together, though any fewer can:",
        (_, false) => "  these literals cannot hold together, and perhaps fewer cannot either:",
    });
    let line = |line: Option<usize>| line.map_or(String::new(), |line| format!("line {line}:"));
    let width = line(literals.iter().filter_map(|literal| literal.line).max()).len();
    for literal in literals {
        report.line(format_args!("  {:width$} {}", line(literal.line), Plain(&literal.text)));
    }
    for directive in directives {
        let meaning = match &*directive.text {
            "@no-overlap" => "labelled variables are",
            "@distinct" => "all variables are",
            _ => "these are",
        };
        report.line(format_args!("  given {}: {meaning} different nodes", Plain(&directive.text)));
    }
    if let Some(reason) = reason {
        report.line(format_args!("  {}", Plain(reason)));
    }
}
