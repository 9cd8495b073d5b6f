//! A cursor that takes the forms of a chart in order of cost.

use propagators::Stats;

use super::node_costs::NodeCosts;
use crate::chart::best::{Cheapest, FormTree};
use crate::engine::{Cursor, Description, Engine, OpenChart, Price};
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
            self.engine.chart().expect("the chart engine runs")?;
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

    fn knows_of_form(&self) -> bool {
        self.engine.knows_of_form()
    }

    fn is_minimal(&self) -> Option<bool> {
        self.engine.is_minimal()
    }

    fn chart(&mut self) -> Option<Result<OpenChart<'_>, Stop>> {
        self.engine.chart()
    }

    fn price(&self) -> Option<&Price> {
        Some(&self.price)
    }

    fn passed_limit(&self) -> Option<Stop> {
        self.search.as_ref()?.unproven
    }
}
