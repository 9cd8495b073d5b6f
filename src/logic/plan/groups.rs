//! "Kim, Lee and Sandy left" says of each that they left, and "neither Kim nor Lee" of each that
//! they did not. The quantifier of such a list ranges over its names.

use super::{Height, Plan, Treatment};
use crate::logic::forces::Force;
use crate::logic::tree::Tree;
use crate::reduce::meanings::Kind;

/// The connective that is the noun of `quantifier`.
pub(super) fn connective(tree: &Tree, quantifier: usize) -> Option<usize> {
    let noun = tree.introducer(tree.bound_by(quantifier)?)?;
    tree.kind(noun).is_connective().then_some(noun)
}

impl Plan {
    pub(super) fn distribute(&mut self, tree: &Tree, quantifier: usize) {
        let is_whole_list = self.height(quantifier) == Height::Given;
        let Some(first) = connective(tree, quantifier).filter(|_| is_whole_list) else { return };
        let kind = tree.kind_in_list(first);
        match (self.connectives(tree, quantifier, kind), kind) {
            (Some(connectives), Kind::And | Kind::Nor) => {
                connectives.into_iter().for_each(|own| self.treatments[own] = Treatment::Members);
                let force = if kind == Kind::And { Force::Every } else { Force::No };
                self.set(quantifier, force, Height::Given);
            }
            // "Neither a heron nor an otter came" does not say that something came.
            (None, Kind::Nor) => self.determiners[quantifier] = None,
            _ => {}
        }
    }

    /// The connectives of a list, if all are of this kind, and all its members are individuals.
    fn connectives(&self, tree: &Tree, list: usize, kind: Kind) -> Option<Vec<usize>> {
        let (mut found, mut lists) = (Vec::new(), vec![list]);
        while let Some(quantifier) = lists.pop() {
            let own = connective(tree, quantifier)?;
            let is_plain = tree.kind(quantifier) == Kind::Bare
                && self.force(quantifier) == Some(&Force::Some)
                && tree.noun(quantifier) == [own]
                && tree.kind_in_list(own) == kind
                && found.len() < tree.senses.len();
            found.push(is_plain.then_some(own)?);
            for side in tree.sides(own)? {
                let member = tree.binder(side)?;
                match self.height(member) {
                    Height::Wide(_) => {}
                    Height::Narrow => lists.push(member),
                    Height::Given => return None,
                }
            }
        }
        Some(found)
    }
}
