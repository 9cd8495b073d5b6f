//! The tokens of one line of `.dom` or `.ft`.

use std::borrow::Cow;

use super::source::{Fault, Quoted, is_space};
use crate::constraint::{Relation, is_name_char};

/// What a [`Lexer`] is looking at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token {
    /// A name, bare or in quotes.
    Name,
    /// The sign of a relation, `=` among them.
    Relation(Relation),
    /// `^-1`
    Inverse,
    /// Any other character. `∧` comes as `&`, `¬` as `!` and `∪` as `|`.
    Sign(char),
    /// The end of the line, or a comment.
    End,
}

/// Splits a line into tokens, with one token of lookahead. Offsets count from the line's start.
#[derive(Clone)]
pub(crate) struct Lexer<'a> {
    line: &'a str,
    token: Token,
    start: usize,
    end: usize,
    previous_end: usize,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(line: &'a str) -> Self {
        let mut lexer = Self { line, token: Token::End, start: 0, end: 0, previous_end: 0 };
        lexer.bump();
        lexer
    }

    #[inline]
    pub(crate) fn peek(&self) -> Token {
        self.token
    }

    /// Where the next token starts.
    pub(crate) fn offset(&self) -> usize {
        self.start
    }

    /// The text from `offset` to the end of the last token that was passed.
    pub(crate) fn since(&self, offset: usize) -> &'a str {
        &self.line[offset..self.previous_end]
    }

    /// That text with plain blanks between its tokens, as a clean file would have it.
    pub(crate) fn plain_since(&self, offset: usize) -> Cow<'a, str> {
        let text = self.since(offset);
        if text.is_ascii() && !text.contains('\t') {
            return text.into();
        }
        let (mut is_quoted, mut is_escaped) = (false, false);
        let plain = |c| {
            is_quoted ^= c == '"' && !is_escaped;
            is_escaped = c == '\\' && !is_escaped;
            if !is_quoted && is_space(c) { ' ' } else { c }
        };
        text.chars().map(plain).collect()
    }

    /// Passes the next token.
    pub(crate) fn bump(&mut self) {
        let bytes = self.line.as_bytes();
        let start = self.end + usize::from(bytes.get(self.end) == Some(&b' '));
        let Some((token, length)) = plain_token(&bytes[start..]) else { return self.bump_any() };
        (self.token, self.previous_end, self.start, self.end) =
            (token, self.end, start, start + length);
    }

    #[inline(never)]
    fn bump_any(&mut self) {
        let rest = self.line[self.end..].trim_start_matches(is_space);
        let (token, length) = first_token(rest);
        self.previous_end = self.end;
        self.start = if token == Token::End { self.end } else { self.line.len() - rest.len() };
        (self.token, self.end) = (token, self.start + length);
    }

    /// Passes the next token if it is `sign`.
    pub(crate) fn eat(&mut self, sign: char) -> bool {
        let found = self.token == Token::Sign(sign);
        if found {
            self.bump();
        }
        found
    }

    /// Passes `sign`, or complains that `what` was expected.
    pub(crate) fn expect(&mut self, sign: char, what: &str) -> Result<(), Fault> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(what)) }
    }

    /// Whether the next token is `word`, without quotes.
    pub(crate) fn at_word(&self, word: &str) -> bool {
        self.token == Token::Name && self.line.as_bytes()[self.start..self.end] == *word.as_bytes()
    }

    /// Whether the next token ends a literal: `;`, `&` or the end of the line.
    pub(crate) fn at_separator(&self) -> bool {
        matches!(self.token, Token::Sign(';' | '&') | Token::End)
    }

    /// Passes a name, or complains that `what` was expected.
    pub(crate) fn name(&mut self, what: &str) -> Result<Cow<'a, str>, Fault> {
        if self.token != Token::Name {
            return Err(self.expected(what));
        }
        let (text, start) = (&self.line[self.start..self.end], self.start);
        self.bump();
        if text.starts_with('"') { unquote(text, start) } else { Ok(Cow::Borrowed(text)) }
    }

    /// The complaint that `what` should stand in place of the next token.
    pub(crate) fn expected(&self, what: &str) -> Fault {
        let found = match self.token {
            Token::End => "the end of the line".into(),
            _ => Quoted(&self.line[self.start..self.end]).to_string(),
        };
        Fault::syntax(self.start, format!("expected {what}, found {found}"))
    }
}

