//! What the fuzz targets check. Each function takes any bytes, and panics on a fault of `domset`.
//!
//! `tests/fuzz_findings` includes this as a module, so paths here start at `super`, not `crate`.

mod choices;
mod engines;
mod exercise;
mod generate;
mod metagrammar;
#[cfg(not(test))]
#[path = "../../tests/support/oracle.rs"]
mod oracle;
mod parsers;
mod pickles;
mod readings;
mod round_trip;
mod stored;
mod syntax;
#[cfg(not(test))]
#[path = "../../tests/support/unifying.rs"]
mod unifying;

// The tests that include this module have the oracles already.
#[cfg(test)]
use crate::support::{oracle, unifying};

pub use engines::engines;
pub use metagrammar::metagrammar;
pub use parsers::{conditions, detection, parser, preferences, profile, rules, saved_choices};
pub use pickles::pickles;
pub use readings::readings;
pub use stored::stored;
pub use syntax::syntax;

use std::sync::atomic::{AtomicU32, Ordering};

use domset::{Cancel, Solver};

/// A solver for one call. It gives up by work and not by the clock, so a finding can be replayed.
fn solver() -> Solver {
    let polls = AtomicU32::new(0);
    let cancel = Cancel::when(move || polls.fetch_add(1, Ordering::Relaxed) > 40);
    Solver::new().max_locals(8).cancel(cancel)
}
