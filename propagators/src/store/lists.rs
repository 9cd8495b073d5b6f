//! A list for each bound, which returns to an earlier length when a state is restored.

use crate::Bound;

#[derive(Clone, Default)]
pub(super) struct Lists<T> {
    /// It ends with the last bound that has had an entry.
    lists: Vec<Vec<T>>,
    /// The lists that have grown since the first saved state, in that order.
    grown: Vec<Bound>,
    is_saved: bool,
}

impl<T> Lists<T> {
    pub fn of(&self, bound: Bound) -> &[T] {
        self.lists.get(bound.index()).map_or(&[], |list| list)
    }

    #[inline(always)]
    pub fn push(&mut self, bound: Bound, entry: T) {
        if self.lists.len() <= bound.index() {
            self.lists.resize_with(bound.index() + 1, Vec::new);
        }
        self.lists[bound.index()].push(entry);
        if self.is_saved {
            self.grown.push(bound);
        }
    }

    /// Drops entries for good, which is only right while no state is saved.
    pub fn retain(&mut self, keep: impl Fn(&T) -> bool) {
        self.lists.iter_mut().for_each(|list| list.retain(&keep));
    }

    /// Returns the `mark` by which this state is restored.
    pub fn save(&mut self) -> usize {
        self.is_saved = true;
        self.grown.len()
    }

    pub fn restore(&mut self, mark: usize, is_still_saved: bool) {
        self.grown[mark..].iter().for_each(|bound| _ = self.lists[bound.index()].pop());
        self.grown.truncate(mark);
        self.is_saved = is_still_saved;
    }
}
