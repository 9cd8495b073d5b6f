//! Which case distinction to make next: the distribution rules of Duchier and Niehren (Fig. 13).
//!
//! A rule *fires* on a pair that a solved form may not leave as it is. Each choice is between a
//! relation and its complement, so no solution lies on both sides.
//!
//! | rule | fires where | asks |
//! | --- | --- | --- |
//! | Distr.Child | `x : f(…, c, …)` and `x <* y`, and it is open whether `c <* y` | `c <* y` |
//! | Distr.NegDisj | x and y cannot be disjoint, and either may be above the other | `x <* y` |
//! | Distr.Order | a pair allows `<<` and something else, but not `>>` | `x << y` |
//!
//! The third is ours, for ordered problems. After `x <* z; y <* z`, Distr.NegDisj fires on x and y.
//! Its branches `x <* y` and `x >+ y` are both solved forms, since no rule fires on them.

use std::ops::ControlFlow;

use propagators::{Branch, Halt};

use super::bits::{first, locate, vars};
use super::rows::Store;
use crate::base::bits::{contains, word_of};
use crate::constraint::{Relation, Var};

/// Either `x relation y`, or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Choice {
    pub x: Var,
    pub relation: Relation,
    pub y: Var,
}

impl Choice {
    /// The relation between x and y on one side of the choice.
    pub(crate) fn assumed(&self, branch: Branch) -> Relation {
        if branch == Branch::First { self.relation } else { !self.relation }
    }
}

/// The choices `x relation y` for the y in one word.
#[derive(Clone, Copy)]
pub(crate) struct Choices {
    x: Var,
    relation: Relation,
    word: usize,
    bits: u64,
}

impl Choices {
    pub fn iter(self) -> impl Iterator<Item = Choice> {
        let Self { x, relation, word, bits } = self;
        vars(word, bits).map(move |y| Choice { x, relation, y })
    }
}

impl<const K: usize> Store<K> {
    /// At a fixpoint: the first choice that a solved form must have made.
    pub(crate) fn distribute(&self) -> Option<Choice> {
        match self.words {
            1 => self.first_choice(1),
            2 => self.first_choice(2),
            words => self.first_choice(words),
        }
    }

    #[inline(always)]
    fn first_choice(&self, words: usize) -> Option<Choice> {
        let choice = self.choices(words, ControlFlow::Break).break_value()?.iter().next()?;
        let Choice { mut x, mut y, .. } = choice;
        let cell = |x: Var, word: usize| &self.cells[x.index() * words + word];
        let (word, bit) = locate(y);
        if cell(x, word).comparable() & bit != 0 {
            // Distr.NegDisj moves down to the lowest labelled variables on which it still fires.
            // Deciding those decides pairs above them too, so the search stays shallow.
            let lower = |x: Var, y: Var| {
                let below = |word| cell(x, word).implying(Relation::ABOVE);
                first(words, |w| below(w) & cell(y, w).comparable() & self.labels.labelled[w])
            };
            while let Some(lower) = lower(x, y) {
                x = lower;
            }
            while let Some(lower) = lower(y, x) {
                y = lower;
            }
        }
        Some(Choice { x, y, ..choice })
    }

    /// The first choice that an explicit form must have made among the first `size` variables.
    pub(crate) fn distribute_explicitly(&self, size: usize) -> Option<Choice> {
        (0..size).find_map(|x| {
            let row = self.row_of(Var::new(x));
            let y = (word_of(x)..self.words).find_map(|word| vars(word, row[word].open()).next());
            let (x, y) = (Var::new(x), y.filter(|y| y.index() < size)?);
            Some(Choice { x, relation: self.relation(x, y).bases(K == 5).next()?, y })
        })
    }

    /// Tells one branch of `choice`.
    pub(crate) fn decide(&mut self, choice: &Choice, branch: Branch) -> Result<(), Halt> {
        self.narrow(choice.x, choice.assumed(branch), choice.y)
    }

    /// Offers every choice on which a rule fires. Pairs of labelled variables come first. Otherwise
    /// one reading would be split in two, by whether an unlabelled variable equals what it dominates.
    #[inline(always)]
    pub(crate) fn for_each_choice(&self, mut take: impl FnMut(Choices)) {
        let _ = self.choices(self.words, |choices| {
            take(choices);
            ControlFlow::<()>::Continue(())
        });
    }

    #[inline(always)]
    fn choices<B>(
        &self,
        words: usize,
        mut take: impl FnMut(Choices) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let mut offer = |x: Var, relation: Relation, word: usize, bits: u64| match bits {
            0 => ControlFlow::Continue(()),
            _ => take(Choices { x, relation, word, bits }),
        };
        let labelled = &self.labels.labelled[..words];
        let row = |x: Var| &self.cells[x.index() * words..][..words];
        let any_undecided = first(words, |word| self.undecided_labels[word]).is_some();
        let is_undecided = |x: &&Var| contains(&self.undecided_labels, x.index());
        for of_labelled in [true, false] {
            let labels = if any_undecided { &self.labels.vars[..] } else { &[] };
            for &x in labels.iter().filter(is_undecided) {
                for &child in self.labels.children_of(x) {
                    for (word, cell) in row(x).iter().enumerate() {
                        let open = row(child)[word].undecided(Relation::DOMINATES);
                        let among = if of_labelled { labelled[word] } else { !labelled[word] };
                        let bits = open & cell.implying(Relation::DOMINATES) & among;
                        offer(child, Relation::DOMINATES, word, bits)?; // Distr.Child
                    }
                }
            }
            for &x in if of_labelled { &self.labels.vars[..] } else { &[] } {
                for (word, cell) in row(x).iter().enumerate() {
                    offer(x, Relation::DOMINATES, word, cell.comparable() & labelled[word])?; // Distr.NegDisj
                }
            }
        }
        let rows = || (0..).map(Var).zip(self.cells.chunks_exact(words.max(1)));
        for (x, row) in rows() {
            for (word, cell) in row.iter().enumerate() {
                offer(x, Relation::DOMINATES, word, cell.comparable())?; // Distr.NegDisj
            }
        }
        if K == 4 {
            return ControlFlow::Continue(());
        }
        for (x, row) in rows() {
            for (word, cell) in row.iter().enumerate() {
                let one_order = cell.undecided(Relation::LEFT) & !cell.allowing(Relation::RIGHT);
                offer(x, Relation::LEFT, word, one_order)?; // Distr.Order
            }
        }
        ControlFlow::Continue(())
    }
}
