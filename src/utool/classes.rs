//! The classes of a graph as Utool judges them.
//!
//! It departs from the papers, which the library follows, on graphs that are not normal. An edge
//! from a hole may end anywhere. No edge may leave a fragment of one node, labelled or not. A node
//! may have two labels. And only the edges from holes to roots make a graph that is not normal
//! hypernormally connected.

use super::connected::is_connected;
use super::graph::{self, Nodes};
use crate::ask::{Inquiry, Unanswered};
use crate::classify::{Class, Classification};
use crate::format::Content;
use crate::{Problem, Var};

pub(crate) struct Classes {
    pub weakly_normal: bool,
    pub normal: bool,
    pub compact: bool,
    pub hypernormally_connected: bool,
    pub leaf_labelled: bool,
}

impl Classes {
    pub(super) fn of(inquiry: &Inquiry<'_>) -> Result<Self, Unanswered> {
        let Content::Problem(graph) = &inquiry.item().content else {
            return Ok(inquiry.classify()?.into());
        };
        let (nodes, edges) = (Nodes::of(graph), || graph::edges(graph));
        let children = || graph.labels().flat_map(|(_, _, children)| children.iter().copied());
        let mut classes = Self {
            weakly_normal: false,
            normal: false,
            compact: children().all(|y| nodes.is_hole(y)),
            hypernormally_connected: false,
            leaf_labelled: !graph::has_open_hole(graph),
        };
        let mut is_alone: Vec<bool> = graph.vars().map(|x| nodes.is_root(x)).collect();
        for (x, _, children) in graph.labels() {
            is_alone[x.index()] &= children.is_empty();
        }
        let Some(roots) = roots(graph, &nodes) else { return Ok(classes) };
        if edges().any(|(x, _)| is_alone[x.index()]) {
            return Ok(classes);
        }
        classes.weakly_normal = edges().all(|(x, y)| nodes.is_hole(x) || nodes.is_root(y));
        classes.normal = edges().all(|(x, _)| nodes.is_hole(x));
        let counts = |&(x, y): &(Var, Var)| classes.normal || nodes.is_hole(x) && nodes.is_root(y);
        let backbone = graph::with_only(graph, &counts);
        classes.hypernormally_connected = is_connected(&backbone, &roots, &inquiry.solver)?;
        Ok(classes)
    }

    /// The exit status of `classify`. Utool 3.4 no longer sets the bit 8.
    pub(crate) fn code(&self) -> u8 {
        u8::from(self.weakly_normal)
            + 2 * u8::from(self.normal)
            + 4 * u8::from(self.compact)
            + 16 * u8::from(self.hypernormally_connected)
            + 32 * u8::from(self.leaf_labelled)
    }

    /// The number that Utool's MRS codecs give to the flaws of an MRS that is no net.
    pub(super) fn flaws_of_a_net(&self) -> u8 {
        const NOT_WEAKLY_NORMAL: u8 = 2;
        const NOT_WELL_FORMED: u8 = 16;
        let flaws = u8::from(!self.normal)
            + 4 * u8::from(!self.leaf_labelled)
            + 8 * u8::from(!self.hypernormally_connected);
        match flaws {
            _ if !self.weakly_normal => NOT_WEAKLY_NORMAL,
            0 => NOT_WELL_FORMED,
            _ => flaws,
        }
    }
}

/// The root above each node, if the tree edges form trees.
fn roots(graph: &Problem, nodes: &Nodes) -> Option<Vec<Var>> {
    let mut children = vec![Vec::new(); graph.var_count()];
    graph.labels().for_each(|(x, _, own)| children[x.index()].extend_from_slice(own));
    let mut roots = vec![None; graph.var_count()];
    let mut agenda = Vec::from_iter(graph.vars().filter(|&x| nodes.is_root(x)).map(|x| (x, x)));
    while let Some((x, root)) = agenda.pop() {
        if roots[x.index()].replace(root).is_some() {
            return None;
        }
        agenda.extend(children[x.index()].iter().map(|&child| (child, root)));
    }
    roots.into_iter().collect()
}

impl From<Classification> for Classes {
    fn from(judged: Classification) -> Self {
        Self {
            weakly_normal: judged.is(Class::WeaklyNormal),
            normal: judged.is(Class::Normal),
            compact: judged.is(Class::Compact),
            hypernormally_connected: judged.is(Class::HypernormallyConnected),
            leaf_labelled: judged.is(Class::LeafLabelled),
        }
    }
}
