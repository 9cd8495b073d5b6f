//! A running engine: a position in the sequence of a description's forms.

use num_bigint::BigUint;
use propagators::Stats;

use super::{Description, Engine, Price};
use crate::chart::Chart;
use crate::error::Error;
use crate::graph::FragmentGraph;
use crate::limits::Stop;

/// A cursor before the first form, or why the engine does not take the description.
pub type Started<D> = Result<Box<dyn Cursor<D>>, Error>;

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

/// An engine at work on one description: what every engine does.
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

    /// The chart that the forms come from. An engine that searches has none.
    fn chart(&mut self) -> Option<&mut dyn Charted> {
        None
    }

    /// What that chart shows without further work.
    fn findings(&self) -> Findings<'_> {
        Findings::default()
    }
}

/// What only the chart can do.
pub trait Charted {
    /// The number of all forms, if it is found within `work` steps.
    fn total(&mut self, work: u64) -> Option<Result<BigUint, Stop>>;

    /// After a `total`: moves to the form that `advance` would reach as number `rank`, from 0.
    fn seek(&mut self, rank: &BigUint) -> Result<(), Stop>;

    /// The chart itself, or what stopped it from being made.
    fn open(&mut self) -> Result<OpenChart<'_>, Stop>;
}

/// What a chart knows of its forms beyond the current one. A search knows none of this.
#[derive(Default)]
pub struct Findings<'a> {
    /// Whether it is known that there is a form, although none may have been reached.
    pub has_form: bool,
    /// Where equivalent forms are left out: whether exactly one of each class is known to be kept.
    pub minimal: Option<bool>,
    /// Where forms come in order of cost: what the current one costs.
    pub price: Option<&'a Price>,
    /// A limit after which it went on with forms that may be out of order.
    pub passed_limit: Option<Stop>,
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

    fn chart(&mut self) -> Option<&mut dyn Charted> {
        Some(self)
    }

    fn is_exhausted(&self) -> bool {
        false
    }

    fn stats(&self) -> Stats {
        Stats::default()
    }
}

impl Charted for Unstarted {
    fn total(&mut self, _: u64) -> Option<Result<BigUint, Stop>> {
        Some(Err(self.1))
    }

    fn seek(&mut self, _: &BigUint) -> Result<(), Stop> {
        Err(self.1)
    }

    fn open(&mut self) -> Result<OpenChart<'_>, Stop> {
        Err(self.1)
    }
}
