//! Reads the rules of `reduce` and `weakest`: in our syntax, which speaks of [`classes`] of
//! predicates, or in that of [`utool`], which has a line for each pair of symbols.

mod classes;
mod swap;
mod terms;
mod utool;

use std::path::Path;
use std::str::FromStr;
use std::sync::{Arc, LazyLock};

use crate::error::Error;
use crate::format::Limits;
use crate::format::source::Source;
use crate::reduce::rules::{DEFAULT_RULES, Rules};

impl Rules {
    /// Reads a file of rules. A mistake in it is reported with its place.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        read(Source::open(path.as_ref(), Limits::default())?)
    }
}

impl Default for Rules {
    fn default() -> Self {
        static DEFAULT: LazyLock<Rules> =
            LazyLock::new(|| DEFAULT_RULES.parse().expect("the default rules are well formed"));
        DEFAULT.clone()
    }
}

impl FromStr for Rules {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        read(Source::from_text(text, None, Limits::default()))
    }
}

fn read(mut source: Source<'_>) -> Result<Rules, Error> {
    let table = match starts_like_utool(&mut source)? {
        true => utool::read(source)?,
        false => classes::read(source)?,
    };
    Ok(Rules { table: Arc::new(table), uses_steps: false })
}

/// Passes the comments at the start, and tells the syntax by the first line after them.
fn starts_like_utool(source: &mut Source<'_>) -> Result<bool, Error> {
    while let Some(length) = source.next_line()? {
        let line = &source.rest()[..length];
        if !line.starts_with(['#', '%']) {
            // What follows one of these may be a predicate or a comment, which can hold anything.
            let ends = ["=", "~", " #", " %"].map(|sign| line.find(sign).unwrap_or(length));
            let head = &line[..ends.into_iter().fold(length, usize::min)];
            let names_annotation = head.contains("annotation") && head.contains(':');
            let opens = head.starts_with("//") || head.starts_with('[');
            return Ok(opens || names_annotation || head.contains('('));
        }
        source.pass_line(length);
    }
    Ok(false)
}
