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

use crate::chart::number::Count;
use crate::chart::set::{Set, Words};
use crate::chart::table::{Chart, NONE, Part};
use crate::graph::FragmentGraph;
use crate::limits::Stop;

struct Counts<W> {
    fragments: Set<W>,
    inside: Count,
    outside: Count,
}

/// By state. A state that no form uses has none.
struct States<W>(Vec<Option<Counts<W>>>);

impl<W> States<W> {
    fn of(&mut self, state: u32) -> &mut Counts<W> {
        self.0[state as usize].as_mut().expect("a state is counted before those above it")
    }

    /// The number of forms of all `parts` together.
    fn inside<'a>(&mut self, parts: impl IntoIterator<Item = &'a Part>) -> Count {
        parts.into_iter().fold(Count::ONE, |product, part| &product * &self.of(part.state).inside)
    }
}

/// A row for each hole, with the number of forms in which each fragment lies below it. `chart` is
/// that of `graph`, and each part of its splits has one hole.
pub(super) fn forms_below_holes<W: Words>(
    chart: &mut Chart,
    graph: &FragmentGraph,
) -> Result<Vec<Vec<Count>>, Stop> {
    let (fragments, holes) = (graph.holes.len(), graph.hole_count());
    chart.budget.claim(size_of::<Count>() * fragments * holes)?;
    let mut below = vec![vec![Count::ZERO; fragments]; holes];
    let start = chart.start.clone().into_iter().flatten();
    let start = Vec::from_iter(start.map(|index| chart.table.parts[index as usize]));
    let (mut states, upwards) = count_inside::<W>(chart, &start, fragments)?;
    pass_down(&mut states, &Count::ONE, &start);
    for state in upwards.into_iter().rev() {
        let (outside, mut split) = (states.of(state).outside.clone(), chart.first_split(state)?);
        while split != NONE {
            let parts = chart.table.parts_of(split);
            pass_down(&mut states, &outside, parts);
            let forms = &outside * &states.inside(parts);
            for part in parts {
                let (row, set) = (&mut below[part.hole as usize], &states.of(part.state).fragments);
                chart.budget.spend(set.len() * (1 + forms.heap_bytes() / 8))?;
                set.iter().for_each(|fragment| row[fragment] += &forms);
            }
            split = chart.next_split(state, split)?;
        }
    }
    Ok(below)
}

/// Adds to the outside count of each part what it gets from one split.
fn pass_down<W>(states: &mut States<W>, outside: &Count, parts: &[Part]) {
    for (index, part) in parts.iter().enumerate() {
        let siblings = states.inside(parts[..index].iter().chain(&parts[index + 1..]));
        states.of(part.state).outside += &(outside * &siblings);
    }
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
        let (mut inside, mut fragments) = (Count::ZERO, Set::new(size));
        splits.iter().for_each(|&split| inside += &states.inside(table.parts_of(split)));
        fragments.insert(table.splits[splits[0] as usize].root as usize);
        for part in table.parts_of(splits[0]) {
            fragments.unite(&states.of(part.state).fragments);
        }
        budget.claim_entry::<Counts<W>>(fragments.heap_bytes() + 2 * inside.heap_bytes())?;
        states.0.resize_with(states.0.len().max(state as usize + 1), || None);
        states.0[state as usize] = Some(Counts { fragments, inside, outside: Count::ZERO });
        upwards.push(state);
        Ok(())
    })?;
    Ok((states, upwards))
}
