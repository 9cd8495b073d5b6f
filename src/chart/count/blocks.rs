//! Counting the forms of a set block by block, without listing its subsets.
//!
//! | term | means |
//! | --- | --- |
//! | link | an edge that no longer path implies: one fragment must lie below another |
//! | block | a largest subgraph that stays connected without any one fragment. Blocks meet in single fragments, and so form a [`BlockTree`], for which one fragment is chosen as the root |
//! | bridge | a block that is one link. Most are; the others are left to [`Cycle`] |
//! | anchor | the fragment of a block that is nearest to that root |
//! | chain | in one form, the fragments that stand above the anchor |
//! | [`Chains`] | a list of how many forms have a chain of length 0, 1, 2 and so on |
//! | trunk | a block at the root, with all that must be counted together; see [`root_and_ties`] |
//!
//! Where two subgraphs share only their anchor, a form of the whole is a form of each, with the two
//! chains interleaved. So the rest of the graph needs to know nothing of a subgraph but its list.
//! Each fragment starts with `[1]`, and the lists are handed on from the leaves of the tree:
//!
//! - Down a bridge, every chain grows by the old anchor: `[a, b]` becomes `[0, a, b]`.
//! - Up a bridge, the new anchor may stand anywhere in the chain: `[a, b]` becomes `[a + b, b]`.
//! - Two lists at one fragment are interleaved: `[0, 1]` and `[0, 1]` give `[0, 0, 2]`.
//!
//! "Every teacher of a yogi floats" has four bridges, and the root `floats`:
//!
//! ```text
//!     yogi <-- a --> teacher_of <-- every --> floats
//! ```
//!
//! | anchor | reached | chains | because |
//! | --- | --- | --- | --- |
//! | yogi | | `[1]` | it is alone |
//! | a | up | `[1]` | nothing stands above it |
//! | teacher_of | down | `[0, 1]` | `a` stands above it |
//! | every | up | `[1, 1]` | it comes before or after `a` |
//! | floats | down | `[0, 1, 1]` | `every` stands above it, and in one form `a` does too |
//!
//! The last list adds up to the 2 forms. The method is right for every dominance graph. For an MRS
//! two conditions must hold, and are checked on the way:
//!
//! 1. Each hole is *filled* by one block: what goes below it is one connected component, which the
//!    links of that block lead into. Then every form of the graph is a reading.
//! 2. Chains that are interleaved run only through the bodies of quantifiers, the *transparent*
//!    holes. Then nothing that comes in between can break a qeq.
//!
//! Where one fails the set is [`Declined`], and the caller sums over its splits, or gives a hole
//! without a link one more link in each possible way, which [`loose`](super::loose) calls *pinning*.

use super::chain::Chains;
use super::cycle::Cycle;
use super::declined::Declined;
use super::glue::glued;
use super::tree::{Block, BlockTree, UNSEEN};
use crate::base::Accelerator;
use crate::chart::index::{GraphIndex, Link};
use crate::chart::number::Count;
use crate::chart::set::{Set, Words};
use crate::graph::EdgeKind;
use crate::limits::Budget;

pub(super) struct Blocks<W> {
    /// The fragments of an MRS whose links do not say what fills each hole: some hole has no link,
    /// or the links leave a choice between two holes.
    pub loose: Set<W>,
    pub tree: BlockTree,
    /// See [`glued`].
    glued: Vec<Option<usize>>,
    /// How many splits it has visited in blocks that are no bridges.
    pub splits: u64,
    /// For each hole of an MRS, the block that fills it.
    pub fillers: Vec<u32>,
    /// For each fragment, the chains of the blocks that it anchors.
    chains: Vec<Chains>,
}

impl<W: Words> Blocks<W> {
    pub(super) fn new(graph: &GraphIndex<W>) -> Self {
        let may_be_loose = graph.all.iter().filter(|_| graph.mrs_holes.is_some());
        let mut tree = BlockTree::new(graph);
        Self {
            loose: graph.set_of(may_be_loose.filter(|&f| is_loose(graph, f))),
            glued: glued(graph, &mut tree),
            tree,
            splits: 0,
            fillers: vec![UNSEEN; graph.barred.len()],
            chains: vec![Chains::none(); graph.fragments.len()],
        }
    }

