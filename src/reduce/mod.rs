//! Leaving out equivalent readings.
//!
//! Two readings are equivalent if a chain of swaps leads from one to the other. [`Rules`] say which
//! quantifiers may swap, and [`Solver::reduce`](crate::Solver::reduce) applies them.

mod parse;
mod rules;

pub use rules::Rules;
