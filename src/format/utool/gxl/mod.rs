//! Dominance graphs in GXL: `node` elements with labels, and `solid` or `dominance` edges.

mod document;
mod graph;
mod write;

use crate::format::descriptor::{Descriptor, Read, Sign, Write};

pub(in crate::format) const FORMAT: Descriptor = Descriptor {
    sign: Sign::Opening(|text| {
        text.starts_with('<') && (text.contains("<gxl") || text.contains("<!DOCTYPE gxl"))
    }),
    write: Write::Trees(write::write),
    frame: [HEADER, "", "</gxl>\n"],
    ..Descriptor::new(&["gxl", "domgraph-gxl"], &[".gxl", ".dg.xml"], Read::Trees(document::read))
};

const HEADER: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
    <gxl xmlns:xlink=\"http://www.w3.org/1999/xlink\">\n";
