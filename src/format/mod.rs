//! Reading and writing.

mod mrs;
