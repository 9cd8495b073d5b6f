//! The exact relations of one pair in a satisfiable problem without labels, found without a search.
//! It rests on the procedure of Bodirsky and Kutz (2007), which builds a solution from the root
//! down (see `polynomial`).
//!
//! On the way from the root down to the lowest node above x and y, the other variables drop out: on
//! top, to the left or to the right. To *peel* is to remove the variables that can drop out while x
//! and y stay together, and the *remnant* of x and y is what is left at the end. What can drop out
//! of a set can drop out of its subsets too. So the remnant does not depend on the order of
//! peeling, and peeling may start from the remnant of any larger set. A relation is possible
//! exactly if the procedure's next step in the remnant can make it true, since every part of a
//! satisfiable problem has a solution.
//!
//! Take `w << r; r <+ x; x <+ z; y <+ z`. For x and y, w drops out to the left and r on top, which
//! leaves the remnant {x, y, z}. Here x can go on top, or y, or both as one node. They cannot stand
//! side by side, since both are above z. So x has `{=, <+, >+}` to y.
//!
//! Variables are numbered by their *places* in one solution, in which upper nodes come first.

use fixedbitset::FixedBitSet as Set;
use propagators::{Budget, Stop};

use super::components::Atom;
use crate::base::Sort;
use crate::constraint::{Literal, Model, Problem, Relation, Var};
use crate::error::Error;
use crate::limits::afford;

/// For each x, the y with which a literal or directive rules out one base relation.
type Arcs = Vec<Set>;

pub(super) struct Peeling {
    /// The variable at each place, and the place of each variable.
    pub vars: Vec<Var>,
    places: Vec<usize>,
    /// In the order of [`Relation::bases`].
    arcs: [Arcs; 5],
}

const NOT_EQUAL: usize = 0;
const NOT_ABOVE: usize = 1;
const NOT_BELOW: usize = 2;
const NOT_LEFT: usize = 3;
const NOT_RIGHT: usize = 4;

impl Peeling {
    pub fn new(problem: &Problem, model: &Model, budget: &mut Budget) -> Result<Self, Error> {
        let size = problem.var_count();
        afford(budget, "the polynomial procedure", size.saturating_mul(5 * size.div_ceil(8)))?;
        let (mut vars, mut places) = (Vec::from_iter(problem.vars()), vec![0; size]);
        vars.order_by_key(|&x| model.node_of(x));
        vars.iter().enumerate().for_each(|(place, x)| places[x.index()] = place);
        let mut arcs = [(); 5].map(|()| vec![Set::with_capacity(size); size]);
        for group in problem.apart() {
            let mut members = Set::with_capacity(size);
            members.extend(group.iter().map(|x| places[x.index()]));
            for x in members.ones() {
                arcs[NOT_EQUAL][x].union_with(&members);
                arcs[NOT_EQUAL][x].remove(x);
            }
        }
        for literal in problem.literals() {
            let &Literal::Relate(x, relation, y) = literal else { continue };
            let (x, y) = (places[x.index()], places[y.index()]);
            for (arcs, base) in arcs.iter_mut().zip(Relation::ANY.bases(true)).filter(|_| x != y) {
                arcs[x].extend((!relation.allows(base)).then_some(y));
                arcs[y].extend((!relation.inverse().allows(base)).then_some(x));
            }
        }
        Ok(Self { vars, places, arcs })
    }

    /// Whether some solution satisfies the atom.
    pub fn allows(&self, (x, relation, y): Atom, budget: &mut Budget) -> Result<bool, Stop> {
        let (x, y) = (self.places[x.index()], self.places[y.index()]);
        let mut bases = self.arcs.iter().zip(Relation::ANY.bases(true));
        if bases.all(|(arcs, base)| arcs[x][y] || !relation.allows(base)) {
            return Ok(false);
        }
        let remnant = self.remnant(&self.set(0..self.vars.len()), &self.set([x, y]), budget)?;
        Ok(self.relation(x, y, &remnant).allows(relation))
    }

    pub fn set(&self, members: impl IntoIterator<Item = usize>) -> Set {
        let mut set = Set::with_capacity(self.vars.len());
        set.extend(members);
        set
    }

    /// Peels `start` as far as it goes without losing any of `kept`.
    pub fn remnant(&self, start: &Set, kept: &Set, budget: &mut Budget) -> Result<Set, Stop> {
        let mut remnant = start.clone();
        loop {
            budget.spend(4 * remnant.count_ones(..) * remnant.as_slice().len())?;
            // A variable can stand to the right of all of `kept` unless a chain of literals forbids
            // it, and likewise to the left. Only the others stay.
            remnant = self.reach(NOT_RIGHT, kept.clone(), &remnant);
            remnant = self.reach(NOT_LEFT, kept.clone(), &remnant);
            // The candidates for going on top: those that need not be at or below one of `kept`.
            let mut candidates = remnant.clone();
            candidates.difference_with(&self.reach(NOT_BELOW, kept.clone(), &remnant));
            let mut peeled = false;
            while let Some(x) = candidates.minimum() {
                let tried = match self.top(self.set([x]), &remnant) {
                    Some(top) => {
                        remnant.difference_with(&top);
                        peeled = true;
                        top
                    }
                    None => self.reach(NOT_BELOW, self.set([x]), &candidates),
                };
                candidates.difference_with(&tried);
            }
            if !peeled {
                return Ok(remnant);
            }
        }
    }

    /// What is possible between `x` and `y`, given their remnant.
    pub fn relation(&self, x: usize, y: usize, remnant: &Set) -> Relation {
        let above = |x, y| self.top(self.set([x]), remnant).is_some_and(|top| !top[y]);
        let left = |x, y| !self.reach(NOT_RIGHT, self.set([y]), remnant)[x];
        let equal = self.top(self.set([x, y]), remnant).is_some();
        let possible = [equal, above(x, y), above(y, x), left(x, y), left(y, x)];
        let bases = Relation::ANY.bases(true).zip(possible).filter(|&(_, possible)| possible);
        bases.fold(Relation::NONE, |all, (base, _)| all | base)
    }

    /// The least set with `seeds` that can be one node above the rest of `remnant`, if there is
    /// one.
    fn top(&self, seeds: Set, remnant: &Set) -> Option<Set> {
        let may_join = |x: usize, top: &Set| self.arcs[NOT_EQUAL][x].is_disjoint(top);
        self.walk(NOT_ABOVE, seeds, remnant, may_join)
    }

    fn reach(&self, arcs: usize, from: Set, within: &Set) -> Set {
        self.walk(arcs, from, within, |_, _| true).expect("every variable is admitted")
    }

    /// Adds to `reached` all that these arcs lead to `within` a set, breadth first. Gives up if
    /// `admit` refuses a variable, given those reached so far.
    fn walk(
        &self,
        arcs: usize,
        mut reached: Set,
        within: &Set,
        admit: impl Fn(usize, &Set) -> bool,
    ) -> Option<Set> {
        let (mut front, mut next) = (reached.clone(), self.set([]));
        while !front.is_clear() {
            for x in front.ones() {
                admit(x, &reached).then(|| next.union_with(&self.arcs[arcs][x]))?;
            }
            next.intersect_with(within);
            next.difference_with(&reached);
            reached.union_with(&next);
            std::mem::swap(&mut front, &mut next);
        }
        Some(reached)
    }
}
