//! `draw`: a picture or a page of each problem, and on a page a line for each that has none.

mod canvas;

use std::borrow::Cow;
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use clap::ValueEnum;

use self::canvas::Canvas;
use super::misuse;
use crate::ask::{Drawing, Inquiry, View};
use crate::cli::args::{Draw, Medium, Options, Pick};
use crate::cli::batch::Batch;
use crate::cli::inputs::Task;
use crate::cli::output::{Destination, lock};
use crate::cli::ranking::Ranking;
use crate::cli::report::{Answer, stop_with_flag, with_flags};
use crate::draw::{Folder, Page};
use crate::error::Error;
use crate::format::{Format, Skipped};

/// Returns the exit status.
pub(super) fn run(options: &Options, arguments: &Draw) -> Result<u8, Error> {
    let output = options.output.as_deref().filter(|&path| path != Path::new("-"));
    let by_name = || Medium::from_str(output?.extension()?.to_str()?, true).ok();
    let is_folder = output.is_some_and(canvas::is_folder);
    let Some(medium) = arguments.to.or(is_folder.then_some(Medium::Html)).or_else(by_name) else {
        return misuse(
            "the output must end in .svg, .dot or .html, unless --to names one, or in / for a folder of pages",
        );
    };
    if is_folder && medium != Medium::Html {
        return misuse("a folder takes pages; a picture needs a file");
    } else if arguments.model && medium == Medium::Html {
        return misuse("--model makes a picture, not a page; use .svg or .dot");
    } else if options.proof && (medium == Medium::Html || arguments.search || arguments.model) {
        return misuse(
            "--proof makes a picture of its own; use .svg or .dot, without --search and --model",
        );
    } else if options.json && output.is_none() {
        return misuse("with --json, the drawing needs a file; name one with -o");
    }
    let mut batch = Batch::new(options, Destination::open(None)?, 1)?;
    batch.ranking = Ranking::of(&arguments.pick, options.limits.on_input())?;
    let Pick { nth, sample, best, .. } = &arguments.pick;
    let draws_first = !arguments.search && nth.is_none() && sample.or(*best).is_none();
    if is_folder && draws_first && options.limit.is_none() {
        batch.solver = batch.solver.limit(Folder::FORMS);
    }
    let canvas = Mutex::new(Canvas::open(output, medium)?);
    // The number of the last problem that has been drawn. They come one at a time.
    let drawn = AtomicUsize::new(0);
    // Whether the position of each problem on the page is its number, as far as it has come.
    let is_in_step = AtomicBool::new(options.ids.is_empty() && options.choices.is_none());
    let (mut tasks, skipped) =
        (batch.inputs(&arguments.files.paths, Format::Dom), Skipped::default());
    let lists_all = medium == Medium::Html && is_in_step.load(Ordering::Relaxed);
    tasks.skipped = lists_all.then(|| skipped.clone());
    let add_skipped = || {
        let page = Page::skipped(&skipped);
        is_in_step.fetch_and(page.is_empty(), Ordering::Relaxed);
        lock(&canvas).add(Drawing::Page(page))
    };
    let add = |drawing, task: &Task, number| {
        add_skipped()?;
        let drawing = named(drawing, options, task, number, is_in_step.load(Ordering::Relaxed));
        lock(&canvas).add(drawing)?;
        drawn.store(number, Ordering::Relaxed);
        Ok::<_, Error>(())
    };
    batch.answer_and_watch(
        &mut tasks.map(|task| (task.clone(), task)),
        &|inquiry, task, report| {
            report.warn(inquiry.flaws());
            let pick = report.pick(&arguments.pick);
            let view = match (arguments.search, arguments.model) {
                (true, _) => View::Search(&options.engine),
                (_, true) => View::Model,
                _ => View::Forms(pick),
            };
            let answer = inquiry.draw(view, medium == Medium::Html);
            batch.ranking.iter().for_each(|ranking| ranking.note(inquiry));
            let (drawing, outcome) = answer?;
            report.warn(pick.warning(&outcome));
            let answer = report.outcome(&outcome);
            add(drawing, task, report.number)?;
            Ok(answer)
        },
        &|task, number, answer| {
            if medium == Medium::Html && drawn.load(Ordering::Relaxed) != number {
                // It has no drawing and no file, so there is always room for it.
                let _ = add(Drawing::Page(refused(&batch, task, answer)), task, number);
            }
        },
    );
    add_skipped()?;
    canvas.into_inner().unwrap_or_else(PoisonError::into_inner).finish(batch)
}

/// What the list says of a problem that was not drawn.
fn refused(batch: &Batch<'_>, task: &Task, answer: &Result<Answer, Error>) -> Page {
    let page = Page::refused(&match answer {
        Ok(answer) => answer.stop.map(stop_with_flag).unwrap_or_default(),
        Err(error) => match error.place() {
            Some(place) => format!("{}:{}: {}", task.file, place.line, with_flags(error)),
            None => with_flags(error),
        },
    });
    match &task.item {
        Ok(item) => Inquiry::new("draw", Cow::Borrowed(item), &batch.solver).describing(page),
        Err(_) => page.with_sentence(task.failed_sentence.as_deref().unwrap_or_default()),
    }
}

/// `drawing` under its title, and with what the flags need to name the same readings again.
fn named(
    drawing: Drawing,
    options: &Options,
    task: &Task,
    number: usize,
    is_in_step: bool,
) -> Drawing {
    let title = match (&task.id, task.item.as_ref().ok().and_then(|item| item.sentence.as_ref())) {
        (Some(id), Some(sentence)) => format!("{id}: {sentence}"),
        (Some(title), None) | (None, Some(title)) => title.clone(),
        (None, None) if number > 1 => format!("problem {number}"),
        (None, None) => String::new(),
    };
    let page = match drawing {
        Drawing::Picture(picture) => return Drawing::Picture(picture.titled(&title)),
        Drawing::Page(page) => page.titled(&title),
    };
    let id = task.id.clone().or_else(|| (!is_in_step).then(|| number.to_string()));
    let page = id.iter().fold(page, |page, id| page.with_id(id));
    Drawing::Page(
        options.rules.iter().fold(page, |page, own| page.with_rules(&own.to_string_lossy())),
    )
}
