//! A cursor over text, for the formats that we parse by hand. Copying it is how they look ahead.

use crate::format::source::{Fault, Quoted, is_space};
use crate::mrs::Link;

/// How many bytes a parser may look ahead. Text further than this past a fault cannot cure it.
pub(crate) const LOOKAHEAD: usize = 4 << 10;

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

    /// The next name, which may be empty.
    #[inline(always)]
    pub(crate) fn name(&mut self) -> &'a str {
        self.peek();
        self.word(NAME)
    }

    #[inline(always)]
    pub(crate) fn variable(&mut self) -> Result<&'a str, Fault> {
        let name = self.name();
        if is_variable(name) {
            return Ok(name);
        }
        Err(self.before(name).expected("a variable such as `x3` or `h1`"))
    }

    /// A copy that stands before the word just read.
    pub(crate) fn before(self, word: &str) -> Self {
        self.to(self.at - word.len())
    }

    /// The link that stands next, if one does.
    pub(crate) fn link(&mut self) -> Option<Link> {
        let mut ahead = *self;
        ahead.eat(b'<').then_some(())?;
        let link = if ahead.eat(b'@') {
            Link::Edge(ahead.number()?)
        } else {
            match ahead.number() {
                Some(from) if ahead.eat(b':') => Link::Characters(from, ahead.number()?),
                Some(from) if ahead.eat(b'#') => Link::Vertices(from, ahead.number()?),
                Some(first) => {
                    let others = std::iter::from_fn(|| ahead.number());
                    Link::Tokens(std::iter::once(first).chain(others).collect())
                }
                None => Link::Tokens(Box::default()),
            }
        };
        ahead.eat(b'>').then_some(())?;
        *self = ahead;
        Some(link)
    }

    #[inline(always)]
    fn number(&mut self) -> Option<i64> {
        let mut ahead = *self;
        let sign = if ahead.eat(b'-') { -1 } else { 1 };
        let (start, mut number) = (ahead.at, 0i64);
        while let Some(digit @ b'0'..=b'9') = ahead.byte() {
            number = number.checked_mul(10)?.checked_add(sign * i64::from(digit - b'0'))?;
            ahead.at += 1;
        }
        (ahead.at > start).then_some(())?;
        *self = ahead;
        Some(number)
    }

    /// Reads a string whose writer escaped nothing: it ends at the first `quote` on its line after
    /// which the text `goes_on` as it should. It never takes in `barrier`, which shows that a
    /// closing quote is missing rather than misplaced.
    #[cold]
    pub(crate) fn raw_string(
        &mut self,
        quote: u8,
        barrier: &str,
        goes_on: impl Fn(Self) -> bool,
    ) -> Option<&'a str> {
        let start = self.at + 1;
        let bytes = &self.text.as_bytes()[start..];
        for (length, &byte) in bytes.iter().enumerate().take(LOOKAHEAD / 2) {
            let ahead = bytes[length..].get(..barrier.len());
            if byte == b'\n' || ahead.is_some_and(|a| a.eq_ignore_ascii_case(barrier.as_bytes())) {
                break;
            }
            if byte == quote && goes_on(self.to(start + length + 1)) {
                self.at = start + length + 1;
                return Some(&self.text[start..start + length]);
            }
        }
        None
    }

    /// The offset at which this line ends. Unless the text is `whole`, it must hold the line end.
    pub(crate) fn line_end(&self, whole: bool) -> Result<usize, Fault> {
        match memchr::memchr(b'\n', self.rest().as_bytes()) {
            Some(length) => Ok(self.at + length),
            None if whole => Ok(self.text.len()),
            None => Err(self.to(self.text.len()).expected("the end of the line")),
        }
    }

    /// Asks for more text unless the rest of this line is in view, as far as a parser may look.
    /// Where nothing is escaped, what seems to end a record may yet prove to be part of a name.
    pub(crate) fn see_line_out(&self, whole: bool) -> Result<(), Fault> {
        if self.rest().len() > LOOKAHEAD { Ok(()) } else { self.line_end(whole).map(drop) }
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
        Fault::syntax(self.at, format!("expected {what}, found {}", Quoted(found)))
    }
}

/// Whether a word is a sort followed by a number.
#[inline]
pub(crate) fn is_variable(word: &str) -> bool {
    matches!(word.as_bytes(), [first, .., b'0'..=b'9'] if !first.is_ascii_digit() && *first != b'-')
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
