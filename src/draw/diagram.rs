//! What a picture shows, before anything has a place.

use super::matrix::Matrix;
use super::text::{LARGE, visible, width, wrap};
use crate::constraint::{Colour, Relation};
use crate::error::{Error, Limit};

/// Nobody can read a picture past these sizes, and viewers are slow to open one.
const MAX_NODES: usize = 10_000;
const MAX_EDGES: usize = 30_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Shape {
    /// The node is its label's text.
    Label,
    #[default]
    Hole,
    Choice,
    Failure,
    Solution,
}

#[derive(Clone, Debug, Default)]
pub(super) struct DrawnNode {
    pub shape: Shape,
    /// The name of its variable or handle, which stands to the left in small type.
    pub name: String,
    pub lines: Vec<String>,
    /// In a syntax tree, its features stand below its label, and its colours to the right.
    pub matrix: Matrix,
    pub colours: Vec<Colour>,
    /// On a page, pointing at a node highlights all that share one of its keys.
    pub keys: Vec<usize>,
    /// Whether it is part of a conflict.
    pub marked: bool,
}

impl DrawnNode {
    /// A hole, until it is given a label.
    pub(super) fn new(name: &str, keys: Vec<usize>) -> Self {
        Self { name: visible(name), keys, ..Self::default() }
    }

    /// Adds `label` as one line or, if it is long, as several.
    pub(super) fn label(&mut self, label: &str) {
        self.shape = Shape::Label;
        let label = if label.is_empty() { "\"\"".into() } else { visible(label) };
        // Converters from MRS join the predicates of one node with `&`.
        let is_long = width(&label, LARGE) > 110.0;
        for part in label.split_inclusive(|c| is_long && c == '&') {
            self.lines.extend(wrap(part, LARGE, 260.0).into_iter().map(String::from));
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Style {
    Child,
    Dominance,
    /// From a quantifier of an MRS to a use of its variable.
    Binding,
    Precedence,
    /// Any other relation.
    Relation {
        symmetric: bool,
    },
    /// From the root of a segment to its hole, for the parallelism literal of this number.
    Segment(usize),
}

#[derive(Clone, Debug)]
pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    pub style: Style,
    /// Whether it belongs to a tree. These edges form a forest, with siblings in their order.
    pub in_tree: bool,
    pub text: String,
    pub marked: bool,
}

impl Edge {
    pub(super) fn new(from: usize, style: Style, to: usize) -> Self {
        let in_tree = style == Style::Child;
        Self { from, to, style, in_tree, text: String::new(), marked: false }
    }

    /// The edge for `x relation y`, pointing down or to the right where it can.
    pub(super) fn relation(x: usize, relation: Relation, y: usize) -> Self {
        let style = match relation {
            Relation::DOMINATED | Relation::BELOW | Relation::RIGHT => {
                return Self::relation(y, relation.inverse(), x);
            }
            Relation::DOMINATES => return Self::new(x, Style::Dominance, y),
            Relation::ABOVE => Style::Dominance,
            Relation::LEFT => Style::Precedence,
            _ => Style::Relation { symmetric: relation == relation.inverse() },
        };
        Self { text: relation.to_string(), ..Self::new(x, style, y) }
    }

    pub(super) fn is_segment(&self) -> bool {
        matches!(self.style, Style::Segment(_))
    }

    pub(super) fn is_dotted(&self) -> bool {
        matches!(self.style, Style::Dominance | Style::Binding)
    }

    /// Whether its start should be drawn above its end.
    pub(super) fn points_down(&self) -> bool {
        !matches!(self.style, Style::Precedence | Style::Relation { .. })
    }
}

/// A line of text below the drawing.
#[derive(Clone, Debug)]
pub(super) struct Note {
    pub text: String,
    pub marked: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Diagram {
    pub title: Option<String>,
    pub nodes: Vec<DrawnNode>,
    pub edges: Vec<Edge>,
    pub notes: Vec<Note>,
}

impl Diagram {
    pub(super) fn add(&mut self, node: DrawnNode) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub(super) fn note(&mut self, text: &str, marked: bool) {
        self.notes.push(Note { text: visible(text), marked });
    }

    pub(super) fn admitted(self) -> Result<Self, Error> {
        Self::admit(self.nodes.len(), self.edges.len()).map(|()| self)
    }

    /// Gives back the spare room of its lists, since a file may keep tens of thousands of diagrams.
    pub(super) fn shrink(&mut self) {
        self.nodes.iter_mut().for_each(|node| node.lines.shrink_to_fit());
        self.nodes.shrink_to_fit();
        self.edges.shrink_to_fit();
    }

    /// About how many elements its SVG has.
    pub(super) fn size(&self) -> usize {
        1 + self.nodes.len() + self.edges.len()
    }

    /// About how much memory it takes together with its SVG.
    pub(super) fn bytes(&self) -> usize {
        let texts = self.nodes.iter().flat_map(|node| node.lines.iter().chain([&node.name]));
        let cells: usize = self.nodes.iter().map(|node| node.matrix.texts.len()).sum();
        500 * self.size() + 300 * cells + 2 * texts.map(String::len).sum::<usize>()
    }

    /// Refuses what is too large to be drawn.
    pub(super) fn admit(nodes: usize, edges: usize) -> Result<(), Error> {
        let (count, limit, what) = match () {
            () if nodes > MAX_NODES => (nodes, MAX_NODES, "nodes"),
            () if edges > MAX_EDGES => (edges, MAX_EDGES, "edges"),
            () => return Ok(()),
        };
        let message = format!("a picture has at most {limit} {what}, and this would have {count}");
        Err(Error::past(Limit::Picture, message))
    }
}
