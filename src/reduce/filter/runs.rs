//! The forms that [`spine`](super::spine) keeps, as the source of a chart.
//!
//! Above each fragment of the spine, and above each noun, stands a *run* of pendants, in a fixed
//! order that has each before the one from whose noun it hangs. So a split is either the next
//! pendant of the run, or the fragment that ends it. With the pendants a and b above `may(see)`:
//!
//! ```text
//! {a, b} -> a(noun, {b}) | b(noun, may({a})) | may({a, b})
//! ```

use std::hash::{Hash, Hasher};

use hashbrown::HashMap;
use smallvec::{SmallVec, smallvec};

use super::count::Wanted;
use super::spine::{Node, Run, Spine};
use super::states::State;
use crate::chart::number::Count;
use crate::chart::set::Words;
use crate::chart::table::{Part, Source, Table};
use crate::limits::{Budget, Stop};
use crate::reduce::annotations::INERT;

impl<W: Words> Hash for Node<W> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let run = self.run.as_ref().map(|run| (run.position, run.passed, &run.pending));
        (&self.spine, &self.left, &self.rising, run).hash(hasher);
    }
}

/// A root, and the node below each of its holes.
type Branching<W> = (usize, SmallVec<[(u32, Node<W>); 2]>);

pub(super) struct Runs<W> {
    pub spine: Spine<W>,
    numbers: HashMap<Node<W>, u32>,
    states: Vec<Entry<W>>,
}

struct Entry<W> {
    node: Node<W>,
    /// The split of the spine and the pendant from which its splits are not in the table yet.
    next: (usize, usize),
    count: Option<Count>,
}

impl<W: Words> Runs<W> {
    /// The source, and the state of all forms.
    pub(super) fn new(
        mut spine: Spine<W>,
        table: &mut Table,
        budget: &mut Budget,
    ) -> Result<(Self, u32), Stop> {
        let state = spine.filter.grammar.start(spine.pendants.spine.clone(), budget)?;
        let (left, rising) = (spine.pendants.all.clone(), spine.filter.grammar.graph.none());
        let mut runs = Self { spine, numbers: HashMap::new(), states: Vec::new() };
        let start = runs.intern(table, budget, Node { spine: state, left, rising, run: None })?;
        Ok((runs, start))
    }

    fn intern(
        &mut self,
        table: &mut Table,
        budget: &mut Budget,
        node: Node<W>,
    ) -> Result<u32, Stop> {
        if let Some(&number) = self.numbers.get(&node) {
            return Ok(number);
        }
        budget.claim_entry::<[Entry<W>; 2]>(
            2 * node.spine.heap_bytes() + 6 * node.left.heap_bytes(),
        )?;
        let number = table.add_state(budget)?;
        self.numbers.insert(node.clone(), number);
        self.states.push(Entry { node, next: (0, 0), count: None });
        Ok(number)
    }

    /// The split that goes on with the pendant at this `turn` in the list, if it may.
    fn with_pendant(
        &mut self,
        (node, run): (&Node<W>, &Run<W>),
        turn: usize,
        budget: &mut Budget,
    ) -> Result<Option<Branching<W>>, Stop> {
        let own = self.spine.pendants.list[turn];
        let dependants = self.spine.riders().dependants[own.quantifier].clone();
        let blocked = &self.spine.pendants.blocked[own.restriction];
        let settled = run.pending.intersection(&dependants);
        let is_left = node.left.contains(own.quantifier) && !node.rising.contains(own.quantifier);
        if !is_left || !settled.is_subset(blocked) {
            return Ok(None);
        }
        let mut left = node.left.intersection(&dependants);
        left.subtract(&settled);
        let mut rising = node.rising.intersection(&left);
        rising.subtract(blocked);
        let grammar = &mut self.spine.filter.grammar;
        let noun = grammar.cache.number(&grammar.graph.set_of([own.noun]), budget)?;
        let restriction = Node { spine: State::new(noun, INERT), left, rising, run: None };

        let (mut body, mut run) = (node.clone(), Run { passed: turn + 1, ..run.clone() });
        [&mut body.left, &mut body.rising, &mut run.pending]
            .into_iter()
            .for_each(|set| set.subtract(&dependants));
        run.pending.insert(own.quantifier);
        body.run = Some(run);
        let hole = own.restriction as u32;
        Ok(Some((own.quantifier, smallvec![(hole, restriction), (hole + 1, body)])))
    }

