//! Utool's four operations on one USR, within one time limit.

use std::borrow::Cow;
use std::time::Duration;

use super::classes::Classes;
use super::codec::OutputCodec;
use super::encode::is_plain;
use super::failure::{Code, Failure};
use super::graph;
use super::usr::Usr;
use crate::ask::{Either, Inquiry, Pick, Unanswered};
use crate::reduce::Rules;
use crate::{Cancel, Description, Outcome, Solver, Status, Stop};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operation {
    Solve,
    Solvable,
    Classify,
    Convert,
}

impl Operation {
    pub(crate) fn named(name: &str) -> Result<Self, Failure> {
        let advice = match name {
            "solve" => return Ok(Self::Solve),
            "solvable" => return Ok(Self::Solvable),
            "classify" => return Ok(Self::Classify),
            "convert" => return Ok(Self::Convert),
            "display" => " (domset opens no window; `domset draw` makes a page to browse)",
            _ => "",
        };
        Err(Failure::new(Code::NoSuchCommand, format!("Unknown command: {name}{advice}")))
    }

    pub(crate) fn is_solving(self) -> bool {
        matches!(self, Self::Solve | Self::Solvable)
    }

    pub(crate) fn has_output(self) -> bool {
        matches!(self, Self::Solve | Self::Convert)
    }
}

/// Takes the text of each solved form. It ends the listing by failing.
type Receiver<'a> = &'a mut dyn FnMut(&str) -> Result<(), Failure>;

#[derive(Clone)]
pub(crate) struct Job<'a>(Inquiry<'a>);

impl<'a> Job<'a> {
    /// The `timeout` runs from now, for all that is asked of the job together.
    pub(crate) fn new(
        usr: &'a Usr,
        solver: Solver,
        timeout: Option<Duration>,
        cancel: Cancel,
    ) -> Self {
        let solver = timeout.into_iter().fold(solver.cancel(cancel), Solver::timeout);
        Self(Inquiry::new("utool", Cow::Borrowed(&usr.0), &solver))
    }

    /// The same job on the forms that Utool's filter keeps: the weakest, and no equivalent ones.
    pub(crate) fn filtered(mut self, rules: Option<Rules>) -> Self {
        self.0.solver = rules.into_iter().fold(self.0.solver, Solver::weakest);
        self
    }

    /// The same job on the first forms only.
    pub(crate) fn limited(mut self, limit: Option<u64>) -> Self {
        self.0.solver = limit.into_iter().fold(self.0.solver, Solver::limit);
        self
    }

    pub(crate) fn classify(&self) -> Result<Classes, Failure> {
        Ok(Classes::of(&self.0)?)
    }

    pub(crate) fn is_solvable(&self) -> Result<bool, Failure> {
        Ok(whole(self.0.satisfy()?)?.status() == Status::Satisfiable)
    }

    /// Whether there is a form, given the `outcome` of a run that may have had the limit 0.
    pub(crate) fn has_form(&self, outcome: &Outcome) -> Result<bool, Failure> {
        match outcome.status() {
            Status::Unknown => self.is_solvable(),
            status => Ok(status == Status::Satisfiable),
        }
    }

    pub(crate) fn count(&self) -> Result<Outcome, Failure> {
        whole(self.0.count()?)
    }

    /// Passes over the solved forms, and writes none.
    pub(crate) fn visit(&self) -> Result<Outcome, Failure> {
        whole(self.0.visit(Pick::All)?)
    }

    pub(crate) fn solve(&self, codec: &OutputCodec, to: Receiver<'_>) -> Result<Outcome, Failure> {
        match self.0.description()? {
            Either::Problem(graph) => {
                let is_plain = is_plain(graph);
                self.list(graph, |form, out| codec.write_form(form, is_plain, out), to)
            }
            Either::Mrs(mrs) => {
                self.list(mrs, |reading, out| codec.write_reading(reading, out), to)
            }
        }
    }

    fn list<D: Description>(
        &self,
        description: &D,
        write: impl Fn(&D::Form<'_>, &mut String) -> Result<(), Failure>,
        to: Receiver<'_>,
    ) -> Result<Outcome, Failure> {
        let mut forms = self.0.solver.solve(description)?;
        let (mut text, budget) = (String::new(), self.0.solver.budget());
        while let Some(form) = forms.next_borrowed() {
            text.clear();
            write(&form, &mut text)?;
            to(&text)?;
            // The solver looks at the clock by its own work, and writing a form takes far longer.
            budget.poll()?;
        }
        whole(forms.outcome())
    }

    /// The graph in `codec`. Only an MRS that is a net has one.
    pub(crate) fn convert(&self, codec: &OutputCodec) -> Result<String, Failure> {
        let graph = match (self.0.graph(), self.0.mrs()) {
            (Ok(net), Some(mrs)) => graph::of_net(mrs, &net),
            (Err(no_net @ Unanswered::Refused(_)), Some(_)) => {
                let flaws = self.classify()?.flaws_of_a_net();
                return Err(Failure::malformed(flaws, Failure::from(no_net).message));
            }
            (graph, _) => graph?.into_owned(),
        };
        let mut text = String::new();
        codec.write_graph(graph, &mut text)?;
        Ok(text)
    }
}

/// Utool's answers cannot say that they were cut short, so that is a failure.
fn whole(outcome: Outcome) -> Result<Outcome, Failure> {
    match outcome.stop {
        None | Some(Stop::Limit) => Ok(outcome),
        Some(stop) => Err(stop.into()),
    }
}
