//! Recognises a *nest*: a thousand or more brackets that open one within the other.
//!
//! After an error, a reader goes on where the next item seems to start. In `[ TOP: [ TOP: [ TOP: …`
//! every level looks like such a start, so a million levels would give a million errors. A reader
//! that finds a nest passes all of it, and reports it once.

/// The depth from which brackets count as a nest. No typing mistake comes near it.
const LEVELS: i32 = 1000;

/// In a nest, each level opens within so many bytes of the last.
const STEP: usize = 100;

/// How far into an item [`inner_start`] looks.
pub(super) const REACH: usize = 2 * STEP;

/// How many brackets are open after each byte; in XML, how many elements.
fn depths(text: &[u8]) -> impl Iterator<Item = i32> {
    let is_xml = text.starts_with(b"<");
    (0..text.len()).scan(0, move |depth, at| {
        *depth += match text[at..] {
            [b'<', b'/', ..] | [b'/', b'>', ..] if is_xml => -1,
            [b'>', ..] if is_xml => 0,
            [b'(' | b'[' | b'{' | b'<', ..] => 1,
            [b')' | b']' | b'}' | b'>', ..] => -1,
            _ => 0,
        };
        Some(*depth)
    })
}

/// Whether `text` opens a thousand brackets, each soon after the last.
pub(super) fn is_nest(text: &[u8]) -> bool {
    let (mut deepest, mut since) = (0, 0);
    for depth in depths(text) {
        (deepest, since) = if depth > deepest { (depth, 0) } else { (deepest, since + 1) };
        if deepest >= LEVELS || since > STEP {
            break;
        }
    }
    deepest >= LEVELS
}

/// Where another item starts soon, and within the open brackets of the one at the start of `text`.
pub(super) fn inner_start(text: &str, next_start: impl Fn(&str) -> Option<usize>) -> Option<usize> {
    let first = text.chars().next()?.len_utf8();
    let end = super::char_start(text, REACH);
    let start = first + next_start(&text[first..end])?;
    (depths(&text.as_bytes()[..start]).last()? > 0).then_some(start)
}
