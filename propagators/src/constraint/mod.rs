//! The constraints that can be posted.
//!
//! `paper.rs` has the language of Duchier and Niehren (Fig. 11) with their abbreviations, and
//! `additions.rs` and `sum.rs` what other problems need. `node.rs` says how they are held and
//! combined. Those in `lexicographic.rs`, `negation.rs` and `selection.rs` are written as a user's
//! propagators are; the propagation of all others is in `rules`.

mod additions;
mod lexicographic;
mod negation;
mod node;
mod paper;
mod selection;
mod sum;

pub use self::node::Constraint;
pub(crate) use self::node::{Alternatives, Node, Operation};
pub use self::sum::Sum;
pub(crate) use self::sum::{Linear, Quantity, Term};
