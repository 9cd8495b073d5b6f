//! The tokens that Oz and Prolog share: atoms, brackets and comments.

use std::borrow::Cow;

use super::atom::unquote;
use crate::constraint::is_name_char;
use crate::format::source::{Fault, Quoted, is_space};

/// Reads tokens off whole lines. It always stands at a token or at the end.
pub(super) struct Scanner<'a> {
    text: &'a str,
    offset: usize,
    previous_end: usize,
    line: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str, line: usize) -> Self {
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

    /// Where the last token that was passed ends.
    pub(super) fn previous_end(&self) -> usize {
        self.previous_end
    }

    pub(super) fn rest(&self) -> &'a str {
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
