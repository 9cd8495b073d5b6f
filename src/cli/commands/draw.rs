//! `draw`: the problems of a batch go into one file, which is written at the end.

use std::path::Path;
use std::sync::Mutex;

use clap::ValueEnum;

use super::{refuse, scope};
use crate::Outcome;
use crate::cli::args::{Draw, Medium, Options, Pick};
use crate::cli::batch::Batch;
use crate::cli::output::{Destination, lock};
use crate::cli::ranking::Ranking;
use crate::cli::report::{Answer, Report};
use crate::draw::{Drawable, Page, Picture};
use crate::error::{Error, Unsupported};
use crate::format::{Content, Item};

enum Drawing {
    Picture(Picture),
    Page(Page),
}

/// Returns the exit status.
pub(super) fn run(options: &Options, arguments: &Draw) -> Result<u8, Error> {
    let output = options.output.as_deref().filter(|&path| path != Path::new("-"));
    let by_name = || Medium::from_str(output?.extension()?.to_str()?, true).ok();
    let medium = arguments.to.or_else(by_name).ok_or_else(|| {
        Error::cannot(
            Unsupported::Argument,
            "the output must end in .svg, .dot or .html, unless --to names one",
        )
    })?;
    if arguments.model && medium == Medium::Html {
        return Err(Error::cannot(
            Unsupported::Argument,
            "--model makes a picture, not a page; use .svg or .dot",
        ));
    } else if options.json && output.is_none() {
        return Err(Error::cannot(
            Unsupported::Argument,
            "with --json, the drawing needs a file; name one with -o",
        ));
    }
    let mut file = Destination::open(output)?;
    let mut batch = Batch::new(options, Destination::open(None)?, 1)?;
    batch.ranking = Ranking::of(&arguments.pick, options.limit)?;
    let all = Mutex::new((Picture::default(), Page::default()));
    batch.answer(&arguments.files.paths, |item, report| {
        let (drawing, answer) = draw(item, arguments, medium, report)?;
        let title = title(item, report.number);
        match drawing {
            Drawing::Picture(picture) => lock(&all).0.append(picture.titled(&title))?,
            Drawing::Page(page) => {
                let page = item.sentence.as_deref().into_iter().fold(page, Page::with_sentence);
                lock(&all).1.append(page.titled(&title))?;
            }
        }
        Ok(answer)
    });
    let (picture, page) = &*lock(&all);
    file.write(
        match medium {
            Medium::Svg => picture.svg(),
            Medium::Dot => picture.dot(),
            Medium::Html => page.html(),
        }
        .as_bytes(),
    );
    batch.finish(Some(file))
}

fn title(item: &Item, number: usize) -> String {
    match (&item.id, &item.sentence) {
        (Some(id), Some(sentence)) => format!("{id}: {sentence}"),
        (Some(title), None) | (None, Some(title)) => title.clone(),
        (None, None) if number > 1 => format!("problem {number}"),
        (None, None) => String::new(),
    }
}

fn draw(
    item: &Item,
    arguments: &Draw,
    medium: Medium,
    report: &mut Report<'_>,
) -> Result<(Drawing, Answer), Error> {
    let (solver, pick, is_page) = (report.solver(), &arguments.pick, medium == Medium::Html);
    let (drawing, outcome) = match &item.content {
        Content::Problem(problem) if arguments.search && is_page => {
            solver.search_page(problem).map(page)?
        }
        Content::Problem(problem) if arguments.search => {
            solver.search_picture(problem).map(picture)?
        }
        Content::Problem(problem) if arguments.model => match solver.satisfy(problem)? {
            (Some(form), outcome) => picture((Picture::model(problem, &form.model())?, outcome)),
            (None, _) => solver.picture(problem).map(picture)?,
        },
        Content::Problem(problem) => describe(problem, pick, is_page, report)?,
        other @ Content::Mrs(_) if arguments.search || arguments.model => {
            return Err(refuse(
                if arguments.search { "draw --search" } else { "draw --model" },
                other,
            ));
        }
        Content::Mrs(mrs) => describe(mrs, pick, is_page, scope::warned(mrs, report))?,
        other => return Err(refuse("draw", other)),
    };
    Ok((drawing, report.outcome(&outcome)))
}

/// The graph of `description`, its forms, or both.
fn describe<D: Drawable>(
    description: &D,
    pick: &Pick,
    is_page: bool,
    report: &mut Report<'_>,
) -> Result<(Drawing, Outcome), Error> {
    let solver = report.solver();
    let drawn = match (pick.is_all(), is_page) {
        (true, true) => solver.page(description).map(page)?,
        (true, false) => solver.picture(description).map(picture)?,
        (false, true) => solver
            .page_of_forms(description, report.forms(pick, &solver, description)?)
            .map(page)?,
        (false, false) => {
            solver.picture_of_forms(report.forms(pick, &solver, description)?).map(picture)?
        }
    };
    report.warn_of_rank(pick, &drawn.1);
    Ok(drawn)
}

fn picture((picture, outcome): (Picture, Outcome)) -> (Drawing, Outcome) {
    (Drawing::Picture(picture), outcome)
}

fn page((page, outcome): (Page, Outcome)) -> (Drawing, Outcome) {
    (Drawing::Page(page), outcome)
}
