//! The answer of a parser's web API, after the DELPH-IN page ErgApi:
//! `{"input": "It rained.", "results": [{"result-id": 0, "mrs": {…}}]}`, or one such result alone.
//!
//! An MRS or a DMRS in it is an object, or a string in the simple syntax.

use super::values::Text;
use super::{dmrs, mrs, walk};
use crate::format::foreign::Foreign;
use crate::format::mrs::dmrs::simple as simple_dmrs;
use crate::format::mrs::simple;
use crate::format::mrs::step::Found;
use crate::format::scan::Scanner;
use crate::format::source::Fault;
use crate::mrs::MrsBuilder;

/// The members of an answer or a result that matter. A scanner stands at the member's value.
#[derive(Default)]
struct Members<'a> {
    id: Option<String>,
    sentence: Option<String>,
    results: Option<Scanner<'a>>,
    mrs: Option<Scanner<'a>>,
    dmrs: Option<Scanner<'a>>,
    has_eds: bool,
    is_result: bool,
}

/// The MRSs of the answer that stands next.
pub(super) fn read(
    scanner: &mut Scanner<'_>,
    builder: &mut MrsBuilder,
) -> Result<Vec<Found>, Fault> {
    let (start, answer) = (scanner.at, members(scanner)?);
    let mut found = Vec::new();
    if let Some(mut results) = answer.results {
        results.expect(b'[', "a list of results")?;
        while !results.eat(b']') {
            let (start, result) = (results.at, members(&mut results)?);
            let sentence = result.sentence.clone();
            found.push(Found { sentence, ..semantics(&result, start, builder) });
            results.eat(b',');
        }
    } else if answer.is_result {
        found.push(semantics(&answer, start, builder));
    }
    for result in &mut found {
        result.id.clone_from(&answer.id);
        result.sentence = result.sentence.take().or_else(|| answer.sentence.clone());
    }
    Ok(found)
}

fn members<'a>(scanner: &mut Scanner<'a>) -> Result<Members<'a>, Fault> {
    let mut members = Members::default();
    scanner.expect(b'{', "`{`, which starts a result")?;
    while let Some(key) = walk::key(scanner)? {
        let value = walk::skip(scanner)?;
        let text = || walk::value::<Text<'_>>(&mut { value }).ok().map(|text| text.0.into_owned());
        members.is_result |= ["result-id", "mrs", "dmrs", "eds"].contains(&&*key.0);
        match &*key.0 {
            _ if value.rest().starts_with("null") => {}
            "id" | "i-id" => members.id = text(),
            "input" | "i-input" | "sentence" | "surface" => {
                members.sentence = members.sentence.take().or_else(text)
            }
            "results" => members.results = Some(value),
            "mrs" => members.mrs = Some(value),
            "dmrs" => members.dmrs = Some(value),
            "eds" => members.has_eds = true,
            _ => {}
        }
    }
    Ok(members)
}

/// The MRS of a result that starts at `offset`, or else its DMRS.
fn semantics(result: &Members<'_>, offset: usize, builder: &mut MrsBuilder) -> Found {
    let Some(mut scanner) = result.mrs.or(result.dmrs) else {
        let fault = match result.has_eds {
            true => Fault::new(offset, Foreign::Eds.error()),
            false => Fault::syntax(offset, "this result has no MRS; ask the server for `mrs=json`"),
        };
        return Found::new(offset, Err(fault));
    };
    let offset = scanner.at;
    let found = match (scanner.byte() == Some(b'"'), result.mrs.is_some()) {
        (false, true) => walk::value(&mut scanner).map(|document| {
            mrs::build(document, builder);
            Found::new(offset, Ok(builder.build()))
        }),
        (false, false) => dmrs::read(&mut scanner, builder),
        (true, is_mrs) => walk::value(&mut scanner).and_then(|Text(text)| {
            let found = match is_mrs {
                true => simple::read_only(&text, builder).map(|mrs| Found::new(0, Ok(mrs))),
                false => simple_dmrs::read(&mut Scanner::new(text.trim_start()), builder),
            };
            found
                .map(|found| found.placed_at(offset))
                .map_err(|fault| Fault::new(offset, fault.error))
        }),
    };
    found.unwrap_or_else(|fault| {
        Found::new(offset, Err(Fault::new(fault.offset.max(offset), fault.error)))
    })
}
