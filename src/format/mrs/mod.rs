//! The formats of MRS, after the DELPH-IN specification (MrsRFC) and what its tools really write.
//!
//! Each syntax has a parser that takes one [`Step`](step::Step) at the front of some text. `stream` feeds the
//! parsers from a source, and finds the next MRS after a broken one.

pub(super) mod ace;
pub(super) mod dmrs;
mod embedded;
pub(super) mod export;
pub(super) mod json;
pub(super) mod mrx;
mod parts;
pub(super) mod prolog;
mod read;
pub(super) mod simple;
mod step;
mod stream;
pub(super) mod tsdb;
mod words;
mod write;

pub(super) use write::write;
