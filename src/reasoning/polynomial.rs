//! Decides a description without labels in polynomial time, and builds a solution from the root
//! down. The method is that of Bodirsky and Kutz (2007).
//!
//! Draw an *arc* from x to y wherever `x >> y` is ruled out. In a solution no arc runs from a
//! subtree to one on its left. So the strong components of the arcs can stand side by side, and
//! each component must have a single top node. The variables at that node are a *free set*: they
//! may all be equal, and may be above all others of the component. Any free set can be put on top,
//! whatever becomes of the rest, and a component without one has no solution. Each round takes
//! linear time and places at least one variable.
//!
//! In `x <+ y; x <+ z; y << z`, arcs run both ways between x and y and between x and z, so all
//! three are one component. Its only free set is {x}, which becomes the root. Between y and z there
//! is only the arc y → z, so they are two components, and y stands to the left of z. In
//! `x <+ y; y <+ x`, the one component has no free set.

use propagators::Budget;

use super::components::{Atom, Network};
use crate::constraint::{Model, ModelNode, Problem, Property, Relation, Var};
use crate::limits::Stop;

/// A model, or variables whose literals among each other have no solution.
pub(super) type ModelOrCulprits = Result<Model, Vec<Var>>;

/// A problem that has only relation literals and directives.
pub(super) struct Unlabelled {
    atoms: Vec<Atom>,
    /// For each variable, the directives that keep it apart from others.
    groups: Vec<Vec<usize>>,
    group_count: usize,
    label: String,
}

const UNPLACED: usize = usize::MAX;

impl Unlabelled {
    pub fn of(problem: &Problem) -> Option<Self> {
        let atoms = problem.has(Property::OnlyRelations).then(|| problem.relations().collect())?;
        let (apart, mut groups) = (problem.apart(), vec![Vec::new(); problem.var_count()]);
        for (number, group) in apart.iter().enumerate() {
            group.iter().for_each(|x| groups[x.index()].push(number));
        }
        Some(Self { atoms, groups, group_count: apart.len(), label: problem.unused_symbol_name() })
    }

    /// Solves the problem together with `extra`.
    pub fn solve(&self, extra: &[Atom], budget: &mut Budget) -> Result<ModelOrCulprits, Stop> {
        let size = self.groups.len();
        let mut network = Network::new(size, self.atoms.iter().chain(extra).copied());
        // Node 0 is an unnamed root.
        let mut children = vec![Vec::new()];
        let mut node_of = vec![UNPLACED; size];
        let mut taken = vec![false; self.group_count];
        // The strong components that wait for a top node, each with the node that it goes below.
        // The leftmost is last, and so is taken first.
        let mut parts: Vec<(Vec<Var>, usize)> = Vec::new();
        let (mut rest, mut parent): (Vec<Var>, _) = ((0..size).map(Var::new).collect(), 0);
        loop {
            let components = network.components(&rest, Relation::RIGHT);
            parts.extend(components.iter().map(|part| (part.to_vec(), parent)));
            let Some(next) = parts.pop() else { break };
            (rest, parent) = next;
            budget.spend(network.isolate(&rest))?;
            let nodes_before = children.len();
            for top in network.components(&rest, Relation::ABOVE).iter() {
                let node = children.len();
                top.iter().for_each(|x| node_of[x.index()] = node);
                let fits = |&(relation, y): &(Relation, Var)| match node_of[y.index()] {
                    UNPLACED => relation.allows(Relation::ABOVE),
                    other => other != node || relation.allows(Relation::EQUAL),
                };
                if top.iter().all(|&x| network.neighbours(x).iter().all(fits))
                    && self.may_coincide(top, &mut taken)
                {
                    children[std::mem::replace(&mut parent, node)].push(node);
                    children.push(Vec::new());
                } else {
                    top.iter().for_each(|x| node_of[x.index()] = UNPLACED);
                }
            }
            if children.len() == nodes_before {
                return Ok(Err(rest));
            }
            rest.retain(|x| node_of[x.index()] == UNPLACED);
        }
        let root = if let [only] = children[0][..] { only } else { 0 };
        let nodes =
            children.into_iter().map(|children| ModelNode { label: self.label.clone(), children });
        Ok(Ok(Model::new(nodes.collect(), root, node_of)))
    }

    /// Whether no directive holds two of `vars`. `taken` is all false, before and after.
    fn may_coincide(&self, vars: &[Var], taken: &mut [bool]) -> bool {
        let groups = || vars.iter().flat_map(|x| &self.groups[x.index()]);
        let apart = groups().any(|&group| std::mem::replace(&mut taken[group], true));
        groups().for_each(|&group| taken[group] = false);
        !apart
    }
}
