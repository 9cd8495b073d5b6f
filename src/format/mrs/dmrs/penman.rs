//! DMRS in PENMAN notation: `(e2 / _go_v_1 :cvarsort e :ARG1-NEQ (x1 / named :carg "Kim"))`.
//!
//! The outermost node is the top. A relation such as `:ARG1-NEQ` is an edge, which `-of` turns
//! round; any other is a property. The comments `# ::id` and `# ::snt` give the id and the sentence.

use std::borrow::Cow;

use super::graph::{Dmrs, DmrsNode, Edge};
use crate::format::descriptor::{Descriptor, Read, Sign};
use crate::format::foreign::Foreign;
use crate::format::mrs::step::{Context, Found, Step};
use crate::format::mrs::stream::stream;
use crate::format::mrs::words::{self, is_any};
use crate::format::scan::Scanner;
use crate::format::source::{Fault, is_space};

pub(in crate::format) const FORMAT: Descriptor = Descriptor {
    sign: Sign::LineStart(|_, rest| starts(rest)),
    ..Descriptor::new(&["dmrs-penman", "dmrspenman", "penman"], &[".penman"], READ)
};

const READ: Read = Read::Mrss(|source| stream(source, step, next_start));

fn starts(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    text.starts_with('(')
        && scanner.eat(b'(')
        && !symbol(&mut scanner).is_empty()
        && scanner.eat(b'/')
}

/// Nodes look like graphs, so only one at the very start of a line is taken for a graph.
fn next_start(text: &str) -> Option<usize> {
    let mut lines = memchr::memchr_iter(b'\n', text.as_bytes()).map(|end| end + 1);
    lines.find(|&start| text[start..].starts_with('#') || starts(&text[start..]))
}

fn step(text: &str, context: &mut Context) -> Result<Step, Fault> {
    let mut scanner = Scanner::new(text);
    if text.starts_with(['#', '%', ';']) {
        let line = &text[..scanner.line_end(context.is_whole)?];
        for (key, value) in line.split("::").skip(1).filter_map(|pair| pair.split_once(is_space)) {
            let value = Some(value.trim().replace(char::is_whitespace, " "));
            match key {
                "id" => context.id = value,
                "snt" => context.sentence = value,
                _ => {}
            }
        }
        context.heads_one = true;
        return Ok(Step::Gap(line.len()));
    }
    let graph = graph(&mut scanner, context)?;
    scanner.see_line_out(context.is_whole)?;
    let found = match graph {
        Some(dmrs) => dmrs.to_mrs(&mut context.builder),
        None => Found::new(0, Err(Fault::new(0, Foreign::Eds.error()))),
    };
    let (id, sentence) = (context.id.take(), context.sentence.take());
    Ok(Step::Record(scanner.at, vec![Found { id, sentence, ..found }]))
}

/// The graph that starts here; `None` if it is an EDS, whose edges have no posts.
fn graph<'a>(scanner: &mut Scanner<'a>, context: &Context) -> Result<Option<Dmrs<'a>>, Fault> {
    let mut dmrs = Dmrs { nodes: vec![node(scanner)?], ..Dmrs::default() };
    dmrs.top = Some(dmrs.nodes[0].id.clone());
    let (mut open, mut is_eds) = (vec![0], false);
    while let Some(&current) = open.last() {
        if scanner.eat(b')') {
            open.pop();
            continue;
        }
        let offset = scanner.at;
        scanner.expect(b':', "a relation such as `:ARG1-NEQ`, or `)`")?;
        let relation = symbol(scanner);
        let is_node = scanner.peek() == Some(b'(');
        let value = if is_node {
            open.push(dmrs.nodes.len());
            Fault::check_nesting(scanner.at, open.len(), &context.limits)?;
            dmrs.nodes.push(node(scanner)?);
            dmrs.nodes[dmrs.nodes.len() - 1].id.clone()
        } else {
            value(scanner)?
        };
        let own = &mut dmrs.nodes[current];
        let forward = relation.strip_suffix("-of");
        let parts = forward.unwrap_or(relation).rsplit_once('-');
        match parts.filter(|(_, post)| ["EQ", "NEQ", "H", "HEQ", "NIL"].contains(post)) {
            Some((role, post)) => {
                let id = own.id.clone();
                let (from, to) = if forward.is_some() { (value, id) } else { (id, value) };
                dmrs.edges.push(Edge { offset, from, to, role: role.into(), post: post.into() });
            }
            None if is_node || relation == "type" || relation.starts_with("ARG") => is_eds = true,
            None if is_any(relation, &["carg"]) => own.constant = Some(value),
            None if is_any(relation, &["lnk"]) => own.link = words::link(&value),
            None => own.describe(relation, value),
        }
    }
    match (is_eds, dmrs.edges.is_empty()) {
        (true, false) => {
            Err(Fault::syntax(0, "expected a post, as in `:ARG1-NEQ`, on each edge of this DMRS"))
        }
        (is_eds, _) => Ok((!is_eds).then_some(dmrs)),
    }
}

fn symbol<'a>(scanner: &mut Scanner<'a>) -> &'a str {
    scanner.run("()/\":")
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
fn node<'a>(scanner: &mut Scanner<'a>) -> Result<DmrsNode<'a>, Fault> {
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
            start.text[start.at..scanner.at].into()
        }
    };
    Ok(DmrsNode { offset, id, predicate, ..DmrsNode::default() })
}

/// A string, in which PyDelphin escapes nothing, or a word.
fn value<'a>(scanner: &mut Scanner<'a>) -> Result<Cow<'a, str>, Fault> {
    if scanner.peek() == Some(b'"') {
        return scanner.unescaped_string(goes_on);
    }
    match scanner.run("():") {
        "" => Err(scanner.expected("a value")),
        word => Ok(word.into()),
    }
}
