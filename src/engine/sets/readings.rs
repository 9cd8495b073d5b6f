//! The readings of an MRS, found by searching its [`Pluggings`].

use propagators::{Budget, Search, Stats};

use super::plugging::Pluggings;
use crate::engine::{Cursor, Engine, Started};
use crate::graph::FragmentGraph;
use crate::limits::Stop;
use crate::mrs::reading::Plugged;
use crate::mrs::{Mrs, Reading};
use crate::store::Encoding;

/// Sets a cursor before the first reading of `mrs`.
pub(crate) fn start_on_mrs(mrs: &Mrs, budget: Budget) -> Started<Mrs> {
    let search = |graph: FragmentGraph| {
        let mut budget = budget.clone();
        Pluggings::encode(graph, &mut budget).map(|space| Search::new(space, budget))
    };
    let (graph, fallback) = mrs.scope().graphs();
    let needs_trial = fallback.is_some() && !mrs.restrictions().is_empty();
    let trial = needs_trial.then(|| search(graph.clone())).transpose()?;
    let fallback = fallback.map(|own| search(mrs.with_literals(own.clone()))).transpose()?;
    let search = search(mrs.with_literals(graph))?;
    Ok(Box::new(ReadingCursor { search, fallback, trial, plugged: Plugged::new(mrs) }))
}

struct ReadingCursor {
    search: Search<Encoding<4>>,
    /// What to search if `search` finds nothing at all.
    fallback: Option<Search<Encoding<4>>>,
    /// `search` without the added conditions. If it finds something, the fallback is not used.
    trial: Option<Search<Encoding<4>>>,
    plugged: Plugged,
}

impl Cursor<Mrs> for ReadingCursor {
    fn engine(&self) -> Engine {
        Engine::Sets
    }

    fn advance(&mut self) -> Result<bool, Stop> {
        let found = self.search.advance()?;
        if found {
            let space = self.search.space();
            space.propagator::<Pluggings>().read(space.store(), &mut self.plugged.above);
        }
        let is_settled = found || self.trial.as_mut().map_or(Ok(false), Search::advance)?;
        self.trial = None;
        match self.fallback.take() {
            Some(fallback) if !is_settled => {
                self.search = fallback;
                self.advance()
            }
            _ => Ok(found),
        }
    }

    fn current(&self) -> Reading<'_> {
        self.plugged.reading()
    }

    fn is_exhausted(&self) -> bool {
        self.fallback.is_none() && self.search.is_exhausted()
    }

    fn stats(&self) -> Stats {
        self.search.stats()
    }
}
