//! Reads JSON one object at a time, so that a list may be of any length.

use super::{answer, dmrs, mrs, walk};
use crate::format::foreign::Foreign;
use crate::format::mrs::step::{Context, Found, Step};
use crate::format::scan::Scanner;
use crate::format::source::{Fault, is_space};
use crate::mrs::MrsBuilder;

pub(in crate::format::mrs) fn step(text: &str, context: &mut Context) -> Result<Step, Fault> {
    match text.as_bytes()[0] {
        b'{' => match object(text, &mut context.builder) {
            Err(fault) if text[fault.offset..].starts_with(is_space) => {
                object(&walk::with_plain_blanks(text), &mut context.builder)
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

pub(in crate::format::mrs) fn next_start(text: &str) -> Option<usize> {
    memchr::memchr_iter(b'{', text.as_bytes()).find(|&at| {
        let mut scanner = Scanner::new(text).to(at + 1);
        let is_first = |key| FIRST_KEYS.split(' ').any(|first| first == key);
        scanner.eat(b'"') && is_first(scanner.name()) && scanner.eat(b'"')
    })
}

/// Reads an object as what the first telling key shows it to be.
fn object(text: &str, builder: &mut MrsBuilder) -> Result<Step, Fault> {
    let (mut scanner, mut members) = (Scanner::new(text), Scanner::new(text).to(1));
    while let Some(key) = walk::key(&mut members)? {
        let found = match (&*key.0, members.peek()) {
            ("relations" | "constraints" | "variables", _) => break,
            ("nodes", Some(b'{')) => {
                walk::skip(&mut scanner)?;
                vec![Found::new(0, Err(Fault::new(0, Foreign::Eds.error())))]
            }
            ("nodes" | "links", _) => vec![dmrs::read(&mut scanner, builder)?],
            ("results" | "readings" | "result-id" | "mrs" | "dmrs" | "eds", _) => {
                answer::read(&mut scanner, builder)?
            }
            _ => {
                walk::skip(&mut members)?;
                continue;
            }
        };
        return Ok(Step::Record(scanner.at, found));
    }
    mrs::build(walk::value(&mut scanner)?, builder);
    Ok(Step::Mrs(scanner.at))
}
