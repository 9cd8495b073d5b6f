//! The search tree of an engine, recorded to be looked at.

use propagators::{Branch, Halt};

use super::Solver;
use super::compare::WITHOUT_O;
use super::recorder::record;
use crate::constraint::{Problem, ProofRule, Property, Relation, Var};
use crate::engine::{Engine, Subject};
use crate::error::Error;
use crate::limits::Stop;

/// What propagation made of a node of a [`SearchTree`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SearchNodeKind {
    /// A distribution rule fired: the first child assumes `x R y`, the second its complement.
    Choice(Var, Relation, Var),
    /// It clashed.
    Failure,
    /// It is a solved form, with this term.
    Solved(String),
    /// With parallelism: it needs more local variables than the search has come to.
    CutOff,
}

/// A node of a [`SearchTree`]. With parallelism its literals may have local variables, whose
/// [`index`](Var::index) is past those of the problem, and which have no name in it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SearchNode {
    /// The index of its parent, unless it is the root.
    pub parent: Option<usize>,
    /// What it assumes beyond its parent.
    pub decision: Option<(Var, Relation, Var)>,
    /// What became of it.
    pub kind: SearchNodeKind,
    /// For a choice: the distribution rule that offers it, unless it is the user's own.
    pub rule: Option<ProofRule>,
    /// For a failure: the pair that has no relation left. Where an engine fails on something else, as
    /// `literal` does on a set, this is where `sets` or `saturation` clashes after the same decisions.
    pub clash: Option<(Var, Var)>,
    /// The pairs that are narrower than at its parent, or at the root than `ANY`. A failure has none.
    pub narrowed: Vec<(Var, Var, Relation)>,
}

/// The part of a search that was recorded.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SearchTree {
    /// The nodes in preorder.
    pub nodes: Vec<SearchNode>,
    /// Why the rest is missing, if any is.
    pub stop: Option<Stop>,
    /// The engine that searched.
    pub engine: Engine,
    /// Its name, as in a [`Contestant`](crate::Contestant).
    pub name: &'static str,
}

/// Looking at the search.
impl Solver {
    /// The first `max_nodes` nodes of the search that the engine makes on the problem's own
    /// variables. [`Engine::Auto`] stands for `sets`, and the chart has no search.
    ///
    /// With parallelism the search may have no end. The tree is then that of the deepest round of
    /// its iterative deepening that fits, with leaves where that round [cuts off](SearchNodeKind::CutOff).
    pub fn search_tree(&self, problem: &Problem, max_nodes: usize) -> Result<SearchTree, Error> {
        let (solver, mut budget) = (self.started(), self.budget());
        let steering = self
            .steered(Subject::Problem(problem))?
            .distribution
            .as_ref()
            .map(|own| own.on(problem));
        let (engine, mut space) = self.observe(problem, "search", &mut budget)?;
        let mut kept: Option<Vec<SearchNode>> = None;
        let (nodes, stop) = loop {
            let (nodes, stop) =
                record(problem, &mut *space, steering.as_ref(), (max_nodes, self.limit), budget);
            budget = solver.budget();
            let is_full = stop == Some(Stop::Limit) && nodes.len() == max_nodes;
            let may_go_on = matches!(stop, None | Some(Stop::Memory));
            match (
                may_go_on
                    .then(|| space.next_round(stop.is_none(), &mut budget))
                    .transpose()?
                    .flatten(),
                stop,
            ) {
                (Some(next), _) => (space, kept) = (next, stop.is_none().then_some(nodes).or(kept)),
                (None, None) => break (nodes, (space.cut_offs() > 0).then_some(Stop::Locals)),
                (None, Some(Stop::Limit)) if !is_full => break (nodes, stop),
                (None, _) => break (kept.unwrap_or(nodes), stop),
            }
        };
        let has_rules_o = self.settings.optional_rules || engine != Engine::Saturation;
        let name = if has_rules_o { engine.name() } else { WITHOUT_O };
        let mut tree = SearchTree { nodes, stop, engine, name };
        for index in 0..tree.nodes.len() {
            if tree.nodes[index].kind == SearchNodeKind::Failure
                && tree.nodes[index].clash.is_none()
            {
                let others =
                    [Engine::Sets, Engine::Saturation].into_iter().filter(|&other| other != engine);
                let mut clashes = others.filter_map(|other| {
                    solver.clone().engine(other).clash_at(problem, &tree, index)
                });
                tree.nodes[index].clash = clashes.next();
            }
        }
        Ok(tree)
    }

    /// The pair on which this engine clashes after the decisions that lead to the node at `index`.
    fn clash_at(&self, problem: &Problem, tree: &SearchTree, index: usize) -> Option<(Var, Var)> {
        let budget = &mut self.budget();
        budget.poll().ok().filter(|()| problem.has(Property::OwnVariables))?;
        let (_, mut space) = self.observe(problem, "search", budget).ok()?;
        let path = std::iter::successors(Some(index), |&node| tree.nodes[node].parent);
        let decisions = Vec::from_iter(path.filter_map(|node| tree.nodes[node].decision));
        let mut state = space.propagate(budget);
        for decision in decisions.iter().rev() {
            state = state
                .and_then(|()| space.decide(decision, Branch::First))
                .and_then(|()| space.propagate(budget));
        }
        space.take_clash().filter(|_| state == Err(Halt::Failed))
    }
}
