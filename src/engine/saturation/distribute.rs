//! The distribution rules of Duchier and Niehren (Fig. 4), and two more for ordered problems and
//! explicit forms. Each finds a literal that a saturated constraint leaves open, to branch on.
//!
//! In `x : f(y, z); x <* u`, it is open which child of x dominates u, so (Distr.Child) branches on
//! `y <* u`. If not, it branches on `z <* u`. If not that either, propagation adds `x = u`. Two
//! choices give the three solved forms.
//!
//! Pairs of labelled variables come first. On a normal dominance graph their choices settle the
//! holes too. So no choice asks whether a hole equals the root below it, and the forms are the
//! minimal ones.

use super::literals::Kind::{
    self, Disjoint, Dominated, Dominates, NotDisjoint, NotDominates, NotLeft, NotRight,
};
use super::literals::Literals;
use super::rules::Rules;
use crate::base::bits::first;
use crate::constraint::Relation;

/// `x R y` or `x ¬R y`.
type Choice = (usize, Relation, usize);

/// A saturated constraint, in which the rules look for their premises.
pub(super) struct Distribution<'a> {
    pub rules: &'a Rules,
    pub literals: &'a Literals,
}

impl Distribution<'_> {
    /// The next choice, or `None` if the constraint is a solved form.
    pub(super) fn choose(&self) -> Option<Choice> {
        let labelled = |word: usize| self.rules.labels.labelled[word];
        let nodes = self.rules.labels.all().iter().map(|label| label.node);
        // Without the rules O, some choices have a branch that is bound to fail: those that
        // (NegDom) and (Child.down) would have settled. They come first, or that branch would be
        // explored again below every unrelated choice.
        let in_line = |xi, word| labelled(word) & self.literals.listed(xi, NotDisjoint, word);
        (!self.rules.optional)
            .then(|| self.distr_child(in_line))
            .flatten()
            .or_else(|| self.distr_child(|_, word| labelled(word)))
            .or_else(|| self.distr_neg_disj(nodes, labelled))
            .or_else(|| self.distr_child(|_, _| !0))
            .or_else(|| self.distr_neg_disj(0..self.literals.size(), |_| !0))
            .or_else(|| self.rules.ordered.then(|| self.distr_order())?)
    }

    /// (Distr.Child) `x <* y ∧ x : f(…, xi, …) → xi <* y ∨ xi ¬<* y`. Only the y in the set
    /// `among(xi, _)` are tried, which is given one word at a time.
    fn distr_child(&self, among: impl Fn(usize, usize) -> u64) -> Option<Choice> {
        self.rules.labels.all().iter().find_map(|label| {
            label.children.iter().find_map(|&xi| {
                let y = self.first(|word| {
                    let [does, does_not] = self.listed(xi, [Dominates, NotDominates], word);
                    self.literals.listed(label.node, Dominates, word)
                        & !(does | does_not)
                        & among(xi, word)
                })?;
                Some((xi, Relation::DOMINATES, y))
            })
        })
    }

    /// (Distr.NegDisj) `x ¬_|_ y → x <* y ∨ x ¬<* y`, unless one is known to dominate the other.
    fn distr_neg_disj(
        &self,
        mut nodes: impl Iterator<Item = usize>,
        among: impl Fn(usize) -> u64,
    ) -> Option<Choice> {
        nodes.find_map(|x| {
            let y = self.first(|word| {
                let [in_line, down, up] = self.listed(x, [NotDisjoint, Dominates, Dominated], word);
                in_line & !(down | up) & among(word)
            })?;
            Some((x, Relation::DOMINATES, y))
        })
    }

    /// (Distr.Order) Where a pair allows `<<`, not `>>`, and something else: `x << y ∨ x ¬<< y`.
    fn distr_order(&self) -> Option<Choice> {
        (0..self.literals.size()).find_map(|x| {
            let y = self.first(|word| {
                let [not_right, not_left, disjoint] =
                    self.listed(x, [NotRight, NotLeft, Disjoint], word);
                not_right & !(not_left | disjoint)
            })?;
            Some((x, Relation::LEFT, y))
        })
    }

    /// Branches on one relation of the first pair that still has several. The variables before
    /// `decided` are known to have no such pair; it is moved on past those that have none now.
    pub(super) fn distr_explicit(&self, decided: &mut usize) -> Option<Choice> {
        while *decided < self.literals.size() {
            let x = *decided;
            for (y, &relation) in self.literals.row(x).iter().enumerate().skip(x + 1) {
                let first = relation.bases(self.rules.ordered).next();
                if let Some(base) = first.filter(|&base| base != relation) {
                    return Some((x, base, y));
                }
            }
            *decided += 1;
        }
        None
    }

    fn listed<const N: usize>(&self, x: usize, kinds: [Kind; N], word: usize) -> [u64; N] {
        kinds.map(|kind| self.literals.listed(x, kind, word))
    }

    /// The first variable of a set, which `word_of` gives a word at a time.
    fn first(&self, word_of: impl Fn(usize) -> u64) -> Option<usize> {
        first(self.literals.words(), word_of)
    }
}
