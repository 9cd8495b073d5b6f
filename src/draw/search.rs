//! The search trees of engines.

use propagators::Stats;

use super::Picture;
use super::diagram::{Diagram, DrawnNode, Edge, Shape, Style};
use super::text::visible;
use crate::constraint::{Name, Problem, Relation, Var};
use crate::error::{Error, Limit};
use crate::limits::Stop;
use crate::solver::{Outcome, SearchNode, SearchNodeKind, SearchTree, Solver};

const MAX_NODES: usize = 1000;
/// Recording looks at every pair of variables at every node.
const MAX_VARIABLES: usize = 400;

/// Drawing the search.
impl Solver {
    /// The first 1,000 nodes of the [`search_tree`](Self::search_tree) of a problem of at most 400
    /// variables. The outcome counts what is drawn.
    pub fn search_picture(&self, problem: &Problem) -> Result<(Picture, Outcome), Error> {
        let trees = [record(self, problem)?];
        Ok((Picture::searches(problem, &trees)?, outcome(&trees[0])))
    }

    /// The trees that are drawn of the searches of `solvers`, and the outcome of the first. A limit
    /// that cuts any of them short shows in that.
    pub(crate) fn searches(
        solvers: &[Self],
        problem: &Problem,
    ) -> Result<(Vec<SearchTree>, Outcome), Error> {
        let trees =
            solvers.iter().map(|own| record(own, problem)).collect::<Result<Vec<_>, _>>()?;
        let stops = trees.iter().filter_map(|tree| outcome(tree).stop);
        let stop = stops.min_by_key(|&stop| stop == Stop::Limit);
        let outcome = Outcome { stop, ..outcome(&trees[0]) };
        Ok((trees, outcome))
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
            SearchNodeKind::CutOff => {}
        }
    }
    let is_unanswered = forms == 0 && tree.stop == Some(Stop::Limit);
    let stop = if is_unanswered { Some(Stop::Nodes) } else { tree.stop };
    Outcome { count: forms.into(), stop, engine: tree.engine, stats, minimal: None }
}

impl Picture {
    /// The [search trees](Solver::search_tree) of one problem, side by side. A node is named by the
    /// literal that its branch adds. Below a choice stand its rule and literal, and below a failure
    /// the pair that clashed.
    pub fn searches(problem: &Problem, trees: &[SearchTree]) -> Result<Self, Error> {
        let mut diagram = Diagram::default();
        for tree in trees {
            // A node's key is its index in the diagram.
            let heading = (trees.len() > 1).then(|| {
                let mut node = DrawnNode::new("", vec![diagram.nodes.len()]);
                [tree.name, &tree.summary()].into_iter().for_each(|line| node.label(line));
                diagram.add(node)
            });
            let first = diagram.nodes.len();
            for node in &tree.nodes {
                let (shape, lines) = match node.kind {
                    SearchNodeKind::Choice(x, relation, y) => {
                        let rule = node.rule.map(|rule| rule.to_string());
                        (
                            Shape::Choice,
                            rule.into_iter()
                                .chain([literal_text(problem, (x, relation, y))])
                                .collect(),
                        )
                    }
                    SearchNodeKind::Failure => {
                        (Shape::Failure, Vec::from_iter(clash_text(problem, node)))
                    }
                    SearchNodeKind::Solved(_) => (Shape::Solution, Vec::new()),
                    SearchNodeKind::CutOff => (Shape::Hole, vec!["cut off".into()]),
                };
                let name = node.decision.map(|decision| literal_text(problem, decision));
                let drawn = DrawnNode::new(&name.unwrap_or_default(), vec![diagram.nodes.len()]);
                let lines = lines.iter().map(|line| visible(line)).collect();
                let own = diagram.add(DrawnNode { shape, lines, ..drawn });
                let parent = node.parent.map(|parent| first + parent).or(heading);
                diagram.edges.extend(parent.map(|parent| Edge::new(parent, Style::Child, own)));
            }
        }
        diagram.note("Circles are choices, squares failures, diamonds solved forms.", false);
        cut_short(trees).for_each(|note| diagram.note(&note, false));
        diagram.admitted().map(Self::of)
    }
}

/// A sentence for each tree that is not whole.
pub(super) fn cut_short(trees: &[SearchTree]) -> impl Iterator<Item = String> {
    trees.iter().filter_map(|tree| {
        let is_round = tree.nodes.iter().any(|node| node.kind == SearchNodeKind::CutOff);
        let part = if is_round { "top" } else { "first" };
        let of = if trees.len() > 1 { format!(" of {}", tree.name) } else { String::new() };
        let start =
            format!("Only the {part} {} nodes of the search{of} are shown", tree.nodes.len());
        Some(match tree.stop? {
            Stop::Limit => format!("{start}."),
            stop => format!("{start}: {stop}."),
        })
    })
}

pub(super) fn clash_text(problem: &Problem, node: &SearchNode) -> Option<String> {
    node.clash.map(|(x, y)| literal_text(problem, (x, Relation::NONE, y)))
}

/// The two branches of a choice read best as `x <* y` and `x !<* y`. The first local variable is `#1`.
pub(super) fn literal_text(problem: &Problem, (x, relation, y): (Var, Relation, Var)) -> String {
    let name = |x: Var| match x.index().checked_sub(problem.var_count()) {
        Some(local) => format!("#{}", local + 1),
        None => Name(problem.var_name(x)).to_string(),
    };
    format!("{} {} {}", name(x), relation.brief(), name(y))
}
