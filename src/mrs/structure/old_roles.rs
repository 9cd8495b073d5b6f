//! The roles of a quantifier in early grammars, which get the names that they have today.

use super::{Filler, Span, Tables};

/// Each old name with the new one.
const NAMES: [(&str, &str); 3] = [("RESTR", "RSTR"), ("BV", "ARG0"), ("SCOPE", "BODY")];

impl Tables {
    /// Renames the roles of each predication whose restriction is a handle. A role keeps its old
    /// name where the predication has the new one too.
    pub(super) fn rename_old_roles(&mut self) {
        // Nearly every role of today has four letters, and no old one has.
        let is_old = |role: Span| {
            role.end - role.start != 4 && NAMES.iter().any(|&(old, _)| old == self.str(role))
        };
        if !self.arguments.iter().any(|&(role, _)| is_old(role)) {
            return;
        }
        for position in 0..self.predications.len() {
            let own = self.predications[position].arguments;
            let find = |tables: &Self, name: &str| {
                (own.start as usize..own.end as usize)
                    .find(|&at| tables.str(tables.arguments[at].0) == name)
            };
            let is_handle = |&at: &usize| match self.arguments[at].1 {
                Filler::Variable(hole) => self.str(self.variables[hole.index()]).starts_with('h'),
                Filler::Constant(_) => false,
            };
            if find(self, "RSTR").or(find(self, "RESTR").filter(is_handle)).is_none() {
                continue;
            }
            for (old, new) in NAMES {
                if let (Some(at), None) = (find(self, old), find(self, new)) {
                    self.arguments[at].0 = self.store(new);
                }
            }
        }
    }
}
