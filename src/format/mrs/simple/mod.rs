//! SimpleMRS, versions 1.0 and 1.1.

mod lists;
mod read;
mod strings;
mod write;

pub(super) use read::{read_only, starts, step};
pub(super) use strings::escaped_string;
pub(super) use write::write;

use super::stream::stream;
use super::{ace, tsdb};
use crate::format::descriptor::{Descriptor, MrsWriter, Read, Sign, Write};

pub(in crate::format) const FORMAT: Descriptor = Descriptor {
    sign: Sign::LineStart(|line, rest| starts(rest) && !tsdb::is_row(line)),
    write: Write::Mrss(MrsWriter { write, loss: write::loss, is_plain: true }),
    ..Descriptor::new(&["simplemrs", "simple-mrs", "mrs"], &[".mrs"], READ)
};

const READ: Read = Read::Mrss(|source| stream(source, ace::strict_step, ace::next_start));
