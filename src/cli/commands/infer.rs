//! `infer`: which MRSs make the argument, and its one result.

use std::borrow::Cow;

use crate::ask::{Argument, Inference, InferenceStatus, Inquiry, Pick, Unanswered};
use crate::cli::args::Infer;
use crate::cli::batch::Batch;
use crate::cli::inputs::Task;
use crate::cli::output::{Sink, lock};
use crate::cli::report::{Answer, Plain, Report};
use crate::cli::selection::Selection;
use crate::cli::status::Exit;
use crate::error::{Error, Unsupported};
use crate::format::{Content, Format, Item};
use crate::mrs::Reading;
use crate::{Solver, Status, Stop};

pub(super) fn run(batch: &Batch<'_>, arguments: &Infer) {
    let solver =
        batch.options.limits.timeout.into_iter().fold(batch.solver.clone(), Solver::timeout);
    let (solver, items) = (solver.started(), sentences(batch, arguments));
    // The result is about the whole argument, so it has the conclusion's id but no file's line.
    let task = match &items {
        Err(task) => (**task).clone(),
        Ok(items) => {
            let warnings = items.iter().flat_map(|item| item.warnings.clone()).collect();
            let item = Item { line: None, warnings, ..items[items.len() - 1].clone() };
            Task { id: item.id.clone(), ..whole(Ok(item)) }
        }
    };
    let sink = Sink::new(&batch.queue);
    let mut report = Report::new(batch, &sink, &task, 1, 1);
    let items = task.item.as_ref().map(|_| items.unwrap_or_default()).map_err(Error::clone);
    let answer = items
        .map_err(Unanswered::from)
        .and_then(|items| answer(&solver, &items, arguments, &mut report));
    let answer = match answer {
        Ok(answer) => Ok(answer),
        Err(Unanswered::Stopped(stop)) => Ok(Answer::new(Status::Unknown, Some(stop))),
        Err(Unanswered::Refused(error)) => Err(error),
    };
    let is_unknown = answer.as_ref().is_ok_and(|own| own.status == InferenceStatus::Unknown.name());
    report.finish(answer);
    if is_unknown {
        lock(&batch.tally).exit = Exit::Limit;
    }
}

fn whole(item: Result<Item, Error>) -> Task {
    Task { item, id: None, failed_sentence: None, file: "domset".into(), is_last: true }
}

/// The premises and then the conclusion, or the first input that keeps them from being known.
fn sentences(batch: &Batch<'_>, arguments: &Infer) -> Result<Vec<Item>, Box<Task>> {
    let refuse =
        |message: String| Box::new(whole(Err(Error::cannot(Unsupported::Argument, message))));
    let (ids, mut chosen) = (&batch.options.ids, Vec::new());
    let mut selection = Selection::new(ids);
    let tasks = batch
        .inputs(&arguments.files.paths, Format::Dom)
        .take_while(|_| !batch.cancel.is_cancelled());
    for (task, number) in tasks.zip(1..).filter(|(task, number)| selection.takes(task, *number)) {
        let Ok(item) = task.item else { return Err(Box::new(task)) };
        if !matches!(item.content, Content::Mrs(_)) {
            return Err(refuse(format!(
                "`infer` takes MRSs, but {} holds {}",
                task.file,
                item.content.kind()
            )));
        }
        chosen.push((task.id.unwrap_or_else(|| number.to_string()), item));
    }
    let only = |id: &String| {
        let mut found = chosen.iter().filter(|own| own.0 == *id);
        match (found.next(), found.next()) {
            (Some((_, item)), None) => Ok(item.clone()),
            (None, _) => Err(refuse(format!("no problem has the id `{}`", Plain(id)))),
            _ => Err(refuse(format!("several problems have the id `{}`", Plain(id)))),
        }
    };
    match ids.is_empty() {
        false => ids.iter().map(only).collect(),
        true if chosen.is_empty() => Err(refuse("`infer` needs at least a conclusion".into())),
        true => Ok(chosen.into_iter().map(|own| own.1).collect()),
    }
}

fn answer(
    solver: &Solver,
    items: &[Item],
    arguments: &Infer,
    report: &mut Report<'_>,
) -> Result<Answer, Unanswered> {
    let inquiries =
        Vec::from_iter(items.iter().map(|own| Inquiry::new("infer", Cow::Borrowed(own), solver)));
    let mut sentences = Vec::from_iter(inquiries.iter().filter_map(Inquiry::mrs).cloned());
    let conclusion = sentences.pop().expect("there is a sentence");
    let mut argument =
        Argument::new(sentences, conclusion).explain(arguments.explain || report.wants_details());
    argument = arguments.prover.iter().fold(argument, Argument::prover);
    if let Some(rules) =
        solver.settings.reduce.clone().filter(|_| report.batch.options.rules.is_some())
    {
        argument = argument.rules(rules);
    }
    if let Some(ranking) = &report.batch.ranking
        && let Pick::Best(costs, Some(size)) = ranking.pick()
    {
        argument = argument.best(size, costs.clone());
        inquiries.iter().for_each(|own| ranking.note(own));
    }
    if let Some(notation) = arguments.to {
        let (text, warnings) = solver.write_argument(&argument, notation)?;
        report.warn(warnings);
        report.text(&text);
        report.field("text", text);
        return Ok(Answer::done("converted"));
    }
    let inference = solver.infer(&argument)?;
    report.warn(inference.warnings.clone());
    show(&inference, report);
    let (status, is_unknown) = (inference.status, inference.status == InferenceStatus::Unknown);
    if is_unknown && inference.stop.is_none() {
        let is_cut = inference.warnings.iter().any(|own| own.code == "too-many-readings");
        let why = if is_cut { "a sentence has too many readings" } else { "the prover gave up" };
        report.tell("stopped", why);
        report.field("stopped", why);
    }
    let stop = inference.stop.or(is_unknown.then_some(Stop::Limit));
    Ok(Answer { status: status.name(), is_no: status != InferenceStatus::Entailed, stop })
}

fn show(inference: &Inference, report: &mut Report<'_>) {
    report.line(inference.status);
    report.field("prover", &inference.prover);
    let mut evidence = Vec::new();
    if let Some(reading) = &inference.reading {
        report.field("reading", reading.formula());
        evidence.extend(["# This reading of the conclusion follows:".into(), reading.formula()]);
    }
    if let Some(readings) = &inference.premise_readings {
        let formulas = Vec::from_iter(readings.iter().map(Reading::formula));
        report.field("premise_readings", &formulas);
        evidence.push(match formulas.is_empty() {
            true => {
                "# Nor does it follow on any consistent choice of the premises' readings.".into()
            }
            false => "# It does follow on these readings of the premises:".into(),
        });
        evidence.extend(formulas);
    }
    if report.wants_details() {
        evidence.iter().for_each(|line| report.line(Plain(line)));
    }
}
