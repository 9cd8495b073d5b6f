//! What stands between MRSs in SimpleMRS: comments, and the other output of ACE.
//!
//! | ACE prints | when |
//! | --- | --- |
//! | `SENT: …`, then an MRS on each line, perhaps with `; derivation` | parsing; no `SENT:` if quiet |
//! | `SKIP: …` | a sentence has no parse |
//! | `probability = 0.5` before an MRS | it is asked for probabilities |
//! | a sentence, `DTREE = (…)`, `MRS = [ … ]` | generating |
//! | `(:results . (…))` | it writes for \[incr tsdb()\]; see [`lisp`] |

mod lisp;

use super::simple;
use super::step::{Context, Found, Step};
use super::stream::stream;
use crate::format::descriptor::{Descriptor, Read, Sign};
use crate::format::foreign::Foreign;
use crate::format::scan::Scanner;
use crate::format::source::{Fault, is_space};

pub(in crate::format) const FORMAT: Descriptor = Descriptor {
    sign: Sign::LineStart(|line, _| is_result(line)),
    ..Descriptor::new(&["ace"], &[], Read::Mrss(|source| stream(source, step, next_start)))
};

const SENTENCE: &str = "SENT:";
const SKIPPED: &str = "SKIP:";
const NO_MRS: &str = "this output of ACE has results, but no MRS; run ACE so that it prints them";
const NO_MRS_ABOVE: &str =
    "the sentence above has a result, but no MRS; run ACE so that it prints one";
const REMARKS: [&str; 3] = ["NOTE:", "WARNING:", "ERROR:"];

/// Whether `line` is a sentence or a note with its keyword.
pub(crate) fn is_remark(line: &str) -> bool {
    let starts = |word: &&str| line.get(..word.len()).is_some_and(|s| s.eq_ignore_ascii_case(word));
    [SENTENCE, SKIPPED].iter().chain(&REMARKS).any(starts)
}

/// The value in a line such as `MRS = [ … ]`, if it has this `name`.
fn value_of<'a>(name: &str, line: &'a str) -> Option<&'a str> {
    let is_blank = |c| c != '\n' && is_space(c);
    let value = line.strip_prefix(name)?.trim_start_matches(is_blank).strip_prefix('=')?;
    Some(value.trim_start_matches(is_blank))
}

/// Whether `line` holds a result in a way that only ACE writes.
fn is_result(line: &str) -> bool {
    let has = |name, bracket| value_of(name, line).is_some_and(|value| value.starts_with(bracket));
    line.starts_with("(:") || has("MRS", '[') || has("DTREE", '(')
}

/// Whether ACE starts a line like this.
pub(crate) fn is_ace_line(line: &str) -> bool {
    is_remark(line) || is_result(line) || value_of("probability", line).is_some()
}

/// Takes an MRS, a comment or a line that is known to be ACE's.
pub(super) fn strict_step(text: &str, context: &mut Context) -> Result<Step, Fault> {
    if text.starts_with(['[', ';', '#', '%']) || is_ace_line(text) {
        return step(text, context);
    }
    let head = text.lines().take(3).map(|line| line.len() + 1).sum::<usize>().min(text.len());
    Err(match Foreign::of(&text[..head]) {
        Some(foreign) => Fault::new(0, foreign.error()),
        None => no_mrs(text),
    })
}

/// Takes an MRS, or any line that holds nothing of one.
fn step(text: &str, context: &mut Context) -> Result<Step, Fault> {
    if text.starts_with('[') {
        return simple::step(text, context);
    }
    let line = &text[..Scanner::new(text).line_end(context.is_whole)?];
    let is_comment = line.starts_with([';', '#', '%']);
    if !is_comment {
        context.note_line(is_ace_line(line) || line.starts_with('(') && line.contains("(:"));
    }
    let plain = |sentence: &str| sentence.trim().replace(char::is_whitespace, " ");
    if is_remark(line) {
        let (word, sentence) = line.split_at(SENTENCE.len());
        match word.to_ascii_uppercase().as_str() {
            SENTENCE | SKIPPED if context.awaits_mrs.is_some() => {
                return Ok(Step::Record(
                    0,
                    vec![Found::new(0, Err(Fault::syntax(0, NO_MRS_ABOVE)))],
                ));
            }
            SENTENCE => {
                context.end_item();
                (context.sentence, context.if_empty) = (Some(plain(sentence)), Some(NO_MRS));
                context.lacks_result = true;
            }
            SKIPPED => {
                context.end_item();
                context.sentence = None;
                context.skipped.iter().for_each(|skipped| skipped.add((None, plain(sentence))));
            }
            _ => {}
        }
    } else if let Some(mrs) = value_of("MRS", line).filter(|value| value.starts_with('[')) {
        context.sentence = context.last_line.take();
        return Ok(Step::Gap(line.len() - mrs.len()));
    } else if line.starts_with('(') && line.contains("(:") {
        return lisp::record(text, context);
    } else if value_of("DTREE", line).is_some() {
        context.if_empty = Some(NO_MRS);
    } else if !is_comment && !is_ace_line(line) {
        // A derivation follows its MRS after `;`, just like a comment, so this is neither.
        if line.contains("LBL:") {
            return Err(no_mrs(text));
        }
        if context.lacks_result && line.starts_with(['(', '{']) {
            context.awaits_mrs = Some(NO_MRS_ABOVE);
        }
        context.last_line = Some(plain(line));
    }
    Ok(Step::Gap(line.len()))
}

fn no_mrs(text: &str) -> Fault {
    Scanner::new(text).expected("`[`, which starts an MRS")
}

pub(super) fn next_start(text: &str) -> Option<usize> {
    memchr::memchr2_iter(b'[', b'\n', text.as_bytes()).find_map(|at| {
        if text[at..].starts_with('\n') {
            let next = &text[at + 1..];
            // A line before a generator's result is its sentence.
            let is_sentence =
                |(line, after): (&str, &str)| is_result(after) && !line.contains(['[', ']']);
            return (is_ace_line(next) || next.split_once('\n').is_some_and(is_sentence))
                .then_some(at + 1);
        }
        (!text[..at].ends_with('"') && simple::starts(&text[at..])).then_some(at)
    })
}
