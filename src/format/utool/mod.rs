//! The formats that Utool reads and writes, as its manual describes them.

mod edges;
pub(super) mod gxl;
pub(super) mod hole_semantics;
pub(super) mod oz;
mod scanner;
pub(super) mod terms;
