//! Finds the names and definite descriptions that can be raised to the top.
//!
//! A noun phrase is *closed* if it speaks only of raised ones, and of bare nouns that are closed
//! themselves and serve it alone. "The capital of Peru" and "the price of fish" are closed, so each
//! is one thing. "The capital of every country" is not, and stays a plain "some".

use super::{Height, Plan};
use crate::logic::forces::Force;
use crate::logic::tree::Tree;
use crate::reduce::meanings::Kind;

impl Plan {
    pub(super) fn raise(&mut self, tree: &Tree, quantifiers: &[usize]) {
        // For each quantifier: how many noun phrases it still waits for, and those that wait for it.
        let (mut missing, mut waiting) =
            (vec![0; tree.senses.len()], vec![Vec::new(); tree.senses.len()]);
        let mut closed = Vec::new();
        for &own in quantifiers.iter().filter(|&&own| self.may_close(tree, own)) {
            for needed in
                self.owners.variables(tree, own).into_iter().filter_map(|v| tree.binder(v))
            {
                missing[own] += 1;
                waiting[needed].push(own);
            }
            closed.extend((missing[own] == 0).then_some(own));
        }
        // The order must not depend on the reading.
        waiting.iter_mut().for_each(|list| list.sort());
        let mut rank = 0;
        while let Some(&quantifier) = closed.get(rank) {
            if self.height(quantifier) == Height::Given {
                self.set(quantifier, Force::Individual, Height::Wide(rank));
            }
            for &other in &waiting[quantifier] {
                missing[other] -= 1;
                closed.extend((missing[other] == 0).then_some(other));
            }
            rank += 1;
        }
    }

    fn may_close(&self, tree: &Tree, quantifier: usize) -> bool {
        let is_definite = matches!(tree.kind(quantifier), Kind::Constant | Kind::Definite)
            && matches!(self.force(quantifier), Some(Force::Some | Force::Individual))
            && tree.bound_by(quantifier).is_some()
            && tree.beside(quantifier).next().is_none();
        (is_definite || self.height(quantifier) == Height::Narrow)
            && !self.owners.shares_event(tree, quantifier)
    }
}
