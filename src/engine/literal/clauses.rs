//! The encoding of Duchier and Niehren, Section 6: clauses (3) to (13), one for one, under the
//! paper's names and in its language of Fig. 11. Nothing here is ours, but that B
//! hands the literals which the paper lacks to `shape.rs`.

use propagators::{Constraint, Domains};

use super::variables::{Regions, Variables};
use crate::constraint::{Literal, Relation, Symbol, Var};

/// The paper's Rel.
pub(super) const REL: [Relation; 4] =
    [Relation::EQUAL, Relation::ABOVE, Relation::BELOW, Relation::DISJOINT];

impl Variables {
    /// A₁(x)
    pub(super) fn a1(&self, var: Var) -> Constraint {
        let x = self.regions(var);
        Constraint::all([
            x.eq.includes([var.0]),                       // (3)
            self.all.partition([x.eqdown, x.up, x.side]), // (4)
            self.all.partition([x.equp, x.down, x.side]), // (5)
            x.eqdown.partition([x.eq, x.down]),           // (6)
            x.equp.partition([x.eq, x.up]),               // (7)
            x.down.partition(x.down_i.iter().copied()),   // (8)
        ])
    }

    /// (9): A₂(x, y). C_xy ∈ Rel holds from its making.
    pub(super) fn a2(&self, x: Var, y: Var, known: &Domains) -> Constraint {
        let (from, to) = (self.regions(x), self.regions(y));
        let a3 = |r| self.a3((x, r, y), known, &|| d(from, r, to), &|| d_not(from, r, to));
        Constraint::all(REL.map(a3))
    }

    /// (10): A₃⟦x r y⟧, given D⟦x r y⟧ and D⟦x ¬r y⟧. Where what is `known` would make the `or`
    /// commit at once, its other alternative is not built.
    pub(super) fn a3(
        &self,
        (x, r, y): (Var, Relation, Var),
        known: &Domains,
        d: &dyn Fn() -> Constraint,
        d_not: &dyn Fn() -> Constraint,
    ) -> Constraint {
        let (holds, fails) = (|| d() & self.c_in(x, r, y), || self.c_in(x, !r, y) & d_not());
        match self.decides((x, r, y), known) {
            Some(true) => holds(),
            Some(false) => fails(),
            None => holds() | fails(),
        }
    }

    /// B⟦literal⟧, of which (11) is the conjunction.
    pub(super) fn b(&self, literal: &Literal) -> Constraint {
        match *literal {
            Literal::Relate(x, relation, y) => self.c_in(x, relation, y), // (12)
            Literal::Label(x, f, ref children) => self.b_label(self.regions(x), f, children),
            Literal::False => Constraint::any([]),
            Literal::Link(x, link, y) => self.b_link(x, link, y),
            Literal::NotLink(x, link, y) => self.b_not_link(x, link, y),
            Literal::Features(..) | Literal::Custom(_) => Constraint::all([]), // A companion looks after it.
            Literal::Parallel(..) => unreachable!("it has no `Property::Clauses`"),
        }
    }

    /// (13): B⟦x : f(y₁ … yₙ)⟧
    fn b_label(&self, x: &Regions, f: Symbol, children: &[Var]) -> Constraint {
        let absent = x.down_i[children.len()..].iter().map(|down_j| down_j.is([]));
        let present = children.iter().zip(&x.down_i).map(|(&y, down_j)| {
            let y = self.regions(y);
            y.parent.equals(x.eq) & down_j.equals(y.eqdown) & y.up.equals(x.equp)
        });
        x.label.is(self.number_of(f)) & Constraint::all(absent.chain(present))
    }
}

/// D⟦x r y⟧
pub(super) fn d(x: &Regions, r: Relation, y: &Regions) -> Constraint {
    match r {
        Relation::EQUAL => {
            let regions = [
                x.eq.equals(y.eq),
                x.up.equals(y.up),
                x.down.equals(y.down),
                x.side.equals(y.side),
                x.eqdown.equals(y.eqdown),
                x.equp.equals(y.equp),
                x.parent.equals(y.parent),
                x.label.equals(y.label),
            ];
            let children = x.down_i.iter().zip(&y.down_i).map(|(x, &y)| x.equals(y));
            Constraint::all(regions.into_iter().chain(children))
        }
        Relation::ABOVE => y.eqdown.subset(x.down) & x.equp.subset(y.up) & x.side.subset(y.side),
        Relation::BELOW => d(y, Relation::ABOVE, x),
        _ => x.eqdown.subset(y.side) & y.eqdown.subset(x.side),
    }
}

/// D⟦x ¬r y⟧
pub(super) fn d_not(x: &Regions, r: Relation, y: &Regions) -> Constraint {
    match r {
        Relation::EQUAL => x.eq.disjoint(y.eq),
        Relation::ABOVE => x.eq.disjoint(y.up) & x.down.disjoint(y.eq),
        Relation::BELOW => d_not(y, Relation::ABOVE, x),
        _ => x.eq.disjoint(y.side) & x.side.disjoint(y.eq),
    }
}
