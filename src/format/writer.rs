//! The one writer of all formats.

use std::io;

use super::descriptor::{Heading, Write};
use super::source::unsupported;
use super::{Content, Format, Item, mrs};
use crate::error::{Error, Unsupported, Warning};

/// Writes problems in one format. It does not buffer.
#[derive(Debug)]
pub struct Writer<W: io::Write> {
    out: W,
    pub(crate) format: Format,
    is_empty: bool,
}

impl<W: io::Write> Writer<W> {
    /// Writes to `out`. It is an error if the format can only be read.
    pub fn new(mut out: W, format: Format) -> Result<Self, Error> {
        if !format.is_writable() {
            return Err(unsupported(format!("{format} can be read, but not written")));
        }
        out.write_all(format.header().as_bytes())?;
        Ok(Self { out, format, is_empty: true })
    }

    /// [`write`](Self::write) for an item of the kind that the format holds.
    pub(crate) fn write_as_it_is(&mut self, item: &Item) -> Result<Vec<Warning>, Error> {
        let mut text = String::new();
        let warnings = self.format.write_item(item, self.is_empty, &mut text)?;
        self.out.write_all(text.as_bytes())?;
        self.is_empty = false;
        Ok(warnings)
    }

    /// What is written to.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.out
    }

    /// Writes what ends the document, flushes, and gives back what was written to.
    pub fn finish(mut self) -> Result<W, Error> {
        self.out.write_all(self.format.footer().as_bytes())?;
        self.out.flush()?;
        Ok(self.out)
    }
}

/// The pieces of a document, for those who put them together themselves.
impl Format {
    /// What stands before the first problem.
    pub(crate) fn header(self) -> &'static str {
        self.descriptor().frame[0]
    }

    /// What leads each later one, since it is not known in time whether another will follow.
    pub(crate) fn separator(self) -> &'static str {
        self.descriptor().frame[1]
    }

    /// What stands after the last.
    pub(crate) fn footer(self) -> &'static str {
        self.descriptor().frame[2]
    }

    /// Whether an MRS must become its dominance graph before it is written.
    pub(crate) fn holds_graphs(self) -> bool {
        matches!(self.descriptor().write, Write::Trees(_))
    }

    /// Appends one problem, as whole lines. After an error, what was appended is of no use.
    pub(crate) fn write_item(
        self,
        item: &Item,
        is_first: bool,
        out: &mut String,
    ) -> Result<Vec<Warning>, Error> {
        let heading = Heading { id: item.id.as_deref(), is_first };
        out.push_str(if is_first { "" } else { self.separator() });
        match (&item.content, self.descriptor().write) {
            (Content::Problem(problem), Write::Trees(write)) => write(problem, heading, out)?,
            (Content::Features(script), Write::Features(write)) => write(script, heading, out),
            (Content::Mrs(mrs), Write::Mrss(writer)) => {
                return mrs::write(mrs, item, self, writer, out);
            }
            (content, _) => {
                let message = format!("{} cannot be written as {self}", content.kind());
                return Err(Error::cannot(Unsupported::Content, message));
            }
        }
        Ok(Vec::new())
    }
}
