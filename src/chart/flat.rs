//! A whole chart as one list of numbers, for a reader outside this program.
//!
//! The states are numbered anew, each after those that its splits lead to. A state is written as
//! its number of splits, and then each split: its root, its number of parts, and the hole and the
//! state of each part. The last state is the start. "Every yogi floats" has three states:
//!
//! ```text
//! 1  yogi 0      1  floats 0      1  every 2  every.1 0  every.2 1
//! ```

use super::table::{Chart, NONE};
use crate::limits::Stop;

pub(crate) struct FlatChart {
    pub numbers: Vec<u32>,
    pub splits: usize,
}

/// Fills the chart from the state `start` down; `None` if it has more than `most_splits`. No part
/// may have a choice of holes.
pub(crate) fn flatten(
    chart: &mut Chart,
    start: u32,
    most_splits: usize,
) -> Result<Option<FlatChart>, Stop> {
    let (mut flat, mut written) = (FlatChart { numbers: Vec::new(), splits: 0 }, 0);
    let mut renumbered: Vec<u32> = Vec::new();
    let is_whole =
        chart.bottom_up([start].into_iter(), most_splits, |table, budget, state, splits| {
            let before = flat.numbers.len();
            flat.numbers.push(splits.len() as u32);
            for &split in splits {
                let parts = table.parts_of(split);
                flat.numbers.extend([table.splits[split as usize].root, parts.len() as u32]);
                flat.numbers
                    .extend(parts.iter().flat_map(|p| [p.hole, renumbered[p.state as usize]]));
            }
            // As text, a number takes about as many bytes again.
            budget.claim(4 * size_of_val(&flat.numbers[before..]))?;
            renumbered.resize(renumbered.len().max(state as usize + 1), NONE);
            (renumbered[state as usize], written) = (written, written + 1);
            flat.splits += splits.len();
            Ok(())
        })?;
    Ok(is_whole.then_some(flat))
}
