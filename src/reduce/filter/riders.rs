//! Which [pendant](super::pendants) quantifiers can be taken out of any graph, net or not, and how
//! they get past the holes of the rest.
//!
//! In an MRS that is no net, a quantifier whose variable nothing else uses can stand anywhere, even
//! in the restriction of a pendant. A fragment is *anchored* if it cannot: the top is, and so is
//! whatever must dominate an anchored fragment, or has a qeq from one. A pendant needs an anchored
//! host, and an equation must let all that is not anchored out of its restriction. Then each form
//! is equivalent to a form of the spine with the pendants put on the ways to their hosts.
//!
//! The *riders* of a fragment of the spine are the pendants that cannot sink through it. When it
//! rises, they have to rise before it. So in `every(not(a(may(…))))`, where `a` is a pendant, `may`
//! could rise above `not` only if `a` can too.

use super::pendants::{Pendants, body, commuting_quantifiers};
use super::splits::{Split, SplitCache};
use super::states::Grammar;
use crate::chart::set::{Set, Words};
use crate::graph::EdgeKind;
use crate::limits::{Budget, Stop};
use crate::reduce::annotations::INERT;
use crate::reduce::rules::Annotation;

/// The pendants of the whole graph, and whether all its fragments are anchored.
pub(super) fn removable<W: Words>(
    grammar: &Grammar<W>,
    budget: &mut Budget,
) -> Result<Option<(Pendants<W>, bool)>, Stop> {
    let Grammar { graph, moves, .. } = grammar;
    let is_mrs = graph.mrs_holes.is_some();
    // An equality between handles leaves no room for a quantifier between them.
    let has_equality = !graph.equalities.is_empty() || !moves.in_plug_literals.is_empty();
    if has_equality || !is_mrs && !grammar.is_net_like() {
        return Ok(None);
    }
    let anchored = if grammar.is_net_like() { graph.all.clone() } else { anchored(grammar) };
    let adrift = graph.all.iter().filter(|&fragment| !anchored.contains(fragment));
    let holes = adrift.flat_map(|fragment| graph.fragments[fragment].holes.clone());
    let intruding: Vec<usize> = holes.filter(|&hole| graph.is_transparent(hole)).collect();
    let mut candidates = commuting_quantifiers(grammar, &graph.all).intersection(&moves.plain);
    budget.spend(candidates.len() * (intruding.len() + moves.swaps.annotation_count))?;
    for q in candidates.clone().iter() {
        let (restriction, body) = (body(grammar, q) - 1, body(grammar, q));
        let lets_out = |own| intruding.iter().all(|&hole| moves.rule(INERT, own, hole).is_some());
        let keeps = |annotation| moves.swaps.flow(annotation, body) == annotation;
        let is_removable = !(is_mrs && graph.is_transparent(restriction))
            && [restriction, body].into_iter().all(lets_out)
            && (0..moves.swaps.annotation_count).all(keeps);
        if !is_removable {
            candidates.remove(q);
        }
    }
    let may_host = |host| anchored.contains(host);
    let pendants = Pendants::of(grammar, &graph.all, candidates, &may_host, budget)?;
    Ok(Some((pendants, graph.all.is_subset(&anchored))))
}

fn anchored<W: Words>(grammar: &Grammar<W>) -> Set<W> {
    let fragments = &grammar.graph.fragments;
    let (mut anchored, mut agenda) = (grammar.graph.none(), vec![fragments.len() - 1]);
    while let Some(fragment) = agenda.pop() {
        if !anchored.contains(fragment) {
            anchored.insert(fragment);
            let qeqs = fragments[fragment].below.iter().filter(|l| l.kind != EdgeKind::Dominance);
            agenda.extend(qeqs.map(|link| link.to).chain(fragments[fragment].parents.iter()));
        }
    }
    anchored
}

/// What one hole does to the pendants, under one annotation of its fragment.
#[derive(Clone)]
pub(super) struct Passage<W> {
    /// Those that cannot sink through it.
    pub stuck: Set<W>,
    /// Those that cannot rise through it.
    pub held: Set<W>,
    /// Those of the stuck that a step lifts through it, past their own pendants too.
    pub lifted: Set<W>,
}

impl<W: Words> Passage<W> {
    /// Those that a step could lift from below the hole, given those that it could from above.
    pub(super) fn rising_below(&self, above: &Set<W>) -> Set<W> {
        let mut rising = above.clone();
        rising.subtract(&self.held);
        rising.subtract(&self.stuck);
        rising.unite(&self.lifted);
        rising
    }
}

pub(super) struct Riders<W> {
    /// By annotation and hole.
    pub passages: Vec<Vec<Passage<W>>>,
    /// For each fragment, the pendants that hang from it, directly or from the nouns of others.
    pub families: Vec<Set<W>>,
    /// For each pendant, those that hang from its noun in that way.
    pub dependants: Vec<Set<W>>,
    hosts: Set<W>,
}

impl<W: Words> Riders<W> {
    pub(super) fn new(
        grammar: &Grammar<W>,
        pendants: &Pendants<W>,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let Grammar { graph, moves, .. } = grammar;
        let (annotations, holes) = (moves.swaps.annotation_count, graph.barred.len());
        budget.claim(
            (3 * annotations + 2) * holes * (size_of::<Set<W>>() + graph.all.heap_bytes()),
        )?;
        budget.spend(annotations * holes * pendants.list.len())?;
        let mut families = vec![graph.none(); graph.fragments.len()];
        let mut dependants = families.clone();
        for own in &pendants.list {
            dependants[own.quantifier] = families[own.noun].clone();
            families[own.host].unite(&dependants[own.quantifier]);
            families[own.host].insert(own.quantifier);
        }
        let open = Passage { stuck: graph.none(), held: graph.none(), lifted: graph.none() };
        let mut passages = vec![vec![open; holes]; annotations];
        for (annotation, row) in passages.iter_mut().enumerate() {
            for hole in graph.all.iter().flat_map(|own| graph.fragments[own].holes.clone()) {
                for own in &pendants.list {
                    let (q, body) = (own.quantifier, own.restriction + 1);
                    let sinks = moves.rule(annotation, body, hole).is_some();
                    if !sinks {
                        row[hole].stuck.insert(q);
                    }
                    if moves.rule(annotation, hole, body).is_none() {
                        row[hole].held.insert(q);
                    } else if !sinks && !pendants.blocked[own.restriction].meets(&dependants[q]) {
                        row[hole].lifted.insert(q);
                    }
                }
            }
        }
        Ok(Self { passages, families, dependants, hosts: pendants.hosts.clone() })
    }

    /// The pendants that hang from the fragments of `set`.
    pub(super) fn hanging_in(&self, set: &Set<W>) -> Set<W> {
        let mut all = Set::new(self.families.len());
        self.hosts.intersection(set).iter().for_each(|host| all.unite(&self.families[host]));
        all
    }

    /// The riders of the root of `split`, where it has this annotation.
    pub(super) fn of(&self, cache: &SplitCache<W>, split: Split, annotation: Annotation) -> Set<W> {
        let mut riders = self.families[split.root as usize].clone();
        for part in cache.parts(split) {
            let stuck = &self.passages[annotation][part.hole as usize].stuck;
            if !stuck.is_empty() {
                riders.unite(&stuck.intersection(&self.hanging_in(cache.set(part.state))));
            }
        }
        riders.clone().iter().for_each(|rider| riders.unite(&self.dependants[rider]));
        riders
    }
}
