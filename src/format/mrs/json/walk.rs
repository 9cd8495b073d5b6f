//! Going through JSON member by member, where offsets matter or the shape is not known yet.

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::values::Text;
use crate::format::scan::Scanner;
use crate::format::source::{Fault, char_start, is_space};

/// Reads the value that stands next.
pub(super) fn value<'a, T: Deserialize<'a>>(scanner: &mut Scanner<'a>) -> Result<T, Fault> {
    scanner.peek();
    let mut values = serde_json::Deserializer::from_str(scanner.rest()).into_iter();
    let value = values.next().ok_or_else(|| scanner.expected("the rest of the object"))?;
    let value = value.map_err(|error| {
        let fault = fault(scanner.rest(), &error);
        Fault::new(scanner.at + fault.offset, fault.error)
    })?;
    scanner.at += values.byte_offset();
    Ok(value)
}

/// Passes the value that stands next, and returns a scanner at its start.
pub(super) fn skip<'a>(scanner: &mut Scanner<'a>) -> Result<Scanner<'a>, Fault> {
    scanner.peek();
    let start = *scanner;
    value::<IgnoredAny>(scanner).map(|_| start)
}

/// Within an object, passes the next key and its colon, or else the closing brace.
pub(super) fn key<'a>(scanner: &mut Scanner<'a>) -> Result<Option<Text<'a>>, Fault> {
    scanner.eat(b',');
    match scanner.peek() {
        Some(b'"') => {
            let key = value(scanner)?;
            scanner.expect(b':', "`:`").map(|()| Some(key))
        }
        _ => scanner.expect(b'}', "a key in double quotes, or `}`").map(|()| None),
    }
}

/// A scanner at each member of the list that stands next.
pub(super) fn list(mut scanner: Scanner<'_>) -> Result<Vec<Scanner<'_>>, Fault> {
    scanner.expect(b'[', "a list")?;
    let mut members = Vec::new();
    while !scanner.eat(b']') {
        members.push(skip(&mut scanner)?);
        scanner.eat(b',');
    }
    Ok(members)
}

/// A scanner at a member of the list that `object` has under one of the `keys`.
pub(super) fn member<'a>(
    mut object: Scanner<'a>,
    keys: &[&str],
    position: usize,
) -> Option<Scanner<'a>> {
    object.eat(b'{');
    while !keys.contains(&&*key(&mut object).ok()??.0) {
        skip(&mut object).ok()?;
    }
    list(object).ok()?.get(position).copied()
}

fn fault(text: &str, error: &serde_json::Error) -> Fault {
    if error.is_eof() {
        return Fault::syntax(text.len(), "expected the rest of the object");
    }
    let line: usize = text.split_inclusive('\n').take(error.line() - 1).map(str::len).sum();
    let offset = char_start(text, (line + error.column()).saturating_sub(1));
    let message = error.to_string();
    let message = message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message);
    // The message may repeat a string of any length.
    let short = message.char_indices().nth(160).map(|(end, _)| format!("{}…", &message[..end]));
    Fault::syntax(offset, short.unwrap_or_else(|| message.into()))
}

/// The object at the start of `text`, with no-break spaces and the like outside its strings
/// replaced by as many blanks as they have bytes.
pub(in crate::format::mrs) fn with_plain_blanks(text: &str) -> String {
    let mut plain = String::new();
    let (mut depth, mut in_string, mut is_escaped) = (0, false, false);
    for c in text.chars() {
        match c {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = in_string,
            '"' => in_string = !in_string,
            _ if in_string => {}
            '{' => depth += 1,
            '}' => depth -= 1,
            _ if is_space(c) && !c.is_ascii() => {
                plain.extend(std::iter::repeat_n(' ', c.len_utf8()));
                continue;
            }
            _ => {}
        }
        plain.push(c);
        if depth == 0 {
            break;
        }
    }
    plain
}
