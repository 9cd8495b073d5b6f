//! Proofs as data: why a problem has no solution, step by step.
//!
//! A *step* is a literal that is given, is assumed, or follows from earlier steps by one rule of
//! Duchier and Niehren or of Cornell. A list of steps ends in a *clash*, which is a literal that no
//! tree satisfies, or in a *split* into two *cases*. Each case is such a list. It starts by assuming
//! `x R y` or `x !R y`, and may use the steps before its split.
//!
//! The lists are kept as one, in the order in which they are read, so nothing recurses on a deep
//! proof. A case starts at its assumption, and goes on while the depth does not fall or the other
//! case starts.

mod json;
mod text;

use std::fmt;

use super::{Literal, Problem, Relation};

/// A refutation by the rules of the papers. It displays as numbered lines.
///
/// ```
/// use domset::{Problem, Solver};
///
/// let problem: Problem = "x : f(y, z); y = z".parse()?;
/// let proof = Solver::new().proof(true).check(&problem)?.proof.unwrap();
/// let rules: Vec<_> = proof.steps().iter().map(|step| step.rule.name()).collect();
/// assert_eq!(rules, ["given", "given", "Lab.Disj", "Inter"]);
/// assert!(proof.steps()[3].claim.is_clash());
/// # Ok::<(), domset::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Proof {
    pub(crate) problem: Problem,
    pub(crate) steps: Vec<ProofStep>,
}

impl Proof {
    /// The steps, in the order in which they are read. A split is followed by its two cases.
    pub fn steps(&self) -> &[ProofStep] {
        &self.steps
    }

    /// The problem that names the variables and symbols of the steps.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }
}

impl PartialEq for Proof {
    fn eq(&self, other: &Self) -> bool {
        self.steps == other.steps
    }
}

impl Eq for Proof {}

/// One line of a [`Proof`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProofStep {
    /// What it says.
    pub claim: Claim,
    /// What allows it to.
    pub rule: ProofRule,
    /// Its premises in the rule's order, as indices into [`Proof::steps`]. Printed numbers are one more.
    pub from: Vec<usize>,
    /// How many cases it stands in.
    pub depth: usize,
    /// For a given literal: the line on which it was written, if it was read from text.
    pub line: Option<usize>,
    /// For an inequality that a directive gives: `@distinct` or `@no-overlap`.
    pub directive: Option<&'static str>,
}

/// What a [`ProofStep`] says.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// The literal is true.
    Holds(Literal),
    /// The labelling literal is false, which is assumed where it is the conclusion of `entails`.
    Fails(Literal),
    /// One of two cases holds. They follow this step, and the first assumes this literal.
    Cases(Literal),
}

impl Claim {
    /// Whether no tree satisfies it.
    pub fn is_clash(&self) -> bool {
        match *self {
            Self::Holds(Literal::Relate(x, relation, y)) if x == y => {
                !relation.allows(Relation::EQUAL)
            }
            Self::Holds(Literal::Relate(_, relation, _)) => relation.is_empty(),
            _ => *self == Self::Holds(Literal::False),
        }
    }
}

macro_rules! rules {
    ($($(#[doc = $doc:literal])+ $variant:ident = $name:literal,)*) => {
        /// What justifies a step of a proof, or a choice of a search.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum ProofRule {
            $($(#[doc = $doc])+ $variant,)*
        }

        impl ProofRule {
            /// Its name in the papers, and in JSON.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

rules! {
    /// A literal of the problem, or of a directive.
    Given = "given",
    /// The start of a case, or the negated conclusion of `entails`.
    Assumed = "assumed",
    /// `x R y`, `x S y` → `x T y`, if T has all that R and S share. With one premise twice, it weakens that.
    Inter = "Inter",
    /// `x R y` → `y R^-1 x`
    Inv = "Inv",
    /// `x <* x`
    DomRefl = "Dom.Refl",
    /// `x <* y`, `y <* z` → `x <* z`
    DomTrans = "Dom.Trans",
    /// `x _|_ y`, `y <* z` → `x _|_ z`
    Disj = "Disj",
    /// `x <* z`, `y <* z` → `x !_|_ y`
    NegDisj = "NegDisj",
    /// `x : f(…, y, …)` → `x <+ y`
    LabDom = "Lab.Dom",
    /// `x : f(…, y, …, z, …)` → `y _|_ z`, or with order `y << z`
    LabDisj = "Lab.Disj",
    /// `x : f(…)`, `y : g(…)` → `x != y`
    LabIneq = "Lab.Ineq",
    /// `x : f(…, xi, …)`, `y : f(…, yi, …)`, `x = y` → `xi = yi`
    EqDecom = "Eq.Decom",
    /// `x <* y`, `x : f(…)`, and no child dominates y → `x = y`
    ChildUp = "Child.up",
    /// `x <+ y`, `x : f(…, xi, …)`, and no other child dominates y → `xi <* y`
    ChildDown = "Child.down",
    /// `x _|_ y`, `y !_|_ z` → `x !<* z`
    NegDom = "NegDom",
    /// `x <* y`, `y <+ z`, `z <* w` → `x != w`
    DomIneq = "Dom.Ineq",
    /// `x != y`, `x : f(…, xi, …)`, `y : g(…, yj, …)` → `xi != yj`
    ChildIneq = "Child.Ineq",
    /// `x <+ z`, `y : f(…, z, …)` → `x <* y`
    ParentIneq = "Parent.Ineq",
    /// `x R y`, `y S z` → what [the composition](Relation::compose) leaves to x and z
    Compose = "Compose",
    /// A label that fails clashes with one that holds of equal variables.
    LabSubst = "Lab.Subst",
    /// `x <* y`, `x : f(…, xi, …)` → `xi <* y` or not
    DistrChild = "Distr.Child",
    /// `x !_|_ y` → `x <* y` or not
    DistrNegDisj = "Distr.NegDisj",
    /// `x << y` or not
    DistrOrder = "Distr.Order",
    /// `x = y` or not, to refute a label that fails.
    DistrEqual = "Distr.Equal",
    /// In a search for explicit forms: one relation of a pair, or not.
    DistrExplicit = "Distr.Explicit",
    /// In a search with parallelism: whether a variable lies below the hole of a segment.
    DistrCrown = "P.Distr.Crown",
    /// In a search with parallelism: whether two variables are equal.
    DistrProject = "P.Distr.Project",
}

impl fmt::Display for ProofRule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
