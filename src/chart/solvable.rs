//! Whether a set has a form, without building its chart.
//!
//! For a dominance graph that is easy (Bodirsky, Duchier, Niehren and Miele 2004). If the graph has
//! a form, so has each subgraph. So it is enough to take any free root and go on with its parts,
//! and no choice is ever taken back.
//!
//! For an MRS it is NP-complete, since each hole must take exactly one fragment: a split may have a
//! part without a form while another split succeeds. So the splits are searched, but only those of
//! the set's *remnant*, which is what is left without the quantifiers that can never be in the way.
//!
//! In "every yogi does not have a guru", `every` with `yogi`, and `a` with `guru`, can be put on
//! top of whatever the rest becomes. So of the six fragments only {not, have} are searched.
//!
//! Relation literals make it a search in a dominance graph too. But a split is *harmless* if it
//! parts the nodes of no literal. In a hypernormally connected graph, a form of a set shrinks to a
//! form of each part of such a split, with the same relations. So where there is a harmless split
//! no other is tried, and the search branches only on the fragments between the literals' nodes.
//! In an MRS that is no net, both shortcuts can lose a form that obeys the literals. So for an MRS
//! with literals a "no" is confirmed by counting.

use hashbrown::HashMap;

use super::count::Counter;
use super::cut::Components;
use super::index::GraphIndex;
use super::set::{Set, Words};
use super::splits::Splits;
use crate::base::Sort;
use crate::limits::{Break, Budget, MAX_DEPTH, Stop, at_any_depth};

/// Whether a dominance graph has a form, if its literals are ignored.
pub(crate) fn edges_are_solvable<W: Words>(
    graph: &GraphIndex<W>,
    budget: &mut Budget,
) -> Result<bool, Stop> {
    let mut agenda: Components<W> = graph.components(graph.all.clone()).collect();
    let mut parts = Components::new();
    while let Some(next) = agenda.pop() {
        if Splits::new(graph, next.set).next_of_edges(graph, budget, &mut parts)?.is_none() {
            return Ok(false);
        }
        agenda.extend(parts.drain(..));
    }
    Ok(true)
}

/// Decides which sets have a form, in an MRS or in a dominance graph whose edges are solvable.
pub(crate) struct Solvable<W> {
    /// What the search found for each remnant.
    known: HashMap<Set<W>, bool>,
    /// For each quantifier whose restriction is qeq to a fragment without holes, its *noun*: that
    /// noun, and the hole that is the quantifier's body. No literal speaks of either fragment.
    simple: Vec<Option<(usize, usize)>>,
    /// Confirms a "no" where the search may have missed a form.
    counter: Option<Box<Counter<W>>>,
}

impl<W: Words> Solvable<W> {
    pub(crate) fn new(graph: &GraphIndex<W>) -> Self {
        let named = graph.in_literals();
        let simple = |quantifier: usize| {
            let (noun, body) = graph.as_quantifier(quantifier)?;
            let is_named = named.contains(quantifier) || named.contains(noun);
            (graph.fragments[noun].holes.is_empty() && !is_named).then_some((noun, body))
        };
        let simple = (0..graph.fragments.len()).map(simple).collect();
        Self { known: HashMap::new(), simple, counter: None }
    }

    /// Whether `set`, a part of some split, has a form.
    pub(crate) fn holds(
        &mut self,
        graph: &GraphIndex<W>,
        budget: &mut Budget,
        set: &Set<W>,
    ) -> Result<bool, Stop> {
        let found = at_any_depth(set.clone(), |set| self.search(graph, budget, set, 0))?;
        if found || graph.mrs_holes.is_none() || !graph.has_literal(set) {
            return Ok(found);
        }
        let counter = self.counter.get_or_insert_with(|| Box::new(Counter::new(graph)));
        Ok(!counter.count(graph, budget, set)?.forms.is_zero())
    }

    fn search(
        &mut self,
        graph: &GraphIndex<W>,
        budget: &mut Budget,
        set: &Set<W>,
        depth: usize,
    ) -> Result<bool, Break<Set<W>>> {
        if graph.mrs_holes.is_none() && !graph.has_literal(set) {
            return Ok(true);
        }
        budget.spend(set.len())?;
        let remnant = self.remnant(graph, set.clone());
        if remnant.len() == 1 {
            return Ok(true);
        } else if let Some(&known) = self.known.get(&remnant) {
            return Ok(known);
        } else if depth == MAX_DEPTH {
            return Err(Break::TooDeep(remnant));
        }
        let mut all_hold = |parts: &mut Components<W>, budget: &mut Budget| {
            parts.order_by_key(|part| part.set.len());
            let mut answers =
                parts.iter().map(|part| self.search(graph, budget, &part.set, depth + 1));
            answers.find(|answer| !matches!(answer, Ok(true))).unwrap_or(Ok(true))
        };
        let (mut parts, mut found) = (Components::new(), false);
        if find_harmless_split(graph, budget, &remnant, &mut parts)? {
            found = all_hold(&mut parts, budget)?;
        } else {
            let mut splits = Splits::new(graph, remnant.clone());
            while !found && splits.next(graph, budget, &mut parts)?.is_some() {
                found = all_hold(&mut parts, budget)?;
            }
        }
        budget.claim_entry::<(Set<W>, bool)>(remnant.heap_bytes())?;
        self.known.insert(remnant, found);
        Ok(found)
    }

    /// Drops, with its noun, each quantifier that can be the root with just that noun as its
    /// restriction. The answer stays the same. A form of the rest becomes a form of the whole by
    /// putting the quantifier on top. A form of the whole becomes one of the rest by moving the
    /// quantifier's body to the place of its noun, and its restriction to its own place.
    fn remnant(&self, graph: &GraphIndex<W>, mut set: Set<W>) -> Set<W> {
        if graph.has_equality(&set) || set.tag().is_some() {
            return set;
        }
        let mut agenda: smallvec::SmallVec<[usize; 64]> = set.iter().collect();
        while let Some(quantifier) = agenda.pop() {
            let Some((noun, body)) = self.simple[quantifier] else { continue };
            if !set.contains(quantifier) || !graph.is_source(quantifier, &set) {
                continue;
            }
            let bare =
                graph.fragments[noun].above.iter().map(|&parent| parent as usize).all(|parent| {
                    parent == quantifier
                        || !set.contains(parent)
                            && !graph.fragments[noun].qeq_parents.contains(parent)
                });
            let below = &graph.fragments[quantifier].below;
            if bare && below.iter().all(|l| l.to == noun || !graph.barred[body].contains(l.to)) {
                set.remove(quantifier);
                set.remove(noun);
                // That may have freed those below it, or the nouns of other quantifiers.
                for link in below {
                    agenda.push(link.to);
                    let binder = graph.fragments[link.to].qeq_parents.first();
                    agenda.extend(binder.filter(|&other| other != quantifier));
                }
            }
        }
        set
    }
}

/// If literals are pending in `set`, looks for a split that decides none, and fills `parts` with it.
fn find_harmless_split<W: Words>(
    graph: &GraphIndex<W>,
    budget: &mut Budget,
    set: &Set<W>,
    parts: &mut Components<W>,
) -> Result<bool, Stop> {
    let pending = graph.pending_literals(set);
    if pending > 0 {
        let mut splits = Splits::new(graph, set.clone());
        while splits.next(graph, budget, parts)?.is_some() {
            if parts.iter().map(|part| graph.pending_literals(&part.set)).sum::<usize>() == pending
            {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
