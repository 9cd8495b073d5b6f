//! The fixpoint loop: the cheapest kind of work that is left, until none is.
//!
//! Post `S ⊆ T` and `(T ∥ U ∧ I = 1) or I = 2`, where U has 3. The first becomes two edges and the
//! second a propagator, and that is a fixpoint. Now post `3 ∈ S`. Following the edge from S puts 3
//! into T. The test of T against U shows a clash and wakes the `or`, which commits, so I is 2.

use super::network::Store;
use super::watches::{Or, Watches};
use crate::budget::{Budget, Stop};
use crate::intset::Bits;
use crate::propagator::Status;
use crate::space::Halt;

impl Store {
    #[inline(never)]
    pub(super) fn fixpoint<B: Bits>(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        let max_trail_bytes = self.max_trail_bytes.unwrap_or(usize::MAX).min(budget.bytes_left());
        loop {
            budget.spend(2)?;
            if !self.domains.unclosed.is_empty() {
                self.domains.view::<B>().close(0)?;
            }
            self.schedule.notify(&mut self.domains);
            if self.domains.trail.bytes() > max_trail_bytes {
                return Err(Stop::Memory.into());
            } else if !self.schedule.unfollowed.queue.is_empty() {
                self.follow::<B>(budget)?;
            } else if let Some(id) = self.schedule.awake.pop() {
                self.run::<B>(id, budget)?;
            } else if let Some(constraint) = self.posted.pop_front() {
                self.install::<B>(constraint, budget)?;
            } else if !self.schedule.untested.queue.is_empty() {
                self.wake_ors::<B>(budget)?;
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
    fn follow<B: Bits>(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        let d = &mut self.domains.view::<B>();
        while let Some(bound) = self.schedule.unfollowed.pop() {
            self.schedule.untested.push(bound);
            d.spread(bound)?;
            budget.spend(1 + self.edges.follow(bound, d)?)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn run<B: Bits>(&mut self, id: u32, budget: &mut Budget) -> Result<(), Halt> {
        let status = self.domains.view::<B>().narrow(&self.propagators[id as usize].0, budget);
        // While it is busy, its own events pass it by.
        if status == Ok(Status::Fixpoint) {
            self.schedule.notify(&mut self.domains);
        }
        self.schedule.finish(id, status == Ok(Status::Entailed));
        status.map(drop)
    }

    /// Wakes the `or`s that the changed bounds concern.
    #[inline(never)]
    fn wake_ors<B: Bits>(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        let (d, schedule) = (&self.domains.view::<B>(), &mut self.schedule);
        while let Some(bound) = schedule.untested.pop() {
            budget.spend(1 + schedule.watches.test(bound, d, &mut schedule.is_busy))?;
        }
        Ok(())
    }

    /// Runs all `or`s that are woken, before anything follows from those that commit. Then a bound
    /// that several of them narrow is followed only once.
    #[inline(never)]
    fn run_ors<B: Bits>(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        // The list is lent out, so that the conjuncts need not be cloned.
        let (propagators, mut outcome) = (std::mem::take(&mut self.propagators), Ok(false));
        let Watches { decided, doubted, .. } = &mut self.schedule.watches;
        for id in doubted.drain(..) {
            if !std::mem::replace(&mut self.schedule.is_busy[id as usize], true) {
                decided.push(Or::new(id, None));
            }
        }
        while outcome.is_ok()
            && let Some(woken) = self.schedule.watches.decided.pop()
        {
            let (or, trials) = &propagators[woken.id() as usize];
            outcome = self.try_to_commit::<B>(or, *trials, woken.survivor(), budget);
            self.schedule.finish(woken.id(), outcome == Ok(true));
        }
        self.propagators = propagators;
        outcome.map(drop)
    }
}
