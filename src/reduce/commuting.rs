//! Which operators may change places without a change of meaning.

use std::ops::Range;

use super::Rules;
use super::annotations::INERT;
use super::operators::Labelled;
use super::swaps::{Rule, Swaps};
use crate::limits::{Budget, Stop};

impl Rules {
    /// The pairs of positions in `holes`, the holes of some nodes, whose nodes an equation lets swap.
    pub(crate) fn commuting(
        &self,
        input: Labelled<'_>,
        holes: &[Range<usize>],
        budget: &mut Budget,
    ) -> Result<Vec<(usize, usize)>, Stop> {
        let (swaps, mut pairs) = (Swaps::new(self, input, budget)?, Vec::new());
        for (x, upper) in holes.iter().enumerate() {
            for (y, lower) in holes.iter().enumerate().skip(x + 1) {
                budget.spend(upper.len() * lower.len())?;
                let is_equation = |i, j| swaps.rule(INERT, i, j) == Some(Rule::Equation);
                if upper.clone().any(|i| lower.clone().any(|j| is_equation(i, j))) {
                    budget.claim(4 * size_of::<usize>())?;
                    pairs.push((x, y));
                }
            }
        }
        Ok(pairs)
    }
}
