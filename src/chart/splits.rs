//! The splits of a set, one at a time: a root, and what goes below each of its holes.
//!
//! Every form of the set belongs to exactly one split. The roots are tried in ascending order, and
//! each is cut off, which leaves connected components (see [`cut`](super::cut)).
//!
//! In a dominance graph each component is a part, and hangs below a hole by itself. So a root has
//! at most one split.
//!
//! In an MRS each hole must take exactly one tree. The *balance* of some fragments is the number of
//! their holes minus their own number, and a tree without open holes has balance -1. Usually there
//! is one component of balance -1 for each hole. But in an MRS that is no net, a component may have
//! a hole that nothing is bound to fill, and then several components share a hole of the root.
//! Each *assignment* of components to holes that gives every hole the balance -1 is a split.
//!
//! For example, let `and(_, _)` have edges to `rain` and `snow`, and let `not(_)` have no edge at
//! all. Cutting `and` leaves {rain} and {snow}, of balance -1, and {not}, of balance 0. That can
//! join either, so there are two splits: {not, rain}, {snow} and {rain}, {not, snow}.

use smallvec::{SmallVec, smallvec};

use super::cut::{Component, Components};
use super::index::GraphIndex;
use super::set::{Set, Words};
use crate::base::Sort;
use crate::limits::{Budget, Stop};

/// A position in the splits of a set, which go by ascending root.
pub(crate) struct Splits<W> {
    pub set: Set<W>,
    /// The fragments that a qeq from outside the set leads to.
    pub awaited: Set<W>,
    /// The roots that are still to be tried.
    roots: Set<W>,
    /// The search among the splits of the current root, if it may have several.
    assignment: Option<Box<HoleAssignment<W>>>,
}

impl<W: Words> Splits<W> {
    pub(crate) fn new(graph: &GraphIndex<W>, set: Set<W>) -> Self {
        Self { awaited: graph.awaited(&set), roots: graph.sources(&set), set, assignment: None }
    }

    /// Whether the last split was one of possibly several with its root.
    pub(crate) fn is_assigning(&self) -> bool {
        self.assignment.is_some()
    }

    /// The root of the next split that the literals allow. Its parts are put in `parts`.
    #[inline]
    pub(crate) fn next(
        &mut self,
        graph: &GraphIndex<W>,
        budget: &mut Budget,
        parts: &mut Components<W>,
    ) -> Result<Option<usize>, Stop> {
        while let Some(root) = self.next_of_edges(graph, budget, parts)? {
            budget.spend(graph.literals.len())?;
            if graph.tag_allows(&self.set, Some(root)) && graph.allows_split(root, parts) {
                return Ok(Some(root));
            }
        }
        Ok(None)
    }

    /// The same for the next split that the edges allow.
    pub(crate) fn next_of_edges(
        &mut self,
        graph: &GraphIndex<W>,
        budget: &mut Budget,
        parts: &mut Components<W>,
    ) -> Result<Option<usize>, Stop> {
        loop {
            if let Some(assignment) = &mut self.assignment {
                if assignment.advance(graph, &self.awaited, budget)? {
                    assignment.fill(graph, parts);
                    return Ok(Some(assignment.root));
                }
                self.assignment = None;
            }
            let Some(root) = self.next_free(graph, budget, parts)? else { return Ok(None) };
            if graph.mrs_holes.is_none() {
                return Ok(Some(root));
            }
            let holes = graph.fragments[root].holes.clone();
            // The usual case is a quantifier, one of whose two parts may fit both holes.
            let undecided = parts.iter().filter(|part| part.choices > 1).count();
            if parts.len() == holes.len() && undecided <= usize::from(holes.len() == 2) {
                if parts.iter().all(|part| part.balance == -1)
                    && self.plug_one_each(graph, holes, parts)
                {
                    return Ok(Some(root));
                }
            } else if parts.len() >= holes.len() {
                let assignment = HoleAssignment::new(root, holes.len(), parts.clone());
                self.assignment = Some(Box::new(assignment));
            }
        }
    }

    /// The next free root. Its components are put in `parts`, each with the holes that admit it.
    #[inline]
    pub(crate) fn next_free(
        &mut self,
        graph: &GraphIndex<W>,
        budget: &mut Budget,
        parts: &mut Components<W>,
    ) -> Result<Option<usize>, Stop> {
        while let Some(root) = self.roots.first() {
            self.roots.remove(root);
            budget.spend(self.set.len())?;
            if graph.cut(&self.set, root, &self.awaited, parts) {
                return Ok(Some(root));
            }
        }
        Ok(None)
    }

