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
    let transcript = report.solver().features(script);
    report.title();
    if report.wants_details() {
        for asked in &transcript.asks {
            report.line(format_args!("line {}: {}: {}", asked.line, asked.answer, asked.guard));
            asked
                .missing
                .iter()
                .for_each(|missing| report.line(format_args!("  still missing: {missing}")));
        }
    }
    report.field(
        "answers",
        transcript.asks.iter().map(|asked| asked.answer.name()).collect::<Vec<_>>(),
    );
    match &transcript.conflict {
        Some((line, conflict)) => {
            report.line(format_args!("{} from line {line}: {conflict}", transcript.status));
            report.field("conflict", [Clash { line: *line, text: conflict.to_string() }]);
        }
        None => report.line(transcript.status),
    }
    if report.wants_details() && transcript.conflict.is_none() && transcript.stop.is_none() {
        transcript.store.to_string().lines().for_each(|line| report.line(format_args!("  {line}")));
    }
    Answer::new(transcript.status, transcript.stop)
}