    /// The number of forms of `set`. The fragments of `pinned` may have more links in `graph` than
    /// they had when this was made.
    pub(super) fn count(
        &mut self,
        graph: &GraphIndex<W>,
        budget: &mut Budget,
        set: &Set<W>,
        pinned: &Set<W>,
    ) -> Result<Count, Declined> {
        let is_still_loose = |&f: &usize| !pinned.contains(f) || is_loose(graph, f);
        if graph.has_equality(set) || !Accelerator::Blocks.is_on() {
            return Err(Declined::Inapplicable);
        } else if let Some(loose) = self.loose.intersection(set).iter().find(is_still_loose) {
            return Err(Declined::Loose(loose));
        }
        budget.spend(4 * set.len() + graph.literals.len())?;
        let (root, tied) = root_and_ties(graph, set, pinned, &self.glued);
        self.tree.fill(graph, set, root, &tied);
        let sources = graph.sources(set);
        if !Accelerator::Cycles.is_on()
            && self.tree.blocks.iter().any(|own| self.tree.as_bridge(own).is_none())
            || pinned.is_empty() && self.tree.blocks.iter().any(|own| self.holds_all(own, &sources))
            || graph.mrs_holes.is_some() && !set.iter().all(|f| self.find_fillers(graph, f))
        {
            return Err(Declined::Inapplicable);
        }
        set.iter().for_each(|fragment| self.chains[fragment] = Chains::unit());
        let crosses_bridges = Accelerator::Chains.is_on();
        for (index, block) in self.tree.blocks.iter().enumerate() {
            let fills = |hole: usize| self.fillers[hole] == index as u32;
            let chains = if let Some(other) = self.tree.as_bridge(block).filter(|_| crosses_bridges)
            {
                let chains = std::mem::replace(&mut self.chains[other], Chains::none());
                budget.spend(chains.heap_bytes() / 16)?;
                match are_glued(&self.glued, [other, block.anchor]) {
                    true => chains,
                    false => cross_bridge(graph, other, block.anchor, chains, fills)
                        .ok_or(Declined::Inapplicable)?,
                }
            } else {
                let mut members = graph.set_of(self.members(block));
                set.tag().filter(|_| block.is_trunk).inspect(|&hole| members.set_tag(hole));
                let (anchor, chains) = ((!block.is_trunk).then_some(block.anchor), &self.chains);
                budget.borrow(|budget| {
                    let (known, splits) = (Default::default(), &mut self.splits);
                    Cycle { graph, budget, anchor, chains, fills: &fills, known, splits }
                        .count(&members)
                })?
            };
            if block.is_trunk {
                return Ok(chains.total());
            }
            let so_far = std::mem::replace(&mut self.chains[block.anchor], Chains::none());
            self.chains[block.anchor] = so_far.shuffle(chains, budget)?;
        }
        Ok(self.chains[root].total())
    }

    pub(super) fn members(&self, block: &Block) -> impl Iterator<Item = usize> {
        self.tree.others(block).iter().copied().chain([block.anchor])
    }

    /// Whether `block` is no bridge and holds all `sources`. Counting it would then take as many
    /// steps as summing over the splits of the set, which may break it into smaller blocks.
    fn holds_all(&self, block: &Block, sources: &Set<W>) -> bool {
        self.tree.others(block).len() > 1
            && self.members(block).filter(|&own| sources.contains(own)).count() == sources.len()
    }

    /// Records which block fills each hole of `fragment`; `false` if two blocks need one hole.
    fn find_fillers(&mut self, graph: &GraphIndex<W>, fragment: usize) -> bool {
        let indexed = &graph.fragments[fragment];
        let block_of = |link: &Link| self.tree.block_of(fragment, link.to);
        let fillers = &mut self.fillers[indexed.holes.clone()];
        fillers.fill(UNSEEN);
        for link in &indexed.below {
            let Some(hole) = link.hole else { continue };
            let earlier = &mut fillers[hole as usize - indexed.holes.start];
            if ![UNSEEN, block_of(link)].contains(&std::mem::replace(earlier, block_of(link))) {
                return false;
            }
        }
        // A hole that no link insists on goes to a link that could take any, preferably one from a
        // block that has no hole yet.
        if let Some(open) = fillers.iter().position(|&filler| filler == UNSEEN) {
            let undecided = indexed.below.iter().filter(|link| link.hole.is_none()).map(block_of);
            fillers[open] = undecided.min_by_key(|block| fillers.contains(block)).unwrap_or(UNSEEN);
        }
        true
    }
}

