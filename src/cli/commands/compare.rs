//! `compare`

use std::fmt::Display;

use serde::Serialize;

use crate::ask::{Inquiry, Unanswered};
use crate::cli::report::{Answer, Effort, Report, with_flags};
use crate::{Agreement, Comparison, Contestant, Status, Stop};

pub(super) fn answer(inquiry: &Inquiry<'_>, report: &mut Report<'_>) -> Result<Answer, Unanswered> {
    report.warn(inquiry.flaws());
    let comparison = inquiry.compare()?;
    report.title();
    if report.wants_details() {
        print_table(&comparison.contestants, report);
    }
    report.line(summary(&comparison));
    let best = comparison
        .outcomes()
        .min_by_key(|outcome| (!outcome.is_complete(), outcome.status() == Status::Unknown));
    if let Some(best) = best {
        report.field("count", format_args!("{}", best.count));
    }
    report.field("agree", comparison.agrees());
    report.field("verdict", comparison.verdict().name());
    report.field("engines", comparison.contestants.iter().map(Run::of).collect::<Vec<_>>());
    let stop = comparison
        .outcomes()
        .filter_map(|outcome| outcome.stop)
        .min_by_key(|&stop| stop == Stop::Limit);
    let answer = Answer::new(best.map_or(Status::Unknown, |best| best.status()), stop);
    // The question here is whether they agree.
    Ok(Answer { is_no: !comparison.agrees(), ..answer })
}

fn summary(comparison: &Comparison) -> String {
    let whole = comparison.outcomes().filter(|outcome| outcome.is_complete());
    let counts_differ = whole.clone().zip(whole.skip(1)).any(|(a, b)| a.count != b.count);
    let finished = Vec::from_iter(comparison.finished().map(|run| run.name));
    let is_all = finished.len() == comparison.outcomes().count();
    let who = if is_all { "the engines" } else { "the engines that finished" };
    match (comparison.verdict(), &finished[..]) {
        (Agreement::Disagree, _) => "the engines disagree".into(),
        (_, []) => "inconclusive: no engine finished".into(),
        (_, [one]) if is_all => format!("inconclusive: only {one} takes this"),
        (_, [one]) => format!("inconclusive: only {one} finished"),
        _ if counts_differ => {
            format!("{who} agree on satisfiability; with --explicit their counts must too")
        }
        _ => format!("{who} agree"),
    }
}

fn print_table(contestants: &[Contestant], report: &Report<'_>) {
    let row = |name: &str, [forms, choices, failures, time]: [&dyn Display; 4]| {
        report.line(format_args!("{name:<20} {forms:>12} {choices:>12} {failures:>12} {time:>12}"));
    };
    row("engine", [&"forms", &"choices", &"failures", &"time"]);
    for Contestant { name, outcome, time, contracted, .. } in contestants {
        let name = &format!("{name}{}", if *contracted { " (contracted)" } else { "" });
        match outcome {
            Ok(outcome) => {
                let forms =
                    format!("{}{}", if outcome.is_complete() { "" } else { "≥" }, outcome.count);
                let time = format!("{:.3} ms", time.as_secs_f64() * 1e3);
                row(name, [&forms, &outcome.stats.choices, &outcome.stats.failures, &time]);
            }
            Err(error) => report.line(format_args!("{name:<20} {}", with_flags(error))),
        }
    }
}

/// One engine's run in JSON.
#[derive(Serialize)]
#[serde(untagged)]
enum Run<'a> {
    Ran {
        engine: &'a str,
        status: &'a str,
        count: String,
        complete: bool,
        stats: Effort,
        seconds: f64,
        contracted: bool,
    },
    Refused {
        engine: &'a str,
        status: &'a str,
        reason: String,
    },
}

impl<'a> Run<'a> {
    fn of(contestant: &'a Contestant) -> Self {
        let engine = contestant.name;
        match &contestant.outcome {
            Ok(outcome) => Self::Ran {
                engine,
                status: outcome.status().name(),
                count: outcome.count.to_string(),
                complete: outcome.is_complete(),
                stats: outcome.stats.into(),
                seconds: contestant.time.as_secs_f64(),
                contracted: contestant.contracted,
            },
            Err(error) => Self::Refused { engine, status: "skipped", reason: with_flags(error) },
        }
    }
}
