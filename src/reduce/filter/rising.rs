//! The sets in which one root can rise to the top of every form.
//!
//! There each form leads to one with that root, so its split can count as the first, and the filter
//! need not try another. Without this shortcut it would try them all, and find only further down
//! that they have no form: k existentials above one verb would take 2^k sets, where now they take
//! k.

use std::ops::Range;

use super::paths::holes_on;
use super::splits::Split;
use super::states::{Grammar, State};
use crate::chart::set::Words;
use crate::limits::{Budget, Stop};
use crate::reduce::annotations::INERT;
use crate::reduce::swaps::Rule;

impl<W: Words> Grammar<W> {
    /// The positions of the splits that may have kept forms. That is all of them, unless one root
    /// can rise to the top of every form. Then its split counts as the first, and is the only one.
    pub(super) fn candidates(
        &mut self,
        state: &State,
        budget: &mut Budget,
    ) -> Result<Range<usize>, Stop> {
        match self.always_rising(state, budget)? {
            Some(position) => Ok(position..position + 1),
            None => self.all_splits(state.set, budget),
        }
    }

    /// The position of the first split whose root can rise to the top of every form of the set.
    pub(super) fn always_rising(
        &mut self,
        state: &State,
        budget: &mut Budget,
    ) -> Result<Option<usize>, Stop> {
        let Self { graph, moves, .. } = &*self;
        let sources = graph.sources(self.cache.set(state.set));
        for q in sources.intersection(&moves.movable).intersection(&moves.plain).iter() {
            // Any other fragment that no edge leads to may be the root, so q has to pass it.
            if !sources.without(q).is_subset(&self.moves.passes[state.annotation][q]) {
                continue;
            }
            self.cache.list((&self.graph, &self.moves), state.set, q, budget)?;
            let (set, splits) = (self.cache.set(state.set), self.cache.splits(state.set));
            let Some(position) = splits.iter().position(|own| own.root as usize == q) else {
                continue;
            };
            budget.spend(set.len())?;
            if self.passes_all(state, splits[position]) {
                let is_net_like = self.is_net_like()
                    || self.graph.mrs_holes.is_some()
                        && self.counter.is_forced(&self.graph, budget, set)?;
                return Ok(is_net_like.then_some(position));
            }
        }
        Ok(None)
    }

    /// Whether `hole` is the body of a plain quantifier, which no demand on `p` keeps from swapping.
    pub(super) fn is_mere_body(&self, hole: usize, p: usize) -> bool {
        self.graph.is_transparent(hole) && self.graph.equalities.iter().all(|own| own.1 != p)
    }

    /// Whether the root of `split` may rise above all that can stand above it, if the set is
    /// net-like.
    fn passes_all(&self, state: &State, split: Split) -> bool {
        // A step can be relied on only if the annotation is the same all the way up.
        let (mut needs_step, mut annotation_changes) = (false, false);
        let riders = self.riders.as_ref().map(|own| (own, own.of(&self.cache, split, INERT)));
        let holds_rider = |upper: usize| {
            riders.as_ref().is_some_and(|(all, own)| all.passages[INERT][upper].held.meets(own))
        };
        let gives_way = |p: usize, side: Option<u32>| {
            let lower = self.cache.hole_of(split, p);
            (self.moves.plain.contains(p)
                || self.moves.swaps.moves_any_operator && self.is_mere_body(lower, p))
                && holes_on(&self.graph, p, side).all(|upper| {
                    let rule = self.moves.rule(state.annotation, upper, lower);
                    needs_step |= rule == Some(Rule::Step);
                    annotation_changes |=
                        self.moves.swaps.flow(state.annotation, upper) != state.annotation;
                    rule.is_some() && !holds_rider(upper) && !(needs_step && annotation_changes)
                })
        };
        split.can_swap
            && !split.shares_root
            && self.paths.all_above(self.cache.set(state.set), split.root as usize, gives_way)
    }
}
