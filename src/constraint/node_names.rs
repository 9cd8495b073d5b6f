//! The names by which conditions and preferences speak of nodes, in a table.
//!
//! There may be many thousands of those, so a name is found in constant time, whatever the size of
//! the problem or MRS.

use std::borrow::Cow;

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::node_name::{NodeName, fits};
use crate::base::Sort;

/// What a name stands for.
#[derive(Clone)]
pub(crate) struct Named {
    /// In ascending order.
    pub nodes: SmallVec<[usize; 2]>,
    pub is_symbol: bool,
}

pub(crate) type NameTable<'a> = HashMap<Cow<'a, str>, Named>;

/// The nodes in the class of some name; `None` if there is no such class.
pub(crate) type Members<'a> = Box<dyn Fn(&str) -> Option<Vec<usize>> + 'a>;

/// A problem or an MRS, as far as conditions speak of it.
pub(crate) struct NodeNames<'a> {
    /// What a name can be, for a message.
    pub kinds: &'static str,
    /// Its variables, which win over its symbols.
    pub variables: NameTable<'a>,
    pub symbols: NameTable<'a>,
    /// Its classes, over which both win.
    pub members: Members<'a>,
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
    /// The variable or symbol of this name.
    pub(crate) fn named(&self, name: &str) -> Option<&Named> {
        let [variable, symbol] = (self.spellings)(name);
        self.variables.get(&*variable).or_else(|| self.symbols.get(&*symbol))
    }

    /// `None` if the name matches nothing.
    pub(crate) fn find(&self, name: &NodeName) -> Option<Cow<'_, Named>> {
        let mut nodes = SmallVec::new();
        match name {
            NodeName::Plain(name) => match self.named(name) {
                Some(named) => return Some(Cow::Borrowed(named)),
                None => nodes.extend((self.members)(name)?),
            },
            NodeName::Wildcard(wildcard) => {
                let [_, wildcard] = (self.spellings)(wildcard);
                let fitting = self.symbols.iter().filter(|(symbol, _)| fits(&wildcard, symbol));
                fitting.for_each(|(_, named)| nodes.extend_from_slice(&named.nodes));
            }
            NodeName::Alternatives(choices) => {
                let found = choices.iter().filter_map(|choice| self.find(choice));
                found.for_each(|named| nodes.extend_from_slice(&named.nodes));
            }
        }
        nodes.order();
        nodes.dedup();
        (!nodes.is_empty()).then_some(Cow::Owned(Named { nodes, is_symbol: true }))
    }

    /// Every variable and symbol.
    pub(super) fn all(&self) -> Vec<String> {
        self.variables.keys().chain(self.symbols.keys()).map(Cow::to_string).collect()
    }
}
