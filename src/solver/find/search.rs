//! Going through the choices of nodes, and counting as few of them as can be.
//!
//! One [`Table`] of pairs serves all choices. It rules out those with a pair that no reading has. Of
//! the others, one with at most one pair that some reading lacks has that pair's count, and so has
//! every match of a pattern with two names. Only what is left is counted by itself.

use num_bigint::BigUint;

use super::Match;
use super::pattern::Pattern;
use super::words::{describe, node_name};
use crate::base::Sort;
use crate::chart::number::Count;
use crate::chart::pairs::{self, Dominances};
use crate::constraint::{Conditions, NodeNames, Relation};
use crate::engine::{Description, OpenChart, Subject};
use crate::error::Error;
use crate::graph::SiteKind;
use crate::limits::{Budget, Unanswered};
use crate::reduce::Rules;
use crate::solver::{Outcome, Solver};

pub(super) struct Search<'a> {
    pub subject: Subject<'a>,
    pub pattern: &'a Pattern<'a>,
    pub names: &'a NodeNames<'a>,
    pub rules: &'a Rules,
    /// For each name, the nodes that it may stand for.
    pub candidates: &'a [Vec<usize>],
    /// Counts the readings that meet some conditions.
    pub count: &'a dyn Fn(&Conditions) -> Result<Outcome, Error>,
}

/// For each two candidates, in how many readings one is above the other, before any filter.
pub(super) struct Table {
    /// In ascending order.
    nodes: Vec<usize>,
    above: Vec<Vec<Count>>,
    total: Count,
    /// Whether its counts are those that are asked for.
    is_final: bool,
}

impl Table {
    /// The readings with `x relation y`, for two different nodes.
    fn count(&self, x: usize, relation: Relation, y: usize) -> Count {
        let [x, y] = [x, y].map(|node| self.nodes.partition_point(|&own| own < node));
        let (above, below) = (&self.above[x][y], &self.above[y][x]);
        let disjoint = &self.total.minus(above).minus(below);
        let mut sum = Count::ZERO;
        let each =
            [(Relation::ABOVE, above), (Relation::BELOW, below), (Relation::DISJOINT, disjoint)];
        each.iter().filter(|own| own.0.implies(relation)).for_each(|own| sum += own.1);
        sum
    }
}

impl Search<'_> {
    /// `None` where the chart does not run, or does not tell the relation of each two candidates.
    pub(super) fn table<D: Description>(
        &self,
        solver: &Solver,
        description: &D,
    ) -> Result<Option<Table>, Unanswered> {
        let mut whole = solver.clone();
        let is_final = whole.settings.reduce.take().is_none();
        let is_plain = !self.pattern.is_ordered && !whole.settings.explicit;
        let (Ok(whole), true) = (whole.on_chart("find"), is_plain) else { return Ok(None) };
        let sites = match whole.nodes(description, "find") {
            Err(Unanswered::Refused(_)) => return Ok(None),
            nodes => nodes?.sites(),
        };
        let mut nodes = self.candidates.concat();
        nodes.order();
        nodes.dedup();
        let sites = Vec::from_iter(nodes.iter().map(|&x| &sites[x]));
        if sites.iter().any(|site| site.kind == SiteKind::Hole) {
            return Ok(None);
        }
        let Ok(mut forms) = whole.solve(description) else { return Ok(None) };
        let OpenChart { chart, graph, .. } =
            forms.cursor.chart().expect("the chart runs").open()?;
        let total = chart.total()?;
        let Dominances(above) = pairs::count(chart, graph, &total, &sites)?;
        Ok(Some(Table { nodes, above, total, is_final }))
    }

    /// Adds the matches to `found`.
    pub(super) fn run(
        &self,
        table: Option<&Table>,
        budget: &mut Budget,
        found: &mut Vec<Match>,
    ) -> Result<(), Unanswered> {
        // The nodes of the first few names, and for one more name how many have been tried.
        let (mut chosen, mut tried) = (Vec::new(), vec![0]);
        while let Some(next) = tried.last_mut() {
            let Some(&node) = self.candidates[chosen.len()].get(*next) else {
                tried.pop();
                chosen.pop();
                continue;
            };
            *next += 1;
            budget.spend(16 * (1 + chosen.len()))?;
            let is_allowed = |&(first, relation): &(usize, Relation)| match chosen.get(first) {
                Some(&other) => table.is_none_or(|own| !own.count(other, relation, node).is_zero()),
                None => relation.allows(Relation::EQUAL),
            };
            if chosen.contains(&node) || !self.pattern.earlier[chosen.len()].iter().all(is_allowed)
            {
                continue;
            }
            chosen.push(node);
            if chosen.len() < self.candidates.len() {
                tried.push(0);
                continue;
            }
            let (count, minimal) = self.count(&chosen, table, budget)?;
            if count != BigUint::ZERO {
                /// About what the texts of a node take.
                const BYTES: usize = 256;
                budget.claim_entry::<Match>(chosen.len() * BYTES + count.bits() as usize / 8)?;
                let nodes = chosen.iter().enumerate().map(|(position, &node)| {
                    let (title, name) =
                        (self.pattern.title(position), self.pattern.names[position]);
                    describe(self.subject, self.rules, name, title, node)
                });
                found.push(Match { nodes: nodes.collect(), count, minimal });
            }
            chosen.pop();
        }
        Ok(())
    }

    /// How many readings meet the pattern with these nodes, and whether that is known to be minimal.
    fn count(
        &self,
        chosen: &[usize],
        table: Option<&Table>,
        budget: &mut Budget,
    ) -> Result<(BigUint, Option<bool>), Unanswered> {
        let mut atoms = Vec::new();
        for (earlier, &y) in self.pattern.earlier.iter().zip(chosen) {
            let others = earlier.iter().map(|&(first, relation)| (chosen[first], relation, y));
            atoms.extend(others.filter(|&(x, ..)| x != y));
        }
        if let Some(table) = table.filter(|table| table.is_final) {
            let counts = atoms.iter().map(|&(x, relation, y)| table.count(x, relation, y));
            let mut open = counts.filter(|count| *count != table.total);
            if let (count, None) = (open.next(), open.next()) {
                return Ok((count.as_ref().unwrap_or(&table.total).big().into_owned(), None));
            }
        }
        for (later, &y) in chosen.iter().enumerate() {
            let may_be_one = chosen[..later].iter().filter(|&&x| (self.names.may_coincide)(x, y));
            atoms.extend(may_be_one.map(|&x| (x, Relation::DISTINCT, y)));
        }
        let mut conditions = Conditions::new();
        for (x, relation, y) in atoms {
            conditions.relate(node_name(self.subject, x), relation, node_name(self.subject, y));
        }
        conditions.0.iter_mut().for_each(|own| own.is_ordered = self.pattern.is_ordered);
        // A short count may never look at the clock.
        budget.poll()?;
        let Outcome { count, stop, minimal, .. } = (self.count)(&conditions)?;
        stop.map_or(Ok((count, minimal)), |stop| Err(stop.into()))
    }
}
