//! The nodes of an MRS or a dominance graph, for the questions that are about pairs of them.
//!
//! A node is known by the index of its handle or variable. It is an *operator* if it has a hole or
//! a label as an argument; in a graph, if it has children.

use std::sync::Arc;

use super::names::names;
use super::options::Solver;
use crate::base::Sort;
use crate::constraint::{NodeNames, Var};
use crate::engine::{Description, Subject};
use crate::error::{Error, Unsupported};
use crate::graph::{Graph, Site};
use crate::limits::{Stop, Unanswered, settle};
use crate::mrs::scope::Outline;
use crate::mrs::{Link, Mrs};
use crate::reduce::Rules;

/// A node that takes scope: one with a hole or a label as an argument, or in a dominance graph a
/// labelled variable with children.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Operator {
    /// Its label or variable.
    pub name: String,
    /// The predicates that make it an operator, joined by `&`; in a graph, its symbol.
    pub predicate: String,
}

pub(crate) enum Nodes {
    Graph(Arc<Graph>),
    Mrs(Mrs),
}

/// Operators.
impl Solver {
    /// The operators of an MRS, or of a normal and hypernormally connected graph, in surface order.
    /// Or what stopped the test of whether the graph is one.
    ///
    /// Surface order goes by the first character of the predications that make a node an operator.
    /// Ties go by the order of the input, and so does everything if some operator has no characters.
    pub fn operators<D: Description>(
        &self,
        description: &D,
    ) -> Result<Result<Vec<Operator>, Stop>, Error> {
        let nodes = settle(self.nodes(description, "listing operators"))?;
        Ok(nodes.map(|nodes| nodes.operators().into_iter().map(|x| nodes.describe(x)).collect()))
    }

    /// The nodes of a description whose forms give each two of them one relation. `task` says in the
    /// error what needs that.
    pub(crate) fn nodes<D: Description>(
        &self,
        description: &D,
        task: &str,
    ) -> Result<Nodes, Unanswered> {
        let problem = match description.subject() {
            Subject::Problem(problem) => problem,
            Subject::Mrs(mrs) => return Ok(Nodes::Mrs(mrs.clone())),
        };
        self.settings.admit(problem)?;
        let reason = match Graph::of(problem) {
            Ok(graph) if graph.decides_pairs(&mut self.budget())? => {
                return Ok(Nodes::Graph(Arc::new(graph)));
            }
            Ok(graph) if graph.has_only_hole_edges() => "it is not hypernormally connected".into(),
            Ok(_) => "a dominance edge starts at a labelled variable".into(),
            Err(reason) => reason,
        };
        let takes = "takes only an MRS or a normal, hypernormally connected graph";
        let message = format!("{task} {takes}, and here {reason}");
        Err(Error::cannot(Unsupported::NotAGraph, message).into())
    }
}

impl Nodes {
    /// The operators in surface order.
    pub(crate) fn operators(&self) -> Vec<usize> {
        let mut keyed: Vec<(Option<i64>, usize, usize)> = match self {
            Self::Graph(graph) => {
                let has_children = |&x: &Var| graph.label(x).is_some_and(|own| !own.1.is_empty());
                let operators = graph.problem.vars().filter(has_children);
                operators.map(|x| (None, graph.labelling(x).unwrap_or(0), x.index())).collect()
            }
            Self::Mrs(mrs) => {
                let outline = &mrs.scope().outline;
                let scopal = (0..outline.homes.len()).filter(|&own| is_scopal(mrs, outline, own));
                let label = |own: usize| mrs.predication(own).label().index();
                let start = |own: usize| match mrs.predication(own).link() {
                    Some(&Link::Characters(start @ 0.., _)) => Some(start),
                    _ => None,
                };
                let mut keyed = Vec::from_iter(scopal.map(|own| (start(own), own, label(own))));
                let mut has_start = vec![false; outline.labelled.len()];
                keyed.iter().for_each(|&(start, _, x)| has_start[x] |= start.is_some());
                match keyed.iter().all(|&(.., x)| has_start[x]) {
                    true => keyed.retain(|(start, ..)| start.is_some()),
                    false => keyed.iter_mut().for_each(|(start, ..)| *start = None),
                }
                keyed
            }
        };
        keyed.order();
        let mut seen = hashbrown::HashSet::with_capacity(keyed.len());
        keyed.into_iter().map(|(.., x)| x).filter(|&x| seen.insert(x)).collect()
    }

    pub(super) fn names<'a>(&'a self, rules: &'a Rules) -> NodeNames<'a> {
        match self {
            Self::Graph(graph) => names(rules, Subject::Problem(&graph.problem)),
            Self::Mrs(mrs) => names(rules, Subject::Mrs(mrs)),
        }
    }

    pub(crate) fn name(&self, x: usize) -> &str {
        match self {
            Self::Graph(graph) => graph.problem.var_name(Var::new(x)),
            Self::Mrs(mrs) => mrs.scope().outline.name(mrs, x),
        }
    }

    pub(crate) fn describe(&self, operator: usize) -> Operator {
        let predicate = match self {
            Self::Graph(graph) => {
                let (symbol, _) = graph.label(Var::new(operator)).expect("an operator has a label");
                graph.problem.symbol_name(symbol).into()
            }
            Self::Mrs(mrs) => {
                let outline = &mrs.scope().outline;
                let node = outline.labelled[operator].expect("an operator has a label");
                let own = outline.nodes[node].predications.iter().copied();
                let scopal = own.filter(|&own| is_scopal(mrs, outline, own));
                Vec::from_iter(scopal.map(|own| mrs.predication(own).normal_predicate())).join("&")
            }
        };
        Operator { name: self.name(operator).into(), predicate }
    }

    /// Where each node stands; a hole stands for the root that plugs it. There are none in an MRS
    /// whose nodes make no fragments, and which so has no reading.
    pub(crate) fn sites(&self) -> Vec<Site> {
        match self {
            Self::Graph(graph) => graph.problem.vars().map(|x| graph.node(x).clone()).collect(),
            Self::Mrs(mrs) => {
                let outline = &mrs.scope().outline;
                let Ok(fragments) = &mrs.scope().fragments else { return Vec::new() };
                (0..outline.labelled.len()).map(|x| fragments.site(x)).collect()
            }
        }
    }
}

/// Whether a predication has a hole or a label as an argument.
fn is_scopal(mrs: &Mrs, outline: &Outline, predication: usize) -> bool {
    let children = &outline.nodes[outline.homes[predication]].children;
    let arguments = || mrs.predication(predication).arguments().filter_map(|own| own.1.variable());
    children.iter().any(|child| {
        child.predication == predication || arguments().any(|own| own.index() == child.handle)
    })
}
