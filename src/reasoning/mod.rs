//! Satisfiability, closure, entailment and conflicts, on top of any engine.
//!
//! The questions are methods of [`Solver`](crate::Solver): [`check`](crate::Solver::check),
//! [`close`](crate::Solver::close), [`entails`](crate::Solver::entails) and
//! [`session`](crate::Solver::session). This module holds their answers.
//!
//! All of them come down to asking for a solution in which some further relations hold.

mod approximate;
mod check;
mod close;
mod close_labelled;
mod close_unlabelled;
mod closure;
mod components;
mod conditions;
mod conflict;
mod consistency;
mod directives;
mod entails;
mod excerpt;
mod features;
mod listing;
pub(crate) mod mrs;
mod peeling;
mod polynomial;
mod prove;
mod refute;
mod session;
pub(crate) mod shrink;
mod spell_out;
mod whole;
mod witnesses;

pub use check::Check;
pub use closure::Closure;
pub use conflict::{Conflict, Culprit};
pub use entails::{Entailment, Verdict};
#[cfg(feature = "cli")]
pub(crate) use listing::Listing;
pub use mrs::MrsCheck;
pub use session::{Answer, Checkpoint, Session};
