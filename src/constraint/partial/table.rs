//! The bounds as a table for people.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::PartialTree;
use crate::constraint::{Name, Region, Var};

/// A row for each variable, and a column for Eq, Up, Down and Side. What may still join a set, but is
/// not known to be in it, has a `?`.
impl fmt::Display for PartialTree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let problem = self.problem();
        let name = |x: Var| Name(problem.var_name(x)).to_string();
        let bounds = |region: Region, x: Var| {
            let (known, undecided) = (self.lower(region, x), self.undecided(region, x));
            let members = known.iter().map(name).chain(undecided.iter().map(|y| name(y) + "?"));
            let text = Vec::from_iter(members).join(" ");
            if text.is_empty() { "-".into() } else { text }
        };
        let mut rows = vec![(String::new(), Region::PARTITION.map(|region| region.to_string()))];
        rows.extend(problem.vars().map(|x| (name(x), Region::PARTITION.map(|own| bounds(own, x)))));
        let mut widths = [0; 4];
        for (name, [eq, up, down, _]) in &rows {
            let cells = widths.iter_mut().zip([name, eq, up, down]);
            cells.for_each(|(width, cell)| *width = cell.width().max(*width));
        }
        rows.iter().try_for_each(|(name, [eq, up, down, side])| {
            for (cell, width) in [name, eq, up, down].into_iter().zip(widths) {
                write!(f, "{cell}{}", " ".repeat(width + 2 - cell.width()))?;
            }
            writeln!(f, "{side}")
        })
    }
}
