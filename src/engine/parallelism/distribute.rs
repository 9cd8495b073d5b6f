//! The distribution rules of Erk and Niehren (Fig. 9), as choices whose branches do not overlap.
//!
//! If y is below the root of the segment `root/hole`, it has to be copied unless it is also properly
//! below the hole. So P.Distr.Crown asks whether `hole <* y`. P.Distr.Project may ask of any two
//! variables whether they are equal. Here it asks only what soundness or completeness needs, and all
//! other equalities stay open.

use super::correspondence::CopyRequest;
use super::rules::Parallelism;
use crate::constraint::{Relation, Segment};
use crate::store::{Choice, Store, members};

impl<const K: usize> Parallelism<K> {
    /// What lies in a segment is decided first, so that it is copied once for all the ways to
    /// arrange it.
    pub(super) fn choose(&self, store: &Store<K>) -> Option<Choice> {
        self.crown(store).or_else(|| self.root_rival(store)).or_else(|| self.dominance(store))
    }

    /// Distr.NegDisj between the root of a segment and a labelled variable that cannot be disjoint
    /// from it: is the variable above the segment?
    fn root_rival(&self, store: &Store<K>) -> Option<Choice> {
        self.correspondences.maps.iter().find_map(|map| {
            let root = map.from.root;
            let cells = store.row_of(root).iter().zip(store.labelled_words());
            let y = members(cells.map(|(cell, labelled)| cell.comparable() & labelled)).next()?;
            Some(Choice { x: root, relation: Relation::BELOW, y })
        })
    }

    /// Decides which variables below a root belong to the segment, and which labels. The branch
    /// with less to copy comes first.
    fn crown(&self, store: &Store<K>) -> Option<Choice> {
        self.correspondences.maps.iter().find_map(|map| {
            let Segment { root, hole } = map.from;
            let open =
                store.row_of(hole).iter().zip(store.labelled_words()).map(|(cell, labelled)| {
                    let may_be_below = cell.allowing(Relation::ABOVE);
                    may_be_below & cell.undecided(Relation::DOMINATES) // P.Distr.Crown
                    | !may_be_below & cell.undecided(Relation::EQUAL) & labelled // P.Distr.Project
                });
            let below_root = store.known_words(root, Relation::DOMINATES);
            let y = members(open.zip(below_root).map(|(a, b)| a & b)).next()?;
            let may_be_below = store.relation(hole, y).allows(Relation::ABOVE);
            let relation = if may_be_below { Relation::DOMINATES } else { Relation::EQUAL };
            Some(Choice { x: hole, relation, y })
        })
    }

    /// The store's own choice, the other way round: a variable is tried high up before it is
    /// pushed below a label, so small trees come first.
    fn dominance(&self, store: &Store<K>) -> Option<Choice> {
        store.distribute().map(|choice| Choice { relation: !choice.relation, ..choice })
    }

    /// P.Distr.Project before a repeated copy: whether the variable is one of its own originals.
    ///
    /// That is enough for completeness. An endless branch has an endless sequence of copies, and these
    /// choices make them pairwise different nodes, so no finite tree lies on that branch.
    pub(super) fn project(&self, store: &Store<K>, requests: &[CopyRequest]) -> Option<Choice> {
        let repeated =
            requests.iter().filter(|request| request.repeated).map(|request| request.var);
        let mut pairs = repeated.flat_map(|x| self.origins(x).map(move |copy| (x, copy.var)));
        pairs.find_map(|(x, original)| {
            let possible = store.relation(x, original);
            let is_open = possible.allows(Relation::EQUAL) && possible != Relation::EQUAL;
            is_open.then_some(Choice { x, relation: Relation::EQUAL, y: original })
        })
    }
}
