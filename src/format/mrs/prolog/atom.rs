//! Atoms. The LKB and PyDelphin escape nothing within their quotes; Prolog itself does.

use std::fmt::{self, Write};

use crate::format::mrs::parts::Text;
use crate::format::scan::Scanner;
use crate::format::source::Fault;

/// Reads a name, or any text in quotes after which the term `goes_on`.
pub(super) fn read<'a>(
    scanner: &mut Scanner<'a>,
    what: &str,
    goes_on: fn(Scanner) -> bool,
) -> Text<'a> {
    let Some(quote @ (b'\'' | b'"')) = scanner.peek() else {
        let name = scanner.name();
        return if name.is_empty() { Err(scanner.expected(what)) } else { Ok(name.into()) };
    };
    scanner.string(|scanner| escaped_atom(scanner, quote), "attrval(", goes_on)
}

/// Reads the quoted atom that starts here. A backslash that starts no escape stands for itself.
fn escaped_atom<'a>(scanner: &mut Scanner<'a>, quote: u8) -> Text<'a> {
    let (text, mut start) = (scanner.text, scanner.at + 1);
    let mut value = String::new();
    loop {
        let found = memchr::memchr3(quote, b'\\', b'\n', &text.as_bytes()[start..]);
        let at = found.map_or(text.len(), |length| start + length);
        let (meant, length) = match text.as_bytes()[at..] {
            [] | [b'\n', ..] => return Err(Fault::syntax(at, "expected the closing quote")),
            [b'\\', b'n', ..] => (b'\n', 2),
            [b'\\', b'r', ..] => (b'\r', 2),
            [b'\\', b'\\', ..] => (b'\\', 2),
            [_, next, ..] if next == quote => (quote, 2),
            [b'\\', ..] => (b'\\', 1),
            _ => {
                scanner.at = at + 1;
                let last = &text[start..at];
                return Ok(if value.is_empty() { last.into() } else { (value + last).into() });
            }
        };
        value.push_str(&text[start..at]);
        value.push(meant.into());
        start = at + length;
    }
}

/// Displays a text as a quoted atom.
pub(super) struct Atom<'a>(pub &'a str);

impl fmt::Display for Atom<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('\'')?;
        for c in self.0.chars() {
            match c {
                '\'' | '\\' | '\n' | '\r' => write!(f, "{}", c.escape_default())?,
                _ => f.write_char(c)?,
            }
        }
        f.write_char('\'')
    }
}
