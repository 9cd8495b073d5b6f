//! A reading with its holes plugged, indexed for the questions that the translation asks.

mod words;

use super::marks;
use crate::mrs::scope::{in_role_order, is_quantifier};
use crate::mrs::{Mrs, Predication, Reading, ReadingNode, Value, Variable};
use crate::reduce::meanings::Sense;

/// What fills a role of a predication.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Argument<'a> {
    /// The node with this number.
    Child(usize),
    Variable(Variable),
    Constant(&'a str),
}

/// Nodes are numbered in preorder, so those below a node follow it without a gap. Predications are
/// known by their position in the MRS.
pub(super) struct Tree {
    /// The MRS in which each hole is replaced by its label.
    pub mrs: Mrs,
    pub nodes: Vec<ReadingNode>,
    /// For each predication, what the rules say that it means.
    pub senses: Vec<Sense>,
    /// For each predication, what its symbol ends in. See [`marks`].
    pub marks: Vec<String>,
    /// For each predication, its node.
    pub places: Vec<usize>,
    /// For each variable, its quantifier and the other predications that have it as an argument.
    binders: Vec<Option<usize>>,
    users: Vec<Vec<usize>>,
    /// For each node, the first later one that is not below it.
    ends: Vec<usize>,
    /// For each variable, the node that it labels.
    labelled: Vec<Option<usize>>,
    /// For each node, a predication of its parent that has it as an argument.
    takers: Vec<usize>,
    /// For each variable, the first node and predication that have it as ARG0 without binding it.
    introducers: Vec<Option<(usize, usize)>>,
}

impl Tree {
    pub(super) fn of(reading: &Reading<'_>, senses: Vec<Sense>) -> Self {
        let (mrs, nodes) = (reading.scoped(), reading.nodes());
        let mut labelled = vec![None; mrs.variables().len()];
        let mut ends = vec![0; nodes.len()];
        for (number, node) in nodes.iter().enumerate().rev() {
            labelled[mrs.predication(node.predications[0]).label().index()] = Some(number);
            ends[number] = node.children.last().map_or(number + 1, |&last| ends[last]);
        }
        let (mut takers, mut introducers) = (vec![0; nodes.len()], vec![None; labelled.len()]);
        for (number, node) in nodes.iter().enumerate() {
            for &position in &node.predications {
                let predication = mrs.predication(position);
                for (role, value) in predication.arguments() {
                    let Value::Variable(variable) = value else { continue };
                    if let Some(child) = labelled[variable.index()] {
                        takers[child] = position;
                    } else if role == "ARG0" && !is_quantifier(predication) {
                        introducers[variable.index()].get_or_insert((number, position));
                    }
                }
            }
        }
        let (marks, places) = (Vec::new(), vec![0; senses.len()]);
        let (mut binders, mut users) =
            (vec![None; labelled.len()], vec![Vec::new(); labelled.len()]);
        let mut tree = Self {
            mrs,
            nodes,
            senses,
            marks,
            places,
            binders: Vec::new(),
            users: Vec::new(),
            ends,
            labelled,
            takers,
            introducers,
        };
        for (number, node) in tree.nodes.iter().enumerate() {
            node.predications.iter().for_each(|&position| tree.places[position] = number);
        }
        for position in tree.positions() {
            for variable in tree.variables(position) {
                match tree.bound_by(position) == Some(variable) {
                    true => binders[variable.index()] = Some(position),
                    false => users[variable.index()].push(position),
                }
            }
        }
        users.iter_mut().for_each(Vec::dedup);
        (tree.binders, tree.users) = (binders, users);
        tree.marks = marks::of(&tree);
        tree
    }

    pub(super) fn positions(&self) -> std::ops::Range<usize> {
        0..self.senses.len()
    }

    pub(super) fn predication(&self, position: usize) -> Predication<'_> {
        self.mrs.predication(position)
    }

    /// The arguments of a predication by role. TPC and PSV are left out: they mark a topic and a
    /// passive, and may name a variable outside its quantifier's scope.
    pub(super) fn arguments(&self, position: usize) -> impl Iterator<Item = (&str, Argument<'_>)> {
        let all = in_role_order(self.predication(position).arguments()).into_iter();
        all.map(|(role, value)| (role, self.resolve(value))).filter(|(role, argument)| {
            matches!(argument, Argument::Child(_)) || !matches!(*role, "TPC" | "PSV")
        })
    }

    /// The arguments of a predication that are nodes.
    pub(super) fn children(&self, position: usize) -> impl Iterator<Item = usize> {
        self.arguments(position).filter_map(|(_, argument)| match argument {
            Argument::Child(child) => Some(child),
            _ => None,
        })
    }

    /// The arguments of a predication that are variables.
    pub(super) fn variables(&self, position: usize) -> impl Iterator<Item = Variable> {
        self.arguments(position).filter_map(|(_, argument)| match argument {
            Argument::Variable(variable) => Some(variable),
            _ => None,
        })
    }

    /// The node in one role of a predication.
    pub(super) fn child(&self, position: usize, role: &str) -> Option<usize> {
        self.labelled[self.predication(position).argument(role)?.variable()?.index()]
    }

    /// The variable in one role of a predication, unless that is a label.
    pub(super) fn variable(&self, position: usize, role: &str) -> Option<Variable> {
        let variable = self.predication(position).argument(role)?.variable();
        variable.filter(|variable| self.labelled[variable.index()].is_none())
    }

    /// The variable that a predication binds, if it is a quantifier.
    pub(super) fn bound_by(&self, position: usize) -> Option<Variable> {
        self.variable(position, "ARG0").filter(|_| is_quantifier(self.predication(position)))
    }

    pub(super) fn is_event(&self, variable: Variable) -> bool {
        self.mrs.sort(variable).eq_ignore_ascii_case("e")
    }

    /// The numbers of `node` and of all nodes below it.
    pub(super) fn subtree(&self, node: usize) -> std::ops::Range<usize> {
        node..self.ends[node]
    }

    /// The predication that has `variable` as its ARG0, and so says what it is.
    pub(super) fn introducer(&self, variable: Variable) -> Option<usize> {
        self.introducers[variable.index()].map(|(_, position)| position)
    }

    /// The predication of `node` that introduces `variable`, itself or in what it has scope over.
    pub(super) fn head(&self, node: usize, variable: Variable) -> Option<usize> {
        let (home, position) = self.introducers[variable.index()]?;
        if home == node {
            return Some(position);
        }
        let children = &self.nodes[node].children;
        let child = children[..children.partition_point(|&child| child <= home)].last()?;
        self.subtree(*child).contains(&home).then(|| self.takers[*child])
    }

    fn resolve<'a>(&self, value: Value<'a>) -> Argument<'a> {
        match value {
            Value::Constant(constant) => Argument::Constant(constant),
            Value::Variable(variable) => self.labelled[variable.index()]
                .map_or(Argument::Variable(variable), Argument::Child),
        }
    }
}
