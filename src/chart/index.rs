//! The edges of a graph, prepared for questions about sets of fragments.
//!
//! Every set that the chart asks about is closed downwards: with a fragment it has all that must
//! lie below it. So an edge that a longer path implies never matters, and is dropped. In "every
//! yogi seems to float" the quantifier has edges to "seems" and to "float", but "seems" has one to
//! "float" too, so the quantifier's second edge goes. That turns most graphs of real sentences into
//! trees. An edge that is kept is a *link*.

use std::ops::Range;

use smallvec::SmallVec;

use super::set::{Set, Words};
use crate::base::Sort;
use crate::graph::{EdgeKind, FragmentGraph, MrsHoles, RelationLiteral};
use crate::limits::{Budget, Stop};

/// An edge, seen from its upper end.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub to: usize,
    pub kind: EdgeKind,
    /// The hole that it leaves through, if only one is possible.
    pub hole: Option<u32>,
}

/// A fragment with its links, both as lists and as rows of bits.
#[derive(Clone)]
pub(crate) struct IndexedFragment<W> {
    pub holes: Range<usize>,
    /// At most one link to each fragment.
    pub below: SmallVec<[Link; 2]>,
    /// The fragments that have a link to it.
    pub above: SmallVec<[u32; 4]>,
    /// The same as a set.
    pub parents: Set<W>,
    /// The fragments at the other end of any of its links.
    pub neighbours: Set<W>,
    /// The parents whose link is a qeq or an equality.
    pub qeq_parents: Set<W>,
    /// All that must lie below it.
    pub descendants: Set<W>,
}

#[derive(Clone)]
pub(crate) struct GraphIndex<W> {
    pub fragments: Vec<IndexedFragment<W>>,
    /// Every fragment but the top of an MRS.
    pub all: Set<W>,
    pub mrs_holes: Option<MrsHoles>,
    /// For each hole, the fragments that cannot lie below it, because an edge leads to them from
    /// another hole of the same fragment.
    pub barred: Vec<Set<W>>,
    /// The lower ends of qeqs and equalities.
    pub qeq_targets: Set<W>,
    /// The upper and lower fragment of each *equality*: an edge whose lower end must plug the hole.
    pub equalities: Vec<(usize, usize)>,
    pub literals: Vec<RelationLiteral>,
    /// Whether the graph is contradictory or cyclic. Then the other fields are incomplete.
    pub contradictory: bool,
}

impl<W: Words> GraphIndex<W> {
    pub(crate) fn new(graph: &FragmentGraph, budget: &mut Budget) -> Result<Self, Stop> {
        let none = Set::new(graph.holes.len());
        budget.claim(none.heap_bytes() * (4 * graph.holes.len() + graph.hole_count()))?;
        budget.claim(size_of_val(&graph.literals[..]))?;
        let unlinked = |holes: &Range<usize>| IndexedFragment {
            holes: holes.clone(),
            below: SmallVec::new(),
            above: SmallVec::new(),
            parents: none.clone(),
            neighbours: none.clone(),
            qeq_parents: none.clone(),
            descendants: none.clone(),
        };
        let mut index = Self {
            fragments: graph.holes.iter().map(unlinked).collect(),
            all: none.clone(),
            mrs_holes: graph.mrs_holes.clone(),
            barred: vec![none.clone(); graph.hole_count()],
            qeq_targets: none,
            equalities: Vec::new(),
            literals: graph.literals.clone(),
            contradictory: graph.contradictory,
        };
        let movable = graph.holes.len() - usize::from(graph.mrs_holes.is_some());
        (0..movable).for_each(|fragment| index.all.insert(fragment));
        index.add_edges(graph, budget)?;
        index.contradictory |= !index.drop_implied_edges(budget)?;
        index.index_edges(budget)?;
        index.drop_decided_literals(budget)?;
        Ok(index)
    }

    /// The empty set of fragments.
    pub(crate) fn none(&self) -> Set<W> {
        Set::new(self.fragments.len())
    }

    #[inline]
    pub(crate) fn set_of(&self, members: impl IntoIterator<Item = usize>) -> Set<W> {
        let mut set = self.none();
        members.into_iter().for_each(|member| set.insert(member));
        set
    }

    /// The fragments that a literal speaks of.
    pub(crate) fn in_literals(&self) -> Set<W> {
        self.set_of(self.literals.iter().flat_map(RelationLiteral::ends))
    }

