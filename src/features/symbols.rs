//! The names of sorts and features, as numbers.

use std::fmt;
use std::sync::Arc;

use crate::base::Names;

/// A sort or a feature, by its number among some [`Symbols`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(pub(super) u32);

impl Symbol {
    /// The symbol of this [`index`](Self::index).
    #[inline]
    pub const fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    /// Its position among its symbols, from 0.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

/// Numbers names in order of first appearance. Clones share the table until one gets a new name.
#[derive(Clone, Default)]
pub struct Symbols(Option<Arc<Names>>);

impl Symbols {
    /// A table without names.
    pub fn new() -> Self {
        Self::default()
    }

    /// The symbol of this name, which is added if it is new.
    pub fn intern(&mut self, name: &str) -> Symbol {
        self.find(name)
            .unwrap_or_else(|| Symbol(Arc::make_mut(self.0.get_or_insert_default()).intern(name)))
    }

    /// The symbol of this name, if there is one.
    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.0.as_ref()?.find(name).map(Symbol)
    }

    /// The name of `symbol`, which must be of this table.
    #[inline]
    pub fn name(&self, symbol: Symbol) -> &str {
        self.0.as_ref().expect("a symbol of this table").get(symbol.0)
    }

    /// Whether the two share their table.
    pub(super) fn is_same_table(&self, other: &Self) -> bool {
        self.0.as_ref().map(Arc::as_ptr) == other.0.as_ref().map(Arc::as_ptr)
    }

    /// How many names there are.
    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |names| names.len())
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl fmt::Debug for Symbols {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries((0..self.len()).map(|i| self.name(Symbol::from_index(i)))).finish()
    }
}
