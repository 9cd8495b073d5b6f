//! Flaws of an MRS that leave it its readings.

use super::scope::{is_quantifier, uses};
use super::words::list;
use super::{Mrs, Variable};
use crate::base::Sort;
use crate::error::Warning;

impl Mrs {
    /// Its flaws that do not rule out a reading.
    ///
    /// | code | flaw |
    /// | --- | --- |
    /// | `unconstrained-top` | the top is missing, or is a hole without a constraint |
    /// | `missing-body` | a quantifier has no BODY, and gets a new hole |
    /// | `dangling-argument` | a handle argument is neither hole nor label |
    /// | `repeated-argument` | one node has a hole or label as an argument twice; it is one child |
    /// | `unused-constraint` | the left side of a constraint is no hole, nor a label that outscopes; it is ignored |
    /// | `free-variable` | an `x` variable has no quantifier |
    /// | `bound-twice` | a variable has several quantifiers; its uses lie below all |
    /// | `shared-quantifier-label` | several quantifiers have one label; a qeq passes each BODY |
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings = Vec::new();
        self.check_top(&mut warnings);
        self.check_quantifiers(&mut warnings);
        self.check_arguments(&mut warnings);
        self.check_constraints(&mut warnings);
        self.check_variables(&mut warnings);
        warnings
    }

    /// Whether an argument is a handle, but neither hole nor label.
    pub(crate) fn is_dangling(&self, argument: Variable) -> bool {
        self.scope().outline.parents[argument.index()].is_none() && self.sort(argument) == "h"
    }

    fn check_top(&self, warnings: &mut Vec<Warning>) {
        let outline = &self.scope().outline;
        let is_constrained = |top: Variable| self.hcons().iter().any(|own| own.high == top);
        let message = match self.top() {
            Some(top) if top.index() != outline.top || is_constrained(top) => return,
            Some(top) => format!("the top {} has no constraint", self.name(top)),
            None => "there is no top".into(),
        };
        warnings.push(Warning::new("unconstrained-top", message));
    }

    fn check_quantifiers(&self, warnings: &mut Vec<Warning>) {
        for node in &self.scope().outline.nodes {
            for child in node.children.iter().filter(|own| own.handle >= self.variables().len()) {
                let message = format!("{} has no BODY", self.cite_predication(child.predication));
                warnings.push(Warning::new("missing-body", message));
            }
            if node.children.iter().filter(|child| child.is_body).count() > 1 {
                let message =
                    format!("{} labels several quantifiers", self.cite(node.label.index()));
                warnings.push(Warning::new("shared-quantifier-label", message));
            }
        }
    }

    fn check_arguments(&self, warnings: &mut Vec<Warning>) {
        let outline = &self.scope().outline;
        let mut is_taken = vec![false; self.variables().len()];
        for (position, own) in self.predications().enumerate() {
            for (role, value) in own.arguments() {
                let Some(handle) = value.variable() else { continue };
                let is_home = |parent| parent == outline.homes[position];
                let (code, flaw) = match outline.parents[handle.index()].map(is_home) {
                    None if self.is_dangling(handle) => {
                        ("dangling-argument", "neither hole nor label")
                    }
                    Some(true) if std::mem::replace(&mut is_taken[handle.index()], true) => {
                        ("repeated-argument", "an argument of that node already")
                    }
                    _ => continue,
                };
                let (name, owner) = (self.name(handle), self.cite_predication(position));
                warnings.push(Warning::new(code, format!("{name}, {role} of {owner}, is {flaw}")));
            }
        }
    }

    fn check_constraints(&self, warnings: &mut Vec<Warning>) {
        let outline = &self.scope().outline;
        for own in self.hcons().iter().filter(|&&own| !outline.heeds(own)) {
            let (high, low) = (self.name(own.high), self.cite(own.low.index()));
            let why = match outline.labelled[own.high.index()] {
                Some(_) => format!("{} is a label, not a hole", self.cite(own.high.index())),
                None => format!("nothing uses {high}"),
            };
            let message = format!("{high} {} {low} is ignored: {why}", own.relation);
            warnings.push(Warning::new("unused-constraint", message));
        }
    }

    fn check_variables(&self, warnings: &mut Vec<Warning>) {
        let quantifiers = self.predications().enumerate().filter(|own| is_quantifier(own.1));
        let bound =
            quantifiers.filter_map(|(at, own)| Some((own.argument("ARG0")?.variable()?, at)));
        let mut bound: Vec<(Variable, usize)> = bound.collect();
        bound.order();
        let mut is_settled = vec![false; self.variables().len()];
        for binders in bound.chunk_by(|a, b| a.0 == b.0) {
            is_settled[binders[0].0.index()] = true;
            if let [(variable, _), _, ..] = *binders {
                let binders = list(binders.iter().map(|own| self.cite_predication(own.1)));
                let message = format!("{} is bound by {binders}", self.name(variable));
                warnings.push(Warning::new("bound-twice", message));
            }
        }
        for (position, own) in self.predications().enumerate() {
            for variable in uses(own) {
                let is_new = !std::mem::replace(&mut is_settled[variable.index()], true);
                if is_new && self.sort(variable) == "x" {
                    let (name, user) = (self.name(variable), self.cite_predication(position));
                    let message = format!("no quantifier binds {name}, which {user} uses");
                    warnings.push(Warning::new("free-variable", message));
                }
            }
        }
    }
}
