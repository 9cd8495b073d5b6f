//! The relation literals of a problem as the edges and further literals of its [`Graph`].
//!
//! More literals come down to an edge than look like it: a fragment is rigid, so whatever dominates
//! one of its nodes from outside dominates its root, and a literal within a fragment is simply true
//! or false. In `x : f(y); z : g(u : a); y <* u; z <+ u`, the third literal becomes the edge from `y`
//! to the fragment of `z`, and the fourth is dropped.
//!
//! If the edges from holes connect the graph hypernormally, it may have further literals, such as
//! `x !<* z`. Each solved form then gives their two nodes one relation, so they only rule out forms.
//! That holds of `<<` too: a form is one tree with at most one fragment below each hole, so its labels
//! say what is left and right. All that it leaves open is whether a root that hangs directly below a
//! hole is that hole. So `y = z` keeps the forms in which z hangs there, and `y != z` keeps all, and
//! each of them then narrows that one pair.

use propagators::Budget;

use super::dominance::Graph;
use super::sites::SiteKind::{Hole, Root};
use crate::constraint::{Literal, Relation, Var};

/// The most steps to spend on learning whether further literals are allowed: some tenths of a second.
const CONNECTION_STEPS: u64 = 50_000_000;

impl Graph {
    /// The error names a literal that the graph cannot have.
    pub(super) fn add_edges(&mut self) -> Result<(), String> {
        let problem = self.problem.clone();
        let no_edge = |own: &Literal| format!("`{}` is no dominance edge", own.display(&problem));
        for index in 0..self.shape.dominance_edges.len() {
            let (x, y) = self.shape.dominance_edges[index];
            self.add_relation(x, Relation::DOMINATES, y);
        }
        for index in self.shape.other_literals.clone() {
            match problem.literals()[index] {
                Literal::False => self.contradictory = true,
                Literal::Relate(x, relation, y) => self.add_relation(x, relation, y),
                ref other => return Err(no_edge(other)),
            }
        }
        for (&(hole, root), relation) in &self.plugs {
            let fragment = self.node(root).fragment;
            self.edges.extend(relation.implies(Relation::DOMINATES).then_some((hole, fragment)));
        }
        let first_plug = self.plugs.first_key_value().map(|(&(x, y), &relation)| (x, relation, y));
        // The bound is on steps, so that the same engine is chosen on every machine.
        let mut budget = Budget::unlimited();
        budget.allow(CONNECTION_STEPS);
        if !self.is_normal() && self.holes_connect(&mut budget) == Ok(true) {
            let edges = std::mem::take(&mut self.edges).into_iter();
            let from_labels: Vec<_>;
            (from_labels, self.edges) = edges.partition(|&(x, _)| !self.is_hole(x));
            let literal = |(x, to): (Var, usize)| (x, Relation::ABOVE, self.fragments[to].root);
            self.relations.extend(from_labels.into_iter().map(literal));
        } else if let Some((x, relation, y)) = self.relations.first().copied().or(first_plug) {
            let literal = no_edge(&Literal::Relate(x, relation, y));
            return Err(format!(
                "{literal}, and the rest is not known to be hypernormally connected"
            ));
        } else if problem.is_ordered() {
            // `Graph::of` says first that it is ordered.
            return Err("not known to be hypernormally connected".into());
        }
        Ok(())
    }

    /// Adds `x relation y` as an edge or a further literal, unless it is true or false in every
    /// solution.
    fn add_relation(&mut self, x: Var, written: Relation, y: Var) {
        let (a, b) = (self.node(x), self.node(y));
        if a.fragment == b.fragment {
            self.contradictory |= !self.within_fragment(x, y).implies(written);
            return;
        }
        // Between fragments, only a hole and a root can be equal.
        let [x_plugged, y_plugged] =
            [(Hole, Root), (Root, Hole)].map(|own| own == (a.kind, b.kind));
        let possible = if x_plugged || y_plugged { Relation::ANY } else { Relation::DISTINCT };
        let relation = written & possible;
        let tells_from_equal = |base| relation.allows(Relation::EQUAL) != relation.allows(base);
        if relation == Relation::DOMINATES & possible && !y_plugged {
            self.edges.push((x, b.fragment));
        } else if relation == Relation::DOMINATED & possible && !x_plugged {
            self.edges.push((y, a.fragment));
        } else if relation.is_empty() {
            self.contradictory = true;
        } else if x_plugged && tells_from_equal(Relation::ABOVE) {
            *self.plugs.entry((x, y)).or_insert(Relation::ANY) &= relation;
        } else if y_plugged && tells_from_equal(Relation::BELOW) {
            *self.plugs.entry((y, x)).or_insert(Relation::ANY) &= relation.inverse();
        } else if relation != possible {
            self.relations.push((x, written, y));
        }
    }
}
