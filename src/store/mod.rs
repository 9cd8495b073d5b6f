//! The store: what is still possible between each two variables of a tree description, and the
//! propagation that narrows it. The `sets` engine, parallelism and reasoning share it.
//!
//! It is the encoding of Duchier and Niehren, *Dominance Constraints with Set Operators* (2000),
//! Section 6; numbers in parentheses are their clauses. Seen from the node of x, every other node is
//! equal to it, below it, above it or to its side. The paper collects the variables at those places
//! in four sets, Eq_x, Down_x, Up_x and Side_x, and has a variable C_xy for the relation of x to y.
//!
//! The store keeps one row of bits for each set, with a 1 for every variable that may still belong
//! to it. C_xy needs no room of its own, since it is column y of the four rows. These rows show
//! `x _|_ y` and `y <* z`, but not yet what follows from the two together:
//!
//! ```text
//!           x y z              x y z
//! Eq_x      1 0 1    Eq_y      0 1 1
//! Down_x    0 0 1    Down_y    0 0 1
//! Up_x      0 0 1    Up_y      0 0 0
//! Side_x    0 1 1    Side_y    1 0 0
//! ```
//!
//! Since x is beside y, only what may be beside y can be equal to x or below it, and only what may
//! be beside or above y can be above x. Three `and`s with `1 0 0` clear column z of Eq_x, Down_x and
//! Up_x, which leaves `x _|_ z`. One such step serves 64 columns at once.
//!
//! A user puts a problem on an [`Encoding`], propagates, and asks its [`Store`] for a relation or
//! itself for the next [`Choice`]. `save` and `restore` let it try something and take it back. A
//! [`Propagator`] adds rules that the store does not have.

mod activity;
mod agenda;
mod bits;
mod cell;
mod companion;
mod distribute;
mod encoding;
mod features;
mod form;
mod fragments;
mod labelling;
mod labels;
mod post;
mod propagate;
mod propagator;
mod rows;
mod shape;
mod spare;
mod spread;
#[cfg(test)]
mod tests;
mod trail;
mod twins;
mod vectors;
mod view;

pub(crate) use self::activity::Activity;
pub(crate) use self::bits::{insert, members, remove, vars};
pub(crate) use self::cell::Cell;
pub(crate) use self::companion::companions;
pub(crate) use self::distribute::Choice;
pub(crate) use self::encoding::Encoding;
pub(crate) use self::form::Kept;
pub(crate) use self::propagator::Propagator;
pub(crate) use self::rows::Store;
pub(crate) use self::vectors::Vectors;
