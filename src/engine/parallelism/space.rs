//! A problem with parallelism as a space to search, and the order in which its rules apply.
//!
//! Invariant: the search tree is the same whatever the limits of a round are. They only cut branches
//! off, so a later round can tell which forms an earlier one has given.

use std::sync::OnceLock;

use propagators::{Branch, Budget, Halt, Space};

use super::correspondence::{CopyRequest, Correspondences, Local};
use super::form::ParallelForm;
use crate::constraint::{Problem, Relation, Var};
use crate::engine::Settings;
use crate::error::Error;
use crate::limits::afford;
use crate::store::{Choice, Store};

/// What a step costs however few the variables are, in units of [`ParallelSpace::work`].
const STEP_WORK: u64 = 2000;

/// How far one round of the search may go.
#[derive(Clone, Copy)]
pub(super) struct RoundLimits {
    /// Variables in the store, spare ones included.
    pub capacity: usize,
    /// The most [`ParallelSpace::depth`] that a branch may have.
    pub depth: usize,
    pub locals: usize,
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

pub(super) struct ParallelSpace<const K: usize> {
    pub problem: Problem,
    pub store: Store<K>,
    pub correspondences: Correspondences,
    /// They are numbered after the problem's variables.
    pub locals: Vec<Local>,
    /// The most repeated copies that this branch has at any time had or asked for.
    pub depth: usize,
    pub limits: RoundLimits,
    pub cut_off: CutOff,
    /// Roughly, the pairs of variables looked at.
    pub work: u64,
    /// At a solved form, once it is asked for.
    pub form: OnceLock<ParallelForm>,
    explicit: bool,
    posted: bool,
    next: Option<Choice>,
    /// For each saved state: the mark of the correspondences, the number of locals, and the depth.
    saved: Vec<[usize; 3]>,
}

impl<const K: usize> ParallelSpace<K> {
    pub fn new(
        problem: &Problem,
        settings: &Settings,
        limits: RoundLimits,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        afford(budget, "the sets engine", Correspondences::bytes(problem, limits.capacity))?;
        Ok(Self {
            problem: problem.clone(),
            store: Store::within(limits.capacity, budget)?,
            correspondences: Correspondences::new(problem, limits.capacity),
            locals: Vec::new(),
            depth: 0,
            limits,
            cut_off: CutOff::default(),
            work: 0,
            form: OnceLock::new(),
            explicit: settings.is_explicit(problem),
            posted: false,
            next: None,
            saved: Vec::new(),
        })
    }

    /// The number of variables in use.
    pub fn size(&self) -> usize {
        self.problem.var_count() + self.locals.len()
    }

    /// The oldest variable that is known to equal `x`.
    pub fn representative(&self, x: Var) -> Var {
        self.store.known(x, Relation::EQUAL).next().unwrap_or(x)
    }

    /// Applies rules until only a choice can go on, or none is left.
    ///
    /// A first copy is made as soon as it is wanted, so all branches below share it. A repeated one
    /// waits until nothing else applies, as in the paper, because those may never end.
    fn saturate(&mut self, budget: &mut Budget) -> Result<Option<Choice>, Halt> {
        loop {
            self.work += STEP_WORK + self.size().pow(2) as u64;
            self.copy(budget)?;
            let (repeated, first): (Vec<CopyRequest>, _) =
                self.requests().partition(|request| request.repeated);
            self.deepen(repeated.len())?;
            if first.is_empty()
                && let Some(choice) = self.choose()
            {
                return Ok(Some(choice));
            }
            if self.compare_paths(budget)? {
                continue;
            }
            let mut requests = if first.is_empty() { repeated } else { first };
            let Some(oldest) = requests.iter().min_by_key(|request| request.var).copied() else {
                return Ok(self
                    .explicit
                    .then(|| self.store.distribute_explicitly(self.size()))
                    .flatten());
            };
            // Copies under one map are all different; another map may turn out to need none.
            requests.retain(|request| request.map == oldest.map);
            if let Some(choice) = self.project(&requests) {
                return Ok(Some(choice));
            }
            self.introduce(&requests)?;
        }
    }
}

impl<const K: usize> Space for ParallelSpace<K> {
    type Choice = Choice;

    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        self.form.take();
        if !std::mem::replace(&mut self.posted, true) {
            self.store.post(&self.problem, budget)?;
            self.correspond_ends()?;
        }
        self.next = self.saturate(budget)?;
        Ok(())
    }

    fn distribute(&mut self) -> Option<Choice> {
        self.next
    }

    fn decide(&mut self, choice: &Choice, branch: Branch) -> Result<(), Halt> {
        self.store.decide(choice, branch)
    }

    fn save(&mut self) {
        self.store.save();
        self.saved.push([self.correspondences.mark(), self.locals.len(), self.depth]);
    }

    fn restore(&mut self) {
        self.store.restore();
        let [mark, locals, depth] = self.saved.pop().expect("a saved state");
        self.correspondences.undo(mark);
        self.locals.truncate(locals);
        self.depth = depth;
    }
}
