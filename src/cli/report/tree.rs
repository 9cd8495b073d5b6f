//! A model, as JSON and as a drawing in text.

pub(in crate::cli) use crate::format::results::Tree;
