//! The readings in order of cost. The search itself is in `chart::best`.

mod costs;
mod cursor;
mod index;
mod node_costs;
mod weight;

use std::fmt;

pub(crate) use self::costs::NO_ORDER;
pub use self::costs::{Costs, Preference, Preferences};
use self::cursor::BestCursor;
use self::node_costs::NodeCosts;
pub(crate) use self::weight::Weight;
use super::forms::Forms;
use super::options::Solver;
use super::outcome::Outcome;
use crate::constraint::Problem;
use crate::engine::{Charge, Cursor, Description, Engine, Goal, Price, Unstarted};
use crate::error::Error;
use crate::limits::settle;

/// The readings of an MRS, or the solved forms of a graph, the cheapest first and found on demand.
///
/// If a limit on time or memory stops the search, the best that were found on the way still come,
/// and [`is_optimal`](Self::is_optimal) turns false.
pub struct Best<D: Description = Problem>(Forms<D>);

/// A reading or solved form with its cost.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ranked<F> {
    /// The reading or solved form.
    pub form: F,
    /// What it costs.
    pub cost: f64,
    /// What it pays for, if [`Costs::explain`] asks for that.
    pub charges: Vec<Charge>,
}

/// Ranking.
impl Solver {
    /// The readings of an MRS, or the forms of a normal and hypernormally connected graph, in order
    /// of cost. Equal costs come in the same order on every run.
    ///
    /// ```
    /// use domset::{Costs, Problem, Solver};
    ///
    /// let problem: Problem = "x : f(u); y : g(v); z : a; u <* z; v <* z".parse()?;
    /// let costs = Costs::new().prefer("2.5 : g <+ f".parse()?);
    /// let best = Solver::new().best(&problem, &costs)?;
    /// let ranking: Vec<_> = best.map(|own| (own.cost, own.form.term())).collect();
    /// assert_eq!(ranking, [(1.0, "g(f(a))".into()), (2.5, "f(g(a))".into())]);
    /// # Ok::<(), domset::Error>(())
    /// ```
    pub fn best<D: Description>(&self, description: &D, costs: &Costs) -> Result<Best<D>, Error> {
        const TASK: &str = "ranking by cost";
        let solver = self.started().on_chart(TASK)?;
        let cursor: Box<dyn Cursor<D>> = match settle(solver.nodes(description, TASK))? {
            Ok(nodes) => {
                let costs = NodeCosts::new(nodes, costs, solver.rules_in_force())?;
                let engine =
                    description.start(&solver.settings, Goal::Enumerate, solver.budget())?;
                Box::new(BestCursor::new(engine, costs))
            }
            Err(stop) => Box::new(Unstarted(Engine::Chart, stop)),
        };
        Ok(Best(Forms::new(cursor, self.limit)))
    }
}

impl<D: Description> Best<D> {
    /// Whether the forms so far are known to be the cheapest, and no limit on time or memory has
    /// ended the search.
    pub fn is_optimal(&self) -> bool {
        !self.outcome().is_out_of_budget()
    }

    /// How many forms have been given, and what cut the run short.
    pub fn outcome(&self) -> Outcome {
        self.0.outcome()
    }

    /// The remaining forms without their costs, as for [`Page::of_forms`](crate::draw::Page::of_forms).
    pub fn into_forms(self) -> Forms<D> {
        self.0
    }
}

impl<D: Description> Iterator for Best<D> {
    type Item = Ranked<D::Form<'static>>;

    fn next(&mut self) -> Option<Self::Item> {
        let (form, price) = self.0.next_priced()?;
        let Price { cost, charges } = price?.clone();
        Some(Ranked { form: D::keep(form), cost, charges })
    }
}

impl<D: Description> fmt::Debug for Best<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Best").field(&self.outcome()).finish()
    }
}
