//! The store: variables and constraints, and the loop that takes them to a fixpoint.
//!
//! A posted constraint runs once, and what is left of it then goes to one of four places.
//!
//! | constraint | becomes | in |
//! | --- | --- | --- |
//! | `3 ∈ S`, `I ∈ D`, `S = T`, a bound on a size | part of the domains | `domains` |
//! | `S ⊆ T`, `S ∥ T` | an edge between two bounds, along which `follow` carries each change | `fixpoint.rs` |
//! | `or` | a propagator that wakes when an alternative may be refuted | `watches.rs` |
//! | any other | a propagator that wakes on its events | `schedule.rs` |

mod fixpoint;
mod install;
mod lists;
mod network;
mod queue;
mod schedule;
mod watches;

pub use self::network::Store;
