//! `features`

use std::path::PathBuf;

use serde::Serialize;

use super::refuse;
use crate::cli::batch::Batch;
use crate::cli::report::{Answer, Report};
use crate::features::Script;
use crate::format::{Content, Format};

pub(super) fn run(batch: &Batch<'_>, paths: &[PathBuf]) {
    batch.answer_tasks(batch.inputs(paths, Format::Features), |item, report| match &item.content {
        Content::Features(script) => Ok(answer(script, report)),
        other => Err(refuse("features", other)),
    });
}

#[derive(Serialize)]
struct Clash {
    line: usize,
    text: String,
}

pub(super) fn answer(script: &Script, report: &mut Report<'_>) -> Answer {
    let verdict = report.solver().features(script);
    report.title();
    if report.wants_details() {
        for asked in &verdict.asks {
            report.line(format_args!("line {}: {}: {}", asked.line, asked.answer, asked.guard));
            asked
                .missing
                .iter()
                .for_each(|missing| report.line(format_args!("  still missing: {missing}")));
        }
    }
    report
        .field("answers", verdict.asks.iter().map(|asked| asked.answer.name()).collect::<Vec<_>>());
    match &verdict.conflict {
        Some((line, conflict)) => {
            report.line(format_args!("{} from line {line}: {conflict}", verdict.status));
            report.field("conflict", [Clash { line: *line, text: conflict.to_string() }]);
        }
        None => report.line(verdict.status),
    }
    if report.wants_details() && verdict.conflict.is_none() && verdict.stop.is_none() {
        verdict.store.to_string().lines().for_each(|line| report.line(format_args!("  {line}")));
    }
    Answer::new(verdict.status, verdict.stop)
}
