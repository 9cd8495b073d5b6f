//! The store as a solved form. One that outlives the search is a plain copy of the cells.

use std::sync::Arc;

use super::cell::Cell;
use super::rows::Store;
use crate::base::bits::word_of;
use crate::constraint::{Problem, Relation, Solved, Var};

#[derive(Clone)]
pub(crate) struct Kept<const K: usize> {
    words: usize,
    cells: Vec<Cell<K>>,
}

impl<const K: usize> Store<K> {
    /// A copy of the present relations.
    pub(crate) fn kept(&self) -> Kept<K> {
        Kept { words: self.words, cells: self.cells.clone() }
    }

    /// Whether the store still allows every relation of `form`.
    pub(crate) fn allows(&self, form: &Kept<K>) -> bool {
        form.cells.iter().zip(&self.cells).all(|(kept, cell)| kept.beyond(cell) == 0)
    }
}

impl<const K: usize> Solved for Store<K> {
    fn relation(&self, x: Var, y: Var) -> Relation {
        Store::relation(self, x, y)
    }

    fn row(&self, x: Var, row: &mut [Relation]) {
        unpack(self.row_of(x), row);
    }

    fn keep(&self, _: &Problem) -> Arc<dyn Solved> {
        Arc::new(self.kept())
    }
}

impl<const K: usize> Solved for Kept<K> {
    fn relation(&self, x: Var, y: Var) -> Relation {
        self.cells[x.index() * self.words + word_of(y.index())].relation(y)
    }

    fn row(&self, x: Var, row: &mut [Relation]) {
        unpack(&self.cells[x.index() * self.words..], row);
    }
}

/// Fills `row` with the relations that `cells` have to the first variables.
fn unpack<const K: usize>(cells: &[Cell<K>], row: &mut [Relation]) {
    for (cell, part) in cells.iter().zip(row.chunks_mut(u64::BITS as usize)) {
        (0..).zip(part).for_each(|(bit, relation)| *relation = cell.relation(Var(bit)));
    }
}
