//! An engine that is driven step by step, to see what it infers and where it branches.

use propagators::{Branch, Budget, Halt, Space};

use super::ShowsForm;
use crate::constraint::{Bounds, Problem, ProofRule, Relation, Solved, SolvedForm, Var};
use crate::error::Error;
use crate::store::{Choice, Encoding};

/// `x R y`. As a choice, its second branch is `x !R y`.
pub(crate) type Fact = (Var, Relation, Var);

/// The space of any engine that searches.
pub(crate) trait Observed: Space<Choice = Fact> + ShowsForm {
    /// What is known of a pair.
    fn known(&self, x: Var, y: Var) -> Relation {
        self.solved().relation(x, y)
    }

    /// The paper's sets, if it has them for just the problem's variables.
    fn bounds(&mut self) -> Option<&mut dyn Bounds> {
        None
    }

    /// At a solved form: its term.
    fn term(&self, problem: &Problem) -> String {
        SolvedForm::borrowed(problem, self.solved()).term()
    }

    /// After a failure: the pair that had no relation left, if the engine failed on one.
    fn take_clash(&mut self) -> Option<(Var, Var)> {
        None
    }

    /// The rule by which it has just offered `choice`.
    fn rule(&self, problem: &Problem, choice: Fact) -> ProofRule {
        dominance_rule(self, problem, choice)
    }

    /// How many of its failures were branches that a bound has cut off.
    fn cut_offs(&self) -> u64 {
        0
    }

    /// After a search in a round of iterative deepening: the round that gets further, if there is
    /// one. `is_whole` tells whether this one came to its end.
    fn next_round(
        &self,
        _is_whole: bool,
        _: &mut Budget,
    ) -> Result<Option<Box<dyn Observed>>, Error> {
        Ok(None)
    }
}

/// The distribution rule that offers `choice`, with its branches in either order.
pub(super) fn dominance_rule(
    space: &(impl Observed + ?Sized),
    problem: &Problem,
    (x, relation, y): Fact,
) -> ProofRule {
    let (known, asks) = (space.known(x, y), |own: Relation| [own, !own].contains(&relation));
    let is_parent_above = |(parent, _, children): (Var, _, &[Var])| {
        children.contains(&x) && space.known(parent, y).implies(Relation::DOMINATES)
    };
    let is_in_line = known | Relation::EQUAL == !Relation::DISJOINT;
    if asks(Relation::DOMINATES) && (!is_in_line || problem.labels().any(is_parent_above)) {
        ProofRule::DistrChild
    } else if asks(Relation::DOMINATES) || is_in_line && asks(Relation::BELOW) {
        ProofRule::DistrNegDisj
    } else if (asks(Relation::LEFT) || asks(Relation::RIGHT)) && known.tells_left_from_right() {
        ProofRule::DistrOrder
    } else {
        ProofRule::DistrExplicit
    }
}

/// A store, with the `extra` that it takes to read it.
pub(crate) struct OnStore<const K: usize, X = ()> {
    pub encoding: Encoding<K>,
    pub extra: X,
}

impl<const K: usize, X> Space for OnStore<K, X> {
    type Choice = Fact;

    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        self.encoding.propagate(budget)
    }

    fn distribute(&mut self) -> Option<Fact> {
        self.encoding.distribute().map(|Choice { x, relation, y }| (x, relation, y))
    }

    fn decide(&mut self, &(x, relation, y): &Fact, branch: Branch) -> Result<(), Halt> {
        self.encoding.decide(&Choice { x, relation, y }, branch)
    }

    fn save(&mut self) {
        self.encoding.save();
    }

    fn restore(&mut self) {
        self.encoding.restore();
    }
}

impl<const K: usize> OnStore<K> {
    /// The `sets` engine on the problem's own variables.
    pub(crate) fn observe(
        problem: &Problem,
        explicit: bool,
        budget: &mut Budget,
    ) -> Result<Box<dyn Observed>, Error> {
        let mut encoding = Encoding::<K>::within(problem, problem.var_count(), budget)?;
        encoding.explicit = explicit;
        Ok(Box::new(Self { encoding, extra: () }))
    }
}

impl<const K: usize, X: Send + Sync> ShowsForm for OnStore<K, X> {
    fn solved(&self) -> &dyn Solved {
        self.encoding.store()
    }
}

impl<const K: usize> Observed for OnStore<K> {
    fn bounds(&mut self) -> Option<&mut dyn Bounds> {
        Some(self.encoding.bounds())
    }

    fn take_clash(&mut self) -> Option<(Var, Var)> {
        self.encoding.take_clash()
    }
}
