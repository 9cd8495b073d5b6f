//! The formats that Utool reads and writes, as its manual describes them.

mod atom;
mod edges;
pub(super) mod gxl;
pub(super) mod hole_semantics;
mod lexicon;
pub(super) mod oz;
pub(super) mod plugging;
mod problems;
pub(super) mod terms;