fn is_loose<W: Words>(graph: &GraphIndex<W>, fragment: usize) -> bool {
    let undecided = graph.fragments[fragment].below.iter().any(|link| link.hole.is_none());
    graph.open_holes(fragment).nth(usize::from(undecided)).is_some()
}

fn are_glued(glued: &[Option<usize>], [one, other]: [usize; 2]) -> bool {
    !glued.is_empty() && (glued[one] == Some(other) || glued[other] == Some(one))
}

/// Where to root the tree of blocks, and which fragments must be in its trunk. Chains are
/// interleaved with no regard for what they come between, except in the trunk. So that takes the
/// fragments that a qeq from outside leads to (one of them can be the root instead), the qeqs that
/// pin a hole, and the literals that ask what plugs a hole, unless their ends are `glued`.
fn root_and_ties<W: Words>(
    graph: &GraphIndex<W>,
    set: &Set<W>,
    pinned: &Set<W>,
    glued: &[Option<usize>],
) -> (usize, Set<W>) {
    let mut tied = graph.awaited(set);
    let is_quantifier =
        |f: usize| graph.fragments[f].holes.clone().any(|h| graph.is_transparent(h));
    let is_head = |&f: &usize| !graph.qeq_targets.contains(f) && !is_quantifier(f);
    let head = || set.iter().find(is_head);
    let root = tied.first().or_else(head).or(set.first()).expect("the set has fragments");
    tied.remove(root);
    for fragment in pinned.iter() {
        tied.insert(fragment);
        graph.fragments[fragment].below.iter().for_each(|link| tied.insert(link.to));
    }
    for literal in &graph.literals {
        let Some((hole, ..)) = literal.about_plug() else { continue };
        let is_pending = literal.ends().iter().all(|&end| set.contains(end));
        if set.tag() == Some(hole) || is_pending && !are_glued(glued, literal.ends()) {
            literal.ends().into_iter().for_each(|end| tied.insert(end));
        }
    }
    // A dominance graph can be rooted anywhere, and its trunk is smallest from within.
    let within = tied.intersection(set).first().filter(|_| graph.mrs_holes.is_none());
    (within.unwrap_or(root), tied)
}

/// The hole that a bridge leaves through: that of its link, or the one that other links leave.
pub(super) fn hole_of_bridge<W: Words>(
    graph: &GraphIndex<W>,
    upper: usize,
    lower: usize,
) -> Option<usize> {
    let link = graph.fragments[upper].below.iter().find(|link| link.to == lower)?;
    link.hole.map(|hole| hole as usize).or_else(|| graph.open_holes(upper).next())
}

/// Moves the anchor of `chains` along the bridge between `from` and `to`; `None` if a condition
/// for an MRS fails. `fills` tells whether a hole is for this bridge to fill.
fn cross_bridge<W: Words>(
    graph: &GraphIndex<W>,
    from: usize,
    to: usize,
    mut chains: Chains,
    fills: impl Fn(usize) -> bool,
) -> Option<Chains> {
    let downwards = graph.fragments[to].parents.contains(from);
    let (upper, lower) = if downwards { (from, to) } else { (to, from) };
    if graph.mrs_holes.is_none() {
        chains.scale(&(graph.holes_for(upper, lower).count() as u32).into());
    } else {
        let link = graph.fragments[upper].below.iter().find(|link| link.to == lower)?;
        let hole = hole_of_bridge(graph, upper, lower)?;
        let may_interleave = graph.is_transparent(hole) && link.kind == EdgeKind::Dominance;
        let filled = graph.fragments[upper].holes.clone().filter(|&hole| fills(hole)).count();
        if filled != 1 || graph.barred[hole].contains(lower) || downwards && !may_interleave {
            return None;
        }
    }
    if downwards {
        chains.anchor_below()
    } else {
        chains.anchor_above()
    }
    Some(chains)
}
