//! The search tree of the `sets` engine, recorded to be looked at.

use propagators::{Branch, Budget, Halt, Search, Space};

use super::Solver;
use crate::constraint::{Problem, Property, Relation, Var};
use crate::error::Error;
use crate::limits::Stop;
use crate::store::{Choice, Encoding};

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
}

/// A node of a [`SearchTree`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SearchNode {
    /// The index of its parent, unless it is the root.
    pub parent: Option<usize>,
    /// What it assumes beyond its parent.
    pub decision: Option<(Var, Relation, Var)>,
    /// What became of it.
    pub kind: SearchNodeKind,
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
}

/// Looking at the search.
impl Solver {
    /// The first `max_nodes` nodes of the search that `sets` makes on the problem's own variables.
    pub fn search_tree(&self, problem: &Problem, max_nodes: usize) -> Result<SearchTree, Error> {
        self.settings.admit(problem)?;
        self.require_sets("record its search tree")?;
        problem.require(Property::OwnVariables, |it| {
            format!("the search tree of a problem with {it} is not recorded")
        })?;
        let record = if problem.is_ordered() { Self::record::<5> } else { Self::record::<4> };
        record(self, problem, max_nodes)
    }

    fn record<const K: usize>(&self, problem: &Problem, max: usize) -> Result<SearchTree, Error> {
        let mut budget = self.budget();
        let mut space = Encoding::<K>::within(problem, problem.var_count(), &mut budget)?;
        space.explicit = self.settings.explicit;
        let (nodes, at_fixpoint, saved, next) = Default::default();
        let mut recorder = Recorder { problem, space, max, nodes, at_fixpoint, saved, next };
        let mut search = Search::new(&mut recorder, budget);
        let mut forms = 0;
        let stop = loop {
            match search.advance() {
                Ok(true) => forms += 1,
                end => break end.err().map(Stop::from),
            }
            if self.limit.is_some_and(|limit| forms >= limit) && !search.is_exhausted() {
                break Some(Stop::Limit);
            }
        };
        let stop = stop.map(|stop| if recorder.nodes.len() == max { Stop::Limit } else { stop });
        Ok(SearchTree { nodes: recorder.nodes, stop })
    }
}

struct Recorder<'a, const K: usize> {
    problem: &'a Problem,
    space: Encoding<K>,
    max: usize,
    nodes: Vec<SearchNode>,
    /// The relations of the last fixpoint, and of each saved one with its node.
    at_fixpoint: Vec<Relation>,
    saved: Vec<(usize, Vec<Relation>)>,
    /// The parent and decision of the node to come.
    next: (Option<usize>, Option<(Var, Relation, Var)>),
}

impl<const K: usize> Space for Recorder<'_, K> {
    type Choice = Choice;

    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        if self.nodes.len() == self.max {
            return Err(propagators::Stop::Cancelled.into());
        }
        budget.poll()?;
        let narrowed = self.nodes.last().map_or(&[][..], |last| &last.narrowed);
        budget.claim_entry::<SearchNode>(size_of_val(narrowed))?;
        budget.has_room((self.saved.len() + 1) * self.problem.var_count().pow(2) / 2)?;
        let result = self.space.propagate(budget);
        if !matches!(result, Err(Halt::Stopped(_))) {
            let (parent, decision) = self.next;
            let kind = SearchNodeKind::Failure;
            self.nodes.push(SearchNode { parent, decision, kind, narrowed: Vec::new() });
        }
        result
    }

    fn distribute(&mut self) -> Option<Choice> {
        let choice = self.space.distribute();
        let node = self.nodes.last_mut()?;
        node.kind = match choice {
            Some(Choice { x, relation, y }) => SearchNodeKind::Choice(x, relation, y),
            None => SearchNodeKind::Solved(self.space.form(self.problem).term()),
        };
        let vars = self.problem.vars();
        let pairs =
            vars.clone().flat_map(|x| vars.clone().skip(x.index() + 1).map(move |y| (x, y)));
        self.at_fixpoint.resize(vars.len() * vars.len().saturating_sub(1) / 2, Relation::ANY);
        for ((x, y), known) in pairs.zip(&mut self.at_fixpoint) {
            let relation = self.space.store().relation(x, y);
            node.narrowed.extend((relation != *known).then_some((x, y, relation)));
            *known = relation;
        }
        choice
    }

    fn decide(&mut self, choice: &Choice, branch: Branch) -> Result<(), Halt> {
        self.next.1 = Some((choice.x, choice.assumed(branch), choice.y));
        self.space.decide(choice, branch)
    }

    fn save(&mut self) {
        self.next.0 = Some(self.nodes.len() - 1);
        self.saved.push((self.nodes.len() - 1, self.at_fixpoint.clone()));
        self.space.save();
    }

    fn restore(&mut self) {
        if let Some((parent, relations)) = self.saved.pop() {
            (self.next.0, self.at_fixpoint) = (Some(parent), relations);
        }
        self.space.restore();
    }
}
