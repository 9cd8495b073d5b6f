//! MRX, the XML format: `<mrs>` elements, alone or in an `<mrs-list>`.

mod read;
mod tree;
mod write;

pub(super) use read::{next_start, step};
pub(super) use write::{loss, write};
