//! What makes two readings equivalent: the rules, and the swaps that they allow in one puzzle.

mod rules;
mod swaps;

pub use rules::Rules;
pub(crate) use rules::{RuleSide, RuleTable, normal_predicate};
pub(crate) use swaps::Swaps;
