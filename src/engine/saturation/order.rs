//! The one further propagation rule of ordered problems, after Cornell's closure:
//!
//! (Path) `x R y ∧ y S z → x (R ∘ S) z`, where R implies `<*`, `>*` or `_|_`.

use std::sync::LazyLock;

use propagators::Halt;

use super::literals::{Literals, Step};
use crate::constraint::Relation;

/// What (Path) concludes from R and S, read in either direction; `ANY` where it does not apply.
static PATH: LazyLock<[[Relation; 32]; 32]> = LazyLock::new(|| {
    let settled = |r: Relation| {
        [Relation::DOMINATES, Relation::DOMINATED, Relation::DISJOINT].iter().any(|&s| r.implies(s))
    };
    let relations: [Relation; 32] = std::array::from_fn(|bits| Relation::from_bits(bits as u8));
    let path = |r, s| if settled(r) || settled(s) { r.compose(s) } else { Relation::ANY };
    relations.map(|r| relations.map(|s| path(r, s)))
});

/// Extends the new literal `x R y` to every z.
pub(super) fn match_paths(known: &mut Literals, step: Step) -> Result<(), Halt> {
    let (x, y) = step.pair();
    if known.between(x, y) != step.after {
        return Ok(()); // A later step has a stronger literal on this pair.
    }
    let path = &PATH[usize::from(step.after.bits())];
    (0..known.size())
        .try_for_each(|z| known.add(x, path[usize::from(known.between(y, z).bits())], z))
}
