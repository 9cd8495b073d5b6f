//! Counts the classes of a net without going through the subsets of its quantifiers.
//!
//! With k quantifiers that may each stand above or below a negation, the filter meets 2^k sets. But
//! most quantifiers of a sentence are [pendant](super::pendants): their places can be counted one
//! by one, given the path to the fragment from which they hang. So only the rest, the spine, is
//! split here, and each set carries the path that leads to it.
//!
//! A class may have several *first* fragments: those of the spine that can be brought above the rest
//! of the spine. They commute with one another, by the condition of [`minimal`](super::minimal). To
//! count each class once, take the sum over the nonempty groups of roots that commute, adding the
//! classes in which all of a group are first if its size is odd, and subtracting them if it is even
//! (Cartier and Foata 1969). On the path a group counts as one hole, since a quantifier that stood
//! blocked between two of its members would keep the lower one from being first.
//!
//! For example, the spine is two universals above a verb, from which one existential hangs. With
//! either universal first, the path has two holes that block the existential, which so has 3
//! places. With both first it has one, and 2 places. That makes 3 + 3 − 2 = 4 classes.

use std::hash::{Hash, Hasher};

use hashbrown::HashMap;

use super::pendants::{FEWEST_PENDANTS, MOST_FRAGMENTS, Pendants, body, commuting_quantifiers};
use super::places::{EMPTY_PATH, Path, Places};
use super::splits::Split;
use super::states::{Grammar, State};
use crate::base::Accelerator;
use crate::chart::number::Count;
use crate::chart::set::{Set, Words};
use crate::chart::table::Part;
use crate::limits::{Budget, Stop};
use crate::reduce::annotations::INERT;

/// The number of classes of a set, of whose classes the filter keeps one form each. `None` if this
/// way to count does not apply, or has nothing to gain.
pub(super) fn count_classes<W: Words>(
    grammar: &mut Grammar<W>,
    set: u32,
    budget: &mut Budget,
) -> Result<Option<Count>, Stop> {
    let set = grammar.cache.set(set);
    // An equality between handles leaves no room for a quantifier between them.
    let has_equality =
        grammar.graph.has_equality(set) || !grammar.moves.in_plug_literals.is_empty();
    if set.len() > MOST_FRAGMENTS || has_equality || !Accelerator::Pendants.is_on() {
        return Ok(None);
    }
    let (moves, commuting) = (&grammar.moves, commuting_quantifiers(grammar, set));
    // A host must not move, except past the bodies of quantifiers that block no pendant.
    let is_open = |q| {
        commuting.iter().all(|p| moves.rule(INERT, body(grammar, q), body(grammar, p)).is_some())
    };
    let may_host = |host| {
        !moves.movable.contains(host)
            || !moves.plain.contains(host) && moves.passes[INERT][host].iter().all(is_open)
    };
    let pendants = Pendants::of(grammar, set, commuting.clone(), &may_host, budget)?;
    if pendants.all.len() < FEWEST_PENDANTS {
        return Ok(None);
    }
    let (spine, nothing) = (grammar.cache.number(&pendants.spine, budget)?, grammar.graph.none());
    let whole = Group { path: EMPTY_PATH, blocked: nothing.clone(), may_join: nothing };
    let places = Places::new(&pendants);
    Classes { grammar, budget, pendants, places, known: HashMap::new() }
        .below(spine, whole)
        .map(Some)
}

/// A group of commuting roots that is being put together, from the lowest number up.
#[derive(Clone, PartialEq, Eq)]
struct Group<W> {
    /// The path to the group.
    path: Path,
    /// The pendant quantifiers that the members so far block.
    blocked: Set<W>,
    /// The roots with higher numbers that commute with all members.
    may_join: Set<W>,
}

impl<W: Words> Hash for Group<W> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.path, &self.blocked, &self.may_join).hash(hasher);
    }
}

