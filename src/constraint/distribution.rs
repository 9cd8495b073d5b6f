//! A distribution of the user's own.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::{Bounds, PartialTree, Problem, Relation, Var, Viewpoint};

type Choose = dyn Fn(&PartialTree<'_>) -> Option<(Var, Relation, Var)> + Send + Sync;

/// What [`Solver::distribution`](crate::Solver::distribution) was given.
// The search keeps nothing in it, so a panic cannot leave a solver half changed.
pub(crate) struct Distribution(AssertUnwindSafe<Arc<Choose>>);

impl Distribution {
    pub(crate) fn new(choose: Arc<Choose>) -> Self {
        Self(AssertUnwindSafe(choose))
    }

    /// It at work on `problem`.
    pub(crate) fn on(&self, problem: &Problem) -> Steering {
        let viewpoint = Viewpoint::new(problem, problem.var_count());
        Steering { distribution: self.clone(), viewpoint }
    }
}

impl Clone for Distribution {
    fn clone(&self) -> Self {
        Self::new(Arc::clone(&self.0))
    }
}

impl fmt::Debug for Distribution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Distribution").finish_non_exhaustive()
    }
}

/// A distribution on one problem.
#[derive(Clone)]
pub(crate) struct Steering {
    distribution: Distribution,
    viewpoint: Viewpoint,
}

impl Steering {
    /// At a fixpoint: the user's choice, unless it is decided already and would be made for ever.
    pub(crate) fn choose(&self, bounds: &mut dyn Bounds) -> Option<(Var, Relation, Var)> {
        let tree = self.viewpoint.show(bounds, true);
        let (x, relation, y) = (self.distribution.0)(&tree)?;
        let (possible, relation) =
            (tree.relation(x, y), relation.coarsened(tree.problem().is_ordered()));
        (possible.allows(relation) && possible.allows(!relation)).then_some((x, relation, y))
    }
}
