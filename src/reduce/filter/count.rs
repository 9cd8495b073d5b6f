//! How many forms the filter keeps of a state.
//!
//! That is a sum over the splits which are not forbidden, memoised on states. Three cases are
//! quicker. Where nothing can swap, the chart's own count is right. Where one form of each class is
//! kept, [`classes`](super::classes) counts those. And where there are only steps, each of which
//! gives an earlier split, a split forbids to its parts just what can rise above its own root. Its
//! count is then the same in all states of its set and annotation, and is worked out once.

use std::ops::Range;

use hashbrown::HashMap;

use super::classes::count_classes;
use super::minimal::keeps_one_of_each_class;
use super::states::{Grammar, State};
use crate::chart::number::Count;
use crate::chart::set::Words;
use crate::limits::{Break, Budget, MAX_DEPTH, Stop, at_any_depth};

/// Whether all forms are to be counted, or only whether there is any.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Any,
    All,
}

/// What the states of one set and annotation share.
#[derive(Clone)]
struct Shared {
    /// See [`Grammar::candidates`].
    candidates: Range<usize>,
    /// Where the counts of those splits start in [`Filter::by_split`].
    counts: usize,
}

/// Counts the forms of states.
pub(super) struct Filter<W> {
    pub grammar: Grammar<W>,
    /// Whether it is proved that exactly one form of each class is kept.
    keeps_one_of_each_class: bool,
    /// Whether there are only steps, and the kept forms are those to which none applies.
    keeps_normal_forms: bool,
    /// The forms of each state. Where only any was wanted, the count may be too low, but not 0.
    by_state: HashMap<State, (Count, Wanted)>,
    /// By set and annotation.
    shared: Vec<Option<Shared>>,
    by_split: Vec<Option<Count>>,
    /// How many splits have been summed over.
    pub splits: u64,
}

impl<W: Words> Filter<W> {
    pub(super) fn new(grammar: Grammar<W>, budget: &mut Budget) -> Result<Self, Stop> {
        Ok(Self {
            keeps_one_of_each_class: keeps_one_of_each_class(&grammar, budget)?,
            keeps_normal_forms: !grammar.moves.has_equations
                && grammar.order.follows_all_steps
                && !grammar.moves.in_plug_literals.meets(&grammar.moves.movable),
            grammar,
            by_state: HashMap::new(),
            shared: Vec::new(),
            by_split: Vec::new(),
            splits: 0,
        })
    }

    /// Whether it is known that no kept form leads to another.
    pub(super) fn is_exact(&self) -> bool {
        self.keeps_one_of_each_class || self.keeps_normal_forms
    }

    /// The number of forms of `state`. With [`Wanted::Any`] it may stop counting at the first.
    pub(super) fn forms(
        &mut self,
        state: &State,
        wanted: Wanted,
        budget: &mut Budget,
    ) -> Result<Count, Stop> {
        let start = Call { wanted, depth: 0, has_branched: false };
        at_any_depth(state.clone(), |state| self.memoised(state, start, budget))
    }

    fn memoised(
        &mut self,
        state: &State,
        call: Call,
        budget: &mut Budget,
    ) -> Result<Count, Break<State>> {
        if self.grammar.cache.set(state.set).len() == 1 {
            return Ok(Count::ONE);
        } else if self.sums_by_split(call) && state.forbids_any() {
            // Adding up a few known counts is quicker than a table of such states.
            return self.sum(state, call, budget);
        } else if let Some((forms, known)) = self.by_state.get(state)
            && (*known == Wanted::All || call.wanted == Wanted::Any || forms.is_zero())
        {
            return Ok(forms.clone());
        }
        let forms = match self.without_splits(state, call, budget)? {
            Some(forms) => forms,
            None if call.depth >= MAX_DEPTH => return Err(Break::TooDeep(state.clone())),
            None => self.sum(state, call, budget)?,
        };
        budget.claim_entry::<(State, Count, Wanted)>(state.heap_bytes() + forms.heap_bytes())?;
        self.by_state.insert(state.clone(), (forms.clone(), call.wanted));
        Ok(forms)
    }

