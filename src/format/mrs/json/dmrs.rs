//! DMRS JSON.

use serde::Deserialize;

use super::document::{Characters, OtherLink, Predicate, link};
use super::values::{Pairs, Text};
use super::walk;
use crate::format::mrs::dmrs::{Dmrs, DmrsNode, Edge};
use crate::format::mrs::step::Found;
use crate::format::scan::Scanner;
use crate::format::source::Fault;
use crate::mrs::MrsBuilder;

#[derive(Deserialize)]
#[serde(expecting = "a DMRS", bound(deserialize = "'de: 'a"))]
struct Document<'a> {
    nodes: Vec<JsonNode<'a>>,
    #[serde(default)]
    links: Vec<JsonEdge<'a>>,
    top: Option<Text<'a>>,
    index: Option<Text<'a>>,
    lnk: Option<Characters>,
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
    lnk: Option<Characters>,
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
    rargname: Option<Text<'a>>,
    post: Option<Text<'a>>,
}

/// Reads the DMRS that stands next.
pub(super) fn read<'a>(
    scanner: &mut Scanner<'a>,
    builder: &mut MrsBuilder,
) -> Result<Found, Fault> {
    let offset = scanner.at;
    let document: Document<'a> = walk::value(scanner)?;
    let text = |text: Option<Text<'a>>| text.map(|text| text.0);
    let node = |own: JsonNode<'a>| {
        let mut node = DmrsNode {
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
    let edge = |own: JsonEdge<'a>| Edge {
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
        nodes: document.nodes.into_iter().map(node).collect(),
        edges: document.links.into_iter().map(edge).collect(),
    };
    Ok(dmrs.to_mrs(builder).placed_at(offset))
}
