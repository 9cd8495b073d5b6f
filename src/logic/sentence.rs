//! One MRS under some rules: the formulas of its readings, and the swaps that keep them true.

use std::fmt::Write;

use hashbrown::HashMap;

use super::Syntax;
use super::formula::{Formula, Operator};
use super::plan::Plan;
use super::settle::settle;
use super::symbols::{escaped, shortened};
use super::translate::translate;
use super::tree::Tree;
use crate::error::Warning;
use crate::mrs::words::list;
use crate::mrs::{Mrs, Reading, Value, Variable};
use crate::reduce::Rules;
use crate::reduce::meanings::Sense;

/// The rules that hold of [`Sentence::renamed`].
pub(crate) const SWAPS: &str = include_str!("swaps.rules");

pub(crate) struct Sentence {
    senses: Vec<Sense>,
}

/// A reading in logic.
pub(crate) struct Translated {
    pub(super) formula: Formula,
    /// With its floating quantifiers where they are translated. A sentence as one atom has none.
    pub reading: Option<Reading<'static>>,
    /// It says what first-order logic could not say.
    pub warning: Option<Warning>,
}

impl Sentence {
    pub(crate) fn of(mrs: &Mrs, rules: &Rules) -> Self {
        Self { senses: rules.senses(&Rules::default(), mrs) }
    }

    pub(crate) fn translate(&self, reading: &Reading<'_>) -> Translated {
        let mut tree = Tree::of(reading, self.senses.clone());
        let plan = Plan::of(reading.mrs(), &tree);
        let settled = settle(&tree, &plan);
        if let Some(settled) = &settled {
            tree = Tree::of(settled, tree.senses);
        }
        let (formula, report) = translate(&tree, &plan);
        let cited = |positions: &[usize]| {
            list(positions.iter().map(|&own| reading.mrs().cite_predication(own)))
        };
        let flaws = [
            (&report.uninterpreted, "with its scope, each is one uninterpreted atom"),
            (&report.monotone, "each is only known to be monotone"),
        ];
        let flaws = flaws.iter().filter(|own| !own.0.is_empty());
        let flaws = Vec::from_iter(flaws.map(|(own, what)| format!("for {}; {what}", cited(own))));
        let message = || format!("no first-order meaning {}", flaws.join("; nor "));
        let warning = (!flaws.is_empty()).then(|| Warning::new("not-first-order", message()));
        let reading = Some(settled.unwrap_or_else(|| reading.clone().into_owned()));
        Translated { formula, reading, warning }
    }

    /// The MRS of any one `reading`, with each predicate replaced by its class in [`SWAPS`]. It has
    /// the same pluggings.
    pub(crate) fn renamed(&self, reading: &Reading<'_>) -> Mrs {
        let (mrs, tree) = (reading.mrs(), Tree::of(reading, self.senses.clone()));
        let plan = Plan::of(mrs, &tree);
        let mut builder = Mrs::builder();
        let copies = Vec::from_iter(mrs.variables().map(|own| builder.variable(mrs.name(own))));
        let copy = |old: Variable| copies[old.index()];
        mrs.top().map(|top| builder.top(copy(top)));
        for (position, old) in mrs.predications().enumerate() {
            let mut new = builder.predication(plan.class(&tree, position), copy(old.label()));
            for (role, value) in old.arguments() {
                new.argument(role, value.variable().map_or(value, |own| copy(own).into()));
            }
        }
        for own in mrs.hcons() {
            builder.hcons(copy(own.high), own.relation, copy(own.low));
        }
        builder.build()
    }
}

impl Translated {
    /// An atom that says that some reading of `mrs` holds. Only the same MRS gets the same atom,
    /// whatever its variables are called.
    pub(crate) fn atom(mrs: &Mrs) -> Self {
        let mut numbers = HashMap::new();
        let mut name = |variable: Variable| {
            let next = numbers.len();
            let number = *numbers.entry(variable).or_insert(next);
            // A question stands for its statement.
            let properties =
                mrs.properties(variable).filter(|own| !own.0.eq_ignore_ascii_case("SF"));
            format!("{}{number}{:?}", mrs.sort(variable), Vec::from_iter(properties))
        };
        let mut text = mrs.top().map(&mut name).unwrap_or_default();
        for predication in mrs.predications() {
            let _ =
                write!(text, " {:?} {}", predication.normal_predicate(), name(predication.label()));
            for (role, value) in predication.arguments() {
                let _ = match value {
                    Value::Variable(own) => write!(text, " {role}={}", name(own)),
                    Value::Constant(own) => write!(text, " {role}={own:?}"),
                };
            }
        }
        for own in mrs.hcons() {
            let _ = write!(text, " {} {} {}", name(own.high), own.relation, name(own.low));
        }
        let symbol = shortened(format!("*sentence {}", escaped(&text)));
        Self {
            formula: Formula::new(Operator::Atom(symbol, Vec::new())),
            reading: None,
            warning: None,
        }
    }

    /// The formula, to tell whether two readings have the same.
    pub(crate) fn text(&self) -> String {
        let mut text = String::new();
        Syntax::Tptp.write_formula(&self.formula, &mut text);
        text
    }
}
