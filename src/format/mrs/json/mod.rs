//! JSON: one object, a list of them, or one on each line. An object is an MRS, a DMRS, or the answer
//! of a web API.

mod answer;
mod dmrs;
mod document;
mod link;
mod mrs;
mod read;
mod values;
mod walk;
mod write;

pub(super) use link::OtherLink;
pub(super) use values::{Pairs, Text};
pub(super) use walk::with_plain_blanks;
pub(super) use write::Json;

use super::stream::stream;
use crate::format::descriptor::{Descriptor, MrsWriter, Read, Sign, Write};
use crate::format::scan::Scanner;

pub(in crate::format) const LIST: Descriptor = Descriptor {
    sign: Sign::Opening(|text| {
        let mut scanner = Scanner::new(text);
        scanner.eat(b'[');
        scanner.eat(b'{') && scanner.eat(b'"')
    }),
    write: LINES.write,
    frame: ["[\n", ",", "]\n"],
    ..Descriptor::new(&["mrs-json", "mrsjson", "json"], &[".json"], READ)
};

pub(in crate::format) const LINES: Descriptor = Descriptor {
    write: Write::Mrss(MrsWriter { write: write::write, loss: write::loss, is_plain: false }),
    ..Descriptor::new(&["mrs-jsonl", "mrs-json-lines", "mrsjson-lines", "jsonl"], &[".jsonl"], READ)
};

pub(in crate::format) const DMRS: Descriptor =
    Descriptor::new(&["dmrs-json", "dmrsjson"], &[], READ);

/// Each object shows by its keys what it is.
const READ: Read = Read::Mrss(|source| stream(source, read::step, read::next_start));
