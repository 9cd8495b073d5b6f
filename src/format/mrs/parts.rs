//! Scanning what the syntaxes of MRS have in common: variables, links and strings.

use std::borrow::Cow;

use super::words::{HANDLE_RELATIONS, Keyword, handle_relation};
use crate::format::scan::Scanner;
use crate::format::source::{Fault, is_space};
use crate::mrs::Link;

/// A string as it is meant, or the fault in it.
pub(super) type Text<'a> = Result<Cow<'a, str>, Fault>;

/// How many bytes a parser may look ahead. Text further than this past a fault cannot cure it.
pub(super) const LOOKAHEAD: usize = 4 << 10;

impl<'a> Scanner<'a> {
    #[inline(always)]
    pub(super) fn variable(&mut self) -> Result<&'a str, Fault> {
        let name = self.name();
        if is_variable(name) {
            return Ok(name);
        }
        Err(self.before(name).expected("a variable such as `x3` or `h1`"))
    }

    /// Reads the keyword of a handle constraint.
    #[inline]
    pub(super) fn keyword(&mut self) -> Result<Keyword, Fault> {
        let word = self.name();
        handle_relation(word).map_or_else(|| self.sign_of_outscopes(word), Ok)
    }

    /// Reads the `>=` of the earliest LKB, where the `word` just read is no keyword.
    #[cold]
    fn sign_of_outscopes(&mut self, word: &str) -> Result<Keyword, Fault> {
        let is_sign = word.is_empty() && self.rest().starts_with(">=");
        let keyword = handle_relation("outscopes").filter(|_| is_sign);
        let keyword = keyword.ok_or_else(|| self.before(word).expected(HANDLE_RELATIONS))?;
        self.at += ">=".len();
        Ok(keyword)
    }

    /// The link that stands next, if one does.
    pub(super) fn link(&mut self) -> Option<Link> {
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

    /// Reads a string whose writer escaped nothing: it ends at the first like quote on its line after
    /// which the text `goes_on` as it should. It never takes in `barrier`, which shows that a
    /// closing quote is missing rather than misplaced.
    #[cold]
    fn raw_string(&mut self, barrier: &str, goes_on: &dyn Fn(Self) -> bool) -> Option<&'a str> {
        let (quote, start) = (self.byte()?, self.at + 1);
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

    /// Reads the string that starts here as `escaped` does, if the text `goes_on` after that.
    /// Otherwise tries it as a [raw](Self::raw_string) one.
    pub(super) fn string(
        &mut self,
        escaped: impl FnOnce(&mut Self) -> Text<'a>,
        barrier: &str,
        goes_on: impl Fn(Self) -> bool,
    ) -> Text<'a> {
        let (mut start, escaped) = (*self, escaped(self));
        if escaped.is_ok() && goes_on(*self) {
            return escaped;
        }
        let Some(raw) = start.raw_string(barrier, &goes_on) else { return escaped };
        *self = start;
        Ok(raw.into())
    }

    /// Reads a string of PyDelphin's, which is most likely raw.
    pub(super) fn unescaped_string(&mut self, goes_on: fn(Self) -> bool) -> Text<'a> {
        let raw = self.raw_string("\n", &goes_on);
        raw.map_or_else(|| super::simple::escaped_string(self), |raw| Ok(raw.into()))
    }

    /// Asks for more text unless the rest of this line is in view, as far as a parser may look.
    /// Where nothing is escaped, what seems to end a record may yet prove to be part of a name.
    pub(super) fn see_line_out(&self, whole: bool) -> Result<(), Fault> {
        match whole || shows_line_out(self.rest()) {
            true => Ok(()),
            false => Err(self.to(self.text.len()).expected("the end of the line")),
        }
    }
}

/// Whether `text` shows enough to tell where the strings of its first line end. That takes the whole
/// line. If it ends in a quote, it also takes a later line that is not blank and ends otherwise:
/// `[ "a"] b"` has the sentence `a"] b` only if a section such as `TOP:` follows.
pub(super) fn shows_line_out(text: &str) -> bool {
    let settles = |(number, line): (usize, &str)| {
        let last = line.trim_end_matches(is_space).chars().next_back();
        line.ends_with('\n') && last.map_or(number == 0, |last| last != '"')
    };
    text.len() > LOOKAHEAD || text.split_inclusive('\n').enumerate().any(settles)
}

/// Whether a word is a sort followed by a number.
#[inline]
pub(super) fn is_variable(word: &str) -> bool {
    matches!(word.as_bytes(), [first, .., b'0'..=b'9'] if !first.is_ascii_digit() && *first != b'-')
}
