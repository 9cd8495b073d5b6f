//! From a DMRS to an MRS, as the module above explains it.
//!
//! Where the definition leaves a choice, and in two oddities that give a warning, this follows
//! PyDelphin's `mrs.from_dmrs`, so that both give the same readings.

use hashbrown::{HashMap, HashSet};

use super::graph::{Dmrs, DmrsNode};
use super::resolve::{Argument, Graph, Post};
use crate::error::Warning;
use crate::format::mrs::step::Found;
use crate::format::mrs::words::{CARG, is_any};
use crate::format::source::Quoted;
use crate::mrs::{HandleRelation, Mrs, MrsBuilder, Value, Variable};

impl Dmrs<'_> {
    pub(in crate::format::mrs) fn to_mrs(&self, builder: &mut MrsBuilder) -> Found {
        let mut warnings = Vec::new();
        let mrs = Graph::of(self).map(|graph| self.build(&graph, builder, &mut warnings));
        Found { warnings, ..Found::new(0, mrs) }
    }

    fn build(&self, graph: &Graph, builder: &mut MrsBuilder, warnings: &mut Vec<Warning>) -> Mrs {
        // The top is h0 and the labels are h1 to hn; all other variables are numbered after them.
        let mut number = self.nodes.len();
        let mut fresh = |builder: &mut MrsBuilder, sort: &str| {
            number += 1;
            builder.variable(&format!("{sort}{number}"))
        };
        let firsts = graph.firsts_with_same_label();
        let label = |builder: &mut MrsBuilder, node: usize| {
            builder.variable(&format!("h{}", firsts[node] + 1))
        };
        if let Some(top) = graph.top {
            let hole = builder.variable("h0");
            let label = label(builder, self.node_taken_for(top, &firsts, warnings));
            builder.top(hole).hcons(hole, HandleRelation::Qeq, label);
        }
        let variables = self.variables(graph, builder, &mut fresh);
        graph.index.map(|node| builder.index(variables[node]));
        warnings.extend(self.lost_uses(graph));
        for (position, node) in self.nodes.iter().enumerate() {
            let mut values: Vec<(&str, Value<'_>)> = vec![("ARG0", variables[position].into())];
            for Argument { role, post, to } in
                graph.arguments[position].iter().filter(|own| !own.role.is_empty())
            {
                let value = match post {
                    Post::Heq => label(builder, *to),
                    Post::H => {
                        let (hole, label) = (fresh(builder, "h"), label(builder, *to));
                        builder.hcons(hole, HandleRelation::Qeq, label);
                        hole
                    }
                    _ if role != "MOD" && self.can_be_argument(*to) => variables[*to],
                    _ => continue,
                };
                values.push((role, value.into()));
            }
            values.extend(node.constant.as_deref().map(|constant| (CARG, constant.into())));
            if graph.restrictions[position].is_some()
                && values.iter().all(|&(role, _)| role != "BODY")
            {
                values.push(("BODY", fresh(builder, "h").into()));
            }
            let label = label(builder, position);
            let mut predication = builder.predication(&node.predicate, label);
            // Of several values for one role, the last holds.
            let mut last: HashMap<_, _> = values.iter().copied().collect();
            for (role, value) in values.iter().filter_map(|(role, _)| last.remove_entry(role)) {
                predication.argument(role, value);
            }
            node.link.clone().map(|link| predication.link(link));
            node.surface.as_deref().map(|text| predication.surface(text));
            node.base.as_deref().map(|text| predication.base(text));
        }
        self.link.clone().map(|link| builder.link(link));
        self.surface.as_deref().map(|text| builder.surface(text));
        self.identifier.as_deref().map(|text| builder.identifier(text));
        builder.build()
    }

    /// The variable of each node. A quantifier has that of its restriction, unless that is a
    /// quantifier too.
    fn variables(
        &self,
        graph: &Graph,
        builder: &mut MrsBuilder,
        fresh: &mut impl FnMut(&mut MrsBuilder, &str) -> Variable,
    ) -> Vec<Variable> {
        let owner = |node: usize| {
            let is_plain = |&end: &usize| graph.restrictions[end].is_none();
            graph.restrictions[node].filter(is_plain).unwrap_or(node)
        };
        let mut own = |(position, node): (usize, &DmrsNode<'_>)| {
            let variable = (owner(position) == position)
                .then(|| fresh(builder, node.sort.as_deref().unwrap_or("u")))?;
            node.properties
                .iter()
                .for_each(|(name, value)| _ = builder.property(variable, name, value));
            Some(variable)
        };
        let owned: Vec<_> = self.nodes.iter().enumerate().map(&mut own).collect();
        (0..owned.len()).map(|node| owned[owner(node)].expect("an owner owns itself")).collect()
    }

    /// PyDelphin leaves out an argument whose node has no sort, or one other than these.
    fn can_be_argument(&self, node: usize) -> bool {
        is_any(self.nodes[node].sort.as_deref().unwrap_or(""), &["x", "e", "i", "p", "u"])
    }

    /// Warns if an argument that is left out is a bound variable, since that changes the readings.
    fn lost_uses(&self, graph: &Graph) -> Option<Warning> {
        let bound: HashSet<_> = graph.restrictions.iter().flatten().collect();
        let lost = graph.arguments.iter().flatten().find(|Argument { role, post, to }| {
            let is_use = matches!(post, Post::Eq | Post::Neq) && !matches!(&**role, "" | "MOD");
            is_use && !self.can_be_argument(*to) && bound.contains(to)
        })?;
        let node = &self.nodes[lost.to];
        let message = format!(
            "node {} ({}) has no sort such as `x`, so the edges to it give no arguments, and its \
             quantifier binds fewer uses; write the DMRS with properties",
            Quoted(&node.id),
            Quoted(&node.predicate),
        );
        Some(Warning::new("unsorted-node", message))
    }

    /// PyDelphin finds the top's label by comparing nodes without their ids, so it takes the first
    /// label that has a node like the top.
    fn node_taken_for(&self, top: usize, firsts: &[usize], warnings: &mut Vec<Warning>) -> usize {
        let alike = (0..firsts.len()).filter(|&node| self.nodes[node].is_like(&self.nodes[top]));
        let taken = alike.min_by_key(|&node| firsts[node]).unwrap_or(top);
        if firsts[taken] != firsts[top] {
            let [top, taken] = [top, taken].map(|node| Quoted(&self.nodes[node].id));
            let message = format!(
                "the top is node {top}, but as in PyDelphin the equal node {taken} is taken for it; \
                 put the top first among the nodes to avoid that"
            );
            warnings.push(Warning::new("ambiguous-top", message));
        }
        taken
    }
}
