//! The exact closure of a problem without labels, in polynomial time.
//!
//! Path consistency settles most pairs. Each other pair is read from its *remnant*: the variables
//! that cannot be set above or beside the two (see `peeling`). The remnant of a set of variables
//! contains that of each subset, and variables that are close in one solution have much the same
//! remnant. So the variables are numbered as in one solution, and the table of pairs is cut into
//! quarters again and again. Each quarter finds its remnant within that of the block around it.
//!
//! With 8 variables, the pair (1, 6) lies in the block of rows 0 to 3 and columns 4 to 7, and
//! within that in the block of rows 0 to 1 and columns 6 to 7. The remnant of {1, 6} is found
//! within the remnant of {0, 1, 6, 7}, which three other pairs share.

use std::ops::Range;

use fixedbitset::FixedBitSet as Set;
use propagators::{Budget, Halt, Stop};

use super::closure::Pairs;
use super::consistency::Matrix;
use super::peeling::Peeling;
use crate::constraint::Problem;

struct Quartering<'a> {
    peeling: &'a Peeling,
    pairs: &'a mut Pairs,
    budget: &'a mut Budget,
    /// For each place, the later ones to which more than one relation may be possible.
    open: Vec<Set>,
}

/// Narrows `pairs` to the exact relations of a satisfiable problem, as far as the budget goes.
pub(super) fn close(
    problem: &Problem,
    peeling: &Peeling,
    pairs: &mut Pairs,
    budget: &mut Budget,
) -> Result<(), Stop> {
    let (vars, size) = (&peeling.vars, peeling.vars.len());
    let mut matrix = Matrix::new(size);
    if let Err(Halt::Stopped(stop)) = matrix.post(problem, budget) {
        return Err(stop);
    }
    let mut open = vec![peeling.set([]); size];
    for x in 0..size {
        budget.spend(size)?;
        for y in x + 1..size {
            let relation = matrix.relation(vars[x], vars[y]);
            pairs.set(vars[x], relation, vars[y]);
            open[x].set(y, relation.bases(problem.is_ordered()).count() > 1);
        }
    }
    drop(matrix);
    Quartering { peeling, pairs, budget, open }.settle(0..size, 0..size, &peeling.set(0..size))
}

impl Quartering<'_> {
    /// Gives each open pair of this block its exact relations. `start` contains the remnants of all
    /// of them.
    fn settle(
        &mut self,
        rows: Range<usize>,
        columns: Range<usize>,
        start: &Set,
    ) -> Result<(), Stop> {
        self.budget.spend(rows.len() * columns.len())?;
        let (mut kept, mut only, mut count) = (self.peeling.set([]), (0, 0), 0);
        for x in rows.clone() {
            for y in columns.clone().filter(|&y| self.open[x][y]) {
                kept.extend([x, y]);
                (only, count) = ((x, y), count + 1);
            }
        }
        if count == 0 {
            return Ok(());
        }
        let remnant = self.peeling.remnant(start, &kept, self.budget)?;
        if count == 1 {
            let ((x, y), vars) = (only, &self.peeling.vars);
            self.pairs.set(vars[x], self.peeling.relation(x, y, &remnant), vars[y]);
            return Ok(());
        }
        for rows in halves(&rows) {
            for columns in halves(&columns) {
                self.settle(rows.clone(), columns, &remnant)?;
            }
        }
        Ok(())
    }
}

fn halves(&Range { start, end }: &Range<usize>) -> [Range<usize>; 2] {
    [start..start.midpoint(end), start.midpoint(end)..end]
}
