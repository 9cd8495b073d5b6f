//! The engines, and the one interface through which the solver drives them.

pub(crate) mod chart;
pub(crate) mod contracted;
mod cursor;
mod description;
#[cfg(test)]
mod faithfulness;
pub(crate) mod literal;
mod observed;
pub(crate) mod parallelism;
mod price;
pub(crate) mod saturation;
mod searching;
pub(crate) mod sets;
mod settings;

pub(crate) use cursor::{Charted, Cursor, Findings, OpenChart, Started, Unstarted, Visitor};
pub use description::Description;
pub(crate) use description::Subject;
pub(crate) use observed::{Fact, Observed, OnStore};
pub(crate) use price::Price;
pub use price::{Cause, Charge};
pub(crate) use searching::{Searching, ShowsForm};
pub use settings::Engine;
pub(crate) use settings::{Goal, Settings};
