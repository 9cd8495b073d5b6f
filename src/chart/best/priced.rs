//! The part of the chart that the search has looked at, with a cost on each split.

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::costs::{Cost, CostTable};
use crate::base::Sort;
use crate::chart::set::{Set, Words};
use crate::chart::table::{Chart, NONE, Part};
use crate::graph::Arrangement;
use crate::limits::Stop;

/// The item that stands for whole forms.
pub(super) const WHOLE: usize = 0;

/// A state of the chart. Where a soft literal asks what plugs a hole, the state below that hole is
/// an item of its own.
pub(super) struct Item<W> {
    state: u32,
    plugged_hole: Option<usize>,
    pub set: Set<W>,
    /// Empty until the item is opened.
    pub splits: Vec<PricedSplit>,
}

pub(super) struct PricedSplit {
    /// [`NONE`] for the one split of [`WHOLE`], whose parts are the top of the form.
    pub root: u32,
    /// What the pairs that it parts cost.
    pub cost: Cost,
    /// Each is a hole, and the item below it.
    pub parts: SmallVec<[(u32, usize); 2]>,
}

pub(super) struct PricedChart<W> {
    pub items: Vec<Item<W>>,
    numbers: HashMap<(u32, Option<usize>), usize>,
}

impl<W: Words> PricedChart<W> {
    /// `all` are the fragments of a form of `chart`.
    pub(super) fn new(chart: &mut Chart, costs: &CostTable, all: Set<W>) -> Result<Self, Stop> {
        let whole = Item { state: NONE, plugged_hole: None, set: all.clone(), splits: Vec::new() };
        let mut priced = Self { items: vec![whole], numbers: HashMap::new() };
        let parts = chart.start.clone().into_iter().flatten();
        let parts = Vec::from_iter(parts.map(|index| chart.table.parts[index as usize]));
        let split = priced.price(chart, costs, NONE, &parts, all)?;
        priced.items[WHOLE].splits.push(split);
        Ok(priced)
    }

    /// Finds and prices all splits of an item, the cheapest first.
    pub(super) fn open(
        &mut self,
        item: usize,
        chart: &mut Chart,
        costs: &CostTable,
    ) -> Result<(), Stop> {
        let Item { state, plugged_hole, ref set, ref splits } = self.items[item];
        if !splits.is_empty() {
            return Ok(());
        }
        let (set, mut splits, mut split) = (set.clone(), Vec::new(), chart.first_split(state)?);
        while split != NONE {
            let root = chart.table.splits[split as usize].root;
            let parts = SmallVec::<[Part; 4]>::from_slice(chart.table.parts_of(split));
            let mut priced = self.price(chart, costs, root, &parts, set.without(root as usize))?;
            priced.cost += plugged_hole.map_or(0, |hole| costs.plug(hole, root as usize, &set));
            splits.push(priced);
            split = chart.next_split(state, split)?;
        }
        splits.order_by_key(|split| split.cost);
        self.items[item].splits = splits;
        Ok(())
    }

    /// Prices a split whose `parts` hold the fragments `rest` between them.
    fn price(
        &mut self,
        chart: &mut Chart,
        costs: &CostTable,
        root: u32,
        parts: &[Part],
        mut rest: Set<W>,
    ) -> Result<PricedSplit, Stop> {
        chart.budget.spend(parts.len() * rest.len())?;
        chart.budget.claim_entry::<PricedSplit>(2 * size_of_val(parts))?;
        let mut split = PricedSplit { root, cost: 0, parts: SmallVec::new() };
        for (index, &Part { hole, state, .. }) in parts.iter().enumerate() {
            let below = Some(hole as usize).filter(|_| hole != Arrangement::TOP);
            let plugged_hole = below.filter(|&hole| costs.minds_plug_of(hole));
            let item = *self.numbers.entry((state, plugged_hole)).or_insert(self.items.len());
            if item == self.items.len() {
                // The last part is the largest, and needs no search for its fragments.
                let mut set = rest.clone();
                if index + 1 < parts.len() {
                    set.subtract(&rest);
                    collect_fragments(chart, state, &mut set)?;
                }
                chart.budget.claim_entry::<(Item<W>, [usize; 4])>(set.heap_bytes())?;
                self.items.push(Item { state, plugged_hole, set, splits: Vec::new() });
            }
            let set = &self.items[item].set;
            rest.subtract(set);
            split.cost += below.map_or(0, |hole| costs.below(hole, set)) + costs.apart(set, &rest);
            split.parts.push((hole, item));
        }
        Ok(split)
    }
}

/// Adds the fragments of `state` to `set`. They are those of its first form.
fn collect_fragments<W: Words>(
    chart: &mut Chart,
    state: u32,
    set: &mut Set<W>,
) -> Result<(), Stop> {
    let mut agenda = SmallVec::<[u32; 16]>::from_slice(&[state]);
    while let Some(state) = agenda.pop() {
        chart.budget.spend(4)?;
        let split = chart.first_split(state)?;
        set.insert(chart.table.splits[split as usize].root as usize);
        agenda.extend(chart.table.parts_of(split).iter().map(|part| part.state));
    }
    Ok(())
}
