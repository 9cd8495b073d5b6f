//! Going to a form by its *rank*: its number, from 0, in the order of a walk.
//!
//! The forms of a state are those of its first split, then those of its second, and so on. Within a
//! split the parts count like the digits of a number, with the last part changing fastest.
//!
//! Say a state has two splits, with 4 and 6 forms, and the second has parts of 2 and 3 forms. Rank 9
//! passes the first split, which leaves 9 - 4 = 5. And 5 = 1 × 3 + 2, so the first part takes its
//! form 1 and the second its form 2. Only counts along this one path are needed.
//!
//! Each split that is passed costs a count. In a long chain most forms have a root near one end, so
//! the splits are passed from both ends in turn.

use std::collections::VecDeque;

use super::number::Count;
use super::table::{Chart, NONE};
use crate::limits::Stop;

/// Makes `above` the form that a walk reaches as number `rank`, from 0.
pub(crate) fn seek(chart: &mut Chart, above: &mut [u32], rank: Count) -> Result<(), Stop> {
    match descend(chart, above, rank.clone()) {
        // Each sample from a huge chart leaves states behind that few others will use, so
        // dropping them all may make room.
        Err(Stop::Memory) => {
            chart.source.forget(&mut chart.table, &mut chart.budget);
            descend(chart, above, rank)
        }
        result => result,
    }
}

fn descend(chart: &mut Chart, above: &mut [u32], rank: Count) -> Result<(), Stop> {
    let mut agenda = Vec::from_iter(chart.start.clone().map(|parts| (parts, rank)));
    while let Some((parts, mut ranks)) = agenda.pop() {
        for index in parts.rev() {
            let part = chart.table.parts[index as usize];
            // A part has two digits: its choice of hole, and then its form.
            let total = chart.source.count(&mut chart.budget, part.state)?;
            let (holes, rank) = ranks.div_rem(&total);
            let (earlier, hole) = holes.div_rem(&part.choices.into());
            ranks = earlier;
            let (split, rank) = find_split(chart, part.state, rank, total)?;
            agenda.push((chart.table.splits[split as usize].parts.clone(), rank));
            above[chart.table.splits[split as usize].root as usize] =
                part.hole + hole.saturating_u32();
        }
    }
    Ok(())
}

/// The split of `state` that has the form with this `rank` among the `total`, and its rank there.
fn find_split(
    chart: &mut Chart,
    state: u32,
    mut rank: Count,
    mut total: Count,
) -> Result<(u32, Count), Stop> {
    /// Finding the last split means making all. That pays only after so many were passed, and if
    /// the rank is not within this share of the forms that are left.
    const FIRST_SPLITS: usize = 4;
    const FIRST_SHARE: u32 = 64;
    let forms_of = |chart: &mut Chart, split: u32| {
        chart.count(chart.table.splits[split as usize].parts.clone())
    };
    let (mut first, mut passed) = (chart.first_split(state)?, 0);
    // The splits after `first` that have not been passed, once they are listed.
    let mut later = VecDeque::new();
    loop {
        let forms = forms_of(chart, first)?;
        if rank < forms {
            return Ok((first, rank));
        }
        (rank, total) = (rank.minus(&forms), total.minus(&forms));
        (first, passed) = (chart.next_split(state, first)?, passed + 1);
        if later.pop_front().is_none()
            && passed >= FIRST_SPLITS
            && &rank * &FIRST_SHARE.into() >= total
        {
            let mut split = chart.next_split(state, first)?;
            while split != NONE {
                later.push_back(split);
                split = chart.next_split(state, split)?;
            }
        }
        if let Some(last) = later.pop_back() {
            total = total.minus(&forms_of(chart, last)?);
            if rank >= total {
                return Ok((last, rank.minus(&total)));
            }
        }
    }
}
