//! What decides the readings of an MRS (Copestake, Flickinger, Pollard and Sag 2005).
//!
//! The `outline` finds nodes, holes and demands in any MRS, however flawed. `fragments` then makes
//! a puzzle of it, or finds a fault that rules out every reading.

mod fragments;
mod outline;

use std::sync::OnceLock;

pub(crate) use self::fragments::{Fault, Fragments};
pub(crate) use self::outline::{Demand, Handle, Outline, in_role_order, is_quantifier, uses};
use super::Mrs;

pub(crate) struct Scope {
    pub outline: Outline,
    pub fragments: Result<Fragments, Fault>,
    /// The text of the fragments in formulas and in terms, cut at the holes.
    pub formula_pieces: OnceLock<Vec<String>>,
    pub term_pieces: OnceLock<Vec<String>>,
}

impl Scope {
    pub(crate) fn of(mrs: &Mrs) -> Self {
        let outline = Outline::of(mrs);
        let fragments = Fragments::of(&outline);
        Self { outline, fragments, formula_pieces: OnceLock::new(), term_pieces: OnceLock::new() }
    }
}
