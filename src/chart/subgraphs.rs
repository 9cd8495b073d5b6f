//! The unfiltered chart: each state of the table is a set of fragments, with all its forms.
//!
//! When the table asks for the next split of a state, [`Splits`] finds it, and each of its parts
//! becomes a state, or is recognised as one. A split with a part that has no form is passed over.

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::count::Counter;
use super::cut::{Component, Components};
use super::index::GraphIndex;
use super::number::Count;
use super::set::{Set, Words};
use super::solvable::{Solvable, edges_are_solvable};
use super::splits::Splits;
use super::table::{Chart, Part, Source, Table};
use crate::base::Sort;
use crate::graph::Arrangement;
use crate::graph::FragmentGraph;
use crate::limits::{Budget, Stop};

pub(crate) struct Subgraphs<W> {
    pub graph: GraphIndex<W>,
    /// The state of each set that has been met.
    numbers: HashMap<Set<W>, u32>,
    /// For each state, how far its splits have been put in the table.
    states: Vec<Splits<W>>,
    solvable: Solvable<W>,
    /// Made when the first count is asked for.
    counter: Option<Counter<W>>,
    /// What `forget` returns to: how many states there were at the start, and how much memory.
    initial: (usize, usize),
}

impl<W: Words> Chart<Subgraphs<W>> {
    /// Decides whether `input` has a form, and builds nothing more.
    pub(crate) fn new(input: &FragmentGraph, mut budget: Budget) -> Result<Self, Stop> {
        let graph = GraphIndex::new(input, &mut budget)?;
        let solvable = Solvable::new(&graph);
        let (numbers, states, counter, initial) = Default::default();
        let mut source = Subgraphs { graph, numbers, states, solvable, counter, initial };
        let mut table = Table::default();
        let start = match source.start(input, &mut budget)? {
            Some(parts) => Some(source.intern(&mut table, &mut budget, parts)?),
            None => None,
        };
        source.initial = (source.states.len(), budget.bytes_left());
        let start = start.map(|parts| table.add_parts(&parts));
        Ok(Self { table, budget, start, minimal: None, source })
    }
}

impl<W: Words> Subgraphs<W> {
    pub(crate) fn set(&self, state: u32) -> &Set<W> {
        &self.states[state as usize].set
    }

    /// The parts of a whole form, if there is one.
    fn start(
        &mut self,
        input: &FragmentGraph,
        budget: &mut Budget,
    ) -> Result<Option<Components<W>>, Stop> {
        let graph = &self.graph;
        if graph.contradictory {
            return Ok(None);
        }
        let mut parts = Components::new();
        let is_possible = match &graph.mrs_holes {
            None => {
                let at_top = |part| Component { hole: Arrangement::TOP, choices: 1, ..part };
                parts.extend(graph.components(graph.all.clone()).map(at_top));
                edges_are_solvable(graph, budget)?
            }
            Some(holes) => {
                let (set, top_fragment) = (graph.all.clone(), graph.fragments.len() - 1);
                parts.push(Component { set, balance: -1, hole: holes.top as u32, choices: 1 });
                input.hole_count() == graph.all.len()
                    && graph.allows_split(top_fragment, &mut parts)
            }
        };
        Ok((is_possible && self.all_have_forms(budget, &parts)?).then_some(parts))
    }

    fn all_have_forms(&mut self, budget: &mut Budget, parts: &Components<W>) -> Result<bool, Stop> {
        for Component { set, .. } in parts {
            if !self.numbers.contains_key(set) && !self.solvable.holds(&self.graph, budget, set)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Gives the parts their states. The largest comes last, where a walk changes it most often.
    fn intern(
        &mut self,
        table: &mut Table,
        budget: &mut Budget,
        mut parts: Components<W>,
    ) -> Result<SmallVec<[Part; 4]>, Stop> {
        parts.order_by_key(|part| part.set.len());
        let part = |Component { set, hole, choices, .. }| {
            if let Some(&state) = self.numbers.get(&set) {
                return Ok(Part { hole, choices, state });
            }
            budget.claim_entry::<(Set<W>, u32, Splits<W>)>(4 * Set::heap_bytes(&set))?;
            let state = table.add_state(budget)?;
            self.numbers.insert(set.clone(), state);
            self.states.push(Splits::new(&self.graph, set));
            Ok(Part { hole, choices, state })
        };
        parts.into_iter().map(part).collect()
    }
}

impl<W: Words> Source for Subgraphs<W> {
    fn extend(&mut self, table: &mut Table, budget: &mut Budget, state: u32) -> Result<(), Stop> {
        let mut parts = Components::new();
        while let Some(root) = self.states[state as usize].next(&self.graph, budget, &mut parts)? {
            if self.all_have_forms(budget, &parts)? {
                let parts = self.intern(table, budget, parts)?;
                return table.add_split(state, root as u32, &parts, budget);
            }
        }
        table.close(state);
        Ok(())
    }

    fn count(&mut self, budget: &mut Budget, state: u32) -> Result<Count, Stop> {
        let counter = self.counter.get_or_insert_with(|| Counter::new(&self.graph));
        let set = &self.states[state as usize].set;
        Ok(counter.count_one_of_many(&self.graph, budget, set)?.forms)
    }

    fn splits_counted(&self) -> u64 {
        self.counter.as_ref().map_or(0, |counter| counter.splits)
    }

    fn forget(&mut self, table: &mut Table, budget: &mut Budget) {
        let (kept, bytes_left) = self.initial;
        let restart = |old: &Splits<W>| Splits::new(&self.graph, old.set.clone());
        self.states = self.states[..kept].iter().map(restart).collect();
        self.numbers = self.states.iter().map(|state| state.set.clone()).zip(0..).collect();
        self.solvable = Solvable::new(&self.graph);
        self.counter = None;
        table.truncate(kept, kept);
        budget.release_to(bytes_left);
    }
}
