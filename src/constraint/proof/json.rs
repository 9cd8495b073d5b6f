//! A proof as JSON, in which cases are nested.

use serde_json::{Value, json};

use super::{Claim, Proof, ProofRule};
use crate::constraint::{Literal, Var};

impl Proof {
    /// A list of steps, each with an `id`, a `rule`, its premises in `from`, and a `relation`, a
    /// `label` or two lists of `cases`.
    pub fn json(&self) -> String {
        let (mut out, mut depth) = (String::from("["), 0);
        for (index, step) in self.steps.iter().enumerate() {
            out.push_str(&"]]}".repeat(depth - step.depth));
            if !out.ends_with('[') {
                out.push_str(if step.rule == ProofRule::Assumed { "],[" } else { "," });
            }
            out += &format!(r#"{{"id":{},"rule":"{}""#, index + 1, step.rule);
            let from = Vec::from_iter(step.from.iter().map(|premise| premise + 1));
            let is_derived = !matches!(step.rule, ProofRule::Given | ProofRule::Assumed);
            let members = [
                step.line.map(|line| ("line", json!(line))),
                step.directive.map(|directive| ("directive", json!(directive))),
                is_derived.then(|| ("from", json!(from))),
                self.member(&step.claim),
            ];
            for (key, value) in members.into_iter().flatten() {
                out += &format!(r#","{key}":{value}"#);
            }
            let is_split = matches!(step.claim, Claim::Cases(_));
            out.push_str(if is_split { r#","cases":[["# } else { "}" });
            depth = step.depth + usize::from(is_split);
        }
        out + &"]]}".repeat(depth) + "]"
    }

    fn member(&self, claim: &Claim) -> Option<(&'static str, Value)> {
        let name = |&x: &Var| self.problem.var_name(x);
        let (Claim::Holds(literal) | Claim::Fails(literal)) = claim else { return None };
        Some(match literal {
            Literal::Relate(x, relation, y) => {
                let signs = Vec::from_iter(relation.signs(self.problem.is_ordered()));
                ("relation", json!([name(x), signs, name(y)]))
            }
            Literal::Label(x, symbol, children) => {
                let key = if matches!(claim, Claim::Fails(_)) { "not_label" } else { "label" };
                let children = Vec::from_iter(children.iter().map(name));
                (key, json!([name(x), self.problem.symbol_name(*symbol), children]))
            }
            _ => ("false", json!(true)),
        })
    }
}
