//! Measuring, breaking and escaping text.

use std::fmt;

use unicode_width::UnicodeWidthChar;

use crate::format::xml;

/// Font sizes, in pixels: of labels, and of names and notes.
pub(super) const LARGE: f32 = 14.0;
pub(super) const SMALL: f32 = 11.5;
pub(super) const LINE: f32 = 17.0;

/// No text is shown beyond this many characters.
const MAX_CHARS: usize = 2000;

/// `text`, cut off if it is very long, with an escape for each character that is invisible or not
/// allowed in XML.
pub(super) fn visible(text: &str) -> String {
    let end = text.char_indices().nth(MAX_CHARS).map_or(text.len(), |(at, _)| at);
    spelt_out(&text[..end]) + if end < text.len() { "…" } else { "" }
}

fn spelt_out(text: &str) -> String {
    text.chars().fold(String::new(), |mut shown, c| {
        if is_invisible(c) {
            shown.extend(c.escape_default())
        } else {
            shown.push(c)
        }
        shown
    })
}

/// `text` with a blank for each invisible character, so that positions in it stay as they are.
pub(super) fn blanked(text: &str) -> String {
    let mut letters = text.chars().map(|c| if is_invisible(c) { ' ' } else { c });
    let shown = String::from_iter(letters.by_ref().take(MAX_CHARS));
    if letters.next().is_some() { shown + "…" } else { shown }
}

/// `value` as JSON with no invisible character, which [`Escaped`] would spell in a way of its own.
pub(super) fn json(value: &impl serde::Serialize) -> String {
    let text = serde_json::to_string(value).expect("it is plain data");
    text.chars().fold(String::new(), |mut shown, c| {
        match is_invisible(c) {
            true => shown += &format!("\\u{:04x}", u32::from(c)),
            false => shown.push(c),
        }
        shown
    })
}

fn is_invisible(c: char) -> bool {
    c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}')
}

/// A little more than the width of `text` in Helvetica or Arial. The viewer's font is not known.
pub(super) fn width(text: &str, size: f32) -> f32 {
    let em = |c: char| match c {
        'i' | 'j' | 'l' | '\'' | '|' => 0.25,
        'f' | 't' | 'I' | ' ' | '.' | ',' | ':' | ';' | '!' | '/' | '\\' | '[' | ']' => 0.3,
        'r' | '(' | ')' | '{' | '}' | '-' | '"' | '*' => 0.38,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 0.95,
        'A'..='Z' | '&' => 0.75,
        ' '..='~' => 0.58,
        _ if c.width() == Some(0) => 0.0,
        _ if c.width() == Some(2) => 1.25,
        _ if c.is_lowercase() => 0.72,
        _ => 1.0,
    };
    text.chars().map(em).sum::<f32>() * size
}

/// Cuts `text` into lines of at most `room`, after a blank or `&` where it can.
pub(super) fn wrap(text: &str, size: f32, room: f32) -> Vec<&str> {
    let (mut lines, mut start, mut last_break, mut used) = (Vec::new(), 0, 0, 0.0);
    for (i, c) in text.char_indices() {
        let end = i + c.len_utf8();
        used += width(&text[i..end], size);
        if used > room && i > start {
            let cut = if last_break > start { last_break } else { i };
            lines.push(&text[start..cut]);
            (start, used) = (cut, width(&text[cut..end], size));
        }
        if c == ' ' || c == '&' {
            last_break = end;
        }
    }
    lines.push(&text[start..]);
    lines
}

/// Writes text as it may stand in XML or HTML, in an element or between double quotes.
pub(super) struct Escaped<'a>(pub &'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        xml::Escaped(&spelt_out(self.0)).fmt(f)
    }
}
