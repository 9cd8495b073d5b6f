//! The search tree beside the relations at its nodes.

use serde::Serialize;

use super::{Page, Section, Steps, counted};
use crate::constraint::{Problem, Relation};
use crate::draw::search::{cut_short, literal_text, outcome, picture, record};
use crate::draw::text::visible;
use crate::error::Error;
use crate::solver::{Outcome, SearchNode, SearchNodeKind, Solver};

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
        let tree = record(self, problem)?;
        let relations = (0..=Relation::ANY.bits()).map(Relation::from_bits);
        let search = Search {
            vars: problem.vars().map(|x| visible(problem.var_name(x))).collect(),
            relations: relations.map(|r| (r.to_string(), r.inverse().bits())).collect(),
            nodes: tree.nodes.iter().map(|node| describe(problem, node)).collect(),
        };
        let json = serde_json::to_string(&search).expect("strings and numbers are JSON");
        let outcome = outcome(&tree);
        let count = [
            counted(outcome.stats.choices, "choice"),
            counted(outcome.stats.failures, "failure"),
            counted(&outcome.count, "solved form"),
        ];
        let (note, graph) = (cut_short(&tree).unwrap_or_default(), picture(problem, &tree));
        let section = Section::new(count.join(", "), note, graph, Steps::Search(json));
        Ok((Page::of(section), outcome))
    }
}

fn describe(problem: &Problem, node: &SearchNode) -> SearchStep {
    let start = match node.decision {
        Some(decision) => format!("After {}", literal_text(problem, decision)),
        None => "At the root".into(),
    };
    let text = match &node.kind {
        &SearchNodeKind::Choice(x, relation, y) => {
            format!("{start}: a choice on {}", literal_text(problem, (x, relation, y)))
        }
        SearchNodeKind::Failure => format!("{start}: a failure"),
        SearchNodeKind::Solved(term) => format!("{start}: the solved form {term}"),
    };
    SearchStep {
        parent: node.parent,
        text: visible(&text),
        failed: node.kind == SearchNodeKind::Failure,
        narrowed: node.narrowed.iter().map(|&(x, y, r)| (x.index(), y.index(), r.bits())).collect(),
    }
}
