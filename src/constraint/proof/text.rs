//! A proof for people: numbered lines with rule and premises, indented by case.

use std::fmt;

use super::{Claim, Proof, ProofStep};
use crate::constraint::{Literal, Name, Relation};

/// The reasons stand in one column, unless a claim reaches past this one.
const WIDEST: usize = 48;

impl Relation {
    /// In the syntax of `.dom`, as a complement if that is shorter: `!<*` for `{>+, _|_}`.
    pub(crate) fn brief(self) -> String {
        std::cmp::min_by_key(self.to_string(), format!("!{}", !self), String::len)
    }
}

impl Proof {
    /// What `step` says, in the syntax of `.dom`.
    pub fn claim_text(&self, step: &ProofStep) -> String {
        let text = |literal: &Literal| match *literal {
            Literal::Relate(x, relation, y) => {
                let [x, y] = [x, y].map(|x| Name(self.problem.var_name(x)));
                format!("{x} {} {y}", relation.brief())
            }
            _ => literal.display(&self.problem).to_string(),
        };
        match &step.claim {
            Claim::Holds(literal) => text(literal),
            Claim::Fails(literal) => format!("not {}", text(literal)),
            Claim::Cases(literal) => format!("{} or not", text(literal)),
        }
    }
}

impl ProofStep {
    /// Its rule, and where it is written if it is given.
    pub(crate) fn source(&self) -> String {
        match (self.line, self.directive) {
            (_, Some(directive)) => format!("{} by {directive}", self.rule),
            (Some(line), _) => format!("{} on line {line}", self.rule),
            _ => self.rule.to_string(),
        }
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let claim = |step: &ProofStep| "| ".repeat(step.depth) + &self.claim_text(step);
        let widths = self.steps.iter().map(|step| claim(step).chars().count());
        let width = widths.max().unwrap_or(0).min(WIDEST);
        let digits = self.steps.len().to_string().len();
        for (index, step) in self.steps.iter().enumerate() {
            write!(f, "{:digits$}  {:width$}  {}", index + 1, claim(step), step.source())?;
            let mut from = step.from.clone();
            from.dedup();
            for (i, premise) in from.iter().enumerate() {
                write!(f, "{} {}", if i == 0 { "" } else { "," }, premise + 1)?;
            }
            f.write_str(if step.claim.is_clash() { ": clash\n" } else { "\n" })?;
        }
        Ok(())
    }
}
