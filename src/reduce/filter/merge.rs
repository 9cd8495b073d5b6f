//! Finds out which of a few forms lead to another, by trying every swap.
//!
//! The filter sees only chains of swaps in which one fragment keeps rising, so it may keep a form
//! that leads to another kept one. This module takes the kept forms in order. From each it first
//! searches its class, dropped forms included, and strikes out the kept forms that it meets. Then
//! it goes on through steps too. If it meets a kept form there, it strikes out the one it started
//! from.
//!
//! For example, let r have p in its restriction and q in its body, and let r swap with both, but p
//! not with q. Suppose that `p(q(r))` and `q(p(r))` were kept. The search from the first passes
//! `p(r(q))`, `r(p, q)` and `q(r(p))`, and meets the second after 4 swaps. So 1 form is left.
//!
//! The holes of the fragments that never move cut a form into *regions*, and no swap takes a
//! fragment out of its own. So only forms with the same regions are compared, and most are alone.
//!
//! It is also the only place where rules with three or more operators are applied.
//!
//! It takes only forms in which every hole holds exactly one fragment: those of an MRS or a net.
//! A [pendant](super::pendants) that nothing blocks is in all its places in every class, and so is
//! taken out of the forms first. That leaves far smaller classes to search.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use super::forms::{Form, Neighbours};
use super::pendants::Pendant;
use super::riders::removable;
use super::source::Filtered;
use super::states::Grammar;
use crate::base::Sort;
use crate::chart::set::Words;
use crate::chart::table::{Chart, NONE};
use crate::chart::walk::Walk;
use crate::limits::{Budget, Stop};
use crate::reduce::swaps::Rule;

/// Forms of the chart, in its order, to one of which each form leads, and none to another.
pub(super) fn independent_forms<W: Words>(
    chart: &mut Chart<Filtered<W>>,
) -> Result<Vec<Form>, Stop> {
    let size = chart.source.filter.grammar.graph.fragments.len();
    let (mut walk, mut form, mut forms) = (Walk::new(size), vec![0; size], Vec::new());
    while walk.advance(chart, &mut form)? {
        chart.budget.claim_entry::<[Form; 2]>(2 * size_of_val(&form[..]))?;
        forms.push(form.clone());
    }
    let (grammar, budget) = (&chart.source.filter.grammar, &mut chart.budget);
    let (free, mut present) = (free_pendants(grammar, budget)?, grammar.graph.all.clone());
    free.iter().flat_map(|own| [own.quantifier, own.noun]).for_each(|own| present.remove(own));
    let mut seen = Seen { size, ..Seen::default() };
    // Of forms that differ only in those pendants, the first stands for all.
    forms.retain(|whole| {
        form.clone_from(whole);
        free.iter().for_each(|own| take_out(own, &mut form));
        let known = seen.searches.len();
        seen.number(&form) == known
    });
    let mut neighbours = Neighbours::new(&grammar.graph, present);
    let mut groups = HashMap::<Vec<u32>, Vec<usize>>::new();
    for number in 0..forms.len() {
        budget.spend(2 * size)?;
        groups.entry(neighbours.regions(grammar, seen.form(number))).or_default().push(number);
    }
    let mut groups: Vec<_> = groups.into_iter().filter(|group| group.1.len() > 1).collect();
    groups.order_by_key(|group| group.1[0]);
    let rewrites = &grammar.moves.swaps.rewrites.rules;
    let has_steps = grammar.order.has_steps || rewrites.iter().any(|own| own.annotation.is_some());
    let kept = vec![true; forms.len()];
    let mut search = Search { grammar, has_steps, neighbours, seen, kept, left: 0, waiting: 0 };
    for (regions, group) in groups {
        search.narrow(&regions, &group);
        (search.left, search.waiting) = (group.len(), group.len());
        for start in group {
            if std::mem::take(&mut search.kept[start]) {
                (search.left, search.waiting) = (search.left - 1, search.waiting - 1);
                search.kept[start] = !search.leads_to_another(start, budget)?;
                search.left += usize::from(search.kept[start]);
            }
        }
    }
    Ok(forms.into_iter().zip(search.kept).filter_map(|(form, kept)| kept.then_some(form)).collect())
}

