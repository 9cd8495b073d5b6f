//! Finding the few preferences that may speak of a sentence, among thousands that do not.
//!
//! A preference says something only if both its names match, so it is filed under one of them: the
//! one that fewer preferences have. Of `neg <+ _a_q`, `neg <+ _most_q` and `neg <+ _no_q`, none is
//! filed under `neg`. A sentence then looks up its own names, and "Kim did not bark" finds nothing.
//! Only a plain name can be looked up that way, so a preference without one is always tried.

use hashbrown::HashMap;

use super::costs::Preference;
use super::weight::Weight;
use crate::base::Sort;
use crate::constraint::{NodeName, NodeNames};
use crate::mrs::normal_predicate;

#[derive(Debug)]
pub(super) struct Index {
    /// The positions of the preferences, under each way in which a description may spell the name.
    by_name: HashMap<String, Vec<usize>>,
    /// The positions of those without a plain name.
    unfiled: Vec<usize>,
    /// The weights that decide the unit.
    pub extremes: Vec<Weight>,
}

impl Index {
    pub(super) fn new(preferences: &[Preference]) -> Self {
        let mut uses = HashMap::<&str, usize>::new();
        preferences.iter().flat_map(names).for_each(|name| *uses.entry(name).or_default() += 1);
        let mut by_name = HashMap::<_, Vec<_>>::with_capacity(preferences.len());
        let mut unfiled = Vec::new();
        for (position, own) in preferences.iter().enumerate() {
            let Some(name) = names(own).min_by_key(|name| uses[name]) else {
                unfiled.push(position);
                continue;
            };
            let mut spellings =
                vec![name.into(), name.to_lowercase(), normal_predicate(name).into()];
            spellings.dedup();
            spellings.into_iter().for_each(|key| by_name.entry(key).or_default().push(position));
        }
        Self {
            by_name,
            unfiled,
            extremes: Weight::extremes(preferences.iter().map(|own| own.weight)),
        }
    }

    /// The positions, in order, of all preferences that match these `names`, and of some that do not.
    pub(super) fn candidates(&self, names: &NodeNames<'_>) -> Vec<usize> {
        let spelled = names.variables.keys().chain(names.symbols.keys());
        let mut found =
            Vec::from_iter(spelled.filter_map(|name| self.by_name.get(&**name)).flatten().copied());
        found.extend(&self.unfiled);
        found.order();
        found.dedup();
        found
    }
}

fn names(preference: &Preference) -> impl Iterator<Item = &str> {
    [&preference.condition.left, &preference.condition.right]
        .into_iter()
        .filter_map(NodeName::as_plain)
}
