//! MRS as a Prolog term, `psoa(Top, Index, Rels, hcons(…), icons(…))`.

mod annex;
mod atom;
mod read;
mod write;

pub(super) use read::{starts, step};

use super::stream::stream;
use crate::format::descriptor::{Descriptor, MrsWriter, Read, Sign, Write};

pub(in crate::format) const FORMAT: Descriptor = Descriptor {
    sign: Sign::LineStart(|_, rest| starts(rest)),
    write: Write::Mrss(MrsWriter { write: write::write, loss: |_| None, is_plain: false }),
    ..Descriptor::new(&["mrs-prolog", "mrsprolog"], &[".mrs.pl"], READ)
};

const READ: Read = Read::Mrss(|source| stream(source, step, read::next_start));
