//! All that is known of one format. Each format's module has a [`Descriptor`], and `kind` lists them.

use std::fmt;

use super::entry::Entries;
use super::source::Source;
use crate::constraint::Problem;
use crate::error::Error;
use crate::features::Script;
use crate::mrs::Mrs;

pub(super) struct Descriptor {
    /// Its own name, and those by which Utool and PyDelphin know it.
    pub names: &'static [&'static str],
    pub extensions: &'static [&'static str],
    pub read: Read,
    pub sign: Sign,
    pub write: Write,
    /// What stands before the first problem, before each later one, and after the last.
    pub frame: [&'static str; 3],
}

impl Descriptor {
    /// A format that does not show in its text, and is not written.
    pub(super) const fn new(
        names: &'static [&'static str],
        extensions: &'static [&'static str],
        read: Read,
    ) -> Self {
        Self { names, extensions, read, sign: Sign::None, write: Write::None, frame: [""; 3] }
    }
}

/// What a format holds, and its reader.
#[derive(Clone, Copy)]
pub(super) enum Read {
    Trees(fn(Source<'static>) -> Entries<Problem>),
    Features(fn(Source<'static>) -> Entries<Script>),
    Mrss(fn(Source<'static>) -> Entries<Mrs>),
}

/// How a format shows in a text, from the strongest sign to the weakest.
#[derive(Clone, Copy)]
pub(super) enum Sign {
    /// In how the text starts, after its comments.
    Opening(fn(&str) -> bool),
    /// In how some line starts. The test is given that line, and all the text from its start on.
    LineStart(fn(&str, &str) -> bool),
    /// Somewhere within a line.
    InLine(fn(&str) -> bool),
    None,
}

/// How a format appends one problem, as whole lines.
#[derive(Clone, Copy)]
pub(super) enum Write {
    Trees(fn(&Problem, Heading<'_>, &mut String) -> Result<(), Error>),
    Features(fn(&Script, Heading<'_>, &mut String)),
    Mrss(MrsWriter),
    None,
}

/// Where a problem stands in its file.
#[derive(Clone, Copy)]
pub(super) struct Heading<'a> {
    pub id: Option<&'a str>,
    pub is_first: bool,
}

#[derive(Clone, Copy)]
pub(super) struct MrsWriter {
    /// Appends the MRS, without a line end.
    pub write: fn(&Mrs, &mut String) -> fmt::Result,
    /// What the format cannot say of the MRS.
    pub loss: fn(&Mrs) -> Option<&'static str>,
    /// Whether it has no place for an id, and its other readers take it line by line.
    pub is_plain: bool,
}
