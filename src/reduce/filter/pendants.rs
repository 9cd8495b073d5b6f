//! The quantifiers that hang off a net like the branches of a tree. [`places`](super::places)
//! counts where they can stand.
//!
//! [`classes`](super::classes) counts the *classes* of a net: the sets of forms that equations turn
//! into each other. Taking each quantifier off the top in turn would meet 2^k sets. But most can be
//! placed one by one, and their numbers of places multiplied.
//!
//! | term | means |
//! | --- | --- |
//! | commute | an equation lets the two swap, so their order makes no new class |
//! | pendant | a quantifier whose restriction is linked just to a leaf, its *noun*, and whose body just to one fragment, its *host*. All else that is linked to the noun is pendant too, and all pendants commute with one another at their bodies |
//! | spine | what is left without the pendants and their nouns |
//! | block | a hole blocks a pendant if its fragment does not commute with it there |
//! | path | the holes that block some pendant, on the way from the root down to a fragment |
//!
//! A pendant can stand anywhere on the way from the root to its host, and only passing a hole that
//! blocks it changes the class. So with n such holes it has n + 1 places. From each place a path
//! goes on into its restriction, and the pendants whose host is its noun are placed along that.
//!
//! "Kim may see a friend of a cook" has three pendants, and the spine {may, see}:
//!
//! ```text
//!     proper(Kim) ---> see <--- a(friend of)        friend of <--- a(cook)
//!                       ^
//!                      may
//! ```
//!
//! | pendant | host | path to the host | places |
//! | --- | --- | --- | --- |
//! | proper | see | may | 2: above `may` or below it |
//! | a friend | see | may | 2, likewise |
//! | a cook | friend of | none, if "a friend" is above `may` | 1 |
//! | | | may, if it is below | 2 |
//!
//! That makes 2 × (1 + 2) = 6 classes.

use smallvec::SmallVec;

use super::states::Grammar;
use crate::base::Sort;
use crate::chart::set::{Set, Words};
use crate::limits::{Budget, Stop};
use crate::reduce::annotations::INERT;

/// With fewer pendant quantifiers than this, the filter itself is as quick.
pub(super) const FEWEST_PENDANTS: usize = 3;
/// The most fragments that a set may have for its pendants to be placed. It bounds the recursion.
pub(super) const MOST_FRAGMENTS: usize = 300;

/// The pendant quantifiers of a set.
pub(super) struct Pendants<W> {
    /// The set without the quantifiers and their nouns.
    pub spine: Set<W>,
    /// The quantifiers.
    pub all: Set<W>,
    /// The same, each before the one whose noun is its host.
    pub list: Vec<Pendant>,
    /// The fragments from which some quantifier hangs.
    pub hosts: Set<W>,
    /// For each hole, the quantifiers that it blocks.
    pub blocked: Vec<Set<W>>,
    /// For each fragment, the quantifiers whose host it is.
    pub hanging: Vec<SmallVec<[Pendant; 2]>>,
}

#[derive(Clone, Copy)]
pub(super) struct Pendant {
    pub quantifier: usize,
    /// Its first hole. The second is its body.
    pub restriction: usize,
    pub noun: usize,
    pub host: usize,
}

impl<W: Words> Pendants<W> {
    /// Takes those of `commuting` off `set` that are pendant, the outermost first, until none is left.
    pub(super) fn of(
        grammar: &Grammar<W>,
        set: &Set<W>,
        mut commuting: Set<W>,
        may_host: &dyn Fn(usize) -> bool,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let Grammar { graph, moves, paths, .. } = grammar;
        budget.spend(set.len() * graph.barred.len())?;
        let mut pendants = Self {
            spine: set.clone(),
            all: graph.none(),
            hosts: graph.none(),
            blocked: vec![graph.none(); graph.barred.len()],
            hanging: vec![SmallVec::new(); graph.fragments.len()],
            list: Vec::new(),
        };
        let in_literals = graph.in_literals();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for quantifier in commuting.clone().iter() {
                // Its only links are one from side 0, the restriction, and one from the body.
                let ([(noun, Some(0)), (host, Some(1))] | [(host, Some(1)), (noun, Some(0))]) =
                    paths.below[quantifier][..]
                else {
                    continue;
                };
                let (noun, host) = (noun as usize, host as usize);
                let (own, leaf) = (&graph.fragments[quantifier], &graph.fragments[noun]);
                if leaf.holes.is_empty()
                    && !leaf.parents.without(quantifier).meets(&pendants.spine)
                    && leaf.qeq_parents.without(quantifier).is_empty()
                    && !own.parents.meets(set)
                    && may_host(host)
                    && !in_literals.contains(quantifier)
                    && !in_literals.contains(noun)
                {
                    pendants.add(Pendant { quantifier, restriction: own.holes.start, noun, host });
                    commuting.remove(quantifier);
                    has_changed = true;
                }
            }
        }
        for hole in set.iter().flat_map(|fragment| graph.fragments[fragment].holes.clone()) {
            let is_blocked = |&q: &usize| moves.rule(INERT, hole, body(grammar, q)).is_none();
            pendants.all.iter().filter(is_blocked).for_each(|q| pendants.blocked[hole].insert(q));
        }
        Ok(pendants)
    }

    fn add(&mut self, pendant: Pendant) {
        self.spine.remove(pendant.quantifier);
        self.spine.remove(pendant.noun);
        self.all.insert(pendant.quantifier);
        self.hosts.insert(pendant.host);
        self.hanging[pendant.host].push(pendant);
        self.list.push(pendant);
    }
}

pub(super) fn body<W: Words>(grammar: &Grammar<W>, quantifier: usize) -> usize {
    grammar.graph.fragments[quantifier].holes.start + 1
}

/// Many quantifiers of `set` that all commute at their bodies. Those with most partners come first.
pub(super) fn commuting_quantifiers<W: Words>(grammar: &Grammar<W>, set: &Set<W>) -> Set<W> {
    let Grammar { graph, moves, .. } = grammar;
    let commute = |p, q| moves.rule(INERT, body(grammar, p), body(grammar, q)).is_some();
    let movable = moves.movable.intersection(set);
    let mut all: Vec<_> = movable.iter().filter(|&q| graph.fragments[q].holes.len() == 2).collect();
    all.order_by_key(|&q| std::cmp::Reverse(moves.passes[INERT][q].len()));
    let mut chosen = graph.none();
    for q in all {
        if commute(q, q) && chosen.iter().all(|p| commute(p, q)) {
            chosen.insert(q);
        }
    }
    chosen
}
