//! How the cost of a reading is shown, and what it pays for.

use std::fmt::Write;

use serde::Serialize;

use crate::cli::csv::Cells;
use crate::cli::report::{Object, Plain};
use crate::constraint::Name;
use crate::engine::Price;
use crate::{Cause, Charge};

/// Adds `cost` to a JSON line, and `charges` if they were asked for.
pub(super) fn add_fields(price: &Price, is_explained: bool, line: &mut Object) {
    line.field("cost", price.cost);
    if is_explained {
        line.field("charges", Vec::from_iter(price.charges.iter().map(ChargeFields::from)));
    }
}

/// Puts the cost before the line of a form, and after it a line for each pair that it pays for.
pub(super) fn add_text(price: &Price, out: &mut String) {
    out.insert_str(0, &format!("{}\t", price.cost));
    for charge in &price.charges {
        let _ = write!(out, "\n  # {}", in_words(charge));
    }
}

/// What `--best` adds to the columns of `--csv`.
pub(in crate::cli::commands) fn columns(is_explained: bool) -> Vec<&'static str> {
    let charges = is_explained.then_some("charges");
    ["rank", "cost", "term", "text"].into_iter().chain(charges).chain(["optimal"]).collect()
}

/// The cells of the form that comes as number `rank`.
pub(super) fn cells(price: &Price, rank: usize, term: String, text: String) -> Cells {
    let charges = Vec::from_iter(price.charges.iter().map(in_words)).join("; ");
    let (rank, cost) = (rank.to_string(), price.cost.to_string());
    vec![("rank", rank), ("cost", cost), ("term", term), ("text", text), ("charges", charges)]
}

fn in_words(Charge { left, relation, right, weight, cause }: &Charge) -> String {
    let against = match cause {
        Cause::Preference { line, text } => format!("line {line}: {}", Plain(text)),
        _ => "the surface order".into(),
    };
    format!("{weight} for {} {relation} {}, against {against}", Name(left), Name(right))
}

/// A [`Charge`] in JSON.
#[derive(Serialize)]
struct ChargeFields<'a> {
    pair: [&'a str; 2],
    relation: String,
    cost: f64,
    cause: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<&'a str>,
}

impl<'a> From<&'a Charge> for ChargeFields<'a> {
    fn from(charge: &'a Charge) -> Self {
        let (line, text) = match &charge.cause {
            Cause::Preference { line, text } => (Some(*line), Some(&**text)),
            _ => (None, None),
        };
        let (pair, relation) = ([&*charge.left, &*charge.right], charge.relation.to_string());
        Self { pair, relation, cost: charge.weight, cause: charge.cause.name(), line, text }
    }
}
