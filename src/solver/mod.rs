//! The solver: options, the choice of an engine, and what can be asked of any engine.

mod best;
mod choose;
mod compare;
mod descriptions;
mod essential;
mod features;
mod find;
mod forms;
mod names;
mod network;
mod nodes;
mod options;
mod outcome;
mod pairs;
mod pick;
mod ranks;
mod recorder;
mod steer;
mod tree;
mod variables;

use propagators::Budget;

pub use best::{Best, Costs, Preference, Preferences, Ranked};
pub(crate) use best::{NO_ORDER, Weight};
pub(crate) use choose::Method;
pub(crate) use compare::WITHOUT_O;
pub use compare::{Agreement, Comparison, Contestant};
pub use features::{Asked, Transcript};
pub use find::{Match, MatchedNode, Matches};
pub use forms::Forms;
pub(crate) use names::members;
pub use network::Network;
pub(crate) use nodes::Nodes;
pub use nodes::Operator;
pub use options::Solver;
pub use outcome::{Outcome, Status};
pub use pairs::{PairCount, PairCounts};
pub use tree::{SearchNode, SearchNodeKind, SearchTree};
pub use variables::Variables;

use crate::constraint::Conditions;
use crate::engine::{Description, Goal, Settings};
use crate::error::Error;
use crate::limits::Stop;

/// Solving.
impl Solver {
    /// The solved forms of a problem, or the readings of an MRS, one at a time.
    pub fn solve<D: Description>(&self, description: &D) -> Result<Forms<D>, Error> {
        let settings = self.steered(description.subject())?;
        Ok(Forms::new(description.start(&settings, Goal::Enumerate, self.budget())?, self.limit))
    }

    /// The problem or MRS with only those solutions or readings that meet `conditions`. Every other
    /// method takes it like any other.
    ///
    /// In a problem, a name is a variable or else a symbol. In an MRS it is a label, a hole (the node
    /// that plugs it), a bound variable (its quantifier) or a predicate. A symbol or predicate
    /// stands for each node that has it, and the literal is then said of each pair of different
    /// nodes. So does a [class](Self::classes) of the rules, `universal`; a symbol with wildcards,
    /// `*_q`; and alternatives, `[_every_q, _all_q]`. A name that matches nothing is an error.
    ///
    /// ```
    /// use domset::Solver;
    /// use domset::mrs::Mrs;
    ///
    /// let (solver, text) = (Solver::new(), std::fs::read_to_string("examples/heron.mrs")?);
    /// let mrs = solver.restrict(&text.parse::<Mrs>()?, &"_a_q <+ _every_q".parse()?)?;
    /// assert_eq!(solver.count(&mrs)?.count, 3u8.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn restrict<D: Description>(
        &self,
        description: &D,
        conditions: &Conditions,
    ) -> Result<D, Error> {
        description.restrict(conditions, &self.rules_in_force(), self.budget())
    }

    /// How many forms there are, exactly. A run that is stopped gives a lower bound.
    pub fn count<D: Description>(&self, description: &D) -> Result<Outcome, Error> {
        if self.limit == Some(1) && self.settings.reduce.is_none() {
            return Ok(self.satisfy(description)?.1);
        }
        Ok(self.solve(description)?.count_all(self.settings.threads))
    }

    /// Shows every form to `visit`. With several [`threads`](Self::threads) and no
    /// [`limit`](Self::limit), the forms come from those threads and in no fixed order.
    pub fn visit<D: Description>(
        &self,
        description: &D,
        visit: impl Fn(D::Form<'_>) + Sync,
    ) -> Result<Outcome, Error> {
        Ok(self.solve(description)?.visit_all(self.settings.threads, &visit))
    }

    /// Any one form, found as quickly as the engine can: it need not be the first of
    /// [`solve`](Self::solve). Without a form, the outcome tells "none" from "stopped".
    pub fn satisfy<D: Description>(
        &self,
        description: &D,
    ) -> Result<(Option<D::Form<'static>>, Outcome), Error> {
        first_form(description, &*self.steered(description.subject())?, self.budget())
    }

    /// [`satisfy`](Self::satisfy), as one step of a task that has its own budget. The task may have
    /// renumbered the variables, so the user's distribution is not asked.
    pub(crate) fn satisfy_within<D: Description>(
        &self,
        description: &D,
        budget: Budget,
    ) -> Result<(Option<D::Form<'static>>, Outcome), Error> {
        first_form(description, &self.settings, budget)
    }

    /// Any form of a `part` of what has been admitted, which can be refused only for its memory.
    pub(crate) fn satisfy_part<D: Description>(
        &self,
        part: &D,
        budget: Budget,
    ) -> Result<Option<D::Form<'static>>, Stop> {
        let (form, outcome) = self.satisfy_within(part, budget).map_err(|_| Stop::Memory)?;
        outcome.decided(form)
    }
}

fn first_form<D: Description>(
    description: &D,
    settings: &Settings,
    budget: Budget,
) -> Result<(Option<D::Form<'static>>, Outcome), Error> {
    let settings = Settings { reduce: None, ..settings.clone() };
    let mut forms = Forms::new(description.start(&settings, Goal::Satisfy, budget)?, Some(1));
    let form = forms.next();
    Ok((form, forms.finish()))
}
