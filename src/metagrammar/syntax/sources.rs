//! The texts of a metagrammar, and places in them.

use std::sync::Arc;

use crate::error::Place;
use crate::format::source::place_in_line;
use crate::metagrammar::Diagnostic;

/// Where a token starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct At {
    pub(super) file: u32,
    pub(super) offset: u32,
}

/// The decoded text of a file.
pub(super) struct Text {
    pub name: Option<String>,
    pub text: String,
    line_starts: Vec<u32>,
}

/// The main file and one for each `include`, so that a place knows how it was reached.
#[derive(Clone, Default)]
pub(crate) struct Sources {
    files: Vec<(Arc<Text>, Option<At>)>,
}

impl Text {
    /// The text must be shorter than 4 GiB.
    pub(super) fn new(name: Option<String>, text: String) -> Self {
        let ends = memchr::memchr_iter(b'\n', text.as_bytes());
        let line_starts = std::iter::once(0).chain(ends.map(|end| end as u32 + 1)).collect();
        Self { name, text, line_starts }
    }
}

impl Sources {
    /// Returns the number of the file.
    pub(super) fn add(&mut self, text: Arc<Text>, included_at: Option<At>) -> u32 {
        self.files.push((text, included_at));
        self.files.len() as u32 - 1
    }

    /// The names of the files that were read.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.files.iter().filter_map(|(text, _)| text.name.as_deref())
    }

    /// The number of the line, from 1.
    pub(crate) fn line(&self, at: At) -> usize {
        self.files[at.file as usize].0.line_starts.partition_point(|&start| start <= at.offset)
    }

    /// The line of `at`, without the blanks around it. Of a long one it is the part near `at`.
    pub(crate) fn line_text(&self, at: At) -> &str {
        const REACH: usize = 200;
        let (before, after) = self.files[at.file as usize].0.text.split_at(at.offset as usize);
        let start = before.char_indices().rev().take(REACH).take_while(|&(_, c)| c != '\n').last();
        let length: usize =
            after.chars().take(REACH).take_while(|&c| c != '\n').map(char::len_utf8).sum();
        let start = start.map_or(before.len(), |(start, _)| start);
        self.files[at.file as usize].0.text[start..before.len() + length].trim()
    }

    pub(crate) fn place(&self, at: At) -> Place {
        let (file, line) = (&self.files[at.file as usize].0, self.line(at));
        let (start, offset) = (file.line_starts[line - 1] as usize, at.offset as usize);
        place_in_line(file.name.clone(), line, &file.text[start..offset], &file.text[offset..])
    }

    /// `diagnostic` with `at` for its main place, and the chain of includes that leads there.
    pub(crate) fn locate(&self, diagnostic: Diagnostic, at: At) -> Diagnostic {
        let outer = |inner: &At| self.files[inner.file as usize].1;
        let chain = std::iter::successors(outer(&at), outer).map(|at| self.place(at));
        diagnostic.placed(self.place(at), chain.collect())
    }
}
