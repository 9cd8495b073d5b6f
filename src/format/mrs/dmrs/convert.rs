//! From a DMRS to an MRS, as the module above explains it.
//!
//! Where the definition leaves a choice, and in one oddity that gives a warning, this follows
//! PyDelphin's `mrs.from_dmrs`, so that both give the same readings. But it loses no edge.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::graph::Dmrs;
use super::resolve::{Argument, Graph, Post};
use crate::format::mrs::step::Found;
use crate::format::mrs::words::CARG;
use crate::format::source::Quoted;
use crate::mrs::{HandleRelation, Mrs, MrsBuilder, Variable};

impl Dmrs<'_> {
    pub(in crate::format::mrs) fn to_mrs(&self, builder: &mut MrsBuilder) -> Found {
        match Graph::of(self) {
            Ok(graph) => Found::new(0, Ok(Conversion::new(self, &graph, builder).mrs())),
            Err(fault) => {
                let [id, sentence] =
                    [&self.identifier, &self.surface].map(|own| own.as_deref().map(String::from));
                Found { id, sentence, ..Found::new(0, Err(fault)) }
            }
        }
    }

    /// `node 3 (_wade_v_1)`, for a message.
    fn cite(&self, node: usize) -> String {
        format!("node {} ({})", Quoted(&self.nodes[node].id), Quoted(&self.nodes[node].predicate))
    }
}

struct Conversion<'a> {
    dmrs: &'a Dmrs<'a>,
    graph: &'a Graph,
    builder: &'a mut MrsBuilder,
    /// For each node, the first that has its label.
    firsts: Vec<usize>,
    /// The top is h0 and the labels are h1 to hn; all other variables are numbered after them.
    last_number: usize,
}

impl<'a> Conversion<'a> {
    fn new(dmrs: &'a Dmrs<'a>, graph: &'a Graph, builder: &'a mut MrsBuilder) -> Self {
        let firsts = graph.firsts_with_same_label(|from, edge| {
            builder.warn("repeated-role", || {
                let (role, from, to) = (Quoted(&edge.role), dmrs.cite(from), dmrs.cite(edge.to));
                format!("{role} of {from} leads to {to} and to another; they are given one label")
            })
        });
        if let Some(edge) =
            dmrs.edges.iter().find(|own| own.role_and_post().1.is_empty() && own.from != "0")
        {
            builder.warn("missing-post", || {
                let (role, from) = (Quoted(&edge.role), Quoted(&edge.from));
                format!("the link {role} of node {from} has no post, and is taken for `NEQ`")
            });
        }
        Self { dmrs, graph, builder, firsts, last_number: dmrs.nodes.len() }
    }

    fn mrs(mut self) -> Mrs {
        let (dmrs, graph) = (self.dmrs, self.graph);
        if let Some(top) = graph.top {
            let (hole, top) = (self.builder.variable("h0"), self.node_taken_for(top));
            let label = self.label(top);
            self.builder.top(hole).hcons(hole, HandleRelation::Qeq, label);
        }
        let variables = self.variables();
        graph.index.map(|node| self.builder.index(variables[node]));
        for (position, node) in dmrs.nodes.iter().enumerate() {
            let (arguments, label) = (self.arguments(position, &variables), self.label(position));
            let lacks_body = graph.restrictions[position].is_some()
                && arguments.iter().all(|(role, _)| role != "BODY" && role != "SCOPE");
            let body = lacks_body.then(|| self.fresh("h"));
            let mut predication = self.builder.predication(&node.predicate, label);
            arguments.iter().for_each(|(role, value)| _ = predication.argument(role, *value));
            node.constant.as_deref().map(|constant| predication.argument(CARG, constant));
            body.map(|hole| predication.argument("BODY", hole));
            node.link.clone().map(|link| predication.link(link));
            node.surface.as_deref().map(|text| predication.surface(text));
            node.base.as_deref().map(|text| predication.base(text));
        }
        dmrs.link.clone().map(|link| self.builder.link(link));
        dmrs.surface.as_deref().map(|text| self.builder.surface(text));
        dmrs.identifier.as_deref().map(|text| self.builder.identifier(text));
        self.builder.build()
    }

    fn fresh(&mut self, sort: &str) -> Variable {
        self.last_number += 1;
        self.builder.variable(&format!("{sort}{}", self.last_number))
    }

