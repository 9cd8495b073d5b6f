//! The propagation rules P of Erk and Niehren (Fig. 9): what holds in a segment holds in the
//! parallel one.
//!
//! If u and v have the images u' and v' there, then `u : f(v)` gives `u' : f(v')` (P.Copy.Lab), and
//! `u {<+, _|_} v` gives `u' {<+, _|_} v'` (P.Copy.Dom). Whole sets of relations are copied, so one
//! rule serves every set operator, and order too. The label of a segment's hole is not copied.

use propagators::{Budget, Halt};
use smallvec::SmallVec;

use super::correspondence::Correspondence;
use super::rules::Parallelism;
use crate::base::bits::{contains, word_of};
use crate::constraint::{Relation, Segment, Var};
use crate::store::Store;

type Vars = SmallVec<[Var; 32]>;

impl<const K: usize> Parallelism<K> {
    /// The roots correspond and so do the holes (P.Root). A root dominates its hole (P.Path.Dom).
    pub(super) fn correspond_ends(&mut self, store: &mut Store<K>) -> Result<(), Halt> {
        for map in 0..self.correspondences.maps.len() {
            let Correspondence { from, to, .. } = self.correspondences.maps[map];
            store.narrow(from.root, Relation::DOMINATES, from.hole)?;
            self.correspond(store, map, from.root, to.root)?;
            self.correspond(store, map, from.hole, to.hole)?;
        }
        Ok(())
    }

    /// Tells that `map` takes `x` to `y`, and to nothing else.
    pub(super) fn correspond(
        &mut self,
        store: &mut Store<K>,
        map: usize,
        x: Var,
        y: Var,
    ) -> Result<(), Halt> {
        let mut equal = self.correspondences.correspond(map, x, y).into_iter().flatten();
        equal.try_for_each(|(a, b)| store.narrow(a, Relation::EQUAL, b))
    }

    /// The paper's betw, 64 to a word: the variables known to be in the segment, its hole included.
    pub(super) fn between(
        &self,
        store: &Store<K>,
        Segment { root, hole }: Segment,
    ) -> impl Iterator<Item = u64> {
        let not_below_hole = store.known_words(hole, !Relation::ABOVE);
        store.known_words(root, Relation::DOMINATES).zip(not_below_hole).map(|(a, b)| a & b)
    }

    /// Runs the store and the rules to a common fixpoint. Labels go first, since the store derives
    /// most relations from them more cheaply than it can be told.
    pub(super) fn copy(&mut self, store: &mut Store<K>, budget: &mut Budget) -> Result<(), Halt> {
        loop {
            store.propagate(budget)?;
            let mark = self.correspondences.mark();
            for map in 0..self.correspondences.maps.len() {
                budget.spend(self.size())?;
                if !self.is_complete(store, map) {
                    self.share_images(store, map);
                    self.copy_labels(store, map, budget)?;
                }
            }
            if mark == self.correspondences.mark() && !self.copy_relations(store, budget)? {
                return Ok(());
            }
        }
    }

    /// Whether every variable of the segment has an image, and every label but the hole's is copied.
    #[inline]
    pub(super) fn is_complete(&self, store: &Store<K>, map: usize) -> bool {
        let this = &self.correspondences.maps[map];
        let (root, hole) = (store.row_of(this.from.root), store.row_of(this.from.hole));
        (0..root.len()).all(|word| {
            let (root, hole) = (&root[word], &hole[word]);
            let between = root.implying(Relation::DOMINATES) & !hole.allowing(Relation::ABOVE);
            let labelled = store.labelled_words()[word] & !hole.allowing(Relation::EQUAL);
            between & (!this.mapped[word] | labelled & !this.copied[word]) == 0
        })
    }

    /// Equal variables have the same image (P.Path.Eq.1).
    fn share_images(&mut self, store: &Store<K>, map: usize) {
        let this = &self.correspondences.maps[map];
        let lacking = this.without_image(self.between(store, this.from));
        let image = |x: Var| store.known(x, Relation::EQUAL).find_map(|y| this.image(y));
        for (x, image) in Vec::from_iter(lacking.filter_map(|x| Some((x, image(x)?)))) {
            self.correspondences.share(map, x, image);
        }
    }

    /// P.Copy.Lab. Where the image has a label already, its children serve as the images of the
    /// children, which saves the local variables that D.Eq.Decom would merge with them.
    fn copy_labels(
        &mut self,
        store: &mut Store<K>,
        map: usize,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        let this = &self.correspondences.maps[map];
        let not_hole = store.known_words(this.from.hole, Relation::DISTINCT);
        let inside = self.between(store, this.from).zip(not_hole).map(|(a, b)| a & b);
        let labelled = inside.zip(store.labelled_words()).map(|(a, b)| a & b);
        for x in Vec::from_iter(this.without_copied_label(labelled)) {
            let this = &self.correspondences.maps[map];
            let (Some(image), Some((symbol, children))) = (this.image(x), store.label_of(x)) else {
                continue;
            };
            budget.spend(self.size())?;
            let mut equals = store.known(image, Relation::EQUAL);
            let theirs = equals.find_map(|y| store.label_of(y));
            drop(equals);
            if let Some((their_symbol, their_children)) = theirs {
                if their_symbol != symbol {
                    return Err(Halt::Failed);
                }
                for (child, image) in
                    Vars::from(children).into_iter().zip(Vars::from(their_children))
                {
                    self.correspond(store, map, child, image)?;
                }
            } else if let Some(images) =
                children.iter().map(|&y| this.image(y)).collect::<Option<Vars>>()
            {
                store.label(image, symbol, &images)?;
            } else {
                continue;
            }
            self.correspondences.set_label_copied(map, x);
        }
        Ok(())
    }

    /// P.Copy.Dom, in both directions. Returns whether anything was new. Unless there are
    /// new pairs, the two sides can differ only on variables that have changed since the last time.
    fn copy_relations(&mut self, store: &mut Store<K>, budget: &mut Budget) -> Result<bool, Halt> {
        let (new_pairs, mut is_new) = (self.correspondences.take_new_pairs(), false);
        let changed = SmallVec::<[u64; 4]>::from_iter(store.take_changed());
        let has_changed = |x: Var| contains(&changed, x.index());
        let mut earlier = SmallVec::<[(Var, Var); 32]>::new();
        for pairs in &self.correspondences.pairs {
            earlier.clear();
            for &(u, v) in
                pairs.iter().filter(|&&(u, v)| new_pairs | has_changed(u) | has_changed(v))
            {
                budget.spend(earlier.len() + 1)?;
                let mut rest = earlier.iter();
                while let Some(&(a, b)) = {
                    let (row_u, row_v) = (store.row_of(u), store.row_of(v));
                    rest.find(|&&(a, b)| {
                        !row_u[word_of(a.index())].agrees(a, &row_v[word_of(b.index())], b)
                    })
                } {
                    let (left, right) = (store.relation(u, a), store.relation(v, b));
                    store.narrow(u, right, a)?;
                    store.narrow(v, left, b)?;
                    // At once, so that what follows from this is not told as well.
                    store.propagate(budget)?;
                    is_new = true;
                }
                earlier.push((u, v));
            }
        }
        Ok(is_new)
    }
}
