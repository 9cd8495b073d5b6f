//! MRX, the XML format: `<mrs>` elements, alone or in an `<mrs-list>`. DMRX has `<dmrs>` elements
//! in the same way.

mod dmrs;
mod document;
mod read;
mod write;

pub(super) use document::{starts, step};

use super::stream::stream;
use crate::format::descriptor::{Descriptor, MrsWriter, Read, Sign, Write};

pub(in crate::format) const MRX: Descriptor = Descriptor {
    sign: Sign::Opening(|text| {
        let has_list = || text.contains("<mrs-list") || text.contains("<dmrs-list");
        text.starts_with('<') && (has_list() || document::next_start(text).is_some())
    }),
    write: Write::Mrss(MrsWriter { write: write::write, loss: write::loss, is_plain: false }),
    frame: ["<mrs-list>\n", "", "</mrs-list>\n"],
    ..Descriptor::new(&["mrx", "mrs-xml"], &[".mrx", ".mrs.xml"], READ)
};

pub(in crate::format) const DMRX: Descriptor =
    Descriptor::new(&["dmrx", "dmrs-xml"], &[".dmrx", ".dmrs.xml"], READ);

/// Each element shows by its name whether it is an MRS or a DMRS.
const READ: Read = Read::Mrss(|source| stream(source, step, document::next_start));
