//! [`Picture`]: one or more diagrams, ready to be written as SVG or DOT.

use super::diagram::Diagram;
use super::dot::Dot;
use super::text::visible;
use super::{graph, mrs, svg, trees};
use crate::constraint::{Model, Problem, SolvedForm};
use crate::error::{Error, Limit};
use crate::mrs::{Mrs, Reading};
use crate::reasoning::Conflict;

/// How many nodes and edges one file may hold, which makes some 100 MB of SVG.
const MAX_FILE_SIZE: usize = 400_000;

/// A drawing, or several one below the other, to be written as SVG or DOT.
///
/// A drawing has at most 10,000 nodes and 30,000 edges; making a larger one is an error.
#[derive(Clone, Debug, Default)]
pub struct Picture {
    pub(super) diagrams: Vec<Diagram>,
    size: usize,
}

impl Picture {
    /// The dominance graph: fragments as solid trees, dominance edges dotted, other relations
    /// dashed, and parallel segments in brackets.
    pub fn problem(problem: &Problem) -> Result<Self, Error> {
        graph::graph(problem, &[]).map(Self::of)
    }

    /// The dominance graph, with the literals of `conflict` in red and listed below it.
    pub fn conflict(problem: &Problem, conflict: &Conflict) -> Result<Self, Error> {
        let indices: Vec<_> =
            conflict.literals.iter().filter_map(|culprit| culprit.index).collect();
        let mut diagram = graph::graph(problem, &indices)?;
        if !conflict.literals.is_empty() {
            diagram.note(&conflict_text(conflict), true);
        }
        Ok(Self::of(diagram))
    }

    /// A solved form, as the forest of the dominances that it knows. That of a syntax tree is its model.
    pub fn form(form: &SolvedForm<'_>) -> Result<Self, Error> {
        trees::form(form).map(Self::of)
    }

    /// A model of `problem`, with each variable at its node. A node whose label the problem leaves
    /// open is a circle.
    pub fn model(problem: &Problem, model: &Model) -> Result<Self, Error> {
        trees::model(problem, model).map(Self::of)
    }

    /// An MRS as a dominance graph, flaws and all. Blue edges lead from a quantifier to the uses
    /// of its variable.
    pub fn mrs(mrs: &Mrs) -> Result<Self, Error> {
        mrs::graph(mrs).map(Self::of)
    }

    /// A reading of an MRS, as one tree.
    pub fn reading(reading: &Reading<'_>) -> Result<Self, Error> {
        mrs::reading(reading).map(Self::of)
    }

    /// Writes `title` above the first drawing.
    pub fn titled(mut self, title: &str) -> Self {
        if let Some(diagram) = self.diagrams.first_mut() {
            diagram.title = Some(visible(title)).filter(|title| !title.is_empty());
        }
        self
    }

    /// Adds the drawings of `other` below, unless that would make over 400,000 nodes and edges.
    pub fn append(&mut self, other: Self) -> Result<(), Error> {
        self.size = admit_file(self.size + other.size)?;
        self.diagrams.extend(other.diagrams);
        Ok(())
    }

    /// One `<svg>` element, which is a file by itself and may stand in any page.
    pub fn svg(&self) -> String {
        svg::svg(&self.diagrams)
    }

    /// [`svg`](Self::svg) in pieces, for which the drawings give up their memory one by one.
    #[cfg(feature = "cli")]
    pub(crate) fn into_svg_pieces(self) -> Vec<String> {
        svg::pieces(self.diagrams)
    }

    /// One `digraph` for Graphviz.
    pub fn dot(&self) -> String {
        Dot(&self.diagrams).to_string()
    }

    pub(super) fn of(mut diagram: Diagram) -> Self {
        diagram.shrink();
        Self { size: diagram.size(), diagrams: vec![diagram] }
    }

    pub(super) fn size(&self) -> usize {
        self.size
    }
}

pub(super) fn admit_file(size: usize) -> Result<usize, Error> {
    if size <= MAX_FILE_SIZE {
        return Ok(size);
    }
    let message = format!("one file of pictures holds at most {MAX_FILE_SIZE} nodes and edges");
    Err(Error::past(Limit::Picture, message))
}

pub(super) fn conflict_text(conflict: &Conflict) -> String {
    let texts: Vec<_> = conflict.literals.iter().map(|culprit| &*culprit.text).collect();
    format!("conflict: {}", texts.join("; "))
}
