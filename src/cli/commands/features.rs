//! `features`

use crate::ask::{Inquiry, Unanswered};
use crate::cli::report::{Answer, Report};
use crate::features::Transcript;
use crate::reasoning::Culprit;

pub(super) fn answer(inquiry: &Inquiry<'_>, report: &mut Report<'_>) -> Result<Answer, Unanswered> {
    Ok(show(&inquiry.features()?, report))
}

pub(super) fn show(transcript: &Transcript, report: &mut Report<'_>) -> Answer {
    report.title();
    if report.wants_details() {
        for asked in &transcript.asks {
            report.line(format_args!("line {}: {}: {}", asked.line, asked.answer, asked.guard));
            if let Some(missing) = &asked.missing {
                report.line(format_args!("  still missing: {missing}"));
            }
        }
    }
    report.field("answers", Vec::from_iter(transcript.asks.iter().map(|ask| ask.answer.name())));
    match &transcript.conflict {
        Some((line, conflict)) => {
            report.line(format_args!("{} from line {line}: {conflict}", transcript.status));
            report.field(
                "conflict",
                [Culprit { index: None, line: Some(*line), text: conflict.to_string() }],
            );
        }
        None => report.line(transcript.status),
    }
    if report.wants_details() && transcript.conflict.is_none() && transcript.stop.is_none() {
        transcript.store.to_string().lines().for_each(|line| report.line(format_args!("  {line}")));
    }
    Answer::new(transcript.status, transcript.stop)
}
