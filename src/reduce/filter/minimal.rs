//! Proves, from the graph and the rules alone, that the filter keeps just one form of each class.
//!
//! The proof is for net-like sets of plain quantifiers, as [`paths`](super::paths) and
//! [`moves`](super::moves) define them, and for equations alone. Any other fragment may take part
//! if it swaps only with their bodies. There each of two quantifiers can
//! lie on only one side of the other, so whether they may swap does not depend on the form. If they
//! may, they *commute*. A quantifier *can rise* in a form if it is the root of some split, and
//! commutes with all that stands above it.
//!
//! A swap of p and r changes what stands above a third quantifier q only if r has p on one side and
//! q on the other: once p has risen above r, it is above q too. So the condition is:
//!
//! > If p and q lie on different sides of r and both commute with r, they commute with each other.
//!
//! Then no swap changes which quantifiers can rise, so the forms of a class agree on them. The
//! filter keeps only forms that begin with the earliest of these. Hence the kept forms of a class
//! have the same root and, by induction, the same subtrees.
//!
//! For example, let r have p in its restriction and q in its body. That gives 5 forms: `p(q(r))`,
//! `p(r(q))`, `r(p, q)`, `q(r(p))` and `q(p(r))`. If r commutes with both, each is one swap from
//! the next, so they are one class. If p and q commute too, all three can rise in all 5 forms. If
//! they do not, q can rise in `r(p, q)` but not in `p(q(r))`, and the proof fails.

use super::paths::holes_on;
use super::states::Grammar;
use crate::chart::set::Words;
use crate::limits::{Budget, Stop};
use crate::reduce::annotations::INERT;

/// Whether the condition is known to hold.
pub(super) fn keeps_one_of_each_class<W: Words>(
    grammar: &Grammar<W>,
    budget: &mut Budget,
) -> Result<bool, Stop> {
    let Grammar { graph, moves, order, below_holes: Some(below), .. } = grammar else {
        return Ok(false);
    };
    let has_equality = !graph.equalities.is_empty() || !moves.in_plug_literals.is_empty();
    if order.has_steps || has_equality && !moves.movable.is_subset(&moves.plain) {
        return Ok(false);
    }
    // Such a swap gives a form whatever the other fragment is.
    let is_body = |q: usize, hole| moves.plain.contains(q) && graph.is_transparent(hole);
    let (size, holes) = (graph.fragments.len(), |p| holes_on(graph, p, None));
    // Of the fragments that can stand both above and below p, those that commute with it and those
    // that do not. Where the sides are not known, a pair can be in both.
    let (mut commuting, mut clashing) = (vec![graph.none(); size], vec![graph.none(); size]);
    for p in moves.movable.iter() {
        for i in holes(p) {
            budget.spend(below.len())?;
            for q in below[i].iter() {
                for j in holes(q).filter(|&j| below[j].contains(p)) {
                    let commute = moves.swaps.rule(INERT, i, j).is_some();
                    let are_plain = moves.plain.contains(p) && moves.plain.contains(q);
                    if commute && !are_plain && !is_body(p, i) && !is_body(q, j) {
                        return Ok(false);
                    }
                    (if commute { &mut commuting } else { &mut clashing })[p].insert(q);
                }
            }
        }
    }
    for r in moves.movable.iter() {
        if commuting[r].meets(&clashing[r]) {
            return Ok(false);
        }
        // Those that commute with r, and lie on the sides before this one.
        let mut left = graph.none();
        for hole in holes(r) {
            budget.spend(size * (1 + graph.all.heap_bytes() / 32))?;
            let right = below[hole].intersection(&commuting[r]);
            if left.iter().any(|p| clashing[p].meets(&right)) {
                return Ok(false);
            }
            left.unite(&right);
        }
    }
    Ok(true)
}
