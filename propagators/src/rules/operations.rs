//! `S = A ∩ B`, `S = A ∪ B` and `S = A \ B` (Gervet 1997, *Interval Propagation to Reason about
//! Sets*).
//!
//! For each integer, such a constraint is a Boolean gate between three memberships, and the rules
//! are all that can be inferred at that gate. In `S = A ∩ B`, an integer that A has and S cannot
//! have is none of B's.
//!
//! Sizes follow from counting, such as `|A| + |B| = |A ∩ B| + |A ∪ B|`. If A and B have 3 members
//! each, out of 5 that either may have, they share at least 3 + 3 − 5 = 1.

use crate::constraint::Operation::{self, Difference, Intersection, Union};
use crate::{Bits, Outcome, Size, Status, Var, View};

impl<B: Bits> View<'_, B> {
    /// Each operation gets a copy of the rules, without the others' branches.
    #[inline(never)]
    pub(super) fn operation(&mut self, operation: Operation, sets: [Var; 3]) -> Outcome<Status> {
        match operation {
            Intersection => self.gate(Intersection, sets),
            Union => self.gate(Union, sets),
            Difference => self.gate(Difference, sets),
        }
    }

    /// On members, it reaches the fixpoint unless a variable occurs twice.
    #[inline(always)]
    fn gate(&mut self, operation: Operation, [s, a, b]: [Var; 3]) -> Outcome<Status> {
        let (least, most) = loop {
            let ([ls, us], [la, ua], [lb, ub]) = (self.bounds(s), self.bounds(a), self.bounds(b));
            // What each operand must gain and lose.
            let [gain_a, lose_a, gain_b, lose_b] = match operation {
                Intersection => [ls.clone(), lb.minus(us), ls.clone(), la.minus(us)],
                Union => [ls.minus(ub), ua.minus(us), ls.minus(ua), ub.minus(us)],
                Difference => [ls.clone(), ua.minus(us).minus(ub), la.minus(us), ls.clone()],
            };
            let gains = gain_a.minus(la).or(&gain_b.minus(lb));
            if gains.or(&lose_a.and(ua)).or(&lose_b.and(ub)).is_empty() {
                break match operation {
                    Intersection => (la.and(lb), ua.and(ub)),
                    Union => (la.or(lb), ua.or(ub)),
                    Difference => (la.minus(ub), ua.minus(lb)),
                };
            }
            self.include(a, &gain_a).and_then(|()| self.exclude(a, &lose_a))?;
            self.include(b, &gain_b).and_then(|()| self.exclude(b, &lose_b))?;
        };
        self.include(s, &least)?;
        self.confine(s, &most)?;
        if most.is_subset(&least) {
            return Ok(Status::Entailed);
        }
        let is_quiet = match [self.is_measured(s), self.is_measured(a), self.is_measured(b)] {
            [true, true, true] => self.sizes(operation, [s, a, b])?,
            [false, false, false] => true,
            // Measuring the others wakes it again.
            _ => {
                _ = [s, a, b].map(|x| self.size(x));
                false
            }
        };
        let is_done = is_quiet && s != a && s != b && a != b;
        Ok(if is_done { Status::Fixpoint } else { Status::Unfinished })
    }

    /// Returns whether nothing was to be inferred.
    #[inline(always)]
    fn sizes(&mut self, operation: Operation, [s, a, b]: [Var; 3]) -> Outcome<bool> {
        let old @ [of_s, of_a, of_b] = [self.limits(s), self.limits(a), self.limits(b)];
        let ([la, ua], [lb, ub]) = (self.bounds(a), self.bounds(b));
        let union = Size { min: la.or(lb).count(), max: ua.or(ub).count() };
        let shared = Size { min: la.and(lb).count(), max: ua.and(ub).count() };
        let new = match operation {
            Intersection => [
                (of_a + of_b - union).at_most(of_a).at_most(of_b),
                (of_s + union - of_b).at_least(of_s),
                (of_s + union - of_a).at_least(of_s),
            ],
            Union => [
                (of_a + of_b - shared).at_least(of_a).at_least(of_b),
                (of_s + shared - of_b).at_most(of_s),
                (of_s + shared - of_a).at_most(of_s),
            ],
            Difference => {
                let shared = shared.at_most(of_b);
                [(of_a - shared).within(union - of_b), of_s + shared, union - of_s]
            }
        };
        if new[0].allows(old[0]) && new[1].allows(old[1]) && new[2].allows(old[2]) {
            return Ok(true);
        }
        self.limit_size(s, new[0]).and_then(|()| self.limit_size(a, new[1]))?;
        self.limit_size(b, new[2]).map(|()| false)
    }
}
