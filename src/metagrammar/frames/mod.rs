//! Typed frames, after Kallmeyer and Osswald, on the unifier that has all other values.
//!
//! A *frame* is a value of the sort [`FRAME`]. Its *type* is a set of atomic types, kept as the
//! features of a record under one hidden attribute. So unifying two frames unites their types, and
//! the trail undoes that. A frame is *closed* if it obeys every constraint. Only the frames of a
//! derivation are ever closed, so the hierarchy is never listed but for [`listing`].
//!
//! With `pizza -> food`, `food -> taste: +` and `food person -> -`, closing `[pizza]` gives
//! `[food & pizza, taste: ?1]`. Unified with `[person]`, that breaks the third constraint.

mod close;
mod listing;
mod rules;
mod words;

pub(crate) use self::close::Unclosed;
pub(super) use self::listing::write_hierarchy;
pub(crate) use self::rules::Rules;
use crate::features::Sort;

pub(crate) const FRAME: Sort = Sort::custom(2);

/// The sort of a frame's type.
pub(crate) const TYPE: Sort = Sort::custom(3);
