//! What each `or` waits for.
//!
//! An `or` has many variables, and few of their changes refute an alternative. Where all its
//! alternatives are flat, a conjunct gets a *test*, and the `or` is woken only when a test shows a
//! clash. For `S ⊆ T` the lower bound of S is tested against the upper bound of T: if that is
//! {1, 2, 3}, then 2 entering S wakes nothing, and 4 does. With two alternatives, the test also tells
//! which one is left. When most tests on a bound belong to `or`s that have committed, they are dropped.
//!
//! A new equality can refute an alternative without changing any bound, and can end its being flat.
//! That takes two variables of the one `or` in the one class, which is looked for when a class grows.

use super::lists::Lists;
use super::queue::due;
use crate::constraint::{Constraint, Node};
use crate::domains::{Domains, View};
use crate::intset::{Bits, Members};
use crate::rules::Trials;
use crate::variable::{Bound, Event, Var};

/// An `or` by its number, and the alternative that is left when it is woken, if that is known.
#[derive(Clone, Copy, Default)]
pub(super) struct Or(u32);

impl Or {
    pub fn new(id: u32, survivor: Option<usize>) -> Self {
        Self(id << 2 | survivor.map_or(2, |survivor| survivor as u32))
    }

    pub fn id(self) -> u32 {
        self.0 >> 2
    }

    pub fn survivor(self) -> Option<usize> {
        (self.0 & 2 == 0).then_some(self.0 as usize & 1)
    }
}

#[derive(Clone, Default)]
pub(super) struct Watches {
    /// Any change of the bound wakes it.
    always: Lists<Or>,
    /// The other bound of an exclusion.
    exclusions: Lists<(Bound, Or)>,
    /// The values of a conjunct `I ∈ D`, as bits, where all are below 32.
    values: Lists<(u32, Or)>,
    /// The woken `or`s whose survivor is known, and the numbers of the others.
    pub decided: Vec<Or>,
    pub doubted: Vec<u32>,
}

impl Watches {
    /// Lets `or` wait for one of its conjuncts.
    #[inline(always)]
    pub fn add(&mut self, or: Or, conjunct: &Constraint, trials: Trials) {
        let mut exclusion = |[p, q]: [Bound; 2]| {
            self.exclusions.push(p, (q, or));
            self.exclusions.push(q, (p, or));
        };
        match (&conjunct.0, conjunct.exclusion()) {
            // In a trial, either bound of a set may matter by its size.
            _ if trials == Trials::Needed => conjunct.events(&mut |Event(bound, _)| {
                self.wait(or.id(), bound);
                self.wait(or.id(), bound.opposite());
            }),
            (_, Some(bounds)) => exclusion(bounds),
            (Node::SetEqual(s, t), _) => {
                exclusion([s.0.lower(), t.0.upper()]);
                exclusion([t.0.lower(), s.0.upper()]);
            }
            (&Node::In(i, Members::Word { index: 0, bits: bits @ ..0x1_0000_0000 }), _) => {
                self.values.push(i.0.upper(), (bits as u32, or));
            }
            _ => conjunct.events(&mut |Event(bound, _)| self.wait(or.id(), bound)),
        }
    }

    fn wait(&mut self, id: u32, bound: Bound) {
        if self.always.of(bound).last().is_none_or(|last| last.id() != id) {
            self.always.push(bound, Or::new(id, None));
        }
    }

    /// Wakes each `or` that waits for `bound` and has reason to run. Returns how many wait for it.
    /// One whose survivor is known is as good as retired. Any other may be woken several times.
    #[inline(always)]
    pub fn test<B: Bits>(&mut self, bound: Bound, d: &View<'_, B>, is_busy: &mut [bool]) -> usize {
        let (always, values, known) =
            (self.always.of(bound), self.values.of(bound), d.bound(bound));
        let (exclusions, mut idle) = (self.exclusions.of(bound), 0);
        let mut wake = |or: Or, is_busy: &mut [bool]| match or.survivor() {
            None => self.doubted.push(or.id()),
            Some(_) if std::mem::replace(&mut is_busy[or.id() as usize], true) => {}
            Some(_) => self.decided.push(or),
        };
        always.iter().for_each(|&or| wake(or, is_busy));
        for tests in values.chunks(64) {
            let refutes = |bits| known.words()[0] as u32 & bits == 0;
            for position in due(tests, |&(bits, or)| refutes(bits) & !is_busy[or.id() as usize]) {
                wake(tests[position].1, is_busy);
            }
        }
        for tests in exclusions.chunks(64) {
            let refuted = due(tests, |&(other, or)| {
                idle += usize::from(!is_busy[or.id() as usize]);
                d.shares_fact(bound, known, other) & !is_busy[or.id() as usize]
            });
            refuted.for_each(|position| wake(tests[position].1, is_busy));
        }
        let count = always.len() + values.len() + exclusions.len();
        if exclusions.len() > 2 * idle + 4 {
            self.exclusions.retain(bound, |(_, or)| !is_busy[or.id() as usize]);
        }
        count
    }

    /// The `or`s that are not busy and mention two variables of the class of `x`.
    pub fn joined(&self, x: Var, domains: &Domains, is_busy: &[bool]) -> Vec<u32> {
        let mut mentions = Vec::new();
        for bound in domains.class(x).flat_map(|member| [member.lower(), member.upper()]) {
            let tests = self.exclusions.of(bound).iter().map(|(_, or)| or);
            let ors = tests.chain(self.values.of(bound).iter().map(|(_, or)| or));
            let idle = ors.chain(self.always.of(bound)).filter(|or| !is_busy[or.id() as usize]);
            mentions.extend(idle.map(|or| (or.id(), bound.var())));
        }
        mentions.sort_unstable();
        let by_or = mentions.chunk_by(|a, b| a.0 == b.0);
        by_or.filter(|own| own.first() != own.last()).map(|own| own[0].0).collect()
    }

    #[inline]
    pub fn save(&mut self) {
        self.always.save();
        self.exclusions.save();
        self.values.save();
    }

    #[inline]
    pub fn restore(&mut self) {
        self.doubted.clear();
        self.always.restore();
        self.exclusions.restore();
        self.values.restore();
    }
}
