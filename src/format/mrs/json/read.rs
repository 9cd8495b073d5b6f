//! Reads JSON one object at a time, so that a list may be of any length.

use super::{answer, dmrs, mrs, walk};
use crate::format::mrs::step::{Context, Step};
use crate::format::scan::Scanner;
use crate::format::source::{Fault, is_space};
use crate::mrs::MrsBuilder;

pub(in crate::format::mrs) fn step(text: &str, context: &mut Context) -> Result<Step, Fault> {
    match text.as_bytes()[0] {
        b'{' => match object(text, &mut context.builder) {
            Err(fault) if text[fault.offset..].starts_with(|c| is_space(c) || c == ',') => {
                // Where a predication has no link, the LKB writes the key and leaves out its value.
                let mended = walk::with_plain_blanks(text).replace("\"lnk\": ,", &" ".repeat(8));
                object(&mended, &mut context.builder)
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

/// Reads an object as what the first telling key shows it to be.
fn object(text: &str, builder: &mut MrsBuilder) -> Result<Step, Fault> {
    let (mut scanner, mut members) = (Scanner::new(text), Scanner::new(text).to(1));
    let mut has_sentence = false;
    while let Some(key) = walk::key(&mut members)? {
        let found = match &*key.0 {
            "relations" | "constraints" | "variables" => {
                has_sentence = false;
                break;
            }
            "nodes" | "links" => match dmrs::read(&mut scanner, builder) {
                Ok(found) => vec![found],
                Err(fault) => {
                    // The keys that tell the kind of graph may come anywhere in it.
                    scanner.at = 0;
                    match answer::other_graph(&mut scanner) {
                        Err(cut) if cut.offset == text.len() => return Err(cut),
                        other => vec![other.ok().flatten().ok_or(fault)?],
                    }
                }
            },
            "results" | "readings" | "result-id" | "mrs" | "dmrs" | "eds" | "framework" => {
                answer::read(&mut scanner, builder)?
            }
            key => {
                has_sentence |= answer::SENTENCE_KEYS.contains(&key);
                walk::skip(&mut members)?;
                continue;
            }
        };
        return Ok(Step::Record(scanner.at, found));
    }
    if has_sentence {
        return answer::read(&mut scanner, builder).map(|found| Step::Record(scanner.at, found));
    }
    mrs::build(walk::value(&mut scanner)?, builder);
    Ok(Step::Mrs(scanner.at))
}
