//! The tokens of XMG's language.

use crate::format::scan::{Lexicon, Token};

/// The signs, each before those that it starts with.
const SIGNS: [&str; 47] = [
    ",,,+", "...+", ",,,", "...", "->+", "->*", "-L>", "-R>", ">>+", ">>*", "<->", "->", ">>",
    "<<", "<*", "<-", ">*", "*=", "+=", "**", "..", "{|", "|}", "[|", "|]", "^^", "{", "}", "[",
    "]", "(", ")", ",", ";", "|", "=", ":", ".", "?", "!", "@", "*", "+", "-", "&", "/", "~",
];

/// What stands for all signs, which their spelling tells apart.
pub(super) const SIGN: Token = Token::Sign('s');
pub(super) const STRING: Token = Token::Sign('"');
/// A string whose quote is never closed. It is taken to end with its line.
pub(super) const OPEN_STRING: Token = Token::Sign('\'');
/// Such as `<syn>`.
pub(super) const DIMENSION: Token = Token::Sign('<');
/// Characters that mean nothing.
pub(super) const STRAY: Token = Token::Sign('?');

#[derive(Clone, Copy)]
pub(super) struct Mg;

impl Lexicon for Mg {
    fn token(text: &str) -> (Token, usize) {
        let word = word_length(text);
        let dimension = text.strip_prefix('<').map_or(0, |rest| {
            rest.bytes()
                .take_while(|&byte| byte.is_ascii_alphanumeric() || b"_:".contains(&byte))
                .count()
        });
        if word > 0 {
            (Token::Name, word)
        } else if dimension > 0 && text[1 + dimension..].starts_with('>') {
            (DIMENSION, dimension + 2)
        } else if text.starts_with('"') {
            let line = || text.find('\n').unwrap_or(text.len());
            string_length(text).map_or_else(|| (OPEN_STRING, line()), |length| (STRING, length))
        } else if let Some(sign) = sign(text) {
            (SIGN, sign.len())
        } else {
            (STRAY, text.chars().next().map_or(0, char::len_utf8))
        }
    }

    fn comment(text: &str) -> Option<usize> {
        match text.as_bytes().first()? {
            b'%' => Some(text.find('\n').unwrap_or(text.len())),
            // Old editors end a file with Ctrl-Z.
            0x1a => Some(1),
            _ => None,
        }
    }
}

/// The sign at the start of `text`.
pub(super) fn sign(text: &str) -> Option<&'static str> {
    SIGNS.iter().copied().find(|sign| text.starts_with(sign))
}

/// The length of the identifier or integer at the start of `text`.
fn word_length(text: &str) -> usize {
    let ends = |&(at, c): &(usize, char)| match c {
        '-' => at == 0 || starts_arrow(&text[at..]),
        _ => !(c == '_' || c.is_alphanumeric() || at > 0 && unicode_ident::is_xid_continue(c)),
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

/// A hyphen belongs to an identifier, but not that of `x->y`. In `np-L>>v` it does.
fn starts_arrow(text: &str) -> bool {
    match text.as_bytes() {
        [_, b'>', b'>', ..] | [_, b'L' | b'R', b'>', b'>' | b'*', ..] => false,
        [_, b'>', ..] | [_, b'L' | b'R', b'>', ..] => true,
        _ => false,
    }
}

/// With its quotes. It may span lines.
fn string_length(text: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        at += memchr::memchr2(b'"', b'\\', text.as_bytes().get(at..)?)?;
        if text.as_bytes()[at] == b'"' {
            return Some(at + 1);
        }
        at += 2;
    }
}

/// What the string that is written so means.
pub(super) fn unquoted(string: &str) -> String {
    let (mut chars, mut text) = (string[1..string.len() - 1].chars(), String::new());
    while let Some(c) = chars.next() {
        text.push(match (c, if c == '\\' { chars.next() } else { None }) {
            (_, Some('n')) => '\n',
            (_, Some('t')) => '\t',
            (c, escaped) => escaped.unwrap_or(c),
        });
    }
    text
}
