//! Records in the syntax of `.dom`.

use std::fmt::{self, Write};

use super::{Entry, Record, Records};
use crate::base::Name;
use crate::features::{Symbol, Symbols};

/// `np` or `{ind, subj}`
pub(super) fn sorts_text(symbols: &Symbols, sorts: &[Symbol]) -> String {
    let names = Vec::from_iter(sorts.iter().map(|&sort| Name(symbols.name(sort)).to_string()));
    if names.len() == 1 { names.concat() } else { format!("{{{}}}", names.join(", ")) }
}

impl Records {
    /// What `entry` says of the sort of its value.
    pub(crate) fn sorts_text(&self, entry: &Entry) -> Option<String> {
        self.sorts(entry).map(|sorts| sorts_text(&self.symbols, sorts))
    }

    pub(crate) fn write(&self, record: Record, out: &mut dyn Write) -> fmt::Result {
        self.write_entries(self.entries(record), out)
    }

    /// `feature: value`, for an entry and those within it.
    pub(crate) fn feature_text(&self, entries: &[Entry]) -> String {
        let mut record = String::new();
        self.write_entries(entries, &mut record).expect("a string takes any text");
        record[1..record.len() - 1].into()
    }

    /// Writes the record of `entries`, the first of which has their least depth.
    pub(super) fn write_entries(&self, entries: &[Entry], out: &mut dyn Write) -> fmt::Result {
        out.write_char('[')?;
        for (i, entry) in entries.iter().enumerate() {
            let next = entries.get(i + 1);
            let next_depth = next.unwrap_or(&entries[0]).depth;
            let (sorts, opens) = (self.sorts_text(entry), next_depth > entry.depth);
            write!(out, "{}: ", Name(self.symbols.name(entry.feature)))?;
            match entry.variable.map(|variable| Name(self.variable_name(variable))) {
                Some(name) if sorts.is_some() || opens => write!(out, "?{name} : ")?,
                Some(name) => write!(out, "?{name}")?,
                None if sorts.is_none() && !opens => out.write_str("[]")?,
                None => {}
            }
            out.write_str(&sorts.unwrap_or_default())?;
            (next_depth..entry.depth).try_for_each(|_| out.write_char(']'))?;
            out.write_str(if opens { "[" } else { next.map_or("", |_| ", ") })?;
        }
        out.write_char(']')
    }
}
