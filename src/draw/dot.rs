//! Writes diagrams in the DOT language, and leaves the layout to Graphviz.

use std::fmt::{self, Write};

use super::diagram::{Diagram, DrawnNode, Edge, Shape, Style};
use super::svg::{CONFLICT, pen};

/// One graph; several diagrams are its clusters.
pub(super) struct Dot<'a>(pub &'a [Diagram]);

impl fmt::Display for Dot<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // With `remincross`, Graphviz may swap siblings in a cluster to save a crossing.
        f.write_str("digraph {\n  graph [fontname=Helvetica, remincross=false];\n")?;
        f.write_str("  node [fontname=Helvetica, shape=plaintext, width=0, height=0];\n")?;
        f.write_str("  edge [fontname=Helvetica, fontsize=11, arrowsize=0.6];\n")?;
        let mut first = 0;
        for (index, diagram) in self.0.iter().enumerate() {
            if self.0.len() > 1 {
                writeln!(f, "subgraph cluster_{index} {{")?;
            }
            let caption = diagram.title.iter().chain(diagram.notes.iter().map(|note| &note.text));
            writeln!(f, "  label={};", Lines(caption.map(String::as_str).collect()))?;
            for (index, node) in diagram.nodes.iter().enumerate() {
                write!(f, "  n{} [", first + index)?;
                node_attributes(f, node)?;
                f.write_str("];\n")?;
            }
            let mut last_child = vec![None; diagram.nodes.len()];
            for edge in &diagram.edges {
                let to = first + edge.to;
                write!(f, "  n{} -> n{to} [", first + edge.from)?;
                edge_attributes(f, edge)?;
                f.write_str("];\n")?;
                // An invisible edge keeps siblings in their order.
                if edge.in_tree
                    && let Some(left) = last_child[edge.from].replace(to)
                {
                    writeln!(f, "  {{ rank=same; n{left} -> n{to} [style=invis]; }}")?;
                }
            }
            if self.0.len() > 1 {
                f.write_str("}\n")?;
            }
            first += diagram.nodes.len();
        }
        f.write_str("}\n")
    }
}

fn node_attributes(f: &mut fmt::Formatter<'_>, node: &DrawnNode) -> fmt::Result {
    let head = match node.lines.first() {
        Some(line) if node.name.is_empty() => line.clone(),
        Some(line) => format!("{} : {line}", node.name),
        None => node.name.clone(),
    };
    let head = node.colours.iter().fold(head, |head, colour| format!("{head} ({colour})"));
    let lines = [&head].into_iter().chain(node.lines.iter().skip(1)).chain(&node.matrix.lines);
    write!(f, "label={}", Lines(lines.map(String::as_str).collect()))?;
    f.write_str(match node.shape {
        Shape::Label => "",
        Shape::Hole => ", shape=ellipse, fontsize=11, margin=0.02",
        Shape::Choice => ", shape=ellipse, color=blue",
        Shape::Failure => ", shape=box, color=red",
        Shape::Solution => ", shape=diamond, color=darkgreen",
    })?;
    if node.marked {
        write!(f, ", color=\"{CONFLICT}\", fontcolor=\"{CONFLICT}\"")?;
    }
    Ok(())
}

fn edge_attributes(f: &mut fmt::Formatter<'_>, edge: &Edge) -> fmt::Result {
    f.write_str(match edge.style {
        Style::Child => "dir=none, weight=4",
        Style::Dominance | Style::Binding => "style=dotted",
        Style::Relation { symmetric: true } => "style=dashed, constraint=false, dir=none",
        Style::Relation { .. } | Style::Precedence => "style=dashed, constraint=false",
        Style::Segment(_) => "dir=both, arrowhead=tee, arrowtail=tee",
    })?;
    let colour = pen(edge).0;
    write!(f, ", color=\"{colour}\"")?;
    if !edge.text.is_empty() {
        write!(f, ", fontcolor=\"{colour}\", label={}", Lines(vec![&edge.text]))?;
    }
    f.write_str(if edge.marked { ", penwidth=2" } else { "" })
}

/// Lines of text as one quoted string.
struct Lines<'a>(Vec<&'a str>);

impl fmt::Display for Lines<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for (i, line) in self.0.iter().enumerate() {
            f.write_str(if i > 0 { "\\n" } else { "" })?;
            for (at, c) in line.char_indices() {
                match c {
                    '"' | '\\' => write!(f, "\\{c}")?,
                    // Graphviz reads entities such as `&lt;` in any string.
                    '&' if line[at..].contains(';') => f.write_str("&amp;")?,
                    c => f.write_char(c)?,
                }
            }
        }
        f.write_char('"')
    }
}
