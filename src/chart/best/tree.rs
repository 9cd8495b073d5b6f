//! One form as a tree of fragments, which tells the relation of any two nodes.
//!
//! The fragments are numbered in preorder, so those at or below one fragment are a range of
//! numbers. In `every(yogi, a(guru, has))`, `a` has the range 2..5. `has` is number 4, so it lies
//! below the hole that `a` plugs.

use std::ops::Range;

use crate::constraint::Relation;
use crate::graph::{Arrangement, FragmentGraph, Site};

pub(crate) struct FormTree<'a> {
    graph: &'a FragmentGraph,
    /// For each hole, the fragment directly below it. In a dominance graph there may be none.
    plugs: Vec<Option<usize>>,
    /// For each fragment, the numbers of the fragments at or below it.
    ranges: Vec<Range<usize>>,
}

impl<'a> FormTree<'a> {
    /// The form in which each fragment hangs from the hole that `above` gives. No two may share one.
    pub(crate) fn new(graph: &'a FragmentGraph, above: &[u32]) -> Self {
        let (size, mut plugs) = (graph.holes.len(), vec![None; graph.hole_count()]);
        let mut stack = Vec::new();
        for (fragment, &hole) in above.iter().enumerate() {
            let is_top_of_mrs = graph.mrs_holes.is_some() && fragment == size - 1;
            match is_top_of_mrs || hole == Arrangement::TOP {
                true => stack.push((fragment, true)),
                false => plugs[hole as usize] = Some(fragment),
            }
        }
        let (mut ranges, mut number) = (vec![0..0; size], 0);
        while let Some((fragment, is_entering)) = stack.pop() {
            if is_entering {
                (ranges[fragment].start, number) = (number, number + 1);
                stack.push((fragment, false));
                let below = plugs[graph.holes[fragment].clone()].iter().rev().flatten();
                stack.extend(below.map(|&plug| (plug, true)));
            } else {
                ranges[fragment].end = number;
            }
        }
        Self { graph, plugs, ranges }
    }

    /// The hole of `upper` below which `lower` lies, if there is one.
    pub(super) fn hole_towards(&self, upper: usize, lower: usize) -> Option<usize> {
        let holds = |fragment: usize| self.ranges[fragment].contains(&self.ranges[lower].start);
        let mut holes = self.graph.holes[upper].clone();
        holds(upper).then(|| holes.find(|&hole| self.plugs[hole].is_some_and(holds)))?
    }

    fn is_plugged(&self, hole: usize, fragment: usize) -> bool {
        self.plugs[hole] == Some(fragment) && self.graph.may_plug(hole, fragment)
    }

    /// The one relation that `x` has to `y`.
    pub(crate) fn relation(&self, x: &Site, y: &Site) -> Relation {
        if x.fragment == y.fragment {
            return x.relation_within(y);
        }
        let downwards = |upper: &Site, lower: &Site| {
            let hole = self.hole_towards(upper.fragment, lower.fragment)?;
            Some(match upper.relation_at_split(lower, upper.fragment, |_| hole)? {
                Relation::DOMINATES if self.is_plugged(hole, lower.fragment) => Relation::EQUAL,
                Relation::DOMINATES => Relation::ABOVE,
                decided => decided,
            })
        };
        downwards(x, y).or_else(|| Some(downwards(y, x)?.inverse())).unwrap_or(Relation::DISJOINT)
    }
}
