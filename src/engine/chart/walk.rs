//! Going through the forms of a chart, and going to one by its rank.
//!
//! Forms are ordered as the choices made in a preorder of the tree: for each part its hole, then
//! its split, then that split's parts. A step revises the last choice that has an alternative, and
//! redoes only what comes after it, short of subtrees that have one form and are still in place.

use std::ops::Range;

use super::number::Count;
use super::table::{Chart, NONE, Part};
use crate::engine::Stop;

/// The parts that are still to be placed: some of one split, and then those of an outer frame.
#[derive(Clone, Copy)]
struct Rest {
    next: u32,
    end: u32,
    outer: u32,
}

/// The next alternative for a part, and how to go on from there.
struct Choice {
    part: Part,
    split: u32,
    rest: Rest,
    frames: u32,
}

pub(crate) struct Walk {
    /// The continuations that [`Rest::outer`] refers to.
    frames: Vec<Rest>,
    choices: Vec<Choice>,
    /// For each fragment, the split of which it was last the root.
    splits: Vec<u32>,
    started: bool,
}

impl Walk {
    pub(crate) fn new(fragments: usize) -> Self {
        let (frames, choices) = Default::default();
        Self { frames, choices, splits: vec![NONE; fragments], started: false }
    }

    pub(crate) fn is_exhausted(&self) -> bool {
        self.started && self.choices.is_empty()
    }

    /// Makes `above` the next form: for each fragment, the hole above it.
    #[inline]
    pub(crate) fn advance(&mut self, chart: &mut Chart, above: &mut [u32]) -> Result<bool, Stop> {
        chart.meter.spend(4)?;
        let mut rest = if let Some(Choice { part, split, rest, frames }) = self.choices.pop() {
            self.frames.truncate(frames as usize);
            self.place(chart, above, part, split, rest)?
        } else {
            let first = !std::mem::replace(&mut self.started, true);
            let Some(start) = chart.start.clone().filter(|_| first) else { return Ok(false) };
            Rest { next: start.start, end: start.end, outer: NONE }
        };
        loop {
            if rest.next < rest.end {
                let part = chart.table.parts[rest.next as usize];
                rest.next += 1;
                let split = chart.first_split(part.state)?;
                rest = self.place(chart, above, part, split, rest)?;
            } else if let Some(&outer) = self.frames.get(rest.outer as usize) {
                rest = outer;
            } else {
                return Ok(true);
            }
        }
    }

    /// Puts `split` in the first hole of `part`, and returns what is then to be placed.
    #[inline(always)]
    fn place(
        &mut self,
        chart: &mut Chart,
        above: &mut [u32],
        part: Part,
        split: u32,
        rest: Rest,
    ) -> Result<Rest, Stop> {
        let frames = self.frames.len() as u32;
        let next = chart.next_split(part.state, split)?;
        if next != NONE {
            self.choices.push(Choice { part, split: next, rest, frames });
        } else if part.choices > 1 {
            let split = chart.first_split(part.state)?;
            let part = Part { hole: part.hole + 1, choices: part.choices - 1, ..part };
            self.choices.push(Choice { part, split, rest, frames });
        }
        let table = &mut chart.table;
        if table.splits[split as usize].rigid.is_none() {
            let mut rigid = table.parts_of(split).iter().map(|part| table.is_rigid(part));
            let rigid = rigid.find(|&rigid| rigid != Some(true)).unwrap_or(Some(true));
            table.splits[split as usize].rigid = rigid;
        }
        let chosen = &table.splits[split as usize];
        above[chosen.root as usize] = part.hole;
        let before = std::mem::replace(&mut self.splits[chosen.root as usize], split);
        if chosen.parts.is_empty() || before == split && chosen.rigid == Some(true) {
            return Ok(rest);
        }
        let Range { start: next, end } = chosen.parts;
        if rest.next == rest.end {
            return Ok(Rest { next, end, outer: rest.outer });
        }
        self.frames.push(rest);
        Ok(Rest { next, end, outer: frames })
    }
}

/// Makes `above` the form that a walk reaches as number `rank`, from 0.
pub(crate) fn seek(chart: &mut Chart, above: &mut [u32], rank: Count) -> Result<(), Stop> {
    let mut agenda = Vec::from_iter(chart.start.clone().map(|parts| (parts, rank)));
    while let Some((parts, mut ranks)) = agenda.pop() {
        for index in parts.rev() {
            let part = chart.table.parts[index as usize];
            let (holes, mut rank) =
                ranks.div_rem(&chart.source.count(&mut chart.meter, part.state)?);
            let (earlier, hole) = holes.div_rem(&part.choices.into());
            ranks = earlier;
            let mut split = chart.first_split(part.state)?;
            loop {
                let parts = chart.table.splits[split as usize].parts.clone();
                let forms = chart.count(parts.clone())?;
                if rank < forms {
                    break agenda.push((parts, rank));
                }
                (rank, split) = (rank.minus(&forms), chart.next_split(part.state, split)?);
            }
            above[chart.table.splits[split as usize].root as usize] =
                part.hole + hole.saturating_u32();
        }
    }
    Ok(())
}
