//! Exact closure: each base relation of each pair is seen in a solution, or refuted.
//!
//! One solution shows a relation for every pair, so few are needed if they differ enough. They are
//! made to: each is asked to have several relations that no earlier one had.

use super::closure::{Closure, Pairs};
use super::components::Atom;
use super::witnesses::{Unanswered, Witnesses, settle};
use crate::constraint::{Model, Problem, Relation, Var};
use crate::error::Error;
use crate::solver::{Solver, Status};

/// Closure.
impl Solver {
    /// For each pair of variables, exactly the relations that some solution gives it. A problem
    /// with parallelism is an error.
    ///
    /// ```
    /// use domset::{Problem, Relation, Solver};
    ///
    /// let mut problem: Problem = "x <+ z; y <+ z; x != y".parse()?;
    /// let (x, y) = (problem.var("x"), problem.var("y"));
    /// let closure = Solver::new().close(&problem)?;
    /// assert_eq!(closure.relation(x, y), Relation::ABOVE | Relation::BELOW);
    /// # Ok::<(), domset::Error>(())
    /// ```
    pub fn close(&self, problem: &Problem) -> Result<Closure, Error> {
        Closure::admit(problem)?;
        let witnesses = Witnesses::new(self, problem, "close")?;
        let seen = Pairs::new(problem, |_, _| Relation::NONE);
        let mut closing = Closing { problem, witnesses, seen, status: Status::Unknown };
        let stop = settle(closing.run())?.err();
        let Closing { witnesses, seen, status, .. } = closing;
        let possible = |x, y| if stop.is_none() { seen.get(x, y) } else { witnesses.bound(x, y) };
        Ok(Closure::new(problem, (status, stop), (witnesses.engine, witnesses.stats), possible))
    }
}

struct Closing<'a> {
    problem: &'a Problem,
    witnesses: Witnesses<'a>,
    seen: Pairs,
    status: Status,
}

impl Closing<'_> {
    fn run(&mut self) -> Result<(), Unanswered> {
        let Some(model) = self.witnesses.find(&[])? else {
            self.status = Status::Unsatisfiable;
            return Ok(());
        };
        self.status = Status::Satisfiable;
        self.see(&model)?;
        self.witnesses.prepare()?;
        let size = self.problem.var_count();
        for base in Relation::ANY.bases(self.problem.is_ordered()) {
            // Pairs at one distance form no cycle, so they seldom contradict each other.
            for distance in 1..size {
                self.witnesses.budget.spend(size)?;
                self.decide((distance..size).map(|y| (Var::new(y - distance), base, Var::new(y))))?;
            }
        }
        Ok(())
    }

    /// Sees or refutes each of `atoms`, asking for more at once as long as that succeeds.
    fn decide(&mut self, mut atoms: impl Iterator<Item = Atom> + Clone) -> Result<(), Unanswered> {
        let mut most = usize::MAX;
        loop {
            let mut rest = atoms.clone();
            let wanted: Vec<Atom> =
                rest.by_ref().filter(|&atom| self.is_open(atom)).take(most).collect();
            let Some(&(x, base, y)) = wanted.first() else { return Ok(()) };
            match self.witnesses.find(&wanted)? {
                Some(model) => {
                    self.see(&model)?;
                    (atoms, most) = (rest, 2 * wanted.len());
                }
                None if wanted.len() > 1 => most = wanted.len().div_ceil(4),
                None => {
                    self.witnesses.learn((x, !base, y))?;
                    (atoms, most) = (rest, 1);
                }
            }
        }
    }

    fn is_open(&self, (x, base, y): Atom) -> bool {
        !self.seen.get(x, y).allows(base) && self.witnesses.bound(x, y).allows(base)
    }

    fn see(&mut self, model: &Model) -> Result<(), Unanswered> {
        for x in self.problem.vars() {
            let row = self.seen.row(x);
            self.witnesses.budget.spend(row.len())?;
            for (y, seen) in (x.index() + 1..).zip(row) {
                *seen |= model.relation(x, Var::new(y));
            }
        }
        Ok(())
    }
}
