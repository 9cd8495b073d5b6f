//! The propagation rules D (Fig. 4) and O (Fig. 10) of Duchier and Niehren. Each rule's name stands
//! beside the line that adds its conclusion.
//!
//! A literal is *matched* once it has been tried against the rules, and every rule has fired for
//! all premises that are matched. To keep that so, a new literal is tried in each place of a
//! premise where it can stand, which is why most rules appear twice.
//!
//! (Dom.Trans) is `x <* y ∧ y <* z → x <* z`. Let `a <* b` and `c <* d` be known, and `b <* c` new.
//! As the first premise it gives `b <* d`, and as the second `a <* c`. Matching either of these
//! gives `a <* d`.

use propagators::{Budget, Halt};

use super::journal::{Journal, Reason};
use super::labels::{Label, Labels};
use super::literals::Kind::{
    Above, Below, Disjoint, Dominated, Dominates, NotDisjoint, NotDominated, NotDominates,
};
use super::literals::{Literals, Step};
use super::order::{self, Paths};
use crate::constraint::ProofRule::*;
use crate::constraint::{Literal, Problem, Relation};

pub(super) struct Rules {
    pub problem: Problem,
    pub labels: Labels,
    /// Whether the rules O apply.
    pub optional: bool,
    pub ordered: bool,
    pub paths: Paths,
}

impl Rules {
    pub(super) fn new(problem: &Problem, optional: bool) -> Self {
        let (labels, ordered) = (Labels::of(problem), problem.is_ordered());
        Self { problem: problem.clone(), labels, optional, ordered, paths: Paths::Settled }
    }

    /// Adds the problem's literals, and fires the rules that have no premise `x R y`.
    pub(super) fn begin(
        &self,
        known: &mut Literals<impl Journal>,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        for x in 0..known.size() {
            known.add(x, Relation::EQUAL, x, Reason::Reflexive)?; // (Dom.Refl), with its inverse
        }
        for (index, literal) in self.problem.literals().iter().enumerate() {
            match *literal {
                Literal::Relate(x, relation, y) => {
                    known.add(x.index(), relation, y.index(), Reason::Given(index))?
                }
                Literal::False => return Err(Halt::Failed),
                Literal::Label(..) => {} // Below, without repeats.
                _ => unreachable!("it has no `Property::Rules`"),
            }
        }
        let siblings = if self.ordered { Relation::LEFT } else { Relation::DISJOINT };
        // (Lab.Ineq) needs only the first label of the other variable. Its further labels have the
        // same symbol, or else they clash with the first.
        let firsts: Vec<_> = (0..known.size()).filter_map(|x| self.labels.on(x).first()).collect();
        for label in self.labels.all() {
            budget.spend(firsts.len())?;
            for other in firsts.iter().filter(|other| other.symbol != label.symbol) {
                let reason = Reason::Labels(LabIneq, label.index, other.index);
                known.add(label.node, Relation::DISTINCT, other.node, reason)?; // (Lab.Ineq)
            }
            for (i, &child) in label.children.iter().enumerate() {
                budget.spend(i)?;
                known.add(
                    label.node,
                    Relation::ABOVE,
                    child,
                    Reason::Label(LabDom, label.index),
                )?; // (Lab.Dom)
                for &earlier in &label.children[..i] {
                    known.add(earlier, siblings, child, Reason::Label(LabDisj, label.index))?; // (Lab.Disj)
                }
            }
        }
        for group in self.problem.apart() {
            for (i, x) in group.iter().enumerate() {
                budget.spend(i)?;
                for y in &group[..i] {
                    known.add(x.index(), Relation::DISTINCT, y.index(), Reason::Apart)?;
                }
            }
        }
        Ok(())
    }

    /// Matches the new literals against the rules until none is left.
    pub(super) fn saturate(
        &self,
        known: &mut Literals<impl Journal>,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        while let Some(step) = known.next_unmatched() {
            budget.spend(4 * known.words())?;
            for step in [step, step.inverse()] {
                self.match_relations(known, step)?;
                self.match_labels(known, step, budget)?;
                if self.ordered {
                    budget.spend(known.size())?;
                    order::match_paths(known, step, self.paths)?;
                }
            }
        }
        Ok(())
    }

