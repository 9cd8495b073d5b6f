//! Making a choice, and coming back to it.

use super::{Activation, Machine};
use crate::features::Mark;
use crate::metagrammar::program::Address;

/// How long the lists of the machine are: those of its classes, and those of its dimensions.
type Lengths = [[u32; 4]; 2];

/// What to return to, in order to take the other alternative.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    other: Address,
    running: u32,
    mark: Mark,
    lengths: Lengths,
}

impl Machine {
    /// Takes the first alternative, or the one that a replay names. False if it names no more.
    pub(super) fn choose(&mut self, other: Address) -> bool {
        let is_first = match &self.replay {
            Some(replay) => replay.path.get(self.path.len()).copied(),
            None => {
                let (running, mark) = (self.running, self.values.mark());
                self.choices.push(Choice { other, running, mark, lengths: self.lengths() });
                Some(true)
            }
        };
        self.path.extend(is_first);
        self.address = if is_first == Some(true) { self.address + 1 } else { other };
        is_first.is_some()
    }

    pub(super) fn backtrack(&mut self) -> bool {
        let Some(Choice { other, running, mark, lengths }) = self.choices.pop() else {
            return false;
        };
        self.cut_back(mark, lengths);
        self.path.push(false);
        (self.address, self.running) = (other, running);
        true
    }

    fn lengths(&self) -> Lengths {
        let Self { slots, trace, held, nodes, relations, facts, operands, path, .. } = self;
        let of_classes = [slots.len(), trace.len(), held.len(), path.len()];
        let of_dimensions = [nodes.len(), relations.len(), facts.len(), operands.len()];
        [of_classes, of_dimensions].map(|lengths| lengths.map(|len| len as u32))
    }

    /// An upper bound: no item of a list is larger than an activation, and a list may be half empty.
    pub(super) fn bytes_in_lists(&self) -> usize {
        let items: usize = self.lengths().as_flattened().iter().map(|&len| len as usize).sum();
        2 * (items * size_of::<Activation>() + self.choices.len() * size_of::<Choice>())
    }

    pub(super) fn cut_back(&mut self, mark: Mark, lengths: Lengths) {
        let [[slots, trace, held, path], [nodes, relations, facts, operands]] =
            lengths.map(|lengths| lengths.map(|len| len as usize));
        self.values.undo(mark);
        self.slots.truncate(slots);
        self.trace.truncate(trace);
        self.held.truncate(held);
        self.nodes.truncate(nodes);
        self.relations.truncate(relations);
        self.facts.truncate(facts);
        self.operands.truncate(operands);
        self.path.truncate(path);
    }
}
