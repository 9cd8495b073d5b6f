//! The search tree beside the relations at its nodes.

use serde::Serialize;

use super::{Page, Section, Steps, counted};
use crate::constraint::{Problem, Relation};
use crate::draw::Picture;
use crate::draw::search::{clash_text, cut_short, literal_text, outcome, record};
use crate::draw::text::visible;
use crate::error::Error;
use crate::solver::{Outcome, SearchNode, SearchNodeKind, SearchTree, Solver};

/// What `script/search.js` reads. A relation is an index into `relations`.
#[derive(Serialize)]
struct Search {
    vars: Vec<String>,
    /// The text of each relation, and its inverse.
    relations: Vec<(String, u8)>,
    nodes: Vec<SearchStep>,
}

#[derive(Serialize)]
struct SearchStep {
    parent: Option<usize>,
    text: String,
    failed: bool,
    narrowed: Vec<(usize, usize, u8)>,
}

/// Making a page of the search.
impl Solver {
    /// The [`search_picture`](Self::search_picture), with the relations at each of its nodes.
    pub fn search_page(&self, problem: &Problem) -> Result<(Page, Outcome), Error> {
        let trees = [record(self, problem)?];
        Ok((Page::searches(problem, &trees)?, outcome(&trees[0])))
    }
}

impl Page {
    /// [`Picture::searches`], with the relations at each node.
    pub fn searches(problem: &Problem, trees: &[SearchTree]) -> Result<Self, Error> {
        let (mut nodes, mut counts) = (Vec::new(), Vec::new());
        for tree in trees {
            counts.push(tree.summary());
            // As in the picture, each of several trees has a heading, which is a node too.
            if let Some(text) = counts.last_mut().filter(|_| trees.len() > 1) {
                *text = format!("{}: {text}", tree.name);
                nodes.push(SearchStep {
                    parent: None,
                    text: text.clone(),
                    failed: false,
                    narrowed: Vec::new(),
                });
            }
            let first = nodes.len();
            nodes.extend(tree.nodes.iter().map(|node| describe(problem, node, first)));
        }
        let relations = (0..=Relation::ANY.bits()).map(Relation::from_bits);
        let search = Search {
            vars: problem.vars().map(|x| visible(problem.var_name(x))).collect(),
            relations: relations.map(|r| (r.to_string(), r.inverse().bits())).collect(),
            nodes,
        };
        let json = serde_json::to_string(&search).expect("strings and numbers are JSON");
        let (note, graph) =
            (Vec::from_iter(cut_short(trees)).join(" "), Picture::searches(problem, trees)?);
        Ok(Self::of(Section::new(counts.join("; "), note, graph, Steps::Search(json))))
    }
}

impl SearchTree {
    /// Such as `1 choice, 0 failures, 2 solved forms`.
    pub(in crate::draw) fn summary(&self) -> String {
        let Outcome { count, stats, .. } = outcome(self);
        let [choices, failures] =
            [counted(stats.choices, "choice"), counted(stats.failures, "failure")];
        format!("{choices}, {failures}, {}", counted(count, "solved form"))
    }
}

/// `first` is the place of the root of its tree among the steps.
fn describe(problem: &Problem, node: &SearchNode, first: usize) -> SearchStep {
    let start = match node.decision {
        Some(decision) => format!("After {}", literal_text(problem, decision)),
        None => "At the root".into(),
    };
    let text = match &node.kind {
        &SearchNodeKind::Choice(x, relation, y) => {
            let by = node.rule.map(|rule| format!(", by {rule}")).unwrap_or_default();
            format!("{start}: a choice on {}{by}", literal_text(problem, (x, relation, y)))
        }
        SearchNodeKind::Failure => {
            let clash = clash_text(problem, node).map(|clash| format!(", with the clash {clash}"));
            format!("{start}: a failure{}", clash.unwrap_or_default())
        }
        SearchNodeKind::CutOff => {
            format!("{start}: cut off, since it needs further local variables")
        }
        SearchNodeKind::Solved(term) => format!("{start}: the solved form {term}"),
    };
    SearchStep {
        parent: node.parent.map(|parent| first + parent),
        text: visible(&text),
        failed: matches!(node.kind, SearchNodeKind::Failure | SearchNodeKind::CutOff),
        narrowed: node.narrowed.iter().map(|&(x, y, r)| (x.index(), y.index(), r.bits())).collect(),
    }
}
