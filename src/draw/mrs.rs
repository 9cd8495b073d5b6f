//! An MRS, which need not have a reading, and its readings.
//!
//! Predications that share a label are one node, and their handle arguments are its children. The
//! key of a node is its handle.

use hashbrown::{HashMap, HashSet};

use super::diagram::{Diagram, DrawnNode, Edge, Style};
use super::fragments::Fragments;
use crate::error::Error;
use crate::limits::Budget;
use crate::mrs::scope::{Demand, Handle, in_role_order};
use crate::mrs::{HandleRelation, Mrs, Reading, Reason, Value};

/// Fragments, handle constraints, and the bindings that those do not imply.
pub(super) fn graph(mrs: &Mrs) -> Result<Diagram, Error> {
    Diagram::admit(mrs.predications().len(), mrs.hcons().len())?;
    let outline = &mrs.scope().outline;
    let (mut fragments, mut nodes) = (Fragments::default(), HashMap::new());
    let mut node = |fragments: &mut Fragments, handle: Handle| {
        *nodes.entry(handle).or_insert_with(|| fragments.add(node_of(mrs, handle)))
    };
    node(&mut fragments, outline.top);
    for own in &outline.nodes {
        let parent = node(&mut fragments, own.label.index());
        for child in &own.children {
            let child = node(&mut fragments, child.handle);
            fragments.hang(child, parent, false);
        }
    }
    for ((high, low), style, text) in edges(mrs) {
        let (high, low) = (node(&mut fragments, high), node(&mut fragments, low));
        fragments.diagram.edges.push(Edge { text, ..Edge::new(high, style, low) });
    }
    fragments.diagram.admitted()
}

/// The ends, style and text of each edge between fragments. A qeq goes without saying.
fn edges(mrs: &Mrs) -> Vec<((Handle, Handle), Style, String)> {
    let outline = &mrs.scope().outline;
    let new_tops = outline.demands.iter().filter(|demand| matches!(demand, Demand::Top(_)));
    let mut edges: Vec<_> =
        new_tops.map(|&top| (outline.ends(top), Style::Dominance, String::new())).collect();
    for constraint in mrs.hcons() {
        let is_plain =
            constraint.relation == HandleRelation::Qeq && constraint.high != constraint.low;
        let text = if is_plain { String::new() } else { constraint.relation.to_string() };
        edges.push(((constraint.high.index(), constraint.low.index()), Style::Dominance, text));
    }
    let constrained: HashSet<_> = edges.iter().map(|edge| edge.0).collect();
    // The size of a picture is limited already.
    for (high, low) in mrs.dominances(&mut Budget::unlimited()).expect("nothing stops it") {
        let Some(quantifier) = outline.labelled[high] else { continue };
        if constrained.contains(&(high, low)) {
            continue;
        }
        let body = outline.nodes[quantifier].children.iter().find(|child| child.is_body);
        edges.push(((body.map_or(high, |body| body.handle), low), Style::Binding, String::new()));
    }
    edges
}

/// The graph with the reason below it. Its handles are marked, with the edges
/// between them.
pub(super) fn blamed(mrs: &Mrs, reason: &Reason) -> Result<Diagram, Error> {
    let mut diagram = graph(mrs)?;
    let handles: HashSet<_> = reason.handles.iter().map(String::as_str).collect();
    diagram.nodes.iter_mut().for_each(|node| node.marked = handles.contains(&*node.name));
    for edge in &mut diagram.edges {
        edge.marked = diagram.nodes[edge.from].marked && diagram.nodes[edge.to].marked;
    }
    diagram.note(&format!("no reading: {reason}"), true);
    Ok(diagram)
}

/// One tree, in which a node also has the key of the hole that it plugs.
pub(super) fn reading(reading: &Reading<'_>) -> Result<Diagram, Error> {
    let (mrs, mut diagram) = (reading.mrs(), Diagram::default());
    Diagram::admit(mrs.predications().len(), 0)?;
    let (outline, tree) = (&mrs.scope().outline, reading.nodes());
    let mut places = vec![outline.top; tree.len()];
    for (index, own) in tree.iter().enumerate() {
        let mut node = node_of(mrs, own.label.index());
        node.keys.extend(Some(places[index]).filter(|&place| place != own.label.index()));
        diagram.add(node);
        let arguments = &outline.nodes[outline.homes[own.predications[0]]].children;
        for (&child, argument) in own.children.iter().zip(arguments) {
            places[child] = argument.handle;
            diagram.edges.push(Edge::new(index, Style::Child, child));
        }
    }
    Ok(diagram)
}

/// A hole, or a line for each predication with the arguments that are not its children.
fn node_of(mrs: &Mrs, handle: Handle) -> DrawnNode {
    let outline = &mrs.scope().outline;
    let mut node = DrawnNode::new(outline.name(mrs, handle), vec![handle]);
    for &position in outline.labelled[handle].iter().flat_map(|&n| &outline.nodes[n].predications) {
        let predication = mrs.predication(position);
        let text = |(_, value)| match value {
            Value::Variable(x) => outline.parents[x.index()].is_none().then(|| mrs.name(x).into()),
            Value::Constant(constant) => Some(format!("\"{constant}\"")),
        };
        let shown: Vec<_> =
            in_role_order(predication.arguments()).into_iter().filter_map(text).collect();
        match predication.normal_predicate() {
            predicate if shown.is_empty() => node.label(&predicate),
            predicate => node.label(&format!("{predicate}({})", shown.join(", "))),
        }
    }
    node
}
