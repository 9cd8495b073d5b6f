//! Showing a closure within the limits.
//!
//! Its pairs grow with the square of the problem, and it can take ten times as long to print them
//! as to find them. So the first rows of the table are always shown, and the others only for as
//! long as there is time.

use std::cell::Cell;
use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::closure::Closure;
use crate::constraint::{Name, Relation, Var};
use crate::limits::{Budget, Stop};

/// Some milliseconds of printing, which is the whole table up to 447 variables.
const PAIRS_AFTER_STOP: usize = 100_000;

/// How many rows of a table of `size` variables are filled and shown whatever the budget says.
pub(super) fn rows_after_stop(size: usize) -> usize {
    let mut pairs = 0;
    let fits = |later: &usize| {
        pairs += later;
        pairs <= PAIRS_AFTER_STOP
    };
    (0..size).rev().take_while(fits).count()
}

/// The pairs of a closure, as far as a budget goes.
pub(crate) struct Listing<'a> {
    closure: &'a Closure,
    budget: Budget,
    /// What made it leave pairs out.
    pub stop: Cell<Option<Stop>>,
}

impl<'a> Listing<'a> {
    pub(crate) fn new(closure: &'a Closure, budget: Budget) -> Self {
        Self { closure, budget, stop: Cell::new(None) }
    }

    /// Whether a limit could make it leave pairs out.
    #[cfg(feature = "cli")]
    pub(crate) fn is_long(&self) -> bool {
        self.closure.rows().count() > rows_after_stop(self.closure.problem().var_count())
    }

    pub(crate) fn relations(&self) -> impl Iterator<Item = (Var, Var, Relation)> {
        let always = rows_after_stop(self.closure.problem().var_count());
        let has_time = || self.budget.poll().map_err(|stop| self.stop.set(Some(stop.into())));
        let rows =
            self.closure.rows().take_while(move |x| x.index() < always || has_time().is_ok());
        rows.flat_map(|x| self.closure.row(x))
    }
}

/// The cell in row x and column y is the R of `x R y`, or `.` if anything is possible. Where the
/// table would be wider than a screen, a list of literals takes its place.
impl fmt::Display for Closure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Listing::new(self, Budget::unlimited()).fmt(f)
    }
}

impl fmt::Display for Listing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SCREEN: usize = 160;
        let problem = self.closure.problem();
        let names = Vec::from_iter(problem.vars().map(|x| Name(problem.var_name(x)).to_string()));
        let name = |x: Var| &names[x.index()];
        let cell = |x: Var, y: Var| match self.closure.relation(x, y) {
            Relation::ANY => ".".into(),
            relation => relation.to_string().replace(' ', ""),
        };
        let mut columns = vec![[&[String::new()], &names[..]].concat()];
        for y in problem.vars().filter(|_| names.len() <= SCREEN) {
            let cells = problem.vars().map(|x| cell(x, y));
            columns.push([name(y).clone()].into_iter().chain(cells).collect());
        }
        let width =
            |column: &Vec<String>| column.iter().map(|cell| cell.width() + 2).max().unwrap_or(0);
        let widths: Vec<usize> = columns.iter().map(width).collect();
        if names.len().max(widths.iter().sum()) > SCREEN {
            return self
                .relations()
                .try_for_each(|(x, y, r)| writeln!(f, "{} {r} {}", name(x), name(y)));
        }
        for row in 0..=problem.var_count() {
            let pad = |(column, width): (&Vec<String>, &usize)| {
                column[row].clone() + &" ".repeat(width - column[row].width())
            };
            writeln!(f, "{}", columns.iter().zip(&widths).map(pad).collect::<String>().trim_end())?;
        }
        Ok(())
    }
}
