//! The words of PENMAN notation. Any of them may end in an *alignment* with the tokens of the
//! sentence, such as `~e.1` or `~2,3`, which is no part of it.

use std::borrow::Cow;

use crate::format::mrs::dmrs::DmrsNode;
use crate::format::scan::Scanner;
use crate::format::source::{Fault, is_space};

fn without_alignment(word: &str) -> &str {
    let is_alignment = |mark: &str| {
        let after_letter = mark.strip_prefix(|c: char| c.is_ascii_alphabetic());
        let numbers = after_letter.map_or(mark, |rest| rest.strip_prefix('.').unwrap_or(rest));
        numbers.split(',').all(|number| number.parse::<usize>().is_ok())
    };
    let parts = word.rsplit_once('~');
    parts.filter(|(own, mark)| !own.is_empty() && is_alignment(mark)).map_or(word, |(own, _)| own)
}

/// Passes the alignment after a string, if there is one.
fn pass_alignment(scanner: &mut Scanner<'_>) {
    if scanner.byte() == Some(b'~') {
        scanner.until(|c| !c.is_ascii_alphanumeric() && !"~.,".contains(c));
    }
}

pub(super) fn symbol<'a>(scanner: &mut Scanner<'a>) -> &'a str {
    without_alignment(scanner.run("()/\":"))
}

/// Whether a relation, a bracket or the end of the line stands next.
fn goes_on(mut ahead: Scanner<'_>) -> bool {
    while ahead.byte() == Some(b')') {
        ahead.at += 1;
    }
    let blanks = ahead.until(|c| c == '\n' || !is_space(c));
    match ahead.byte() {
        None | Some(b'\n') => true,
        Some(next) => !blanks.is_empty() && b":()".contains(&next),
    }
}

/// `(e2 / _go_v_1`. PyDelphin writes a predicate as it is, with any slashes and brackets in it.
pub(super) fn node<'a>(scanner: &mut Scanner<'a>) -> Result<DmrsNode<'a>, Fault> {
    scanner.expect(b'(', "`(`, which starts a DMRS")?;
    let (offset, id) = (scanner.at - 1, symbol(scanner).into());
    scanner.expect(b'/', "`/` and a predicate")?;
    let predicate = match scanner.peek() {
        Some(b'"') => value(scanner)?,
        None | Some(b':' | b')') => return Err(scanner.expected("a predicate")),
        _ => {
            let start = *scanner;
            let mut ends = start.rest().char_indices().filter(|&(_, c)| c == ')' || is_space(c));
            let end = ends.find(|&(at, c)| {
                let is_within_brackets = c == ')' && start.rest()[..at].ends_with(')');
                c.is_ascii_whitespace() || !is_within_brackets && goes_on(start.to(start.at + at))
            });
            scanner.at += end.map_or(start.rest().len(), |(at, _)| at);
            without_alignment(&start.text[start.at..scanner.at]).into()
        }
    };
    Ok(DmrsNode { offset, id, predicate, ..DmrsNode::default() })
}

/// A string, in which PyDelphin escapes nothing, or a word.
pub(super) fn value<'a>(scanner: &mut Scanner<'a>) -> Result<Cow<'a, str>, Fault> {
    if scanner.peek() == Some(b'"') {
        let string = scanner.unescaped_string(|mut ahead| {
            pass_alignment(&mut ahead);
            goes_on(ahead)
        });
        return string.inspect(|_| pass_alignment(scanner));
    }
    match scanner.run("():") {
        "" => Err(scanner.expected("a value")),
        word => Ok(without_alignment(word).into()),
    }
}
