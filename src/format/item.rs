//! What readers give and writers take.

use crate::constraint::Problem;
use crate::error::Warning;
use crate::features::Script;
use crate::mrs::Mrs;

/// A problem of any kind.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Content {
    /// A tree description.
    Problem(Problem),
    /// An MRS.
    Mrs(Mrs),
    /// Feature constraints and guards.
    Features(Script),
}

impl Content {
    /// Its kind, for messages.
    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Self::Problem(_) => "a tree description",
            Self::Mrs(_) => "an MRS",
            Self::Features(_) => "feature constraints",
        }
    }
}

/// One problem of an input, with what the input says about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Item {
    /// The problem.
    pub content: Content,
    /// Its name, where the format has one.
    pub id: Option<String>,
    /// The sentence that it belongs to, where the format has one.
    pub sentence: Option<String>,
    /// The line on which it starts, if it was read from text.
    pub line: Option<usize>,
    /// Flaws in its text.
    pub warnings: Vec<Warning>,
}

impl From<Content> for Item {
    fn from(content: Content) -> Self {
        let id = match &content {
            Content::Problem(problem) => problem.name().map(String::from),
            Content::Mrs(_) => None,
            Content::Features(script) => script.name().map(String::from),
        };
        Self { content, id, sentence: None, line: None, warnings: Vec::new() }
    }
}

impl From<Problem> for Item {
    fn from(problem: Problem) -> Self {
        Content::Problem(problem).into()
    }
}

impl From<Script> for Item {
    fn from(script: Script) -> Self {
        Content::Features(script).into()
    }
}

impl From<Mrs> for Item {
    fn from(mrs: Mrs) -> Self {
        Content::Mrs(mrs).into()
    }
}
