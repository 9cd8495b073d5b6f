//! The kernel as a companion sees it: through the variables C_xy.

use propagators::Store;

use super::variables::Variables;
use crate::base::bits::{locate, member_at};
use crate::constraint::{Bounds, NoTree, Relation, Var};

pub(super) struct Kernel<'a> {
    pub store: &'a mut Store,
    pub variables: &'a Variables,
    /// Whether something has been told that was not known.
    pub has_changed: bool,
}

impl Bounds for Kernel<'_> {
    fn size(&self) -> usize {
        self.variables.problem.var_count()
    }

    fn relation(&self, x: Var, y: Var) -> Relation {
        self.variables.relation(x, y, self.store.domains())
    }

    fn allowing(&self, x: Var, relation: Relation, word: usize) -> u64 {
        let vars = member_at(word, 0)..member_at(word + 1, 0).min(self.size());
        let allowed = vars.filter(|&y| self.relation(x, Var::new(y)).allows(relation));
        allowed.fold(0, |bits, y| bits | locate(y).1)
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
