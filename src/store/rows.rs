//! The state of the store, and how it is told, asked, saved and restored.

use propagators::Halt;

use super::agenda::Agenda;
use super::bits::members;
use super::cell::Cell;
use super::labels::Labels;
use super::spare::refill;
use super::trail::Trail;
use super::vectors::Vectors;
use super::view::View;
use crate::base::bits::{bit_of, locate, word_of, words_for};
use crate::constraint::{Relation, Symbol, Var};

/// A store of dominance constraints with set operators; `K` is 4, or 5 for ordered problems.
///
/// Telling takes effect at the next [`propagate`](Self::propagate). After a [`Halt`], only
/// [`restore`](Self::restore) makes the store meaningful again. A variable about which nothing has
/// been told constrains no other and causes no choice, so a store may have spare ones.
#[derive(Clone, Default)]
pub(crate) struct Store<const K: usize> {
    pub(super) size: usize,
    /// How many cells a variable has. The relation of x to y is in cell `x * words + y / 64`.
    pub(super) words: usize,
    pub(super) cells: Vec<Cell<K>>,
    pub(super) labels: Labels,
    pub(super) agenda: Agenda,
    pub(super) trail: Trail<K>,
    /// Room for the views from the two ends of a pair that is being spread.
    pub(super) views: [Vec<View<K>>; 2],
    pub(super) vectors: Vectors,
    pub(super) clash: Option<(Var, Var)>,
    /// The labelled variables on which Distr.Child has been able to fire, in any state so far.
    pub(super) undecided_labels: Vec<u64>,
    /// Whether nothing has been told or saved yet.
    pub(super) is_blank: bool,
    /// Whether the first problem is being told, so that no pair has been spread yet.
    pub(super) is_unspread: bool,
    /// False only if no two labelled variables can be equal.
    pub(super) may_overlap: bool,
}

impl<const K: usize> Store<K> {
    /// Makes it a store that knows nothing about `size` variables, in the memory that it has.
    pub(super) fn reset(&mut self, size: usize) {
        let words = words_for(size);
        refill(&mut self.cells, size * words, Cell::filled(Relation::ANY));
        let past_the_end = if bit_of(size) == 0 { 0 } else { !0 << bit_of(size) };
        for x in 0..size {
            let row = &mut self.cells[x * words..][..words];
            let (word, bit) = locate(x);
            row[word] = row[word].narrowed(bit, Relation::EQUAL); // (3)
            row[words - 1] = row[words - 1].narrowed(past_the_end, Relation::NONE);
        }
        self.labels.reset(size);
        self.agenda.reset(size);
        self.trail.reset(words);
        refill(&mut self.undecided_labels, words, 0);
        (self.size, self.words, self.vectors) = (size, words, Vectors::best());
        (self.clash, self.is_blank, self.may_overlap) = (None, true, false);
    }

    /// The memory that a store takes: the cells, and what is kept about each.
    pub(crate) fn bytes(size: usize) -> usize {
        size.saturating_mul(words_for(size)).saturating_mul(size_of::<Cell<K>>() + 32)
    }

    /// The number of variables.
    pub(crate) fn size(&self) -> usize {
        self.size
    }

    /// The pair that had no relation left at the last failure.
    pub(crate) fn clash(&self) -> (Var, Var) {
        self.clash.unwrap_or((Var(0), Var(0)))
    }

    /// At a fixpoint: pushes the current state.
    #[inline]
    pub(crate) fn save(&mut self) {
        self.is_blank = false;
        self.trail.save(&self.cells, self.labels.vars.len());
    }

    /// Pops the last saved state and returns to it.
    #[inline]
    pub(crate) fn restore(&mut self) {
        let labels = self.trail.restore(&mut self.cells);
        self.labels.truncate(labels);
        self.agenda.clear();
    }

    /// What is still possible between `x` and `y`.
    #[inline(always)]
    pub(crate) fn relation(&self, x: Var, y: Var) -> Relation {
        self.relation_in(self.words, x, y)
    }

    /// The same, for a caller that may know the number of `words` at compile time.
    #[inline(always)]
    pub(super) fn relation_in(&self, words: usize, x: Var, y: Var) -> Relation {
        let word = if words == 1 { 0 } else { word_of(y.index()) };
        self.cells[x.index() * words + word].relation(y)
    }

    /// What is left of `relation` between `x` and `y`. It is a failure if that is nothing.
    #[inline(always)]
    pub(super) fn possible(
        &mut self,
        x: Var,
        relation: Relation,
        y: Var,
    ) -> Result<Relation, Halt> {
        let possible = self.relation(x, y) & relation;
        if possible.is_empty() {
            return self.fail_at(x, y);
        }
        Ok(possible)
    }

    /// Fails, and blames this pair.
    pub(super) fn fail_at<T>(&mut self, x: Var, y: Var) -> Result<T, Halt> {
        self.clash = Some((x, y));
        Err(Halt::Failed)
    }

    /// The y for which `x relation y` is known, 64 to a word.
    #[inline(always)]
    pub(crate) fn known_words(&self, x: Var, relation: Relation) -> impl Iterator<Item = u64> {
        self.row_of(x).iter().map(move |cell| cell.implying(relation))
    }

    /// The y for which `x relation y` is known.
    #[inline(always)]
    pub(crate) fn known(&self, x: Var, relation: Relation) -> impl Iterator<Item = Var> {
        members(self.known_words(x, relation))
    }

    /// The label on record for `x`.
    pub(crate) fn label_of(&self, x: Var) -> Option<(Symbol, &[Var])> {
        Some((self.labels.symbol(x)?, self.labels.children_of(x)))
    }

    /// The variables with a label on record, 64 to a word.
    pub(crate) fn labelled_words(&self) -> &[u64] {
        &self.labels.labelled
    }

    /// The cells of `x`.
    #[inline(always)]
    pub(crate) fn row_of(&self, x: Var) -> &[Cell<K>] {
        &self.cells[x.index() * self.words..][..self.words]
    }
}
