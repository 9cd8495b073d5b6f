//! Path consistency, as in Cornell, "On Determining the Consistency of Partial Descriptions of
//! Trees" (1994).
//!
//! The *composition* of R and S is the set of relations that x can have to z in a tree with `x R y`
//! and `y S z`. Each pair is narrowed to the composition by way of every third variable, until
//! nothing changes. From `x <+ y` and `y << z` follows `x {<+, <<} z`; if `x _|_ z` is known too,
//! that leaves `x << z`.
//!
//! A pair is *pending* if it has changed since it was last composed with all others. The relation
//! of y to x is always kept as the inverse of that of x to y.

use propagators::{Budget, Halt};

use crate::base::bits::{locate, word_of, words_for};
use crate::constraint::{Problem, Relation, Var};
use crate::store::{Cell, members, vars};

/// The relation of each pair, 64 to a cell.
pub(super) struct Matrix {
    size: usize,
    words: usize,
    cells: Vec<Cell<5>>,
    pending: Vec<u64>,
}

impl Matrix {
    /// Nothing is known, but that each variable equals itself.
    pub fn new(size: usize) -> Self {
        let words = words_for(size);
        let (cells, pending) =
            (vec![Cell::filled(Relation::ANY); size * words], vec![0; size * words]);
        let mut matrix = Self { size, words, cells, pending };
        (0..size).map(Var::new).for_each(|x| matrix.write(x, Relation::EQUAL, x));
        matrix
    }

    /// Tells the directives and relations of `problem`, and composes them.
    pub fn post(&mut self, problem: &Problem, budget: &mut Budget) -> Result<(), Halt> {
        for group in problem.apart() {
            for (i, &x) in group.iter().enumerate() {
                budget.spend(i)?;
                for &y in &group[..i] {
                    self.narrow(x, Relation::DISTINCT, y)?;
                }
            }
        }
        for (x, relation, y) in problem.relations() {
            self.narrow(x, relation, y)?;
        }
        self.compose(budget)
    }

    pub fn relation(&self, x: Var, y: Var) -> Relation {
        self.cells[x.index() * self.words + word_of(y.index())].relation(y)
    }

    /// Tells `x relation y`, and returns whether that was new.
    pub fn narrow(&mut self, x: Var, relation: Relation, y: Var) -> Result<bool, Halt> {
        let (old, new) = (self.relation(x, y), self.relation(x, y) & relation);
        if new.is_empty() {
            return Err(Halt::Failed);
        } else if new != old {
            self.write(x, new, y);
            self.write(y, new.inverse(), x);
        }
        Ok(new != old)
    }

    /// Takes the pairs that are known to be `<*`, `>*` or `_|_` off the pending ones, for a caller
    /// whose store has composed them already.
    pub fn skip_definite(&mut self) {
        self.pending.iter_mut().zip(&self.cells).for_each(|(bits, cell)| *bits &= !cell.definite());
    }

    /// Composes pending pairs until there are none.
    pub fn compose(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        while self.pending.iter().any(|&bits| bits != 0) {
            for x in (0..self.size).map(Var::new) {
                let row = self.pending[x.index() * self.words..][..self.words].iter_mut();
                for y in Vec::from_iter(members(row.map(std::mem::take))) {
                    budget.spend(4 * self.words)?;
                    self.compose_through(x, y)?;
                }
            }
        }
        Ok(())
    }

    /// Narrows the relation of `x` to every z by way of `y`, for 64 z at a time.
    fn compose_through(&mut self, x: Var, y: Var) -> Result<(), Halt> {
        let (relation, size) = (self.relation(x, y), self.size);
        for word in 0..self.words {
            let allowed = self.cells[y.index() * self.words + word].seen_across(relation);
            let cell = self.cells[x.index() * self.words + word];
            for z in vars(word, cell.beyond(&allowed)).filter(|z| z.index() < size) {
                self.narrow(x, allowed.relation(z), z)?;
            }
        }
        Ok(())
    }

    fn write(&mut self, x: Var, relation: Relation, y: Var) {
        let (word, bit) = locate(y.index());
        let index = x.index() * self.words + word;
        self.cells[index] = self.cells[index].narrowed(bit, relation);
        self.pending[index] |= bit;
    }
}
