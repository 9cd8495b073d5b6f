//! Making a choice, and coming back to it.

use super::{Frame, Machine};
use crate::features::Mark;
use crate::metagrammar::program::Address;

/// What to return to, in order to take the other alternative.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    other: Address,
    frame: u32,
    mark: Mark,
    lengths: [u32; 8],
}

impl Machine {
    /// Takes the first alternative, or the one that a replay names. False if it names no more.
    pub(super) fn choose(&mut self, other: Address) -> bool {
        let is_first = match &self.replay {
            Some(replay) => replay.path.get(self.path.len()).copied(),
            None => {
                let (frame, mark) = (self.frame, self.values.mark());
                self.choices.push(Choice { other, frame, mark, lengths: self.lengths() });
                Some(true)
            }
        };
        self.path.extend(is_first);
        self.address = if is_first == Some(true) { self.address + 1 } else { other };
        is_first.is_some()
    }

    pub(super) fn backtrack(&mut self) -> bool {
        let Some(Choice { other, frame, mark, lengths }) = self.choices.pop() else { return false };
        self.cut_back(mark, lengths);
        self.path.push(false);
        (self.address, self.frame) = (other, frame);
        true
    }

    fn lengths(&self) -> [u32; 8] {
        let Self { slots, frames, held, nodes, relations, facts, operands, path, .. } = self;
        let (s, f, h, n) = (slots.len(), frames.len(), held.len(), nodes.len());
        [s, f, h, n, relations.len(), facts.len(), operands.len(), path.len()].map(|len| len as u32)
    }

    /// An upper bound: no item of a list is larger than a frame, and a list may be half empty.
    pub(super) fn bytes_in_lists(&self) -> usize {
        let items: usize = self.lengths().iter().map(|&len| len as usize).sum();
        2 * (items * size_of::<Frame>() + self.choices.len() * size_of::<Choice>())
    }

    pub(super) fn cut_back(&mut self, mark: Mark, lengths: [u32; 8]) {
        let [slots, frames, held, nodes, relations, facts, operands, path] =
            lengths.map(|len| len as usize);
        self.values.undo(mark);
        self.slots.truncate(slots);
        self.frames.truncate(frames);
        self.held.truncate(held);
        self.nodes.truncate(nodes);
        self.relations.truncate(relations);
        self.facts.truncate(facts);
        self.operands.truncate(operands);
        self.path.truncate(path);
    }
}
