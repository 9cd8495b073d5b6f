//! Writing MRSs in any syntax.

use std::fmt;

use super::{simple, words};
use crate::error::{Error, Warning};
use crate::format::descriptor::MrsWriter;
use crate::format::source::{Quoted, unsupported};
use crate::format::{Format, Item};
use crate::mrs::Mrs;

/// Appends the MRS of `item`, on a line of its own. Warnings tell of what `format` has no place for.
pub(in crate::format) fn write(
    mrs: &Mrs,
    item: &Item,
    format: Format,
    writer: MrsWriter,
    out: &mut String,
) -> Result<Vec<Warning>, Error> {
    if let Some(name) = words::unwritable(mrs) {
        return Err(unsupported(format!("{} is no name in an MRS file", Quoted(name))));
    }
    // It takes the id and the sentence that its file gave it, where it has none of its own.
    let id = item.id.as_deref().filter(|_| mrs.identifier().is_none() && !writer.is_plain);
    let sentence = item.sentence.as_deref().filter(|_| mrs.surface().is_none());
    let on_one_line = sentence.filter(|_| writer.is_plain).map(|s| s.replace(['\n', '\r'], " "));
    let headed = mrs.with_texts(id, on_one_line.as_deref().or(sentence));
    (writer.write)(&headed, out).expect("a string takes any text");
    out.push('\n');
    let loss = (writer.loss)(&headed).map(|loss| Warning::new("lossy-format", loss));
    let left_out = (!mrs.restrictions().is_empty()).then(|| {
        let message = format!("{format} has no place for the added conditions, which are left out");
        Warning::new("conditions-left-out", message)
    });
    Ok(loss.into_iter().chain(left_out).collect())
}

impl fmt::Display for Mrs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        simple::write(self, &mut text).and_then(|()| f.write_str(&text))
    }
}

impl fmt::Debug for Mrs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