    fn sums_by_split(&self, call: Call) -> bool {
        self.keeps_normal_forms && call.wanted == Wanted::All
    }

    /// The number of forms of `state`, if there is a quicker way to it than through its splits.
    fn without_splits(
        &mut self,
        state: &State,
        call: Call,
        budget: &mut Budget,
    ) -> Result<Option<Count>, Stop> {
        let Grammar { graph, moves, cache, counter, .. } = &mut self.grammar;
        if call.wanted == Wanted::Any || state.forbids_any() {
            Ok(None)
        } else if moves.is_rigid(cache.set(state.set), state.annotation) {
            Ok(Some(counter.count(graph, budget, cache.set(state.set))?.forms))
        } else if self.keeps_one_of_each_class
            && !call.has_branched
            && self.shared(state, budget)?.candidates.len() > 1
        {
            count_classes(&mut self.grammar, state.set, budget)
        } else {
            Ok(None)
        }
    }

    fn sum(
        &mut self,
        state: &State,
        call: Call,
        budget: &mut Budget,
    ) -> Result<Count, Break<State>> {
        let Shared { candidates, counts } = self.shared(state, budget)?;
        let has_branched = call.has_branched || candidates.len() > 1;
        let (mut sum, deeper) = (Count::ZERO, Call { depth: call.depth + 1, has_branched, ..call });
        budget.spend(candidates.len())?;
        for (slot, position) in (counts..).zip(candidates.clone()) {
            if state.forbids(position) {
                continue;
            } else if self.sums_by_split(call)
                && let Some(known) = &self.by_split[slot]
            {
                sum += known;
                continue;
            } else if call.depth >= MAX_DEPTH {
                return Err(Break::TooDeep(state.clone()));
            }
            self.splits += 1;
            let (split, mut product) = (self.grammar.cache.splits(state.set)[position], Count::ONE);
            for index in 0..self.grammar.cache.parts(split).len() {
                let part = self.grammar.cache.parts(split)[index];
                if self.grammar.cache.set(part.state).len() > 1 && !product.is_zero() {
                    let below = self.grammar.below((state, &candidates), split, part, budget)?;
                    product = &product * &self.memoised(&below, deeper, budget)?;
                }
                if part.choices > 1 {
                    product = &product * &part.choices.into();
                }
            }
            sum += &product;
            if self.sums_by_split(call) {
                budget.claim(product.heap_bytes())?;
                self.by_split[slot] = Some(product);
            } else if call.wanted == Wanted::Any && !sum.is_zero() {
                break;
            }
        }
        Ok(sum)
    }

    /// The positions of the splits of `state` that may have kept forms, forbidden ones included.
    pub(super) fn candidates(
        &mut self,
        state: &State,
        budget: &mut Budget,
    ) -> Result<Range<usize>, Stop> {
        Ok(self.shared(state, budget)?.candidates)
    }

    #[inline]
    fn shared(&mut self, state: &State, budget: &mut Budget) -> Result<Shared, Stop> {
        let index =
            state.set as usize * self.grammar.moves.swaps.annotation_count + state.annotation;
        if let Some(Some(shared)) = self.shared.get(index) {
            return Ok(shared.clone());
        }
        let (candidates, counts) = (self.grammar.candidates(state, budget)?, self.by_split.len());
        let slots = if self.keeps_normal_forms { candidates.len() } else { 0 };
        let rows = (index + 1).saturating_sub(self.shared.len());
        budget.claim(2 * (slots * size_of::<Count>() + rows * size_of::<Option<Shared>>()))?;
        self.by_split.resize(counts + slots, None);
        self.shared.resize(self.shared.len() + rows, None);
        Ok(self.shared[index].insert(Shared { candidates, counts }).clone())
    }
}

/// Where a recursive call stands.
#[derive(Clone, Copy)]
struct Call {
    wanted: Wanted,
    depth: usize,
    /// Whether a call above had several splits. The many states below those share their work
    /// through the memo, which counting the classes of each would not.
    has_branched: bool,
}
