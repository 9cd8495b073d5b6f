//! Why each literal was added, for proofs. The engine itself keeps the journal `()`, which is
//! compiled away with the reasons that it is given.

use crate::constraint::{ProofRule, Relation};

/// The rule that added a literal, and what finds its premises again. A label goes by its position
/// among the problem's literals.
#[derive(Clone, Copy)]
pub(super) enum Reason {
    /// The problem's literal at this position.
    Given(usize),
    /// A directive.
    Apart,
    /// This step of a derivation.
    Assumed(usize),
    Reflexive,
    /// A rule on relations alone, whose premises meet at this variable.
    Via(ProofRule, usize),
    Label(ProofRule, usize),
    Labels(ProofRule, usize, usize),
    /// (Parent.Ineq), with a label and the child in it.
    Parent(usize, usize),
}

/// A literal that made its pair narrower, or clashed.
#[derive(Clone, Copy)]
pub(super) struct Inference {
    pub pair: [u16; 2],
    pub relation: Relation,
    pub reason: Reason,
}

pub(super) trait Journal: Default {
    const IS_ON: bool;

    fn note(&mut self, inference: Inference);
}

impl Journal for () {
    const IS_ON: bool = false;

    fn note(&mut self, _: Inference) {}
}

/// It has an entry for each step of the history, and after a clash one more.
impl Journal for Vec<Inference> {
    const IS_ON: bool = true;

    fn note(&mut self, inference: Inference) {
        self.push(inference);
    }
}
