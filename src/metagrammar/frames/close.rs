//! Applies the constraints to some frames and all that lie below them, until none adds anything.
//!
//! Whether that ends is undecidable. The *depth* of a frame is the number of added frames in a row
//! that lead to it. If no constraint ever applies below a frame that it made itself, no depth is
//! greater than all their paths are long together. The constraints are taken to be *endless* once
//! a frame lies deeper than that, and they have added many attributes. So `a -> f: a` is endless,
//! but `a -> f: b g: b`, `b -> f: c g: c` and so on are not, however large the structure gets.

use hashbrown::HashSet;

use super::rules::{Claim, Rules};
use super::{FRAME, TYPE};
use crate::features::{Clash, Sort, Symbol, Value};
use crate::limits::{Budget, Stop};
use crate::metagrammar::program::{BYTES_PER_VALUE, Values};

/// How many attributes are many.
const MANY: usize = 1_000;

/// Why frames were not closed. A rule is given by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unclosed {
    Broken(u32),
    Endless(u32),
    Stopped(Stop),
}

impl From<propagators::Stop> for Unclosed {
    fn from(stop: propagators::Stop) -> Self {
        Self::Stopped(stop.into())
    }
}

impl Rules {
    /// Makes a frame of `value`. Returns its type.
    pub(crate) fn frame(&self, values: &mut Values, value: Value) -> Result<Value, Clash> {
        values.restrict(value, FRAME)?;
        let types = values.feature(value, self.type_attribute);
        values.restrict(types, TYPE).map(|()| types)
    }

    /// Adds an atomic type to the type of a frame.
    pub(crate) fn add_type(
        &self,
        values: &mut Values,
        types: Value,
        atomic: Symbol,
    ) -> Result<(), Clash> {
        // As in XMG, a name that the hierarchy lacks counts as `+`, the type of everything.
        let atomic = if self.known.contains(&atomic) { atomic } else { self.present };
        let mark = values.feature(types, atomic);
        values.restrict(mark, Sort::atom(self.present))
    }

    /// Closes the frames at and below `tops`.
    pub(crate) fn close(
        &self,
        values: &mut Values,
        tops: &[Value],
        budget: &mut Budget,
    ) -> Result<(), Unclosed> {
        // The rule behind each attribute that was added.
        let (mut added, first_added) = (Vec::new(), values.len());
        let mut has_changed = !self.all.is_empty();
        while std::mem::take(&mut has_changed) {
            let (mut waiting, mut seen) =
                (Vec::from_iter(tops.iter().map(|&top| (top, 0))), HashSet::new());
            while let Some((value, depth_above)) = waiting.pop() {
                budget.spend(1)?;
                let root = values.root(value).index();
                if values.sort(value) != Some(FRAME) || !seen.insert(root) {
                    continue;
                }
                let depth = if root < first_added { 0 } else { depth_above + 1 };
                if depth > self.total_length && added.len() > MANY {
                    return Err(Unclosed::Endless(self.culprit(&added)));
                }
                budget.has_room(values.len() * BYTES_PER_VALUE)?;
                has_changed |= self.apply_all(values, value, &mut added, budget)?;
                waiting.extend(values.features(value).map(|(_, below)| (below, depth)));
            }
        }
        Ok(())
    }

    /// Whether `frame`, which is closed, could have this atomic type as well. It stays as it is.
    pub(crate) fn admits(
        &self,
        values: &mut Values,
        frame: Value,
        atomic: Symbol,
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        let mark = values.mark();
        let typed = self.assert(values, frame, &Claim::Typed(Vec::new(), atomic));
        let closed = typed.map(|()| self.close(values, &[frame], budget));
        values.undo(mark);
        match closed {
            Some(Err(Unclosed::Stopped(stop))) => Err(stop),
            other => Ok(other == Some(Ok(()))),
        }
    }

    /// Applies the rules to one frame. Returns whether that has changed anything.
    fn apply_all(
        &self,
        values: &mut Values,
        frame: Value,
        added: &mut Vec<u32>,
        budget: &mut Budget,
    ) -> Result<bool, Unclosed> {
        let woken = |atomic: Symbol| self.by_type.get(&atomic).into_iter().flatten().copied();
        let (mut agenda, mut has_changed) = (self.for_all.clone(), false);
        if let Some(types) = values.get(frame, self.type_attribute) {
            agenda.extend(values.features(types).flat_map(|(atomic, _)| woken(atomic)));
        }
        while let Some(number) = agenda.pop() {
            let rule = &self.all[number as usize];
            budget.spend(rule.premises.len() + rule.conclusions.len())?;
            if !rule.premises.iter().all(|claim| self.holds(values, frame, claim)) {
                continue;
            }
            for claim in &rule.conclusions {
                if self.holds(values, frame, claim) {
                    continue;
                }
                self.assert(values, frame, claim).ok_or(Unclosed::Broken(number))?;
                has_changed = true;
                match claim.own_type() {
                    Some(atomic) => agenda.extend(woken(atomic)),
                    None => added.push(number),
                }
            }
        }
        Ok(has_changed)
    }

    /// Of the rules that have lately been applied, one that makes frames, as only those can go on for ever.
    fn culprit(&self, added: &[u32]) -> u32 {
        let recent = added.iter().rev().take(MANY).copied();
        let makes_frame =
            |claim: &Claim| matches!(claim, Claim::Typed(path, _) if !path.is_empty());
        let is_busy = |number: &u32| recent.clone().filter(|other| other == number).count() > 2;
        let mut makers = recent
            .clone()
            .filter(|&own| self.all[own as usize].conclusions.iter().any(makes_frame));
        makers.find(is_busy).unwrap_or(added[added.len() - 1])
    }

    fn holds(&self, values: &Values, frame: Value, claim: &Claim) -> bool {
        let step = |from: Value, &attribute: &Symbol| values.get(from, attribute);
        let follow =
            |path: &[Symbol]| path.iter().try_fold(frame, step).map(|end| values.root(end));
        match claim {
            Claim::Typed(path, atomic) => follow(path).is_some_and(|end| {
                [self.type_attribute, *atomic].iter().try_fold(end, step).is_some()
            }),
            Claim::Exists(path) => follow(path).is_some(),
            Claim::Shared(left, right) => {
                follow(left).is_some_and(|end| follow(right) == Some(end))
            }
            Claim::Never => false,
        }
    }

    /// Makes `claim` hold. `None` if it cannot.
    pub(super) fn assert(&self, values: &mut Values, frame: Value, claim: &Claim) -> Option<()> {
        let make = |values: &mut Values, path: &[Symbol]| {
            path.iter().try_fold(frame, |from, &attribute| {
                self.frame(values, from).ok().map(|_| values.feature(from, attribute))
            })
        };
        match claim {
            Claim::Typed(path, atomic) => {
                let end = make(values, path)?;
                let types = self.frame(values, end).ok()?;
                self.add_type(values, types, *atomic).ok()
            }
            Claim::Exists(path) => make(values, path).map(drop),
            Claim::Shared(left, right) => {
                let (left, right) = (make(values, left)?, make(values, right)?);
                values.unify(left, right).ok()
            }
            Claim::Never => None,
        }
    }
}
