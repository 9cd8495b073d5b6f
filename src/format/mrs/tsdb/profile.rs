//! The MRSs of one profile. Each row of `result` may hold an MRS and names a row of `parse`, which
//! names a row of `item`, which holds the sentence.

use std::path::Path;

use super::table::{Lookup, Schema, Table};
use crate::error::{Error, ErrorKind};
use crate::format::entry::Entry;
use crate::format::limits::Limits;
use crate::format::source::is_space;
use crate::mrs::{Mrs, MrsBuilder};

pub(super) struct Profile {
    results: Table,
    /// From the id of a parse to that of its item, and from there to the sentence.
    parses: Option<Lookup>,
    items: Option<Lookup>,
    builder: MrsBuilder,
}

impl Profile {
    /// `file` is the table `result`, where it was named.
    pub(super) fn open(folder: &Path, file: Option<&Path>, limits: Limits) -> Result<Self, Error> {
        let schema = Schema::read(folder, limits)?;
        let Some(results) = schema.table("result", ["parse-id", "mrs"], file)? else {
            let message = format!("the profile {} has no results with MRSs", folder.display());
            return Err(Error::new(ErrorKind::Io, message));
        };
        let parses = schema.table("parse", ["parse-id", "i-id"], None)?.map(Lookup::new);
        let items = schema.table("item", ["i-id", "i-input"], None)?.map(Lookup::new);
        Ok(Self { results, parses, items, builder: MrsBuilder::default() })
    }

    pub(super) fn read(&mut self) -> Result<Option<Entry<Mrs>>, Error> {
        let limits = *self.results.source.limits();
        let (parse, mrs) = loop {
            match self.results.next_row()? {
                Some((_, field)) if field.raw.trim_matches(is_space).is_empty() => {}
                Some((parse, field)) => break (parse, field.mrs(&mut self.builder, &limits)),
                None => return Ok(None),
            }
        };
        let source = &self.results.source;
        let (mrs, line) = (mrs.map_err(|fault| source.locate(fault)), source.line());
        let mut warnings: Vec<_> = self.results.pass_row().into_iter().collect();
        let item = self.parses.as_mut().and_then(|parses| parses.get(&parse, &mut warnings));
        let id = item.unwrap_or(parse);
        let sentence = self.items.as_mut().and_then(|items| items.get(&id, &mut warnings));
        Ok(Some(Entry { value: mrs, id: Some(id), sentence, line, warnings }))
    }
}
