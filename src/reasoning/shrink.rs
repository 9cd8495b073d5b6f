//! Shrinks a list of *suspects* that have no solution together to a *minimal conflict*, of which
//! every smaller part has one. They are a problem's literals, the added conditions, or the edges of
//! an MRS, and are known here only by their numbers.
//!
//! Suspects are dropped for as long as the rest has no solution, so there is a conflict to show
//! whenever time runs out. They are dropped in *runs* from the end: twice as many after a success,
//! and half as many after a failure. A single suspect that cannot be dropped is *needed*. Keeping k
//! of n suspects takes about k log(n / k) tests, and keeps those that dropping one by one would.
//!
//! Of suspects 1 to 8, let 3 and 4 conflict. Dropping 5 to 8 succeeds. Dropping 1 to 4 fails, and
//! so do 3 to 4, then 4 alone, then 3 alone, so these two are needed. Dropping 2 succeeds, and then
//! 1.

use crate::base::Sort;
use crate::limits::{Budget, Stop};

/// What can be to blame, and how to test a part of it.
pub(crate) trait Suspects {
    /// The most that are dropped at once.
    const LONGEST_RUN: usize = usize::MAX;

    /// If `kept` have no solution: some of them that have none either, the likeliest to go last.
    fn refute(&mut self, kept: Vec<usize>) -> Result<Option<Vec<usize>>, Stop>;

    /// Given that `needed` cannot be dropped from `left`: it, and others that cannot be either.
    fn needed_with(&self, _left: &[usize], needed: usize) -> Vec<usize> {
        vec![needed]
    }

    /// Whether a test with fewer suspects may get past what stopped this one.
    fn may_pass(stop: Stop) -> bool {
        !matches!(stop, Stop::Timeout | Stop::Cancelled)
    }
}

/// Shrinks `left`, which is in ascending order before and after. The error is the limit that kept
/// it from becoming minimal.
pub(crate) fn shrink(
    suspects: impl Suspects,
    left: &mut Vec<usize>,
    budget: &Budget,
) -> Result<(), Stop> {
    let needed = vec![false; left.last().map_or(0, |last| last + 1)];
    let result = Shrinking { suspects, left, needed, budget }.run();
    left.order();
    result
}

struct Shrinking<'a, S> {
    suspects: S,
    /// The last is the first to be tried.
    left: &'a mut Vec<usize>,
    /// For each suspect, whether the others that are left have a solution.
    needed: Vec<bool>,
    budget: &'a Budget,
}

impl<S: Suspects> Shrinking<'_, S> {
    /// With parallelism a test can stay undecided; it is tried again once fewer suspects are left.
    fn run(&mut self) -> Result<(), Stop> {
        loop {
            let before = self.left.len();
            match self.pass()? {
                Some(_) if self.left.len() < before => {}
                undecided => return undecided.map_or(Ok(()), Err),
            }
        }
    }

    /// Tries to drop each suspect, the last first. Returns what left a test undecided.
    fn pass(&mut self) -> Result<Option<Stop>, Stop> {
        let (mut run, mut undecided) = (self.left.len() / 2, None);
        let mut passed = vec![false; self.needed.len()];
        loop {
            let is_open = |i: usize| !passed[i] && !self.needed[i];
            let open = self.left.iter().enumerate().rev().filter(|&(_, &i)| is_open(i));
            let dropped: Vec<_> = open.take(run.clamp(1, S::LONGEST_RUN)).collect();
            let Some(&(start, &first)) = dropped.last() else { return Ok(undecided) };
            let stays = self.left.iter().enumerate().filter(|&(at, &i)| at < start || !is_open(i));
            let (rest, dropped) = (stays.map(|(_, &i)| i).collect(), dropped.len());
            // A short test may never look at the clock.
            self.budget.poll()?;
            match self.suspects.refute(rest) {
                Ok(Some(fewer)) => (*self.left, run) = (fewer, 2 * dropped),
                Err(stop) if !S::may_pass(stop) => return Err(stop),
                _ if dropped > 1 => run = dropped / 2,
                Ok(None) => {
                    let needed = self.suspects.needed_with(self.left, first);
                    needed.into_iter().for_each(|i| self.needed[i] = true);
                    run = 1;
                }
                Err(stop) => (passed[first], undecided, run) = (true, Some(stop), 1),
            }
        }
    }
}
