//! The tokens that Oz and Prolog share: atoms, brackets and comments.

use std::borrow::Cow;

use crate::constraint::{Problem, is_name_char};
use crate::error::Error;
use crate::format::builder::Builder;
use crate::format::section::Section;
use crate::format::source::{Fault, Quoted, Source, is_space};

/// Reads tokens off whole lines. It always stands at a token or at the end.
pub(super) struct Scanner<'a> {
    text: &'a str,
    offset: usize,
    previous_end: usize,
    line: usize,
}

/// The next problem of `source`, read by `parse`. After an error, reading goes on at the first
/// line for which `starts_problem(last character before the line, line)` holds.
pub(super) fn read_problem(
    source: &mut Source<'_>,
    parse: impl Fn(&mut Scanner<'_>, &mut Builder) -> Result<(), Fault>,
    starts_problem: impl Fn(char, &str) -> bool,
) -> Option<(Section, Problem)> {
    let any_left = skip_comments(source);
    let (line, limits) = (source.line(), *source.limits());
    let read = match any_left {
        Ok(false) => return None,
        Ok(true) => source.parse(|text| {
            let (mut scanner, mut builder) = (Scanner::new(text, line), Builder::new(limits));
            builder.problem.set_no_overlap();
            parse(&mut scanner, &mut builder)?;
            Ok((builder.problem, scanner.previous_end))
        }),
        Err(error) => Err(error),
    };
    let (result, problem) = match read {
        Ok((problem, length)) => {
            source.advance(length);
            (Ok(()), problem)
        }
        Err(error) => (resume(source, starts_problem).and(Err(error)), Problem::new()),
    };
    Some((Section { name: None, line, result }, problem))
}

/// Passes what may stand between problems. Returns whether any text is left.
fn skip_comments(source: &mut Source<'_>) -> Result<bool, Error> {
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

fn resume(
    source: &mut Source<'_>,
    starts_problem: impl Fn(char, &str) -> bool,
) -> Result<(), Error> {
    source.pass_nest(|text| Some(text.find("\n[")? + 1))?;
    let mut last = None;
    while let Some(length) = source.skip_space().and_then(|_| source.fill_line())? {
        let line = source.rest()[..length].trim_end();
        if last.is_some_and(|last| starts_problem(last, line)) {
            break;
        }
        last = line.chars().next_back();
        source.pass_line(length);
    }
    Ok(())
}

impl<'a> Scanner<'a> {
    fn new(text: &'a str, line: usize) -> Self {
        let mut scanner = Self { text, offset: 0, previous_end: 0, line };
        scanner.pass(0);
        scanner
    }

    pub(super) fn offset(&self) -> usize {
        self.offset
    }

    pub(super) fn line(&self) -> usize {
        self.line
    }

    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// Passes a token of `length` bytes, and the blanks and comments after it.
    #[inline]
    fn pass(&mut self, length: usize) {
        self.offset += length;
        self.previous_end = self.offset;
        while let Some(&byte) = self.text.as_bytes().get(self.offset) {
            self.offset += match byte {
                b' ' => 1,
                b'!'..=b'~' if byte != b'%' && byte != b'/' => return,
                _ => match blank_length(self.rest()) {
                    0 => return,
                    length => {
                        self.line += self.rest()[..length].matches('\n').count();
                        length
                    }
                },
            };
        }
    }

    /// Passes the next token if it is `sign`.
    #[inline]
    pub(super) fn eat(&mut self, sign: u8) -> bool {
        let found = self.text.as_bytes().get(self.offset) == Some(&sign);
        if found {
            self.pass(1);
        }
        found
    }

    /// Passes `sign`, or complains that `what` was expected.
    pub(super) fn expect(&mut self, sign: u8, what: &str) -> Result<(), Fault> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(what)) }
    }

    /// Passes an atom or a variable, or complains that `what` was expected.
    pub(super) fn atom(&mut self, what: &str) -> Result<Cow<'a, str>, Fault> {
        let rest = self.rest();
        let (atom, length) = if rest.starts_with('\'') {
            let unclosed = "expected a closing `'` for this atom, found the end of the line";
            unquote(rest).ok_or_else(|| Fault::syntax(self.offset, unclosed))?
        } else {
            match bare_length(rest) {
                0 => return Err(self.expected(what)),
                length => (Cow::Borrowed(&rest[..length]), length),
            }
        };
        self.pass(length);
        Ok(atom)
    }

    /// The complaint that `what` should stand in place of the next token.
    #[cold]
    pub(super) fn expected(&self, what: &str) -> Fault {
        let rest = self.rest();
        let Some(first) = rest.chars().next() else {
            let message = format!("expected {what}, found the end of the input");
            return Fault { wants_more: true, ..Fault::syntax(self.previous_end, message) };
        };
        // The next problem is not to blame for one that was left open.
        if first == '[' && self.text[self.previous_end..self.offset].contains('\n') {
            let message = format!("expected {what}, found the end of the line");
            return Fault::syntax(self.previous_end, message);
        }
        let found = Quoted(&rest[..bare_length(rest).max(first.len_utf8())]);
        Fault::syntax(self.offset, format!("expected {what}, found {found}"))
    }
}

/// The length of the blank or comment at the start of `text`.
fn blank_length(text: &str) -> usize {
    if text.starts_with('%') {
        text.find('\n').unwrap_or(text.len())
    } else if let Some(comment) = text.strip_prefix("/*") {
        comment.find("*/").map_or(text.len(), |end| end + "/**/".len())
    } else {
        text.chars().next().filter(|&c| is_space(c)).map_or(0, char::len_utf8)
    }
}

fn bare_length(text: &str) -> usize {
    text.find(|c| !is_name_char(c) && !matches!(c, '&' | '+' | '-')).unwrap_or(text.len())
}

/// The atom in single quotes at the start of `text`, and the length of its spelling.
fn unquote(text: &str) -> Option<(Cow<'_, str>, usize)> {
    let (mut atom, mut rest) = (Cow::Borrowed(""), &text[1..]);
    loop {
        let (plain, special) =
            rest.split_at(memchr::memchr3(b'\'', b'\\', b'\n', rest.as_bytes())?);
        atom += plain;
        let (meaning, length) = match special.as_bytes() {
            [b'\n', ..] => return None,
            [b'\'' | b'\\', b'\'', ..] => ("'", 2),
            [b'\'', ..] => return Some((atom, text.len() - special.len() + 1)),
            [_, b'\\', ..] => ("\\", 2),
            [_, b'n', ..] => ("\n", 2),
            [_, b'r', ..] => ("\r", 2),
            [_, b't', ..] => ("\t", 2),
            _ => ("\\", 1),
        };
        atom += meaning;
        rest = &special[length..];
    }
}

/// Appends `name` as an atom of Oz and of Prolog.
pub(super) fn push_atom(name: &str, out: &mut String) {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    if name.starts_with(|c: char| c.is_ascii_lowercase()) && name.bytes().all(is_plain) {
        return out.push_str(name);
    }
    out.push('\'');
    let mut rest = name;
    while let Some(special) =
        rest.bytes().position(|b| matches!(b, b'\'' | b'\\' | b'\n' | b'\r' | b'\t'))
    {
        out.push_str(&rest[..special]);
        out.extend(char::from(rest.as_bytes()[special]).escape_default());
        rest = &rest[special + 1..];
    }
    out.push_str(rest);
    out.push('\'');
}
