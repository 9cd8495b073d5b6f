//! The search for a proof: saturation with a journal, and splits where that finds no clash.
//!
//! At a clash, the journal is read backwards for the steps that it uses, and so for the assumptions
//! that it *needs*. A split is kept only if each of its cases needs its own assumption. Say that
//! `a <* b` was assumed, then `c <* d`, and both cases of the second split clash without the first.
//! Then the first split is dropped, and its other case is never searched.
//!
//! `choose` finds the splits, `explain` and `instances` turn the journal into steps, and `derivation`
//! keeps those and puts the used ones in order.

mod choose;
mod derivation;
mod explain;
mod instances;

use propagators::{Budget, Halt, Stop};

use self::choose::Split;
use self::derivation::{Id, Refutation};
use self::explain::Explainer;
use self::instances::Premise;
use super::journal::{Inference, Reason};
use super::literals::Literals;
use super::order::Paths;
use super::rules::Rules;
use crate::constraint::{Claim, Literal, Problem, ProofRule, ProofStep, Relation, Var};

/// `x R y`
type Fact = (usize, Relation, usize);

fn claim((x, relation, y): Fact) -> Claim {
    Claim::Holds(Literal::Relate(Var::new(x), relation, Var::new(y)))
}

/// The steps that refute `problem` together with `goal`, which they assume first. `None` if the two
/// have a solution. `optional` tells whether the rules O may be used.
pub(crate) fn refute(
    problem: &Problem,
    goal: Option<Claim>,
    optional: bool,
    mut budget: Budget,
) -> Result<Option<Vec<ProofStep>>, Stop> {
    let size = problem.var_count();
    // A pair has up to four entries and their links, and is counted twice among the n².
    let journal = size.saturating_mul(size).saturating_mul(2 * size_of::<(Inference, u64)>() + 4);
    budget.claim(Literals::bytes(size).saturating_add(journal))?;
    if size > Literals::MAX_VARIABLES {
        return Err(Stop::Memory);
    }
    let mut explainer = Explainer::new(problem);
    let assumed =
        goal.clone().map(|goal| explainer.derivation.add(goal, ProofRule::Assumed, vec![]));
    if let Some(index) = problem.literals().iter().position(|literal| *literal == Literal::False) {
        let end = explainer.give(index);
        return Ok(Some(explainer.derivation.into_steps(assumed, end)));
    }
    let mut activity = vec![1.0; size];
    problem.literals().iter().flat_map(Literal::vars).for_each(|x| activity[x.index()] += 1.0);
    let mut prover = Prover {
        rules: Rules { paths: Paths::All, ..Rules::new(problem, optional) },
        known: Literals::new(size),
        explainer,
        bearers: bearers(problem, goal.as_ref()),
        activity,
        unprobed: Vec::new(),
        budget,
    };
    let end = prover.search(goal)?;
    Ok(end.map(|end| prover.explainer.derivation.into_steps(assumed, end)))
}

/// If `goal` is that a label fails: the positions of the labels with its symbol, each with the
/// equalities under which the two speak of the same nodes.
fn bearers(problem: &Problem, goal: Option<&Claim>) -> Vec<(usize, Vec<Fact>)> {
    let Some(Claim::Fails(denied @ Literal::Label(_, symbol, _))) = goal else { return Vec::new() };
    let bearer = |(index, literal): (usize, &Literal)| {
        let pairs = denied.vars().into_iter().zip(literal.vars()).filter(|(x, y)| x != y);
        let equalities = pairs.map(|(x, y)| (x.index(), Relation::EQUAL, y.index()));
        matches!(literal, Literal::Label(_, own, _) if own == symbol)
            .then(|| (index, equalities.collect()))
    };
    problem.literals().iter().enumerate().filter_map(bearer).collect()
}

/// The goal is the first step of the derivation.
const GOAL: Id = 0;

struct Prover<'a> {
    rules: Rules,
    known: Literals<Vec<Inference>>,
    explainer: Explainer<'a>,
    bearers: Vec<(usize, Vec<Fact>)>,
    /// For each variable, how many literals it is in, and how many assumptions that clashed.
    activity: Vec<f64>,
    /// What is left of a round of probing, the next last.
    unprobed: Vec<Split>,
    budget: Budget,
}