/// A shortcut of [`first_token`] for the tokens that large files are made of.
fn plain_token(bytes: &[u8]) -> Option<(Token, usize)> {
    match *bytes.first()? {
        b'=' => Some((Token::Relation(Relation::EQUAL), 1)),
        sign @ (b'.' | b':' | b',' | b';' | b'(' | b')' | b'[' | b']' | b'?') => {
            Some((Token::Sign(sign.into()), 1))
        }
        _ => {
            let length = bytes.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
            let goes_on = matches!(bytes.get(length), Some(b'_' | b'\'' | 0x80..));
            (length > 0 && !goes_on).then_some((Token::Name, length))
        }
    }
}

/// The token at the start of `text`, and its length.
fn first_token(text: &str) -> (Token, usize) {
    let mut chars = text.chars();
    let Some(first) = chars.next() else { return (Token::End, 0) };
    let one = |token| (token, first.len_utf8());
    let relation = match first {
        '#' | '%' => return (Token::End, 0),
        '"' => return (Token::Name, quoted_length(text)),
        '_' if text.starts_with("_|_") => return (Token::Relation(Relation::DISJOINT), 3),
        c if is_name_char(c) => return (Token::Name, name_length(text)),
        '^' if text.starts_with("^-1") => return (Token::Inverse, "^-1".len()),
        '⁻' if text.starts_with("⁻¹") => return (Token::Inverse, "⁻¹".len()),
        '∧' => return one(Token::Sign('&')),
        '¬' => return one(Token::Sign('!')),
        '∪' => return one(Token::Sign('|')),
        '=' => Relation::EQUAL,
        '≠' => Relation::DISTINCT,
        '⊥' | '⟂' => Relation::DISJOINT,
        '≺' => Relation::LEFT,
        '≻' => Relation::RIGHT,
        _ => match (first, chars.next()) {
            ('<' | '◁' | '⊲', Some('*' | '∗')) => Relation::DOMINATES,
            ('>' | '▷' | '⊳', Some('*' | '∗')) => Relation::DOMINATED,
            ('<' | '◁' | '⊲', Some('+' | '⁺')) => Relation::ABOVE,
            ('>' | '▷' | '⊳', Some('+' | '⁺')) => Relation::BELOW,
            ('<', Some('<')) => Relation::LEFT,
            ('>', Some('>')) => Relation::RIGHT,
            ('!', Some('=')) => Relation::DISTINCT,
            _ => return one(Token::Sign(first)),
        },
    };
    (Token::Relation(relation), text.len() - chars.as_str().len())
}

fn name_length(text: &str) -> usize {
    let length = text.find(|c| !is_name_char(c)).unwrap_or(text.len());
    // In `x_|_y` the first underscore belongs to the relation.
    length - usize::from(text[..length].ends_with('_') && text[length..].starts_with("|_"))
}

/// Up to and with the closing quote; all of `text` if there is none.
fn quoted_length(text: &str) -> usize {
    let mut bytes = text.bytes().enumerate().skip(1);
    while let Some((i, byte)) = bytes.next() {
        match byte {
            b'"' => return i + 1,
            b'\\' => _ = bytes.next(),
            _ => {}
        }
    }
    text.len()
}

/// The name that `text` writes in double quotes. It stands at `offset`.
fn unquote(text: &str, offset: usize) -> Result<Cow<'_, str>, Fault> {
    let mut name = Cow::Borrowed("");
    let mut rest = &text[1..];
    while let Some(special) = rest.find(['"', '\\']) {
        name += &rest[..special];
        let Some(escape) = rest[special..].strip_prefix('\\') else { return Ok(name) };
        let (c, after) = unescape(escape).ok_or_else(|| {
            let message = r#"expected one of the escapes \" \\ \n \r \t \u{…}"#;
            Fault::syntax(offset + text.len() - escape.len() - 1, message)
        })?;
        name.to_mut().push(c);
        rest = after;
    }
    Err(Fault::syntax(offset, "expected a closing `\"` for this name, found the end of the line"))
}

/// The character that `text` writes after a backslash, and what follows it.
fn unescape(text: &str) -> Option<(char, &str)> {
    let mut chars = text.chars();
    let c = match chars.next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'u' => {
            let (digits, after) = match chars.as_str().strip_prefix('{') {
                Some(braced) => braced.split_once('}')?,
                None => chars.as_str().split_at_checked(4)?,
            };
            return Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, after));
        }
        c if c.is_alphanumeric() => return None,
        c => c,
    };
    Some((c, chars.as_str()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shortcut_agrees_with_the_general_case() {
        let chars = || (' '..='~').chain(['é', '\u{301}', '∧', '\u{a0}']);
        for (a, b) in chars().flat_map(|a| chars().map(move |b| (a, b))) {
            for text in ["", "x", "|_"].map(|rest| format!("{a}{b}{rest}")) {
                let plain = plain_token(text.as_bytes());
                assert!(plain.is_none_or(|token| token == first_token(&text)), "{text}");
            }
        }
    }
}
