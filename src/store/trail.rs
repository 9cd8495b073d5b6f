//! The trail: old values of cells, by which the store goes back to a saved state.
//!
//! Up to 128 variables, all cells together are at most 10 KB, and saving copies them. In a larger store
//! saving only marks the end of the trail. After that, a cell is logged the first time it changes.
//! So if one cell goes from A to B to C after a save, the trail holds only A.

use super::cell::Cell;
use super::spare::refill;
use crate::base::bits::members_in;

/// Whether a store with so many cells for each variable is copied whole.
pub(super) const fn copies(words: usize) -> bool {
    words <= 2
}

#[derive(Clone, Default)]
pub(super) struct Trail<const K: usize> {
    /// How many cells a variable has.
    words: usize,
    cells: Vec<Cell<K>>,
    /// Where each logged cell belongs.
    origins: Vec<u32>,
    /// For each saved state, the length of `cells` and the number of labels.
    marks: Vec<[usize; 2]>,
    /// Counts the saves and restores.
    period: u64,
    /// For each block of 64 rows and 64 columns, the rows that were logged, and in which period.
    logged: Vec<(u64, u64)>,
}

impl<const K: usize> Trail<K> {
    /// Makes it an empty trail for rows of so many `words`.
    pub fn reset(&mut self, words: usize) {
        (self.words, self.period) = (words, 0);
        self.cells.clear();
        self.origins.clear();
        self.marks.clear();
        refill(&mut self.logged, words * words, (0, 0));
    }

    /// To be called before cell `word` changes for the variables `rows` of the word `row_word`.
    #[inline(always)]
    pub fn log(&mut self, cells: &[Cell<K>], (row_word, rows): (usize, u64), word: usize) {
        if self.marks.is_empty() {
            return;
        }
        let (logged, period) = &mut self.logged[row_word * self.words + word];
        if std::mem::replace(period, self.period) != self.period {
            *logged = 0;
        }
        for row in members_in(row_word, rows & !*logged) {
            let index = row * self.words + word;
            self.cells.push(cells[index]);
            self.origins.push(index as u32);
        }
        *logged |= rows;
    }

    /// Marks the present state, in which the store has so many `labels`.
    #[inline]
    pub fn save(&mut self, cells: &[Cell<K>], labels: usize) {
        self.marks.push([self.cells.len(), labels]);
        self.period += 1;
        if copies(self.words) {
            self.cells.extend_from_slice(cells);
        }
    }

    /// Puts `cells` back as they were at the last mark. Returns how many labels the store had.
    #[inline]
    pub fn restore(&mut self, cells: &mut [Cell<K>]) -> usize {
        let [start, labels] = self.marks.pop().expect("a saved state");
        if copies(self.words) {
            cells.copy_from_slice(&self.cells[start..]);
        } else {
            for (old, index) in self.cells[start..].iter().zip(self.origins.drain(start..)).rev() {
                cells[index as usize] = *old;
            }
        }
        self.cells.truncate(start);
        self.period += 1;
        labels
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.cells[..]) + size_of_val(&self.origins[..])
    }
}
