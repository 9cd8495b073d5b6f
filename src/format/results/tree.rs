//! A model, as JSON and as a drawing in text.

use std::collections::BTreeMap;
use std::fmt;

use hashbrown::HashSet;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::constraint::{Model, ModelNode, Name, Problem};
use crate::features::FeatureTree;

/// Deeper nodes are not indented further, or the text would grow with the square of the depth.
const MOST_INDENTED: usize = 40;

/// A tree in preorder, with names at its nodes.
#[derive(Serialize)]
pub(crate) struct Tree<'a> {
    nodes: Vec<Node<'a>>,
    #[serde(serialize_with = "as_map")]
    assignment: Vec<(&'a str, usize)>,
}

#[derive(Serialize)]
struct Node<'a> {
    label: String,
    children: Vec<usize>,
    /// Only in a syntax tree.
    #[serde(flatten)]
    features: Option<Features<'a>>,
    /// Whether the label is made up, since the problem leaves it open.
    #[serde(skip)]
    is_open: bool,
}

/// The features of a node, if its problem has any.
#[derive(Clone, Copy)]
struct Features<'a>(Option<FeatureTree<'a>>);

/// `features` is plain data, and `record` its text, which shows what is shared.
impl Serialize for Features<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut members = serializer.serialize_map(None)?;
        if let Some(tree) = self.0 {
            members.serialize_entry("features", &tree)?;
            members.serialize_entry("record", &format_args!("{tree}"))?;
        } else {
            members.serialize_entry("features", &BTreeMap::<&str, &str>::new())?;
            members.serialize_entry("record", "[]")?;
        }
        members.end()
    }
}

fn as_map<S: Serializer>(pairs: &[(&str, usize)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().copied())
}

impl<'a> Tree<'a> {
    pub(crate) fn of_model(problem: &'a Problem, model: &'a Model) -> Self {
        let used: HashSet<_> = problem.labels().map(|(_, f, _)| problem.symbol_name(f)).collect();
        let is_syntax = problem.describes_syntax();
        let nodes = model.nodes().iter().cloned().enumerate();
        let nodes = nodes.map(|(index, ModelNode { label, children, .. })| Node {
            features: is_syntax.then(|| Features(model.features(index))),
            is_open: !used.contains(&*label),
            label,
            children,
        });
        let assignment = problem.vars().map(|x| (problem.var_name(x), model.node_of(x)));
        Self { nodes: nodes.collect(), assignment: assignment.collect() }
    }

    /// Each label stands at its node, and each hole at the node that it is plugged with.
    #[cfg(feature = "cli")]
    pub(crate) fn of_reading(reading: &'a crate::mrs::Reading<'_>) -> Self {
        let (mrs, mut nodes, mut assignment) = (reading.mrs(), Vec::new(), Vec::new());
        for node in reading.nodes() {
            let predicates = node.predications.iter().map(|&p| mrs.predication(p).predicate());
            let label = predicates.collect::<Vec<_>>().join("&");
            assignment.push((mrs.name(node.label), nodes.len()));
            nodes.push(Node { label, children: node.children, features: None, is_open: false });
        }
        let labels: hashbrown::HashMap<&str, usize> = assignment.iter().copied().collect();
        let holes = reading.plugging().filter(|(hole, _)| !labels.contains_key(hole));
        assignment.extend(holes.filter_map(|(hole, label)| Some((hole, *labels.get(label)?))));
        Self { nodes, assignment }
    }
}

/// One line for each node, `x = y : label [features]`, below its parent. A node without a name is a
/// dot. The lines are indented, except under `{:#}`.
impl fmt::Display for Tree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut names = vec![Vec::new(); self.nodes.len()];
        self.assignment.iter().for_each(|&(name, node)| names[node].push(Name(name).to_string()));
        // For the current node and each ancestor but the root: whether it is a last child.
        let mut path: Vec<bool> = Vec::new();
        let mut stack = vec![(0, 0usize, true)];
        while let Some((node, depth, is_last)) = stack.pop() {
            path.truncate(depth.saturating_sub(1));
            f.write_str(if f.alternate() { "" } else { "  " })?;
            for &is_last in path.iter().take(MOST_INDENTED) {
                f.write_str(if is_last { "   " } else { "│  " })?;
            }
            if path.len() > MOST_INDENTED {
                write!(f, "[depth {depth}] ")?;
            }
            if depth > 0 {
                f.write_str(if is_last { "└─ " } else { "├─ " })?;
                path.push(is_last);
            }
            let Node { label, children, features, is_open } = &self.nodes[node];
            let name = if names[node].is_empty() { "·".into() } else { names[node].join(" = ") };
            match is_open {
                true => write!(f, "{name}")?,
                false => write!(f, "{name} : {}", Name(label))?,
            }
            match features.and_then(|own| own.0).filter(|own| own.features().next().is_some()) {
                Some(features) => writeln!(f, " {features}")?,
                None => writeln!(f)?,
            }
            stack.extend(children.iter().rev().enumerate().map(|(i, &c)| (c, depth + 1, i == 0)));
        }
        Ok(())
    }
}
