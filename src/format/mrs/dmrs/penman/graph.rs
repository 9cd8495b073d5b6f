//! Reads one graph, and tells a DMRS from the other graphs in this notation, whose edges have no
//! posts: EDS, which has the predicates of a grammar, and AMR.

use std::borrow::Cow;

use hashbrown::HashSet;

use super::tokens::{node, symbol, value};
use crate::format::foreign::Foreign;
use crate::format::limits::Limits;
use crate::format::mrs::dmrs::{Dmrs, Edge};
use crate::format::mrs::words::{self, is_any};
use crate::format::scan::Scanner;
use crate::format::source::Fault;

/// A relation without a post.
struct Plain<'a> {
    offset: usize,
    name: &'a str,
    value: Cow<'a, str>,
    /// Whether its value is a node in brackets.
    is_node: bool,
}

/// The graph that starts here. The inner fault is that of a whole graph that is no DMRS.
pub(super) fn read<'a>(
    scanner: &mut Scanner<'a>,
    limits: &Limits,
) -> Result<Result<Dmrs<'a>, Fault>, Fault> {
    let mut dmrs = Dmrs { nodes: vec![node(scanner)?], ..Dmrs::default() };
    dmrs.top = Some(dmrs.nodes[0].id.clone());
    let (mut open, mut plain) = (vec![0], Vec::new());
    while let Some(&current) = open.last() {
        if scanner.eat(b')') {
            open.pop();
            continue;
        }
        let offset = scanner.at;
        scanner.expect(b':', "a relation such as `:ARG1-NEQ`, or `)`")?;
        let name = symbol(scanner);
        let is_node = scanner.peek() == Some(b'(');
        let value = if is_node {
            open.push(dmrs.nodes.len());
            Fault::check_nesting(scanner.at, open.len(), limits)?;
            dmrs.nodes.push(node(scanner)?);
            dmrs.nodes[dmrs.nodes.len() - 1].id.clone()
        } else {
            value(scanner)?
        };
        let own = &mut dmrs.nodes[current];
        let forward =
            name.rsplit_once('-').filter(|(_, end)| is_any(end, &["of"])).map(|own| own.0);
        let parts = forward.unwrap_or(name).rsplit_once('-');
        match parts.filter(|(_, post)| is_any(post, &["EQ", "NEQ", "H", "HEQ", "NIL"])) {
            Some((role, post)) => {
                let id = own.id.clone();
                let (from, to) = if forward.is_some() { (value, id) } else { (id, value) };
                dmrs.edges.push(Edge { offset, from, to, role: role.into(), post: post.into() });
            }
            None if is_node => plain.push(Plain { offset, name, value, is_node }),
            None if is_any(name, &["carg"]) => own.constant = Some(value),
            None if is_any(name, &["lnk"]) => own.link = words::link(&value),
            None => {
                if is_like_role(name) || name == "type" {
                    plain.push(Plain { offset, name, value: value.clone(), is_node });
                }
                own.describe(name, value);
            }
        }
    }
    Ok(check(&dmrs, &plain).map(|()| dmrs))
}

fn is_like_role(name: &str) -> bool {
    let is_argument = name.get(..3).is_some_and(|start| is_any(start, &["ARG"]));
    is_argument || name.contains('-') || is_any(name, &["RSTR", "RESTR", "BODY", "MOD", "BV", "EQ"])
}

/// Refuses a graph with an edge that lacks its post, and one of another kind.
fn check(dmrs: &Dmrs<'_>, plain: &[Plain<'_>]) -> Result<(), Fault> {
    let ids: HashSet<_> =
        dmrs.nodes.iter().filter(|_| !plain.is_empty()).map(|own| &own.id).collect();
    let is_edge = |own: &&Plain<'_>| {
        own.is_node || own.name.starts_with("ARG") || own.name != "type" && ids.contains(&own.value)
    };
    let edge = plain.iter().find(is_edge);
    let has = |start: &str| plain.iter().any(|own| own.name.starts_with(start));
    let is_dmrs =
        !dmrs.edges.is_empty() || has("RSTR") || dmrs.nodes.iter().any(|node| node.sort.is_some());
    let is_of_grammar = dmrs.nodes.iter().any(|node| node.predicate.contains('_')) || has("BV");
    // A concept of AMR with its sense is written like `prune-01`.
    let has_sense =
        |concept: &str| matches!(concept.as_bytes(), [.., b'-', b'0'..=b'9', b'0'..=b'9']);
    // And the variable of its top is the initial of that concept: `(h / hello)`.
    let top = &dmrs.nodes[0];
    let is_initial = top.id.len() == 1 && top.predicate.starts_with(&*top.id) && top.link.is_none();
    let foreign = match edge {
        Some(edge) if is_dmrs => {
            let what = "a role with its post, such as `ARG1-NEQ` or `MOD-EQ`";
            return Err(Fault::expected(edge.offset, what, edge.name));
        }
        _ if is_dmrs => return Ok(()),
        _ if dmrs.nodes.iter().any(|node| has_sense(&node.predicate)) => Foreign::Amr,
        _ if has("type") || edge.is_some() && is_of_grammar => Foreign::Eds,
        _ if edge.is_some() || is_initial && !is_of_grammar => Foreign::Amr,
        _ => return Ok(()),
    };
    Err(Fault::new(0, foreign.error()))
}
