//! The classes of a graph as Utool judges them.
//!
//! It departs from the papers, which the library follows, on graphs that are not normal: an edge
//! from a hole may end anywhere, a fragment without a label is not allowed, and only the edges from
//! holes to roots make a graph that is not normal hypernormally connected.

use super::graph::{self, Nodes};
use crate::Var;
use crate::ask::{Inquiry, Unanswered};
use crate::classify::{Class, Classification};
use crate::format::Content;

pub(crate) struct Classes {
    pub weakly_normal: bool,
    pub normal: bool,
    pub compact: bool,
    pub hypernormally_connected: bool,
    pub leaf_labelled: bool,
}

impl Classes {
    pub(super) fn of(inquiry: &Inquiry<'_>) -> Result<Self, Unanswered> {
        let mut classes = Self::from(inquiry.classify()?);
        let Content::Problem(graph) = &inquiry.item().content else { return Ok(classes) };
        let nodes = Nodes::of(graph);
        if graph.vars().any(|x| nodes.is_root(x) && nodes.is_hole(x)) {
            let (weakly_normal, normal, hypernormally_connected) = (false, false, false);
            return Ok(Self { weakly_normal, normal, hypernormally_connected, ..classes });
        }
        let with_edges = |keep: &dyn Fn(Var, Var) -> bool| {
            let edges = graph::edges(graph).filter(|&(x, y)| keep(x, y));
            inquiry.solver.classify(&graph::with_edges(graph, edges)).map(Self::from)
        };
        if !classes.weakly_normal {
            let judged = with_edges(&|x, y| !nodes.is_hole(x) || nodes.is_root(y))?;
            (classes.weakly_normal, classes.normal) = (judged.weakly_normal, judged.normal);
        }
        if !classes.normal {
            let backbone = with_edges(&|x, y| nodes.is_hole(x) && nodes.is_root(y))?;
            classes.hypernormally_connected = backbone.normal && backbone.hypernormally_connected;
        }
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
