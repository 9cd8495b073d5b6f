//! What a split costs.
//!
//! A *soft literal* is a relation literal with a weight, which a form pays if the literal is false
//! in it. The split that parts two nodes decides their relation, so it pays for all soft literals
//! between them. The weights are added up once, by fragments: what it costs that a fragment lies
//! below a hole, and that two fragments lie apart.
//!
//! What a pair of fragments costs in every form is then taken out of the table and kept as a
//! *base*. Let `every` above `not` cost 3, and `not` above `every` cost 1. If both lie above the
//! verb they cannot lie apart, so the base is 1, and the table has 2 and 0. A split that now costs
//! 0 is as good as any can be for the pairs that it parts, which the bounds rely on.

use crate::chart::index::GraphIndex;
use crate::chart::set::{Set, Words};
use crate::constraint::Relation;
use crate::graph::{FragmentGraph, Site};
use crate::limits::{Budget, Stop};

/// A whole number of some unit, so that sums are exact and ties are ties.
pub(crate) type Cost = u128;

/// More than any form costs, and small enough for a few of them to be added.
pub(super) const INFINITE: Cost = Cost::MAX / 4;

/// A form pays `weight` unless `left relation right` holds in it.
#[derive(Clone, Copy)]
pub(crate) struct SoftLiteral<'a> {
    pub left: &'a Site,
    pub relation: Relation,
    pub right: &'a Site,
    pub weight: Cost,
}

/// A soft literal such as `h5 = h7`, between a hole and the root of a fragment that lies below it.
/// The split that sends the fragment below the hole leaves it open, and the next one pays.
struct PlugCost {
    fragment: usize,
    /// Whether it is paid where the fragment plugs the hole, or else where it lies further down.
    if_plugged: bool,
    weight: Cost,
}

pub(super) struct CostTable {
    fragments: usize,
    /// A row for each hole, with a column for each fragment that may lie below it.
    below: Vec<Cost>,
    /// A row and a column for each fragment. It is empty if lying apart never costs anything.
    apart: Vec<Cost>,
    /// By hole.
    plugs: Vec<Vec<PlugCost>>,
    /// What every form pays.
    pub base: Cost,
}

impl CostTable {
    pub(super) fn new<'a>(
        graph: &FragmentGraph,
        literals: impl Iterator<Item = SoftLiteral<'a>>,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let (fragments, holes) = (graph.holes.len(), graph.hole_count());
        budget.claim(size_of::<Cost>() * fragments * (holes + fragments))?;
        let (below, plugs) = (vec![0; holes * fragments], (0..holes).map(|_| Vec::new()).collect());
        let mut table = Self { fragments, below, apart: Vec::new(), plugs, base: 0 };
        for literal @ SoftLiteral { left, relation, right, weight } in literals {
            budget.spend(4)?;
            if left.fragment == right.fragment {
                table.base += if relation.allows(left.relation_within(right)) { 0 } else { weight };
                continue;
            }
            let inverse =
                SoftLiteral { left: right, relation: relation.inverse(), right: left, weight };
            table.add_with_left_on_top(graph, literal, budget)?;
            table.add_with_left_on_top(graph, inverse, budget)?;
            if !relation.allows(Relation::DISJOINT) {
                table.apart.resize(fragments * fragments, 0);
                table.apart[left.fragment * fragments + right.fragment] += weight;
                table.apart[right.fragment * fragments + left.fragment] += weight;
            }
        }
        Ok(table)
    }

    /// Charges `literal` to the splits whose root is the fragment of its left node.
    fn add_with_left_on_top(
        &mut self,
        graph: &FragmentGraph,
        SoftLiteral { left, relation, right, weight }: SoftLiteral<'_>,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        budget.spend(graph.holes[left.fragment].len())?;
        for hole in graph.holes[left.fragment].clone() {
            let decided = left.relation_at_split(right, left.fragment, |_| hole);
            let decided = match decided.expect("the root's fragment is parted from every other") {
                Relation::DOMINATES if !graph.may_plug(hole, right.fragment) => Relation::ABOVE,
                decided => decided,
            };
            if !relation.allows(decided) {
                self.below[hole * self.fragments + right.fragment] += weight;
            } else if !decided.implies(relation) {
                budget.claim_entry::<PlugCost>(0)?;
                let if_plugged = !relation.allows(Relation::EQUAL);
                self.plugs[hole].push(PlugCost { fragment: right.fragment, if_plugged, weight });
            }
        }
        Ok(())
    }

    /// Moves the least that each pair of fragments can cost from the table to the base.
    pub(super) fn take_out_base<W: Words>(
        &mut self,
        graph: &GraphIndex<W>,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        // The cells in which `lower` lies below a hole of `upper`, as far as the edges allow that.
        let fragments = self.fragments;
        let cells = |upper: usize, lower: usize| {
            let leads_there =
                |to: usize| to == lower || graph.fragments[to].descendants.contains(lower);
            let link = graph.fragments[upper].below.iter().find(|link| leads_there(link.to));
            let holes = graph.holes_for(upper, link.map_or(lower, |link| link.to));
            let is_possible = !graph.fragments[lower].descendants.contains(upper);
            holes.filter(move |_| is_possible).map(move |hole| hole * fragments + lower)
        };
        for (a, b) in graph.all.iter().flat_map(|a| (0..a).map(move |b| (a, b))) {
            let (of_a, of_b) = (&graph.fragments[a], &graph.fragments[b]);
            budget.spend(4 + of_a.holes.len() + of_b.holes.len())?;
            let are_in_line = of_a.descendants.meets(&of_b.descendants)
                || of_a.descendants.contains(b)
                || of_b.descendants.contains(a);
            let apart = (!are_in_line).then(|| self.apart.get(a * fragments + b).map_or(0, |&c| c));
            let in_line = || cells(a, b).chain(cells(b, a));
            if apart != Some(0)
                && let Some(least @ 1..) = in_line().map(|cell| self.below[cell]).chain(apart).min()
            {
                self.base += least;
                in_line().for_each(|cell| self.below[cell] -= least);
                for cell in
                    [a * fragments + b, b * fragments + a].into_iter().filter(|_| !are_in_line)
                {
                    self.apart[cell] -= least;
                }
            }
        }
        Ok(())
    }

    /// What it costs that all of `set` lies below `hole`.
    pub(super) fn below<W: Words>(&self, hole: usize, set: &Set<W>) -> Cost {
        let row = &self.below[hole * self.fragments..][..self.fragments];
        set.iter().map(|fragment| row[fragment]).sum()
    }

    /// What it costs that the two sets lie below different holes of a root.
    pub(super) fn apart<W: Words>(&self, one: &Set<W>, other: &Set<W>) -> Cost {
        if self.apart.is_empty() {
            return 0;
        }
        let row = |a: usize| other.iter().map(move |b| self.apart[a * self.fragments + b]);
        one.iter().flat_map(row).sum()
    }

    /// Whether the cost of what lies below `hole` depends on which fragment plugs it.
    pub(super) fn minds_plug_of(&self, hole: usize) -> bool {
        !self.plugs[hole].is_empty()
    }

    /// What it costs that, of all the fragments in `set`, it is `root` that plugs `hole`.
    pub(super) fn plug<W: Words>(&self, hole: usize, root: usize, set: &Set<W>) -> Cost {
        let is_paid = |own: &&PlugCost| {
            own.if_plugged == (own.fragment == root) && set.contains(own.fragment)
        };
        self.plugs[hole].iter().filter(is_paid).map(|own| own.weight).sum()
    }
}
