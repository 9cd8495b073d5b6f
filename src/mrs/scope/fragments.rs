//! The fragments of an MRS, and its demands as edges between them.
//!
//! A demand whose ends lie in one fragment is true or false already. Any other becomes an edge from the
//! holes at or below its upper end to the fragment of its lower end. So `h5 qeq h7` is an edge through
//! the one hole h5, while a binding is an edge through both holes of its quantifier.

use super::outline::{Demand, Handle, Outline};
use crate::graph::{Edge, EdgeKind, FragmentGraph, MrsHoles, Site, lay_out};
use crate::mrs::HandleRelation;

/// What rules out every reading before any search.
#[derive(Clone, Copy)]
pub(crate) enum Fault {
    /// A handle is a child of this node and of an earlier one, or is the top too.
    Shared(Handle, usize),
    /// This node lies on or below a cycle of fixed children.
    Cycle(usize),
    /// The right side of this constraint is no label.
    NoLabel(Demand),
    /// The fragments alone contradict this demand.
    Violated(Demand),
}

pub(crate) struct Fragments {
    /// The root node of each fragment.
    pub roots: Vec<usize>,
    /// The handle of each hole; the top comes last.
    pub holes: Vec<Handle>,
    /// By handle.
    pub places: Vec<Site>,
    /// What the engines solve. Here a top that is a label is qeq to a new top.
    pub graph: FragmentGraph,
    /// For each edge, the demand behind it.
    pub demands: Vec<Demand>,
}

impl Fragments {
    pub(crate) fn of(outline: &Outline) -> Result<Self, Fault> {
        check_handles(outline)?;
        let labels = outline.nodes.iter().map(|node| node.label.index());
        let roots = labels.clone().filter(|&label| outline.parents[label].is_none());
        let (tops, size) = (roots.clone().chain([outline.top]), outline.labelled.len());
        // For each handle, whether only quantifiers' bodies lead to it from its root.
        let mut is_transparent = vec![true; size];
        let (places, holes) = lay_out(size, tops.clone(), |handle| {
            let children = outline.nodes[outline.labelled[handle]?].children.iter();
            for child in children.clone() {
                is_transparent[child.handle] = is_transparent[handle] && child.is_body;
            }
            Some(children.map(|child| child.handle))
        });
        if let Some(node) = labels.clone().position(|label| places[label].span.is_empty()) {
            return Err(Fault::Cycle(node));
        }
        let transparent = holes.iter().map(|&hole| is_transparent[hole]).collect();
        let mut graph = FragmentGraph::default();
        graph.holes.reserve(outline.nodes.len() + 1);
        graph.holes.extend(tops.map(|root| places[root].holes.clone()));
        graph.edges.reserve(outline.demands.len());
        graph.mrs_holes = Some(MrsHoles { top: holes.len() - 1, transparent });
        let roots = roots.filter_map(|root| outline.labelled[root]).collect();
        let demands = Vec::with_capacity(outline.demands.len());
        let mut fragments = Self { roots, holes, places, graph, demands };
        for &demand in &outline.demands {
            fragments.add_edge(outline, demand, &is_transparent)?;
        }
        Ok(fragments)
    }

    /// If the top is a label and the root of a fragment: the graph that keeps it at the very top.
    pub(crate) fn rooted(&self, outline: &Outline) -> Option<FragmentGraph> {
        let Some(Demand::Top(label)) = self.demands.first() else { return None };
        outline.parents[label.index()].is_none().then(|| {
            let mut graph = self.graph.clone();
            graph.edges[0].kind = EdgeKind::Equal;
            graph
        })
    }

    /// Where a label or hole stands, for a relation literal about it.
    pub(crate) fn site(&self, handle: Handle) -> Site {
        self.places[handle].clone()
    }

    fn add_edge(
        &mut self,
        outline: &Outline,
        demand: Demand,
        is_transparent: &[bool],
    ) -> Result<(), Fault> {
        let (high, low) = outline.ends(demand);
        let kind = match demand {
            Demand::Top(_) => EdgeKind::Qeq,
            Demand::Binding { .. } => EdgeKind::Dominance,
            Demand::Constraint(constraint) => match constraint.relation {
                HandleRelation::Qeq => EdgeKind::Qeq,
                HandleRelation::Lheq => EdgeKind::Equal,
                HandleRelation::Outscopes => EdgeKind::Dominance,
            },
        };
        let (upper, lower) = (&self.places[high], &self.places[low]);
        if upper.span.contains(&lower.span.start) {
            return Ok(());
        }
        let is_within_reach = match kind {
            EdgeKind::Dominance => true,
            EdgeKind::Qeq => is_transparent[low],
            EdgeKind::Equal => outline.parents[low].is_none(),
        };
        if upper.fragment == lower.fragment || upper.holes.is_empty() || !is_within_reach {
            return Err(Fault::Violated(demand));
        }
        let via = upper.holes.clone();
        self.graph.edges.push(Edge { from: upper.fragment, via, to: lower.fragment, kind });
        self.demands.push(demand);
        Ok(())
    }
}

fn check_handles(outline: &Outline) -> Result<(), Fault> {
    for &demand in &outline.demands {
        if outline.labelled[outline.ends(demand).1].is_none() {
            return Err(Fault::NoLabel(demand));
        }
    }
    for (index, node) in outline.nodes.iter().enumerate() {
        for handle in node.children.iter().map(|child| child.handle) {
            if outline.parents[handle] != Some(index) || handle == outline.top {
                return Err(Fault::Shared(handle, index));
            }
        }
    }
    Ok(())
}