    /// Gives each of `parts` a different one of as many `holes`, and puts them in that order;
    /// `false` if it cannot. A part that fits several takes the hole that the others leave.
    #[inline]
    pub(crate) fn plug_one_each(
        &self,
        graph: &GraphIndex<W>,
        mut holes: impl Iterator<Item = usize>,
        parts: &mut [Component<W>],
    ) -> bool {
        if let Some(at) = parts.iter().position(|part| part.choices > 1) {
            let is_left = |&h: &usize| !parts.iter().any(|p| (p.hole, p.choices) == (h as u32, 1));
            let fits = |&hole: &usize| graph.admits(hole, &parts[at].set, &self.awaited);
            let Some(hole) = holes.find(is_left).filter(fits) else { return false };
            (parts[at].hole, parts[at].choices) = (hole as u32, 1);
        }
        parts.order_by_key(|part| part.hole);
        parts.is_sorted_by(|a, b| a.hole < b.hole) && parts.iter().all(|part| part.choices == 1)
    }
}

/// A backtracking search for the ways to give each hole components of total balance -1.
///
/// A hole's *excess* is how far its balance lies above -1. It starts at 1 and must end at 0. A
/// component of balance b brings a hole at most |b| closer to that. So the search gives up as soon
/// as the |b| of the components that are left add up to less than the |excess| of all holes.
struct HoleAssignment<W> {
    root: usize,
    components: Components<W>,
    /// The holes, counted within the root, that the first few components have been given.
    chosen: SmallVec<[u32; 8]>,
    /// The excess of each hole.
    excess: SmallVec<[i32; 4]>,
    /// The sum of |balance| over the components left, minus the sum of |excess|. Never negative.
    slack: i32,
    started: bool,
}

impl<W: Words> HoleAssignment<W> {
    fn new(root: usize, holes: usize, mut components: Components<W>) -> Self {
        // The components with the fewest choices go first, so that dead ends show early.
        components.order_by_key(|part| (part.choices, part.balance == 0));
        let slack = components.iter().map(|part| part.balance.abs()).sum::<i32>() - holes as i32;
        let (chosen, excess) = (SmallVec::new(), smallvec![1; holes]);
        Self { root, components, chosen, excess, slack, started: false }
    }

    /// Moves to the next complete assignment; `false` if there is none.
    fn advance(
        &mut self,
        graph: &GraphIndex<W>,
        awaited: &Set<W>,
        budget: &mut Budget,
    ) -> Result<bool, Stop> {
        let holes = &graph.fragments[self.root].holes;
        let mut next = if self.started { self.take_back() } else { Some(0) };
        self.started = true;
        while let Some(from) = next {
            budget.spend(holes.len())?;
            let Some(part) = self.components.get(self.chosen.len()) else { return Ok(true) };
            let fits = |&hole: &usize| {
                self.waste(part, hole) <= self.slack
                    && graph.admits(holes.start + hole, &part.set, awaited)
            };
            next = match (from..holes.len()).find(fits) {
                Some(hole) => {
                    self.slack -= self.waste(part, hole);
                    self.excess[hole] += part.balance;
                    self.chosen.push(hole as u32);
                    Some(0)
                }
                None => self.take_back(),
            };
        }
        Ok(false)
    }

    /// The slack that is lost if `part` goes to `hole`.
    fn waste(&self, part: &Component<W>, hole: usize) -> i32 {
        part.balance.abs() + (self.excess[hole] + part.balance).abs() - self.excess[hole].abs()
    }

    /// Undoes the last assignment, and returns the next hole to try for its component.
    fn take_back(&mut self) -> Option<usize> {
        let hole = self.chosen.pop()? as usize;
        let part = &self.components[self.chosen.len()];
        self.excess[hole] -= part.balance;
        self.slack += self.waste(part, hole);
        Some(hole + 1)
    }

    /// Makes one part for each hole, of the components that were given to it.
    fn fill(&self, graph: &GraphIndex<W>, parts: &mut Components<W>) {
        let empty =
            |hole| Component { set: graph.none(), balance: -1, hole: hole as u32, choices: 1 };
        parts.clear();
        parts.extend(graph.fragments[self.root].holes.clone().map(empty));
        for (component, &hole) in self.components.iter().zip(&self.chosen) {
            parts[hole as usize].set.unite(&component.set);
        }
    }
}