/// The pendants that no hole blocks that can lie above them, and from which only such ones hang.
fn free_pendants<W: Words>(
    grammar: &Grammar<W>,
    budget: &mut Budget,
) -> Result<Vec<Pendant>, Stop> {
    let (Grammar { graph, below_holes, .. }, mut free) = (grammar, Vec::<Pendant>::new());
    let pendants = if graph.literals.is_empty() && grammar.moves.swaps.rewrites.rules.is_empty() {
        removable(grammar, budget)?
    } else {
        None
    };
    let Some((pendants, true)) = pendants else { return Ok(free) };
    for own in &pendants.list {
        let (q, descendants) = (own.quantifier, &graph.fragments[own.quantifier].descendants);
        let above = graph.all.iter().filter(|&p| p != q && !descendants.contains(p));
        let mut holes = above.flat_map(|p| graph.fragments[p].holes.clone());
        let may_hold =
            |hole: usize| below_holes.as_ref().is_none_or(|below| below[hole].contains(q));
        let is_free =
            |other: &Pendant| free.iter().any(|known| known.quantifier == other.quantifier);
        if !holes.any(|hole| pendants.blocked[hole].contains(q) && may_hold(hole))
            && pendants.hanging[own.noun].iter().all(is_free)
        {
            free.push(*own);
        }
    }
    Ok(free)
}

/// Puts the body of a pendant in its place.
fn take_out(pendant: &Pendant, form: &mut [u32]) {
    let (above, body) = (form[pendant.quantifier], pendant.restriction as u32 + 1);
    (form[pendant.quantifier], form[pendant.noun]) = (NONE, NONE);
    form.iter_mut().filter(|hole| **hole == body).for_each(|hole| *hole = above);
}

/// The forms that have been met, numbered from 0. The kept ones come first.
#[derive(Default)]
struct Seen {
    size: usize,
    forms: Vec<u32>,
    /// For each, the last search that has met it.
    searches: Vec<u32>,
    numbers: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl Seen {
    fn form(&self, number: usize) -> &[u32] {
        &self.forms[number * self.size..][..self.size]
    }

    fn number(&mut self, form: &[u32]) -> usize {
        let Self { size, forms, searches, numbers, hasher } = self;
        let known = |&number: &u32| &forms[number as usize * *size..][..*size];
        let entry = numbers.entry(
            hasher.hash_one(form),
            |own| known(own) == form,
            |own| hasher.hash_one(known(own)),
        );
        let number = *entry.or_insert(searches.len() as u32).get() as usize;
        if number == searches.len() {
            forms.extend_from_slice(form);
            searches.push(NONE);
        }
        number
    }
}

struct Search<'a, W> {
    grammar: &'a Grammar<W>,
    has_steps: bool,
    neighbours: Neighbours<W>,
    seen: Seen,
    kept: Vec<bool>,
    /// How many forms of the group are kept, and how many of those have their turn still to come.
    left: usize,
    waiting: usize,
}

impl<W: Words> Search<'_, W> {
    /// Has only those regions searched in which the forms of `group` differ. Steps and literals
    /// make one region depend on another, so they leave all to be searched.
    fn narrow(&mut self, regions: &[u32], group: &[usize]) {
        let Grammar { graph, moves, .. } = self.grammar;
        let (first, is_all) =
            (self.seen.form(group[0]), self.has_steps || !graph.literals.is_empty());
        let differs = |&own: &usize| group.iter().any(|&at| self.seen.form(at)[own] != first[own]);
        let open: Vec<u32> = graph.all.iter().filter(differs).map(|own| regions[own]).collect();
        let is_open = |&own: &usize| is_all || open.contains(&regions[own]);
        self.neighbours.movable = graph.set_of(moves.movable.iter().filter(is_open));
    }

    /// Strikes out the class of `start`, and tells whether it leads to a form that is left.
    fn leads_to_another(&mut self, start: usize, budget: &mut Budget) -> Result<bool, Stop> {
        let Self { grammar, has_steps, neighbours, seen, kept, left, waiting } = self;
        let (size, mut form) = (seen.size, Form::new());
        let meet = |seen: &mut Seen, number: usize| {
            std::mem::replace(&mut seen.searches[number], start as u32) != start as u32
        };
        meet(seen, start);
        let (mut class, mut beyond) = (vec![start], Vec::new());
        // Without steps, the classes of the earlier forms have been searched, and cannot be met.
        while if *has_steps { *left > 0 } else { *waiting > 0 } {
            let is_in_class = !class.is_empty();
            let Some(number) = class.pop().or_else(|| beyond.pop()) else { break };
            if !is_in_class && kept.get(number) == Some(&true) {
                return Ok(true);
            } else if !is_in_class && !meet(seen, number) {
                continue;
            }
            budget.has_room(2 * (seen.searches.len() * (4 * size + 16) + 8 * beyond.len()))?;
            seen.form(number).clone_into(&mut form);
            let mut work = (4 + grammar.moves.swaps.rewrites.rules.len()) * size;
            neighbours.visit(grammar, &form, |rule, next| {
                let next = seen.number(next);
                work += size;
                if rule == Rule::Step || !is_in_class {
                    beyond.push(next);
                } else if meet(seen, next) {
                    let was_kept = usize::from(kept.get_mut(next).is_some_and(std::mem::take));
                    (*left, *waiting) = (*left - was_kept, *waiting - was_kept);
                    class.push(next);
                }
            });
            budget.spend(work)?;
        }
        Ok(false)
    }
}
