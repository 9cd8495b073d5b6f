//! The work that propagation has still to do.

use smallvec::SmallVec;

use super::bits::{first, locate, remove, vars};
use super::spare::refill;
use crate::base::bits::words_for;
use crate::constraint::{Relation, Var};

/// `x relation y`
pub(super) type Fact = (Var, Relation, Var);

/// The sets of variables in it come 64 to a word.
#[derive(Clone, Default)]
pub(super) struct Agenda {
    /// Facts that the cells do not show yet. The last is taken first.
    pub told: Vec<Fact>,
    /// For each cell of a variable x, the y whose relation to x it shows, but which has still to be
    /// composed with the other relations.
    pub pending: Vec<u64>,
    /// The x that may have such a y.
    pub pending_rows: Vec<u64>,
    /// The variables whose relations have changed since the labels were last scheduled.
    pub changed: Vec<u64>,
    /// Pairs of two labelled variables, or of two children, that have become equal or different.
    pub twins: Vec<(Var, Var)>,
    /// The labelled variables that have not been compared with the others yet.
    pub new_labels: Vec<Var>,
    /// The variables whose labels have to be checked.
    pub labels: Vec<u64>,
    /// The variables against which those have to be checked.
    pub columns: Vec<u64>,
    /// For each further propagator, the variables whose relations have changed since it last asked.
    pub unread: Vec<SmallVec<[u64; 2]>>,
    /// The position of the one that runs.
    pub running: usize,
    /// Whether there may be any work.
    pub is_busy: bool,
}

impl Agenda {
    /// Makes it an empty agenda for a store of `size` variables.
    pub fn reset(&mut self, size: usize) {
        let words = words_for(size);
        for set in [&mut self.pending_rows, &mut self.changed, &mut self.labels, &mut self.columns]
        {
            refill(set, words, 0);
        }
        refill(&mut self.pending, size * words, 0);
        self.told.clear();
        self.told.reserve(size);
        self.twins.clear();
        self.new_labels.clear();
        self.unread.clear();
        self.is_busy = false;
    }

    /// Makes the pairs of `x` and the variables `bits` of a `word` pending, in both directions.
    #[inline(never)]
    pub fn push_pending(&mut self, x: Var, word: usize, bits: u64) {
        let (words, (own_word, own_bit)) = (self.changed.len(), locate(x));
        self.pending[x.index() * words + word] |= bits;
        vars(word, bits).for_each(|y| self.pending[y.index() * words + own_word] |= own_bit);
        self.pending_rows[own_word] |= own_bit;
        self.pending_rows[word] |= bits;
    }

    /// Takes a pending pair off the agenda, in both directions.
    #[inline(always)]
    pub fn pop_pending(&mut self, words: usize) -> Option<(Var, Var)> {
        loop {
            let x = first(words, |word| self.pending_rows[word])?;
            let Some(y) = first(words, |word| self.pending[x.index() * words + word]) else {
                remove(&mut self.pending_rows, x);
                continue;
            };
            for (x, (word, bit)) in [(x, locate(y)), (y, locate(x))] {
                self.pending[x.index() * words + word] &= !bit;
            }
            return Some((x, y));
        }
    }

    #[inline]
    pub fn clear(&mut self) {
        if !std::mem::take(&mut self.is_busy) {
            return;
        }
        let words = self.changed.len();
        for word in 0..words {
            for x in vars(word, std::mem::take(&mut self.pending_rows[word])) {
                self.pending[x.index() * words..][..words].fill(0);
            }
            (self.changed[word], self.labels[word], self.columns[word]) = (0, 0, 0);
        }
        self.told.clear();
        self.twins.clear();
        self.new_labels.clear();
    }
}
