//! The tables of \[incr tsdb()\]. A row is a line, with `@` between its fields.
//!
//! A *profile* is a folder of tables, whose columns the file `relations` names. A *virtual* profile
//! only names other profiles. Rows may also come alone, as `delphin select` prints them.

mod field;
mod folders;
mod lookup;
mod profile;
mod rows;
mod table;

pub(in crate::format) use folders::{Profiles, is_table};
pub(super) use rows::is_row;

use super::ace::is_remark;
use crate::format::descriptor::{Descriptor, Read, Sign};
use crate::format::entry::Entry;
use crate::format::source::unsupported;

/// A profile is [opened](Profiles) by its path, so its reader gets only what is no folder.
pub(in crate::format) const PROFILE: Descriptor =
    Descriptor::new(&["profile", "tsdb"], &[], REFUSE);

const REFUSE: Read = Read::Mrss(|source| {
    let name = source.name().unwrap_or("this input");
    let error = unsupported(format!("a profile is a folder, and {name} is none"));
    Box::new(std::iter::once(Entry::failed(error)))
});

pub(in crate::format) const ROWS: Descriptor = Descriptor {
    sign: Sign::InLine(|line| !is_remark(line) && is_row(line)),
    ..Descriptor::new(&["rows", "select"], &[], Read::Mrss(rows::read))
};
