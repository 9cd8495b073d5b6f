//! Finds the reason why an MRS has no reading, and puts it into words.
//!
//! A reason names the place to mend. The causes are tried from the plainest on: a fault in the
//! fragments themselves, a cycle of demands, holes and fragments that differ in number, an operator
//! that has no place, and last a set of demands in conflict. A slip often shows in two places, such as
//! a constraint that leads to no label and a label that no constraint leads to. So every reason also
//! names the [strays](super::strays).

use propagators::Budget;

use super::balance::imbalance;
use super::conflict::{BlamedEdges, conflict, cycle};
use super::reason::Reason;
use super::strays::{describe, strays};
use crate::base::Sort;
use crate::chart;
use crate::limits::Stop;
use crate::mrs::Mrs;
use crate::mrs::scope::{Demand, Fault, Fragments, Handle};
use crate::mrs::words::list;

/// The reason of an MRS that is known to have no reading.
pub(super) fn explain(mrs: &Mrs, budget: &Budget) -> Result<Reason, Stop> {
    let (cite, strays) = (mrs.quoting(), strays(mrs.quoting()));
    let mut reason = match &mrs.scope().fragments {
        Err(fault) => mrs.explain_fault(*fault),
        Ok(fragments) if fragments.roots.is_empty() => {
            let top = mrs.scope().outline.top;
            let message = format!("nothing is left for {}", cite.handle(top));
            Reason::new(mrs, "too-many-holes", message, vec![top])
        }
        Ok(fragments) => {
            let demands = |edges: Vec<usize>| edges.iter().map(|&e| fragments.demands[e]).collect();
            if let Some(cycle) = cycle(&fragments.graph) {
                blame(mrs, demands(cycle), true)
            } else if fragments.holes.len() != fragments.roots.len() {
                return imbalance(cite, fragments, &mut budget.clone());
            } else if could_float(fragments, &strays, budget)? {
                let (place, handles) = describe(cite, &strays);
                let message = format!("{place}; a qeq can pass only through a quantifier");
                return Ok(Reason::new(mrs, "conflicting-constraints", message, handles));
            } else {
                let BlamedEdges { edges, has_background } = conflict(&fragments.graph, budget)?;
                let mut reason = blame(mrs, demands(edges), false);
                reason.message.extend(has_background.then_some(", given the other restrictions"));
                reason
            }
        }
    };
    if mrs.predications().len() == 0 {
        reason.message.insert_str(0, "it has no predications: ");
    } else if !strays.is_empty() {
        let (place, handles) = describe(cite, &strays);
        reason.add(mrs, &place, handles);
    }
    Ok(reason)
}

/// Whether there would be a reading if a qeq passed through `strays`, as through a quantifier.
fn could_float(fragments: &Fragments, strays: &[Handle], budget: &Budget) -> Result<bool, Stop> {
    let mut graph = fragments.graph.clone();
    let holes: Vec<_> =
        strays.iter().flat_map(|&own| fragments.places[own].holes.clone()).collect();
    if let Some(own) = &mut graph.mrs_holes {
        holes.iter().for_each(|&hole| own.transparent[hole] = true);
    }
    Ok(!holes.is_empty() && chart::has_form(&graph, budget)? == Some(true))
}

impl Mrs {
    pub(crate) fn explain_fault(&self, fault: Fault) -> Reason {
        let outline = &self.scope().outline;
        let parent = |node: usize| outline.parents[outline.nodes[node].label.index()];
        let (code, message, handles) = match fault {
            Fault::NoLabel(demand) => {
                let (low, cited) =
                    (outline.name(self, outline.ends(demand).1), self.quoting().demand(demand));
                let message = format!("{cited}, but no predication has the label {low}");
                ("missing-label", message, handles_of(self, &[demand]))
            }
            Fault::Shared(handle, node) => {
                let earlier = outline.parents[handle].filter(|_| handle != outline.top);
                let first =
                    earlier.map_or("the top".into(), |n| self.quoting().argument(handle, n));
                let (name, second) =
                    (outline.name(self, handle), self.quoting().argument(handle, node));
                let message = format!("{name} is both {first} and {second}, so there is no tree");
                ("shared-handle", message, vec![handle])
            }
            Fault::Cycle(below) => {
                let upwards = |node| std::iter::successors(Some(node), |&node| parent(node));
                let start = upwards(below).nth(outline.nodes.len()).unwrap_or(below);
                let others = upwards(start).skip(1).take_while(|&node| node != start);
                let labels: Vec<_> =
                    others.chain([start]).map(|node| outline.nodes[node].label.index()).collect();
                let cited = self.quoting().handles(&labels);
                ("cycle", format!("a cycle of arguments leads through {cited}"), labels)
            }
            Fault::Violated(demand) => return self.explain_violation(demand),
        };
        Reason::new(self, code, message, handles)
    }

    fn explain_violation(&self, demand: Demand) -> Reason {
        let outline = &self.scope().outline;
        let up = |&handle: &usize| Some(outline.nodes[outline.parents[handle]?].label.index());
        let root = |handle| std::iter::successors(Some(handle), up).last().unwrap_or(handle);
        let ((high, low), cited) = (outline.ends(demand), self.quoting().demand(demand));
        let (code, but) = match (demand, outline.parents[low]) {
            (Demand::Binding { .. }, _) => {
                ("variable-out-of-scope", "fixed arguments keep that use out of its scope".into())
            }
            _ if !outline.is_hole(high) => (
                "conflicting-constraints",
                format!("no hole below {} can lead there", outline.name(self, high)),
            ),
            (_, Some(parent)) if root(high) != root(low) => {
                let (name, role) = (outline.name(self, low), self.quoting().argument(low, parent));
                ("conflicting-constraints", format!("{name} is already {role}"))
            }
            _ => ("cycle", "both are in one fragment, which makes a cycle".to_string()),
        };
        Reason::new(self, code, format!("{cited}, but {but}"), handles_of(self, &[demand]))
    }
}

/// The handles that `demands` relate.
fn handles_of(mrs: &Mrs, demands: &[Demand]) -> Vec<Handle> {
    let ends = |&demand: &Demand| {
        let (high, low) = mrs.scope().outline.ends(demand);
        (!matches!(demand, Demand::Top(_))).then_some(high).into_iter().chain([low])
    };
    demands.iter().flat_map(ends).collect()
}

/// Words demands that cannot hold together.
fn blame(mrs: &Mrs, mut demands: Vec<Demand>, is_cycle: bool) -> Reason {
    if !is_cycle {
        // A long list is cut off, and the bindings say most about the place.
        demands.order_by_key(|demand| !matches!(demand, Demand::Binding { .. }));
    }
    let all = list(demands.iter().map(|&demand| mrs.quoting().demand(demand)));
    let flaw = match demands.len() {
        _ if is_cycle => format!("there is a cycle, since {all}"),
        0 => "no plugging makes one tree of the fragments".into(),
        1 => format!("in no plugging does it hold that {all}"),
        _ => format!("in no plugging do all of these hold: {all}"),
    };
    let unbound = demands.iter().find_map(|&demand| match demand {
        Demand::Binding { variable, .. } => Some(mrs.name(variable)),
        _ => None,
    });
    let (code, message) = match unbound {
        Some(variable) => (
            "variable-out-of-scope",
            format!("{variable} cannot be in the scope of its quantifier: {flaw}"),
        ),
        None if is_cycle => ("cycle", flaw),
        None => ("conflicting-constraints", flaw),
    };
    Reason::new(mrs, code, message, handles_of(mrs, &demands))
}
