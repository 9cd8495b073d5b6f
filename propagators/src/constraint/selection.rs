//! Choosing by a variable: a member of a set, or from a list (Duchier 1999, *Axiomatizing
//! Dependency Parsing Using Set Constraints*).
//!
//! In `X = ⟨X₀, …, Xₙ⟩[I]`, a *candidate* is an entry whose position I may be. One that cannot equal
//! X is none. X lies within what the candidates may be, and has what all of them have. Selecting
//! from {1, 2}, {1, 3} and {4} a set without 4 leaves two candidates, so 1 is in it.

use crate::{Constraint, Domains, Event, Halt, IntSet};
use crate::{IntVar, Propagator, SetVar, Status, require};

/// `I ∈ S`, or `I ∉ S`.
pub(super) struct Member(pub IntVar, pub SetVar, pub bool);

impl Propagator for Member {
    fn events(&self) -> Vec<Event> {
        vec![self.0.narrowed(), if self.2 { self.1.shrunk() } else { self.1.grown() }]
    }

    fn propagate(&self, d: &mut Domains) -> Result<Status, Halt> {
        let Self(i, s, is_member) = *self;
        let allowed = if is_member { d.upper(s).clone() } else { d.values(i) - d.lower(s) };
        d.restrict(i, &allowed)?;
        let Some(value) = d.value(i) else { return Ok(Status::Fixpoint) };
        let tell = if is_member { Domains::include } else { Domains::exclude };
        tell(d, s, &[value].into()).map(|()| Status::Entailed)
    }

    fn negation(&self) -> Option<Constraint> {
        Some(Constraint::custom(Self(self.0, self.1, !self.2)))
    }
}

/// `X = list[I]`. Integers stand as sets here, whose upper bounds are their domains.
pub(super) struct Nth {
    pub result: SetVar,
    pub list: Vec<SetVar>,
    pub index: IntVar,
    pub are_ints: bool,
}

impl Nth {
    fn equals(&self, entry: SetVar) -> Constraint {
        let int = |x: SetVar| IntVar(x.0, x.1);
        if self.are_ints { int(self.result).equals(int(entry)) } else { self.result.equals(entry) }
    }
}

impl Propagator for Nth {
    fn events(&self) -> Vec<Event> {
        events(&self.list, self.result).chain([self.index.narrowed()]).collect()
    }

    fn propagate(&self, d: &mut Domains) -> Result<Status, Halt> {
        let Self { result, index, .. } = *self;
        let mut candidates = within(d.values(index), &self.list);
        let view = d.view::<IntSet>();
        candidates.retain(|&(_, entry)| !view.clashes(&self.equals(entry)));
        d.restrict(index, &candidates.iter().map(|&(position, _)| position).collect())?;
        if let [(_, entry)] = candidates[..] {
            return d.view::<IntSet>().equate(result.0, entry.0).map(|()| Status::Entailed);
        }
        let (mut shared, mut possible) = (d.upper(result).clone(), IntSet::new());
        for (_, entry) in candidates {
            (shared, possible) = (&shared & d.lower(entry), &possible | d.upper(entry));
        }
        d.include(result, &shared)?;
        // Only if the result is the index too can that leave an integer without a value.
        require(!self.are_ints || !possible.is_disjoint(d.upper(result)))?;
        d.confine(result, &possible).map(|()| Status::Unfinished)
    }

    fn negation(&self) -> Option<Constraint> {
        let right = (0..).zip(&self.list).map(|(i, &entry)| self.index.is(i) & self.equals(entry));
        Constraint::any(right).negated()
    }
}

/// `S = ⋃ list[i] for i ∈ selector`, as the result, the list and the selector.
pub(super) struct SelectedUnion(pub SetVar, pub Vec<SetVar>, pub SetVar);

impl Propagator for SelectedUnion {
    fn events(&self) -> Vec<Event> {
        events(&self.1, self.0).chain([self.2.grown(), self.2.shrunk()]).collect()
    }

    fn propagate(&self, d: &mut Domains) -> Result<Status, Halt> {
        let Self(result, ref list, selector) = *self;
        let mut candidates = within(d.upper(selector), list);
        candidates.retain(|&(_, entry)| d.lower(entry).is_subset(d.upper(result)));
        d.confine(selector, &candidates.iter().map(|&(position, _)| position).collect())?;
        let (mut possible, mut contested) = (IntSet::new(), IntSet::new());
        for &(_, entry) in &candidates {
            contested = &contested | &(&possible & d.upper(entry));
            possible = &possible | d.upper(entry);
        }
        d.confine(result, &possible)?;
        for (position, entry) in candidates {
            // A member that only one candidate may have selects that.
            let forced = &(d.lower(result) - &contested) & d.upper(entry);
            if !forced.is_empty() || d.lower(selector).contains(position) {
                d.include(selector, &[position].into())?;
                d.include(entry, &forced)?;
                d.confine(entry, &d.upper(result).clone())?;
                d.include(result, &d.lower(entry).clone())?;
            }
        }
        Ok(Status::Unfinished)
    }
}

fn events(list: &[SetVar], result: SetVar) -> impl Iterator<Item = Event> {
    list.iter().copied().chain([result]).flat_map(|s| [s.grown(), s.shrunk()])
}

/// The entries at `positions`, each with its own.
fn within(positions: &IntSet, list: &[SetVar]) -> Vec<(u32, SetVar)> {
    positions.iter().map_while(|position| Some((position, *list.get(position as usize)?))).collect()
}
