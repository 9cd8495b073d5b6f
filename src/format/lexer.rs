//! The tokens of one line of `.dom` or `.ft`.

use std::borrow::Cow;

pub(super) use super::scan::Token;
use super::scan::{Lexicon, Tokens};
use super::source::{Fault, is_space};
use crate::constraint::{Link, Relation, is_name_char};

pub(super) type Lexer<'a> = Tokens<'a, Dom>;

/// Of its signs, `∧` comes as `&`, `¬` as `!`, `∪` as `|`, `∼` as `~`, and `^-1` as [`INVERSE`].
#[derive(Clone, Copy)]
pub(super) struct Dom;

/// No text has it as a sign of its own, since it is white space.
pub(super) const INVERSE: char = '\n';

impl Lexicon for Dom {
    fn token(text: &str) -> (Token, usize) {
        first_token(text)
    }

    #[inline]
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

    #[inline]
    fn name<'a>(lexer: &Lexer<'a>) -> Result<Cow<'a, str>, Fault> {
        let text = lexer.spelling();
        if text.starts_with('"') { unquote(text, lexer.offset()) } else { Ok(text.into()) }
    }
}

impl<'a> Lexer<'a> {
    /// The text [`since`](Self::since) `offset` with plain blanks between its tokens, as a clean file would have it.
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

    /// Passes separators, and returns whether a literal follows them.
    #[inline]
    pub(crate) fn has_literal(&mut self) -> bool {
        while self.eat(';') || self.eat('&') {}
        self.peek() != Token::End
    }

    /// Complains unless a literal may end here.
    #[inline]
    pub(crate) fn end_literal(&self) -> Result<(), Fault> {
        if self.at_separator() {
            Ok(())
        } else {
            Err(self.expected("`;`, `&` or the end of the line"))
        }
    }

    /// Whether the next token ends a literal: `;`, `&` or the end of the line.
    pub(crate) fn at_separator(&self) -> bool {
        matches!(self.peek(), Token::Sign(';' | '&') | Token::End)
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
        '^' if text.starts_with("^-1") => return (Token::Sign(INVERSE), "^-1".len()),
        '⁻' if text.starts_with("⁻¹") => return (Token::Sign(INVERSE), "⁻¹".len()),
        '∧' => return one(Token::Sign('&')),
        '¬' => return one(Token::Sign('!')),
        '∪' => return one(Token::Sign('|')),
        '∼' => return one(Token::Sign('~')),
        '∅' => Relation::NONE,
        '=' | '≐' => Relation::EQUAL,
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
            ('◁' | '⊲', _) => return one(Token::Link(Link::Parent)),
            _ => {
                let link = Link::ALL.iter().find(|link| text.starts_with(link.sign()));
                return link
                    .map_or(one(Token::Sign(first)), |&it| (Token::Link(it), it.sign().len()));
            }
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
    Err(Fault::line_ends(offset, "a closing `\"` for this name"))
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
pub(super) mod tests {
    use super::*;

    #[test]
    fn the_shortcut_agrees_with_the_general_case() {
        assert_shortcut_agrees::<Dom>();
    }

    pub(crate) fn assert_shortcut_agrees<L: Lexicon>() {
        let chars = || (' '..='~').chain(['é', '\u{301}', '∧', '\u{a0}']);
        for (a, b) in chars().flat_map(|a| chars().map(move |b| (a, b))) {
            for text in ["", "x", "|_"].map(|rest| format!("{a}{b}{rest}")) {
                let plain = L::plain_token(text.as_bytes());
                assert!(plain.is_none_or(|token| token == L::token(&text)), "{text}");
            }
        }
    }
}
