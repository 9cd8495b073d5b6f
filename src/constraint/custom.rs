//! Constraints of the user's own.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::{NoTree, PartialTree};

/// A constraint of the user's own, which [`Problem::constrain`](super::Problem::constrain) adds.
///
/// `sets` and `literal` call it whenever their own propagation has changed something and come to
/// rest. It must remove no tree that it accepts. Once every pair has one relation, it must fail on a
/// tree that it rejects; whatever it finds earlier only saves time. It keeps no state, since the
/// search goes back without telling it.
///
/// ```
/// use domset::{NoTree, PartialTree, Problem, Relation, TreeConstraint, Var};
///
/// /// Nothing is below this variable.
/// struct Leaf(Var);
///
/// impl TreeConstraint for Leaf {
///     fn propagate(&self, tree: &mut PartialTree<'_>) -> Result<(), NoTree> {
///         tree.vars().try_for_each(|y| tree.narrow(self.0, !Relation::ABOVE, y))
///     }
/// }
///
/// let mut problem = Problem::new();
/// let [x, _] = ["x", "y"].map(|name| problem.var(name));
/// assert_eq!(problem.set_closed().constrain(Leaf(x)).solved_forms().count(), 2);
/// ```
pub trait TreeConstraint: Send + Sync + 'static {
    /// Narrows what is still possible, or fails.
    fn propagate(&self, tree: &mut PartialTree<'_>) -> Result<(), NoTree>;

    /// What a conflict calls it.
    fn name(&self) -> &str {
        std::any::type_name::<Self>()
    }

    /// Whether it tells left from right, and so makes the problem ordered. One that says no must
    /// treat the two alike.
    fn is_ordered(&self) -> bool {
        true
    }
}

/// A [`TreeConstraint`] as a literal. It is equal only to its own clones.
// A constraint keeps no state, so a panic cannot leave it half changed.
pub struct Custom(AssertUnwindSafe<Arc<dyn TreeConstraint>>);

impl Custom {
    pub(super) fn new(constraint: impl TreeConstraint) -> Self {
        Self(AssertUnwindSafe(Arc::new(constraint)))
    }

    /// The constraint.
    pub fn get(&self) -> &dyn TreeConstraint {
        &*self.0.0
    }
}

impl Clone for Custom {
    fn clone(&self) -> Self {
        Self(AssertUnwindSafe(Arc::clone(&self.0)))
    }
}

impl PartialEq for Custom {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Custom {}

impl Hash for Custom {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).cast::<()>().hash(state);
    }
}

impl fmt::Debug for Custom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Custom").field(&self.get().name()).finish()
    }
}
