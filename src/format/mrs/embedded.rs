//! An MRS or a DMRS that stands as text in another format: in a string of JSON, or an element of XML.

use super::dmrs::{penman, simple as simple_dmrs};
use super::step::{Context, Step};
use super::{prolog, simple};
use crate::format::foreign::Foreign;
use crate::format::source::{Fault, is_space};
use crate::mrs::{Mrs, MrsBuilder};

/// Whether `text` starts in another syntax than SimpleMRS that [`read`] takes or names, PENMAN aside.
pub(super) fn starts_otherwise(text: &str) -> bool {
    simple_dmrs::starts(text) || prolog::starts(text) || Foreign::of(text).is_some()
}

/// Reads a text that holds one MRS and nothing else, in any syntax that cannot embed another.
pub(super) fn read(all: &str, builder: &mut MrsBuilder) -> Result<Mrs, Fault> {
    let mut text = all.trim_start_matches(is_space);
    let step = if text.starts_with('[') {
        return simple::read_only(all, builder);
    } else if simple_dmrs::starts(text) {
        simple_dmrs::step
    } else if prolog::starts(text) {
        prolog::step
    } else if let Some(foreign) = Foreign::of(text) {
        return Err(Fault::new(0, foreign.error()));
    } else if text.starts_with(['(', '#']) {
        penman::step
    } else {
        return simple::read_only(all, builder);
    };
    let (mut context, mut only) = (Context { is_whole: true, ..Context::default() }, None);
    while !text.is_empty() {
        let start = all.len() - text.len();
        let shift = |fault: Fault| Fault::new(start + fault.offset, fault.error);
        let (length, mrs) = match step(text, &mut context).map_err(shift)? {
            Step::Mrs(length) => (length, Some(Ok(context.builder.build()))),
            Step::Record(length, mut found) => (length, found.pop().map(|own| own.mrs)),
            Step::Gap(length) => (length, None),
        };
        if mrs.is_some() && only.is_some() {
            return Err(Fault::syntax(start, "expected the end of the field"));
        }
        only = only.or(mrs.transpose().map_err(shift)?);
        text = text[length..].trim_start_matches(is_space);
    }
    only.ok_or_else(|| Fault::syntax(0, "expected an MRS, found only comments"))
}
