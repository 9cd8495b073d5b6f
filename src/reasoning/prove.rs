//! Proofs for `check` and `entails`. The verdict is known by then, so only a minimal conflict is
//! saturated, on its own variables, and each of its literals is used.

use hashbrown::HashMap;
use propagators::Budget;

use super::conflict::{Conflict, minimise};
use super::entails::Verdict;
use super::excerpt::excerpt;
use super::shrink::shrink;
use crate::constraint::{Claim, Literal, Problem, Proof, ProofRule, Property, Relation, Var};
use crate::engine::saturation;
use crate::error::Error;
use crate::limits::Stop;
use crate::solver::Solver;

impl Solver {
    /// If proofs are wanted: refuses a problem for whose literals the papers have no rules.
    pub(super) fn require_provable(&self, problem: &Problem) -> Result<(), Error> {
        let message = |it: &str| {
            format!("there are no proofs about {it}: the papers' rules do not cover that")
        };
        if self.wants_proofs { problem.require(Property::Rules, message) } else { Ok(()) }
    }

    /// The proof that `problem` has no solution, from its minimal `conflict`.
    pub(super) fn prove_conflict(
        &self,
        problem: &Problem,
        conflict: &Conflict,
        budget: &Budget,
    ) -> Result<Proof, Stop> {
        // A conflict of added conditions does not say which literals they conflict with.
        let indices = conflict.indices().map_or_else(|| self.core(problem, budget), Ok)?;
        self.refute(problem, &indices, false, budget)
    }

    /// A proof for each literal of a `conclusion` that is entailed, and then for each pair that its
    /// directives keep apart.
    pub(super) fn prove_entailment(
        &self,
        premise: &Problem,
        conclusion: &Problem,
    ) -> Result<Vec<Proof>, Stop> {
        let own = |x| premise.find_var(conclusion.var_name(x)).expect("the variables were matched");
        let groups = conclusion.apart();
        let pairs = groups.iter().flat_map(|group| {
            let with_earlier = |(i, &y): (usize, &Var)| {
                group[..i].iter().map(move |&x| Literal::Relate(x, Relation::DISTINCT, y))
            };
            group.iter().enumerate().flat_map(with_earlier)
        });
        let (mut budget, goal, mut proofs) = (self.budget(), premise.literals().len(), Vec::new());
        for literal in conclusion.literals().iter().cloned().chain(pairs) {
            budget.poll()?;
            let mut problem = premise.clone();
            let mut indices = match literal {
                Literal::Relate(x, relation, y) => {
                    self.core(problem.relate(own(x), !relation, own(y)), &budget)?
                }
                Literal::Label(..) => {
                    problem.adopt(conclusion, &literal, own);
                    self.core_of_label(
                        premise,
                        &excerpt(&conclusion.without_apartness(), &[proofs.len()]),
                        &budget,
                    )?
                }
                _ => self.core(premise, &budget)?,
            };
            let has_goal = problem.literals().len() > goal;
            indices.retain(|&index| index != goal);
            indices.extend(has_goal.then_some(goal));
            let mut proof = self.refute(&problem, &indices, has_goal, &budget)?;
            // Many proofs share the names of one problem, unless theirs has a new symbol or order.
            if problem.is_ordered() == premise.is_ordered()
                && !matches!(literal, Literal::Label(..))
            {
                proof.problem = premise.clone();
            } else {
                proof.problem = problem.with_literals([]);
                budget.claim(64 * problem.var_count())?;
            }
            budget.claim(2 * size_of_val(proof.steps()))?;
            proofs.push(proof);
        }
        Ok(proofs)
    }

    /// The positions of a minimal conflict.
    fn core(&self, problem: &Problem, budget: &Budget) -> Result<Vec<usize>, Stop> {
        let (conflict, stop) = minimise(self, problem, budget.clone());
        stop.map_or_else(|| Ok(conflict.indices().unwrap_or_default()), Err)
    }

    /// The positions of a minimal part of `premise` that entails `label`.
    fn core_of_label(
        &self,
        premise: &Problem,
        label: &Problem,
        budget: &Budget,
    ) -> Result<Vec<usize>, Stop> {
        let solver = self.for_explaining();
        let has_countermodel = |kept: &[usize]| {
            // The whole was admitted, so a part can be refused only for the memory that it takes.
            let answer = solver.entails(&premise.with_literals(kept.iter().copied()), label);
            let answer = answer.map_err(|_| Stop::Memory)?;
            answer.stop.map_or(Ok(answer.verdict == Verdict::NotEntailed), Err)
        };
        let mut indices = Vec::from_iter(0..premise.literals().len());
        shrink(has_countermodel, &mut indices, budget).map(|()| indices)
    }

    /// Refutes the literals at `indices`. With `has_goal` the last of them is assumed: a relation
    /// to hold, and a label to fail.
    fn refute(
        &self,
        problem: &Problem,
        indices: &[usize],
        has_goal: bool,
        budget: &Budget,
    ) -> Result<Proof, Stop> {
        let part = excerpt(problem, indices);
        let goal = part.literals().last().filter(|_| has_goal).cloned().map(|goal| match goal {
            Literal::Label(..) => Claim::Fails(goal),
            _ => Claim::Holds(goal),
        });
        let given = part.with_literals(0..indices.len() - usize::from(has_goal));
        let steps = saturation::refute(&given, goal, self.settings.optional_rules, budget.clone())?;
        let mut steps = steps.expect("the rules refute whatever has no solution");

        // Back to the variables, symbols and lines of the whole problem.
        let places: HashMap<_, _> = part.literals().iter().zip(indices).rev().collect();
        let own = |x| problem.find_var(part.var_name(x)).expect("an excerpt keeps its names");
        for step in &mut steps {
            let (Claim::Holds(literal) | Claim::Fails(literal) | Claim::Cases(literal)) =
                &mut step.claim;
            if step.rule == ProofRule::Given && step.directive.is_none() {
                step.line = problem.literal_line(*places[&*literal]);
            }
            *literal = match *literal {
                Literal::Relate(x, relation, y) => Literal::Relate(own(x), relation, own(y)),
                _ => problem.literals()[*places[&*literal]].clone(),
            };
        }
        Ok(Proof { problem: problem.clone(), steps })
    }
}
