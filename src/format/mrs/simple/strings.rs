//! Predicates and strings, in which grammars put any character of their input, often unescaped.
//!
//! Since a quote or a `<` may be part of the word, its end is told by what follows: a link, or a role
//! with its value. In `CARG: "5" disk" ARG0: x3` the second quote is followed by `disk`, which is no
//! role, and the third by `ARG0: x3`; so the constant is `5" disk`. A string is first read with its
//! backslashes as escapes, and as raw text only if the MRS does not go on properly after that.

use std::borrow::Cow;

use crate::format::mrs::parts::{LOOKAHEAD, Text, is_variable};
use crate::format::mrs::words::{CARG, is_any, is_link_role};
use crate::format::scan::{PREDICATE, Scanner};
use crate::format::source::Fault;
use crate::mrs::Link;

/// Reads a name and its colon, if they stand next.
#[inline(always)]
pub(super) fn role<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    let mut ahead = *scanner;
    let name = ahead.name();
    (!name.is_empty() && ahead.eat(b':')).then(|| {
        *scanner = ahead;
        name
    })
}

/// Whether an argument stands next, or the end of a predication.
#[inline]
pub(super) fn argument_follows(mut ahead: Scanner) -> bool {
    if ahead.eat(b']') {
        return matches!(ahead.peek(), Some(b'[' | b'>' | b','));
    }
    role(&mut ahead).is_some_and(|role| {
        is_any(role, &["LBL", CARG])
            || ahead.peek() == Some(b'"')
            || is_variable(ahead.name())
            || is_link_role(role)
    })
}

/// Whether what stands next may follow a predicate and its link.
#[inline]
fn surface_or_argument_follows(mut ahead: Scanner) -> bool {
    ahead.rest().starts_with(" LBL:") || ahead.peek() == Some(b'"') || argument_follows(ahead)
}

/// Reads a predicate and its link.
pub(super) fn predicate<'a>(
    scanner: &mut Scanner<'a>,
) -> Result<(Cow<'a, str>, Option<Link>), Fault> {
    if scanner.peek() == Some(b'"') {
        let goes_on = |mut ahead: Scanner| {
            let end = ahead.at;
            ahead.link();
            ahead.peek();
            argument_follows(ahead) || ahead.at > end && surface_or_argument_follows(ahead)
        };
        return Ok((string(scanner, goes_on)?, scanner.link()));
    }
    let start = *scanner;
    if matches!(start.byte(), None | Some(b']')) || is_label_next(start) {
        return Err(start.expected("a predicate"));
    }
    let (end, link) = bare_predicate(scanner);
    let predicate = &start.text[start.at..end];
    // Lisp marks a symbol with a quote before it.
    let unquoted = predicate.strip_prefix('\'').map(|p| p.strip_suffix('\'').unwrap_or(p));
    match unquoted.unwrap_or(predicate) {
        "" => Err(start.expected("a predicate")),
        predicate => Ok((predicate.into(), link)),
    }
}

#[inline]
fn is_label_next(mut ahead: Scanner) -> bool {
    matches!(ahead.byte(), Some(b'L' | b'l'))
        && role(&mut ahead).is_some_and(|r| is_any(r, &["LBL"]))
}

/// Passes a predicate without quotes and its link. Returns where the former ends, and the latter.
fn bare_predicate(scanner: &mut Scanner) -> (usize, Option<Link>) {
    let start = scanner.at;
    // Where the predicate ends unless a link shows that the words after a blank belong to it.
    let mut at_blank = None;
    loop {
        scanner.word(PREDICATE);
        let (end, mut ahead) = (scanner.at, *scanner);
        let link = ahead.link();
        let is_apart = ahead.at > end;
        if link.is_some() && surface_or_argument_follows(ahead) {
            *scanner = ahead;
            return (end, link);
        }
        if scanner.byte() == Some(b'<') {
            // A link that is followed by a blank and a mistake is still the link.
            if is_apart && matches!(ahead.byte(), None | Some(b' ' | b'\n')) {
                *scanner = ahead;
                return (end, link);
            }
            scanner.at += 1;
            continue;
        }
        scanner.peek();
        let gap = &scanner.text[end..scanner.at];
        if gap == " " && scanner.text[start..].starts_with('_') {
            at_blank.get_or_insert(end);
        } else if gap.is_empty() || gap.bytes().any(|byte| byte.is_ascii()) {
            return stop(scanner, at_blank.unwrap_or(end));
        }
        let is_over = matches!(scanner.byte(), Some(b'[' | b']')) || end - start > LOOKAHEAD / 2;
        if is_over || surface_or_argument_follows(*scanner) {
            return stop(scanner, at_blank.unwrap_or(end));
        }
    }
}

fn stop(scanner: &mut Scanner, end: usize) -> (usize, Option<Link>) {
    scanner.at = end;
    (end, None)
}

/// Reads the string that starts here, escaped or not, after which the text `goes_on`.
pub(super) fn string<'a>(scanner: &mut Scanner<'a>, goes_on: impl Fn(Scanner) -> bool) -> Text<'a> {
    scanner.string(escaped_string, "LBL:", goes_on)
}

/// Reads the string that starts here, in which a backslash makes the next character plain.
pub(in crate::format::mrs) fn escaped_string<'a>(scanner: &mut Scanner<'a>) -> Text<'a> {
    let (text, mut start) = (scanner.text, scanner.at + 1);
    let (mut value, mut from) = (String::new(), start);
    loop {
        let rest = text.as_bytes().get(from..).unwrap_or_default();
        let at = memchr::memchr3(b'"', b'\\', b'\n', rest).map_or(text.len(), |i| from + i);
        match text.as_bytes().get(at) {
            Some(b'"') => {
                scanner.at = at + 1;
                let last = &text[start..at];
                return Ok(if value.is_empty() { last.into() } else { (value + last).into() });
            }
            Some(b'\\') => {
                value.push_str(&text[start..at]);
                (start, from) = (at + 1, at + 2);
            }
            _ => return Err(Fault::syntax(at, "expected `\"`, which ends the string")),
        }
    }
}
