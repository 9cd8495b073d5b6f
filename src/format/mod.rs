//! Reading and writing: one [`Reader`] and one [`Writer`] for every [`Format`], and a [`Notation`]
//! for solved forms. [`JsonLines`] writes results as the command does.
//!
//! ```
//! use domset::format::{Format, Reader, Writer};
//!
//! let mut writer = Writer::new(Vec::new(), Format::Dom)?;
//! for item in Reader::from_text("[label(x f(y)) label(z a) dom(y z)]") {
//!     writer.write(&item?)?;
//! }
//! assert_eq!(writer.finish()?, b"@no-overlap\nx : f(y)\nz : a\ny <* z\n");
//! # Ok::<(), domset::Error>(())
//! ```

mod builder;
mod choices;
mod cornell;
mod descriptor;
mod detect;
mod dom;
mod entry;
mod foreign;
mod ft;
mod item;
mod kind;
mod lexer;
pub(crate) mod limits;
mod meter;
mod mrs;
mod notation;
mod preferences;
mod reader;
#[doc(hidden)]
pub mod restore;
pub(crate) mod results;
mod rules;
pub(crate) mod scan;
mod section;
mod signs;
mod skipped;
pub(crate) mod source;
mod utool;
mod writer;
pub(crate) mod xml;

pub use choices::Choices;
pub(crate) use choices::fingerprint;
pub use item::{Content, Item};
pub use kind::Format;
pub use limits::Limits;
pub use notation::Notation;
pub use reader::Reader;
pub use results::JsonLines;
pub use skipped::Skipped;
pub use writer::Writer;