    /// The holes of `from` below which `to` may lie, as far as the edges between the two say.
    pub(crate) fn holes_for(&self, from: usize, to: usize) -> impl Iterator<Item = usize> + '_ {
        self.fragments[from].holes.clone().filter(move |&hole| !self.barred[hole].contains(to))
    }

    /// Whether a qeq from above may pass through `hole`.
    pub(crate) fn is_transparent(&self, hole: usize) -> bool {
        self.mrs_holes.as_ref().is_none_or(|holes| holes.transparent[hole])
    }

    /// About how much memory it takes.
    pub(crate) fn heap_bytes(&self) -> usize {
        let sets = 4 * self.fragments.len() + self.barred.len();
        size_of_val(&self.fragments[..])
            + size_of_val(&self.literals[..])
            + sets * self.all.heap_bytes()
    }

    /// A copy with one more qeq, from `hole` of `from` to `to`. It does not renew `descendants`.
    pub(crate) fn with_qeq(&self, from: usize, hole: usize, to: usize) -> Self {
        let mut index = self.clone();
        let below = &mut index.fragments[from].below;
        below.retain(|link| link.to != to);
        below.push(Link { to, kind: EdgeKind::Qeq, hole: Some(hole as u32) });
        for other in self.fragments[from].holes.clone().filter(|&other| other != hole) {
            index.barred[other].insert(to);
        }
        index.qeq_targets.insert(to);
        index.fragments[to].qeq_parents.insert(from);
        if !self.fragments[to].parents.contains(from) {
            index.connect(from, to);
        }
        index
    }

    /// Makes a link of each edge. Of several between two fragments, the strictest kind is kept.
    fn add_edges(&mut self, graph: &FragmentGraph, budget: &mut Budget) -> Result<(), Stop> {
        for edge in &graph.edges {
            let upper = &mut self.fragments[edge.from];
            budget.spend(upper.holes.len())?;
            upper.below.push(Link { to: edge.to, kind: edge.kind, hole: None });
            for hole in upper.holes.clone().filter(|hole| !edge.via.contains(hole)) {
                self.barred[hole].insert(edge.to);
            }
            if edge.kind != EdgeKind::Dominance {
                self.qeq_targets.insert(edge.to);
                self.fragments[edge.to].qeq_parents.insert(edge.from);
            }
            self.equalities.extend((edge.kind == EdgeKind::Equal).then_some((edge.from, edge.to)));
        }
        for fragment in &mut self.fragments {
            fragment.below.order_by_key(|link| (link.to, std::cmp::Reverse(link.kind)));
            fragment.below.dedup_by_key(|link| link.to);
        }
        Ok(())
    }

    /// Drops the dominance links that longer paths imply. Returns `false` if there is a cycle.
    fn drop_implied_edges(&mut self, budget: &mut Budget) -> Result<bool, Stop> {
        let order = self.top_down();
        for &fragment in order.iter().rev() {
            let mut below = std::mem::take(&mut self.fragments[fragment].below);
            let mut reached = self.none();
            budget.spend(below.len() * (1 + reached.heap_bytes() / 64))?;
            below.iter().for_each(|link| reached.unite(&self.fragments[link.to].descendants));
            let (direct, implied): (SmallVec<[Link; 8]>, SmallVec<[Link; 8]>) =
                below.iter().copied().partition(|link| !reached.contains(link.to));
            // The implied edge ruled out some holes, so the longer path cannot start from those.
            for Link { to, .. } in implied {
                budget.spend(direct.len() + self.fragments[fragment].holes.len())?;
                let leads_there = |step: &&Link| self.fragments[step.to].descendants.contains(to);
                let step = direct.iter().find(leads_there).map_or(to, |step| step.to);
                let barred = &mut self.barred[self.fragments[fragment].holes.clone()];
                barred.iter_mut().filter(|set| set.contains(to)).for_each(|set| set.insert(step));
            }
            below.retain(|link| link.kind != EdgeKind::Dominance || !reached.contains(link.to));
            direct.iter().for_each(|link| reached.insert(link.to));
            (self.fragments[fragment].below, self.fragments[fragment].descendants) =
                (below, reached);
        }
        Ok(order.len() == self.fragments.len())
    }

    /// The fragments that are not on or below a cycle, each before those below it.
    fn top_down(&self) -> Vec<usize> {
        let mut waiting = vec![0; self.fragments.len()];
        self.fragments.iter().flat_map(|own| &own.below).for_each(|link| waiting[link.to] += 1);
        let mut order = Vec::with_capacity(waiting.len());
        order.extend((0..waiting.len()).filter(|&fragment| waiting[fragment] == 0));
        let mut done = 0;
        while let Some(&fragment) = order.get(done) {
            for link in &self.fragments[fragment].below {
                waiting[link.to] -= 1;
                order.extend((waiting[link.to] == 0).then_some(link.to));
            }
            done += 1;
        }
        order
    }

    /// Fills in what follows from the links that are left.
    fn index_edges(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        for from in 0..self.fragments.len() {
            for index in 0..self.fragments[from].below.len() {
                budget.spend(self.fragments[from].holes.len())?;
                let to = self.fragments[from].below[index].to;
                let holes: SmallVec<[usize; 2]> = self.holes_for(from, to).take(2).collect();
                self.fragments[from].below[index].hole =
                    (holes.len() == 1).then(|| holes[0] as u32);
                self.connect(from, to);
            }
        }
        Ok(())
    }

    fn connect(&mut self, from: usize, to: usize) {
        self.fragments[from].neighbours.insert(to);
        self.fragments[to].neighbours.insert(from);
        self.fragments[to].parents.insert(from);
        self.fragments[to].above.push(from as u32);
    }
}
