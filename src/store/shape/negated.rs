//! Negated links: the base relation does not hold, or some z is in the way.
//!
//! The rows alone say too little about the second case. After `x -L> y`, a free z may still be below
//! x, and it may still be left of y, though not both. So `x !-L> y` would fail only when every such z
//! had been placed. Therefore each z is *probed*: it is put in the way, that is propagated, and taken
//! back. Mostly the first z survives, and nothing follows. If none does, the base relation is ruled out.

use propagators::{Budget, Halt};

use super::Shape;
use crate::constraint::{Link, Relation, Var};
use crate::store::Store;
use crate::store::agenda::Fact;
use crate::store::bits::vars;

impl Shape {
    /// At a fixpoint of all other rules: tells what follows from the first negated link of which
    /// something does.
    pub(super) fn negated<const K: usize>(
        &mut self,
        store: &mut Store<K>,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        for index in 0..self.links.forbidden.len() {
            let (x, link, y) = self.links.forbidden[index];
            if let (Link::Parent, Some(parent)) = (link, self.links.parents[y.index()]) {
                store.tell(x, Relation::DISTINCT, parent)?;
            } else if store.relation(x, y).allows(link.relation())
                && !self.can_block(store, (x, link, y), budget)?
            {
                store.tell(x, !link.relation(), y)?;
            }
            if !store.agenda.told.is_empty() {
                break;
            }
        }
        Ok(())
    }

    /// Whether some z is in the way, or survives being put there.
    fn can_block<const K: usize>(
        &mut self,
        store: &mut Store<K>,
        (x, link, y): (Var, Link, Var),
        budget: &mut Budget,
    ) -> Result<bool, Halt> {
        let (from_x, from_y) = link.to_obstacle();
        let mut cells = store.row_of(x).iter().zip(store.row_of(y));
        if cells.any(|(x, y)| x.implying(from_x) & y.implying(from_y) != 0) {
            return Ok(true);
        }
        for word in 0..store.words {
            let (at_x, at_y) = (store.row_of(x)[word], store.row_of(y)[word]);
            for z in vars(word, at_x.allowing(from_x) & at_y.allowing(from_y)) {
                store.save();
                let facts = [(x, link.relation(), y), (x, from_x, z), (y, from_y, z)];
                let result = self.probe(store, facts, budget);
                store.restore();
                if result != Err(Halt::Failed) {
                    return result.map(|()| true);
                }
            }
        }
        Ok(false)
    }

    /// Runs the store and the other rules of the shape on `facts`.
    fn probe<const K: usize>(
        &mut self,
        store: &mut Store<K>,
        facts: [Fact; 3],
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        facts.into_iter().try_for_each(|(x, relation, y)| store.tell(x, relation, y))?;
        self.changed.fill(!0);
        while !store.agenda.told.is_empty() {
            store.propagate(budget)?;
            self.pass(store, budget)?;
        }
        Ok(())
    }
}
