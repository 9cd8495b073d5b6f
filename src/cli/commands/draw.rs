//! `draw`: the problems of a batch go into one file, which is written at the end.

use std::path::Path;
use std::sync::Mutex;

use clap::ValueEnum;

use crate::ask::{Drawing, View};
use crate::cli::args::{Draw, Medium, Options};
use crate::cli::batch::Batch;
use crate::cli::output::{Destination, lock};
use crate::cli::ranking::Ranking;
use crate::draw::{Page, Picture};
use crate::error::{Error, Unsupported};
use crate::format::Item;

/// Returns the exit status.
pub(super) fn run(options: &Options, arguments: &Draw) -> Result<u8, Error> {
    let misuse = |message: &str| Err(Error::cannot(Unsupported::Argument, message));
    let output = options.output.as_deref().filter(|&path| path != Path::new("-"));
    let by_name = || Medium::from_str(output?.extension()?.to_str()?, true).ok();
    let Some(medium) = arguments.to.or_else(by_name) else {
        return misuse("the output must end in .svg, .dot or .html, unless --to names one");
    };
    if arguments.model && medium == Medium::Html {
        return misuse("--model makes a picture, not a page; use .svg or .dot");
    } else if options.proof && (medium == Medium::Html || arguments.search || arguments.model) {
        return misuse(
            "--proof makes a picture of its own; use .svg or .dot, without --search and --model",
        );
    } else if options.json && output.is_none() {
        return misuse("with --json, the drawing needs a file; name one with -o");
    }
    let mut file = Destination::open(output)?;
    let mut batch = Batch::new(options, Destination::open(None)?, 1)?;
    batch.ranking = Ranking::of(&arguments.pick)?;
    let all = Mutex::new((Picture::default(), Page::default()));
    batch.answer(&arguments.files.paths, |inquiry, report| {
        report.warn(inquiry.flaws());
        let pick = report.pick(&arguments.pick);
        let view = match (arguments.search, arguments.model) {
            (true, _) => View::Search(&options.engine),
            (_, true) => View::Model,
            _ => View::Forms(pick),
        };
        let (drawing, outcome) = inquiry.draw(view, medium == Medium::Html)?;
        report.warn(pick.warning(&outcome));
        let (answer, title) = (report.outcome(&outcome), title(inquiry.item(), report.number));
        match drawing {
            Drawing::Picture(picture) => lock(&all).0.append(picture.titled(&title))?,
            Drawing::Page(page) => lock(&all).1.append(page.titled(&title))?,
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
