//! The engines, and the one interface through which the solver drives them.

pub(crate) mod chart;
pub(crate) mod contracted;
mod cursor;
#[cfg(test)]
mod faithfulness;
pub(crate) mod literal;
pub(crate) mod parallelism;
mod price;
pub(crate) mod saturation;
pub(crate) mod sets;
mod settings;

pub use cursor::Description;
pub(crate) use cursor::{Cursor, OpenChart, Searching, ShowsForm, Subject, Unstarted, Visitor};
pub(crate) use price::Price;
pub use price::{Cause, Charge};
pub use settings::Engine;
pub(crate) use settings::{Goal, Settings};
