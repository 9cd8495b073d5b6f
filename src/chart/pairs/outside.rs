//! How many forms have each fragment below each hole, from one pass up a full chart and one down.
//!
//! This is the inside-outside algorithm (Baker 1979), with counts for probabilities. The *inside*
//! count of a state is the number of its forms. Its *outside* count is the number of ways to
//! complete one of them to a whole form. A split is used by as many whole forms as the outside
//! count of its state times the inside counts of its parts. In all of these, each fragment of a
//! part lies below that part's hole.
//!
//! Three quantifiers a, b, c above one verb have 6 forms. The set {b, c, verb} has the inside count
//! 2 and the outside count 1, and {b, verb} has 1 and 2. The body of a has b below it in 1 × 2
//! forms by the split of the whole set, and in 1 × 1 by that of {a, b, verb}. That makes 3.

use smallvec::SmallVec;

use super::Below;
use crate::chart::number::Count;
use crate::chart::set::{Set, Words};
use crate::chart::table::{Chart, NONE, Part};
use crate::limits::{Budget, Stop};

/// The outside count of a state, by the hole that it hangs below.
#[derive(Default)]
pub(super) struct Ways(SmallVec<[(u32, Count); 2]>);

impl Ways {
    /// Adds what a part gets from one split, whose state has this `outside` count.
    pub(super) fn add<'a>(
        &mut self,
        hole: u32,
        outside: &Count,
        siblings: impl Iterator<Item = &'a Count>,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let mut ways = None;
        siblings.for_each(|inside| ways = Some(ways.as_ref().unwrap_or(outside) * inside));
        let ways = ways.as_ref().unwrap_or(outside);
        budget.spend(self.0.len() + ways.heap_bytes() / 8)?;
        match self.0.iter_mut().find(|own| own.0 == hole) {
            Some((_, sum)) => *sum += ways,
            None => {
                budget.claim(2 * size_of::<(u32, Count)>() + ways.heap_bytes())?;
                self.0.push((hole, ways.clone()));
            }
        }
        Ok(())
    }

    /// Enters the `fragments` of the state below each of its holes. Returns its outside count.
    pub(super) fn settle<W: Words>(
        self,
        inside: &Count,
        fragments: &Set<W>,
        below: &mut Below<'_>,
        budget: &mut Budget,
    ) -> Result<Count, Stop> {
        let mut outside = Count::ZERO;
        for (hole, ways) in &self.0 {
            outside += ways;
            // What is below no hole of a graph has a number past all holes.
            if let Some(row) = below.rows.get_mut(*hole as usize).filter(|row| !row.is_empty()) {
                let forms = ways * inside;
                budget.spend(fragments.len() * (1 + forms.heap_bytes() / 8))?;
                let wanted = fragments.iter().filter(|&own| below.is_wanted_fragment[own]);
                wanted.for_each(|fragment| row[fragment] += &forms);
            }
        }
        Ok(outside)
    }
}

struct Inside<W> {
    fragments: Set<W>,
    forms: Count,
}

/// By state. A state that no form uses has none.
struct States<W>(Vec<Option<Inside<W>>>);

impl<W> States<W> {
    fn of(&self, state: u32) -> &Inside<W> {
        self.0[state as usize].as_ref().expect("a state is counted before those above it")
    }

    /// Adds to the ways of each part what it gets from one split.
    fn pass_down(
        &self,
        outside: &Count,
        parts: &[Part],
        ways: &mut [Ways],
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        parts.iter().enumerate().try_for_each(|(at, part)| {
            let siblings = parts[..at].iter().chain(&parts[at + 1..]);
            let siblings = siblings.map(|own| &self.of(own.state).forms);
            ways[part.state as usize].add(part.hole, outside, siblings, budget)
        })
    }
}

/// Fills in `below` from `chart`, each part of whose splits has one hole.
pub(super) fn fill<W: Words>(chart: &mut Chart, below: &mut Below<'_>) -> Result<(), Stop> {
    let start = chart.start.clone().into_iter().flatten();
    let start = Vec::from_iter(start.map(|index| chart.table.parts[index as usize]));
    let (states, upwards) = count_inside::<W>(chart, &start, below.holes.len())?;
    let mut ways = Vec::from_iter(states.0.iter().map(|_| Ways::default()));
    states.pass_down(&Count::ONE, &start, &mut ways, &mut chart.budget)?;
    for state in upwards.into_iter().rev() {
        let (Inside { fragments, forms }, own) = (states.of(state), &mut ways[state as usize]);
        let outside = std::mem::take(own).settle(forms, fragments, below, &mut chart.budget)?;
        let mut split = chart.first_split(state)?;
        while split != NONE {
            states.pass_down(
                &outside,
                chart.table.parts_of(split),
                &mut ways,
                &mut chart.budget,
            )?;
            split = chart.next_split(state, split)?;
        }
    }
    Ok(())
}

/// Fills the chart. Returns the inside counts, and the states with each after all of its parts.
fn count_inside<W: Words>(
    chart: &mut Chart,
    start: &[Part],
    size: usize,
) -> Result<(States<W>, Vec<u32>), Stop> {
    let (mut states, mut upwards) = (States(Vec::new()), Vec::new());
    let tops = start.iter().map(|part| part.state);
    chart.bottom_up(tops, usize::MAX, |table, budget, state, splits| {
        let (mut forms, mut fragments) = (Count::ZERO, Set::new(size));
        for &split in splits {
            let parts = table.parts_of(split).iter().map(|part| &states.of(part.state).forms);
            forms += &parts.fold(Count::ONE, |product, inside| &product * inside);
        }
        fragments.insert(table.splits[splits[0] as usize].root as usize);
        for part in table.parts_of(splits[0]) {
            fragments.unite(&states.of(part.state).fragments);
        }
        budget.claim_entry::<(Inside<W>, Ways)>(fragments.heap_bytes() + forms.heap_bytes())?;
        states.0.resize_with(states.0.len().max(state as usize + 1), || None);
        states.0[state as usize] = Some(Inside { fragments, forms });
        upwards.push(state);
        Ok(())
    })?;
    Ok((states, upwards))
}
