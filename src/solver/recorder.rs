//! Records a search as it runs, by standing between the kernel's loop and an engine.

use propagators::{Branch, Budget, Halt, Search, Space};

use super::tree::{SearchNode, SearchNodeKind};
use crate::constraint::{Problem, Relation, Steering};
use crate::engine::{Fact, Observed};
use crate::limits::Stop;

struct Recorder<'a> {
    problem: &'a Problem,
    space: &'a mut dyn Observed,
    steering: Option<&'a Steering>,
    max: usize,
    nodes: Vec<SearchNode>,
    /// The relations of the last fixpoint, and of each saved one with its node.
    at_fixpoint: Vec<Relation>,
    saved: Vec<(usize, Vec<Relation>)>,
    /// The parent and decision of the node to come, and whether that decision has failed at once.
    next: (Option<usize>, Option<Fact>),
    is_refuted: bool,
}

/// The nodes of the search of `space`, up to `max` of them and `limit` forms, and what ended it early.
pub(super) fn record(
    problem: &Problem,
    space: &mut dyn Observed,
    steering: Option<&Steering>,
    (max, limit): (usize, Option<u64>),
    budget: Budget,
) -> (Vec<SearchNode>, Option<Stop>) {
    let (nodes, at_fixpoint, saved, next, is_refuted) = Default::default();
    let mut recorder =
        Recorder { problem, space, steering, max, nodes, at_fixpoint, saved, next, is_refuted };
    let mut search = Search::new(&mut recorder, budget);
    let mut forms = 0;
    let stop = loop {
        match search.advance() {
            Ok(true) => forms += 1,
            end => break end.err().map(Stop::from),
        }
        if limit.is_some_and(|limit| forms >= limit) && !search.is_exhausted() {
            break Some(Stop::Limit);
        }
    };
    let stop = stop.map(|stop| if recorder.nodes.len() == max { Stop::Limit } else { stop });
    (recorder.nodes, stop)
}

impl Space for Recorder<'_> {
    type Choice = Fact;

    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        if self.nodes.len() == self.max {
            return Err(propagators::Stop::Cancelled.into());
        }
        budget.poll()?;
        let narrowed = self.nodes.last().map_or(&[][..], |last| &last.narrowed);
        budget.claim_entry::<SearchNode>(size_of_val(narrowed))?;
        budget.has_room((self.saved.len() + 1) * self.problem.var_count().pow(2) / 2)?;
        let cut_offs = self.space.cut_offs();
        let result = if std::mem::take(&mut self.is_refuted) {
            Err(Halt::Failed)
        } else {
            self.space.propagate(budget)
        };
        if !matches!(result, Err(Halt::Stopped(_))) {
            let ((parent, decision), clash) = (self.next, self.space.take_clash());
            let kind = if self.space.cut_offs() > cut_offs {
                SearchNodeKind::CutOff
            } else {
                SearchNodeKind::Failure
            };
            let clash = clash.filter(|_| result.is_err() && kind == SearchNodeKind::Failure);
            self.nodes.push(SearchNode {
                parent,
                decision,
                kind,
                rule: None,
                clash,
                narrowed: Vec::new(),
            });
        }
        result
    }

    fn distribute(&mut self) -> Option<Fact> {
        let own = self.steering.and_then(|own| own.choose(self.space.bounds()?));
        let choice = own.or_else(|| self.space.distribute());
        let node = self.nodes.last_mut()?;
        node.kind = match choice {
            Some((x, relation, y)) => SearchNodeKind::Choice(x, relation, y),
            None => SearchNodeKind::Solved(self.space.term(self.problem)),
        };
        node.rule =
            choice.filter(|_| own.is_none()).map(|choice| self.space.rule(self.problem, choice));
        let vars = self.problem.vars();
        let pairs =
            vars.clone().flat_map(|x| vars.clone().skip(x.index() + 1).map(move |y| (x, y)));
        self.at_fixpoint.resize(vars.len() * vars.len().saturating_sub(1) / 2, Relation::ANY);
        for ((x, y), known) in pairs.zip(&mut self.at_fixpoint) {
            let relation = self.space.known(x, y);
            node.narrowed.extend((relation != *known).then_some((x, y, relation)));
            *known = relation;
        }
        choice
    }

    /// A decision that fails is a node too, so its failure waits for the propagation that follows.
    fn decide(&mut self, choice @ &(x, relation, y): &Fact, branch: Branch) -> Result<(), Halt> {
        self.next.1 = Some((x, if branch == Branch::First { relation } else { !relation }, y));
        let result = self.space.decide(choice, branch);
        self.is_refuted = result == Err(Halt::Failed);
        if self.is_refuted { Ok(()) } else { result }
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