struct Classes<'a, W> {
    grammar: &'a mut Grammar<W>,
    budget: &'a mut Budget,
    pendants: Pendants<W>,
    places: Places<W>,
    known: HashMap<(u32, Group<W>), Count>,
}

impl<W: Words> Classes<'_, W> {
    /// The classes of a set below `group` in which none that may join the group is first.
    fn below(&mut self, set: u32, mut group: Group<W>) -> Result<Count, Stop> {
        let nothing = self.grammar.graph.none();
        if !self.grammar.cache.set(set).meets(&self.pendants.hosts) {
            (group.path, group.blocked) = (EMPTY_PATH, nothing.clone());
        }
        let path = self.places.extend(group.path, &group.blocked);
        let closed = Group { path, blocked: nothing.clone(), may_join: nothing };
        let key = (set, if group.may_join.is_empty() { closed.clone() } else { group });
        if let Some(known) = self.known.get(&key) {
            return Ok(known.clone());
        }
        let classes = if key.1.may_join.is_empty() {
            self.all(set, &closed)?
        } else {
            let (all, joined) = (self.below(set, closed)?, self.sum(set, &key.1, &key.1.may_join)?);
            // Only a part of a split that has no form can fail to be net-like, and come out
            // negative.
            if joined <= all { all.minus(&joined) } else { Count::ZERO }
        };
        let heap_bytes = 4 * key.1.blocked.heap_bytes() + classes.heap_bytes();
        self.budget.claim_entry::<(u32, Group<W>, Count)>(heap_bytes)?;
        self.known.insert(key, classes.clone());
        Ok(classes)
    }

    /// All classes of a set, at the end of the path of a `group` that has no member yet.
    fn all(&mut self, set: u32, group: &Group<W>) -> Result<Count, Stop> {
        if let Some(position) = self.grammar.always_rising(&State::new(set, INERT), self.budget)? {
            let split = self.grammar.cache.splits(set)[position];
            let blocks = |part: &Part| !self.pendants.blocked[part.hole as usize].is_empty();
            // Then this root is first in every class.
            if !self.grammar.cache.parts(split).iter().any(blocks) {
                return self.product(set, split, group, &group.may_join);
            }
        }
        let roots = self.grammar.cache.set(set).clone();
        self.sum(set, group, &roots)
    }

    /// The classes in which one of `roots` is first. Each is counted at the highest such root.
    fn sum(&mut self, set: u32, group: &Group<W>, roots: &Set<W>) -> Result<Count, Stop> {
        let mut sum = Count::ZERO;
        for position in self.grammar.all_splits(set, self.budget)? {
            let split = self.grammar.cache.splits(set)[position];
            if roots.contains(split.root as usize) {
                sum += &self.product(set, split, group, roots)?;
            }
        }
        Ok(sum)
    }

    /// The classes in which the root of `split` is first, and no higher one of `roots` is.
    fn product(
        &mut self,
        set: u32,
        split: Split,
        group: &Group<W>,
        roots: &Set<W>,
    ) -> Result<Count, Stop> {
        let p = split.root as usize;
        let mut product = self.places.count(&self.pendants, p, group.path, self.budget)?;
        for index in 0..self.grammar.cache.parts(split).len() {
            let Grammar { graph, moves, cache, .. } = &*self.grammar;
            let part = cache.parts(split)[index];
            let mut larger = Group { may_join: graph.none(), ..group.clone() };
            larger.blocked.unite(&self.pendants.blocked[part.hole as usize]);
            self.budget.spend(8 + cache.splits(set).len())?;
            for &other in cache.splits(set).iter().filter(|other| split.can_swap && other.can_swap)
            {
                let q = other.root as usize;
                if q > p
                    && roots.contains(q)
                    && cache.set(part.state).contains(q)
                    && moves.rule(INERT, part.hole as usize, cache.hole_of(other, p)).is_some()
                {
                    larger.may_join.insert(q);
                }
            }
            product = &product * &self.below(part.state, larger)?;
        }
        Ok(product)
    }
}
