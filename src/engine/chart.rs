//! The `chart` engine: a cursor over the forms in a chart, which may have been filtered first.

use std::marker::PhantomData;
use std::sync::Arc;

use num_bigint::BigUint;
use propagators::Stats;

use super::{Charted, Cursor, Description, Engine, Findings, OpenChart, Settings};
use crate::chart::subgraphs::Subgraphs;
use crate::chart::walk::Walk;
use crate::chart::{Chart, seek, with_words};
use crate::constraint::{Problem, SolvedForm};
use crate::graph::{Arrangement, FragmentGraph, Graph};
use crate::limits::{Budget, Stop};
use crate::mrs::reading::Plugged;
use crate::mrs::{Mrs, Reading};
use crate::reduce::{Labelled, Rules, reduce};

/// Sets a cursor before the first form of a dominance graph.
pub(crate) fn start(
    graph: Arc<Graph>,
    settings: &Settings,
    budget: Budget,
) -> Box<dyn Cursor<Problem>> {
    let filter = settings.reduce.as_ref().map(|rules| (rules, Labelled::Graph(&graph)));
    let chart = open(FragmentGraph::of(&graph), filter, budget);
    ChartCursor::start(chart, Arrangement::new(graph))
}

/// Sets a cursor before the first reading of an MRS.
pub(crate) fn start_on_mrs(mrs: &Mrs, settings: &Settings, budget: Budget) -> Box<dyn Cursor<Mrs>> {
    ChartCursor::start(open_mrs(mrs, settings, budget), Plugged::new(mrs))
}

fn open_mrs(mrs: &Mrs, settings: &Settings, budget: Budget) -> Result<ChartOf, Stopped> {
    let filter = settings.reduce.as_ref().map(|rules| (rules, Labelled::Mrs(mrs)));
    let open_restricted = |graph| open(mrs.with_literals(graph), filter, budget.clone());
    let (graph, fallback) = mrs.scope().graphs();
    let opened = open_restricted(graph)?;
    let Some(fallback) = fallback.filter(|_| !opened.chart.has_form()) else { return Ok(opened) };
    // Added conditions only rule out readings. They never make the fallback take over.
    if !mrs.restrictions().is_empty()
        && open(mrs.scope().graphs().0, None, budget.clone())?.chart.has_form()
    {
        return Ok(opened);
    }
    open_restricted(fallback.clone())
}

/// The chart of `graph`. With a `filter`, it leaves out forms that lead to one it keeps.
fn open(
    graph: FragmentGraph,
    filter: Option<(&Rules, Labelled<'_>)>,
    budget: Budget,
) -> Result<ChartOf, Stopped> {
    let chart: Box<Chart> = with_words!(graph, W => {
        let chart = Chart::<Subgraphs<W>>::new(&graph, budget).map_err(Stopped::before_any_form)?;
        match filter {
            Some((rules, input)) if chart.has_form() => {
                let reduced = reduce(chart, &graph, rules, input);
                reduced.map_err(|stop| Stopped { stop, has_form: true })?
            }
            _ => Box::new(Chart { minimal: filter.map(|_| true), ..chart }),
        }
    });
    Ok(ChartOf { graph, chart })
}

/// A chart, with the graph that it is the chart of.
struct ChartOf {
    graph: FragmentGraph,
    chart: Box<Chart>,
}

/// Why a chart was given up, and whether it was known by then to have a form.
#[derive(Clone, Copy)]
struct Stopped {
    stop: Stop,
    has_form: bool,
}

impl Stopped {
    fn before_any_form(stop: Stop) -> Self {
        Self { stop, has_form: false }
    }
}

/// Shows a form of the chart as a solved form or a reading.
trait FormView<D: Description>: Send + 'static {
    /// For each fragment, the hole above it. This is all that the chart says of a form.
    fn above(&mut self) -> &mut [u32];

    fn form(&self) -> D::Form<'_>;
}

