//! A cursor that takes the forms of a chart in order of cost.

use propagators::Stats;

use super::node_costs::NodeCosts;
use crate::chart::best::{Cheapest, FormTree};
use crate::engine::{Charted, Cursor, Description, Engine, Findings, OpenChart, Price};
use crate::limits::Stop;

pub(super) struct BestCursor<D: Description> {
    /// The cursor of the chart engine. It lends its chart and shows the forms, but never advances.
    engine: Box<dyn Cursor<D>>,
    costs: NodeCosts,
    search: Option<Cheapest>,
    price: Price,
}

impl<D: Description> BestCursor<D> {
    pub(super) fn new(engine: Box<dyn Cursor<D>>, costs: NodeCosts) -> Self {
        Self { engine, costs, search: None, price: Price::default() }
    }
}

impl<D: Description> Cursor<D> for BestCursor<D> {
    fn engine(&self) -> Engine {
        Engine::Chart
    }

    fn advance(&mut self) -> Result<bool, Stop> {
        let OpenChart { chart, graph, above } =
            self.engine.chart().expect("the chart engine runs").open()?;
        let (explain, costs) = (self.costs.costs.explain, &mut self.costs);
        let search = match &mut self.search {
            // Listing the last form's charges spent nothing, so that no limit could lose that form.
            Some(search) if explain => chart.budget.poll().map(|()| search)?,
            Some(search) => search,
            // A first form is found before any name is looked up, so that this cannot take its time.
            unstarted => {
                let search = Cheapest::new(chart, above.len(), costs.always_checked())?;
                if !search.is_exhausted() {
                    costs.look_up(&mut chart.budget)?;
                }
                unstarted.insert(search)
            }
        };
        let Some(cost) = search.advance(chart, graph, costs.literals(), above)? else {
            return Ok(false);
        };
        self.price = Price { cost: costs.unit.value(cost), charges: Vec::new() };
        if explain {
            let (form, bytes) = (FormTree::new(graph, above), chart.budget.memory_limit());
            self.price.charges = costs.charges(&form, bytes)?;
        }
        Ok(true)
    }

    fn current(&self) -> D::Form<'_> {
        self.engine.current()
    }

    fn is_exhausted(&self) -> bool {
        self.search.as_ref().map_or_else(|| self.engine.is_exhausted(), Cheapest::is_exhausted)
    }

    fn stats(&self) -> Stats {
        self.engine.stats()
    }

    fn chart(&mut self) -> Option<&mut dyn Charted> {
        self.engine.chart()
    }

    fn findings(&self) -> Findings<'_> {
        let passed_limit = self.search.as_ref().and_then(|search| search.unproven);
        Findings { price: Some(&self.price), passed_limit, ..self.engine.findings() }
    }
}
