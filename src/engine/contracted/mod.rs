//! The `sets` engine on a normal dominance graph, where a whole fragment is one element of a set.
//!
//! A *fragment* is a tree of labels, and its unlabelled leaves are its *holes*. In a *normal* graph
//! fragments cannot overlap, and every other literal is an *edge*, which says that a hole dominates
//! the root of a fragment. A solved form then only has to say which fragment is below which hole.
//! So the sets of Duchier and Niehren (*Dominance Constraints with Set Operators*, 2000) can be
//! *contracted*: they hold fragments instead of variables, and only roots and holes have any.
//!
//! ```text
//! all : forall(yogi, b1);  some : exists(guru, b2);  verb : has;  b1 <* verb;  b2 <* verb
//! ```
//!
//! These seven variables are three fragments. `verb` has no hole, so it is above nothing and drops
//! out. All that remains of it is that b1 and b2 *meet*: they dominate something in common. Two
//! fragments that meet cannot be disjoint, so one is below the hole of the other that meets it. That
//! is the only choice here, `b1 <* some` or `b2 <* all`, and each side is a solved form.
//!
//! The search is that of the general engine: nothing is memoised, and each form is visited.

mod bounds;
mod packed;
mod skeleton;
mod space;
#[cfg(test)]
mod tests;
mod trailed;

use std::sync::Arc;

use propagators::Budget;

use self::bounds::Bounds;
use self::packed::Packed;
use self::skeleton::Skeleton;
use self::space::Contracted;
use self::trailed::Trailed;
use super::{Cursor, Engine, Searching, Started};
use crate::constraint::Problem;
use crate::graph::Graph;
use crate::limits::afford;
use crate::store::Vectors;

/// Starts on a `graph` that is normal, with the narrowest sets that hold its fragments.
pub(crate) fn start(graph: Arc<Graph>, mut budget: Budget) -> Started<Problem> {
    let skeleton = Skeleton::of(graph);
    Ok(if Packed::<u16, 16>::fits(&skeleton) {
        search::<Packed<u16, 16>>(skeleton, budget)
    } else if Packed::<u32, 32>::fits(&skeleton) {
        search::<Packed<u32, 32>>(skeleton, budget)
    } else if Packed::<u64, 64>::fits(&skeleton) {
        search::<Packed<u64, 64>>(skeleton, budget)
    } else {
        afford(&mut budget, "the sets engine", Trailed::bytes(&skeleton))?;
        search::<Trailed>(skeleton, budget)
    })
}

fn search<B: Bounds>(skeleton: Skeleton, budget: Budget) -> Box<dyn Cursor<Problem>> {
    let problem = skeleton.graph.problem.clone();
    let space = Contracted::<B>::new(Arc::new(skeleton), Vectors::best());
    Searching::start(Engine::Sets, &problem, space, budget)
}
