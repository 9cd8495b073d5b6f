//! MRS JSON: one object, a list of them, or one on each line.

mod document;
mod read;
mod values;
mod write;

pub(super) use document::OtherLink;
pub(super) use read::{next_start, step, with_plain_blanks};
pub(super) use values::{Pairs, Text};
pub(super) use write::{loss, properties, write};
