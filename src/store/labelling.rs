//! What a label `x : f(x1, …, xn)` says: clauses (8) and (13) of Duchier and Niehren.
//!
//! Seen from x, any other variable z is in one of a few *places*: at x or above it, beside it, or
//! at or below exactly one child. Each place fixes the relations of x and of all its children to z.
//! So a place is struck out if one of them rules it out, and each keeps only the relations of the
//! places that are left. For `x : f(a, b)`:
//!
//! ```text
//! place of z        x to z      a to z      b to z
//! at x or above     >*          >+          >+
//! beside x          _|_         _|_         _|_
//! within a          <+          <*          _|_
//! within b          <+          _|_         <*
//! ```
//!
//! `x <+ z` strikes out the first two lines and `a _|_ z` the third, so `b <* z` follows.

use propagators::Halt;

use super::bits::{insert, locate, vars};
use super::cell::Cell;
use super::rows::Store;
use super::trail;
use crate::constraint::{Relation, Var};

/// A label stops telling at so many facts, and is checked again when they have been spread.
pub(super) const MOST_TOLD: usize = 1000;

impl<const K: usize> Store<K> {
    /// Tells what the label of `x` adds to the cells, in which all pairs have been spread.
    #[inline(always)]
    pub(super) fn check_label(&mut self, words: usize, x: Var) -> Result<(), Halt> {
        for word in 0..words {
            if words == 1 || self.agenda.columns[word] != 0 {
                let mut wrong = 0;
                let limit = |_, cell: &Cell<K>, allowed| wrong |= cell.beyond(&allowed);
                // With a fixed number of children, the compiler unrolls the loops.
                let undecided = match *self.labels.children_of(x) {
                    [a, b] => self.places(words, x, &[a, b], word, limit),
                    ref children => self.places(words, x, children, word, limit),
                };
                if undecided != 0 {
                    insert(&mut self.undecided_labels, x);
                }
                if wrong != 0 {
                    self.tell_places(x, word)?;
                }
            }
            if words != 1 && self.agenda.told.len() > MOST_TOLD {
                insert(&mut self.agenda.labels, x);
                break;
            }
        }
        Ok(())
    }

    /// If the new label of `x` has no children, writes `x !<+ z` for each z that may still have any
    /// relation to x. A store with spare variables has many such z, and spreading them one by one
    /// would find only what the label tells anyway.
    ///
    /// There are two exceptions, which are left to spreading. If `x <* y` is known, then `y !<+ z`
    /// follows too; and if `w <+ z` is known, then `w != x`.
    #[inline(never)]
    pub(super) fn write_leaf(&mut self, x: Var) {
        if !self.labels.children_of(x).is_empty() || self.known(x, Relation::DOMINATES).count() > 1
        {
            return;
        }
        let (words, (own_word, own_bit)) = (self.words, locate(x));
        for word in 0..words {
            let cell = self.row_of(x)[word];
            let spare = vars(word, !Cell::filled(Relation::ANY).beyond(&cell))
                .filter(|&z| self.known_words(z, Relation::BELOW).all(|above| above == 0))
                .fold(0, |spare, z| spare | locate(z).1);
            if spare == 0 {
                continue;
            }
            if !trail::copies(words) {
                self.trail.log(&self.cells, (own_word, own_bit), word);
                self.trail.log(&self.cells, (word, spare), own_word);
            }
            self.cells[x.index() * words + word] = cell.narrowed(spare, !Relation::ABOVE);
            for z in vars(word, spare) {
                let cell = &mut self.cells[z.index() * words + own_word];
                *cell = cell.narrowed(own_bit, !Relation::BELOW);
            }
            self.agenda.changed[word] |= spare;
            self.agenda.changed[own_word] |= own_bit;
        }
    }

    /// Tells the pairs in `word` that allow more than their places do.
    #[inline(never)]
    fn tell_places(&mut self, x: Var, word: usize) -> Result<(), Halt> {
        let mut facts = smallvec::SmallVec::<[_; 16]>::new();
        self.places(self.words, x, self.labels.children_of(x), word, |y, cell, allowed| {
            for z in vars(word, cell.beyond(&allowed)) {
                facts.push((y, allowed.relation(z), z));
            }
        });
        facts.into_iter().rev().try_for_each(|(y, relation, z)| self.narrow(y, relation, z))
    }

    /// Shows `limit` the cells of x and of its `children`, each with what the places that are left
    /// allow in it. Composition has removed all else that the places rule out. Returns the z that
    /// x dominates, and that still have two places.
    #[inline(always)]
    fn places(
        &self,
        words: usize,
        x: Var,
        children: &[Var],
        word: usize,
        mut limit: impl FnMut(Var, &Cell<K>, Cell<K>),
    ) -> u64 {
        let (down, up) = (Cell::<K>::DOWN, Cell::<K>::UP);
        let (left, right) = (Cell::<K>::LEFT, Cell::<K>::RIGHT);
        let cell = |y: Var| &self.cells[y.index() * words + word];
        let parent = cell(x);
        // The z that may be within a child so far, and within two of them.
        let (mut within_any, mut within_two) = (0, 0);
        for &child in children.iter().rev() {
            if K == 5 {
                let mut allowed = Cell::filled(Relation::ANY);
                allowed.0[left] = parent.0[left] | within_any;
                limit(child, cell(child), allowed);
            }
            let within = cell(child).allowing(Relation::DOMINATES);
            within_two |= within_any & within;
            within_any |= within;
        }
        let mut within_earlier = 0;
        for &child in children {
            let within = cell(child).allowing(Relation::DOMINATES);
            let within_other =
                if K == 5 { within_earlier } else { within_two | within_any & !within };
            let mut allowed = Cell::filled(Relation::ANY);
            allowed.0[up] = parent.allowing(Relation::DOMINATED); // Parent.Ineq
            allowed.0[right] = parent.0[right] | within_other;
            limit(child, cell(child), allowed);
            within_earlier |= within;
        }
        let mut allowed = Cell::filled(Relation::ANY);
        allowed.0[down] = within_any; // Child.up
        limit(x, parent, allowed);
        let at_two_places = within_two | within_any & parent.0[Cell::<K>::EQ];
        at_two_places & !parent.allowing(!Relation::DOMINATES)
    }
}
