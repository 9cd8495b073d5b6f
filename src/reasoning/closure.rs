//! The relations that are possible between each two variables, and their table.

use propagators::Stats;

use super::listing::rows_after_stop;
use crate::constraint::{Problem, Property, Relation, Var};
use crate::engine::{Engine, Settings};
use crate::error::Error;
use crate::limits::{Budget, Stop, afford};
use crate::solver::Status;

/// The answer of [`close`](crate::Solver::close) or of
/// [`close_approximate`](crate::Solver::close_approximate). It displays as a table.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Closure {
    /// Whether there is a solution. If there is none, every relation is empty.
    pub status: Status,
    /// What cut the work short. Relations that no solution has may then be left, and all pairs
    /// after the first 100,000 allow anything.
    pub stop: Option<Stop>,
    /// The engine that looked for solutions; [`Engine::Auto`] stands for the polynomial procedure.
    pub engine: Engine,
    /// Its choices and failures.
    pub stats: Stats,
    problem: Problem,
    pairs: Pairs,
}

/// A relation for each x and each later y. Rows that are missing at the end allow anything.
#[derive(Clone, Debug)]
pub(super) struct Pairs {
    size: usize,
    cells: Vec<Relation>,
}

impl Pairs {
    pub fn filled(problem: &Problem, relation: Relation) -> Self {
        let size = problem.var_count();
        Self { size, cells: vec![relation; size * size.saturating_sub(1) / 2] }
    }

    /// The relations of `x` to the later variables.
    pub fn row(&mut self, x: Var) -> &mut [Relation] {
        let start = self.start(x);
        &mut self.cells[start..][..self.size - x.index() - 1]
    }

    pub fn get(&self, x: Var, later: Var) -> Relation {
        assert!(later.index() < self.size, "a variable of another problem");
        let cell = self.cells.get(self.start(x) + later.index() - x.index() - 1);
        cell.copied().unwrap_or(Relation::ANY)
    }

    pub fn set(&mut self, x: Var, relation: Relation, y: Var) {
        let (x, relation, y) = if x < y { (x, relation, y) } else { (y, relation.inverse(), x) };
        self.row(x)[y.index() - x.index() - 1] = relation;
    }

    fn start(&self, x: Var) -> usize {
        x.index() * (2 * self.size - x.index() - 1) / 2
    }
}

impl Closure {
    /// Refuses a problem that has parallelism, or is too large for the settings.
    pub(super) fn admit(
        problem: &Problem,
        settings: &Settings,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        problem.require(Property::OwnVariables, |it| {
            format!("close does not support {it}; check and solve do")
        })?;
        settings.admit(problem)?;
        // There are at most three tables at once, each with a byte for half of the n² pairs.
        afford(budget, "the closure", problem.var_count().saturating_pow(2).saturating_mul(3) / 2)
    }

    /// The closure in which each pair has the relations that are `possible`. If the problem is not
    /// ordered, `<<` or `>>` alone becomes `_|_`.
    ///
    /// A large table takes long to fill and longer to show, so after a stop only its first rows
    /// are kept.
    pub(super) fn new(
        problem: &Problem,
        (status, mut stop): (Status, Option<Stop>),
        (engine, stats): (Engine, Stats),
        budget: &mut Budget,
        possible: impl Fn(Var, Var) -> Relation,
    ) -> Self {
        let (size, ordered) = (problem.var_count(), problem.is_ordered());
        let mut pairs = Pairs { size, cells: Vec::new() };
        if status == Status::Unsatisfiable {
            pairs = Pairs::filled(problem, Relation::NONE);
        } else {
            let always = rows_after_stop(size);
            pairs.cells.reserve_exact(size * size.saturating_sub(1) / 2);
            for x in problem.vars() {
                if x.index() >= always {
                    stop = stop.or_else(|| budget.spend(size).err().map(Stop::from));
                    if stop.is_some() {
                        pairs.cells.truncate(pairs.start(Var::new(always)));
                        pairs.cells.shrink_to_fit();
                        break;
                    }
                }
                pairs.cells.extend((x.index() + 1..size).map(|y| {
                    let bases = possible(x, Var::new(y)).bases(ordered);
                    bases.fold(Relation::NONE, |all, base| all | base)
                }));
            }
        }
        Self { status, stop, engine, stats, problem: problem.clone(), pairs }
    }

    /// The problem that names the variables. For an MRS it has one for each label, and no literals.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// What is possible between `x` and `y`.
    pub fn relation(&self, x: Var, y: Var) -> Relation {
        match x.cmp(&y) {
            std::cmp::Ordering::Less => self.pairs.get(x, y),
            std::cmp::Ordering::Greater => self.pairs.get(y, x).inverse(),
            std::cmp::Ordering::Equal if self.status == Status::Unsatisfiable => Relation::NONE,
            std::cmp::Ordering::Equal => Relation::EQUAL,
        }
    }

    /// Each pair on which something is known, once.
    pub fn relations(&self) -> impl Iterator<Item = (Var, Var, Relation)> + '_ {
        self.rows().flat_map(|x| self.row(x))
    }

    /// The variables of whose relations to later ones something may be known.
    pub(super) fn rows(&self) -> impl Iterator<Item = Var> {
        self.problem.vars().take_while(|&x| self.pairs.start(x) < self.pairs.cells.len())
    }

    /// What is known of `x` and the later variables.
    pub(super) fn row(&self, x: Var) -> impl Iterator<Item = (Var, Var, Relation)> {
        let later = (x.index() + 1..self.pairs.size).map(Var::new);
        let pairs = later.map(move |y| (x, y, self.pairs.get(x, y)));
        pairs.filter(|&(.., relation)| relation != Relation::ANY)
    }
}
