//! Rule N of Erk and Niehren (Fig. 9): a variable in a segment that has no image in the parallel
//! segment gets a new, *local* variable as its image.
//!
//! So each local is a copy of one variable, which may be a copy itself. If one literal copies x to
//! x', and x' lies in its segment again and is copied to x'', then the *origins* of x'' are x' and x.
//! That second copy is *repeated*, since the same literal has copied one of its origins before. Only
//! finitely many copies are not repeated, so only repeated ones count towards the depth of a search.

use propagators::{Halt, Stop};

use super::correspondence::{CopyRequest, Local, literal_of};
use super::rules::Parallelism;
use crate::constraint::Var;
use crate::store::Store;

impl<const K: usize> Parallelism<K> {
    /// How `x` came about, then how its original did, and so on up to a variable of the problem.
    pub(super) fn origins(&self, x: Var) -> impl Iterator<Item = &Local> {
        let local = |x: Var| self.locals.get(x.index().checked_sub(self.problem.var_count())?);
        std::iter::successors(local(x), move |copy| local(copy.var))
    }

    /// The variables that need a copy (N.New). Of those that are equal, only the oldest asks.
    pub(super) fn requests(&self, store: &Store<K>) -> impl Iterator<Item = CopyRequest> {
        self.correspondences
            .maps
            .iter()
            .enumerate()
            .filter(|&(map, _)| !self.is_complete(store, map))
            .flat_map(move |(map, this)| {
                let lacking = this.without_image(self.between(store, this.from));
                lacking.filter(|&x| self.representative(store, x) == x).map(move |var| {
                    let repeated =
                        self.origins(var).any(|copy| literal_of(copy.map) == literal_of(map));
                    CopyRequest { map, var, repeated }
                })
            })
    }

    /// Counts `wanted` repeated copies as made, so that a branch which is too deep is cut early.
    pub(super) fn deepen(&mut self, wanted: usize) -> Result<(), Halt> {
        let made = self.locals.iter().filter(|local| local.repeated).count();
        self.depth = self.depth.max(made + wanted);
        if self.depth <= self.limits.depth {
            return Ok(());
        }
        self.cut_off.depth =
            Some(self.cut_off.depth.map_or(self.depth, |least| least.min(self.depth)));
        self.cut()
    }

    /// N.New.
    pub(super) fn introduce(
        &mut self,
        store: &mut Store<K>,
        requests: &[CopyRequest],
    ) -> Result<(), Halt> {
        if self.locals.len() + requests.len() > self.limits.locals {
            self.cut_off.locals = true;
            return self.cut();
        } else if self.size() + requests.len() > self.limits.capacity {
            self.cut_off.capacity = Some(self.size() + requests.len());
            return Err(Stop::Memory.into());
        }
        for &request in requests {
            self.correspond(store, request.map, request.var, Var::new(self.size()))?;
            self.locals.push(request);
        }
        Ok(())
    }

    fn cut(&mut self) -> Result<(), Halt> {
        self.cut_off.count += 1;
        Err(Halt::Failed)
    }
}
