//! Whole syntax trees in the paper's language, as Duchier wrote them for the metagrammar compiler XMG.
//!
//! After `x -> y`, what is above y is what is at x or above it. So no variable lies between them, and
//! a model need have no unnamed node there either.

use propagators::{Constraint, IntSet};

use super::variables::Variables;
use crate::constraint::{Colour, Link, Var};

impl Variables {
    /// B⟦x -> y⟧ and its three kin.
    pub(super) fn b_link(&self, from: Var, link: Link, to: Var) -> Constraint {
        let (x, y) = (self.regions(from), self.regions(to));
        self.c_in(from, link.relation(), to)
            & match link {
                Link::Parent => y.up.equals(x.equp),
                Link::FirstChild => y.up.equals(x.equp) & x.down.disjoint(y.left),
                Link::LastChild => y.up.equals(x.equp) & x.down.disjoint(y.right),
                Link::Neighbour => x.right.disjoint(y.left),
            }
    }

    /// B⟦x !-> y⟧ and its kin: C_xy is not the link's relation, or some z is in the way.
    pub(super) fn b_not_link(&self, x: Var, link: Link, y: Var) -> Constraint {
        let (from_x, from_y) = link.to_obstacle();
        let in_the_way = |z| self.c_in(x, from_x, z) & self.c_in(y, from_y, z);
        let others = self.problem.vars().filter(|&z| z != x && z != y);
        Constraint::any(others.map(in_the_way).chain([self.c_in(x, !link.relation(), y)]))
    }

    /// `@closed` and the colours.
    pub(super) fn directives(&self) -> impl Iterator<Item = Constraint> {
        let closed = self.problem.needs_root().then(|| self.closed());
        closed.into_iter().chain(self.problem.colours().iter().map(|&(x, own)| self.colour(x, own)))
    }

    /// Some variable has all in its Eqdown.
    fn closed(&self) -> Constraint {
        Constraint::any(self.problem.vars().map(|x| self.regions(x).eqdown.equals(self.all)))
    }

    fn colour(&self, x: Var, colour: Colour) -> Constraint {
        let (eq, Self { red, black, white, .. }) = (self.regions(x).eq, self);
        let others = |own: &IntSet| own - &[x.0].into();
        match colour {
            // Eq_x holds no other coloured variable.
            Colour::Red => eq.excludes(&others(red) | &(black | white)),
            // Eq_x holds no red variable, and no other black one.
            Colour::Black => eq.excludes(red | &others(black)),
            // Eq_x holds a black variable, and by the line above only one.
            Colour::White => {
                let hosts = black.iter().filter(|_| !black.contains(x.0));
                Constraint::any(hosts.map(|host| eq.includes([host])))
            }
        }
    }
}
