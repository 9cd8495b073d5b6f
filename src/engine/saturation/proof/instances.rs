//! An entry of the journal as instances of the rules, exactly as they are printed.
//!
//! The engine takes shortcuts. It reads a pair from either end, and concludes `x <+ z` from
//! `x <+ y` and `y <* z` at once. In the paper that is (Dom.Trans) for `x <* z`, and (Dom.Ineq) on
//! `x <* x`, `x <+ y` and `y <* z` for `x != z`. A proof shows only the instance that it needs.

use super::Fact;
use super::explain::Explainer;
use crate::constraint::ProofRule::{self, *};
use crate::constraint::{Literal, Relation};
use crate::engine::saturation::journal::{Inference, Reason};

const DOMINATES: Relation = Relation::DOMINATES;

#[derive(Clone, Copy)]
pub(super) enum Premise {
    Relation(Fact),
    /// By its position among the problem's literals.
    Label(usize),
}

pub(super) struct Instance {
    /// The position of its entry in the journal.
    pub at: usize,
    pub rule: ProofRule,
    pub premises: Vec<Premise>,
    pub conclusion: Fact,
}

impl Instance {
    /// What it concludes of `x` and the other variable.
    pub fn seen_from(&self, x: usize) -> Relation {
        let (first, relation, _) = self.conclusion;
        if first == x { relation } else { relation.inverse() }
    }

    /// Makes its conclusion start with `x`, if the rule is symmetric and so needs no (Inv) for that.
    pub fn turn_to(&mut self, x: usize, reason: Reason) {
        let (first, relation, second) = self.conclusion;
        if first != x && (matches!(self.rule, LabIneq | NegDisj) || matches!(reason, Reason::Apart))
        {
            self.premises.reverse();
            self.conclusion = (second, relation, first);
        }
    }
}

impl Explainer<'_> {
    /// The instances that together conclude what the entry at position `at` has added.
    pub(super) fn instances(&self, journal: &[Inference], at: usize) -> Vec<Instance> {
        let Inference { pair, relation, reason } = journal[at];
        let [x, y] = pair.map(usize::from);
        let on = |x, relation, y| Premise::Relation((x, relation, y));
        let (rule, premises) = match reason {
            Reason::Given(_) | Reason::Apart => (Given, vec![]),
            Reason::Assumed(_) => (Assumed, vec![]),
            Reason::Reflexive => {
                let premises = vec![on(x, DOMINATES, x)];
                return vec![
                    Instance { at, rule: DomRefl, premises: vec![], conclusion: (x, DOMINATES, x) },
                    Instance { at, rule: Inv, premises, conclusion: (x, Relation::DOMINATED, x) },
                ];
            }
            Reason::Via(rule, via) => return self.on_relations(journal, at, rule, via),
            Reason::Label(rule @ (ChildUp | ChildDown), label) => {
                let (node, children) = self.label(label);
                let known = if rule == ChildUp { DOMINATES } else { Relation::ABOVE };
                let others = children.filter(|&child| rule == ChildUp || child != x);
                let others = others.map(|child| on(child, !DOMINATES, y));
                (
                    rule,
                    [on(node, known, y), Premise::Label(label)].into_iter().chain(others).collect(),
                )
            }
            Reason::Label(rule, label) => (rule, vec![Premise::Label(label)]),
            Reason::Labels(rule, one, other) => {
                let nodes = |relation| on(self.label(one).0, relation, self.label(other).0);
                let mut premises = vec![Premise::Label(one), Premise::Label(other)];
                match rule {
                    EqDecom => premises.push(nodes(Relation::EQUAL)),
                    ChildIneq => premises.insert(0, nodes(Relation::DISTINCT)),
                    _ => {}
                }
                (rule, premises)
            }
            Reason::Parent(label, child) => {
                (ParentIneq, vec![on(x, Relation::ABOVE, child), Premise::Label(label)])
            }
        };
        vec![Instance { at, rule, premises, conclusion: (x, relation, y) }]
    }

    /// The same for a rule whose premises relate each end of the pair to `y`.
    fn on_relations(
        &self,
        journal: &[Inference],
        at: usize,
        rule: ProofRule,
        y: usize,
    ) -> Vec<Instance> {
        const DISJOINT: Relation = Relation::DISJOINT;
        const ABOVE: Relation = Relation::ABOVE;
        let Inference { pair, mut relation, .. } = journal[at];
        let [mut x, mut z] = pair.map(usize::from);
        let held = |x, y| self.history(journal, at, x, y);
        let knew = |x, relation, y| held(x, y).iter().any(|known| known.implies(relation));
        let is_backwards = match rule {
            Compose => false,
            Disj => !(knew(x, DISJOINT, y) && knew(y, DOMINATES, z)),
            _ => [Relation::DOMINATED, Relation::BELOW, !Relation::DOMINATED].contains(&relation),
        };
        if is_backwards {
            (x, relation, z) = (z, relation.inverse(), x);
        }
        let instance = |rule, premises: &[Fact], relation| {
            let premises = premises.iter().copied().map(Premise::Relation).collect();
            Instance { at, rule, premises, conclusion: (x, relation, z) }
        };
        let chain =
            |rule, first, second| vec![instance(rule, &[(x, first, y), (y, second, z)], relation)];
        match rule {
            DomTrans => chain(rule, DOMINATES, DOMINATES),
            Disj => chain(rule, DISJOINT, DOMINATES),
            NegDom => chain(rule, DISJOINT, !DISJOINT),
            NegDisj => vec![instance(rule, &[(x, DOMINATES, y), (z, DOMINATES, y)], relation)],
            DomIneq => {
                let strict = match knew(x, ABOVE, y) {
                    true => [(x, DOMINATES, x), (x, ABOVE, y), (y, DOMINATES, z)],
                    false => [(x, DOMINATES, y), (y, ABOVE, z), (z, DOMINATES, z)],
                };
                vec![
                    instance(DomTrans, &[(x, DOMINATES, y), (y, DOMINATES, z)], DOMINATES),
                    instance(DomIneq, &strict, Relation::DISTINCT),
                ]
            }
            _ => {
                // The oldest literals that compose to it have the shortest derivations.
                let seconds = &held(y, z);
                let mut pairs =
                    held(x, y).into_iter().flat_map(|r| seconds.iter().map(move |&s| (r, s)));
                let (r, s) = pairs.find(|&(r, s)| r.compose(s) == relation).expect("its premises");
                chain(Compose, r, s)
            }
        }
    }

    /// The variable and the children of the label at this position among the literals.
    pub(super) fn label(&self, index: usize) -> (usize, impl Iterator<Item = usize>) {
        let Literal::Label(x, _, children) = &self.problem.literals()[index] else {
            unreachable!("a reason names a label")
        };
        (x.index(), children.iter().map(|child| child.index()))
    }
}
