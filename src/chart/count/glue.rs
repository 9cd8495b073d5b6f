//! Bridges whose lower end must plug its hole, in a dominance graph.
//!
//! Nothing can stand between the two ends, so they are *glued* into one fragment: what is above the
//! one is above the other, and in a chain they count once. So the chains cross such a bridge as they
//! are, and its literal needs no trunk, however far it lies from other such literals.
//!
//! In a chain of units, let `b3 = e4` plug the right hole of `r3`. Then `r4`, which lies above `e4`,
//! lies above `r3`. The chains above `e4` are handed on to `r3`, where without the literal `r3` could
//! stand anywhere in each of them.

use super::tree::BlockTree;
use crate::base::Accelerator;
use crate::chart::index::{GraphIndex, Link};
use crate::chart::set::Words;

/// For each fragment, the one above it that it is glued to. Empty if no literal asks what plugs a
/// hole. The `tree` is told that these are bridges.
pub(super) fn glued<W: Words>(graph: &GraphIndex<W>, tree: &mut BlockTree) -> Vec<Option<usize>> {
    let plugs = || graph.literals.iter().filter_map(|own| Some((own.ends(), own.about_plug()?)));
    if graph.mrs_holes.is_some() || plugs().next().is_none() || !Accelerator::Chains.is_on() {
        return Vec::new();
    }
    let size = graph.fragments.len();
    let (mut glued, mut literals) = (vec![None; size], vec![0; size]);
    plugs().for_each(|(_, (_, lower, _))| literals[lower] += 1);
    tree.fill(graph, &graph.all, 0, &graph.none());
    for (ends, (hole, lower, must_plug)) in plugs() {
        let upper = if ends[0] == lower { ends[1] } else { ends[0] };
        let may_leave = |link: &&Link| link.hole.is_none_or(|own| own as usize == hole);
        let through_hole = graph.fragments[upper].below.iter().filter(may_leave);
        if must_plug
            && literals[lower] == 1
            && through_hole.map(|link| (link.to, link.hole)).eq([(lower, Some(hole as u32))])
            && tree.is_only_link(upper, lower)
        {
            glued[lower] = Some(upper);
            tree.forget_literal(upper, lower);
        }
    }
    glued
}
