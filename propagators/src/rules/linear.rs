//! A linear sum within a range, by reasoning on the extremes of its terms.
//!
//! Take `2 x + 3 y ≤ 12`, with x from 2 to 9 and y from 1 to 9. The sum is at least 7, which leaves
//! *room* for 5 more. So x can rise by 2 and y by 1: x ≤ 4 and y ≤ 2.

use crate::constraint::{Linear, Quantity, Term};
use crate::domains::{Size, View};
use crate::intset::Bits;
use crate::propagator::Status;
use crate::space::{Halt, require};

impl<B: Bits> View<'_, B> {
    #[inline(never)]
    pub(super) fn linear(&mut self, linear: &Linear) -> Result<Status, Halt> {
        let (mut least, mut most) = (0, 0);
        for term in &linear.terms {
            let [a, b] = self.extremes(term).map(|extreme| term.factor * extreme);
            (least, most) = (least + a.min(b), most + a.max(b));
        }
        let (up, down) = (linear.most - least, most - linear.least);
        if linear.is_negated {
            return if up < 0 || down < 0 {
                Ok(Status::Entailed)
            } else {
                self.avoid(linear, up, down)
            };
        }
        require(up >= 0 && down >= 0)?;
        // Rounding, a hole in a domain or a set in several terms may leave more to infer.
        let (mut is_exact, room) = (true, up.min(down));
        for term in &linear.terms {
            let ([min, max], weight) = (self.extremes(term), term.factor.abs());
            if weight * (max - min) > room {
                let (rise, fall) = if term.factor > 0 { (up, down) } else { (down, up) };
                let (rise, fall) =
                    if weight == 1 { (rise, fall) } else { (rise / weight, fall / weight) };
                let limit = [min.max(max - fall), max.min(min + rise)];
                self.limit(term, limit)?;
                is_exact &=
                    weight == 1 && term.quantity == Quantity::Value && self.extremes(term) == limit;
            }
        }
        Ok(if is_exact { Status::at_fixpoint(most - least <= room) } else { Status::Unfinished })
    }

    /// `sum ≠ k`, where k lies `up` above the least sum and `down` below the greatest. It waits
    /// until at most one term is open.
    fn avoid(&mut self, linear: &Linear, up: i64, down: i64) -> Result<Status, Halt> {
        let mut open = linear.terms.iter().map(|term| (term, self.extremes(term)));
        let (term, [min, max]) = open.find(|(_, [min, max])| min < max).ok_or(Halt::Failed)?;
        let (weight, rise) = (term.factor.abs(), if term.factor > 0 { up } else { down });
        let value = min + rise / weight;
        match term.quantity {
            _ if up + down > weight * (max - min) => return Ok(Status::Fixpoint),
            _ if rise % weight != 0 => {}
            Quantity::Value => self.remove(term.var, &B::range(value as u32, value as u32))?,
            _ if value == min => self.limit(term, [min + 1, max])?,
            _ if value == max => self.limit(term, [min, max - 1])?,
            _ => return Ok(Status::Fixpoint),
        }
        Ok(Status::Entailed)
    }

    #[inline(always)]
    fn extremes(&mut self, term: &Term) -> [i64; 2] {
        if let Quantity::Member(member) = term.quantity {
            let has = |bound| self.domains.bound::<crate::IntSet>(bound).contains(member).into();
            return [term.var.lower(), term.var.upper()].map(has);
        }
        let Size { min, max } = self.size(term.var);
        [min.into(), max.into()]
    }

    /// The limit must be narrower than the term's extremes, and within them.
    #[inline(always)]
    fn limit(&mut self, term: &Term, [min, max]: [i64; 2]) -> Result<(), Halt> {
        require(min <= max)?;
        let (x, min, max) = (term.var, min as u32, max as u32);
        match term.quantity {
            Quantity::Value => self.restrict(x, &B::range(min, max)),
            Quantity::Size => self.limit_size(x, Size { min, max }),
            Quantity::Member(member) if min == 1 => self.include(x, &B::range(member, member)),
            Quantity::Member(member) => self.exclude(x, &B::range(member, member)),
        }
    }
}
