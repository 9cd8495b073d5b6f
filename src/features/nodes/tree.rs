//! The unified features at the nodes of a model.

use std::fmt;

use super::{Entry, Record, Records, Unified};
use crate::base::Name;

/// A record for each node. A variable stands for a value that is shared, and is spelt out once.
#[derive(Clone, Default)]
pub(crate) struct FeatureTrees {
    pub records: Records,
    pub roots: Vec<Record>,
    /// For each variable, the entry that spells it out.
    spelt: Vec<usize>,
    /// For each entry, the index after the last entry within it.
    ends: Vec<usize>,
}

impl FeatureTrees {
    /// Unifies what is `said` of each of so many `nodes`; `None` if that clashes.
    pub(crate) fn of(
        source: &Records,
        mut said: impl Iterator<Item = (usize, Record)>,
        nodes: usize,
    ) -> Option<Self> {
        let (mut unified, mut records, mut roots) =
            (Unified::new(nodes), Records::default(), Vec::new());
        said.try_for_each(|(node, record)| unified.tell(source, node, record).ok())?;
        let values = (0..nodes).map(|node| ((), Unified::node(node)));
        records.copy((&source.symbols, &unified.unifier), values, |(), record| roots.push(record));
        Some(Self::new(records, roots))
    }

    /// From `records` that are unified already, and number their variables as they come.
    pub(crate) fn new(records: Records, roots: Vec<Record>) -> Self {
        let (mut spelt, mut ends) =
            (Vec::new(), vec![records.entries.len(); records.entries.len()]);
        let mut open = Vec::new();
        for (index, entry) in records.entries.iter().enumerate() {
            open.drain(entry.depth as usize..).for_each(|closed| ends[closed] = index);
            open.push(index);
            spelt.extend((entry.variable == Some(spelt.len() as u32)).then_some(index));
        }
        Self { records, roots, spelt, ends }
    }

    pub(crate) fn at(&self, node: usize) -> FeatureTree<'_> {
        FeatureTree { trees: self, place: Place::Node(node) }
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = String> {
        (0..self.roots.len()).map(|node| self.at(node).to_string())
    }
}

impl PartialEq for FeatureTrees {
    fn eq(&self, other: &Self) -> bool {
        self.texts().eq(other.texts())
    }
}

impl Eq for FeatureTrees {}

impl fmt::Debug for FeatureTrees {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.texts()).finish()
    }
}

/// All that is known of the features of a [model's node](crate::Model::features), or of a value in them.
///
/// It displays in the syntax of `.dom`. A value that the model has in several places is spelt out in
/// the first, as in `?1 : [num: sg]`, and is `?1` in the others.
#[derive(Clone, Copy)]
pub struct FeatureTree<'a> {
    trees: &'a FeatureTrees,
    place: Place,
}

#[derive(Clone, Copy)]
enum Place {
    Node(usize),
    /// The entry that spells it out.
    Entry(usize),
}

impl<'a> FeatureTree<'a> {
    /// The sorts of which it has one; `None` if it may have any.
    pub fn sorts(self) -> Option<Vec<&'a str>> {
        let records = &self.trees.records;
        Some(records.sorts(self.entry()?)?.iter().map(|&sort| records.symbols.name(sort)).collect())
    }

    /// Its sort, if only one is left.
    pub fn sort(self) -> Option<&'a str> {
        self.sorts().filter(|sorts| sorts.len() == 1)?.pop()
    }

    /// Its features and their values, in the order in which the problem first mentions them.
    pub fn features(self) -> impl Iterator<Item = (&'a str, Self)> {
        let (trees, within) = (self.trees, self.within());
        let first = Some(within.start).filter(|_| !within.is_empty());
        let next = move |&index: &usize| Some(trees.ends[index]).filter(|&next| next < within.end);
        std::iter::successors(first, next).map(move |index| {
            let Entry { feature, variable, .. } = trees.records.entries[index];
            let place = Place::Entry(variable.map_or(index, |own| trees.spelt[own as usize]));
            (trees.records.symbols.name(feature), Self { trees, place })
        })
    }

    /// The value of `feature`, if it has that.
    pub fn get(self, feature: &str) -> Option<Self> {
        self.features().find(|&(name, _)| name == feature).map(|(_, value)| value)
    }

    /// If the model has this value in several places, the n of its `?n`. A bare sort has none.
    pub fn tag(self) -> Option<usize> {
        self.entry()?.variable.map(|variable| variable as usize + 1)
    }

    fn entry(self) -> Option<&'a Entry> {
        let Place::Entry(index) = self.place else { return None };
        Some(&self.trees.records.entries[index])
    }

    fn within(self) -> std::ops::Range<usize> {
        match self.place {
            Place::Node(node) => self.trees.roots[node].range(),
            Place::Entry(index) => index + 1..self.trees.ends[index],
        }
    }
}

impl fmt::Display for FeatureTree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (records, within) = (&self.trees.records, self.within());
        if let Some(variable) = self.entry().and_then(|entry| entry.variable) {
            write!(f, "?{} : ", Name(records.variable_name(variable)))?;
        }
        let sorts = self.entry().and_then(|entry| records.sorts_text(entry));
        f.write_str(sorts.as_deref().unwrap_or(""))?;
        if sorts.is_some() && within.is_empty() {
            return Ok(());
        }
        records.write_entries(&records.entries[within], f)
    }
}

impl fmt::Debug for FeatureTree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FeatureTree").field(&self.to_string()).finish()
    }
}
