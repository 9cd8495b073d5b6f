//! The tree of blocks of a set (Hopcroft and Tarjan 1973).
//!
//! A *block* is a largest subgraph that stays connected when any one fragment is removed. Most
//! blocks are single links, or *bridges*; the others have cycles. Blocks meet in single fragments
//! and form a tree. One fragment is chosen as the root of that tree, and a block's *anchor* is its
//! member nearest to that root.
//!
//! A literal counts as a link here, so the blocks between its two nodes become one. Likewise the
//! caller may *tie* fragments to the root. All blocks between them and the root become the *trunk*.
//!
//! The path `a - b - c - d` with the root a has three bridges, with the anchors c, b and a. A
//! literal on b and d makes one block {b, c, d} of the first two, with the anchor b. Tying c
//! instead leaves the bridge {c, d}, and makes the trunk {a, b, c}.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use crate::chart::index::GraphIndex;
use crate::chart::set::{Set, Words};

pub(super) const UNSEEN: u32 = u32::MAX;

pub(super) struct Block {
    pub anchor: usize,
    /// The other members, as positions in [`BlockTree::members`].
    others: Range<usize>,
    pub is_trunk: bool,
}

/// What the depth-first search knows of a fragment.
#[derive(Clone)]
struct Visit {
    /// When the search reached it. The root is reached at 1.
    time: u32,
    /// The earliest time that a link leads back to, from it or from what the search found below it.
    /// A tie leads back to 0, so no block is closed between a tied fragment and the root.
    low: u32,
    /// The block of which it is a member but not the anchor.
    block: u32,
}

/// It is made once for a graph, and filled anew for each set.
pub(super) struct BlockTree {
    /// From the leaves of the tree towards its root. The trunk, if there is one, comes last.
    pub blocks: Vec<Block>,
    members: Vec<usize>,
    visits: Vec<Visit>,
    /// For each fragment, those that it shares a literal with. Empty if there are no literals.
    partners: Vec<Vec<usize>>,
}

impl BlockTree {
    pub(super) fn new<W: Words>(graph: &GraphIndex<W>) -> Self {
        let size = graph.fragments.len();
        let mut partners = vec![Vec::new(); if graph.literals.is_empty() { 0 } else { size }];
        for [x, y] in graph.literals.iter().map(|literal| literal.ends()) {
            partners[x].push(y);
            partners[y].push(x);
        }
        Self {
            blocks: Vec::with_capacity(size),
            members: Vec::with_capacity(size),
            visits: vec![Visit { time: UNSEEN, low: 0, block: 0 }; size],
            partners,
        }
    }

    /// The members of `block` other than its anchor.
    pub(super) fn others(&self, block: &Block) -> &[usize] {
        &self.members[block.others.clone()]
    }

    /// If `block` is one link and nothing else, the end that is not its anchor.
    pub(super) fn as_bridge(&self, block: &Block) -> Option<usize> {
        let &[other] = self.others(block) else { return None };
        (!block.is_trunk && !self.partners(other).contains(&block.anchor)).then_some(other)
    }

    /// Whether the link between two fragments is a block, with just one literal between them.
    pub(super) fn is_only_link(&self, from: usize, to: usize) -> bool {
        self.others(&self.blocks[self.block_of(from, to) as usize]).len() == 1
            && self.partners(from).iter().filter(|&&other| other == to).count() == 1
    }

    /// Lets the literal between two fragments no longer count as a link.
    pub(super) fn forget_literal(&mut self, one: usize, other: usize) {
        self.partners[one].retain(|&partner| partner != other);
        self.partners[other].retain(|&partner| partner != one);
    }

    /// The position in [`blocks`](Self::blocks) of the block with the link between two fragments.
    pub(super) fn block_of(&self, from: usize, to: usize) -> u32 {
        let (a, b) = (&self.visits[from], &self.visits[to]);
        if a.time > b.time { a.block } else { b.block }
    }

    /// Finds the blocks of `set`. Of each component that `root` is not in, it ties one fragment.
    pub(super) fn fill<W: Words>(
        &mut self,
        graph: &GraphIndex<W>,
        set: &Set<W>,
        root: usize,
        tied: &Set<W>,
    ) {
        self.blocks.clear();
        self.members.clear();
        set.iter().for_each(|fragment| self.visits[fragment].time = UNSEEN);
        self.visits[root] = Visit { time: 1, low: 1, block: UNSEEN };
        // Each fragment on the way from the root, with how many of its neighbours have been tried.
        let mut path: SmallVec<[(usize, usize); 32]> = smallvec![(root, 0)];
        let (mut unassigned, mut time) = (SmallVec::<[usize; 32]>::new(), 1);
        while let Some((fragment, tried)) = path.pop() {
            let neighbour = self.neighbour(graph, fragment, tried);
            let is_stranded = neighbour.is_none() && path.is_empty() && (time as usize) < set.len();
            let stranded = || set.iter().find(|&other| self.visits[other].time == UNSEEN);
            if let Some(next) = if is_stranded { stranded() } else { neighbour } {
                path.push((fragment, tried + 1));
                if set.contains(next) && self.visits[next].time == UNSEEN {
                    time += 1;
                    let low = if is_stranded || tied.contains(next) { 0 } else { time };
                    self.visits[next] = Visit { time, low, block: UNSEEN };
                    path.push((next, 0));
                    unassigned.push(next);
                } else if set.contains(next) {
                    self.visits[fragment].low =
                        self.visits[fragment].low.min(self.visits[next].time);
                }
            } else if let Some(&(parent, _)) = path.last() {
                let low = self.visits[fragment].low;
                self.visits[parent].low = self.visits[parent].low.min(low);
                if low >= self.visits[parent].time {
                    let first = unassigned.iter().rposition(|&member| member == fragment);
                    let first = first.expect("the fragment is in no block yet");
                    self.add_block(parent, &unassigned[first..], false);
                    unassigned.truncate(first);
                }
            }
        }
        if !unassigned.is_empty() || tied.contains(root) {
            self.add_block(root, &unassigned, true);
        }
    }

    fn add_block(&mut self, anchor: usize, others: &[usize], is_trunk: bool) {
        let start = self.members.len();
        for &member in others {
            self.visits[member].block = self.blocks.len() as u32;
            self.members.push(member);
        }
        self.blocks.push(Block { anchor, others: start..self.members.len(), is_trunk });
    }

    /// The neighbours of a fragment, by number: those below it, those above it, then its partners.
    #[inline]
    fn neighbour<W: Words>(&self, graph: &GraphIndex<W>, of: usize, at: usize) -> Option<usize> {
        let (below, above) = (&graph.fragments[of].below, &graph.fragments[of].above);
        let Some(at) = at.checked_sub(below.len()) else { return Some(below[at].to) };
        let Some(at) = at.checked_sub(above.len()) else { return Some(above[at] as usize) };
        self.partners(of).get(at).copied()
    }

    fn partners(&self, fragment: usize) -> &[usize] {
        self.partners.get(fragment).map_or(&[], Vec::as_slice)
    }
}
