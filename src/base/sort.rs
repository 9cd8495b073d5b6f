//! Sorting whose machine code exists once.
//!
//! The standard sorts are compiled anew, to some kilobytes, for each type and each closure. Nearly
//! all our lists are short, and a few instructions of insertion sort serve those as well. For a long
//! list one shared function sorts the positions, and the items then move to their places.

use std::cmp::Ordering;

/// The longest list that is sorted by insertion.
const SHORT: usize = 20;

/// Stable sorts, like `sort`, `sort_by` and `sort_by_key`.
pub(crate) trait Sort<T> {
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    fn order_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Sort<T> for [T] {
    fn order_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        // Insertion is quick on a list that is sorted already, however long.
        if self.len() > SHORT && !self.is_sorted_by(|a, b| compare(a, b).is_le()) {
            let swaps = swaps(self.len(), &mut |a, b| compare(&self[a], &self[b]));
            return swaps.into_iter().enumerate().for_each(|(at, other)| self.swap(at, other));
        }
        for mut at in 1..self.len() {
            while at > 0 && compare(&self[at], &self[at - 1]).is_lt() {
                self.swap(at, at - 1);
                at -= 1;
            }
        }
    }
}

/// For each position in turn, the one to swap it with so that the list ends up sorted.
#[inline(never)]
fn swaps(len: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources = Vec::from_iter(0..len);
    sources.sort_by(|&a, &b| compare(a, b));
    for at in 0..len {
        // An item that stood before `at` has been swapped away, perhaps several times.
        while sources[at] < at {
            sources[at] = sources[sources[at]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::Sort;

    #[test]
    fn it_sorts_as_the_standard_stable_sort_does() {
        let mut random = fastrand::Rng::with_seed(1);
        for len in 0..200 {
            let mut ours = Vec::from_iter((0..len).map(|at| (random.usize(..len / 2 + 1), at)));
            let mut expected = ours.clone();
            ours.order_by_key(|item| item.0);
            expected.sort_by_key(|item| item.0);
            assert_eq!(ours, expected);
        }
    }
}
