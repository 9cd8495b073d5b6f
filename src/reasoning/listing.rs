//! A closure as text.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::closure::Closure;
use crate::constraint::{Name, Relation, Var};

/// The cell in row x and column y is the R of `x R y`, or `.` if anything is possible. Where the
/// table would be wider than a screen, a list of literals takes its place.
impl fmt::Display for Closure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SCREEN: usize = 160;
        let problem = self.problem();
        let name = |x: Var| Name(problem.var_name(x)).to_string();
        let cell = |x: Var, y: Var| match self.relation(x, y) {
            Relation::ANY => ".".into(),
            relation => relation.to_string().replace(' ', ""),
        };
        let mut columns =
            vec![Vec::from_iter([String::new()].into_iter().chain(problem.vars().map(name)))];
        for y in problem.vars().take(SCREEN) {
            columns.push([name(y)].into_iter().chain(problem.vars().map(|x| cell(x, y))).collect());
        }
        let width =
            |column: &Vec<String>| column.iter().map(|cell| cell.width() + 2).max().unwrap_or(0);
        let widths: Vec<usize> = columns.iter().map(width).collect();
        if widths.iter().sum::<usize>() > SCREEN {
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
