//! The fixpoint loop: the cheapest kind of work that is left, until none is.
//!
//! Post `S ⊆ T` and `(T ∥ U ∧ I = 1) or I = 2`, where U has 3. The first becomes two edges and the
//! second a propagator, and that is a fixpoint. Now post `3 ∈ S`. Following the edge from S puts 3
//! into T. The test of T against U shows a clash and wakes the `or`, which commits, so I is 2.

use super::queue::due;
use crate::intset::positions;
use crate::{Bits, Budget, Outcome, Status, Stop, Store};

impl Store {
    #[inline(never)]
    pub(super) fn fixpoint<B: Bits>(&mut self, budget: &mut Budget) -> Outcome {
        let max_trail_bytes = self.max_trail_bytes.unwrap_or(usize::MAX).min(budget.bytes_left());
        loop {
            budget.spend(2)?;
            self.take_in::<B>(max_trail_bytes)?;
            if !self.schedule.unfollowed.queue.is_empty() {
                self.follow::<B>(budget)?;
            } else if !self.schedule.awake.is_empty() {
                self.run::<B>(max_trail_bytes, budget)?;
            } else if let Some(constraint) = self.posted.pop_front() {
                self.install::<B>(constraint, budget)?;
            } else if !self.schedule.untested.queue.is_empty() {
                self.run_ors::<B>(budget)?;
            } else if !self.domains.merged.is_empty() {
                self.repost_joined_ors(budget)?;
            } else {
                return Ok(());
            }
        }
    }

    /// Draws what follows from the changed bounds by equalities and edges.
    #[inline(never)]
    fn follow<B: Bits>(&mut self, budget: &mut Budget) -> Outcome {
        let d = &mut self.domains.view::<B>();
        while let Some(bound) = self.schedule.unfollowed.pop() {
            self.schedule.untested.push(bound);
            d.spread(bound)?;
            let (edges, known) = (self.schedule.edges.of(bound), d.bound(bound).clone());
            for others in edges.chunks(64) {
                for i in positions(due(others, |&to| !d.news(bound, &known, to).is_empty())) {
                    d.carry(bound, &known, others[i])?;
                }
            }
            budget.spend(1 + edges.len())?;
        }
        Ok(())
    }

    /// Closes the sets that are due, and queues what the changes concern.
    #[inline(always)]
    fn take_in<B: Bits>(&mut self, max_trail_bytes: usize) -> Outcome {
        if !self.domains.unclosed.is_empty() {
            self.domains.view::<B>().close(0)?;
        }
        if self.domains.trail.has_events() {
            self.schedule.notify(&mut self.domains);
        }
        if self.domains.trail.bytes() > max_trail_bytes { Err(Stop::Memory.into()) } else { Ok(()) }
    }

    /// Runs propagators until none is awake.
    #[inline(never)]
    fn run<B: Bits>(&mut self, max_trail_bytes: usize, budget: &mut Budget) -> Outcome {
        while let Some(id) = self.schedule.awake.pop() {
            let (d, constraint) = (&mut self.domains.view::<B>(), &self.propagators[id as usize].0);
            let status = d.run(constraint, budget);
            let is_quiet = !self.domains.trail.has_events();
            // While it is busy, its own events pass it by.
            if !is_quiet && matches!(status, Ok(Status::Fixpoint)) {
                self.schedule.notify(&mut self.domains);
            }
            self.schedule.finish(id as usize, matches!(status, Ok(Status::Entailed)));
            status.and_then(|_| Ok(budget.spend(2)?))?;
            if !is_quiet {
                self.take_in::<B>(max_trail_bytes)?;
            }
        }
        Ok(())
    }

    /// Runs all `or`s that the changed bounds concern, before anything follows from those that
    /// commit. Then a bound that several of them narrow is followed only once.
    #[inline(never)]
    fn run_ors<B: Bits>(&mut self, budget: &mut Budget) -> Outcome {
        let (d, schedule) = (&self.domains.view::<B>(), &mut self.schedule);
        while let Some(bound) = schedule.untested.pop() {
            budget.spend(1 + schedule.watches.of(bound).len())?;
            schedule.test(bound, d);
        }
        // The list is lent out, so that the conjuncts need not be cloned.
        let (propagators, mut outcome) = (std::mem::take(&mut self.propagators), Ok(false));
        while outcome.is_ok()
            && let Some(woken) = self.schedule.woken.pop()
        {
            let (or, trials) = &propagators[woken.id()];
            outcome = self.try_to_commit::<B>((or, *trials, woken.survivor()), budget);
            self.schedule.finish(woken.id(), outcome == Ok(true));
        }
        self.propagators = propagators;
        outcome.map(drop)
    }
}
