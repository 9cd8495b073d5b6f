//! The literals about left and right that the labels decide, so that they need not be checked.
//!
//! Take any path of links between the fragments of two nodes. They stay together as long as the path
//! does, so the split that parts them has its root on the path. That root is a *peak*: the path
//! leads only downwards from it. If the path goes through two different holes at each peak, then
//! the first peak to be a root does part the nodes. So their relation is one of those at the peaks.
//!
//! ```text
//!        rel(_, _)   rel(_, _)
//!            :  :        :  :
//!           e0  `.. e1 ..´  e2
//! ```
//!
//! Both peaks between e0 and e2 have e0 on the side of their left hole, so `e0 << e2` holds in every
//! form, and `e0 >> e2` in none. Left in place, the literal would tie all between them into one block.

use std::collections::VecDeque;

use super::index::GraphIndex;
use super::set::Words;
use crate::constraint::Relation;
use crate::graph::RelationLiteral;
use crate::limits::{Budget, Stop};

impl<W: Words> GraphIndex<W> {
    /// Drops the literals about order that hold in every form, and notes one that holds in none.
    pub(super) fn drop_decided_literals(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        for literal in std::mem::take(&mut self.literals) {
            let possible = match literal.relation.tells_left_from_right() {
                true => self.at_peaks(&literal, budget)?,
                false => None,
            };
            self.contradictory |= possible.is_some_and(|own| !own.allows(literal.relation));
            if !possible.is_some_and(|own| own.implies(literal.relation)) {
                self.literals.push(literal);
            }
        }
        Ok(())
    }

    /// The relations at the peaks of a short path between the nodes of `literal`, if one is found.
    fn at_peaks(
        &self,
        literal: &RelationLiteral,
        budget: &mut Budget,
    ) -> Result<Option<Relation>, Stop> {
        let [start, end] = literal.ends();
        let at_peak = |peak: usize, back: Option<u32>, on: Option<u32>| {
            let hole_of = |own| if own == start { back } else { on }.unwrap_or(0) as usize;
            let is_peak = (peak == start || back.is_some()) && (peak == end || on.is_some());
            let decided =
                is_peak.then(|| literal.left.ordered_at_split(&literal.right, peak, hole_of));
            decided.flatten().unwrap_or(Relation::NONE)
        };
        // Each fragment comes with the hole through which the path has climbed to it, if it has.
        let mut agenda = VecDeque::from([(start, None, Relation::NONE)]);
        let mut seen = self.set_of([start]);
        while let Some((fragment, back, so_far)) = agenda.pop_front() {
            if fragment == end {
                return Ok(Some(so_far | at_peak(end, back, None)));
            }
            let own = &self.fragments[fragment];
            budget.spend(4 + own.below.len())?;
            let down = own.below.iter().filter(|link| link.hole.is_some() && link.hole != back);
            let mut steps = Vec::from_iter(
                down.map(|link| (link.to, None, so_far | at_peak(fragment, back, link.hole))),
            );
            for parent in own.above.iter().map(|&parent| parent as usize) {
                let links = &self.fragments[parent].below;
                budget.spend(links.len())?;
                let hole = links.iter().find(|link| link.to == fragment).and_then(|link| link.hole);
                steps.extend(hole.map(|_| (parent, hole, so_far)));
            }
            for step in steps {
                if !seen.contains(step.0) {
                    seen.insert(step.0);
                    agenda.push_back(step);
                }
            }
        }
        Ok(None)
    }
}
