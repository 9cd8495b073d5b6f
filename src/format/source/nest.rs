//! Brackets that open without end.
//!
//! If each of them looks like the start of an item, going on with the next item after an error
//! would report the same nest once for each level.

use super::Source;
use crate::error::Error;

/// So many levels are no slip of the pen.
const LEVELS: i32 = 1000;

/// In a nest, each level opens within so many bytes of the last.
const STEP: usize = 100;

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

impl Source<'_> {
    /// If the broken item at the start of the rest is a nest of items, goes to the last of them
    /// that holds another. `next_start` finds where the first item in a text starts.
    pub(crate) fn pass_nest(
        &mut self,
        next_start: impl Fn(&str) -> Option<usize>,
    ) -> Result<(), Error> {
        // Where an item starts soon within the one at the start of `text`.
        let inner = |text: &str| {
            let first = text.chars().next()?.len_utf8();
            let end = (first..=2 * STEP).rfind(|&end| text.is_char_boundary(end))?;
            let start = first + next_start(&text[first..end])?;
            (depths(&text.as_bytes()[..start]).last()? > 0).then_some(start)
        };
        if !is_nest(self.rest().as_bytes()) {
            return Ok(());
        }
        loop {
            while self.rest().len() < 4 * STEP && self.fill()? {}
            match inner(self.rest()).filter(|&start| inner(&self.rest()[start..]).is_some()) {
                Some(start) => self.advance(start),
                None => return Ok(()),
            }
        }
    }
}
