//! A text as tokens, with one token of lookahead.

use std::borrow::Cow;
use std::marker::PhantomData;

use super::Scanner;
use crate::constraint::{Link, Relation};
use crate::format::source::Fault;

/// What [`Tokens`] is looking at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    /// A name, bare or in quotes.
    Name,
    /// The sign of a relation, `=` among them.
    Relation(Relation),
    /// `->`, `-L>`, `-R>` or `<.` in a tree description.
    Link(Link),
    /// Any other sign. One character stands for all its spellings, as `→` does for `->`.
    Sign(char),
    /// The end of the text, or a comment that ends it.
    End,
}

/// The tokens of one language.
pub(crate) trait Lexicon: Copy {
    /// If it is read in pieces of many lines, what an error calls their end. More text may follow.
    const END_OF_LINES: Option<&str> = None;

    /// The token at the start of `text`, where no blank stands, and its length.
    fn token(text: &str) -> (Token, usize);

    /// A shortcut of [`token`](Self::token) for the tokens that large files are made of.
    fn plain_token(_: &[u8]) -> Option<(Token, usize)> {
        None
    }

    /// The length of the comment at the start of `text`, if tokens may follow it.
    fn comment(_text: &str) -> Option<usize> {
        None
    }

    /// What the name that stands next means.
    fn name<'a>(tokens: &Tokens<'a, Self>) -> Result<Cow<'a, str>, Fault> {
        Ok(tokens.spelling().into())
    }

    /// Its own complaint that `what` was expected, where it has a better one than the usual.
    fn expected(_: &Tokens<'_, Self>, _what: &str) -> Option<Fault> {
        None
    }
}

/// Splits a text into the tokens of `L`. Offsets count from the text's start.
#[derive(Clone, Copy)]
pub(crate) struct Tokens<'a, L> {
    /// It stands at the next token; at the end, just after the last.
    scanner: Scanner<'a>,
    token: Token,
    end: usize,
    /// Where the last token that was passed ends.
    pub passed: usize,
    /// How many line ends stand before the next token, in a language of many lines.
    pub lines: usize,
    lexicon: PhantomData<L>,
}

impl<'a, L: Lexicon> Tokens<'a, L> {
    pub(crate) fn new(text: &'a str) -> Self {
        let (scanner, lexicon) = (Scanner::new(text), PhantomData);
        Self { scanner, token: Token::End, end: 0, passed: 0, lines: 0, lexicon }.after(0)
    }

    #[inline]
    pub(crate) fn peek(&self) -> Token {
        self.token
    }

    /// Where the next token starts.
    pub(crate) fn offset(&self) -> usize {
        self.scanner.at
    }

    pub(crate) fn text(&self) -> &'a str {
        self.scanner.text
    }

    /// The next token as it is written.
    #[inline]
    pub(crate) fn spelling(&self) -> &'a str {
        &self.text()[self.offset()..self.end]
    }

    /// The text from `offset` to the end of the last token that was passed.
    pub(crate) fn since(&self, offset: usize) -> &'a str {
        &self.text()[offset..self.passed]
    }

    /// A copy that has passed only so many `bytes` of the next token.
    pub(crate) fn after(mut self, bytes: usize) -> Self {
        self.end = self.offset() + bytes;
        self.ahead()
    }

    /// A copy that has passed the next token.
    pub(crate) fn ahead(mut self) -> Self {
        self.bump();
        self
    }

    /// Passes the next token.
    pub(crate) fn bump(&mut self) {
        let bytes = self.text().as_bytes();
        let start = self.end + usize::from(bytes.get(self.end) == Some(&b' '));
        let Some((token, length)) = L::plain_token(&bytes[start..]) else { return self.bump_any() };
        (self.token, self.passed, self.scanner.at, self.end) =
            (token, self.end, start, start + length);
    }

    #[inline(never)]
    fn bump_any(&mut self) {
        let mut next = self.scanner.to(self.end);
        while let Some(length) = next.peek().and_then(|_| L::comment(next.rest())) {
            next.at += length;
        }
        if L::END_OF_LINES.is_some() {
            let gap = &self.text().as_bytes()[self.end..next.at];
            self.lines += gap.iter().filter(|&&byte| byte == b'\n').count();
        }
        let (token, length) = next.byte().map_or((Token::End, 0), |_| L::token(next.rest()));
        self.scanner.at = if token == Token::End { self.end } else { next.at };
        (self.token, self.passed, self.end) = (token, self.end, self.offset() + length);
    }

    /// Passes the next token if it is `sign`.
    #[inline]
    pub(crate) fn eat(&mut self, sign: char) -> bool {
        let found = self.token == Token::Sign(sign);
        if found {
            self.bump();
        }
        found
    }

    /// Passes `sign`, or complains that `what` was expected.
    #[inline]
    pub(crate) fn expect(&mut self, sign: char, what: &str) -> Result<(), Fault> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(what)) }
    }

    /// Whether the next token is `word`, without quotes.
    pub(crate) fn at_word(&self, word: &str) -> bool {
        let bytes = self.text().as_bytes();
        self.token == Token::Name && bytes[self.offset()..self.end] == *word.as_bytes()
    }

    /// Passes a name, or complains that `what` was expected.
    pub(crate) fn name(&mut self, what: &str) -> Result<Cow<'a, str>, Fault> {
        if self.token != Token::Name {
            return Err(self.expected(what));
        }
        let name = L::name(self);
        self.bump();
        name
    }

    /// The complaint that `what` should stand in place of the next token.
    #[cold]
    pub(crate) fn expected(&self, what: &str) -> Fault {
        L::expected(self, what).unwrap_or_else(|| match (self.token, L::END_OF_LINES) {
            (Token::End, None) => Fault::line_ends(self.passed, what),
            (Token::End, Some(end)) => {
                let message = format!("expected {what}, found {end}");
                Fault { wants_more: true, ..Fault::syntax(self.passed, message) }
            }
            _ => Fault::expected(self.offset(), what, self.spelling()),
        })
    }
}
