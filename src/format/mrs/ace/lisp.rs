//! The Lisp in which ACE answers \[incr tsdb()\], a line for each sentence:
//! `(:results . (((:result-id . 0) (:surface . "It rained.") (:mrs ."[ LTOP: h0 … ]"))))`.
//!
//! Only the strings matter, each with the key before it, so the brackets are not matched.

use crate::format::mrs::simple;
use crate::format::mrs::step::{Context, Found, Step};
use crate::format::scan::Scanner;
use crate::format::source::Fault;

/// The results on the line with which `text` starts.
pub(super) fn record(text: &str, context: &mut Context) -> Result<Step, Fault> {
    let (mut scanner, mut key) = (Scanner::new(text), "");
    let (mut found, mut input) = (Vec::<Found>::new(), None);
    // The sentence that the generator gives the current result, and where that result's MRS is.
    let (mut surface, mut current) = (None, 0);
    loop {
        let Some(skipped) = memchr::memchr3(b'(', b'"', b'\n', scanner.rest().as_bytes()) else {
            scanner.at = scanner.line_end(context.is_whole)?;
            break;
        };
        scanner.at += skipped;
        let start = scanner.at;
        match scanner.byte() {
            Some(b'(') => {
                scanner.at += 1;
                let after = scanner.rest().strip_prefix(':').unwrap_or("");
                key = &after
                    [..after.find(|c: char| !c.is_ascii_alphabetic() && c != '-').unwrap_or(0)];
                if key == "result-id" {
                    (surface, current) = (None, found.len());
                    context.if_empty = Some(super::NO_MRS);
                }
            }
            Some(b'"') => match (string(&mut scanner, context.is_whole)?, key) {
                (None, _) => {
                    let fault = Fault::syntax(scanner.at, "the line breaks off: expected `\"`");
                    found.push(Found::new(start, Err(fault)));
                }
                (Some(raw), "mrs") if !raw.trim().is_empty() => {
                    let mrs = simple::read_only(&unescape(raw), &mut context.builder);
                    let sentence = surface.clone();
                    found.push(Found { sentence, ..Found::new(0, mrs).placed_at(start) });
                }
                (Some(raw), "surface") => {
                    surface = Some(unescape(raw));
                    if let Some(own) = found.get_mut(current) {
                        own.sentence.clone_from(&surface);
                    }
                }
                (Some(raw), "i-input") => input = Some(unescape(raw)),
                _ => {}
            },
            _ => break,
        }
    }
    found.iter_mut().for_each(|own| own.sentence = own.sentence.take().or_else(|| input.clone()));
    if let (Some(skipped), Some(input), []) = (&context.skipped, input, &found[..]) {
        skipped.add((None, input));
    }
    Ok(Step::Record(scanner.at, found))
}

/// Passes the string that starts here, and returns what stands between its quotes. It may span
/// lines; it has broken off, and is `None`, if an empty line or another answer follows.
fn string<'a>(scanner: &mut Scanner<'a>, is_whole: bool) -> Result<Option<&'a str>, Fault> {
    let (text, start) = (scanner.text, scanner.at + 1);
    let mut at = start;
    while let Some(skipped) =
        text.as_bytes().get(at..).and_then(|rest| memchr::memchr3(b'"', b'\\', b'\n', rest))
    {
        at += skipped;
        match text.as_bytes()[at..] {
            [b'"', ..] => {
                scanner.at = at + 1;
                return Ok(Some(&text[start..at]));
            }
            [b'\n', b'\n', ..] | [b'\n', b'(', b':', ..] => {
                scanner.at = at;
                return Ok(None);
            }
            [b'\\', b'"' | b'\\', ..] => at += 2,
            _ => at += 1,
        }
    }
    scanner.at = text.len();
    scanner.line_end(is_whole).map(|_| None)
}

/// In Lisp a backslash makes the next character plain.
fn unescape(mut raw: &str) -> String {
    let mut value = String::with_capacity(raw.len());
    while let Some((plain, rest)) = raw.split_once('\\') {
        let mut chars = rest.chars();
        value.push_str(plain);
        value.extend(chars.next());
        raw = chars.as_str();
    }
    value + raw
}
