//! The one further propagation rule of ordered problems. It is the path consistency of Cornell, "On
//! Determining the Consistency of Partial Descriptions of Trees" (1994):
//!
//! (Path) `x R y ∧ y S z → x (R ∘ S) z`, where R or S implies `<*`, `>*` or `_|_`.
//!
//! The *composition* R ∘ S is the set of relations that x can have to z in some tree. From `x <+ y`
//! and `y << z` it gives `x {<+, <<} z`: z is either below x too, or to the right of it.
//!
//! A proof calls the rule (Compose), and takes it for any R and S, as Cornell does: that saves splits.

use std::sync::LazyLock;

use propagators::Halt;

use super::journal::{Journal, Reason};
use super::literals::{Literals, Step};
use crate::constraint::{ProofRule, Relation};

/// Which literals are composed.
#[derive(Clone, Copy)]
pub(super) enum Paths {
    /// Those of (Path), which are enough for a solved form to have a model.
    Settled,
    All,
}

/// What (Path) concludes, by [`Paths`] and the bits of R and of S. It is `ANY` where the rule does not apply.
static PATH: LazyLock<[[[Relation; 32]; 32]; 2]> = LazyLock::new(|| {
    let settled = |r: Relation| {
        [Relation::DOMINATES, Relation::DOMINATED, Relation::DISJOINT].iter().any(|&s| r.implies(s))
    };
    let relations: [Relation; 32] = std::array::from_fn(|bits| Relation::from_bits(bits as u8));
    let path = |r, s| if settled(r) || settled(s) { r.compose(s) } else { Relation::ANY };
    [
        relations.map(|r| relations.map(|s| path(r, s))),
        relations.map(|r| relations.map(|s| r.compose(s))),
    ]
});

/// Applies (Path) to the new literal `x R y` and each `y S z`.
pub(super) fn match_paths(
    known: &mut Literals<impl Journal>,
    step: Step,
    paths: Paths,
) -> Result<(), Halt> {
    let (x, y) = step.pair();
    if known.between(x, y) != step.after {
        return Ok(()); // A later step has a stronger literal on this pair.
    }
    let path = &PATH[paths as usize][usize::from(step.after.bits())];
    let reason = Reason::Via(ProofRule::Compose, y);
    (0..known.size())
        .try_for_each(|z| known.add(x, path[usize::from(known.between(y, z).bits())], z, reason))
}
