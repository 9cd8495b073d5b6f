//! The first run of a constraint, whether it was posted or an `or` has committed to it.

use super::watches::SEVERAL;
use crate::rules::Trials;
use crate::{Bits, Budget, Constraint, Event, Node, Outcome, Status, Store};

/// An `or`, whether it needs trials, and its survivor if that is known.
type Or<'a> = (&'a Constraint, Trials, Option<usize>);

impl Store {
    /// What is left of a `new` constraint after one run becomes an edge or a propagator.
    #[inline(never)]
    pub(super) fn install<B: Bits>(&mut self, new: Constraint, budget: &mut Budget) -> Outcome {
        if matches!(new.0, Node::Or(_)) {
            return self.install_or::<B>(new, budget);
        }
        let status = self.tell::<B>(&new, budget)?;
        if status == Status::Fixpoint {
            self.schedule.notify(&mut self.domains);
        }
        // The audit needs every constraint, but one that is done waits for nothing.
        if status != Status::Entailed || self.audits {
            let id = self.schedule.add();
            if status != Status::Entailed {
                new.events(&mut |Event(bound, _)| self.schedule.waiting.push(bound, id));
            }
            self.propagators.push((new, Trials::Skipped));
        }
        Ok(())
    }

    /// Runs `constraint` once. One that has become an edge is as good as entailed.
    #[inline(always)]
    fn tell<B: Bits>(&mut self, constraint: &Constraint, budget: &mut Budget) -> Outcome<Status> {
        let d = &mut self.domains.view::<B>();
        match (&constraint.0, constraint.exclusion()) {
            (_, Some(bounds)) if d.separate(bounds)? => {}
            (_, Some([p, q])) => {
                self.schedule.edges.push(p, q);
                self.schedule.edges.push(q, p);
                self.schedule.follows = true;
            }
            (Node::In(i, values), _) => d.restrict(*i, &values.get())?,
            _ => return d.narrow(constraint, budget),
        }
        Ok(Status::Entailed)
    }

    /// Replaces an `or` by its last alternative, if it has only one left.
    #[inline(always)]
    pub(super) fn try_to_commit<B: Bits>(&mut self, or: Or, budget: &mut Budget) -> Outcome<bool> {
        let (or, trials, survivor) = or;
        let Node::Or(alternatives) = &or.0 else { unreachable!("only an `or` commits") };
        let mut find = || self.domains.view::<B>().commit(alternatives, trials, budget);
        let survivor = if survivor.is_some() { survivor } else { find()? };
        let Some(conjuncts) = survivor.map(|i| &alternatives[i]) else { return Ok(false) };
        budget.spend(conjuncts.len())?;
        for conjunct in conjuncts {
            let is_deferred = self.audits || matches!(conjunct.0, Node::Or(_));
            if is_deferred || self.tell::<B>(conjunct, budget)? != Status::Entailed {
                self.posted.push_front(conjunct.clone());
            }
        }
        Ok(true)
    }

    fn install_or<B: Bits>(&mut self, or: Constraint, budget: &mut Budget) -> Outcome {
        // Most commit at once, before it matters whether they are flat.
        if self.try_to_commit::<B>((&or, Trials::Skipped, None), budget)? {
            return Ok(());
        }
        let Node::Or(alternatives) = &or.0 else { unreachable!("it is an `or`") };
        let is_flat = alternatives.iter().all(|conjuncts| self.domains.is_flat(conjuncts));
        let trials = if is_flat { Trials::Skipped } else { Trials::Needed };
        if is_flat || !self.try_to_commit::<B>((&or, trials, None), budget)? {
            let id = self.schedule.add();
            self.schedule.follows = true;
            for (position, conjuncts) in (0..).zip(alternatives.iter()) {
                let survivor = if alternatives.len() == 2 { 1 - position } else { SEVERAL };
                for conjunct in conjuncts.iter().filter(|c| !self.domains.is_trivial(c)) {
                    self.schedule.watches.watch(id, survivor, conjunct, trials);
                }
            }
            self.propagators.push((or, trials));
        }
        Ok(())
    }

    /// An `or` of which two variables have become equal is installed anew, since it may now need
    /// trials and other watches.
    pub(super) fn repost_joined_ors(&mut self, budget: &mut Budget) -> Outcome {
        let mut classes = std::mem::take(&mut self.domains.merged);
        classes.retain(|_| self.schedule.follows);
        classes.iter_mut().for_each(|x| *x = self.domains.root(*x));
        classes.sort_unstable();
        classes.dedup();
        for x in classes {
            budget.spend(self.domains.class(x).count())?;
            for id in self.schedule.joined(x, &self.domains) {
                self.schedule.finish(id, true);
                self.posted.push_back(self.propagators[id].0.clone());
            }
        }
        Ok(())
    }
}