    /// The rules whose premises are all of the form `x R y`. With (Dom.Trans), the premise of
    /// (Dom.Ineq) shortens to `x <* y <+ z` or `x <+ y <* z`, and its conclusion is `x <+ z`.
    #[inline(always)]
    fn match_relations(&self, known: &mut Literals<impl Journal>, step: Step) -> Result<(), Halt> {
        let (x, y) = step.pair();
        if self.optional && step.adds(Relation::ABOVE) {
            known.infer(DomIneq, (y, Dominates), (x, Above))?; // (Dom.Ineq)
            known.infer(DomIneq, (x, Dominated), (y, Below))?; // (Dom.Ineq)
        }
        if step.adds(Relation::DOMINATES) {
            if self.optional {
                known.infer(DomIneq, (y, Above), (x, Above))?; // (Dom.Ineq)
                known.infer(DomIneq, (x, Below), (y, Below))?; // (Dom.Ineq)
            }
            known.infer(DomTrans, (y, Dominates), (x, Dominates))?; // (Dom.Trans)
            known.infer(DomTrans, (x, Dominated), (y, Dominated))?; // (Dom.Trans)
            known.infer(Disj, (x, Disjoint), (y, Disjoint))?; // (Disj)
            known.infer(NegDisj, (y, Dominated), (x, NotDisjoint))?; // (NegDisj)
        }
        if step.adds(Relation::DISJOINT) {
            known.infer(Disj, (y, Dominates), (x, Disjoint))?; // (Disj)
            if self.optional {
                known.infer(NegDom, (y, NotDisjoint), (x, NotDominates))?; // (NegDom)
            }
        }
        if self.optional && step.adds(!Relation::DISJOINT) {
            known.infer(NegDom, (x, Disjoint), (y, NotDominated))?; // (NegDom)
        }
        Ok(())
    }

    /// The rules that have a labelling literal in their premise.
    #[inline(always)]
    fn match_labels(
        &self,
        known: &mut Literals<impl Journal>,
        step: Step,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        let ((x, y), labels) = (step.pair(), &self.labels);
        if step.adds(Relation::DOMINATES) || step.adds(Relation::ABOVE) {
            labels
                .on(x)
                .iter()
                .try_for_each(|label| self.child_up_and_down(known, label, y, budget))?;
        }
        if step.adds(!Relation::DOMINATES) {
            labels.over(x).try_for_each(|label| self.child_up_and_down(known, label, y, budget))?;
        }
        if step.adds(Relation::EQUAL)
            && let Some(first) = labels.on(x).first()
        {
            // The symbols are the same, or (Lab.Ineq) would have clashed with this step.
            for label in labels.on(y) {
                budget.spend(label.children.len())?;
                let reason = Reason::Labels(EqDecom, first.index, label.index);
                for (&xi, &yi) in first.children.iter().zip(&label.children) {
                    known.add(xi, Relation::EQUAL, yi, reason)?; // (Eq.Decom)
                }
            }
        }
        if self.optional && step.adds(Relation::ABOVE) {
            for parent in labels.over(y) {
                budget.spend(1)?;
                known.add(x, Relation::DOMINATES, parent.node, Reason::Parent(parent.index, y))?; // (Parent.Ineq)
            }
        }
        if self.optional && x < y && step.adds(Relation::DISTINCT) {
            let children = |x| {
                labels
                    .on(x)
                    .iter()
                    .flat_map(|label| label.children.iter().map(|&child| (label.index, child)))
            };
            for (one, xi) in children(x) {
                for (other, yj) in children(y) {
                    budget.spend(1)?;
                    known.add(xi, Relation::DISTINCT, yj, Reason::Labels(ChildIneq, one, other))?; // (Child.Ineq)
                }
            }
        }
        Ok(())
    }

    /// (Child.up) and (Child.down), for a labelled node that dominates `y`. If none of its children
    /// may dominate `y`, the node is `y`. If just one may and the node is not `y`, that child does.
    fn child_up_and_down(
        &self,
        known: &mut Literals<impl Journal>,
        label: &Label,
        y: usize,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        budget.spend(1 + label.children.len())?;
        let relation = known.between(label.node, y);
        if !relation.implies(Relation::DOMINATES) {
            return Ok(());
        }
        let may_dominate = |&&child: &&usize| known.between(child, y).allows(Relation::DOMINATES);
        let mut candidates = label.children.iter().filter(may_dominate);
        let by = |rule| Reason::Label(rule, label.index);
        match (candidates.next(), candidates.next()) {
            (None, _) => known.add(label.node, Relation::EQUAL, y, by(ChildUp)), // (Child.up)
            (Some(&child), None) if self.optional && relation == Relation::ABOVE => {
                known.add(child, Relation::DOMINATES, y, by(ChildDown)) // (Child.down)
            }
            _ => Ok(()),
        }
    }
}
