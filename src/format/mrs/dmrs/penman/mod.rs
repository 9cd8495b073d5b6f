//! DMRS in PENMAN notation: `(e2 / _go_v_1 :cvarsort e :ARG1-NEQ (x1 / named :carg "Kim"))`.
//!
//! The outermost node is the top. A relation such as `:ARG1-NEQ` is an edge, which `-of` turns
//! round; any other is a property. The comments `# ::id` and `# ::snt` give the id and the sentence.

mod graph;
mod tokens;

use self::tokens::symbol;
use crate::format::descriptor::{Descriptor, Read, Sign};
use crate::format::mrs::step::{Context, Found, Step};
use crate::format::mrs::stream::stream;
use crate::format::scan::Scanner;
use crate::format::source::{Fault, is_space};

pub(in crate::format) const FORMAT: Descriptor = Descriptor {
    sign: Sign::LineStart(|_, rest| top_id(rest).is_some()),
    ..Descriptor::new(&["dmrs-penman", "dmrspenman", "penman"], &[".penman"], READ)
};

const READ: Read = Read::Mrss(|source| stream(source, step, next_start));

/// The id of the top, if a graph starts here.
fn top_id(text: &str) -> Option<&str> {
    let mut scanner = Scanner::new(text);
    let id = (text.starts_with('(') && scanner.eat(b'(')).then(|| symbol(&mut scanner))?;
    (!id.is_empty() && scanner.eat(b'/')).then_some(id)
}

/// Nodes look like graphs, so only one at the very start of a line is taken for a graph.
///
/// The three lines `(`, `#` and `/ n` start no graph with the id `#`. The second is a comment, and
/// so a start by itself: which of the two came first would depend on where a read ends.
fn next_start(text: &str) -> Option<usize> {
    let mut lines = memchr::memchr_iter(b'\n', text.as_bytes()).map(|end| end + 1);
    let is_comment = |text: &str| text.starts_with('#');
    let is_graph = |text| top_id(text).is_some_and(|id| !is_comment(id));
    lines.find(|&start| is_comment(&text[start..]) || is_graph(&text[start..]))
}

pub(in crate::format::mrs) fn step(text: &str, context: &mut Context) -> Result<Step, Fault> {
    let mut scanner = Scanner::new(text);
    if text.starts_with(['#', '%', ';']) {
        let (line, rest) = text.split_at(scanner.line_end(context.is_whole)?);
        let next = rest.trim_start_matches(is_space);
        if next.is_empty() && !context.is_whole {
            return Err(scanner.to(text.len()).expected("a DMRS"));
        }
        let step = comment(line, context);
        context.follows_blank_line = rest[..rest.len() - next.len()].matches('\n').count() > 1;
        return Ok(step);
    }
    let graph = graph::read(&mut scanner, &context.limits)?;
    scanner.see_line_out(context.is_whole)?;
    let found = match graph {
        Ok(dmrs) => dmrs.to_mrs(&mut context.builder),
        Err(fault) => Found::new(0, Err(fault)),
    };
    Ok(headed(scanner.at, found, context))
}

/// Takes the id and the sentence from a comment. Where the last graph is still owed, as a parser
/// leaves it out for a sentence that it fails on, that is reported first.
fn comment(line: &str, context: &mut Context) -> Step {
    // Within a word, as in `std::vector`, the two colons start no key.
    let is_key = |&at: &usize| line[..at].ends_with(|c| is_space(c) || "#%;".contains(c));
    let starts = line.match_indices("::").map(|(at, _)| at).filter(is_key);
    let pairs = starts.clone().zip(starts.skip(1).chain([line.len()]));
    let pairs = pairs.filter_map(|(start, end)| line[start + "::".len()..end].split_once(is_space));
    let [id, sentence] = ["id", "snt"].map(|name| {
        let (_, value) = pairs.clone().filter(|&(key, _)| key == name).last()?;
        Some(value.trim().replace(char::is_whitespace, " "))
    });
    let is_repeated = |new: &Option<String>, old: &Option<String>| new.is_some() && old.is_some();
    // An id may follow its sentence, but not across a blank line.
    let has_new_id = is_repeated(&id, &context.id) || id.is_some() && context.follows_blank_line;
    if context.awaits_mrs.is_some() && (has_new_id || is_repeated(&sentence, &context.sentence)) {
        return headed(0, Found::new(0, Err(Fault::syntax(0, NO_GRAPH))), context);
    }
    if id.is_some() || sentence.is_some() {
        context.awaits_mrs = Some(NO_GRAPH);
    }
    context.sentence = sentence.or(context.sentence.take());
    context.id = id.or(context.id.take());
    context.heads_one = true;
    Step::Gap(line.len())
}

const NO_GRAPH: &str = "the sentence above has no graph";

fn headed(length: usize, found: Found, context: &mut Context) -> Step {
    let (id, sentence) = (context.id.take(), context.sentence.take());
    Step::Record(length, vec![Found { id, sentence, ..found }])
}
