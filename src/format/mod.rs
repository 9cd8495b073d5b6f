//! Reading and writing.

mod builder;
mod dom;
mod ft;
pub(crate) mod lexer;
mod limits;
mod mrs;
pub(crate) mod section;
pub(crate) mod source;

pub use limits::Limits;
pub(crate) use limits::past_limit;
