//! Records as flat lists, so that nothing recurses and a problem that is used again allocates nothing.
//!
//! An *entry* is one `feature: value`, and its *depth* is the number of entries around it.
//! `[cat: np, top: [agr: ?a]]` has three: cat at depth 0 with the sort np, top at depth 0 with
//! nothing, and agr at depth 1 with the variable a.

use std::ops::Range;

use crate::base::Names;
use crate::features::{Symbol, Symbols};

/// The `[…]` of a literal. It belongs to the [`Problem`](crate::Problem) that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Record {
    start: u32,
    end: u32,
}

impl Record {
    pub(super) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub depth: u32,
    pub feature: Symbol,
    pub variable: Option<u32>,
    /// The start and end, in `Records::members`, of the sorts of which its value has one.
    sorts: Option<(u32, u32)>,
}

/// All records of one problem.
#[derive(Clone, Default)]
pub(crate) struct Records {
    pub symbols: Symbols,
    pub(super) entries: Vec<Entry>,
    members: Vec<Symbol>,
    /// The names of the variables. Those past `variable_count` are kept only to be used again.
    variables: Names,
    variable_count: u32,
}

/// How much the records held at some time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Extent {
    entries: usize,
    members: usize,
    variables: u32,
}

/// Building.
impl Records {
    /// Adds an entry without a sort or a variable.
    #[inline]
    pub(crate) fn push(&mut self, depth: usize, feature: Symbol) {
        self.entries.push(Entry { depth: depth as u32, feature, variable: None, sorts: None });
    }

    /// Says that the value of the last entry has one of `sorts`.
    #[inline]
    pub(crate) fn set_sorts(&mut self, sorts: impl IntoIterator<Item = Symbol>) {
        let start = self.members.len() as u32;
        self.members.extend(sorts);
        self.last().sorts = Some((start, self.members.len() as u32));
    }

    /// Says that the value of the last entry is the variable of this name.
    pub(crate) fn set_variable(&mut self, name: &str) {
        let variable = self.variables.intern(name);
        self.variable_count = self.variable_count.max(variable + 1);
        self.last().variable = Some(variable);
    }

    /// A variable that no entry has.
    pub(super) fn new_variable(&mut self) -> u32 {
        let mut number = self.variable_count;
        while self.variables.len() == self.variable_count as usize {
            number += 1;
            self.variables.intern(&number.to_string());
        }
        self.variable_count += 1;
        self.variable_count - 1
    }

    /// The record of the entries that were added after `extent`.
    #[inline]
    pub(crate) fn since(&self, extent: Extent) -> Record {
        Record { start: extent.entries as u32, end: self.entries.len() as u32 }
    }

    /// Adds a `record` of `other`. Variables of one name are one variable.
    pub(crate) fn adopt(&mut self, other: &Self, record: Record) -> Record {
        let start = self.extent();
        for entry in other.entries(record) {
            let mut own = |symbol| self.symbols.intern(other.symbols.name(symbol));
            let feature = own(entry.feature);
            let sorts = other.sorts(entry).map(|all| Vec::from_iter(all.iter().copied().map(own)));
            self.push(entry.depth as usize, feature);
            if let Some(sorts) = sorts {
                self.set_sorts(sorts);
            }
            entry.variable.inspect(|&variable| self.set_variable(other.variable_name(variable)));
        }
        self.since(start)
    }

    /// Forgets what was added after `extent`.
    pub(crate) fn truncate(&mut self, extent: Extent) {
        self.entries.truncate(extent.entries);
        self.members.truncate(extent.members);
        self.variable_count = extent.variables;
    }

    #[inline]
    fn last(&mut self) -> &mut Entry {
        self.entries.last_mut().expect("an entry comes before its value")
    }
}

/// Inspecting.
impl Records {
    #[inline]
    pub(crate) fn extent(&self) -> Extent {
        let (entries, members) = (self.entries.len(), self.members.len());
        Extent { entries, members, variables: self.variable_count }
    }

    #[inline]
    pub(crate) fn entries(&self, record: Record) -> &[Entry] {
        &self.entries[record.range()]
    }

    /// The sorts of which the value of `entry` has one, if that is said.
    #[inline]
    pub(crate) fn sorts(&self, entry: &Entry) -> Option<&[Symbol]> {
        entry.sorts.map(|(start, end)| &self.members[start as usize..end as usize])
    }

    pub(super) fn variable_count(&self) -> usize {
        self.variable_count as usize
    }

    pub(crate) fn variable_name(&self, variable: u32) -> &str {
        self.variables.get(variable)
    }
}
