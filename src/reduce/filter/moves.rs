//! Which fragments can rise above which, by the rules and by the edges of the graph.
//!
//! The rules may allow a swap that no form has room for. A fragment never rises above one that must
//! dominate it. And after `p[i: q[j: z]]` has become `q[j: p[i: z]]`, a qeq from hole j into z has
//! to pass through hole i, which only the body of a quantifier allows.
//!
//! Relation literals need no test here. A swap changes only relations that the new topmost split
//! decides, and the filter takes that split from the chart, which has struck out those that break
//! one.

use crate::chart::index::GraphIndex;
use crate::chart::set::{Set, Words};
use crate::graph::{EdgeKind, FragmentGraph};
use crate::limits::{Budget, Stop};
use crate::reduce::annotations::INERT;
use crate::reduce::rules::Annotation;
use crate::reduce::swaps::{Rule, Swaps};

/// The swaps that the rules allow, and what the graph says about where they can happen.
pub(super) struct Moves<W> {
    pub swaps: Swaps,
    /// The fragments that may take part in a swap.
    pub movable: Set<W>,
    /// The quantifiers whose only handle constraint is a qeq from the restriction; in a dominance
    /// graph, all fragments. In a net two of these swap wherever the rules allow it, unless the
    /// graph demands that the lower one stay below.
    pub plain: Set<W>,
    /// The fragments of the literals that say what plugs a hole. A swap of one of them can break
    /// such a literal in a way that no split shows, so only [`merge`](super::merge) moves them.
    pub in_plug_literals: Set<W>,
    /// By annotation and fragment: those that it may rise above where they have this annotation.
    pub passes: Vec<Vec<Set<W>>>,
    /// The converse: those that may rise above it where it has this annotation.
    pub passed_by: Vec<Vec<Set<W>>>,
    pub has_equations: bool,
    /// For each hole, the strictest kind of edge that leaves it, and the strictest that can pass
    /// it.
    edge_kinds: Vec<(EdgeKind, EdgeKind)>,
}

impl<W: Words> Moves<W> {
    pub(super) fn new(
        graph: &GraphIndex<W>,
        fragments: &FragmentGraph,
        swaps: Swaps,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let (size, annotations) = (graph.fragments.len(), swaps.annotation_count);
        budget.claim(2 * annotations * size * (size_of::<Set<W>>() + graph.all.heap_bytes()))?;
        let passing = |hole| match graph.is_transparent(hole) {
            true => EdgeKind::Qeq,
            false => EdgeKind::Dominance,
        };
        let holes = 0..fragments.hole_count();
        let mut moves = Self {
            swaps,
            movable: graph.none(),
            plain: graph.none(),
            in_plug_literals: graph.none(),
            passes: vec![vec![graph.none(); size]; annotations],
            passed_by: vec![vec![graph.none(); size]; annotations],
            has_equations: false,
            edge_kinds: holes.map(|hole| (EdgeKind::Dominance, passing(hole))).collect(),
        };
        for edge in fragments.edges.iter().filter(|edge| edge.kind != EdgeKind::Dominance) {
            let (leaving, _) = &mut moves.edge_kinds[edge.via.start];
            *leaving = edge.kind.max(*leaving);
        }
        let about_plugs = graph.literals.iter().filter(|literal| literal.about_plug().is_some());
        about_plugs
            .flat_map(|literal| literal.ends())
            .for_each(|end| moves.in_plug_literals.insert(end));
        let has_holes = |&fragment: &usize| !graph.fragments[fragment].holes.is_empty();
        let operators: Vec<usize> = graph.all.iter().filter(has_holes).collect();
        for &q in &operators {
            let is_plain = graph.as_quantifier(q).is_some() && !graph.qeq_targets.contains(q);
            if (is_plain || graph.mrs_holes.is_none()) && !moves.in_plug_literals.contains(q) {
                moves.plain.insert(q);
            }
            budget.spend(annotations * graph.fragments[q].holes.len() * fragments.hole_count())?;
            operators.iter().for_each(|&p| moves.add_pair(graph, p, q));
        }
        Ok(moves)
    }

    /// Records under which annotations q may rise above p.
    fn add_pair(&mut self, graph: &GraphIndex<W>, p: usize, q: usize) {
        let (upper, lower) = (&graph.fragments[p], &graph.fragments[q]);
        if p == q || upper.descendants.contains(q) || lower.descendants.contains(p) {
            return;
        }
        for annotation in 0..self.swaps.annotation_count {
            for i in upper.holes.clone() {
                for rule in lower.holes.clone().filter_map(|j| self.swaps.rule(annotation, i, j)) {
                    self.movable.insert(p);
                    self.movable.insert(q);
                    self.passes[annotation][q].insert(p);
                    self.passed_by[annotation][p].insert(q);
                    self.has_equations |= rule == Rule::Equation;
                }
            }
        }
    }

    /// The rule for a swap at the holes `upper` and `lower`, if there is one, and if a qeq or an
    /// equality from either hole still holds with the other hole in its way.
    #[inline]
    pub(super) fn rule(&self, annotation: Annotation, upper: usize, lower: usize) -> Option<Rule> {
        let ((leaves_i, passes_i), (leaves_j, passes_j)) =
            (self.edge_kinds[upper], self.edge_kinds[lower]);
        self.swaps
            .rule(annotation, upper, lower)
            .filter(|_| leaves_i <= passes_j && leaves_j <= passes_i)
    }

    /// Whether no swap can happen within `set`, whose root has this annotation.
    pub(super) fn is_rigid(&self, set: &Set<W>, annotation: Annotation) -> bool {
        let below = if annotation == INERT { &self.passes[..1] } else { &self.passes[..] };
        let movable = self.movable.intersection(set);
        !below.iter().any(|passes| movable.iter().any(|q| passes[q].meets(set)))
    }
}
