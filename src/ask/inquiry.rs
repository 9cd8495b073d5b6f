//! What every question starts from: the item, its added conditions, its flaws, and its refusal.

use std::borrow::Cow;

use crate::constraint::{Conditions, Problem};
use crate::error::{Error, Message, Setting, Unsupported, Warning};
use crate::format::{Content, Item};
use crate::mrs::Mrs;
use crate::mrs::scope::Scope;
use crate::solver::Solver;

/// An item, and the solver that answers about it. All answers share the solver's one timeout.
#[derive(Clone)]
pub struct Inquiry<'a> {
    /// The name of the command or function, for a refusal.
    pub(super) question: &'a str,
    pub(super) advice: Option<Advice>,
    pub(super) item: Cow<'a, Item>,
    pub(crate) solver: Solver,
}

/// What a front end tells its user to do with content that a question has refused.
pub type Advice = fn(&Content) -> &'static str;

/// What belongs to one of the two kinds of content that describe trees.
pub enum Either<P, M> {
    /// That of a tree description.
    Problem(P),
    /// That of an MRS.
    Mrs(M),
}

impl<'a> Inquiry<'a> {
    /// The timeout runs from now.
    pub fn new(question: &'a str, item: Cow<'a, Item>, solver: &Solver) -> Self {
        Self { question, advice: None, item, solver: solver.started() }
    }

    /// Ends each refusal with this `advice`.
    pub fn advising(self, advice: Advice) -> Self {
        Self { advice: Some(advice), ..self }
    }

    /// The same about only those solutions that meet `conditions`.
    pub fn restricted(self, conditions: &Conditions) -> Result<Self, Error> {
        let content = match &self.item.content {
            Content::Problem(problem) => {
                Content::Problem(self.solver.restrict(problem, conditions)?)
            }
            Content::Mrs(mrs) => Content::Mrs(self.solver.restrict(mrs, conditions)?),
            other => {
                let why = format!(" speaks of the nodes of trees, not of {}", other.kind());
                return Err(Error::cannot(
                    Unsupported::Content,
                    Message::from(Setting::Where) + why,
                ));
            }
        };
        Ok(Self { item: Cow::Owned(Item { content, ..self.item.into_owned() }), ..self })
    }

    /// The item, with its conditions.
    pub fn item(&self) -> &Item {
        &self.item
    }

    /// The flaws of an MRS, unless looking for them would pass the memory limit. Then the question
    /// is about to be stopped by it.
    pub fn flaws(&self) -> Vec<Warning> {
        let fits = |mrs: &&Mrs| self.solver.budget().has_room(Scope::bytes(mrs)).is_ok();
        self.mrs().filter(fits).map_or(Vec::new(), Mrs::warnings)
    }

    /// The MRS, if the item is one.
    pub fn mrs(&self) -> Option<&Mrs> {
        if let Content::Mrs(mrs) = &self.item.content { Some(mrs) } else { None }
    }

    /// The content, for a question about trees.
    pub(crate) fn description(&self) -> Result<Either<&Problem, &Mrs>, Error> {
        match &self.item.content {
            Content::Problem(problem) => Ok(Either::Problem(problem)),
            Content::Mrs(mrs) => Ok(Either::Mrs(mrs)),
            Content::Features(_) => Err(self.refusal()),
        }
    }

    /// The error of a question that does not take this kind of content.
    pub(super) fn refusal(&self) -> Error {
        let (question, content) = (self.question, &self.item.content);
        let advice = self.advice.map_or(String::new(), |advice| format!("; {}", advice(content)));
        let message = format!("`{question}` does not take {}{advice}", content.kind());
        Error::cannot(Unsupported::Content, message)
    }
}
