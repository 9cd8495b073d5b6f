//! Finds the rows of a table by their key.

use hashbrown::HashMap;

use super::table::Table;
use crate::error::{Error, Warning};

/// While keys are asked for in the order of the table, as in any profile that a parser wrote, it
/// holds one row; otherwise it reads the whole table once.
pub(super) struct Lookup {
    table: Table,
    last: Option<(String, String)>,
    all: Option<HashMap<String, String>>,
}

impl Lookup {
    pub(super) fn new(table: Table) -> Self {
        Self { table, last: None, all: None }
    }

    /// An MRS is of use without its sentence, so a fault in this table is only a warning.
    pub(super) fn get(&mut self, key: &str, warnings: &mut Vec<Warning>) -> Option<String> {
        while self.all.is_none() {
            if let Some((_, value)) = self.last.as_ref().filter(|(own, _)| own == key) {
                warnings.extend(self.table.pass_row());
                return Some(value.clone());
            }
            match self.table.next_texts() {
                Ok(Some(row)) => self.last = Some(row),
                Ok(None) => self.all = Some(self.rows().map(Iterator::collect).unwrap_or_default()),
                Err(error) if warnings.is_empty() => {
                    warnings.push(Warning::new("broken-profile", error.to_string()));
                }
                Err(_) => {}
            }
        }
        self.all.as_ref()?.get(key).cloned()
    }

    /// Whether it has a row for each row of `other`.
    pub(super) fn has_all_keys_of(mut self, mut other: Table) -> bool {
        let mut keys = std::iter::from_fn(|| other.next_row().map(|row| Some(row?.0)).transpose());
        keys.all(|key| key.ok().is_none_or(|key| self.get(&key, &mut Vec::new()).is_some()))
    }

    /// All rows that can be read, from the first.
    pub(super) fn rows(&mut self) -> Result<impl Iterator<Item = (String, String)>, Error> {
        self.table.rewind()?;
        Ok(std::iter::from_fn(|| self.table.next_texts().transpose()).flatten())
    }
}
