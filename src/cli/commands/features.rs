//! `features`

use serde::Serialize;

use crate::cli::report::{Answer, Report};
use crate::features::Transcript;

#[derive(Serialize)]
struct Clash {
    line: usize,
    text: String,
}

pub(super) fn show(transcript: &Transcript, report: &mut Report<'_>) -> Answer {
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
