//! An MRS as a dominance graph (Niehren and Thater 2003), for pictures and for telling nets.
//!
//! Each node is a labelled variable, and each hole an unlabelled one. `h5 qeq h7` becomes the edge
//! `h5 <* h7`. A quantifier h4 whose variable is used in h7 and h1 gets the edge `h4 <* h1`, but
//! none to h7, which lies below its restriction h5 already.

use super::Mrs;
use super::scope::{Demand, Handle};
use crate::base::Sort;
use crate::constraint::{Problem, Relation};
use crate::limits::{Budget, Stop};

impl Mrs {
    /// A variable for each label and hole, with these dominance edges.
    pub(crate) fn graph_with(&self, edges: impl IntoIterator<Item = (Handle, Handle)>) -> Problem {
        let (outline, mut problem) = (&self.scope().outline, Problem::new());
        problem.set_no_overlap();
        for node in &outline.nodes {
            let names = node.predications.iter().map(|&p| self.predication(p).normal_predicate());
            let mut var = |handle| problem.var(outline.name(self, handle));
            let label = var(node.label.index());
            let children: Vec<_> = node.children.iter().map(|child| var(child.handle)).collect();
            problem.label(label, &names.collect::<Vec<_>>().join("&"), children);
        }
        for (high, low) in edges {
            let [high, low] = [high, low].map(|handle| problem.var(outline.name(self, handle)));
            problem.relate(high, Relation::DOMINATES, low);
        }
        problem
    }

    /// An edge for each constraint and for each binding that the others do not imply. A qeq says
    /// more than its edge, and a binding goes from label to label.
    pub(crate) fn dominances(&self, budget: &mut Budget) -> Result<Vec<(Handle, Handle)>, Stop> {
        let outline = &self.scope().outline;
        let (mut edges, mut bindings) = (Vec::new(), Vec::new());
        for &demand in &outline.demands {
            match demand {
                Demand::Top(_) => {}
                Demand::Constraint(own)
                    if own.high == own.low && !outline.is_hole(own.high.index()) => {}
                Demand::Constraint(_) => edges.push(outline.ends(demand)),
                Demand::Binding { .. } => bindings.push(outline.ends(demand)),
            }
        }
        // What lies above a node of another fragment lies above its root.
        let mut below = vec![Vec::new(); outline.labelled.len()];
        for node in &outline.nodes {
            below[node.label.index()].extend(node.children.iter().map(|child| child.handle));
        }
        let mut root = |handle: Handle| {
            let up = |&own: &Handle| Some(outline.nodes[outline.parents[own]?].label.index());
            let path = std::iter::successors(Some(handle), up).take(below.len());
            let (steps, root) = path.enumerate().last().unwrap_or((0, handle));
            budget.spend(steps).map(|()| root)
        };
        for (high, low) in edges.iter_mut().chain(&mut bindings) {
            if outline.labelled[*low].is_some() {
                let (upper, lower) = (root(*high)?, root(*low)?);
                *low = if upper == lower { *low } else { lower };
            }
        }
        bindings.order();
        bindings.dedup();
        edges.iter().for_each(|&(high, low)| below[high].push(low));
        let mut bound = vec![Vec::new(); below.len()];
        bindings.iter().for_each(|&(high, low)| bound[high].push(low));

        // A binding is implied if its use can be reached from the quantifier in some other way.
        let mut reached_from = vec![None; below.len()];
        for own in bindings.chunk_by(|a, b| a.0 == b.0) {
            let quantifier = own[0].0;
            let onwards = |&handle: &Handle| below[handle].iter().chain(&bound[handle]);
            let users = own.iter().map(|(_, user)| user).filter(|&&user| user != quantifier);
            let mut stack: Vec<_> = users.flat_map(onwards).chain(&below[quantifier]).collect();
            reached_from[quantifier] = Some(quantifier);
            while let Some(handle) = stack.pop() {
                budget.spend(1)?;
                if reached_from[*handle].replace(quantifier) != Some(quantifier) {
                    stack.extend(onwards(handle));
                }
            }
            edges.extend(own.iter().filter(|&&(_, user)| reached_from[user] != Some(quantifier)));
        }
        Ok(edges)
    }
}
