//! The scanner on which every parser that we write by hand is built.
//!
//! A [`Scanner`] is a place in a text, and copying it is how a parser looks ahead. A syntax in
//! which only the parser knows where a word ends, as in an MRS, uses it directly. Any other has a
//! [`Lexicon`], by which [`Tokens`] keeps a scanner one token ahead.

mod tokens;

pub(crate) use self::tokens::{Lexicon, Token, Tokens};
use super::source::{Fault, is_space};

/// The kinds of word, as bits. They differ in the signs that end them: `:` ends a name, for
/// instance, but may stand in a predicate or in the value of a property.
pub(crate) const NAME: u8 = 1;
pub(crate) const VALUE: u8 = 2;
pub(crate) const PREDICATE: u8 = 4;

/// For each byte, the kinds of word that it may end. Beyond ASCII only a space does.
static ENDS: [u8; 256] = {
    let mut ends = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        ends[byte] = match byte as u8 {
            b' ' | b'\t'..=b'\r' | 0x80.. => NAME | VALUE | PREDICATE,
            b'[' | b']' => NAME | VALUE,
            b'<' => NAME | PREDICATE,
            b'>' | b':' | b'"' | b'\'' | b',' | b'(' | b')' | b'%' => NAME,
            _ => 0,
        };
        byte += 1;
    }
    ends
};

#[derive(Clone, Copy)]
pub(crate) struct Scanner<'a> {
    pub text: &'a str,
    pub at: usize,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// A copy at another offset.
    pub(crate) fn to(self, at: usize) -> Self {
        Self { at, ..self }
    }

    pub(crate) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    #[inline(always)]
    pub(crate) fn byte(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    /// Passes white space, and returns the byte after it.
    #[inline(always)]
    pub(crate) fn peek(&mut self) -> Option<u8> {
        // As a rule there is one blank or none.
        self.at += usize::from(self.byte() == Some(b' '));
        if let Some(byte @ b'!'..=b'~') = self.byte() {
            return Some(byte);
        }
        self.at = space_end(self.text, self.at);
        self.byte()
    }

    /// Passes white space, and then `byte` if it is there.
    #[inline(always)]
    pub(crate) fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    #[inline]
    pub(crate) fn expect(&mut self, byte: u8, expected: &str) -> Result<(), Fault> {
        if self.eat(byte) { Ok(()) } else { Err(self.expected(expected)) }
    }

    /// The word that starts just here, which may be empty.
    #[inline(always)]
    pub(crate) fn word(&mut self, kind: u8) -> &'a str {
        let start = self.at;
        while self.byte().is_some_and(|byte| ENDS[usize::from(byte)] & kind == 0) {
            self.at += 1;
        }
        if self.byte().is_some_and(|byte| !byte.is_ascii()) {
            self.at = word_end(self.text, self.at, kind);
        }
        &self.text[start..self.at]
    }

    /// The text from here to the first character that `ends` it, or to the end.
    pub(crate) fn until(&mut self, ends: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(ends).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// The next run of characters that are neither white space nor among `ends`.
    pub(crate) fn run(&mut self, ends: &str) -> &'a str {
        self.peek();
        self.until(|c| is_space(c) || ends.contains(c))
    }

    /// The next name, which may be empty.
    #[inline(always)]
    pub(crate) fn name(&mut self) -> &'a str {
        self.peek();
        self.word(NAME)
    }

    /// A copy that stands before the word just read.
    pub(crate) fn before(self, word: &str) -> Self {
        self.to(self.at - word.len())
    }

    /// The offset at which this line ends. Unless the text is `whole`, it must hold the line end.
    pub(crate) fn line_end(&self, whole: bool) -> Result<usize, Fault> {
        match memchr::memchr(b'\n', self.rest().as_bytes()) {
            Some(length) => Ok(self.at + length),
            None if whole => Ok(self.text.len()),
            None => Err(self.to(self.text.len()).expected("the end of the line")),
        }
    }

    /// The fault of finding, next, something other than `what`.
    #[cold]
    pub(crate) fn expected(mut self, what: &str) -> Fault {
        self.peek();
        let Some(first) = self.rest().chars().next() else {
            return Fault::syntax(self.at, format!("expected {what}"));
        };
        let word = { self }.word(NAME);
        let found = &self.rest()[..word.len().max(first.len_utf8())];
        Fault::expected(self.at, what, found)
    }
}

/// The offset at which the white space at `at` ends.
#[inline(never)]
fn space_end(text: &str, at: usize) -> usize {
    text.len() - text[at..].trim_ascii_start().trim_start_matches(is_space).len()
}

/// The offset at which the word of this `kind` that goes on at `at` ends.
#[inline(never)]
fn word_end(text: &str, at: usize, kind: u8) -> usize {
    let ends = |c: char| if c.is_ascii() { ENDS[c as usize] & kind != 0 } else { is_space(c) };
    text[at..].find(ends).map_or(text.len(), |length| at + length)
}
