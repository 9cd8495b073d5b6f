//! SimpleDMRS: `dmrs { [top=2] 1 [named<0:3>("Kim") x NUM=sg]; 2 [_go_v_1 e]; 2:ARG1/NEQ -> 1; }`.
//!
//! PyDelphin escapes nothing in it. So a predicate or a string ends at the first place from which
//! the rest of its node can be read.

use std::borrow::Cow;

use super::graph::{Dmrs, DmrsNode, Edge};
use crate::format::descriptor::{Descriptor, Read, Sign};
use crate::format::mrs::parts::LOOKAHEAD;
use crate::format::mrs::step::{Context, Found, Step};
use crate::format::mrs::stream::stream;
use crate::format::mrs::words::{self, is_any};
use crate::format::scan::Scanner;
use crate::format::source::{Fault, is_space};
use crate::mrs::MrsBuilder;

pub(in crate::format) const FORMAT: Descriptor = Descriptor {
    sign: Sign::LineStart(|_, rest| starts(rest)),
    ..Descriptor::new(&["simpledmrs", "simple-dmrs", "dmrs"], &[".dmrs"], READ)
};

const READ: Read = Read::Mrss(|source| stream(source, step, next_start));

const ATTRIBUTES: [&str; 8] =
    ["top", "ltop", "index", "xarg", "surface", "lnk", "ident", "identifier"];

/// Passes `dmrs`, an identifier and `{`. Returns the identifier, which may be empty.
fn opening<'a>(scanner: &mut Scanner<'a>) -> Option<&'a str> {
    let (keyword, rest) = scanner.rest().split_at_checked(4)?;
    let is_apart = rest.starts_with(|c| c == '{' || is_space(c));
    let length = (is_any(keyword, &["dmrs"]) && is_apart)
        .then(|| rest.bytes().take(200).position(|byte| byte == b'{'))??;
    let identifier = rest[..length].trim_end_matches(is_space);
    scanner.at += keyword.len() + length + 1;
    (!identifier.contains('\n')).then(|| identifier.trim_start_matches(is_space))
}

pub(in crate::format::mrs) fn starts(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    opening(&mut scanner).is_some() && matches!(scanner.peek(), Some(b'[' | b'0'..=b'9'))
}

fn next_start(text: &str) -> Option<usize> {
    memchr::memchr2_iter(b'd', b'D', text.as_bytes()).find(|&at| starts(&text[at..]))
}

pub(in crate::format::mrs) fn step(text: &str, context: &mut Context) -> Result<Step, Fault> {
    let mut scanner = Scanner::new(text);
    if text.starts_with(['#', '%', ';']) {
        return scanner.line_end(context.is_whole).map(Step::Gap);
    }
    let found = read(&mut scanner, &mut context.builder)?;
    scanner.see_line_out(context.is_whole)?;
    Ok(Step::Record(scanner.at, vec![found]))
}

/// Reads the DMRS at the start of the scanner's text.
fn read(scanner: &mut Scanner<'_>, builder: &mut MrsBuilder) -> Result<Found, Fault> {
    let identifier = opening(scanner).ok_or_else(|| scanner.to(0).expected("`dmrs {`"))?;
    let identifier = (!identifier.is_empty()).then_some(identifier.into());
    let mut dmrs = Dmrs { identifier, ..Dmrs::default() };
    if scanner.eat(b'[') {
        attributes(scanner, &mut dmrs)?;
    }
    while !scanner.eat(b'}') {
        let (offset, id) = (scanner.at, number(scanner, "the number of a node, or `}`")?);
        if scanner.eat(b'[') {
            dmrs.nodes.push(DmrsNode { offset, id, ..node(scanner)? });
        } else {
            scanner.expect(b':', "`[` for a node, or `:` for a link")?;
            dmrs.edges.push(edge(scanner, offset, id)?);
        }
    }
    Ok(dmrs.to_mrs(builder))
}

fn number<'a>(scanner: &mut Scanner<'a>, what: &str) -> Result<Cow<'a, str>, Fault> {
    scanner.peek();
    match scanner.until(|c| !c.is_ascii_digit()) {
        "" => Err(scanner.expected(what)),
        digits => Ok(digits.into()),
    }
}

