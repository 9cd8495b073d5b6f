#![doc = include_str!("../README.md")]

mod budget;
mod cancel;
mod constraint;
mod distribute;
mod domains;
mod intset;
mod optimise;
mod parallel;
mod propagator;
mod rules;
mod search;
mod solutions;
mod space;
mod store;
mod variable;

pub use budget::{Budget, Stop};
pub use cancel::Cancel;
pub use constraint::{Constraint, Sum};
pub use distribute::{Distributor, Then, first_fail, first_fail_sets, least_member, least_value};
pub use domains::{Domains, State};
pub use intset::IntSet;
pub use optimise::Improving;
pub use propagator::{Propagator, Status};
pub use search::Search;
pub use solutions::Distributed;
pub use space::{Branch, Halt, Space, Stats};
pub use store::Store;
pub use variable::{Event, IntVar, SetVar};

// What most modules need, so that they can import it in one line.
use constraint::Node;
use domains::{Size, View};
use intset::Bits;
use space::{Outcome, require};
use variable::{Bound, Var};
