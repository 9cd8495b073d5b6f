//! Depth-first search without recursion: propagate, then distribute (Duchier and Niehren 2000,
//! Section 5).
//!
//! A *space* holds constraints. *Propagating* draws their consequences until nothing changes, which
//! is a *fixpoint*, or until they clash, which is a *failure*. If the fixpoint is no solution yet,
//! the space *distributes*: it names a *choice*, a case distinction with two *branches*.
//!
//! The search saves the space before a first branch, and restores it for the second. So there is one
//! saved state for each choice whose second branch is still to come, and memory grows with the depth
//! of the search, not with the number of solutions. With x in {1, 2, 3} and no constraint:
//!
//! | node | branch taken | x | then | saved states |
//! | --- | --- | --- | --- | --- |
//! | 1 | | {1, 2, 3} | choose x = 1 or x ≠ 1 | 1 |
//! | 2 | x = 1 | {1} | a solution | 1 |
//! | 3 | x ≠ 1, after a restore | {2, 3} | choose x = 2 or x ≠ 2 | 1 |
//! | 4 | x = 2 | {2} | a solution | 1 |
//! | 5 | x ≠ 2, after a restore | {3} | a solution | 0 |

use crate::{Branch, Budget, Halt, Space, Stats, Stop};

/// A lazy depth-first search of a [`Space`].
///
/// ```
/// let mut store = propagators::Store::new();
/// let x = store.int_var(1..=3);
/// let mut search = store.search(propagators::first_fail([x]), Default::default());
/// assert_eq!((search.advance(), search.space().domains().value(x)), (Ok(true), Some(1)));
/// search.post(x.is_not(2));
/// assert_eq!(search.visit_all(2, |space| assert_eq!(space.domains().value(x), Some(3))), (1, None));
/// ```
#[derive(Clone)]
pub struct Search<S: Space> {
    pub(crate) space: S,
    budget: Budget,
    /// The choices whose second branch is still to come, oldest first.
    open: Vec<S::Choice>,
    /// How many of the oldest choices another thread has taken over.
    handed_over: usize,
    /// How the decision that leads to the next node went; `None` if it is time to backtrack.
    decided: Option<Result<(), Halt>>,
    pub(crate) stopped: Option<Stop>,
    pub(crate) stats: Stats,
}

type Lift<S, T> = fn(<S as Space>::Choice) -> <T as Space>::Choice;

/// What a node of the search tree turned out to be.
pub(crate) enum Step {
    /// A choice or a failure.
    Inner,
    Solution,
    /// There was no node left.
    Exhausted,
}

impl<S: Space> Search<S> {
    /// A search that has done nothing yet.
    pub fn new(space: S, budget: Budget) -> Self {
        let (open, stats) = Default::default();
        Self { space, budget, open, handed_over: 0, decided: Some(Ok(())), stopped: None, stats }
    }

    /// Moves to the next solution, which [`space`](Self::space) then shows. `false` means that
    /// there is none left. A search that was stopped stays stopped.
    pub fn advance(&mut self) -> Result<bool, Stop> {
        loop {
            match self.step()? {
                Step::Inner => {}
                Step::Solution => return Ok(true),
                Step::Exhausted => return Ok(false),
            }
        }
    }

    /// The space, at the solution that [`advance`](Self::advance) last found. If that found none,
    /// it is wherever the search ended, and shows no solution.
    pub fn space(&self) -> &S {
        &self.space
    }

    /// Whether no branch is left to explore.
    pub fn is_exhausted(&self) -> bool {
        self.decided.is_none() && self.stopped.is_none() && self.open.len() == self.handed_over
    }

    /// What the search has done so far.
    pub fn stats(&self) -> Stats {
        self.stats
    }

    /// Undoes every saved state and hands the space back. Second branches are not saved, so the
    /// caller who wants the starting state saves it beforehand and restores it afterwards.
    pub fn into_space(mut self) -> S {
        self.open.iter().for_each(|_| self.space.restore());
        self.space
    }

    /// The same search in a space `around` this one, with its statistics at 0.
    pub(crate) fn map<T: Space>(self, around: impl FnOnce(S) -> T, of: Lift<S, T>) -> Search<T> {
        let Self { space, budget, open, handed_over, decided, stopped, .. } = self;
        let (space, open) = (around(space), open.into_iter().map(of).collect());
        Search { space, budget, open, handed_over, decided, stopped, stats: Stats::default() }
    }

    /// Explores one node.
    #[inline]
    pub(crate) fn step(&mut self) -> Result<Step, Stop> {
        if let Some(stop) = self.stopped {
            return Err(stop);
        }
        let Some(decided) = self.decided.take().or_else(|| self.backtrack()) else {
            return Ok(Step::Exhausted);
        };
        match decided.and_then(|()| self.propagate()) {
            Ok(()) => match self.space.distribute() {
                Some(choice) => self.descend(choice),
                None => return Ok(Step::Solution),
            },
            Err(Halt::Failed) => self.stats.failures += 1,
            Err(Halt::Stopped(stop)) => return Err(*self.stopped.insert(stop)),
        }
        Ok(Step::Inner)
    }

    fn propagate(&mut self) -> Result<(), Halt> {
        self.budget.spend(8)?;
        let result = self.space.propagate(&mut self.budget);
        self.stats += self.space.take_nested_stats();
        result
    }

    fn descend(&mut self, choice: S::Choice) {
        self.stats.choices += 1;
        self.space.save();
        self.decided = Some(self.space.decide(&choice, Branch::First));
        self.open.push(choice);
    }

    fn backtrack(&mut self) -> Option<Result<(), Halt>> {
        if self.open.len() == self.handed_over {
            return None;
        }
        let choice = self.open.pop()?;
        self.space.restore();
        Some(self.space.decide(&choice, Branch::Second))
    }
}

impl<S: Space + Clone> Search<S> {
    /// Moves all that is left into a new search.
    pub(crate) fn hand_over_all(&mut self) -> Self {
        let rest = Self { stats: Stats::default(), ..self.clone() };
        (self.decided, self.handed_over) = (None, self.open.len());
        rest
    }

    /// Moves the oldest open branch, which is likely the largest, into a new search.
    pub(crate) fn hand_over_oldest(&mut self) -> Option<Self> {
        let kept = self.open.len().checked_sub(self.handed_over + 1)?;
        if self.handed_over >= self.space.shareable_states() {
            return None;
        }
        let mut other = Self { decided: None, stats: Stats::default(), ..self.clone() };
        other.open.truncate(self.handed_over + 1);
        (0..kept).for_each(|_| other.space.restore());
        self.handed_over += 1;
        Some(other)
    }
}
