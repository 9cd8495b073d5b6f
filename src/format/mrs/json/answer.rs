//! The answer of a parser's web API, after the DELPH-IN page ErgApi:
//! `{"input": "It rained.", "results": [{"result-id": 0, "mrs": {…}}]}`, or one such result alone,
//! as users' scripts write them.
//!
//! An MRS or a DMRS in it is an object, or a string in another syntax, or a list of those.

use super::values::Text;
use super::{dmrs, mrs, walk};
use crate::format::foreign::Foreign;
use crate::format::mrs::embedded;
use crate::format::mrs::step::Found;
use crate::format::scan::Scanner;
use crate::format::source::{Fault, is_space};
use crate::mrs::MrsBuilder;

pub(super) const ID_KEYS: [&str; 2] = ["id", "i-id"];
pub(super) const SENTENCE_KEYS: [&str; 5] = ["input", "i-input", "sentence", "surface", "text"];

/// The members of an answer or a result that matter. A scanner stands at the member's value.
#[derive(Default)]
struct Members<'a> {
    offset: usize,
    id: Option<String>,
    sentence: Option<String>,
    results: Option<Scanner<'a>>,
    mrs: Option<Scanner<'a>>,
    dmrs: Option<Scanner<'a>>,
    /// What it is or has that is not read.
    foreign: Option<Foreign>,
    /// Whether a server has numbered it.
    has_result_id: bool,
}

/// The MRSs of the answer that stands next.
pub(super) fn read(
    scanner: &mut Scanner<'_>,
    builder: &mut MrsBuilder,
) -> Result<Vec<Found>, Fault> {
    let answer = members(scanner)?;
    let mut found = Vec::new();
    for mut result in answer.results.map(walk::list).transpose()?.unwrap_or_default() {
        found.extend(semantics(&members(&mut result)?, builder)?);
    }
    if found.is_empty() {
        found = semantics(&answer, builder)?;
    }
    for result in &mut found {
        result.id = answer.id.clone().or(result.id.take());
        result.sentence = result.sentence.take().or_else(|| answer.sentence.clone());
    }
    Ok(found)
}

/// The refusal of the object that stands next, if it is a kind of graph that is not read.
pub(super) fn other_graph(scanner: &mut Scanner<'_>) -> Result<Option<Found>, Fault> {
    let Members { offset, id, sentence, foreign, .. } = members(scanner)?;
    let refusal = |foreign: Foreign| Found::new(offset, Err(Fault::new(offset, foreign.error())));
    Ok(foreign.map(|foreign| Found { id, sentence, ..refusal(foreign) }))
}

/// The id and the sentence of the object that stands next, if that is well-formed JSON.
pub(super) fn heading(mut scanner: Scanner<'_>) -> (Option<String>, Option<String>) {
    members(&mut scanner).map(|own| (own.id, own.sentence)).unwrap_or_default()
}

fn members<'a>(scanner: &mut Scanner<'a>) -> Result<Members<'a>, Fault> {
    let mut members = Members { offset: scanner.at, ..Members::default() };
    scanner.expect(b'{', "`{`, which starts a result")?;
    while let Some(key) = walk::key(scanner)? {
        let value = walk::skip(scanner)?;
        let text = || walk::value::<Text<'_>>(&mut { value }).ok().map(|text| text.0.into_owned());
        match &*key.0 {
            _ if value.rest().starts_with("null") => {}
            key if ID_KEYS.contains(&key) => members.id = text(),
            key if SENTENCE_KEYS.contains(&key) => {
                members.sentence = members.sentence.take().or_else(text)
            }
            "results" => members.results = Some(value),
            "result-id" => members.has_result_id = true,
            "mrs" | "dmrs" if is_blank(&value.text[value.at..scanner.at]) => {}
            "mrs" => members.mrs = Some(value),
            "dmrs" => members.dmrs = Some(value),
            "eds" => members.foreign = Some(Foreign::Eds),
            "nodes" if value.byte() == Some(b'{') => members.foreign = Some(Foreign::Eds),
            "flavor" | "tops" => _ = members.foreign.get_or_insert(Foreign::Mrp),
            "framework" => {
                members.foreign = Some(match text().map(|name| name.to_lowercase()).as_deref() {
                    Some("eds") => Foreign::Eds,
                    Some("amr") => Foreign::Amr,
                    _ => Foreign::Mrp,
                })
            }
            _ => {}
        }
    }
    Ok(members)
}

/// Whether a value is one by which scripts say that there is no parse.
fn is_blank(value: &str) -> bool {
    let inner =
        value.strip_prefix(['"', '[', '{']).and_then(|rest| rest.strip_suffix(['"', ']', '}']));
    value == "false" || inner.is_some_and(|inner| inner.chars().all(is_space))
}

/// The MRSs of a result, or else its DMRSs, or else the fault that it has none.
fn semantics(result: &Members<'_>, builder: &mut MrsBuilder) -> Result<Vec<Found>, Fault> {
    let mut each = |value| one(value, result.mrs.is_some(), builder);
    let offset = result.offset;
    let lack = |fault| vec![Found::new(offset, Err(fault))];
    let mut found = match (result.mrs.or(result.dmrs), result.foreign) {
        (Some(list), _) if list.byte() == Some(b'[') => {
            walk::list(list)?.into_iter().map(each).collect()
        }
        (Some(value), _) => vec![each(value)],
        (None, Some(foreign)) => lack(Fault::new(offset, foreign.error())),
        (None, None) if result.has_result_id => {
            lack(Fault::syntax(offset, "this result has no MRS; ask the server for `mrs=json`"))
        }
        (None, None) => lack(Fault::syntax(offset, "this sentence has no MRS")),
    };
    for own in &mut found {
        own.id = result.id.clone().or(own.id.take());
        own.sentence = result.sentence.clone().or(own.sentence.take());
    }
    Ok(found)
}

/// The MRS or DMRS at which `scanner` stands.
fn one(mut scanner: Scanner<'_>, is_mrs: bool, builder: &mut MrsBuilder) -> Found {
    let offset = scanner.at;
    let found = if scanner.byte() == Some(b'"') {
        let read = |Text(text)| Found::new(0, embedded::read(&text, builder)).placed_at(offset);
        walk::value(&mut scanner).map(read)
    } else if is_mrs {
        mrs::read(&mut scanner, builder).map(|()| Found::new(offset, Ok(builder.build())))
    } else {
        dmrs::read(&mut scanner, builder)
    };
    found.unwrap_or_else(|fault| {
        Found::new(offset, Err(Fault::new(fault.offset.max(offset), fault.error)))
    })
}
