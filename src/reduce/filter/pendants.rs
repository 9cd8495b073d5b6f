//! The quantifiers that hang off a net like the branches of a tree, and the places they can take.
//!
//! [`classes`](super::classes) counts the *classes* of a net: the sets of forms that equations turn
//! into each other. Taking each quantifier off the top in turn would meet 2^k sets. But most can be
//! placed one by one, and their numbers of places multiplied.
//!
//! | term | means |
//! | --- | --- |
//! | commute | an equation lets the two swap, so their order makes no new class |
//! | pendant | a quantifier whose restriction is linked just to a leaf, its *noun*, and whose body just to one fragment that never moves, its *host*. All else that is linked to the noun is pendant too, and all pendants commute with one another at their bodies |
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

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::states::Grammar;
use crate::base::Sort;
use crate::chart::number::Count;
use crate::chart::set::{Set, Words};
use crate::limits::{Budget, Stop};
use crate::reduce::annotations::INERT;

/// The holes on a way down from the root, as far as they block pendant quantifiers. Paths that
/// block the same ones in the same order have the same number.
pub(super) type Path = usize;

pub(super) const EMPTY_PATH: Path = 0;

/// The pendant quantifiers of a set.
pub(super) struct Pendants<W> {
    /// The set without the quantifiers and their nouns.
    pub spine: Set<W>,
    /// The quantifiers.
    pub all: Set<W>,
    /// The fragments from which some quantifier hangs.
    pub hosts: Set<W>,
    /// For each hole, the quantifiers that it blocks.
    pub blocked: Vec<Set<W>>,
    /// For each fragment, the quantifiers whose host it is.
    hanging: Vec<SmallVec<[Pendant; 2]>>,
    /// For each path but the empty one: the path without its last hole, and what that hole blocks.
    paths: Vec<(Path, Set<W>)>,
    path_numbers: HashMap<(Path, Set<W>), Path>,
    /// The results of [`Self::placements`].
    known: HashMap<(usize, Path), Count>,
}

#[derive(Clone, Copy)]
struct Pendant {
    quantifier: usize,
    /// Its first hole.
    restriction: usize,
    noun: usize,
}

impl<W: Words> Pendants<W> {
    /// Takes pendants off `set`, the outermost first, until none is left.
    pub(super) fn of(
        grammar: &Grammar<W>,
        set: &Set<W>,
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
            paths: Vec::new(),
            path_numbers: HashMap::new(),
            known: HashMap::new(),
        };
        let in_literals = graph.in_literals();
        let (mut commuting, mut has_changed) = (commuting_quantifiers(grammar, set), true);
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
                    && !moves.movable.contains(host)
                    && !in_literals.contains(quantifier)
                    && !in_literals.contains(noun)
                {
                    pendants.add(Pendant { quantifier, restriction: own.holes.start, noun }, host);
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

    fn add(&mut self, pendant: Pendant, host: usize) {
        self.spine.remove(pendant.quantifier);
        self.spine.remove(pendant.noun);
        self.all.insert(pendant.quantifier);
        self.hosts.insert(host);
        self.hanging[host].push(pendant);
    }

    /// `path`, and then a hole that blocks these quantifiers.
    pub(super) fn extend(&mut self, path: Path, blocked: &Set<W>) -> Path {
        if blocked.is_empty() {
            return path;
        }
        *self.path_numbers.entry((path, blocked.clone())).or_insert_with(|| {
            self.paths.push((path, blocked.clone()));
            self.paths.len()
        })
    }

    /// In how many classes all that hangs from `host` can be placed, where `path` leads to it.
    pub(super) fn placements(
        &mut self,
        host: usize,
        path: Path,
        budget: &mut Budget,
    ) -> Result<Count, Stop> {
        if self.hanging[host].is_empty() {
            return Ok(Count::ONE);
        } else if let Some(known) = self.known.get(&(host, path)) {
            return Ok(known.clone());
        }
        let mut product = Count::ONE;
        for Pendant { quantifier, restriction, noun } in self.hanging[host].clone() {
            // Each class has a form with the quantifier as low as it can go: directly above the
            // host, or above a hole that blocks it.
            let (mut sum, mut place, blocked) =
                (Count::ZERO, Some(path), self.blocked[restriction].clone());
            while let Some(above) = place {
                budget.spend(8)?;
                let to_noun = self.extend(above, &blocked);
                sum += &self.placements(noun, to_noun, budget)?;
                place = self.before_last_blocker(above, quantifier);
            }
            product = &product * &sum;
        }
        budget.claim_entry::<[(Path, Set<W>, Count); 2]>(product.heap_bytes())?;
        self.known.insert((host, path), product.clone());
        Ok(product)
    }

    /// The part of `path` above the last hole that blocks `quantifier`, if any does.
    fn before_last_blocker(&self, mut path: Path, quantifier: usize) -> Option<Path> {
        loop {
            let (shorter, blocked) = &self.paths[path.checked_sub(1)?];
            if blocked.contains(quantifier) {
                return Some(*shorter);
            }
            path = *shorter;
        }
    }
}

fn body<W: Words>(grammar: &Grammar<W>, quantifier: usize) -> usize {
    grammar.graph.fragments[quantifier].holes.start + 1
}

/// Many quantifiers of `set` that all commute at their bodies. Those with most partners come first.
fn commuting_quantifiers<W: Words>(grammar: &Grammar<W>, set: &Set<W>) -> Set<W> {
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
