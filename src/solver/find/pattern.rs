//! The literals of a pattern, by the names that they relate.

use hashbrown::HashMap;

use crate::constraint::{Conditions, NodeName, Relation};

pub(super) struct Pattern<'a> {
    /// The different names, in the order in which they first come.
    pub names: Vec<&'a NodeName>,
    /// For each name: the earlier names that literals relate to it, each once, and what all those
    /// literals allow between the earlier one and it. A name may be related to itself.
    pub earlier: Vec<Vec<(usize, Relation)>>,
    pub is_ordered: bool,
}

impl<'a> Pattern<'a> {
    pub(super) fn new(conditions: &'a Conditions) -> Self {
        let is_ordered = conditions.0.iter().any(|own| own.is_ordered);
        let (mut names, mut earlier, mut positions) = (Vec::new(), Vec::new(), HashMap::new());
        for condition in &conditions.0 {
            let [left, right] = [&condition.left, &condition.right].map(|name| {
                *positions.entry(name).or_insert_with(|| {
                    names.push(name);
                    names.len() - 1
                })
            });
            earlier.resize(names.len(), Vec::<(usize, Relation)>::new());
            let relation =
                if left <= right { condition.relation } else { condition.relation.inverse() };
            let (first, own) = (left.min(right), &mut earlier[left.max(right)]);
            match own.iter_mut().find(|known| known.0 == first) {
                Some((_, known)) => *known &= relation,
                None => own.push((first, relation)),
            }
        }
        Self { names, earlier, is_ordered }
    }

    /// What a match calls the name at this position. That has no quotes unless it needs them to
    /// differ from a wildcard or from alternatives.
    pub(super) fn title(&self, position: usize) -> String {
        let name = self.names[position];
        let is_other = |text: &str| {
            self.names.iter().any(|own| own.as_plain().is_none() && own.to_string() == text)
        };
        name.as_plain()
            .filter(|text| !is_other(text))
            .map_or_else(|| name.to_string(), String::from)
    }
}