    fn label(&mut self, node: usize) -> Variable {
        self.builder.variable(&format!("h{}", self.firsts[node] + 1))
    }

    /// The variable of each node. A quantifier has that of its restriction, unless that is a
    /// quantifier too. A node without a sort has `x` if it is quantified, and else `u`.
    fn variables(&mut self) -> Vec<Variable> {
        let (nodes, restrictions) = (&self.dmrs.nodes, &self.graph.restrictions);
        let owner = |node: usize| {
            restrictions[node].filter(|&end| restrictions[end].is_none()).unwrap_or(node)
        };
        let mut sorts = vec!["u"; nodes.len()];
        restrictions.iter().flatten().for_each(|&end| sorts[end] = "x");
        let own = |position: usize| {
            let node = &nodes[position];
            let variable = (owner(position) == position)
                .then(|| self.fresh(node.sort.as_deref().unwrap_or(sorts[position])))?;
            for (name, value) in &node.properties {
                self.builder.property(variable, name, value);
            }
            Some(variable)
        };
        let owned: Vec<_> = (0..nodes.len()).map(own).collect();
        (0..owned.len()).map(|node| owned[owner(node)].expect("an owner owns itself")).collect()
    }

    /// The roles of a node with their variables, `ARG0` first.
    fn arguments(&mut self, node: usize, variables: &[Variable]) -> Vec<(Cow<'a, str>, Variable)> {
        let (dmrs, graph) = (self.dmrs, self.graph);
        let mut arguments = vec![(Cow::from("ARG0"), variables[node])];
        // For each role, its first edge and how many arguments it has given.
        let mut roles = HashMap::<&str, (&Argument, usize)>::new();
        for edge in &graph.arguments[node] {
            if !edge.is_scopal() && !edge.is_use() {
                if edge.post != Post::Eq {
                    self.builder.warn("ignored-part", || {
                        let (from, to) = (dmrs.cite(node), dmrs.cite(edge.to));
                        format!(
                            "the link from {from} to {to} gives no argument and no shared label"
                        )
                    });
                }
                continue;
            }
            let (first, times) = roles.entry(&edge.role).or_insert((edge, 0));
            let is_same =
                edge.is_scopal() == first.is_scopal() && (edge.is_scopal() || edge.to == first.to);
            if *times > 0 && is_same {
                continue;
            }
            *times += 1;
            let value = self.value(edge, variables);
            if *times > 1 {
                let role = format!("{}-{times}", edge.role);
                self.builder.warn("repeated-role", || {
                    let (old, new, from) = (Quoted(&edge.role), Quoted(&role), dmrs.cite(node));
                    format!("{from} has several links {old}; the second is read as {new}")
                });
                arguments.push((role.into(), value));
            } else if edge.role == "ARG0" {
                arguments[0].1 = value;
            } else {
                arguments.push((edge.role.as_str().into(), value));
            }
        }
        arguments
    }

    fn value(&mut self, edge: &Argument, variables: &[Variable]) -> Variable {
        match edge.post {
            Post::Eq | Post::Neq => variables[edge.to],
            Post::Heq => self.label(edge.to),
            Post::H => {
                let (hole, label) = (self.fresh("h"), self.label(edge.to));
                self.builder.hcons(hole, HandleRelation::Qeq, label);
                hole
            }
        }
    }

    /// PyDelphin finds the top's label by comparing nodes without their ids, so it takes the first
    /// label that has a node like the top. A top without sort and properties is taken as it is
    /// written, since leaving those out must not make it like another.
    fn node_taken_for(&mut self, top: usize) -> usize {
        let (nodes, firsts) = (&self.dmrs.nodes, &self.firsts);
        if nodes[top].sort.is_none() && nodes[top].properties.is_empty() {
            return top;
        }
        let alike = (0..firsts.len()).filter(|&node| nodes[node].is_like(&nodes[top]));
        let taken = alike.min_by_key(|&node| firsts[node]).unwrap_or(top);
        if firsts[taken] != firsts[top] {
            let [top, taken] = [top, taken].map(|node| Quoted(&nodes[node].id));
            self.builder.warn("ambiguous-top", || {
                format!(
                    "the top is node {top}, but as in PyDelphin the equal node {taken} is taken for it; \
                     put the top first among the nodes to avoid that"
                )
            });
        }
        taken
    }
}
