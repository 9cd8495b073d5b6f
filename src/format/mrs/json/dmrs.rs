//! DMRS JSON.

use serde::Deserialize;

use super::document::Predicate;
use super::link::{Lnk, OtherLink, link};
use super::values::{Pairs, Text};
use super::{answer, mrs, walk};
use crate::format::mrs::dmrs::{Dmrs, DmrsNode, Edge};
use crate::format::mrs::step::Found;
use crate::format::scan::Scanner;
use crate::format::source::Fault;
use crate::mrs::MrsBuilder;

#[derive(Deserialize)]
#[serde(expecting = "a DMRS", bound(deserialize = "'de: 'a"))]
struct Document<'a> {
    nodes: Vec<JsonNode<'a>>,
    #[serde(default, alias = "edges")]
    links: Vec<JsonEdge<'a>>,
    top: Option<Text<'a>>,
    index: Option<Text<'a>>,
    lnk: Option<Lnk>,
    link: Option<OtherLink>,
    surface: Option<Text<'a>>,
    identifier: Option<Text<'a>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a node", bound(deserialize = "'de: 'a"))]
struct JsonNode<'a> {
    nodeid: Text<'a>,
    predicate: Predicate<'a>,
    #[serde(default)]
    sortinfo: Pairs<Text<'a>, Text<'a>>,
    carg: Option<Text<'a>>,
    lnk: Option<Lnk>,
    link: Option<OtherLink>,
    surface: Option<Text<'a>>,
    base: Option<Text<'a>>,
}

#[derive(Deserialize)]
#[serde(
    expecting = "a link with `from`, `to`, `rargname` and `post`",
    bound(deserialize = "'de: 'a")
)]
struct JsonEdge<'a> {
    from: Text<'a>,
    to: Text<'a>,
    #[serde(alias = "role")]
    rargname: Option<Text<'a>>,
    post: Option<Text<'a>>,
}

/// Reads the DMRS that stands next.
pub(super) fn read<'a>(
    scanner: &mut Scanner<'a>,
    builder: &mut MrsBuilder,
) -> Result<Found, Fault> {
    let start = *scanner;
    let document: Document<'a> = walk::value(scanner)?;
    if document.nodes.is_empty()
        && let Ok(Some(refusal)) = answer::other_graph(&mut { start })
    {
        return Ok(refusal);
    } else if document.links.is_empty() {
        mrs::warn_of_unread(start, builder);
    }
    let text = |text: Option<Text<'a>>| text.map(|text| text.0);
    // Where a node or a link stands is looked up only for a fault. Until then they are numbered.
    let node_count = document.nodes.len();
    let node = |(offset, own): (usize, JsonNode<'a>)| {
        let mut node = DmrsNode {
            offset,
            id: own.nodeid.0,
            predicate: own.predicate.whole(),
            constant: text(own.carg),
            link: link(own.lnk, own.link),
            surface: text(own.surface),
            base: text(own.base),
            ..DmrsNode::default()
        };
        own.sortinfo.0.into_iter().for_each(|(name, value)| node.describe(name.0, value.0));
        node
    };
    let edge = |(offset, own): (usize, JsonEdge<'a>)| Edge {
        offset,
        from: own.from.0,
        to: own.to.0,
        role: text(own.rargname).unwrap_or_default(),
        post: text(own.post).unwrap_or_default(),
    };
    let dmrs = Dmrs {
        top: text(document.top),
        index: text(document.index),
        link: link(document.lnk, document.link),
        surface: text(document.surface),
        identifier: text(document.identifier),
        nodes: (1..).zip(document.nodes).map(node).collect(),
        edges: (1 + node_count..).zip(document.links).map(edge).collect(),
    };
    let found = dmrs.to_mrs(builder);
    let mrs = found.mrs.map_err(|fault| {
        let place = match fault.offset {
            0 => None,
            number if number <= node_count => walk::member(start, &["nodes"], number - 1),
            number => walk::member(start, &["links", "edges"], number - 1 - node_count),
        };
        Fault::new(place.unwrap_or(start).at, fault.error)
    });
    Ok(Found { offset: start.at, mrs, ..found })
}
