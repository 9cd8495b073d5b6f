//! A running engine: a position in the sequence of a description's forms.

use num_bigint::BigUint;
use propagators::Stats;

use super::{Description, Engine, Price};
use crate::chart::Chart;
use crate::graph::FragmentGraph;
use crate::limits::Stop;

/// Looks at one form. Several threads may call it at once.
pub type Visitor<'v, D> = &'v (dyn Fn(<D as Description>::Form<'_>) + Sync);

/// How many forms were passed, and what ended that if not the last form.
pub type Tally = (u64, Option<Stop>);

/// The chart of a cursor, for a question that reads it in its own way.
pub struct OpenChart<'a> {
    pub(crate) chart: &'a mut Chart,
    /// What it is the chart of, literals included.
    pub(crate) graph: &'a FragmentGraph,
    /// The form that [`Cursor::current`] shows: for each fragment, the hole above it.
    pub(crate) above: &'a mut [u32],
}

/// An engine at work on one description.
pub trait Cursor<D: Description>: Send {
    /// The engine that really runs.
    fn engine(&self) -> Engine;

    /// Moves to the next form; `false` if there is none.
    fn advance(&mut self) -> Result<bool, Stop>;

    /// The form that `advance` or `seek` last moved to.
    fn current(&self) -> D::Form<'_>;

    /// Whether it is known, without further work, that no form is left.
    fn is_exhausted(&self) -> bool;

    fn stats(&self) -> Stats;

    /// For each variable, how much it has had to do with failures so far, if that is known.
    fn activity(&self) -> &[f32] {
        &[]
    }

    /// About how many bytes the current form holds on the heap once it is kept.
    fn form_bytes(&self) -> usize {
        256
    }

    /// Whether it is known that there is a form, although none may have been reached.
    fn knows_of_form(&self) -> bool {
        false
    }

    /// The number of all forms, from an engine that need not enumerate them, if it finds that
    /// within `work` steps.
    fn total(&mut self, _work: u64) -> Option<Result<BigUint, Stop>> {
        None
    }

    /// After a `total`: moves to the form that `advance` would reach as number `rank`, from 0.
    fn seek(&mut self, _rank: &BigUint) -> Result<(), Stop> {
        unreachable!("only an engine that gives a total is asked to seek")
    }

    /// From the start: passes every form, in any order and on up to `threads` threads.
    fn visit_all(&mut self, _threads: usize, visit: Visitor<'_, D>) -> Tally {
        let mut count = 0;
        loop {
            match self.advance() {
                Ok(true) => visit(self.current()),
                end => return (count, end.err()),
            }
            count += 1;
        }
    }

    /// Where equivalent forms are left out: whether exactly one of each class is known to be kept.
    fn is_minimal(&self) -> Option<bool> {
        None
    }

    /// The chart, if the engine has one, or what stopped it from being made.
    fn chart(&mut self) -> Option<Result<OpenChart<'_>, Stop>> {
        None
    }

    /// Where forms come in order of cost: what the current one costs.
    fn price(&self) -> Option<&Price> {
        None
    }

    /// A limit after which it went on with forms that may be out of order.
    fn passed_limit(&self) -> Option<Stop> {
        None
    }
}

/// The cursor of an engine that was stopped before it could begin.
pub(crate) struct Unstarted(pub Engine, pub Stop);

impl<D: Description> Cursor<D> for Unstarted {
    fn engine(&self) -> Engine {
        self.0
    }

    fn advance(&mut self) -> Result<bool, Stop> {
        Err(self.1)
    }

    fn current(&self) -> D::Form<'_> {
        unreachable!("it never moves to a form")
    }

    fn chart(&mut self) -> Option<Result<OpenChart<'_>, Stop>> {
        Some(Err(self.1))
    }

    fn is_exhausted(&self) -> bool {
        false
    }

    fn stats(&self) -> Stats {
        Stats::default()
    }
}
