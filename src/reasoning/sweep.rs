//! Exact closure without labels: each variable against all that come before it in a model.
//!
//! A variable shares one core with a run of others, from which the cores of shorter runs are
//! peeled. The nearest go first, since transitivity then settles many that are far.

use fixedbitset::FixedBitSet as Set;
use propagators::{Budget, Stop};

use super::closure::Pairs;
use super::peeling::Peeling;
use crate::constraint::Relation;

/// A run is cut into this many.
const PARTS: usize = 4;

struct Sweep<'a> {
    peeling: &'a Peeling,
    pairs: &'a mut Pairs,
    budget: &'a mut Budget,
    /// For each place so far, the earlier ones that are to its left in every solution, or above it.
    left: Vec<Set>,
    above: Vec<Set>,
}

/// Replaces the relations of `pairs` by the exact ones, as far as the budget goes.
pub(super) fn close(peeling: &Peeling, pairs: &mut Pairs, budget: &mut Budget) -> Result<(), Stop> {
    let places = Vec::from_iter(0..peeling.vars.len());
    let all = peeling.set(places.iter().copied());
    let mut sweep = Sweep { peeling, pairs, budget, left: Vec::new(), above: Vec::new() };
    for &x in &places {
        sweep.left.push(Set::with_capacity(x));
        sweep.above.push(Set::with_capacity(x));
        sweep.settle(&places[..x], x, &all)?;
        for (known, base) in [(&sweep.left, Relation::LEFT), (&sweep.above, Relation::ABOVE)] {
            known[x].ones().for_each(|y| sweep.pairs.set(peeling.vars[y], base, peeling.vars[x]));
        }
    }
    Ok(())
}

impl Sweep<'_> {
    fn settle(&mut self, run: &[usize], x: usize, start: &Set) -> Result<(), Stop> {
        let is_open = |&y: &usize| !self.left[x][y] && !self.above[x][y];
        let open = Vec::from_iter(run.iter().copied().filter(is_open));
        if open.is_empty() {
            return Ok(());
        }
        let kept = self.peeling.set(open.iter().copied().chain([x]));
        let core = self.peeling.core(start, &kept, self.budget)?;
        if let [y] = open[..] {
            self.record(y, self.peeling.relation(y, x, &core), x);
            return Ok(());
        }
        open.rchunks(open.len().div_ceil(PARTS)).try_for_each(|run| self.settle(run, x, &core))
    }

    fn record(&mut self, y: usize, relation: Relation, x: usize) {
        self.pairs.set(self.peeling.vars[y], relation, self.peeling.vars[x]);
        let inherit = |known: &mut [Set]| {
            let [ours, theirs] = known.get_disjoint_mut([x, y]).expect("two places");
            ours.union_with(theirs);
        };
        if relation == Relation::LEFT || relation.implies(Relation::DOMINATES) {
            inherit(&mut self.left);
        }
        if relation.implies(Relation::DOMINATES) {
            inherit(&mut self.above);
        }
    }
}
