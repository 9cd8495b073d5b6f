//! A second filter, for the graphs in which the first would meet too many sets. It applies the
//! first to the spine alone, and gives each [pendant](super::pendants) its places by itself. It
//! keeps other forms than the first, so only rules with `**` get it: those are newer than the order
//! of forms that has been promised.
//!
//! A form is kept if its spine is, where a fragment rises only with its [riders](super::riders),
//! and if each pendant stands as low as swaps can bring it, and no step can lift it from there. A
//! dropped form leads to a kept one: first the spine gets smaller as often as it can, and then the
//! pendants go to their places, those on the spine first, which leaves the spine as it is.
//!
//! In "Every cook may see a heron", let the spine be `every(may(see))`. The pendant `a` could stand
//! in three places. Above `every` a step lets it sink, so it has two: above `may`, and above `see`.
//! Ten such pendants make 2^10 forms, which are counted by ten multiplications.
//!
//! [`runs`](super::runs) lists the forms that are counted here.

use hashbrown::HashMap;

use super::count::{Filter, Wanted};
use super::pendants::Pendants;
use super::places::{EMPTY_PATH, Path, Places};
use super::riders::Riders;
use super::states::{Grammar, State};
use crate::chart::number::Count;
use crate::chart::set::{Set, Words};
use crate::limits::{Budget, Stop};

/// A state of the spine, with the pendants that are still to be placed in it.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Node<W> {
    pub spine: State,
    pub left: Set<W>,
    /// Those that a step could lift from the top of it.
    pub rising: Set<W>,
    /// Set in the middle of the pendants that stand above the root of the spine.
    pub run: Option<Run<W>>,
}

/// The pendants above one fragment stand in the order of [`Pendants::list`].
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Run<W> {
    /// The position of that fragment's split.
    pub position: usize,
    /// How many of the list have had their turn.
    pub passed: usize,
    /// Those that stand above already, and need something to come that keeps them from sinking.
    pub pending: Set<W>,
}

pub(super) struct Spine<W> {
    /// Its grammar has the riders.
    pub filter: Filter<W>,
    pub pendants: Pendants<W>,
    places: Places<W>,
    known: HashMap<(State, Path), Count>,
    /// How many splits have been summed over.
    pub splits: u64,
}

impl<W: Words> Spine<W> {
    pub(super) fn new(
        mut grammar: Grammar<W>,
        pendants: Pendants<W>,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        grammar.riders = Some(Riders::new(&grammar, &pendants, budget)?);
        let places = Places::new(&pendants);
        Ok(Self {
            filter: Filter::new(grammar, budget)?,
            pendants,
            places,
            known: HashMap::new(),
            splits: 0,
        })
    }

    pub(super) fn riders(&self) -> &Riders<W> {
        self.filter.grammar.riders.as_ref().expect("they were set at the start")
    }

    /// The number of forms of `node`. With [`Wanted::Any`], only whether it is 0 is right.
    pub(super) fn forms(
        &mut self,
        node: &Node<W>,
        wanted: Wanted,
        budget: &mut Budget,
    ) -> Result<Count, Stop> {
        // What is remembered holds only for the pendants of this node, and is given back below.
        let path = self.places.begin(&self.pendants, node);
        let count = match &node.run {
            Some(run) => self.product(&node.spine, run.position, path, wanted, budget),
            None => self.sum(&node.spine, path, wanted, budget),
        };
        let entries = std::mem::take(&mut self.known).len() * Self::ENTRY_BYTES;
        budget.release_to(budget.bytes_left() + entries + self.places.forget());
        count
    }

    const ENTRY_BYTES: usize = 4 * size_of::<(State, Path, Count)>();

    fn sum(
        &mut self,
        state: &State,
        path: Path,
        wanted: Wanted,
        budget: &mut Budget,
    ) -> Result<Count, Stop> {
        let has_hosts = self.filter.grammar.cache.set(state.set).meets(&self.pendants.hosts);
        if !has_hosts {
            return self.filter.forms(state, wanted, budget);
        }
        let key = (state.clone(), path);
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let mut sum = Count::ZERO;
        for position in self.filter.candidates(state, budget)?.filter(|&at| !state.forbids(at)) {
            sum += &self.product(state, position, path, wanted, budget)?;
            if wanted == Wanted::Any && !sum.is_zero() {
                break;
            }
        }
        budget.claim(Self::ENTRY_BYTES)?;
        self.known.insert(key, sum.clone());
        Ok(sum)
    }

    /// The forms that begin with the split at `position`, once the pendants above it are passed.
    fn product(
        &mut self,
        state: &State,
        position: usize,
        path: Path,
        wanted: Wanted,
        budget: &mut Budget,
    ) -> Result<Count, Stop> {
        let candidates = self.filter.candidates(state, budget)?;
        let split = self.filter.grammar.cache.splits(state.set)[position];
        let mut product = self.places.count(&self.pendants, split.root as usize, path, budget)?;
        self.splits += 1;
        budget.spend(64)?;
        for index in 0..self.filter.grammar.cache.parts(split).len() {
            if product.is_zero() {
                break;
            }
            let part = self.filter.grammar.cache.parts(split)[index];
            let below = self.filter.grammar.below((state, &candidates), split, part, budget)?;
            let Grammar { riders: Some(riders), cache, .. } = &self.filter.grammar else { break };
            let hosts = cache.set(part.state).intersection(&self.pendants.hosts);
            let passage = &riders.passages[state.annotation][part.hole as usize];
            let path = if hosts.is_empty() { EMPTY_PATH } else { self.places.pass(path, passage) };
            let mut forms;
            if wanted == Wanted::Any && !self.places.may_lift(path) {
                // Each pendant then finds a place further down, whatever the spine is like there.
                forms = self.filter.forms(&below, wanted, budget)?;
                for host in hosts.iter() {
                    forms = &forms * &self.places.count(&self.pendants, host, path, budget)?;
                }
            } else {
                forms = self.sum(&below, path, wanted, budget)?;
            }
            product = &product * &forms;
        }
        Ok(product)
    }
}
