//! The basic constraints of Duchier and Niehren (Fig. 11), which the store holds directly:
//! `I ∈ D`, `i ∈ S`, `i ∉ S` and `X₁ = X₂`, and as our addition bounds on `|S|`.
//!
//! A set variable has a *lower bound*, the members that it is known to have, and an *upper bound*,
//! those that it may have. With the bounds {1} and {1, 2, 3} it has four values left: {1}, {1, 2},
//! {1, 3} and {1, 2, 3}. Telling `2 ∉ S` leaves two. Telling `1 ∉ S` fails, by (fs.clash), and so
//! does emptying the domain of an integer, by (fd.clash).

mod cardinality;
mod equality;
mod memory;
mod public;
mod size;
mod state;
mod trail;
mod view;

pub use self::memory::State;
pub(crate) use self::size::Size;
pub use self::state::Domains;
pub(crate) use self::view::View;
