//! The tokens that Oz and Prolog share: atoms, brackets and comments.

use std::borrow::Cow;

use super::atom::unquote;
use crate::constraint::is_name_char;
use crate::format::scan::{Lexicon, Token, Tokens};
use crate::format::source::Fault;

pub(super) type Atoms<'a> = Tokens<'a, OzAndProlog>;

/// Its names are atoms and variables.
#[derive(Clone, Copy)]
pub(super) struct OzAndProlog;

impl Lexicon for OzAndProlog {
    const END_OF_LINES: Option<&str> = Some("the end of the input");

    fn token(text: &str) -> (Token, usize) {
        match text.chars().next() {
            // A quote that is not closed is a name of its own, which has no meaning.
            Some('\'') => (Token::Name, unquote(text).map_or(1, |(_, length)| length)),
            Some(sign) if !is_bare(sign) => (Token::Sign(sign), sign.len_utf8()),
            _ => (Token::Name, bare_length(text)),
        }
    }

    #[inline]
    fn plain_token(bytes: &[u8]) -> Option<(Token, usize)> {
        if let sign @ (b'(' | b')' | b'[' | b']' | b',') = *bytes.first()? {
            return Some((Token::Sign(sign.into()), 1));
        }
        let length = bytes.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
        let has_ended = matches!(bytes.get(length), Some(b' ' | b'(' | b')' | b','));
        (length > 0 && has_ended).then_some((Token::Name, length))
    }

    fn comment(text: &str) -> Option<usize> {
        let end = match text.as_bytes() {
            [b'%', ..] => text.find('\n'),
            [b'/', b'*', ..] => text[2..].find("*/").map(|end| end + "/**/".len()),
            _ => return None,
        };
        Some(end.unwrap_or(text.len()))
    }

    #[inline]
    fn name<'a>(atoms: &Atoms<'a>) -> Result<Cow<'a, str>, Fault> {
        let Some(quoted) = atoms.spelling().strip_prefix('\'') else {
            return Ok(atoms.spelling().into());
        };
        let plain = quoted.strip_suffix('\'').filter(|inner| !inner.contains('\''));
        let atom =
            plain.map(Cow::from).or_else(|| Some(unquote(&atoms.text()[atoms.offset()..])?.0));
        atom.ok_or_else(|| Fault::line_ends(atoms.offset(), "a closing `'` for this atom"))
    }

    fn expected(atoms: &Atoms<'_>, what: &str) -> Option<Fault> {
        let (before, rest) = atoms.text().split_at(atoms.offset());
        match atoms.peek() {
            // The next problem is not to blame for one that was left open.
            Token::Sign('[') if before[atoms.passed..].contains('\n') => {
                Some(Fault::line_ends(atoms.passed, what))
            }
            Token::Name => Some(Fault::expected(before.len(), what, &rest[..bare_length(rest)])),
            _ => None,
        }
    }
}

fn is_bare(c: char) -> bool {
    is_name_char(c) || matches!(c, '&' | '+' | '-')
}

fn bare_length(text: &str) -> usize {
    text.find(|c| !is_bare(c)).unwrap_or(text.len())
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_shortcut_agrees_with_the_general_case() {
        crate::format::lexer::tests::assert_shortcut_agrees::<super::OzAndProlog>();
    }
}
