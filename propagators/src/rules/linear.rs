//! A linear sum within a range, by reasoning on the extremes of its terms.
//!
//! Take `2 x + 3 y ≤ 12`, with x from 2 to 9 and y from 1 to 9. The sum is at least 7, which leaves
//! *room* for 5 more. So x can rise by 2 and y by 1: x ≤ 4 and y ≤ 2.

use crate::constraint::{Linear, Quantity, Term};
use crate::{Bits, Halt, Outcome, Size, Status, Var, View, require};

impl<B: Bits> View<'_, B> {
    /// Most sums have three integers with the factor 1 or −1, so those get a copy of their own.
    #[inline(never)]
    pub(super) fn linear(&mut self, linear: &Linear) -> Outcome<Status> {
        match (linear.terms.first_chunk::<3>(), linear.terms.len()) {
            (Some(three), 3) if linear.is_plain && B::WIDTH <= 2 => self.sum::<true>(linear, three),
            _ => self.sum::<false>(linear, &linear.terms),
        }
    }

    #[inline(always)]
    fn sum<const PLAIN: bool>(&mut self, linear: &Linear, terms: &[Term]) -> Outcome<Status> {
        let quantity = |term: &Term| if PLAIN { Quantity::Value } else { term.quantity };
        let (mut least, mut most) = (0, 0);
        for term in terms {
            let [min, max] = self.extremes(term.var, quantity(term));
            let (a, b) = (term.factor * min, term.factor * max);
            (least, most) = (least + a.min(b), most + a.max(b));
        }
        let (up, down) = (linear.most - least, most - linear.least);
        if linear.is_negated {
            return self.avoid(linear, up, down);
        }
        require(up >= 0 && down >= 0)?;
        // Rounding, a hole in a domain or a set in several terms may leave more to infer.
        let (mut is_exact, room) = (true, up.min(down));
        for term in terms {
            let (x, weight) = (term.var, if PLAIN { 1 } else { term.factor.abs() });
            let [min, max] = self.extremes(x, quantity(term));
            if weight * (max - min) > room {
                let (rise, fall) = if term.factor > 0 { (up, down) } else { (down, up) };
                let limit = [min.max(max - fall / weight), max.min(min + rise / weight)];
                self.limit(x, quantity(term), limit)?;
                is_exact &= linear.is_plain && self.extremes(x, Quantity::Value) == limit;
            }
        }
        Ok(if is_exact { Status::at_fixpoint(most - least <= room) } else { Status::Unfinished })
    }

    /// `sum ≠ k`, where k lies `up` above the least sum and `down` below the greatest. It waits
    /// until at most one term is open.
    fn avoid(&mut self, linear: &Linear, up: i64, down: i64) -> Outcome<Status> {
        if up < 0 || down < 0 {
            return Ok(Status::Entailed);
        }
        let mut terms = linear.terms.iter().map(|t| (t, self.extremes(t.var, t.quantity)));
        let (term, [min, max]) = terms.find(|(_, [min, max])| min < max).ok_or(Halt::Failed)?;
        let (weight, rise) = (term.factor.abs(), if term.factor > 0 { up } else { down });
        let value = min + rise / weight;
        match term.quantity {
            _ if up + down > weight * (max - min) => return Ok(Status::Fixpoint),
            _ if rise % weight != 0 => {}
            Quantity::Value => self.remove(term.var, &B::range(value as u32, value as u32))?,
            _ if value == min => self.limit(term.var, term.quantity, [min + 1, max])?,
            _ if value == max => self.limit(term.var, term.quantity, [min, max - 1])?,
            _ => return Ok(Status::Fixpoint),
        }
        Ok(Status::Entailed)
    }

    fn extremes(&mut self, x: Var, quantity: Quantity) -> [i64; 2] {
        if let Quantity::Member(member) = quantity {
            let has = |bound| self.domains.bound::<crate::IntSet>(bound).contains(member).into();
            return [has(x.lower()), has(x.upper())];
        }
        let Size { min, max } = self.size(x);
        [min.into(), max.into()]
    }

    /// The limit must be narrower than the term's extremes, and within them.
    #[inline(always)]
    fn limit(&mut self, x: Var, quantity: Quantity, [min, max]: [i64; 2]) -> Outcome {
        require(min <= max)?;
        match quantity {
            Quantity::Value => self.restrict(x, &B::range(min as u32, max as u32)),
            Quantity::Size => self.limit_size(x, Size { min: min as i32, max: max as i32 }),
            Quantity::Member(member) if min == 1 => self.include(x, &B::range(member, member)),
            Quantity::Member(member) => self.exclude(x, &B::range(member, member)),
        }
    }
}
