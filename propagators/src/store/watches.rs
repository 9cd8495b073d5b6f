//! What each `or` waits for.
//!
//! An `or` has many variables, and few of their changes refute an alternative. Where all its
//! alternatives are flat, a conjunct gets a *test*, and the `or` is woken only when a test shows a
//! clash. For `S ⊆ T` the lower bound of S is tested against the upper bound of T: if that is
//! {1, 2, 3}, then 2 entering S wakes nothing, and 4 does. With two alternatives, the test also tells
//! which one is the *survivor*.
//!
//! A new equality can refute an alternative without changing any bound, and can end its being flat.
//! That takes two variables of the one `or` in the one class, which is looked for when a class grows.

use super::lists::Lists;
use super::queue::due;
use super::schedule::Schedule;
use crate::intset::{Members, positions};
use crate::rules::Trials;
use crate::{Bits, Bound, Constraint, Domains, Event, Node, Var, View};

#[derive(Clone, Copy, Default)]
pub(super) struct Watch {
    /// On a set, the other bound of an exclusion. On an integer, the D of `I ∈ D` as bits.
    against: u32,
    /// Four times the number of the `or`, and the survivor, [`SEVERAL`] or [`UNTESTED`].
    or: u32,
}

/// More than one alternative may be left after a clash.
pub(super) const SEVERAL: u32 = 2;
/// Any change of the bound wakes the `or`.
const UNTESTED: u32 = 3;

impl Watch {
    pub fn id(self) -> usize {
        self.or as usize / 4
    }

    pub fn survivor(self) -> Option<usize> {
        (self.or % 4 < SEVERAL).then_some(self.or as usize % 4)
    }
}

impl Lists<Watch> {
    /// Lets the `or` with number `id` wait for one of its conjuncts.
    #[inline(always)]
    pub fn watch(&mut self, id: u32, survivor: u32, conjunct: &Constraint, trials: Trials) {
        let or = 4 * id + survivor;
        let mut exclusion = |[p, q]: [Bound; 2]| {
            self.push(p, Watch { against: q.0, or });
            self.push(q, Watch { against: p.0, or });
        };
        match (&conjunct.0, conjunct.exclusion()) {
            // In a trial, either bound of a set may matter by its size.
            _ if trials == Trials::Needed => conjunct.events(&mut |Event(bound, _)| {
                self.wait(id, bound);
                self.wait(id, bound.opposite());
            }),
            (_, Some(bounds)) => exclusion(bounds),
            (Node::SetEqual(s, t), _) => {
                exclusion([s.0.lower(), t.0.upper()]);
                exclusion([t.0.lower(), s.0.upper()]);
            }
            (&Node::In(i, Members::Word { index: 0, bits }), _) if bits >> 32 == 0 => {
                self.push(i.0.upper(), Watch { against: bits as u32, or });
            }
            _ => conjunct.events(&mut |Event(bound, _)| self.wait(id, bound)),
        }
    }

    fn wait(&mut self, id: u32, bound: Bound) {
        let or = 4 * id + UNTESTED;
        if self.of(bound).last().is_none_or(|last| last.or != or) {
            self.push(bound, Watch { against: bound.0, or });
        }
    }
}

impl Schedule {
    /// Wakes each `or` that waits for `bound` and has reason to run.
    #[inline(always)]
    pub fn test<B: Bits>(&mut self, bound: Bound, d: &View<'_, B>) {
        let (known, is_busy) = (d.bound(bound), &mut *self.is_busy);
        for watches in self.watches.of(bound).chunks(64) {
            let wakes = |w: &Watch, hit: bool| (hit | (w.or % 4 == UNTESTED)) & !is_busy[w.id()];
            let bits = match d.domains.is_int(bound) {
                true => due(watches, |w| wakes(w, known.words()[0] as u32 & w.against == 0)),
                false => due(watches, |w| wakes(w, d.shares_fact(bound, known, Bound(w.against)))),
            };
            for watch in positions(bits).map(|position| watches[position]) {
                if !std::mem::replace(&mut is_busy[watch.id()], true) {
                    self.woken.push(watch);
                }
            }
        }
    }

    /// The `or`s that are not busy and mention two variables of the class of `x`.
    pub fn joined(&self, x: Var, domains: &Domains) -> Vec<usize> {
        let mut mentions = Vec::new();
        for bound in domains.class(x).flat_map(|member| [member.lower(), member.upper()]) {
            let idle = self.watches.of(bound).iter().filter(|watch| !self.is_busy[watch.id()]);
            mentions.extend(idle.map(|watch| (watch.id(), bound.var())));
        }
        mentions.sort_unstable();
        let by_or = mentions.chunk_by(|a, b| a.0 == b.0);
        by_or.filter(|own| own.first() != own.last()).map(|own| own[0].0).collect()
    }
}
