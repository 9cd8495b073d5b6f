//! The pluggings of an MRS, as constraints on the set variables.
//!
//! There is a variable for each fragment's root and one for each hole. Binding and `outscopes` are
//! plain relations. The rest is propagated here:
//!
//! - `eq(h)` has a root for each hole h, and `eq(r)` a hole for each root r;
//! - for `h qeq l`, `down(h) ∩ equp(l)` has only transparent holes;
//! - the literals of added conditions hold.

mod literals;

use propagators::{Budget, Halt};

use self::literals::Variables;
use crate::constraint::{Problem, Relation, Var};
use crate::error::Error;
use crate::graph::{EdgeKind, FragmentGraph};
use crate::store::{Choice, Encoding, Propagator, Store};

/// The propagator under which the solutions of a store are the pluggings of a graph.
#[derive(Clone)]
pub(super) struct Pluggings {
    graph: FragmentGraph,
}

impl Pluggings {
    pub(super) fn encode(graph: FragmentGraph, budget: &mut Budget) -> Result<Encoding<4>, Error> {
        let this = Self { graph };
        let problem = this.problem();
        Ok(Encoding::within(&problem, problem.var_count(), budget)?.with(this))
    }

    /// At a solution: writes the hole above each fragment.
    pub(super) fn read(&self, store: &Store<4>, above: &mut [u32]) {
        for hole in 0..self.graph.hole_count() {
            if let Some(root) = self.plugs(store, self.hole(hole)).next() {
                above[root.index()] = hole as u32;
            }
        }
    }

    fn variables(&self) -> Variables {
        Variables { roots: self.graph.holes.len() }
    }

    fn hole(&self, hole: usize) -> Var {
        self.variables().hole(hole)
    }

    /// The roots that may still plug a hole, or the holes that a root may still plug.
    fn plugs(&self, store: &Store<4>, x: Var) -> impl Iterator<Item = Var> {
        let roots = self.graph.holes.len();
        let others = if x.index() < roots { roots..store.size() } else { 0..roots };
        others.map(Var::new).filter(move |&y| Relation::EQUAL.implies(store.relation(x, y)))
    }

    /// The last fragment, which holds only the top.
    fn top(&self) -> Var {
        Var::new(self.graph.holes.len() - 1)
    }

    /// What can be said with labels and relations.
    fn problem(&self) -> Problem {
        let (graph, mut problem) = (&self.graph, Problem::new());
        for index in 0..graph.holes.len() + graph.hole_count() {
            problem.var(&index.to_string());
        }
        for (fragment, holes) in graph.holes.iter().enumerate() {
            let root = Var::new(fragment);
            problem.label(root, &fragment.to_string(), holes.clone().map(|hole| self.hole(hole)));
            problem.relate(self.top(), Relation::DOMINATES, root);
        }
        for edge in &graph.edges {
            let lower = Var::new(edge.to);
            problem.relate(Var::new(edge.from), Relation::ABOVE, lower);
            for hole in graph.holes[edge.from].clone() {
                let relation = match edge.kind {
                    _ if !edge.via.contains(&hole) => Relation::DISJOINT,
                    EdgeKind::Equal => Relation::EQUAL,
                    _ if edge.via.len() == 1 => Relation::DOMINATES,
                    _ => continue,
                };
                problem.relate(self.hole(hole), relation, lower);
            }
        }
        if graph.contradictory || graph.hole_count() + 1 != graph.holes.len() {
            problem.contradict();
        }
        problem
    }

    /// What follows from the present state and is not yet known.
    fn consequences(&self, store: &Store<4>, budget: &mut Budget) -> Result<Vec<Choice>, Halt> {
        let mut facts = Vec::new();
        let knows = |x, relation, y| store.relation(x, y).implies(relation);
        let mut infer = |x, relation, y| {
            facts.extend((!knows(x, relation, y)).then_some(Choice { x, relation, y }));
        };
        for x in (0..store.size()).map(Var::new).filter(|&x| x != self.top()) {
            budget.spend(store.size())?;
            let mut plugs = self.plugs(store, x);
            let only = plugs.next().ok_or(Halt::Failed)?;
            if plugs.next().is_none() {
                infer(x, Relation::EQUAL, only);
            }
        }
        let transparent = self.graph.mrs_holes.iter().flat_map(|holes| &holes.transparent);
        for qeq in self.graph.edges.iter().filter(|edge| edge.kind == EdgeKind::Qeq) {
            budget.spend(store.size())?;
            let (high, low) = (self.hole(qeq.via.start), Var::new(qeq.to));
            for (hole, _) in transparent.clone().enumerate().filter(|(_, passes)| !**passes) {
                let opaque = self.hole(hole);
                if knows(high, Relation::ABOVE, opaque) {
                    infer(opaque, !Relation::DOMINATES, low);
                } else if knows(opaque, Relation::DOMINATES, low) {
                    infer(high, !Relation::ABOVE, opaque);
                }
            }
        }
        for literal in &self.graph.literals {
            budget.spend(literal.left.holes.len() + literal.right.holes.len() + 1)?;
            if !self.variables().propagate(literal, store, &mut infer) {
                return Err(Halt::Failed);
            }
        }
        Ok(facts)
    }
}

impl Propagator<Store<4>> for Pluggings {
    fn propagate(&mut self, store: &mut Store<4>, budget: &mut Budget) -> Result<(), Halt> {
        let facts = self.consequences(store, budget)?;
        facts.into_iter().try_for_each(|Choice { x, relation, y }| store.narrow(x, relation, y))
    }

    /// Plugs from the top down, where each choice tells most about all that is left.
    fn branch(&mut self, store: &Store<4>) -> Option<Choice> {
        let mut placed = vec![self.top()];
        while let Some(root) = placed.pop() {
            for x in self.graph.holes[root.index()].clone().map(|hole| self.hole(hole)) {
                let y = self.plugs(store, x).next()?;
                if store.relation(x, y) != Relation::EQUAL {
                    return Some(Choice { x, relation: Relation::EQUAL, y });
                }
                placed.push(y);
            }
        }
        None
    }
}
