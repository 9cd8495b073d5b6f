//! Trees whose texts another part has worded.

use super::Picture;
use super::diagram::{Diagram, DrawnNode, Edge, Style};
use super::matrix::Matrix;
use crate::error::Error;
use crate::features::{Record, Records};

/// A node in a list, where it follows its parent and its left sisters.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Labelled {
    pub parent: Option<usize>,
    /// It stands to the left, in small type.
    pub name: String,
    pub label: String,
    /// They stand below the label.
    pub features: Option<Record>,
}

impl Picture {
    /// A tree whose features are among `records`, with `notes` below it. Its nodes are written in their order.
    pub(crate) fn tree(
        nodes: &[Labelled],
        records: &Records,
        notes: &[String],
    ) -> Result<Self, Error> {
        Diagram::admit(nodes.len(), 0)?;
        let mut diagram = Diagram::default();
        for (index, node) in nodes.iter().enumerate() {
            let mut drawn = DrawnNode::new(&node.name, Vec::new());
            drawn.label(&node.label);
            drawn.matrix =
                Matrix::of(records, node.features.map_or(&[], |own| records.entries(own)));
            diagram.add(drawn);
            diagram.edges.extend(node.parent.map(|parent| Edge::new(parent, Style::Child, index)));
        }
        notes.iter().for_each(|note| diagram.note(note, false));
        Ok(Self::of(diagram))
    }

    /// About how much memory it takes together with its SVG.
    pub(crate) fn bytes(&self) -> usize {
        self.diagrams.iter().map(Diagram::bytes).sum()
    }
}
