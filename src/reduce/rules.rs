//! The rules as data: which operators may swap, whatever the problem.

use std::sync::Arc;

use super::classes::{Class, Classes};
use super::long::Rewrite;
use super::meanings::Meanings;
use super::usage::{Origin, Usage};
use crate::error::Warning;

/// Which operators may swap, and which swaps make a reading weaker. The default suits the English
/// Resource Grammar.
///
/// The text is in Utool's syntax or in ours, and its content tells which. In ours, a line such as
/// `P[i] ~ Q[j]` makes `P[i: Q[j: z]]` equivalent to `Q[j: P[i: z]]`, for classes P and Q of
/// predicates. With `->` the first entails the second.
///
/// ```
/// use domset::reduce::Rules;
/// use domset::{Problem, Solver};
///
/// let problem: Problem = "p : a(r1, b1); q : some(r2, b2); x : yogi; y : guru; z : has
///     r1 <* x; r2 <* y; b1 <* z; b2 <* z".parse()?;
/// assert_eq!(Solver::new().count(&problem)?.count, 2u8.into());
/// for text in [
///     "indefinite = a some \n indefinite[BODY] ~ indefinite[BODY]",
///     "a(X, some(Y, Z)) = some(Y, a(X, Z))",
/// ] {
///     let rules: Rules = text.parse()?;
///     assert_eq!(Solver::new().reduce(rules).count(&problem)?.count, 1u8.into());
/// }
/// # Ok::<(), domset::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rules {
    pub(crate) table: Arc<RuleTable>,
    /// Whether the solver that holds them applies the steps, or only the equations.
    pub(crate) uses_steps: bool,
}

impl Rules {
    /// The flaws of the text, such as a rule that can never apply. Each names its line.
    pub fn warnings(&self) -> &[Warning] {
        &self.table.warnings
    }

    /// The files and rules that have matched nothing in all the problems that these rules, or their
    /// clones, have been applied to. Ask at the end of a batch.
    pub fn unmatched(&self) -> Vec<Warning> {
        self.table.usage.warnings()
    }

    pub(crate) fn classes(&self) -> &Classes {
        &self.table.classes
    }
}

/// What a place in a reading is like, as far as steps care: for example, below one negation.
pub(crate) type Annotation = usize;

/// The rules of a file, in either syntax. Classes and annotations are numbered from 0.
#[derive(Debug, Default)]
pub(crate) struct RuleTable {
    pub classes: Classes,
    pub meanings: Meanings,
    pub equations: Vec<Equation>,
    pub steps: Vec<Step>,
    /// The steps and equations that are no swaps.
    pub rewrites: Vec<Rewrite>,
    /// Where two apply, the later one counts.
    pub flows: Vec<Flow>,
    pub annotation_count: usize,
    /// The annotation of the root.
    pub start: Annotation,
    /// The annotation of a child to which no flow applies.
    pub neutral: Annotation,
    /// Whether a hard problem may get the second filter, which keeps other forms than the first.
    /// Only rules with `**` allow that: for all others, release 0.2.0 has fixed the order of forms.
    pub may_use_the_spine: bool,
    pub warnings: Vec<Warning>,
    pub usage: Usage,
}

/// A swap that goes both ways, under every annotation.
#[derive(Debug)]
pub(crate) struct Equation {
    pub sides: [RuleSide; 2],
    pub origin: Origin,
}

/// Where `upper` has this annotation and `lower` is its child, `lower` may rise above it.
#[derive(Debug)]
pub(crate) struct Step {
    pub annotation: Annotation,
    pub upper: RuleSide,
    pub lower: RuleSide,
    pub origin: Origin,
}

/// Where an operator has the annotation `from`, its `child` has the annotation `to`.
#[derive(Debug)]
pub(crate) struct Flow {
    pub from: Annotation,
    pub child: RuleSide,
    pub to: Annotation,
}

/// Some children of some operators, such as the body of any universal.
#[derive(Clone, Copy, Debug)]
pub(crate) struct RuleSide {
    /// `None` is any predicate.
    pub class: Option<Class>,
    pub shape: Shape,
    /// Which child, from 0; `None` is any. A quantifier's restriction is 0, and its body 1.
    pub position: Option<usize>,
}

/// What an operator must be like, apart from its predicate.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape {
    Any,
    /// It has so many children.
    Arity(usize),
    /// It is a quantifier that has a fragment to itself.
    Quantifier,
    /// It is such a quantifier, or no quantifier at all.
    Unshared,
    /// It stands anywhere in its fragment, which moves as a whole.
    InFragment,
}
