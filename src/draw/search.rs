//! The search tree of the `sets` engine.

use propagators::Stats;

use super::Picture;
use super::diagram::{Diagram, DrawnNode, Edge, Shape, Style};
use crate::constraint::{Name, Problem, Relation, Var};
use crate::engine::Engine;
use crate::error::{Error, Limit};
use crate::limits::Stop;
use crate::solver::{Outcome, SearchNodeKind, SearchTree, Solver};

const MAX_NODES: usize = 1000;
/// Recording looks at every pair of variables at every node.
const MAX_VARIABLES: usize = 400;

/// Drawing the search.
impl Solver {
    /// The first 1,000 nodes of the [`search_tree`](Self::search_tree) of a problem of at most 400
    /// variables. The outcome counts what is drawn.
    pub fn search_picture(&self, problem: &Problem) -> Result<(Picture, Outcome), Error> {
        let tree = record(self, problem)?;
        Ok((picture(problem, &tree), outcome(&tree)))
    }
}

pub(super) fn record(solver: &Solver, problem: &Problem) -> Result<SearchTree, Error> {
    let size = problem.var_count();
    if size > MAX_VARIABLES {
        let message =
            format!("a search is drawn for at most {MAX_VARIABLES} variables, and this has {size}");
        return Err(Error::past(Limit::Picture, message));
    }
    solver.search_tree(problem, MAX_NODES)
}

pub(super) fn outcome(tree: &SearchTree) -> Outcome {
    let (mut stats, mut forms) = (Stats::default(), 0u64);
    for node in &tree.nodes {
        match node.kind {
            SearchNodeKind::Choice(..) => stats.choices += 1,
            SearchNodeKind::Failure => stats.failures += 1,
            SearchNodeKind::Solved(_) => forms += 1,
        }
    }
    let is_unanswered = forms == 0 && tree.stop == Some(Stop::Limit);
    let stop = if is_unanswered { Some(Stop::Nodes) } else { tree.stop };
    Outcome { count: forms.into(), stop, engine: Engine::Sets, stats, minimal: None }
}

/// Draws the search tree. A node is named by the literal that its branch adds, and its key is its
/// index in `tree`.
pub(super) fn picture(problem: &Problem, tree: &SearchTree) -> Picture {
    let mut diagram = Diagram::default();
    for (index, node) in tree.nodes.iter().enumerate() {
        let shape = match node.kind {
            SearchNodeKind::Choice(..) => Shape::Choice,
            SearchNodeKind::Failure => Shape::Failure,
            SearchNodeKind::Solved(_) => Shape::Solution,
        };
        let name = node.decision.map(|decision| literal_text(problem, decision));
        diagram.add(DrawnNode { shape, ..DrawnNode::new(&name.unwrap_or_default(), vec![index]) });
        diagram.edges.extend(node.parent.map(|parent| Edge::new(parent, Style::Child, index)));
    }
    diagram.note("Circles are choices, squares failures, diamonds solved forms.", false);
    if let Some(cut) = cut_short(tree) {
        diagram.note(&cut, false);
    }
    Picture::of(diagram)
}

pub(super) fn cut_short(tree: &SearchTree) -> Option<String> {
    let start = format!("Only the first {} nodes of the search are shown", tree.nodes.len());
    Some(match tree.stop? {
        Stop::Limit => format!("{start}."),
        stop => format!("{start}: {stop}."),
    })
}

/// The two branches of a choice read best as `x <* y` and `x !<* y`.
pub(super) fn literal_text(problem: &Problem, (x, relation, y): (Var, Relation, Var)) -> String {
    let sign = std::cmp::min_by_key(relation.to_string(), format!("!{}", !relation), String::len);
    format!("{} {sign} {}", Name(problem.var_name(x)), Name(problem.var_name(y)))
}
