//! Reads JSON one object at a time, so that a list may be of any length.

use super::{answer, dmrs, mrs, walk};
use crate::format::mrs::step::{Context, Found, Step};
use crate::format::scan::Scanner;
use crate::format::source::{Fault, is_space};
use crate::mrs::MrsBuilder;

pub(in crate::format::mrs) fn step(text: &str, context: &mut Context) -> Result<Step, Fault> {
    match text.as_bytes()[0] {
        b'{' => match object(text, &mut context.builder) {
            Err(fault)
                if text[fault.offset..].starts_with(|c| is_space(c) || c == ',' || c == 'N') =>
            {
                object(&mended(text), &mut context.builder)
            }
            step => step,
        },
        b'[' if !context.in_list => Ok(context.list(true, 1)),
        b']' if context.in_list => Ok(context.list(false, 1)),
        b',' => Ok(Step::Gap(1)),
        b'#' | b'%' | b';' => Scanner::new(text).line_end(context.is_whole).map(Step::Gap),
        _ => Err(Scanner::new(text).expected("`{`, which starts an MRS")),
    }
}

/// The keys with which the objects that we read start, and none within an MRS or a DMRS does.
const FIRST_KEYS: &str =
    "top index relations constraints variables identifier nodes links input readings results";

/// The keys with which the objects within an MRS or a DMRS start.
const INNER_KEYS: &str = "label predicate arguments lnk relation high low left right nodeid sortinfo from to rargname post";

/// An object starts a problem if its first key says so, or if it starts a line of JSON Lines.
pub(in crate::format::mrs) fn next_start(text: &str) -> Option<usize> {
    memchr::memchr_iter(b'{', text.as_bytes()).find(|&at| {
        let starts_line = text[..at].ends_with('\n') && text[at..].starts_with("{\"");
        let mut scanner = Scanner::new(text).to(at + 1);
        let key = if scanner.eat(b'"') { scanner.name() } else { return false };
        let is_among = |keys: &str| keys.split(' ').any(|own| own == key);
        (is_among(FIRST_KEYS) || starts_line && !is_among(INNER_KEYS)) && scanner.eat(b'"')
    })
}

/// The object at the start of `text`, without what tools write though JSON forbids it. No offset changes.
fn mended(text: &str) -> String {
    // The LKB writes a key for a link that is missing, and Python `NaN` for a value that is.
    walk::with_plain_blanks(text)
        .replace("\"lnk\": ,", "        ")
        .replace("mrs\": NaN", "mrs\":null")
}

/// Reads an object as what the first telling key shows it to be.
fn object(text: &str, builder: &mut MrsBuilder) -> Result<Step, Fault> {
    let (mut scanner, mut members) = (Scanner::new(text), Scanner::new(text).to(1));
    let (mut has_sentence, mut has_id) = (false, false);
    // A script may put the id and the sentence of an item among the keys of its MRS.
    let headed = |found: Found| {
        let (id, sentence) = answer::heading(Scanner::new(text));
        Found { id: id.or(found.id), sentence: sentence.or(found.sentence), ..found }
    };
    let found = loop {
        let key = walk::key(&mut members)?;
        match key.as_ref().map(|key| &*key.0) {
            None if has_sentence => break answer::read(&mut scanner, builder)?,
            None | Some("relations" | "constraints" | "variables") => {
                mrs::read(&mut scanner, builder).inspect_err(|_| {
                    let (id, sentence) = answer::heading(Scanner::new(text));
                    id.map(|id| builder.identifier(&id));
                    sentence.map(|sentence| builder.surface(&sentence));
                })?;
                if !has_sentence && !has_id {
                    return Ok(Step::Mrs(scanner.at));
                }
                break vec![headed(Found::new(0, Ok(builder.build())))];
            }
            Some("nodes" | "links") => match dmrs::read(&mut scanner, builder) {
                Ok(found) => {
                    break vec![if has_sentence || has_id { headed(found) } else { found }];
                }
                Err(fault) => {
                    // The keys that tell the kind of graph may come anywhere in it.
                    scanner.at = 0;
                    match answer::other_graph(&mut scanner) {
                        Err(cut) if cut.offset == text.len() => return Err(cut),
                        other => break vec![other.ok().flatten().ok_or(fault)?],
                    }
                }
            },
            Some("results" | "readings" | "result-id" | "mrs" | "dmrs" | "eds" | "framework") => {
                break answer::read(&mut scanner, builder)?;
            }
            Some(key) => {
                has_sentence |= answer::SENTENCE_KEYS.contains(&key);
                has_id |= answer::ID_KEYS.contains(&key);
                walk::skip(&mut members)?;
            }
        }
    };
    Ok(Step::Record(scanner.at, found))
}
