//! `X₁ = X₂` as a basic constraint, with rule (eq.subst) of Duchier and Niehren's Fig. 12.
//!
//! Variables that are known to be equal form a *class*. A union-find tree tells whether two are in
//! the same class, and a *ring* leads through all its members. What one member learns is passed to
//! the next on the ring, and so round the class.
//!
//! Two rings become one when two of their members swap successors, and swapping again undoes it.
//! With the rings a → b → a and c → d → c, swapping those of a and c gives a → d → c → b → a.

use super::trail::Undo;
use crate::{Bits, Bound, Domains, Outcome, Var, View, require};

impl Domains {
    /// The variable that stands for the class of `x`.
    pub(crate) fn root(&self, x: impl Into<Var>) -> Var {
        let mut x = x.into();
        while self.records[x.index()].parent != x {
            x = self.records[x.index()].parent;
        }
        x
    }

    /// `x` and the variables that are known to equal it.
    pub(crate) fn class(&self, x: Var) -> impl Iterator<Item = Var> + '_ {
        let next = move |y: &Var| Some(self.records[y.index()].next).filter(|&y| y != x);
        std::iter::successors(Some(x), next)
    }

    /// The smaller tree goes below the larger, so no path is longer than the logarithm of the class.
    fn merge(&mut self, mut roots: [Var; 2]) {
        roots.sort_by_key(|root| self.records[root.index()].class_size);
        let [small, large] = roots;
        self.records[small.index()].parent = large;
        self.records[large.index()].class_size += self.records[small.index()].class_size;
        self.swap_successors(small, large);
        self.trail.remember(Undo::Merge(small), 0);
        self.has_classes = true;
        self.merged.push(large);
    }

    pub(super) fn unmerge(&mut self, small: Var) {
        let large = std::mem::replace(&mut self.records[small.index()].parent, small);
        self.records[large.index()].class_size -= self.records[small.index()].class_size;
        self.swap_successors(small, large);
    }

    fn swap_successors(&mut self, x: Var, y: Var) {
        (self.records[x.index()].next, self.records[y.index()].next) =
            (self.records[y.index()].next, self.records[x.index()].next);
    }
}

impl<B: Bits> View<'_, B> {
    /// `x = y`
    #[inline(never)]
    pub fn equate(&mut self, x: Var, y: Var) -> Outcome {
        let roots = [x, y].map(|x| self.domains.root(x));
        let ([lx, ux], [ly, uy]) = (self.bounds(x), self.bounds(y));
        if ux.is_subset(lx) && uy.is_subset(ly) {
            // They are fixed and can learn nothing more, so it is enough to compare them.
            return require(ux.is_subset(ly) && uy.is_subset(lx));
        } else if roots[0] != roots[1] {
            self.domains.merge(roots);
            for root in roots {
                self.spread(root.lower())?;
                self.spread(root.upper())?;
            }
        }
        Ok(())
    }

    /// (eq.subst): tells the next variable on the ring what `bound` knows.
    #[inline(always)]
    pub fn spread(&mut self, bound: Bound) -> Outcome {
        let next = self.domains.records[bound.var().index()].next;
        if next == bound.var() { Ok(()) } else { self.pass(bound, next) }
    }

    fn pass(&mut self, bound: Bound, to: Var) -> Outcome {
        let (known, size) = (self.bound(bound).clone(), self.limits(bound.var()));
        match (bound.is_upper(), self.domains.is_int(bound)) {
            (false, true) => return Ok(()),
            (true, true) => return self.restrict(to, &known),
            (false, false) => self.include(to, &known)?,
            (true, false) => self.confine(to, &known)?,
        }
        if self.is_measured(bound.var()) { self.limit_size(to, size) } else { Ok(()) }
    }
}