/// What follows `[` in `[<0:9> "Kim went." top=2 index=2]`, or in PyDelphin's older
/// `[top=2 lnk=<0:9> surface="Kim went."]`.
fn attributes<'a>(scanner: &mut Scanner<'a>, dmrs: &mut Dmrs<'a>) -> Result<(), Fault> {
    let goes_on = |mut ahead: Scanner<'a>| match ahead.eat(b']') {
        true => matches!(ahead.peek(), Some(b'}' | b'0'..=b'9')),
        false => is_any(ahead.run("=\""), &ATTRIBUTES) && ahead.eat(b'='),
    };
    while !scanner.eat(b']') {
        if let Some(link) = scanner.link() {
            dmrs.link = Some(link);
            continue;
        } else if scanner.peek() == Some(b'"') {
            dmrs.surface = Some(scanner.unescaped_string(goes_on)?);
            continue;
        }
        let name = scanner.run("=[];").to_ascii_lowercase();
        scanner.expect(b'=', "`top=`, `index=` or `]`")?;
        let value = match scanner.peek() {
            Some(b'<') => continue,
            Some(b'"') => scanner.unescaped_string(goes_on)?,
            _ => match scanner.run("[];{}") {
                "" => return Err(scanner.expected("the number of a node")),
                word => word.into(),
            },
        };
        match &*name {
            "top" | "ltop" => dmrs.top = Some(value),
            "index" => dmrs.index = Some(value),
            "surface" => dmrs.surface = Some(value),
            "ident" | "identifier" => dmrs.identifier = Some(value),
            "lnk" => dmrs.link = words::link(&value),
            _ => {}
        }
    }
    Ok(())
}

/// What follows the `[` of a node.
fn node<'a>(scanner: &mut Scanner<'a>) -> Result<DmrsNode<'a>, Fault> {
    scanner.peek();
    let (start, mut furthest) = (*scanner, None::<Fault>);
    for (length, c) in start.rest().char_indices().skip(1).take(LOOKAHEAD / 8) {
        if is_space(c) || "<(]".contains(c) {
            *scanner = start.to(start.at + length);
            match rest_of_node(scanner) {
                Ok(node) => {
                    let predicate = start.rest()[..length].trim_matches('"').into();
                    return Ok(DmrsNode { predicate, ..node });
                }
                Err(fault) if furthest.as_ref().is_some_and(|own| own.offset >= fault.offset) => {}
                Err(fault) => furthest = Some(fault),
            }
        }
        if c.is_ascii_whitespace() {
            break;
        }
    }
    Err(furthest.unwrap_or_else(|| start.expected("a predicate and `];`")))
}

/// What follows the predicate: `<0:3>("Kim") x NUM=sg];`.
fn rest_of_node<'a>(scanner: &mut Scanner<'a>) -> Result<DmrsNode<'a>, Fault> {
    let mut node = DmrsNode { link: scanner.link(), ..DmrsNode::default() };
    if scanner.eat(b'(') {
        if scanner.peek() != Some(b'"') {
            return Err(scanner.expected("a constant in double quotes"));
        }
        let goes_on = |mut ahead: Scanner<'a>| {
            ahead.eat(b')') && properties(&mut ahead, &mut DmrsNode::default()).is_ok()
        };
        node.constant = Some(scanner.unescaped_string(goes_on)?);
        scanner.expect(b')', "`)`")?;
    }
    properties(scanner, &mut node).map(|()| node)
}

fn properties<'a>(scanner: &mut Scanner<'a>, node: &mut DmrsNode<'a>) -> Result<(), Fault> {
    while !scanner.eat(b']') {
        let (before, name) = (*scanner, scanner.run("=[];<>()\"/"));
        if !name.is_empty() && scanner.eat(b'=') {
            node.describe(name, scanner.run("[];"));
        } else if !name.is_empty() && node.sort.is_none() && node.properties.is_empty() {
            node.sort = Some(name.into());
        } else {
            return Err(before.expected("a property such as `NUM=sg`, or `]`"));
        }
    }
    scanner.expect(b';', "`;`")
}

/// What follows the `:` in `2:ARG1/NEQ -> 1;` or `2:/EQ -- 1;`.
fn edge<'a>(
    scanner: &mut Scanner<'a>,
    offset: usize,
    from: Cow<'a, str>,
) -> Result<Edge<'a>, Fault> {
    let role = scanner.run("/;").into();
    scanner.expect(b'/', "`/`")?;
    let post = scanner.run("-;").into();
    if !(scanner.eat(b'-') && (scanner.eat(b'>') || scanner.eat(b'-'))) {
        return Err(scanner.expected("`->`"));
    }
    let to = number(scanner, "the number of a node")?;
    scanner.expect(b';', "`;`").map(|()| Edge { offset, from, to, role, post })
}
