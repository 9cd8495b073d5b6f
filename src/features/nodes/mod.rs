//! The features at the nodes of a tree description: `x [cat: np, agr: ?a, mode: {ind, subj}]`.
//!
//! `records` keeps such literals as they were said, whether by the reader, by `term` or by `copy`,
//! and `text` writes them. `unified` puts them on a [`Unifier`](super::Unifier), where the engines
//! merge the variables that become equal. `tree` and `json` show the result at the nodes of a model.

mod copy;
mod json;
mod records;
mod term;
mod text;
mod tree;
mod unified;

pub use records::Record;
pub(crate) use records::{Entry, Extent, Records};
pub use term::Term;
pub use tree::FeatureTree;
pub(crate) use tree::FeatureTrees;
pub(crate) use unified::{Mismatch, NodeMark, Unified};