impl FormView<Problem> for Arrangement {
    fn above(&mut self) -> &mut [u32] {
        &mut self.above
    }

    fn form(&self) -> SolvedForm<'_> {
        SolvedForm::borrowed(&self.graph.problem, self)
    }
}

impl FormView<Mrs> for Plugged {
    fn above(&mut self) -> &mut [u32] {
        &mut self.above
    }

    fn form(&self) -> Reading<'_> {
        self.reading()
    }
}

/// A position in the forms of a chart, each of which it shows through a [`FormView`].
struct ChartCursor<D, V> {
    /// A run that was stopped stays stopped.
    chart: Result<Box<Chart>, Stopped>,
    graph: FragmentGraph,
    walk: Walk,
    view: V,
    stats: Stats,
    description: PhantomData<fn() -> D>,
}

impl<D: Description, V: FormView<D>> ChartCursor<D, V> {
    fn start(opened: Result<ChartOf, Stopped>, mut view: V) -> Box<dyn Cursor<D>> {
        let (walk, stats) = (Walk::new(view.above().len()), Stats::default());
        let (chart, graph) = match opened {
            Ok(ChartOf { graph, chart }) => (Ok(chart), graph),
            Err(stopped) => (Err(stopped), FragmentGraph::default()),
        };
        Box::new(Self { chart, graph, walk, view, stats, description: PhantomData })
    }

    #[inline]
    fn attempt<T>(
        &mut self,
        task: impl FnOnce(&mut Chart, &mut Walk, &mut [u32]) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let chart = self.chart.as_mut().map_err(|stopped| stopped.stop)?;
        task(chart, &mut self.walk, self.view.above()).inspect_err(|&stop| {
            self.stats = self.stats();
            self.chart = Err(Stopped { stop, has_form: self.findings().has_form });
        })
    }
}

impl<D: Description, V: FormView<D>> Cursor<D> for ChartCursor<D, V> {
    fn engine(&self) -> Engine {
        Engine::Chart
    }

    #[inline]
    fn advance(&mut self) -> Result<bool, Stop> {
        self.attempt(|chart, walk, above| walk.advance(chart, above))
    }

    fn current(&self) -> D::Form<'_> {
        self.view.form()
    }

    fn is_exhausted(&self) -> bool {
        self.chart.as_ref().is_ok_and(|chart| !chart.has_form() || self.walk.is_exhausted())
    }

    fn stats(&self) -> Stats {
        let mut stats = self.stats;
        if let Ok(chart) = &self.chart {
            stats.choices = chart.table.alternatives() + chart.source.splits_counted();
            stats.failures = u64::from(!chart.has_form());
        }
        stats
    }

    fn chart(&mut self) -> Option<&mut dyn Charted> {
        Some(self)
    }

    fn findings(&self) -> Findings<'_> {
        let (has_form, minimal) = match &self.chart {
            Ok(chart) => (chart.has_form(), chart.minimal),
            Err(stopped) => (stopped.has_form, None),
        };
        Findings { has_form, minimal, ..Findings::default() }
    }
}

impl<D: Description, V: FormView<D>> Charted for ChartCursor<D, V> {
    fn total(&mut self, work: u64) -> Option<Result<BigUint, Stop>> {
        let total = self.attempt(|chart, _, _| chart.attempt(work, Chart::total)).transpose()?;
        Some(total.map(|total| total.big().into_owned()))
    }

    fn seek(&mut self, rank: &BigUint) -> Result<(), Stop> {
        self.attempt(|chart, _, above| seek(chart, above, rank.clone().into()))
    }

    fn open(&mut self) -> Result<OpenChart<'_>, Stop> {
        let (graph, above) = (&self.graph, self.view.above());
        let chart = self.chart.as_mut().map_err(|stopped| stopped.stop);
        chart.map(|chart| OpenChart { chart, graph, above })
    }
}
