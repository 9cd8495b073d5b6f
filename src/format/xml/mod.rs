//! XML, for all who read or write it. Only this module makes an XML reader.
//!
//! Text in memory is read as [`events`], or through them as a [`tree`]. A connection, whose end
//! must not be waited for, is read as a `stream`.

pub(super) mod events;
#[cfg(feature = "cli")]
pub(crate) mod stream;
pub(super) mod tree;

use std::borrow::Cow;
use std::fmt::{self, Display, Write};

use super::source::is_space;

/// Makes XML readable that has no-break spaces and the like within its tags, as pasted text does.
/// If the part of `all` up to the first `end` has any, that part is returned with blanks in their
/// place: one for each byte, so that offsets stay valid. Otherwise `all` is returned as it is.
pub(super) fn with_plain_blanks<'a>(all: &'a str, end: &str) -> Cow<'a, str> {
    let end = memchr::memmem::find(all.as_bytes(), end.as_bytes()).map(|at| at + end.len());
    let text = &all[..end.unwrap_or(all.len())];
    let is_odd = |c: char| !c.is_ascii() && is_space(c);
    if text.is_ascii() || !text.contains(is_odd) {
        return all.into();
    }
    let (mut plain, mut in_tag, mut quote) = (String::new(), false, None);
    for c in text.chars() {
        match c {
            _ if quote.is_some() => quote = quote.filter(|&quote| quote != c),
            '<' | '>' => in_tag = c == '<',
            '"' | '\'' if in_tag => quote = Some(c),
            _ if in_tag && is_odd(c) => {
                plain.extend(std::iter::repeat_n(' ', c.len_utf8()));
                continue;
            }
            _ => {}
        }
        plain.push(c);
    }
    plain.into()
}

/// Whether XML cannot hold `c`, not even as a reference.
pub(super) fn is_forbidden(c: char) -> bool {
    c < ' ' && !matches!(c, '\t' | '\n' | '\r') || matches!(c, '\u{fffe}' | '\u{ffff}')
}

/// Writes text as it may stand in an attribute or an element.
pub(crate) struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '&' => f.write_str("&amp;"),
            '"' => f.write_str("&quot;"),
            '\t' | '\n' | '\r' => write!(f, "&#{};", u32::from(c)),
            _ if is_forbidden(c) => f.write_char(char::REPLACEMENT_CHARACTER),
            _ => f.write_char(c),
        })
    }
}
