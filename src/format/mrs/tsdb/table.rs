//! Two columns of a table of a profile.

use std::path::{Path, PathBuf};

use hashbrown::HashMap;

use super::field::{Field, fields};
use crate::error::{Error, Warning};
use crate::format::limits::Limits;
use crate::format::source::{Fault, Source, is_space};

/// The file of a table: plain or gzipped, and of both the one that has content and is newer.
pub(super) fn find(folder: &Path, table: &str) -> Option<PathBuf> {
    let files = [format!("{table}.gz"), table.into()].map(|name| folder.join(name));
    let rank = |path: PathBuf| {
        let facts = path.metadata().ok().filter(|facts| facts.is_file())?;
        Some(((facts.len() > 0, facts.modified().ok()), path))
    };
    files.into_iter().filter_map(rank).max_by_key(|(rank, _)| *rank).map(|(_, path)| path)
}

/// The columns of each table of a profile.
pub(super) struct Schema<'a> {
    folder: &'a Path,
    limits: Limits,
    columns: HashMap<String, Vec<String>>,
}

impl<'a> Schema<'a> {
    pub(super) fn read(folder: &'a Path, limits: Limits) -> Result<Self, Error> {
        let path = find(folder, "relations").unwrap_or_else(|| folder.join("relations"));
        let (mut columns, mut table) = (HashMap::<_, Vec<_>>::new(), String::new());
        Source::open(&path, limits)?.each_line(|line, _| {
            let word = line.split(is_space).find(|word| !word.is_empty());
            let word = word.filter(|word| !word.starts_with('#')).map(str::to_lowercase);
            match word.as_deref().map(|word| word.strip_suffix(':').ok_or(word)) {
                Some(Ok(name)) => table = name.into(),
                Some(Err(column)) => columns.entry_ref(&table).or_default().push(column.into()),
                None => {}
            }
            Ok(())
        })?;
        Ok(Self { folder, limits, columns })
    }

    pub(super) fn has_table(&self, name: &str) -> bool {
        self.columns.contains_key(name)
    }

    /// A key column and a value column of a table, if the profile has them. The table is read from
    /// `file`, if one is given.
    pub(super) fn table(
        &self,
        name: &str,
        wanted: [&str; 2],
        file: Option<&Path>,
    ) -> Result<Option<Table>, Error> {
        let position = |column| self.columns.get(name)?.iter().position(|own| own == column);
        let ([Some(key), Some(value)], Some(path)) =
            (wanted.map(position), file.map(PathBuf::from).or_else(|| find(self.folder, name)))
        else {
            return Ok(None);
        };
        let source = Source::open(&path, self.limits)?;
        let has_later_columns = value + 1 < self.columns[name].len();
        Ok(Some(Table { path, source, key, value, has_later_columns, current: None }))
    }
}

pub(super) struct Table {
    path: PathBuf,
    pub source: Source<'static>,
    key: usize,
    value: usize,
    has_later_columns: bool,
    /// The length of the row at which the source stands.
    current: Option<usize>,
}

impl Table {
    /// Goes to the next row, and returns its key and its value.
    pub(super) fn next_row(&mut self) -> Result<Option<(String, Field<'_>)>, Error> {
        self.pass_row();
        self.source.skip_space()?;
        self.current = self.source.fill_row()?;
        let Some(length) = self.current else { return Ok(None) };
        let field = |column| fields(&self.source.rest()[..length]).nth(column);
        let (Some(key), Some(value)) = (field(self.key), field(self.value)) else {
            let fields = self.key.max(self.value) + 1;
            let message = format!("the row breaks off: expected {fields} fields or more");
            return Err(self.source.locate(Fault::syntax(length, message)));
        };
        Ok(Some((key.raw.trim_matches(is_space).into(), value)))
    }

    /// Leaves the current row. Returns a warning if it was not UTF-8.
    pub(super) fn pass_row(&mut self) -> Option<Warning> {
        self.source.advance(self.current.take()?);
        self.source.end_item()
    }

    /// The next key and value. A value in which the table breaks off is an error, since the start
    /// of one id is another.
    pub(super) fn next_texts(&mut self) -> Result<Option<(String, String)>, Error> {
        let row = self.next_row()?.map(|(key, value)| (key, value.text()));
        let rest = self.source.rest();
        let is_last = self.current == Some(rest.len());
        if is_last && self.has_later_columns && fields(rest).count() == self.value + 1 {
            return Err(self.source.locate(Fault::syntax(rest.len(), "the table breaks off")));
        }
        Ok(row)
    }

    pub(super) fn rewind(&mut self) -> Result<(), Error> {
        (self.source, self.current) = (Source::open(&self.path, *self.source.limits())?, None);
        Ok(())
    }
}
