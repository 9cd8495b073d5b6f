//! The nodes of a problem or an MRS, with the words for each, as the script reads them.
//!
//! The words are spans of the sentence where there is one. "Every otter" is the span of the
//! quantifier `_every_q` with that of the predication that introduces its variable. Without a
//! sentence the same predications give their lemmas.

use serde::Serialize;

use crate::base::Sort;
use crate::constraint::{Name, Spelling, Var};
use crate::draw::text::{self, visible};
use crate::graph::{Arrangement, SiteKind};
use crate::mrs::scope::is_quantifier;
use crate::mrs::{Link, Mrs, Predication, Value};
use crate::solver::Nodes;

#[derive(Serialize)]
struct Scopes<'a> {
    nodes: Vec<ScopeNode>,
    /// The root node of each fragment.
    roots: Vec<usize>,
    /// The nodes that questions are about, in surface order.
    operators: Vec<usize>,
    /// The hole that the root of a form hangs below.
    top: u32,
    /// The pairs of positions in `operators` whose order may mean nothing.
    commuting: &'a [(usize, usize)],
    /// The texts of [`Pieces`](crate::graph::Pieces), from which the script writes any formula.
    pieces: &'a [String],
}

/// A labelled node or a hole. Nodes are known by their positions in [`Scopes::nodes`].
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct ScopeNode {
    /// As it is written in a literal.
    name: String,
    fragment: usize,
    /// The first of the holes at or below it, and the one past the last.
    holes: [usize; 2],
    is_hole: bool,
    children: Vec<usize>,
    /// Whether its last child is all of its scope, like the body of a quantifier.
    ends_in_scope: bool,
    predicates: String,
    words: String,
    /// Characters of the sentence.
    spans: Vec<(i64, i64)>,
}

pub(super) fn json(of: &Nodes, commuting: &[(usize, usize)]) -> String {
    let sites = of.sites();
    let (mut handles, top): (Vec<usize>, _) = match of {
        Nodes::Graph(graph) => {
            (graph.fragments.iter().map(|own| own.root.index()).collect(), Arrangement::TOP)
        }
        Nodes::Mrs(mrs) => {
            let (scope, label) =
                (mrs.scope(), |&root: &usize| mrs.scope().outline.nodes[root].label);
            let roots = scope.fragments.iter().flat_map(|own| &own.roots).map(label);
            let top = sites.get(scope.outline.top).map_or(0, |top| top.holes.start as u32);
            (roots.map(|label| label.index()).collect(), top)
        }
    };
    let (roots, mut nodes) = (Vec::from_iter(0..handles.len()), Vec::new());
    let mut positions = vec![0; sites.len()];
    while let Some(&handle) = handles.get(nodes.len()) {
        let (labelled, site) = (labelled(of, handle), &sites[handle]);
        let is_hole = labelled.is_none() || site.kind == SiteKind::Hole;
        let (mut node, first_child) = (labelled.unwrap_or_default(), handles.len());
        handles.append(&mut node.children);
        positions[handle] = nodes.len();
        nodes.push(ScopeNode {
            name: visible(&Name(of.name(handle)).to_string()),
            fragment: site.fragment,
            holes: [site.holes.start, site.holes.end],
            is_hole,
            children: (first_child..handles.len()).collect(),
            ..node
        });
    }
    let operators = of.operators().into_iter().map(|handle| positions[handle]).collect();
    let pieces = match of {
        Nodes::Graph(graph) => graph.pieces(Spelling::OWN),
        Nodes::Mrs(mrs) => mrs.formula_pieces(),
    };
    text::json(&Scopes { nodes, roots, operators, top, commuting, pieces: &pieces.texts })
}

/// What the label of a node says, with the children as handles; `None` for a hole.
fn labelled(of: &Nodes, handle: usize) -> Option<ScopeNode> {
    match of {
        Nodes::Graph(graph) => {
            let (symbol, children) = graph.label(Var::new(handle))?;
            let words = visible(graph.problem.symbol_name(symbol));
            let children = children.iter().map(|child| child.index()).collect();
            Some(ScopeNode { children, ends_in_scope: true, words, ..ScopeNode::default() })
        }
        Nodes::Mrs(mrs) => {
            let outline = &mrs.scope().outline;
            let node = &outline.nodes[outline.labelled[handle]?];
            let own = Vec::from_iter(node.predications.iter().map(|&own| mrs.predication(own)));
            let mut scopal = Vec::from_iter(node.children.iter().map(|child| child.predication));
            scopal.dedup();
            let spoken = match node.children.is_empty() {
                true => most_concrete(own.clone()),
                false => {
                    scopal.into_iter().flat_map(|own| phrase(mrs, mrs.predication(own))).collect()
                }
            };
            let mut lemmas = Vec::from_iter(spoken.iter().map(|&own| lemma(own)));
            lemmas.dedup();
            let predicates = Vec::from_iter(own.iter().map(|own| own.normal_predicate()));
            Some(ScopeNode {
                children: node.children.iter().map(|child| child.handle).collect(),
                ends_in_scope: node.children.len() == 1
                    || node.children.last().is_some_and(|child| child.is_body),
                predicates: visible(&predicates.join(" ")),
                words: visible(&lemmas.join(" ")),
                spans: spoken.into_iter().filter_map(span).collect(),
                ..ScopeNode::default()
            })
        }
    }
}

/// The predications that name an operator. A quantifier is named with its noun, or by the noun
/// alone if the grammar supplied the quantifier.
fn phrase<'a>(mrs: &'a Mrs, operator: Predication<'a>) -> Vec<Predication<'a>> {
    let Some(bound) = operator.argument("ARG0").filter(|_| is_quantifier(operator)) else {
        return vec![operator];
    };
    let introduces =
        |own: &Predication| !is_quantifier(*own) && own.argument("ARG0") == Some(bound);
    let mut phrase = most_concrete(mrs.predications().filter(introduces).collect());
    if is_word(operator) || phrase.is_empty() {
        phrase.insert(0, operator);
    }
    phrase
}

/// Those that stand for words, in the order of the sentence; or all, if none does. The others,
/// such as `compound`, span whole phrases.
fn most_concrete(mut predications: Vec<Predication<'_>>) -> Vec<Predication<'_>> {
    if predications.iter().any(|&own| is_word(own)) {
        predications.retain(|&own| is_word(own));
    }
    predications.order_by_key(|&own| span(own));
    predications
}

fn is_word(predication: Predication<'_>) -> bool {
    predication.normal_predicate().starts_with('_') || predication.argument("CARG").is_some()
}

/// `otter` for `_otter_n_1`, and `Kim` for `named("Kim")`.
fn lemma(predication: Predication<'_>) -> String {
    let predicate = predication.normal_predicate();
    match (predication.argument("CARG"), predicate.strip_prefix('_')) {
        (Some(Value::Constant(constant)), _) => constant.into(),
        (_, Some(word)) => word.split(['_', '/']).next().unwrap_or(word).replace('+', " "),
        _ => predicate.into(),
    }
}

fn span(predication: Predication<'_>) -> Option<(i64, i64)> {
    match predication.link()? {
        &Link::Characters(start, end) if 0 <= start && start < end => Some((start, end)),
        _ => None,
    }
}
