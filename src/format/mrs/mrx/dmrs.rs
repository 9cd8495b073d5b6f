//! DMRX, which is DMRS in XML.

use std::borrow::Cow;

use super::read::{PREDICATE, link, predicate};
use crate::format::mrs::dmrs::{Dmrs, DmrsNode, Edge};
use crate::format::source::Fault;
use crate::format::xml::tree::Element;

pub(super) fn read<'a>(element: &'a Element) -> Result<Dmrs<'a>, Fault> {
    let [top, index, surface, identifier] =
        attributes(element, ["top", "index", "surface", "ident"]);
    let mut dmrs =
        Dmrs { top, index, surface, identifier, link: link(element)?, ..Dmrs::default() };
    for child in &element.children {
        match child.name {
            "node" => dmrs.nodes.push(node(child)?),
            "link" => dmrs.edges.push(edge(child)?),
            _ => return Err(child.misplaced("`<node>` or `<link>`")),
        }
    }
    Ok(dmrs)
}

fn attributes<'a, const N: usize>(
    element: &'a Element,
    names: [&str; N],
) -> [Option<Cow<'a, str>>; N] {
    names.map(|name| element.attribute(name).map(Cow::from))
}

fn node<'a>(element: &'a Element) -> Result<DmrsNode<'a>, Fault> {
    let [constant, surface, base] = attributes(element, ["carg", "surface", "base"]);
    let (offset, id) = (element.offset, element.required("nodeid")?.into());
    let (predicate, link) = (predicate(element)?, link(element)?);
    let is_known = |child: &&Element| child.name == "sortinfo" || PREDICATE.contains(&child.name);
    if let Some(other) = element.children.iter().find(|child| !is_known(child)) {
        return Err(other.misplaced("a predicate or `<sortinfo>`"));
    }
    let mut node =
        DmrsNode { offset, id, predicate, constant, link, surface, base, ..DmrsNode::default() };
    for (name, value) in element.child(&["sortinfo"]).iter().flat_map(|&own| &own.attributes) {
        node.describe(name, value);
    }
    Ok(node)
}

fn edge<'a>(element: &'a Element) -> Result<Edge<'a>, Fault> {
    let [role, post] = ["rargname", "post"].map(|name| {
        let child = element.child(&[name]).ok().map(Element::trimmed);
        child.or_else(|| element.attribute(name)).unwrap_or("").into()
    });
    let (from, to) = (element.required("from")?.into(), element.required("to")?.into());
    Ok(Edge { offset: element.offset, from, to, role, post })
}
