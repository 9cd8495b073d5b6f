//! Leaving out readings that are equivalent to another, or that entail another.
//!
//! A swap exchanges two operators that stand directly above one another. [`Rules`] say which swaps
//! keep the meaning of a reading, and which make it weaker.
//! [`Solver::reduce`](crate::Solver::reduce) applies the first kind, and
//! [`Solver::weakest`](crate::Solver::weakest) both.

mod annotations;
pub(crate) mod classes;
mod commuting;
mod filter;
pub(crate) mod long;
pub(crate) mod meanings;
mod operators;
pub(crate) mod rules;
mod swaps;
pub(crate) mod usage;

pub(crate) use self::filter::reduce;
pub(crate) use self::operators::Labelled;
pub use self::rules::Rules;
