//! Branching on what has failed, as SAT solvers do.
//!
//! Each variable has an *activity*. A failure adds to that of four variables: the two of the last
//! decision, and the two that clashed. The first failure adds 1, the next 1.05, the next 1.10, so
//! recent ones count most. The next choice is the one whose two activities have the largest product.
//! That keeps the search on the hard part of a problem, and off choices that have nothing to do with it.

use super::{Cell, Choice, Store, members};
use crate::constraint::Var;

#[derive(Clone, Default)]
pub(crate) struct Activity {
    /// For each variable. It is empty until the first failure.
    scores: Vec<f32>,
    /// What the next failure adds.
    bump: f32,
    pub last_decision: Option<Choice>,
}

impl Activity {
    const GROWTH: f32 = 1.05;

    pub fn scores(&self) -> &[f32] {
        &self.scores
    }

    pub fn has_seen_failure(&self) -> bool {
        !self.scores.is_empty()
    }

    /// Takes note that `store` has just failed.
    pub fn blame<const K: usize>(&mut self, store: &Store<K>) {
        let Some(decision) = self.last_decision else { return };
        if !self.has_seen_failure() {
            (self.scores, self.bump) = (vec![0.0; store.size()], 1.0);
        }
        for x in [decision.x, decision.y, store.clash().0, store.clash().1] {
            self.scores[x.index()] += self.bump;
        }
        self.bump *= Self::GROWTH;
        if self.bump > 1e12 {
            self.scores.iter_mut().for_each(|score| *score /= self.bump);
            self.bump = 1.0;
        }
    }

    /// Where a form may have no model until it is explicit, any open pair can be the hard one. This
    /// takes the most active variable that has one, with its most active partner.
    pub fn most_active_pair<const K: usize>(&self, store: &Store<K>) -> Option<Choice> {
        let open = |x: Var| members(store.row_of(x).iter().map(Cell::open));
        let by_score = |x: &Var, y: &Var| self.scores[x.index()].total_cmp(&self.scores[y.index()]);
        let vars = (0..store.size()).map(Var::new);
        let x = vars.filter(|&x| open(x).next().is_some()).max_by(by_score)?;
        let y = open(x).max_by(by_score)?;
        Some(Choice { x, relation: store.relation(x, y).bases(K == 5).next()?, y })
    }

    pub fn most_active<const K: usize>(&self, store: &Store<K>) -> Option<Choice> {
        let mut best = (-1.0, None);
        store.for_each_choice(|choices| {
            for choice in choices.iter() {
                let (x, y) = (self.scores[choice.x.index()], self.scores[choice.y.index()]);
                // The sum decides between choices of which one variable has never failed.
                let score = x * y + 1e-9 * (x + y);
                if score > best.0 {
                    best = (score, Some(choice));
                }
            }
        });
        best.1
    }
}