    /// The split that ends the run, if it may end.
    fn with_root(
        &mut self,
        (node, run): (&Node<W>, &Run<W>),
        budget: &mut Budget,
    ) -> Result<Option<Branching<W>>, Stop> {
        let candidates = self.spine.filter.candidates(&node.spine, budget)?;
        let split = self.spine.filter.grammar.cache.splits(node.spine.set)[run.position];
        let (root, mut parts) = (split.root as usize, SmallVec::new());
        if !self.spine.riders().families[root].intersection(&node.left).is_subset(&run.pending) {
            return Ok(None);
        }
        for index in 0..self.spine.filter.grammar.cache.parts(split).len() {
            let grammar = &mut self.spine.filter.grammar;
            let part = grammar.cache.parts(split)[index];
            let spine = grammar.below((&node.spine, &candidates), split, part, budget)?;
            let riders = self.spine.riders();
            let passage = &riders.passages[node.spine.annotation][part.hole as usize];
            let hanging = riders.hanging_in(self.spine.filter.grammar.cache.set(part.state));
            if !run.pending.intersection(&hanging).is_subset(&passage.stuck) {
                return Ok(None);
            }
            let mut left = node.left.intersection(&hanging);
            left.subtract(&run.pending);
            let rising = passage.rising_below(&node.rising).intersection(&left);
            parts.push((part.hole, Node { spine, left, rising, run: None }));
        }
        Ok(Some((root, parts)))
    }

    fn has_form(&mut self, node: &Node<W>, budget: &mut Budget) -> Result<bool, Stop> {
        Ok(self.numbers.contains_key(node)
            || !self.spine.forms(node, Wanted::Any, budget)?.is_zero())
    }
}

impl<W: Words> Source for Runs<W> {
    /// Adds the next split that has a form.
    fn extend(&mut self, table: &mut Table, budget: &mut Budget, state: u32) -> Result<(), Stop> {
        let Entry { node, next, .. } = &self.states[state as usize];
        let (node, next, last) = (node.clone(), *next, self.spine.pendants.list.len());
        let positions = match &node.run {
            Some(run) => run.position..run.position + 1,
            None => self.spine.filter.candidates(&node.spine, budget)?,
        };
        for position in positions.filter(|&at| at >= next.0 && !node.spine.forbids(at)) {
            let pending = self.spine.filter.grammar.graph.none();
            let run = node.run.clone().unwrap_or(Run { position, passed: 0, pending });
            'turns: for turn in (run.passed..=last).filter(|&turn| (position, turn) >= next) {
                budget.spend(last)?;
                let branching = match turn == last {
                    true => self.with_root((&node, &run), budget)?,
                    false => self.with_pendant((&node, &run), turn, budget)?,
                };
                let Some((root, below)) = branching else { continue };
                for (_, node) in &below {
                    if !self.has_form(node, budget)? {
                        continue 'turns;
                    }
                }
                let mut parts = SmallVec::<[Part; 2]>::new();
                for (hole, node) in below {
                    parts.push(Part { hole, choices: 1, state: self.intern(table, budget, node)? });
                }
                self.states[state as usize].next = (position, turn + 1);
                return table.add_split(state, root as u32, &parts, budget);
            }
        }
        table.close(state);
        Ok(())
    }

    fn count(&mut self, budget: &mut Budget, state: u32) -> Result<Count, Stop> {
        let Entry { node, count, .. } = &mut self.states[state as usize];
        Ok(match count {
            Some(known) => known.clone(),
            None => count.insert(self.spine.forms(node, Wanted::All, budget)?).clone(),
        })
    }

    fn splits_counted(&self) -> u64 {
        self.spine.splits + self.spine.filter.splits
    }
}
