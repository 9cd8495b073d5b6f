//! Lazy enumeration.

use std::fmt;

use num_bigint::BigUint;

use super::Outcome;
use super::ranks::Picks;
use crate::constraint::Problem;
use crate::engine::{Cursor, Description, Findings, OpenChart, Price, Visitor};
use crate::limits::Stop;

/// Up to this limit, enumerating is quicker than building a whole chart to count on.
const FEW_FORMS: u64 = 1000;

/// About what the chart spends on reaching one more form, in steps of the budget.
const STEPS_PER_FORM: u64 = 32;

/// The forms of a description, found on demand.
///
/// As an [`Iterator`] it yields owned forms; [`next_borrowed`](Self::next_borrowed) copies nothing.
/// When it ends, [`outcome`](Self::outcome) tells "no more" from "stopped".
pub struct Forms<D: Description = Problem> {
    pub(super) cursor: Box<dyn Cursor<D>>,
    /// Set where only some ranks are wanted.
    pub(super) picks: Option<Picks<D>>,
    limit: Option<u64>,
    yielded: u64,
    /// Set at the end: what stopped the run, if anything.
    ended: Option<Option<Stop>>,
}

impl<D: Description> Forms<D> {
    pub(super) fn new(cursor: Box<dyn Cursor<D>>, limit: Option<u64>) -> Self {
        Self { cursor, picks: None, limit, yielded: 0, ended: None }
    }

    /// The next form, borrowed from the search until the next call.
    pub fn next_borrowed(&mut self) -> Option<D::Form<'_>> {
        self.advance().then(|| self.current())
    }

    /// The same with what the form costs, if the forms come in order of cost.
    pub(crate) fn next_priced(&mut self) -> Option<(D::Form<'_>, Option<&Price>)> {
        self.advance().then(|| (self.current(), self.cursor.findings().price))
    }

    fn current(&self) -> D::Form<'_> {
        let kept = self.picks.as_ref().and_then(Picks::kept);
        kept.map_or_else(|| self.cursor.current(), D::lend)
    }

    /// What has been found so far. Before the end, the run counts as stopped by a limit.
    ///
    /// After [`nth`](super::Solver::nth) and [`sample`](super::Solver::sample), the count is that
    /// of the forms chosen from.
    pub fn outcome(&self) -> Outcome {
        let unfinished = (!self.cursor.is_exhausted()).then_some(Stop::Limit);
        match (&self.picks, self.ended) {
            (Some(picks), ended) => self.end(picks.total.clone(), ended.flatten().or(picks.stop)),
            (None, ended) => self.end(self.yielded.into(), ended.unwrap_or(unfinished)),
        }
    }

    /// Passes over the remaining forms, and returns the outcome.
    pub fn finish(mut self) -> Outcome {
        while self.advance() {}
        self.outcome()
    }

    /// The chart that the forms come from, if they do and it has not been stopped.
    pub(crate) fn chart(&mut self) -> Option<OpenChart<'_>> {
        self.cursor.chart()?.open().ok()
    }

    /// The number of all forms, if a chart finds it within `work` steps. Forms that come in order of
    /// cost are not at their ranks in the chart, and are counted as they come.
    pub(super) fn total(&mut self, work: u64) -> Option<Result<BigUint, Stop>> {
        let is_by_cost = self.cursor.findings().price.is_some();
        self.cursor.chart().filter(|_| !is_by_cost)?.total(work)
    }

    /// The outcome with the number of all forms, but passes over no more than `bound` to learn it.
    pub(crate) fn count_up_to(&mut self, bound: u64) -> Outcome {
        if self.picks.is_none() && self.ended.is_none() {
            match self.total(u64::MAX) {
                Some(Ok(total)) => return self.end(total, None),
                Some(Err(stop)) => return self.end(self.at_least(), Some(stop)),
                None => while self.yielded < bound && self.advance() {},
            }
        }
        self.outcome()
    }

    /// Counts the forms up to the limit. Counting without enumerating gets as much work as
    /// enumerating up to the limit would take, so the slower way at most doubles the time.
    pub(super) fn count_all(mut self, threads: usize) -> Outcome {
        let total = match self.limit {
            Some(..=FEW_FORMS) => None,
            Some(limit) => self.total(limit.saturating_mul(STEPS_PER_FORM)),
            None => self.total(u64::MAX),
        };
        let mut outcome = match (total, self.limit.map(BigUint::from)) {
            (Some(Ok(total)), Some(limit)) if total > limit => self.end(limit, Some(Stop::Limit)),
            (Some(Ok(total)), _) => self.end(total, None),
            (Some(Err(stop)), _) => self.end(BigUint::ZERO, Some(stop)),
            (None, _) => self.visit_all(threads, &|_| {}),
        };
        if outcome.count == BigUint::ZERO && self.limit != Some(0) {
            outcome.count = self.at_least();
        }
        outcome
    }

    /// How many forms there are known to be. An engine may know of one before it reaches any.
    pub(super) fn at_least(&self) -> BigUint {
        self.yielded.max(self.cursor.findings().has_form.into()).into()
    }

    pub(super) fn visit_all(&mut self, threads: usize, visit: Visitor<'_, D>) -> Outcome {
        if self.limit.is_none() {
            let (count, stop) = self.cursor.visit_all(threads, visit);
            return self.end(count.into(), stop);
        }
        while let Some(form) = self.next_borrowed() {
            visit(form);
        }
        self.outcome()
    }

    pub(super) fn end(&self, count: BigUint, stop: Option<Stop>) -> Outcome {
        let cursor = &self.cursor;
        let Findings { minimal, passed_limit, .. } = cursor.findings();
        let stop = passed_limit.or(stop);
        Outcome { count, stop, engine: cursor.engine(), stats: cursor.stats(), minimal }
    }

    fn advance(&mut self) -> bool {
        if self.ended.is_some() {
            return false;
        }
        let step = match &mut self.picks {
            _ if self.limit != Some(self.yielded) => match &mut self.picks {
                Some(picks) => picks.advance(&mut *self.cursor),
                None => self.cursor.advance(),
            },
            None if !self.cursor.is_exhausted() => Err(Stop::Limit),
            _ => Ok(false),
        };
        match step {
            Ok(true) => self.yielded += 1,
            end => self.ended = Some(end.err()),
        }
        self.ended.is_none()
    }
}

impl<D: Description> Iterator for Forms<D> {
    type Item = D::Form<'static>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_borrowed().map(D::keep)
    }
}

impl<D: Description> fmt::Debug for Forms<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Forms").field(&self.outcome()).finish()
    }
}
