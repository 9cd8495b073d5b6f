//! The MRSs of one profile. Each row of `result` may hold an MRS and names a row of `parse`, which
//! names a row of `item`, which holds the sentence.

use std::path::Path;

use super::lookup::Lookup;
use super::table::{Schema, Table};
use crate::error::{Error, ErrorKind, Warning};
use crate::format::entry::Entry;
use crate::format::limits::Limits;
use crate::format::source::{Quoted, is_space};
use crate::mrs::{Mrs, MrsBuilder};

pub(super) struct Profile {
    results: Table,
    parses: Parses,
    /// From the id of an item to its sentence.
    items: Option<Lookup>,
    builder: MrsBuilder,
    /// The error to give at the end, until a row with an MRS has come.
    if_empty: Option<Error>,
}

/// What leads from the id of a parse to that of its item.
enum Parses {
    Table(Box<Lookup>),
    /// There is no table, but the ids may be the same, as many parsers make them.
    Same,
    /// There is no table, and some parse has the id of no item.
    Lost,
}

impl Profile {
    /// `file` is the table `result`, where it was named.
    pub(super) fn open(folder: &Path, file: Option<&Path>, limits: Limits) -> Result<Self, Error> {
        let schema = Schema::read(folder, limits)?;
        let why = match schema.has_table("result") {
            true => "process it again, and have the MRSs saved",
            false => "its file `relations` names no table `result`",
        };
        let message = format!("the profile {} has no results with MRSs; {why}", folder.display());
        let empty = Error::new(ErrorKind::Io, message);
        let results = || schema.table("result", ["parse-id", "mrs"], file)?.ok_or(empty.clone());
        let items =
            || Ok::<_, Error>(schema.table("item", ["i-id", "i-input"], None)?.map(Lookup::new));
        let parses = match schema.table("parse", ["parse-id", "i-id"], None)? {
            Some(table) => Parses::Table(Box::new(Lookup::new(table))),
            None => match items()? {
                Some(items) => {
                    if items.has_all_keys_of(results()?) {
                        Parses::Same
                    } else {
                        Parses::Lost
                    }
                }
                None => Parses::Same,
            },
        };
        let (results, items, builder) = (results()?, items()?, MrsBuilder::default());
        Ok(Self { results, parses, items, builder, if_empty: Some(empty) })
    }

    pub(super) fn read(&mut self) -> Result<Option<Entry<Mrs>>, Error> {
        let (limits, if_empty) = (*self.results.source.limits(), self.if_empty.take());
        let (parse, mrs) = loop {
            match self.results.next_row()? {
                Some((_, field)) if field.raw.trim_matches(is_space).is_empty() => {}
                Some((parse, field)) => break (parse, field.mrs(&mut self.builder, &limits)),
                None => return if_empty.map_or(Ok(None), Err),
            }
        };
        let source = &self.results.source;
        let (mrs, line) = (mrs.map_err(|fault| source.locate(fault)), source.line());
        let mut warnings: Vec<_> = self.results.pass_row().into_iter().collect();
        let id = self.item_of(parse, &mut warnings);
        let sentence = self.items.as_mut().zip(id.as_ref()).and_then(|(items, id)| {
            let sentence = items.get(id, &mut warnings);
            if sentence.is_none() {
                warnings.push(no_row("item", id, "its sentence is"));
            }
            sentence
        });
        Ok(Some(Entry { value: mrs, id, sentence, line, warnings }))
    }

    /// The id and the sentence of each item, if it is known which results are theirs.
    pub(super) fn into_items(self) -> impl Iterator<Item = (String, String)> {
        let items = self.items.filter(|_| !matches!(self.parses, Parses::Lost));
        items.and_then(|mut items| Some(Vec::from_iter(items.rows().ok()?))).into_iter().flatten()
    }

    fn item_of(&mut self, parse: String, warnings: &mut Vec<Warning>) -> Option<String> {
        let item = match &mut self.parses {
            Parses::Table(parses) => {
                parses.get(&parse, warnings).map(|id| id.trim_matches(is_space).into())
            }
            Parses::Lost => None,
            Parses::Same => {
                let message = "there is no table `parse`, so the parse-id is taken for the i-id";
                warnings.push(Warning::new("broken-profile", message));
                return Some(parse);
            }
        };
        if item.is_none() {
            warnings.push(no_row("parse", &parse, "its id and sentence are"));
        }
        item
    }
}

fn no_row(table: &str, key: &str, lost: &str) -> Warning {
    let key = Quoted(key);
    let message =
        format!("the table `{table}` has no row {key} for this result, so {lost} unknown");
    Warning::new("broken-profile", message)
}
