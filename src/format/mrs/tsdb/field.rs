//! The fields of a row, in which `\s` is `@`, `\n` a line feed and `\\` a backslash.

use crate::format::limits::Limits;
use crate::format::mrs::embedded;
use crate::format::source::Fault;
use crate::mrs::{Mrs, MrsBuilder};

/// A field as it is written.
#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    /// Where it starts in its row.
    offset: usize,
    pub raw: &'a str,
}

pub(super) fn fields(row: &str) -> impl Iterator<Item = Field<'_>> + Clone {
    row.split('@').scan(0, |next, raw| {
        let offset = std::mem::replace(next, *next + raw.len() + 1);
        Some(Field { offset, raw })
    })
}

impl Field<'_> {
    /// What it stands for.
    pub(super) fn text(self) -> String {
        // Within a row, what looks like a line end was a carriage return.
        let raw = self.raw.replace('\n', "\r");
        let (mut text, mut rest) = (String::with_capacity(raw.len()), &*raw);
        while let Some(at) = rest.find('\\') {
            let meant = escape(&rest.as_bytes()[at..]);
            text.push_str(&rest[..at]);
            text.push(meant.unwrap_or('\\'));
            rest = &rest[at + 1 + usize::from(meant.is_some())..];
        }
        text + rest
    }

    /// The MRS that it holds. The offset of a fault is one in the row.
    pub(super) fn mrs(self, builder: &mut MrsBuilder, limits: &Limits) -> Result<Mrs, Fault> {
        limits.admit_mrs(self.raw.len()).map_err(|error| Fault::new(self.offset, error))?;
        embedded::read(&self.text(), builder).map_err(|fault| {
            let next =
                |at: usize, _| at + 1 + usize::from(escape(&self.raw.as_bytes()[at..]).is_some());
            Fault::new(self.offset + (0..fault.offset).fold(0, next), fault.error)
        })
    }
}

/// The character for which the start of `bytes` stands, if it is an escape.
fn escape(bytes: &[u8]) -> Option<char> {
    match bytes {
        [b'\\', b's', ..] => Some('@'),
        [b'\\', b'n', ..] => Some('\n'),
        [b'\\', b'\\', ..] => Some('\\'),
        _ => None,
    }
}
