//! What a matched node is called, and which words of the sentence it stands for.

use super::MatchedNode;
use crate::constraint::{NodeName, Var, fits};
use crate::engine::Subject;
use crate::mrs::{Link, Mrs, normal_predicate};
use crate::reduce::Rules;

pub(super) fn node_name(subject: Subject<'_>, node: usize) -> &str {
    match subject {
        Subject::Problem(problem) => problem.var_name(Var::new(node)),
        Subject::Mrs(mrs) => mrs.scope().outline.name(mrs, node),
    }
}

/// `node` as what `name` stands for, which a match calls `title`.
pub(super) fn describe(
    subject: Subject<'_>,
    rules: &Rules,
    name: &NodeName,
    title: String,
    node: usize,
) -> MatchedNode {
    let (predicate, spans) = match subject {
        Subject::Problem(problem) => {
            let label = problem.labels().find(|(x, ..)| x.index() == node);
            (label.map_or("", |(_, symbol, _)| problem.symbol_name(symbol)).into(), Vec::new())
        }
        Subject::Mrs(mrs) => {
            let own =
                predications(mrs, rules, name, node).into_iter().map(|at| mrs.predication(at));
            let spans = own.clone().filter_map(|own| match *own.link()? {
                Link::Characters(from @ 0.., to) if from < to => Some(from as usize..to as usize),
                _ => None,
            });
            (Vec::from_iter(own.map(|own| own.normal_predicate())).join("&"), spans.collect())
        }
    };
    MatchedNode { name: title, node: node_name(subject, node).into(), predicate, spans }
}

/// The predications of `node` that `name` picks by their predicates; if it picks none, all.
fn predications(mrs: &Mrs, rules: &Rules, name: &NodeName, node: usize) -> Vec<usize> {
    let (outline, classes) = (&mrs.scope().outline, rules.classes());
    let all = outline.labelled[node].map_or(&[][..], |own| &outline.nodes[own].predications);
    let is_picked = |&position: &usize| {
        let predicate = mrs.predication(position).normal_predicate();
        let is_in = |class| classes.of_predication(mrs, position).contains(&class);
        name.choices().iter().any(|choice| match choice {
            NodeName::Plain(own) => {
                normal_predicate(own) == predicate || classes.find(own).is_some_and(is_in)
            }
            NodeName::Wildcard(own) => fits(&normal_predicate(own), &predicate),
            NodeName::Alternatives(_) => false,
        })
    };
    let picked = Vec::from_iter(all.iter().copied().filter(is_picked));
    if picked.is_empty() { all.to_vec() } else { picked }
}
