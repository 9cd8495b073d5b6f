//! `entails`: which problem of A goes with which of B, and the answer for each pair.

use std::path::PathBuf;
use std::sync::Arc;
use std::{iter, slice};

use super::{misuse, scope};
use crate::ask::{Decided, Entailed, Inquiry, Solution, Unanswered};
use crate::cli::batch::Batch;
use crate::cli::inputs::Task;
use crate::cli::report::{Answer, Plain, Report};
use crate::error::{Error, Unsupported};
use crate::format::{Content, Format};

/// Inputs are read this many literals ahead, so that short ones that do not pair up are refused
/// before any answer. Of long ones that is known only at their end, since they are never held whole.
const AHEAD: usize = 20_000;

pub(super) fn run(batch: &Batch<'_>, a: &PathBuf, b: &PathBuf) -> Result<(), Error> {
    if a == b && a.as_os_str() == "-" {
        return misuse("only one of A and B can be standard input");
    }
    let read = |path| batch.inputs(slice::from_ref(path), Format::Dom);
    let mut of_b = read(b);
    of_b.are_conclusions = true;
    let (mut rest_of_a, mut rest_of_b) = (read(a).fuse(), of_b.fuse());
    let (first_of_b, is_b_whole) = read_ahead(&mut rest_of_b);
    match &first_of_b[..] {
        [] => return misuse(&format!("{} holds no conclusion", b.display())),
        [_] => {
            let only = first_of_b.into_iter().map(Arc::new).next().expect("there is one");
            batch.answer_tasks(&mut rest_of_a.zip(iter::repeat(only)), &answer);
            return Ok(());
        }
        _ => {}
    }
    let (first_of_a, is_a_whole) = read_ahead(&mut rest_of_a);
    let is_uneven =
        first_of_a.len() != first_of_b.len() && (is_a_whole && is_b_whole || first_of_a.is_empty());
    let (mut in_a, mut in_b) = (0usize, 0usize);
    let mut conclusions =
        first_of_b.into_iter().chain(rest_of_b).inspect(|_| in_b += 1).map(Arc::new);
    if let [only] = &first_of_a[..] {
        let named =
            |b: Arc<Task>| (Task { id: b.id.clone(), is_last: b.is_last, ..only.clone() }, b);
        batch.answer_tasks(&mut conclusions.map(named), &answer);
        return Ok(());
    }
    let mut premises = first_of_a.into_iter().chain(rest_of_a).inspect(|_| in_a += 1);
    if !is_uneven {
        batch.answer_tasks(&mut premises.by_ref().zip(&mut conclusions), &answer);
    }
    let goes_on = || !batch.cancel.is_cancelled();
    premises.take_while(|_| goes_on()).for_each(drop);
    conclusions.take_while(|_| goes_on()).for_each(drop);
    if in_a == in_b || !goes_on() {
        return Ok(());
    }
    let rule = "they must hold as many, or one of them a single one";
    Err(Error::cannot(
        Unsupported::Content,
        format!("A holds {in_a} problems and B {in_b}; {rule}"),
    ))
}

/// The first problems of `input`, at least two if it has them, and whether those are all.
fn read_ahead(input: &mut impl Iterator<Item = Task>) -> (Vec<Task>, bool) {
    let (mut first, mut size) = (Vec::new(), 0);
    while first.len() < 2 || size < AHEAD {
        let Some(task) = input.next() else { return (first, true) };
        size += match task.item.as_ref().map(|item| &item.content) {
            Ok(Content::Problem(problem)) => 10 + problem.literals().len(),
            _ => AHEAD / 100,
        };
        first.push(task);
    }
    (first, false)
}

fn answer(a: &Inquiry<'_>, b: &Arc<Task>, report: &mut Report<'_>) -> Result<Answer, Unanswered> {
    let b = b.item.as_ref().map_err(Error::clone)?;
    report.warn(a.flaws());
    let Decided { verdict, engine, stats } = a.entails(b)?;
    let (status, stop) = verdict.status();
    report.title();
    report.effort(engine, stats);
    let Entailed::No { solution, violated } = verdict else {
        report.line(status);
        if let Entailed::Yes { proofs, stop } = verdict {
            report.proofs(&proofs, stop);
        }
        return Ok(Answer { status: status.name(), is_no: false, stop });
    };
    if report.wants_details() {
        let noun = if matches!(solution, Solution::Reading(_)) { "reading" } else { "tree" };
        report.line(format_args!("not entailed: `{}` fails in this {noun}", Plain(&violated.text)));
    } else {
        report.line("not entailed");
    }
    scope::show(&solution, report);
    report.field("violated", violated);
    Ok(Answer { status: status.name(), is_no: true, stop })
}
