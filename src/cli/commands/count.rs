//! `count`, and `count --pairs`

use serde::ser::{Serialize, Serializer};

use super::scope;
use crate::ask::{Inquiry, Unanswered};
use crate::cli::report::{Answer, Plain, Report};
use crate::{PairCount, PairCounts};

/// What `--pairs` adds to the columns of `--csv`.
pub(super) const PAIR_COLUMNS: [&str; 7] =
    ["left", "left_predicate", "right", "right_predicate", "above", "below", "disjoint"];

pub(super) fn answer(
    inquiry: &Inquiry<'_>,
    by_pairs: bool,
    report: &mut Report<'_>,
) -> Result<Answer, Unanswered> {
    report.warn(inquiry.flaws());
    let pairs = by_pairs.then(|| inquiry.pairs()).transpose()?;
    let outcome = pairs.as_ref().map_or_else(|| inquiry.count(), |own| Ok(own.outcome.clone()))?;
    match &inquiry.item().id {
        Some(id) => report.line(format_args!("{outcome}\t{}", Plain(id))),
        None => report.line(&outcome),
    }
    if outcome.minimal == Some(false) && outcome.is_complete() && report.wants_details() {
        report.tell("note", "some of the readings that are counted may still be redundant");
    }
    let answer = report.outcome(&outcome);
    pairs.filter(|_| outcome.is_complete()).inspect(|pairs| show_pairs(pairs, report));
    if let Some(reason) = scope::conclude(inquiry, outcome.status(), report)
        && report.wants_details()
    {
        report.tell("no reading", reason);
    }
    Ok(answer)
}

/// Prints the table, or adds `pairs` and `operators` to the JSON `result`.
fn show_pairs(counts: &PairCounts, report: &mut Report<'_>) {
    if report.is_table() {
        return add_rows(counts, report);
    } else if report.wants_details() {
        report.text(counts);
    }
    let name = |position: usize| &counts.operators[position].name;
    let pairs =
        counts.pairs.iter().map(|pair| (name(pair.left), name(pair.right), ByRelation(pair)));
    report.field("pairs", Vec::from_iter(pairs));
    let operators = counts.operators.iter().map(|own| [&own.name, &own.predicate]);
    report.field("operators", Vec::from_iter(operators));
}

fn add_rows(counts: &PairCounts, report: &mut Report<'_>) {
    for pair in &counts.pairs {
        let [left, right] = [pair.left, pair.right].map(|at| counts.operators[at].clone());
        let numbers = [&pair.above, &pair.below, &pair.disjoint].map(ToString::to_string);
        let cells = [left.name, left.predicate, right.name, right.predicate].into_iter();
        report.add_row(PAIR_COLUMNS.into_iter().zip(cells.chain(numbers)).collect());
    }
}

/// `{"<+":"3",">+":"3","_|_":"0"}`
struct ByRelation<'a>(&'a PairCount);

impl Serialize for ByRelation<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let PairCount { above, below, disjoint, .. } = self.0;
        let counts = [("<+", above), (">+", below), ("_|_", disjoint)];
        serializer.collect_map(counts.map(|(sign, count)| (sign, count.to_string())))
    }
}
