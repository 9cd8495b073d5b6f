//! The names by which conditions and preferences speak of nodes, in a table.
//!
//! There may be many thousands of those, so a name is found in constant time, whatever the size of
//! the problem or MRS.

use crate::base::Sort;
use std::borrow::Cow;

use hashbrown::HashMap;
use smallvec::SmallVec;

/// What a name stands for.
pub(crate) struct Named {
    /// In ascending order.
    pub nodes: SmallVec<[usize; 2]>,
    pub is_symbol: bool,
}

pub(crate) type NameTable<'a> = HashMap<Cow<'a, str>, Named>;

/// A problem or an MRS, as far as conditions speak of it.
pub(crate) struct NodeNames<'a> {
    /// What a name can be, for a message.
    pub kinds: &'static str,
    /// Its variables, which win over its symbols.
    pub variables: NameTable<'a>,
    pub symbols: NameTable<'a>,
    /// How a name would be spelled among the variables, and among the symbols.
    pub spellings: fn(&str) -> [Cow<'_, str>; 2],
    /// Whether two different variables or handles can turn out to be one node.
    pub may_coincide: Box<dyn Fn(usize, usize) -> bool + 'a>,
}

impl Named {
    /// Gathers the nodes of each name.
    pub(crate) fn table<'a>(
        is_symbol: bool,
        pairs: impl Iterator<Item = (impl Into<Cow<'a, str>>, usize)>,
    ) -> NameTable<'a> {
        let mut table = NameTable::with_capacity(pairs.size_hint().1.unwrap_or(0));
        for (name, node) in pairs {
            let empty = Self { nodes: SmallVec::new(), is_symbol };
            table.entry(name.into()).or_insert(empty).nodes.push(node);
        }
        for Self { nodes, .. } in table.values_mut() {
            nodes.order();
            nodes.dedup();
        }
        table
    }
}

impl NodeNames<'_> {
    /// `None` if the name matches nothing.
    pub(crate) fn named(&self, name: &str) -> Option<&Named> {
        let [variable, symbol] = (self.spellings)(name);
        self.variables.get(&*variable).or_else(|| self.symbols.get(&*symbol))
    }

    /// Every name that matches something.
    pub(super) fn all(&self) -> Vec<String> {
        self.variables.keys().chain(self.symbols.keys()).map(Cow::to_string).collect()
    }
}
