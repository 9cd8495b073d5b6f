//! Lines, columns and short excerpts.

use crate::error::Place;

/// How many characters an excerpt shows on each side of its place.
pub(super) const CONTEXT: usize = 60;

/// How many characters of its line stand before the start of a window.
#[derive(Clone, Copy, Default)]
pub(super) struct Position(usize);

impl Position {
    /// The position just after `text`, which starts at this one.
    pub(super) fn after(self, text: &str) -> Self {
        match memchr::memrchr(b'\n', text.as_bytes()) {
            Some(end) => Self(text[end + 1..].chars().count()),
            None => Self(self.0 + text.chars().count()),
        }
    }

    /// The place between `before`, which starts at this position, and `after`.
    pub(super) fn place(
        self,
        file: Option<String>,
        line: usize,
        before: &str,
        after: &str,
    ) -> Place {
        let preceding = self.after(before).0;
        let mut left: Vec<char> = before.chars().rev().take(preceding.min(CONTEXT)).collect();
        left.extend((preceding > left.len()).then_some('…'));
        let following = after.chars().take_while(|&c| c != '\n');
        let shown = left.iter().rev().copied().chain(following.take(CONTEXT));
        let mut excerpt: String = shown.map(printable).collect();
        let is_cut = after.chars().take(CONTEXT + 1).take_while(|&c| c != '\n').count() > CONTEXT;
        excerpt.extend(is_cut.then_some('…'));
        Place { file, line, column: preceding + 1, excerpt, excerpt_offset: left.len() }
    }
}

/// The place between `before`, which starts the line, and `after`.
#[cfg(feature = "metagrammar")]
pub(crate) fn place_in_line(file: Option<String>, line: usize, before: &str, after: &str) -> Place {
    Position::default().place(file, line, before, after)
}

/// Keeps input from steering the terminal.
fn printable(c: char) -> char {
    match c {
        '\t' => ' ',
        c if c.is_control() => char::REPLACEMENT_CHARACTER,
        c => c,
    }
}

pub(super) fn count_lines(text: &str) -> usize {
    memchr::memchr_iter(b'\n', text.as_bytes()).count()
}
