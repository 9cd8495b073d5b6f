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
//! The rules say what each predicate means. From that:
//!
//! | Module | Does |
//! | --- | --- |
//! | `tree`, `marks` | look things up in the reading |
//! | `plan` | finds what the noun phrases of the sentence mean |
//! | `settle` | moves names and bare nouns to where they are translated |
//! | `meaning` | says what each predication is |
//! | `translate` | builds a `formula`, with `forces` for quantifiers, `individuals` for names, `disjuncts` for an "or" between events, and `opaque` for what first-order logic cannot say |
//! | `syntax`, `problem` | write one formula, or an argument |
//! | `prover` | has that decided |
//!
//! None of them recurses, since a reading may be deeper than the stack.

mod disjuncts;
mod forces;
mod formula;
mod individuals;
mod marks;
mod meaning;
mod opaque;
mod plan;
pub(crate) mod problem;
pub(crate) mod prover;
mod sentence;
mod settle;
mod symbols;
mod syntax;
mod translate;
mod tree;

pub(crate) use self::sentence::{SWAPS, Sentence, Translated};
pub(crate) use self::syntax::Syntax;
use crate::error::Warning;
use crate::mrs::Reading;
use crate::reduce::Rules;

/// Appends `reading` as a formula called `name`. Warns if a part of it is left uninterpreted.
pub(crate) fn write(
    reading: &Reading<'_>,
    rules: &Rules,
    syntax: Syntax,
    name: &str,
    out: &mut String,
) -> Option<Warning> {
    let translated = Sentence::of(reading.mrs(), rules).translate(reading);
    syntax.write(&translated.formula, name, out);
    translated.warning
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
        rules: &Rules,
        syntax: Syntax,
        problem: usize,
        out: &mut String,
    ) -> Option<Warning> {
        self.formulas += 1;
        let warning =
            write(reading, rules, syntax, &format!("reading_{problem}_{}", self.formulas), out);
        // The warning may differ from reading to reading, but one tells the user enough.
        warning.filter(|_| !std::mem::replace(&mut self.has_warned, true))
    }
}
