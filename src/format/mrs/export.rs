//! What \[incr tsdb()\] exports of a treebank. Each item has a heading, and so has each of its results:
//!
//! ```text
//! [7] (1 of 1) {1} `The tide turns.'
//! [7:0] (active)
//! ```
//!
//! Under a result stand the views that were asked for: tokens, derivation, tree, MRS, EDS and more.
//! The first that is an MRS or a DMRS in a syntax that we read is taken, and the others passed over.

use super::step::{Context, Found, Step};
use super::stream::stream;
use super::{mrx, prolog, simple};
use crate::format::descriptor::{Descriptor, Read, Sign};
use crate::format::scan::Scanner;
use crate::format::source::{Fault, is_space};

pub(in crate::format) const FORMAT: Descriptor = Descriptor {
    sign: Sign::LineStart(|line, _| heading(line).is_some()),
    ..Descriptor::new(&["export"], &[], Read::Mrss(|source| stream(source, step, next_start)))
};

const NO_MRS: &str = "the result above has no MRS that can be read; export it with `mrs`";

enum Heading<'a> {
    Item { id: &'a str, sentence: Option<&'a str> },
    Result { id: &'a str },
}

fn heading(line: &str) -> Option<Heading<'_>> {
    let inner = line.strip_prefix('[')?;
    let rest = inner.trim_start_matches(|c: char| c.is_ascii_digit() || c == ':');
    let numbers = &inner[..inner.len() - rest.len()];
    let rest = rest.strip_prefix(']')?.trim_start_matches(is_space).strip_prefix('(')?;
    match numbers.split_once(':') {
        Some((id, _)) => rest
            .strip_prefix("in")
            .unwrap_or(rest)
            .starts_with("active)")
            .then_some(Heading::Result { id }),
        None if numbers.is_empty() || rest.split(is_space).nth(1) != Some("of") => None,
        None => Some(Heading::Item { id: numbers, sentence: sentence(rest) }),
    }
}

/// The text between `` ` `` and `'`, which a comment in square brackets may follow.
fn sentence(rest: &str) -> Option<&str> {
    let quoted = rest.lines().next()?.split_once('`')?.1.trim_end_matches(is_space);
    quoted.strip_suffix('\'').or_else(|| Some(quoted.rsplit_once("' [")?.0))
}

fn step(text: &str, context: &mut Context) -> Result<Step, Fault> {
    let line = &text[..Scanner::new(text).line_end(context.is_whole)?];
    let is_awaited = context.awaits_mrs.is_some();
    match heading(line) {
        Some(_) if is_awaited => {
            return Ok(Step::Record(0, vec![Found::new(0, Err(Fault::syntax(0, NO_MRS)))]));
        }
        Some(Heading::Item { id, sentence }) => {
            context.end_item();
            context.note_line(true);
            (context.id, context.lacks_result) = (Some(id.into()), true);
            context.sentence = sentence.map(|text| text.replace(char::is_whitespace, " "));
        }
        Some(Heading::Result { id }) => {
            if context.id.as_deref() != Some(id) {
                context.end_item();
                (context.id, context.sentence) = (Some(id.into()), None);
            }
            (context.awaits_mrs, context.lacks_result) = (Some(NO_MRS), false);
        }
        None if simple::starts(line) || is_awaited && opens_mrs(line) => {
            return simple::step(text, context);
        }
        None if is_awaited && prolog::starts(line) => return prolog::step(text, context),
        None if is_awaited && mrx::starts(line) => return mrx::step(text, context),
        None if line.starts_with(';') => {}
        None => context.note_line(false),
    }
    Ok(Step::Gap(line.len()))
}

/// Whether `line` may be the first of an MRS whose top is on the next: `[`, and perhaps a link and
/// the sentence.
fn opens_mrs(line: &str) -> bool {
    let mut scanner = Scanner::new(line);
    let has_bracket = scanner.eat(b'[');
    scanner.link();
    has_bracket && matches!(scanner.peek(), None | Some(b'"'))
}

fn next_start(text: &str) -> Option<usize> {
    let mut lines = memchr::memchr_iter(b'\n', text.as_bytes()).map(|end| end + 1);
    lines.find(|&start| {
        let line = text[start..].trim_start_matches([' ', '\x0c']);
        heading(line).is_some() || line.starts_with('[') && simple::starts(line)
    })
}
