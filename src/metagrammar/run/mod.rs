//! From a class to its trees.
//!
//! The [`Machine`] finds the derivations. A [`Description`] gathers the nodes of one, judges it by
//! the principles, and states it as a [`Problem`](crate::constraint::Problem). A [`Search`] has the
//! solver enumerate its trees, and unifies the nodes that each of them merges.

mod description;
mod finish;
mod machine;
mod problem;
mod rank;
mod search;

pub(crate) use self::description::{Description, Flaw, atom};
pub(crate) use self::machine::{Loss, Machine, Replay, Step};
pub(crate) use self::search::{Found, Search};
