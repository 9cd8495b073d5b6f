//! What a search explores, and how its propagation can end.

use std::ops::AddAssign;

use crate::{Budget, Stop};

/// Why propagation ended short of a fixpoint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// The constraints have no solution here.
    Failed,
    /// The budget ran out.
    Stopped(Stop),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// What a step of propagation gives, unless it halts.
pub(crate) type Outcome<T = ()> = Result<T, Halt>;

/// Fails unless something `holds`.
pub(crate) fn require(holds: bool) -> Result<(), Halt> {
    if holds { Ok(()) } else { Err(Halt::Failed) }
}

/// One of the two sides of a choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Branch {
    /// The side that is explored first.
    First,
    /// Its complement.
    Second,
}

/// What a [`Search`](crate::Search) explores: constraints, their propagation, and a way to distribute.
pub trait Space {
    /// A case distinction with two branches.
    type Choice: Clone;

    /// Runs to a fixpoint.
    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt>;

    /// At a fixpoint: the next case distinction, or `None` at a solution.
    fn distribute(&mut self) -> Option<Self::Choice>;

    /// Assumes one branch of `choice`. [`propagate`](Self::propagate) follows.
    fn decide(&mut self, choice: &Self::Choice, branch: Branch) -> Result<(), Halt>;

    /// At a fixpoint: pushes the current state.
    fn save(&mut self);

    /// Pops the last saved state and returns to it, also from a failure or from a decision that
    /// has not been propagated.
    fn restore(&mut self);

    /// What searches inside [`propagate`](Self::propagate) have done since this was last asked.
    fn take_nested_stats(&mut self) -> Stats {
        Stats::default()
    }

    /// How many of the oldest saved states another thread may go on from. A space that learns in
    /// one branch what to do in the next says here where it does not, so that its statistics are
    /// the same on any number of threads.
    fn shareable_states(&self) -> usize {
        usize::MAX
    }
}

/// What a search has done so far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Stats {
    /// Case distinctions made.
    pub choices: u64,
    /// Branches that ended in a clash, the root included.
    pub failures: u64,
}

impl AddAssign for Stats {
    fn add_assign(&mut self, other: Self) {
        self.choices += other.choices;
        self.failures += other.failures;
    }
}

impl<S: Space> Space for &mut S {
    type Choice = S::Choice;

    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        S::propagate(self, budget)
    }

    fn distribute(&mut self) -> Option<S::Choice> {
        S::distribute(self)
    }

    fn decide(&mut self, choice: &S::Choice, branch: Branch) -> Result<(), Halt> {
        S::decide(self, choice, branch)
    }

    fn save(&mut self) {
        S::save(self);
    }

    fn restore(&mut self) {
        S::restore(self);
    }

    fn take_nested_stats(&mut self) -> Stats {
        S::take_nested_stats(self)
    }
}
