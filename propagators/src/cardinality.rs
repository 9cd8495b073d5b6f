//! `|S| ∈ min..=max`, which the paper does not need but most other set problems do.

use std::ops::RangeInclusive;

use crate::domains::require;
use crate::{Constraint, Domains, Event, Halt, Propagator, SetVar, Status};

struct Cardinality {
    set: SetVar,
    min: usize,
    max: usize,
}

impl SetVar {
    /// The number of its members is one of `sizes`.
    pub fn size(self, sizes: RangeInclusive<usize>) -> Constraint {
        Constraint::custom(Cardinality { set: self, min: *sizes.start(), max: *sizes.end() })
    }
}

impl Propagator for Cardinality {
    fn events(&self) -> Vec<Event> {
        vec![self.set.grown(), self.set.shrunk()]
    }

    fn propagate(&self, domains: &mut Domains) -> Result<Status, Halt> {
        let (lower, upper) = (domains.lower(self.set).clone(), domains.upper(self.set).clone());
        let (least, most) = (lower.len(), upper.len());
        require(least.max(self.min) <= most.min(self.max))?;
        if least == self.max {
            domains.confine(self.set, &lower)?;
        } else if most == self.min {
            domains.include(self.set, &upper)?;
        } else if least < self.min || most > self.max {
            return Ok(Status::Fixpoint);
        }
        Ok(Status::Entailed)
    }
}
