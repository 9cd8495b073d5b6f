//! Iterative deepening, so that a search with endless branches still reaches every form.
//!
//! Only a *repeated* copy can make a branch endless: one that a parallelism literal makes of what it
//! has copied before. The *depth* of a branch is the number of those. A *round* is a depth-first
//! search that cuts off branches past some depth, so it is finite. All rounds search the same tree.
//! If one went to depth 2 and the next goes to 4, the next gives only the forms of depth 3 and 4.
//!
//! Where no branch is cut off, as in an ordinary ellipsis, the first round is the only one.

use std::sync::OnceLock;

use propagators::{Budget, Search, Stats};

use super::rules::{Parallelism, RoundLimits};
use super::tree::ParallelForm;
use crate::constraint::{Extension, Forest, Problem, Relation, Solved, SolvedForm, Var};
use crate::engine::{Cursor, Engine, Settings, Started};
use crate::error::Error;
use crate::limits::Stop;
use crate::store::Encoding;

/// Without a bound from the user: the most repeated copies.
pub(super) const DEFAULT_DEPTH: usize = 200;
/// Without a bound from the user: no round starts after this much work, which takes a second or two.
const DEFAULT_WORK: u64 = 100_000_000;

struct Deepening<const K: usize> {
    problem: Problem,
    settings: Settings,
    budget: Budget,
    search: Search<Encoding<K>>,
    /// At a solved form, once it is asked for.
    form: OnceLock<ParallelForm>,
    /// Forms of less than this depth belong to earlier rounds.
    floor: usize,
    /// How many new forms this round has passed, and how many of them have been given out.
    passed: u64,
    given: u64,
    /// How much deeper this round goes than the one before, and the work of that one.
    step: usize,
    last_work: u64,
    /// Of all earlier rounds.
    work: u64,
    stats: Stats,
}

/// `K` is the number of base relations.
pub(crate) fn start<const K: usize>(
    problem: &Problem,
    settings: &Settings,
    budget: Budget,
) -> Started<Problem> {
    let search = round(problem, settings, RoundLimits::first(problem, settings), budget.clone())?;
    let (problem, settings, step) = (problem.clone(), settings.clone(), 1);
    let (form, floor, passed, given, last_work, work, stats) = Default::default();
    Ok(Box::new(Deepening::<K> {
        problem,
        settings,
        budget,
        search,
        form,
        floor,
        passed,
        given,
        step,
        last_work,
        work,
        stats,
    }))
}

impl<const K: usize> Deepening<K> {
    fn rules(&self) -> &Parallelism<K> {
        self.search.space().propagator()
    }

    fn form(&self) -> &ParallelForm {
        self.form.get_or_init(|| self.rules().form(self.search.space().store()))
    }

    /// The depth of the next round, which should take about twice the work of this one.
    fn next_depth(&mut self, needed: usize) -> Result<usize, Stop> {
        let Parallelism { limits, work, .. } = *self.rules();
        self.step = if work < 2 * self.last_work { 2 * self.step } else { self.step.div_ceil(2) };
        self.last_work = work;
        self.work += work;
        let depth = needed.max(limits.depth + self.step);
        match self.settings.max_locals {
            Some(_) => Ok(depth),
            None if needed <= DEFAULT_DEPTH && self.work < DEFAULT_WORK => {
                Ok(depth.min(DEFAULT_DEPTH))
            }
            None => Err(Stop::Locals),
        }
    }

    fn restart(&mut self, limits: RoundLimits) -> Result<(), Stop> {
        let search = round(&self.problem, &self.settings, limits, self.budget.clone())
            .map_err(|_| Stop::Memory)?;
        (self.stats, self.passed) = (self.stats(), 0);
        self.search = search;
        Ok(())
    }
}

/// The search of one round. Its memory is free again when the next one takes its place.
fn round<const K: usize>(
    problem: &Problem,
    settings: &Settings,
    limits: RoundLimits,
    mut budget: Budget,
) -> Result<Search<Encoding<K>>, Error> {
    let space = Parallelism::encode(problem, settings, limits, &mut budget)?;
    Ok(Search::new(space, budget))
}

impl<const K: usize> Cursor<Problem> for Deepening<K> {
    fn engine(&self) -> Engine {
        Engine::Sets
    }

    fn advance(&mut self) -> Result<bool, Stop> {
        self.form.take();
        loop {
            let found = self.search.advance();
            let Parallelism { depth, limits, cut_off, .. } = *self.rules();
            if let Some(needed) = cut_off.capacity {
                // The same round again, with a larger store.
                self.restart(limits.with_room_for(needed))?;
            } else if found? {
                self.passed += u64::from(depth >= self.floor);
                if self.passed > self.given {
                    self.given = self.passed;
                    return Ok(true);
                }
            } else if let Some(needed) = cut_off.depth {
                let depth = self.next_depth(needed)?;
                self.restart(RoundLimits { depth, ..limits })?;
                (self.floor, self.given) = (limits.depth + 1, 0);
            } else {
                return if cut_off.locals { Err(Stop::Locals) } else { Ok(false) };
            }
        }
    }

    fn current(&self) -> SolvedForm<'_> {
        SolvedForm::borrowed(&self.problem, self)
    }

    fn is_exhausted(&self) -> bool {
        self.search.is_exhausted() && self.rules().cut_off.count == 0
    }

    fn stats(&self) -> Stats {
        let mut stats = self.search.stats();
        stats.failures -= self.rules().cut_off.count;
        stats += self.stats;
        stats
    }
}

impl<const K: usize> Solved for Deepening<K> {
    fn relation(&self, x: Var, y: Var) -> Relation {
        let own = self.problem.var_count();
        let stored = |x: Var| if x.index() < own { x } else { self.form().vars[x.index()] };
        self.search.space().store().relation(stored(x), stored(y))
    }

    fn extension(&self) -> Option<&Extension> {
        Some(&self.form().extension)
    }

    fn forest(&self, _: &Problem) -> Forest {
        self.form().forest.clone()
    }

    fn write_term(&self, problem: &Problem, out: &mut String) {
        self.form().forest.write_term(problem, out);
    }
}
