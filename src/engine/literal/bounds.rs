//! The kernel as a companion or a user sees it: through the paper's variables.

use std::sync::Arc;

use propagators::Store;

use super::variables::Variables;
use crate::constraint::{Bounds, NoTree, Relation, Uppers, Var};

#[derive(Clone)]
pub(crate) struct Kernel {
    pub store: Store,
    pub variables: Arc<Variables>,
    /// Whether something has been told that was not known.
    pub(super) has_changed: bool,
}

impl Bounds for Kernel {
    fn size(&self) -> usize {
        self.variables.problem.var_count()
    }

    fn relation(&self, x: Var, y: Var) -> Relation {
        self.variables.relation(x, y, self.store.domains())
    }

    fn uppers(&self, x: Var, word: usize) -> Uppers {
        let x = self.variables.regions(x);
        let (right, left) =
            if self.variables.ordered { (x.right, x.left) } else { (x.side, x.side) };
        Uppers(
            [x.eq, x.down, x.up, right, left].map(|set| self.store.domains().upper(set).word(word)),
        )
    }

    fn narrow(&mut self, x: Var, relation: Relation, y: Var) -> Result<(), NoTree> {
        let possible = self.relation(x, y);
        if !possible.implies(relation) {
            self.has_changed = true;
            self.store.post(self.variables.c_in(x, relation, y));
        }
        if possible.allows(relation) { Ok(()) } else { Err(NoTree) }
    }
}
