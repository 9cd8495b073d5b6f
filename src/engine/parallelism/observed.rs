//! One round of the search with parallelism, to be looked at. All rounds search the same tree, so
//! each shows the top of it.

use propagators::Budget;

use super::deepen::DEFAULT_DEPTH;
use super::rules::{Parallelism, RoundLimits};
use crate::constraint::{Problem, ProofRule, Relation, Var};
use crate::engine::observed::dominance_rule;
use crate::engine::{Fact, Observed, OnStore, Settings};
use crate::error::Error;

/// The first round.
pub(crate) fn observe<const K: usize>(
    problem: &Problem,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Box<dyn Observed>, Error> {
    round::<K>(problem, settings, RoundLimits::first(problem, settings), budget)
}

fn round<const K: usize>(
    problem: &Problem,
    settings: &Settings,
    limits: RoundLimits,
    budget: &mut Budget,
) -> Result<Box<dyn Observed>, Error> {
    let encoding = Parallelism::<K>::encode(problem, settings, limits, budget)?;
    Ok(Box::new(OnStore { encoding, extra: settings.clone() }))
}

impl<const K: usize> OnStore<K, Settings> {
    fn rules(&self) -> &Parallelism<K> {
        self.encoding.propagator()
    }
}

impl<const K: usize> Observed for OnStore<K, Settings> {
    fn term(&self, _: &Problem) -> String {
        let (form, mut term) = (self.rules().form(self.encoding.store()), String::new());
        form.forest.write_term(&form.extension.problem, &mut term);
        term
    }

    fn take_clash(&mut self) -> Option<(Var, Var)> {
        self.encoding.take_clash()
    }

    fn rule(&self, problem: &Problem, choice @ (x, relation, y): Fact) -> ProofRule {
        let mut segments = self.rules().correspondences.maps.iter().map(|map| map.from);
        let is_crown = segments
            .any(|own| own.hole == x && self.known(own.root, y).implies(Relation::DOMINATES));
        match relation {
            Relation::DOMINATES if is_crown => ProofRule::DistrCrown,
            Relation::EQUAL => ProofRule::DistrProject,
            _ => dominance_rule(self, problem, choice),
        }
    }

    fn cut_offs(&self) -> u64 {
        self.rules().cut_off.count
    }

    fn next_round(
        &self,
        is_whole: bool,
        budget: &mut Budget,
    ) -> Result<Option<Box<dyn Observed>>, Error> {
        let Parallelism { ref problem, limits, cut_off, .. } = *self.rules();
        let deepest = if self.extra.max_locals.is_some() { usize::MAX } else { DEFAULT_DEPTH };
        let limits = match (cut_off.capacity, cut_off.depth) {
            (Some(needed), _) => limits.with_room_for(needed),
            (_, Some(needed)) if is_whole && needed <= deepest => RoundLimits {
                depth: needed.max(limits.depth + limits.depth / 2).min(deepest),
                ..limits
            },
            _ => return Ok(None),
        };
        round::<K>(problem, &self.extra, limits, budget).map(Some)
    }
}
