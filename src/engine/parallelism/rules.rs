//! The rules of parallelism as a further propagator of the store, and the order in which they apply.
//!
//! Invariant: the search tree is the same whatever the limits of a round are. They only cut branches
//! off, so a later round can tell which forms an earlier one has given.

use propagators::{Budget, Halt};

use super::correspondence::{CopyRequest, Correspondences, Local};
use crate::constraint::{Problem, Relation, Var};
use crate::engine::Settings;
use crate::error::Error;
use crate::limits::afford;
use crate::store::{Choice, Encoding, Propagator, Store};

/// What a step costs however few the variables are, in units of [`Parallelism::work`].
const STEP_WORK: u64 = 2000;

/// How far one round of the search may go.
#[derive(Clone, Copy)]
pub(super) struct RoundLimits {
    /// Variables in the store, spare ones included.
    pub capacity: usize,
    /// The most [`Parallelism::depth`] that a branch may have.
    pub depth: usize,
    pub locals: usize,
}

impl RoundLimits {
    pub fn first(problem: &Problem, settings: &Settings) -> Self {
        let capacity = (problem.var_count() + 1).next_multiple_of(64);
        Self { capacity, depth: 0, locals: settings.max_locals.unwrap_or(usize::MAX) }
    }

    /// The same round on a store for this many variables, and some more.
    pub fn with_room_for(self, variables: usize) -> Self {
        Self { capacity: (variables + variables / 4).next_multiple_of(64), ..self }
    }
}

/// What the limits have cut off.
#[derive(Clone, Copy, Default)]
pub(super) struct CutOff {
    pub count: u64,
    /// The least depth that would have let a branch go on.
    pub depth: Option<usize>,
    pub locals: bool,
    /// The capacity that was needed when the store ran out of spare variables, ending the round.
    pub capacity: Option<usize>,
}

#[derive(Clone)]
pub(super) struct Parallelism<const K: usize> {
    pub problem: Problem,
    pub correspondences: Correspondences,
    /// They are numbered after the problem's variables.
    pub locals: Vec<Local>,
    /// The most repeated copies that this branch has at any time had or asked for.
    pub depth: usize,
    pub limits: RoundLimits,
    pub cut_off: CutOff,
    /// Roughly, the pairs of variables looked at.
    pub work: u64,
    explicit: bool,
    next: Option<Choice>,
    /// For each saved state: the mark of the correspondences, the number of locals, and the depth.
    saved: Vec<[usize; 3]>,
}

impl<const K: usize> Parallelism<K> {
    /// The space of one round.
    pub fn encode(
        problem: &Problem,
        settings: &Settings,
        limits: RoundLimits,
        budget: &mut Budget,
    ) -> Result<Encoding<K>, Error> {
        afford(budget, "the sets engine", Correspondences::bytes(problem, limits.capacity))?;
        Ok(Encoding::within(problem, limits.capacity, budget)?.with(Self {
            problem: problem.clone(),
            correspondences: Correspondences::new(problem, limits.capacity),
            locals: Vec::new(),
            depth: 0,
            limits,
            cut_off: CutOff::default(),
            work: 0,
            explicit: settings.is_explicit(problem),
            next: None,
            saved: Vec::new(),
        }))
    }

    /// The number of variables in use.
    pub fn size(&self) -> usize {
        self.problem.var_count() + self.locals.len()
    }

    /// The oldest variable that is known to equal `x`.
    pub fn representative(&self, store: &Store<K>, x: Var) -> Var {
        store.known(x, Relation::EQUAL).next().unwrap_or(x)
    }

    fn count_steps(&mut self, steps: u64) {
        self.work += steps * (STEP_WORK + self.size().pow(2) as u64);
    }

    /// Applies rules until only a choice can go on, or none is left.
    ///
    /// A first copy is made as soon as it is wanted, so all branches below share it. A repeated one
    /// waits until nothing else applies, as in the paper, because those may never end.
    fn saturate(
        &mut self,
        store: &mut Store<K>,
        budget: &mut Budget,
    ) -> Result<Option<Choice>, Halt> {
        loop {
            self.copy(store, budget)?;
            let (repeated, first): (Vec<CopyRequest>, _) =
                self.requests(store).partition(|request| request.repeated);
            self.deepen(repeated.len())?;
            if first.is_empty()
                && let Some(choice) = self.choose(store)
            {
                return Ok(Some(choice));
            }
            if self.compare_paths(store, budget)? {
                self.count_steps(1);
                continue;
            }
            let mut requests = if first.is_empty() { repeated } else { first };
            let Some(oldest) = requests.iter().min_by_key(|request| request.var).copied() else {
                return Ok(self
                    .explicit
                    .then(|| store.distribute_explicitly(self.size()))
                    .flatten());
            };
            // Copies under one map are all different; another map may turn out to need none.
            requests.retain(|request| request.map == oldest.map);
            if let Some(choice) = self.project(store, &requests) {
                return Ok(Some(choice));
            }
            self.introduce(store, &requests)?;
            self.count_steps(1);
        }
    }
}

impl<const K: usize> Propagator<Store<K>> for Parallelism<K> {
    fn post(&mut self, store: &mut Store<K>, _: &Problem, _: usize) -> Result<(), Halt> {
        self.count_steps(1);
        self.correspond_ends(store)
    }

    fn propagate(&mut self, store: &mut Store<K>, budget: &mut Budget) -> Result<(), Halt> {
        self.next = self.saturate(store, budget)?;
        Ok(())
    }

    fn branch(&mut self, _: &Store<K>) -> Option<Choice> {
        // Both branches count, although the store may refute one before the rules wake.
        self.next.inspect(|_| self.count_steps(2))
    }

    fn save(&mut self) {
        self.saved.push([self.correspondences.mark(), self.locals.len(), self.depth]);
    }

    fn restore(&mut self) {
        let [mark, locals, depth] = self.saved.pop().expect("a saved state");
        self.correspondences.undo(mark);
        self.locals.truncate(locals);
        self.depth = depth;
    }
}
