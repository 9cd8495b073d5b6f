//! An MRS as it was written, which need not have a reading, and an MRS with its holes plugged.
//!
//! Predications that share a label are one node, and their handle arguments are its children.

use hashbrown::{HashMap, HashSet};

use super::diagram::{Diagram, Edge, Node, Style};
use super::fragments::Fragments;
use crate::error::Error;
use crate::mrs::{HandleRelation, Mrs, Predication, Value, Variable};

/// Fragments, handle constraints, and what variable binding adds to them.
pub(super) fn graph(mrs: &Mrs) -> Result<Diagram, Error> {
    let mut drawing = Drawing::of(mrs, |handle| handle)?;
    if let Some(top) = mrs.top() {
        drawing.node(top);
    }
    for constraint in mrs.hcons() {
        let (high, low) = (drawing.node(constraint.high), drawing.node(constraint.low));
        let is_plain = constraint.relation == HandleRelation::Qeq && high != low;
        let text = if is_plain { String::new() } else { constraint.relation.to_string() };
        drawing.edges().push(Edge { text, ..Edge::new(high, Style::Dominance, low) });
    }
    drawing.add_bindings();
    drawing.fragments.diagram.admitted()
}

struct Drawing<'a> {
    mrs: &'a Mrs,
    fragments: Fragments,
    nodes: HashMap<Variable, usize>,
}

impl<'a> Drawing<'a> {
    /// The fragments, in which each handle argument is replaced by its `plug`.
    fn of(mrs: &'a Mrs, plug: impl Fn(Variable) -> Variable) -> Result<Self, Error> {
        Diagram::admit(mrs.predications().len(), mrs.hcons().len())?;
        let mut drawing = Self { mrs, fragments: Fragments::default(), nodes: HashMap::new() };
        let labels = mrs.predications().map(Predication::label);
        let handles: HashSet<_> = labels.chain(mrs.hcons().iter().map(|c| c.high)).collect();
        for predication in mrs.predications() {
            let node = drawing.node(predication.label());
            let mut arguments: Vec<_> = predication.arguments().collect();
            arguments.sort_by_key(|&(role, _)| (role == "BODY", role == "CARG"));
            let mut shown = Vec::new();
            for (role, value) in arguments {
                match value {
                    Value::Variable(x)
                        if handles.contains(&x) || matches!(role, "RSTR" | "BODY") =>
                    {
                        let child = drawing.node(plug(x));
                        let child = drawing.fragments.hang(child, node, false);
                        let keys = &mut drawing.fragments.diagram.nodes[child].keys;
                        keys.extend((plug(x) != x).then_some(x.index()));
                    }
                    Value::Variable(x) => shown.push(mrs.name(x).to_string()),
                    Value::Constant(constant) => shown.push(format!("\"{constant}\"")),
                }
            }
            let mut text = predication.normal_predicate().into_owned();
            if !shown.is_empty() {
                text += &format!("({})", shown.join(", "));
            }
            drawing.fragments.diagram.nodes[node].label(&text);
        }
        Ok(drawing)
    }

    fn node(&mut self, handle: Variable) -> usize {
        let new = || self.fragments.add(Node::new(self.mrs.name(handle), vec![handle.index()]));
        *self.nodes.entry(handle).or_insert_with(new)
    }

    fn edges(&mut self) -> &mut Vec<Edge> {
        &mut self.fragments.diagram.edges
    }

    /// An edge from a quantifier's body to each fragment that uses its variable, unless other
    /// edges lead there already.
    fn add_bindings(&mut self) {
        let mut candidates = self.bindings();
        let mut below = vec![Vec::new(); self.fragments.diagram.nodes.len()];
        for edge in self.edges().iter().filter(|edge| edge.points_down()) {
            below[edge.from].push((edge.to, None));
        }
        for (index, &(quantifier, _, used)) in candidates.iter().enumerate() {
            below[quantifier].push((used, Some(index)));
        }
        // Finding the implied ones is quadratic, and no help to a picture of that size.
        let worth_it = candidates.len() * below.len() < 20_000_000;
        let mut index = 0;
        candidates.retain(|&(quantifier, _, used)| {
            let own = Some(index);
            index += 1;
            let (mut seen, mut stack) = (HashSet::new(), vec![quantifier]);
            while let Some(node) = stack.pop().filter(|_| worth_it) {
                if node == used {
                    below[quantifier].retain(|&(_, binding)| binding != own);
                    return false;
                }
                let others = below[node].iter().filter(|&&(_, binding)| binding != own);
                stack.extend(others.map(|&(next, _)| next).filter(|&next| seen.insert(next)));
            }
            true
        });
        for (_, body, used) in candidates {
            let (home, root) = (self.fragments.root(body), self.fragments.root(used));
            self.edges().push(Edge::new(
                body,
                Style::Binding,
                if root == home { used } else { root },
            ));
        }
    }

    /// The node of a quantifier, that of its body, and that of a use of its variable.
    fn bindings(&self) -> Vec<(usize, usize, usize)> {
        let variable = |p: Predication<'_>, role| p.argument(role).and_then(Value::variable);
        let mut binders = HashMap::new();
        for quantifier in self.mrs.predications().filter(|p| p.argument("RSTR").is_some()) {
            let node = self.nodes[&quantifier.label()];
            let body = variable(quantifier, "BODY").map_or(node, |body| self.nodes[&body]);
            binders.extend(variable(quantifier, "ARG0").map(|bound| (bound, (node, body))));
        }
        let mut bindings = Vec::new();
        for predication in self.mrs.predications() {
            let used = self.nodes[&predication.label()];
            let uses = predication.arguments().filter(|(role, _)| !matches!(*role, "TPC" | "PSV"));
            let binders = uses.filter_map(|(_, value)| binders.get(&value.variable()?));
            bindings.extend(binders.map(|&(node, body)| (node, body, used)));
        }
        bindings.retain(|&(quantifier, _, used)| quantifier != used);
        bindings.sort_unstable();
        bindings.dedup();
        bindings
    }
}
