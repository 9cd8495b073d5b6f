//! Readings as closed formulas of first-order logic, in TPTP or SMT-LIB.
//!
//! A reading is a tree of nodes, and a node is the conjunction of its predications. Quantifiers,
//! negation and connectives get their usual meaning, after Davidson (1967) for events: "Every heron
//! didn't wade", with the negation below the quantifier, is
//!
//! ```text
//! ∀x3 (heron(x3) → ¬ ∃e2 wade(e2, x3))
//! ```
//!
//! `tree` looks things up in the reading, `meaning` says what each predication is, and `translate`
//! builds a `formula` from that, with `disjuncts` for an "or" between events and `opaque` for what
//! first-order logic cannot say. `syntax` writes the result. None of them recurses, since a reading
//! may be deeper than the stack.

mod disjuncts;
mod formula;
mod meaning;
mod opaque;
mod symbols;
mod syntax;
mod translate;
mod tree;

pub(crate) use self::syntax::Syntax;
use crate::error::Warning;
use crate::mrs::Reading;
use crate::mrs::words::list;

/// Appends `reading` as a formula called `name`. Warns if a part of it is left uninterpreted.
pub(crate) fn write(
    reading: &Reading<'_>,
    syntax: Syntax,
    name: &str,
    out: &mut String,
) -> Option<Warning> {
    let tree = tree::Tree::of(reading);
    let (formula, uninterpreted) = translate::translate(&tree);
    syntax.write(&formula, name, out);
    if uninterpreted.is_empty() {
        return None;
    }
    let cited = list(uninterpreted.iter().map(|&own| reading.mrs().cite_predication(own)));
    let message = format!(
        "no first-order meaning for {cited}; with its scope, each is one uninterpreted atom"
    );
    Some(Warning::new("not-first-order", message))
}

/// Writes the readings of one problem, each under a name of its own.
#[cfg(feature = "cli")]
#[derive(Default)]
pub(crate) struct Series {
    formulas: u64,
    has_warned: bool,
}

#[cfg(feature = "cli")]
impl Series {
    /// Appends the next reading of the problem with this number.
    pub(crate) fn write(
        &mut self,
        reading: &Reading<'_>,
        syntax: Syntax,
        problem: usize,
        out: &mut String,
    ) -> Option<Warning> {
        self.formulas += 1;
        let warning = write(reading, syntax, &format!("reading_{problem}_{}", self.formulas), out);
        // The warning may differ from reading to reading, but one tells the user enough.
        warning.filter(|_| !std::mem::replace(&mut self.has_warned, true))
    }
}
