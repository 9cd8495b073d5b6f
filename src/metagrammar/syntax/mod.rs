//! From text to the syntax tree.
//!
//! `files` finds and decodes the texts, `splice` makes one list of tokens of them, and `parser`
//! builds the tree. Each reports what it can, and goes on where that makes sense.

mod files;
mod parser;
mod sources;
mod splice;
mod tokens;
mod tree;
mod words;

pub(crate) use self::files::Input;
pub(crate) use self::sources::{At, Sources};
pub(crate) use self::tree::*;
pub(crate) use super::diagnostic::Diagnostic;
pub(crate) use super::report::{Report, suggestion};
use crate::format::Limits;

/// The tree of `input`. If there is none, `report` has the errors.
pub(crate) fn read(input: Input<'_>, limits: &Limits, report: &mut Report) -> Option<Syntax> {
    let mut syntax = Syntax::default();
    let tokens = splice::tokens(input, limits, &mut syntax, report)?;
    parser::parse(&tokens, limits.nesting, &mut syntax, report);
    (!report.has_errors()).then_some(syntax)
}
