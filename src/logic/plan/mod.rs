//! What the noun phrases of a sentence mean, which is the same in each of its readings.
//!
//! A grammar may spread one determiner over several predications. "At most ten herons" is a
//! quantifier that says nothing, with `at most` and `ten` in its restriction. The plan gives that
//! quantifier its force, and marks the two words as *absorbed*.
//!
//! Some quantifiers *float*: they mean the same wherever a reading puts them. A name or a closed
//! definite description is translated at the top, and a bare noun right above its uses.

mod closed;
mod determiner;
mod groups;
mod owners;

pub(super) use self::determiner::naming;
use self::owners::Owners;
use super::forces::Force;
use super::tree::Tree;
use crate::mrs::Mrs;
use crate::mrs::scope::is_quantifier;
use crate::reduce::meanings::Kind;

/// "Two" writes its sides twice. Quantifiers that would have a part of a formula written more often
/// than this are left uninterpreted.
const MOST_COPIES: u64 = 500;

pub(super) struct Determiner {
    pub force: Force,
    /// As in "not every".
    pub is_negated: bool,
    pub height: Height,
}

/// Where a quantifier is translated.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Height {
    /// Where the reading has it.
    Given,
    /// Right above the lowest node that is at or above all its uses.
    Narrow,
    /// At the top, below those with a lower number, of which it may speak.
    Wide(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Treatment {
    BySense,
    /// Its quantifier says what it says.
    Absorbed,
    /// The "of" in "two of the herons": the two are herons.
    Partitive,
    /// The "and" of "Kim and Lee": its variable ranges over them.
    Members,
}

/// Both lists go by the positions of the predications.
pub(super) struct Plan {
    /// `None` for what is no quantifier, or an uninterpreted one.
    pub determiners: Vec<Option<Determiner>>,
    pub treatments: Vec<Treatment>,
    owners: Owners,
}

impl Plan {
    /// `tree` is any reading of `mrs`.
    pub(super) fn of(mrs: &Mrs, tree: &Tree) -> Self {
        let mut plan = Self {
            determiners: tree.positions().map(|_| None).collect(),
            treatments: vec![Treatment::BySense; tree.senses.len()],
            owners: Owners::of(mrs, tree),
        };
        let has_both_holes = |&own: &usize| {
            let holes = ["RSTR", "BODY"].map(|role| tree.child(own, role));
            holes.iter().all(Option::is_some) && tree.children(own).count() == 2
        };
        let quantifiers = Vec::from_iter(tree.positions().filter(has_both_holes));
        let (mut copies, is_any_existential) = (1, determiner::is_any_existential(tree));
        for &quantifier in &quantifiers {
            let Some((determiner, words)) = determiner::of(tree, quantifier, is_any_existential)
            else {
                continue;
            };
            if copies * determiner.force.copies() <= MOST_COPIES {
                copies *= determiner.force.copies();
                words.into_iter().for_each(|word| plan.treatments[word] = Treatment::Absorbed);
                plan.determiners[quantifier] = Some(determiner);
            }
        }
        if plan.owners.allow_floating() {
            quantifiers.iter().for_each(|&own| plan.lower(tree, own));
            quantifiers.iter().for_each(|&own| _ = plan.find_partitive(tree, own));
            plan.raise(tree, &quantifiers);
        }
        quantifiers.iter().for_each(|&own| plan.distribute(tree, own));
        plan
    }

    pub(super) fn height(&self, position: usize) -> Height {
        self.determiners[position].as_ref().map_or(Height::Given, |own| own.height)
    }

    fn force(&self, position: usize) -> Option<&Force> {
        self.determiners[position].as_ref().filter(|own| !own.is_negated).map(|own| &own.force)
    }

    fn set(&mut self, quantifier: usize, force: Force, height: Height) {
        self.determiners[quantifier] = Some(Determiner { force, is_negated: false, height });
    }

    /// Whether `quantifier` is a plain "some" that has its node to itself, and one place to sink to.
    fn can_sink(&self, tree: &Tree, quantifier: usize) -> bool {
        self.force(quantifier) == Some(&Force::Some)
            && tree.beside(quantifier).next().is_none()
            && self.owners.has_one_user(tree, quantifier)
    }

    /// Gives a bare noun narrow scope. "Kim or Lee" keeps its scope, but not the end of a list.
    fn lower(&mut self, tree: &Tree, quantifier: usize) {
        let is_in_list = || tree.modifiers(quantifier).all(|own| tree.kind(own).is_connective());
        let is_bare = matches!(tree.kind(quantifier), Kind::Bare | Kind::Any)
            && !determiner::has_number(tree, quantifier)
            && (groups::connective(tree, quantifier).is_none() || is_in_list());
        if is_bare && self.can_sink(tree, quantifier) {
            self.set(quantifier, Force::Some, Height::Narrow);
        }
    }

    /// Reads "two of the herons" as "two herons". The whole must be plural or bare, since some of
    /// the cake is no cake.
    fn find_partitive(&mut self, tree: &Tree, quantifier: usize) -> Option<()> {
        let noun = tree.noun(quantifier);
        let &of = noun.iter().find(|&&own| matches!(tree.kind(own), Kind::Part | Kind::Portion))?;
        let [part, whole] =
            tree.pair(of).filter(|pair| Some(pair[0]) == tree.bound_by(quantifier))?;
        let (head, inner) = (tree.introducer(part)?, tree.binder(whole)?);
        let is_plural = tree.kind(inner) == Kind::Definite && tree.has(whole, "NUM", "pl");
        let fits = (head == of || tree.kind(head) == Kind::Empty)
            && (self.height(inner) == Height::Narrow || is_plural && self.can_sink(tree, inner))
            && tree.marks[of].is_empty();
        fits.then(|| {
            self.set(inner, Force::Some, Height::Narrow);
            self.treatments[head] = Treatment::Absorbed;
            self.treatments[of] = Treatment::Partitive;
        })
    }

    /// The class that the predication is in, in the rules of `swaps.rules`.
    pub(super) fn class(&self, tree: &Tree, position: usize) -> &'static str {
        let is_alone = tree.beside(position).next().is_none() && tree.marks[position].is_empty();
        if !is_alone || !self.owners.are_fixed {
            return "other";
        }
        if !is_quantifier(tree.predication(position)) {
            return match (tree.kind(position), tree.children(position).count()) {
                (Kind::Not, 1) => "not",
                (Kind::Modal, 1) => "modal",
                _ => "other",
            };
        }
        match self.force(position) {
            _ if self.height(position) != Height::Given => "floating",
            _ if self.owners.shares_event(tree, position) => "other",
            Some(Force::Some | Force::Name | Force::Individual) => "some",
            Some(Force::Every) => "every",
            Some(Force::No | Force::Count(0, Some(_))) => "falling",
            Some(Force::Count(_, None)) => "rising",
            Some(Force::Both) => "both",
            Some(Force::Neither) => "falling_body",
            Some(&Force::Monotone { is_upward, is_proportional, .. }) => {
                [["falling", "falling_body"], ["rising", "rising_body"]][usize::from(is_upward)]
                    [usize::from(is_proportional)]
            }
            _ => "other",
        }
    }
}

/// The uses of a narrow quantifier's variable that it must stand above.
pub(super) fn outer_uses(tree: &Tree, plan: &Plan, quantifier: usize) -> Vec<usize> {
    plan.owners.users(tree, quantifier)
}
