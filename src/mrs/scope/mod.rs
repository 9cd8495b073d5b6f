//! What decides the readings of an MRS (Copestake, Flickinger, Pollard and Sag 2005).
//!
//! Predications that share a label are one *node*. An argument that is a label is a fixed child, and
//! nodes joined that way are a *fragment*. The *holes* are the top and the other handle arguments. A
//! reading *plugs* each hole with the root of a different fragment, so that they make one tree and
//! every *demand* is met. Demands are the handle constraints, and the *bindings*: each use of a
//! variable must lie below its quantifier.
//!
//! ```text
//! TOP: h0   h4: _every_q(x3, h5, h6)   h7: _heron_n_1(x3)   h1: _wade_v_1(x3)
//! h0 qeq h1   h5 qeq h7
//! ```
//!
//! This has three fragments (h4, h7, h1), three holes (h0, h5, h6) and four demands: two qeqs, and x3
//! bound in h7 and in h1. A qeq may pass through the BODY of a quantifier, which is therefore called
//! *transparent*. So h0 = h4, h5 = h7, h6 = h1 is a reading, and it is the only one.
//!
//! The [`Outline`] has the nodes, holes and demands of any MRS, however flawed. [`Fragments`] turns it
//! into the graph that the engines solve, unless it finds a [`Fault`] that rules out every reading.

mod fragments;
mod outline;

use std::sync::{Arc, OnceLock};

pub(crate) use self::fragments::{Fault, Fragments};
pub(crate) use self::outline::{Demand, Handle, Outline, in_role_order, is_quantifier, uses};
use super::Mrs;
use crate::graph::{FragmentGraph, MrsHoles, Pieces};

pub(crate) struct Scope {
    pub outline: Outline,
    pub fragments: Result<Fragments, Fault>,
    /// The text of the fragments in formulas and in terms, cut at the holes.
    pub formula_pieces: OnceLock<Pieces>,
    pub term_pieces: OnceLock<Pieces>,
}

impl Mrs {
    /// What decides its readings, worked out once.
    pub(crate) fn scope(&self) -> &Scope {
        let kept = self.scope_cell().get_or_init(|| Arc::new(Scope::of(self)));
        kept.downcast_ref().expect("nothing else is kept there")
    }
}

impl Scope {
    /// About how much memory the scope of `mrs` takes, known before it is worked out.
    pub(crate) fn bytes(mrs: &Mrs) -> usize {
        const PER_PART: usize = 128;
        PER_PART * (mrs.variables().len() + mrs.predications().len() + mrs.hcons().len())
    }

    fn of(mrs: &Mrs) -> Self {
        let outline = Outline::of(mrs);
        let fragments = Fragments::of(&outline);
        Self { outline, fragments, formula_pieces: OnceLock::new(), term_pieces: OnceLock::new() }
    }

    /// The graph whose pluggings are the readings, and perhaps a second that takes its place if it
    /// has none: a top that is a label is the root if that gives a reading, and else is qeq to it.
    pub(crate) fn graphs(&self) -> (FragmentGraph, Option<&FragmentGraph>) {
        let Ok(fragments) = &self.fragments else { return (top_alone(), None) };
        match fragments.rooted(&self.outline) {
            Some(rooted) => (rooted, Some(&fragments.graph)),
            None => (fragments.graph.clone(), None),
        }
    }
}

/// A graph without a plugging, which stands in for that of an MRS with a fault.
fn top_alone() -> FragmentGraph {
    let mrs_holes = Some(MrsHoles { top: 0, transparent: vec![true] });
    FragmentGraph { holes: vec![0..1; 1], mrs_holes, contradictory: true, ..Default::default() }
}
