//! A small propagator kernel.

mod budget;
mod parallel;
mod search;

pub use budget::{Budget, Cancel, Stop};
pub use search::{Branch, Halt, Search, Space, Stats};
