//! Our addition to the encoding for ordered problems, in the paper's style and language.
//!
//! Side_x is split into Left_x and Right_x, and C_xy has a value each for `<<` and `>>` in place of
//! that for `_|_`. Each of the paper's clauses stays, and gains what it implies for the two new
//! regions. After `x : f(u, v)`, for example, `u << v` holds, so all of Eqdown_u lies in Left_v.

use propagators::{Constraint, Domains};

use super::clauses::{REL, d, d_not};
use super::variables::{Regions, Variables};
use crate::constraint::{Literal, Relation, Var};

impl Variables {
    /// A₁(x), and the two halves of Side_x.
    pub(super) fn ordered_a1(&self, var: Var) -> Constraint {
        let x = self.regions(var);
        self.a1(var) & x.side.partition([x.left, x.right])
    }

    /// A₂(x, y) with the new regions, and two more clauses of the shape of (10).
    pub(super) fn ordered_a2(&self, x: Var, y: Var, known: &Domains) -> Constraint {
        let (from, to) = (self.regions(x), self.regions(y));
        let papers = REL.map(|r| {
            self.a3((x, r, y), known, &|| d(from, r, to) & sides(from, r, to), &|| {
                d_not(from, r, to)
            })
        });
        let ours = [(Relation::LEFT, from, to), (Relation::RIGHT, to, from)]
            .map(|(r, a, b)| self.a3((x, r, y), known, &|| left_of(a, b), &|| not_left_of(a, b)));
        Constraint::all(papers.into_iter().chain(ours))
    }

    /// B⟦literal⟧, and that the children of a label stand from left to right.
    pub(super) fn ordered_b(&self, literal: &Literal) -> Constraint {
        let Literal::Label(_, _, children) = literal else { return self.b(literal) };
        let in_order = children.windows(2).map(|y| self.c_in(y[0], Relation::LEFT, y[1]));
        self.b(literal) & Constraint::all(in_order)
    }
}

/// What `x r y` says of the new regions, for r in Rel.
fn sides(x: &Regions, r: Relation, y: &Regions) -> Constraint {
    match r {
        Relation::EQUAL => x.left.equals(y.left) & x.right.equals(y.right),
        Relation::ABOVE => Constraint::all([
            x.left.subset(y.left),
            x.right.subset(y.right),
            y.left.subset_of_union(x.left, x.down),
            y.right.subset_of_union(x.right, x.down),
        ]),
        Relation::BELOW => sides(y, Relation::ABOVE, x),
        _ => Constraint::all([]),
    }
}

/// D⟦x << y⟧
fn left_of(x: &Regions, y: &Regions) -> Constraint {
    Constraint::all([
        x.eqdown.subset(y.left),
        y.eqdown.subset(x.right),
        x.left.subset(y.left),
        y.right.subset(x.right),
        x.equp.subset_of_union(y.up, y.left),
        y.equp.subset_of_union(x.up, x.right),
    ])
}

/// D⟦x ¬<< y⟧
fn not_left_of(x: &Regions, y: &Regions) -> Constraint {
    x.eq.disjoint(y.left) & x.right.disjoint(y.eq)
}
