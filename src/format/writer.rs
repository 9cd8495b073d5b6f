//! The one writer of all formats.

use std::io::Write;

use super::section::Title;
use super::utool::{gxl, oz};
use super::{Content, Format, Item, mrs};
use crate::error::{Error, Warning};

/// Writes problems in one format. It does not buffer.
#[derive(Debug)]
pub struct Writer<W: Write> {
    out: W,
    format: Format,
    is_empty: bool,
}

impl<W: Write> Writer<W> {
    /// Writes to `out`. It is an error if the format can only be read.
    pub fn new(mut out: W, format: Format) -> Result<Self, Error> {
        if !format.is_writable() {
            return Err(Error::unsupported(format!("{format} can be read, but not written")));
        }
        out.write_all(frame(format).0.as_bytes())?;
        Ok(Self { out, format, is_empty: true })
    }

    /// Writes one problem, and returns warnings about what the format could not keep. If it cannot
    /// express the problem, that is an error, nothing is written, and the writer stays usable.
    pub fn write(&mut self, item: &Item) -> Result<Vec<Warning>, Error> {
        let (mut text, mut warnings) = (String::new(), Vec::new());
        let refusal = || {
            let (kind, format) = (item.content.kind(), self.format);
            Error::unsupported(format!("{kind} cannot be written as {format}"))
        };
        match (&item.content, self.format) {
            (Content::Problem(problem), Format::Dom) => {
                text = self.titled(item, problem.to_string())
            }
            (Content::Features(script), Format::Features) => {
                text = self.titled(item, script.to_string())
            }
            (Content::Problem(problem), Format::DomconOz) => oz::write(problem, &mut text)?,
            (Content::Problem(problem), Format::Gxl) => gxl::write(problem, &mut text)?,
            (Content::Mrs(mrs), format) => {
                warnings = mrs::write(mrs, format.mrs_syntax().ok_or_else(refusal)?, &mut text)?
            }
            _ => return Err(refusal()),
        }
        self.out.write_all(text.as_bytes())?;
        self.is_empty = false;
        Ok(warnings)
    }

    /// `text` of `.dom` or `.ft`, with a `---` line wherever it needs one.
    fn titled(&self, item: &Item, text: String) -> String {
        let needs_title = item.id.is_some() || !self.is_empty || text.is_empty();
        if needs_title && !text.starts_with("---") {
            format!("{}{text}", Title(item.id.as_deref()))
        } else {
            text
        }
    }

    /// What is written to.
    pub fn get_mut(&mut self) -> &mut W {
        &mut self.out
    }

    /// Writes what ends the document, flushes, and gives back what was written to.
    pub fn finish(mut self) -> Result<W, Error> {
        self.out.write_all(frame(self.format).1.as_bytes())?;
        self.out.flush()?;
        Ok(self.out)
    }
}

/// What stands before the first problem and after the last.
fn frame(format: Format) -> (&'static str, &'static str) {
    match (format, format.mrs_syntax()) {
        (Format::Gxl, _) => (gxl::HEADER, gxl::FOOTER),
        (_, Some(syntax)) => (mrs::header(syntax), mrs::footer(syntax)),
        _ => ("", ""),
    }
}
