//! Rows without their schema, as in `10@It rained.@[ TOP: h0 … ]`. What a field is shows in its
//! content: the id is the first number, and the sentence the first text that is no tree.

use super::field::{Field, fields};
use crate::error::Error;
use crate::format::entry::{Entries, Entry, each};
use crate::format::mrs::{embedded, simple};
use crate::format::source::{Fault, Source, is_space, unsupported};
use crate::mrs::{Mrs, MrsBuilder};

/// Whether `line` has several fields, of which one is an MRS.
pub(in crate::format::mrs) fn is_row(line: &str) -> bool {
    match line.split_once('@') {
        None => false,
        // A plain MRS may have an `@` in a link or a word.
        Some((first, _)) if simple::starts(line) => {
            simple::read_only(first, &mut MrsBuilder::default()).is_ok() && first.ends_with(']')
        }
        Some(_) => fields(line).any(|field| simple::starts(field.raw)),
    }
}

/// Whether the field is meant as an MRS, which may be broken.
fn is_mrs(field: &Field<'_>) -> bool {
    simple::starts(field.raw) || field.raw.contains("RELS:") && field.raw.contains("LBL:")
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_sentence(field: &Field<'_>) -> bool {
    let text = field.raw.trim_matches(is_space);
    let is_tree = text.starts_with('(') && text.ends_with(')') || text == "nil";
    text.contains(char::is_alphabetic)
        && !is_tree
        && !is_mrs(field)
        && !embedded::starts_otherwise(text)
}

/// The MRSs of some rows. A row without one, as of a sentence that has no parse, is passed over,
/// but it is an error if all are.
pub(super) fn read(source: Source<'static>) -> Entries<Mrs> {
    let (mut builder, mut is_first) = (MrsBuilder::default(), true);
    each(source, move |source| {
        let entry = next(source, &mut builder, std::mem::take(&mut is_first));
        entry.unwrap_or_else(|error| Some(Entry::failed(error)))
    })
}

fn next(
    source: &mut Source<'_>,
    builder: &mut MrsBuilder,
    is_first: bool,
) -> Result<Option<Entry<Mrs>>, Error> {
    let mut if_empty = None;
    while let Some(length) = source.skip_space().and_then(|_| source.fill_row())? {
        if is_first && if_empty.is_none() && !source.rest().starts_with(['#', '%', ';']) {
            let message = "these rows of a profile hold no MRS; select `mrs` too, or give the profile's folder";
            if_empty = Some(source.locate(Fault::new(0, unsupported(message))));
        }
        let entry = entry(&source.rest()[..length], source, builder);
        source.advance(length);
        if entry.is_some() {
            return Ok(entry);
        }
        source.end_item();
    }
    if_empty.map_or(Ok(None), Err)
}

fn entry(row: &str, source: &Source<'_>, builder: &mut MrsBuilder) -> Option<Entry<Mrs>> {
    let is_cut_off = |last: &Field<'_>| last.raw.starts_with('[') && !last.raw.contains(']');
    let id =
        || fields(row).map(|field| field.raw.trim_matches(is_space)).find(|raw| is_number(raw));
    let sentence = || fields(row).find(is_sentence).map(Field::text);
    let other = || fields(row).find(|field| embedded::starts_otherwise(field.raw));
    let mrs = match fields(row)
        .find(is_mrs)
        .or_else(other)
        .or_else(|| fields(row).last().filter(is_cut_off))
    {
        Some(field) => field.mrs(builder, source.limits()),
        None if row.starts_with(['#', '%', ';']) => return None,
        None if row.contains('@') => {
            // A missing MRS leaves an empty field, which a row of column names does not have.
            let skipped = source.skipped.as_ref()?;
            fields(row).find(|field| field.raw.trim_matches(is_space).is_empty())?;
            skipped.add((id().map(String::from), sentence()?));
            return None;
        }
        None => Err(Fault::syntax(0, "expected a row with an MRS, and `@` between its fields")),
    };
    let mrs = mrs.map_err(|fault| source.locate(fault));
    let entry = Entry::new(mrs, id().map(String::from), source.line());
    Some(Entry { sentence: sentence(), ..entry }.completed())
}
