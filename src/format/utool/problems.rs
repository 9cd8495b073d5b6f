//! A file of problems in Oz or Prolog: finding each, and the next one after an error.

use crate::constraint::Problem;
use crate::error::Error;
use crate::format::builder::Builder;
use crate::format::entry::Entry;
use crate::format::source::{Fault, Source};

/// Finds where a problem starts in a line. It is also given the last character of the line before,
/// unless the line is that on which a broken problem starts.
type NextStart = fn(Option<char>, &str) -> Option<usize>;

/// The next problem of `source`, read by `parse`. After an error, reading goes on at `next_start`.
pub(super) fn read_problem(
    source: &mut Source<'_>,
    parse: fn(&str, &mut Builder) -> Result<usize, Fault>,
    next_start: NextStart,
) -> Option<Entry<Problem>> {
    match skip_comments(source) {
        Ok(false) => None,
        Ok(true) => Some(Builder::whole_graph(source, parse, |source| resume(source, next_start))),
        Err(error) => Some(Entry::failed(error)),
    }
}

/// Passes what may stand between problems. Returns whether any text is left.
pub(super) fn skip_comments(source: &mut Source<'_>) -> Result<bool, Error> {
    while source.skip_space()? {
        if source.rest().starts_with('.') {
            source.advance(1);
        } else if !source.rest().starts_with(['%', '#']) {
            return Ok(true);
        } else if let Some(length) = source.fill_line()? {
            source.pass_line(length);
        }
    }
    Ok(false)
}

fn resume(source: &mut Source<'_>, next_start: NextStart) -> Result<(), Error> {
    source.pass_nest(|text| Some(text.find("\n[")? + 1))?;
    let mut last = None;
    while let Some(length) = source.next_line()? {
        let line = source.rest()[..length].trim_end();
        if let Some(start) = next_start(last, line) {
            source.advance(start);
            break;
        }
        last = line.chars().next_back();
        source.pass_line(length);
    }
    Ok(())
}
