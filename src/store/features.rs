//! The features at nodes, as a companion of either engine.
//!
//! Two variables whose features do not unify are unequal from the start. That is not enough: the sets
//! `{a, b}`, `{b, c}` and `{a, c}` meet in pairs but not together, and a shared `?a` carries a merge to
//! other nodes. So variables are also unified when they become equal, on a trail. From then on only the
//! first of them, their *leader*, is looked at. It is tried again with all that it may still equal.
//!
//! Most pairs differ in their category. So the feature that most often has a bare sort is the *key*,
//! and two variables with different sorts there are told apart without unifying.

use std::cell::Cell;

use propagators::{Budget, Halt};
use smallvec::SmallVec;

use super::Propagator;
use crate::base::Sort as _;
use crate::base::bits::{first, insert, members, members_in, remove, words_for};
use crate::constraint::{Bounds, Literal, Problem, Relation, Var};
use crate::features::{NodeMark, Symbol, Unified};

/// After so many told pairs, the engine gets to work them off.
const MOST_TOLD: usize = 1 << 16;

/// A thread keeps the memory of a search with at most so many values for its next one.
const MOST_KEPT: usize = 1 << 12;

#[derive(Clone, Default)]
struct State {
    unified: Unified,
    /// The variables with features that have not been merged into an earlier one.
    leaders: Vec<u64>,
    /// For each saved state, its mark and where its leaders start in `saved_leaders`.
    marks: Vec<(NodeMark, usize)>,
    saved_leaders: Vec<u64>,
    /// Those whose features have changed since they were tried with the others.
    untried: Vec<u64>,
}

thread_local!(static SPARE: Cell<Option<State>> = const { Cell::new(None) });

#[derive(Clone)]
pub(super) struct Features(State);

impl Features {
    pub(super) fn new() -> Self {
        Self(SPARE.try_with(Cell::take).ok().flatten().unwrap_or_default())
    }
}

impl Drop for Features {
    fn drop(&mut self) {
        if self.0.unified.unifier.len() <= MOST_KEPT {
            let mut state = std::mem::take(&mut self.0);
            state.unified.clear();
            state.marks.clear();
            state.leaders.clear();
            state.saved_leaders.clear();
            state.untried.clear();
            let _ = SPARE.try_with(|spare| spare.set(Some(state)));
        }
    }
}

impl<S: Bounds> Propagator<S> for Features {
    fn post(&mut self, tree: &mut S, problem: &Problem, first: usize) -> Result<(), Halt> {
        self.0.post(tree, problem, first)
    }

    fn propagate(&mut self, tree: &mut S, budget: &mut Budget) -> Result<(), Halt> {
        self.0.merge_equals(tree, budget)?;
        self.0.try_pairs(tree, budget)
    }

    fn save(&mut self) {
        let State { unified, leaders, marks, saved_leaders, .. } = &mut self.0;
        marks.push((unified.mark(), saved_leaders.len()));
        saved_leaders.extend_from_slice(leaders);
    }

    fn restore(&mut self) {
        let State { unified, leaders, marks, saved_leaders, untried } = &mut self.0;
        let (mark, start) = marks.pop().expect("a saved state");
        unified.undo(mark);
        leaders.clear();
        leaders.extend(saved_leaders.drain(start..));
        untried.fill(0);
    }
}

impl State {
    fn post(&mut self, tree: &mut dyn Bounds, problem: &Problem, first: usize) -> Result<(), Halt> {
        let (Self { unified, leaders, untried, .. }, size) = (&mut *self, tree.size());
        if unified.unifier.is_empty() {
            unified.unifier.variables(size);
        }
        leaders.resize(words_for(size), 0);
        let extent = unified.unifier.len();
        for literal in &problem.literals()[first..] {
            if let Literal::Features(x, record) = *literal {
                unified.tell(problem.records(), x.index(), record).map_err(|_| Halt::Failed)?;
                insert(leaders, x.index());
            }
        }
        untried.resize(leaders.len(), 0);
        if unified.unifier.len() > extent {
            untried.clone_from(leaders);
            self.separate_by_key(tree)?;
        }
        Ok(())
    }

    /// Tells apart the variables that have different sorts at the key.
    fn separate_by_key(&self, tree: &mut dyn Bounds) -> Result<(), Halt> {
        let unifier = &self.unified.unifier;
        let mut atoms = SmallVec::<[(Symbol, Symbol, u32); 128]>::new();
        for x in members(self.leaders.iter().copied()) {
            for (feature, value) in unifier.features(Unified::node(x)) {
                let atom = unifier.sort(value).and_then(|sort| sort.as_atom());
                atoms.extend(atom.map(|atom| (feature, atom, x as u32)));
            }
        }
        atoms.order();
        let by_feature = atoms.chunk_by(|a, b| a.0 == b.0);
        let Some(keyed) = by_feature.max_by_key(|group| group.len()) else { return Ok(()) };
        let mut others = SmallVec::<[u64; 2]>::from_elem(0, self.leaders.len());
        for same in keyed.chunk_by(|a, b| a.1 == b.1) {
            for &(.., x) in same {
                (0..others.len()).try_for_each(|word| tree.separate(Var(x), word, others[word]))?;
            }
            same.iter().for_each(|&(.., x)| insert(&mut others, x as usize));
        }
        Ok(())
    }

    /// Merges each leader into the first that it is known to equal.
    fn merge_equals(&mut self, tree: &dyn Bounds, budget: &mut Budget) -> Result<(), Halt> {
        let Self { unified: Unified { unifier, .. }, leaders, untried, .. } = self;
        let before = unifier.mark();
        for word in 0..leaders.len() {
            for x in members_in(word, leaders[word]) {
                let equal =
                    |word| tree.uppers(Var::new(x), word).implying(Relation::EQUAL) & leaders[word];
                let Some(y) = first(word + 1, equal).filter(|&y| y != x) else { continue };
                unifier.unify(Unified::node(x), Unified::node(y)).map_err(|_| Halt::Failed)?;
                remove(leaders, x);
                remove(untried, x);
                insert(untried, y);
            }
        }
        Ok(budget.spend(tree.size() * leaders.len() + unifier.work_since(before))?)
    }

    /// Tells each untried leader apart from those with which it does not unify.
    fn try_pairs(&mut self, tree: &mut dyn Bounds, budget: &mut Budget) -> Result<(), Halt> {
        let Self { unified: Unified { unifier, .. }, leaders, untried, .. } = self;
        let mut told = 0;
        while let Some(x) = first(untried.len(), |word| untried[word]).filter(|_| told < MOST_TOLD)
        {
            remove(untried, x);
            for word in 0..leaders.len() {
                // A pair of two untried variables waits for the turn of the later one.
                let partners = leaders[word] & !untried[word];
                let open = tree.uppers(Var::new(x), word).allowing(Relation::EQUAL) & partners;
                for y in members_in(word, open).filter(|&y| y != x) {
                    let before = unifier.mark();
                    let fits = unifier.unify(Unified::node(x), Unified::node(y)).is_ok();
                    let work = 4 + unifier.work_since(before);
                    unifier.undo(before);
                    budget.spend(work)?;
                    if !fits {
                        tree.narrow(Var::new(x), Relation::DISTINCT, Var::new(y))?;
                        told += 1;
                    }
                }
            }
        }
        Ok(())
    }
}