/// A split whose cases are being refuted.
struct Open {
    split: Split,
    /// The length of the history before it.
    mark: usize,
    /// The case that is being refuted, and the first if that is the second.
    case: Id,
    first: Option<(Id, Refutation)>,
}

impl Prover<'_> {
    /// The step that ends the proof.
    fn search(&mut self, goal: Option<Claim>) -> Result<Option<Id>, Stop> {
        let mut state =
            self.rules.begin(&mut self.known, &mut self.budget).and_then(|()| match goal {
                Some(Claim::Holds(Literal::Relate(x, relation, y))) => {
                    self.saturate((x.index(), relation, y.index()), Reason::Assumed(GOAL))
                }
                _ => self.propagate(),
            });
        let mut open: Vec<Open> = Vec::new();
        loop {
            let (split, first) = match state {
                Err(Halt::Stopped(stop)) => return Err(stop),
                Ok(()) => match self.choose()? {
                    Some(split) => (split, None),
                    None => return Ok(None),
                },
                Err(Halt::Failed) => {
                    let clash = self.clash()?;
                    let mut refutation = self.explainer.derivation.refutation(clash);
                    loop {
                        let Some(Open { split, mark, case, first }) = open.pop() else {
                            return Ok(Some(refutation.end));
                        };
                        self.undo_to(mark);
                        if !refutation.needs.remove(&case) {
                            continue;
                        }
                        let Some(first) = first else { break (split, Some((case, refutation))) };
                        [split.fact.0, split.fact.2]
                            .into_iter()
                            .for_each(|x| self.activity[x] += 1.0);
                        let from = self.explainer.steps(
                            &self.known.journal,
                            &split.premises(),
                            &mut self.budget,
                        )?;
                        refutation = self.explainer.derivation.split(
                            split.rule,
                            from,
                            [first, (case, refutation)],
                        );
                    }
                }
            };
            let fact = if first.is_some() { split.swapped().fact } else { split.fact };
            let case = self.explainer.derivation.assume(claim(fact));
            open.push(Open { split, mark: self.known.history_len(), case, first });
            state = self.saturate(fact, Reason::Assumed(case));
        }
    }

    fn saturate(&mut self, (x, relation, y): Fact, reason: Reason) -> Result<(), Halt> {
        self.known.add(x, relation, y, reason)?;
        self.propagate()
    }

    fn propagate(&mut self) -> Result<(), Halt> {
        self.rules.saturate(&mut self.known, &mut self.budget)?;
        self.budget.spend(self.bearers.len())?;
        self.bearer().map_or(Ok(()), |_| Err(Halt::Failed))
    }

    /// A label that is known to say what the goal denies.
    fn bearer(&self) -> Option<&(usize, Vec<Fact>)> {
        let is_known = |&(x, relation, y): &Fact| self.known.between(x, y) == relation;
        self.bearers.iter().find(|(_, equalities)| equalities.iter().all(is_known))
    }

    /// After a failure: the step for its clash.
    fn clash(&mut self) -> Result<Id, Stop> {
        let (journal, is_of_relations) =
            (&self.known.journal, self.known.journal.len() > self.known.history_len());
        let Some((label, equalities)) = self.bearer().filter(|_| !is_of_relations).cloned() else {
            return self.explainer.clash(journal, &mut self.budget);
        };
        let premises = [Premise::Label(label)]
            .into_iter()
            .chain(equalities.into_iter().map(Premise::Relation));
        let mut from =
            self.explainer.steps(journal, &Vec::from_iter(premises), &mut self.budget)?;
        from.insert(0, GOAL);
        let x = self.explainer.label(label).0;
        Ok(self.explainer.derivation.add(claim((x, Relation::NONE, x)), ProofRule::LabSubst, from))
    }

    fn undo_to(&mut self, mark: usize) {
        self.known.undo_to(mark);
        self.known.journal.truncate(mark);
        self.explainer.rewind(mark);
    }
}
