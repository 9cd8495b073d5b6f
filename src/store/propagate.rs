//! The loop that runs the store to a fixpoint.
//!
//! To *spread* a pair is to compose its relation with all the others. The loop spreads the pairs that
//! earlier spreading has left *pending*, then the facts that were told. Only when none is left does
//! it ask the labels for new facts, so they see cells that are closed under composition.
//!
//! Let `x : f(a, b)` and `a _|_ z` be known, and tell `x <+ z`. Spreading that changes the row of x,
//! so its label is checked, and tells `b <* z`. Spreading that changes the row of b, so the label is
//! checked once more. It has nothing to add, and that is the fixpoint.

use propagators::{Budget, Halt};

use super::bits::{first, insert, remove, vars};
use super::rows::Store;
use crate::constraint::{Relation, Var};

impl<const K: usize> Store<K> {
    /// Runs to a fixpoint.
    pub(crate) fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        if !self.agenda.is_busy {
            return Ok(());
        }
        budget.has_room(self.trail.bytes() + size_of_val(&self.agenda.told[..]))?;
        self.vectors.run(
            #[inline(always)]
            || match self.words {
                0 => Ok(()),
                1 => self.fixpoint(1, budget),
                2 => self.fixpoint(2, budget),
                // Said so that this copy is compiled without the code for short rows.
                words @ 3.. => self.fixpoint(words, budget),
            },
        )
    }

    /// `words` is `self.words`. Where it is given as a constant, the loops over words vanish.
    #[inline(always)]
    fn fixpoint(&mut self, words: usize, budget: &mut Budget) -> Result<(), Halt> {
        loop {
            let fact = if let Some((x, y)) = self.agenda.pop_pending(words) {
                (x, self.possible(x, Relation::ANY, y)?, y)
            } else if let Some((x, relation, y)) = self.agenda.told.pop() {
                let relation = self.possible(x, relation, y)?;
                if relation == self.relation_in(words, x, y) {
                    continue;
                }
                (x, relation, y)
            } else if let Some((x, y)) = self.agenda.twins.pop() {
                budget.spend(4)?;
                self.compare(x, y)?;
                continue;
            } else if let Some(x) = self.agenda.new_labels.pop() {
                budget.spend(self.size)?;
                self.write_leaf(x);
                self.find_twins(x)?;
                continue;
            } else if let Some(x) = self.next_label(words) {
                budget.spend(words * (self.labels.children_of(x).len() + 1))?;
                self.check_label(words, x)?;
                continue;
            } else {
                self.agenda.is_busy = false;
                return Ok(());
            };
            budget.spend(self.spread(words, fact))?;
        }
    }

    /// Takes a label off the agenda, after adding those that concern a changed variable.
    #[inline(always)]
    fn next_label(&mut self, words: usize) -> Option<Var> {
        let Self { agenda, labels, .. } = self;
        for word in 0..words {
            let changed = std::mem::take(&mut agenda.changed[word]);
            agenda.columns[word] |= changed;
            agenda.unread.iter_mut().for_each(|unread| unread[word] |= changed);
            agenda.labels[word] |= changed & labels.parents[word];
            for x in vars(word, changed & labels.children[word]) {
                insert(&mut agenda.labels, labels.parent(x).map_or(x, |(parent, _)| parent));
            }
        }
        let next = first(words, |word| agenda.labels[word]);
        match next {
            Some(x) => remove(&mut agenda.labels, x),
            None => agenda.columns[..words].fill(0),
        }
        next
    }
}
