//! A feature tree as JSON, in which `features.agr.num` can be read wherever the value is spelt out.
//!
//! So a shared value is written in each of its places. That would never end on a cycle, and would take
//! 2ⁿ entries for n values each of which has the next one twice. So within itself, and once the
//! repetitions have used up their allowance, a value is only `{"@same": n}`, with its tag.

use hashbrown::HashSet;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::FeatureTree;

/// How many features one node may show before shared values are no longer written out.
const ALLOWANCE: usize = 1000;

/// Readers of JSON refuse much deeper objects.
const MOST_DEPTH: usize = 50;

impl FeatureTree<'_> {
    /// It as JSON, as [`Serialize`] gives it.
    pub fn to_json(self) -> String {
        serde_json::to_string(&self).expect("plain data")
    }
}

/// A sort is a string, a set a list, and anything else an object. An object with a sort has that as
/// `"@sort"`, and a feature whose name starts with `@` gets a second one. Below 50 levels a value is
/// `{"@text": …}`, in the syntax of `.dom`.
impl Serialize for FeatureTree<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Walk { tree: *self, depth: 0, state: &Default::default() }.serialize(serializer)
    }
}

struct Walk<'a> {
    tree: FeatureTree<'a>,
    depth: usize,
    /// The tags of the values around it, and how many features have been written.
    state: &'a std::cell::RefCell<(HashSet<usize>, usize)>,
}

struct Sorts<'a>(Vec<&'a str>);

impl Serialize for Sorts<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0[..] {
            [sort] => serializer.serialize_str(sort),
            _ => self.0.serialize(serializer),
        }
    }
}

impl Serialize for Walk<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { tree, depth, state } = *self;
        let (sorts, is_leaf) = (tree.sorts().map(Sorts), tree.features().next().is_none());
        if let (Some(sorts), true) = (&sorts, is_leaf) {
            return sorts.serialize(serializer);
        }
        let tag = tree.tag().filter(|_| !is_leaf);
        let is_cut = |tag: &usize| {
            let (open, written) = &*state.borrow();
            open.contains(tag) || *written > ALLOWANCE || depth >= MOST_DEPTH
        };
        if let Some(tag) = tag.filter(is_cut) {
            return serializer.collect_map([("@same", tag)]);
        } else if depth >= MOST_DEPTH && !is_leaf {
            return serializer.collect_map([("@text", tree.to_string())]);
        }
        let mut object = serializer.serialize_map(None)?;
        sorts.map(|sorts| object.serialize_entry("@sort", &sorts)).transpose()?;
        state.borrow_mut().0.extend(tag);
        for (feature, tree) in tree.features() {
            state.borrow_mut().1 += 1;
            let escape = if feature.starts_with('@') { "@" } else { "" };
            let value = Walk { tree, depth: depth + 1, state };
            object.serialize_entry(&format_args!("{escape}{feature}"), &value)?;
        }
        tag.map(|tag| state.borrow_mut().0.remove(&tag));
        object.end()
    }
}
