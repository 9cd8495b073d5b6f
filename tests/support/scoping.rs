//! The readings of an MRS, by trying every plugging against the definition.

use std::collections::{BTreeMap, BTreeSet};

use domset::mrs::{HandleRelation, Mrs, Predication, Reading, Variable};

/// From each hole to its label. The top is called `TOP`.
pub type Plugging = BTreeMap<String, String>;

pub fn plugging(reading: &Reading) -> Plugging {
    let hole = |position, hole: &str| if position == 0 { "TOP".into() } else { hole.into() };
    reading.plugging().enumerate().map(|(at, (h, label))| (hole(at, h), label.into())).collect()
}

/// The readings of an MRS whose quantifiers all have a BODY.
pub fn readings(mrs: &Mrs) -> BTreeSet<Plugging> {
    let definition = Definition::of(mrs);
    let mut found = Vec::new();
    if definition.holes.len() + 1 == definition.roots.len() {
        definition.extend(&mut Vec::new(), &mut found);
    }
    let is_rooted = |plugs: &Vec<Variable>| plugs.last().copied() == mrs.top();
    if found.iter().any(is_rooted) {
        found.retain(is_rooted);
    }
    let holes = || definition.holes.iter().map(|&hole| mrs.name(hole)).chain(["TOP"]);
    let named = |plugs: &Vec<Variable>| {
        holes().zip(plugs).map(|(hole, &label)| (hole.into(), mrs.name(label).into())).collect()
    };
    found.iter().map(named).collect()
}

/// A plugging is a label for each of `holes`, and last one for the top.
struct Definition<'a> {
    mrs: &'a Mrs,
    holes: Vec<Variable>,
    roots: Vec<Variable>,
    /// Each label with a hole or label that is its argument.
    arguments: Vec<(Variable, Variable)>,
}

fn role(predication: Predication, role: &str) -> Option<Variable> {
    predication.argument(role)?.variable()
}

impl<'a> Definition<'a> {
    fn of(mrs: &'a Mrs) -> Self {
        let labels: BTreeSet<_> = mrs.predications().map(|own| own.label()).collect();
        let mut arguments = BTreeSet::new();
        for own in mrs.predications() {
            for (role, value) in own.arguments() {
                let Some(value) = value.variable() else { continue };
                let constrained = mrs.hcons().iter().any(|constraint| constraint.high == value);
                if constrained || labels.contains(&value) || role == "RSTR" || role == "BODY" {
                    arguments.insert((own.label(), value));
                }
            }
        }
        let used: BTreeSet<_> = arguments.iter().map(|own| own.1).collect();
        let (holes, roots) = (&used - &labels, &labels - &used);
        let arguments = Vec::from_iter(arguments);
        Self { mrs, holes: Vec::from_iter(holes), roots: Vec::from_iter(roots), arguments }
    }

    fn extend(&self, plugs: &mut Vec<Variable>, found: &mut Vec<Vec<Variable>>) {
        if plugs.len() == self.roots.len() && self.is_reading(plugs) {
            found.push(plugs.clone());
        }
        for root in &self.roots {
            if !plugs.contains(root) {
                plugs.push(*root);
                self.extend(plugs, found);
                plugs.pop();
            }
        }
    }

    fn is_reading(&self, plugs: &[Variable]) -> bool {
        let (mrs, root) = (self.mrs, plugs[self.holes.len()]);
        let at = |handle| self.holes.iter().position(|&h| h == handle).map_or(handle, |i| plugs[i]);
        let subtree = |node: Variable| {
            let (mut nodes, mut next) = (vec![node], 0);
            while let Some(&node) = nodes.get(next) {
                nodes
                    .extend(self.arguments.iter().filter(|own| own.0 == node).map(|own| at(own.1)));
                next += 1;
            }
            nodes
        };
        if subtree(root).len() != self.roots.len() + self.arguments.len() - self.holes.len() {
            return false;
        }
        let quantifiers = || mrs.predications().filter(|&own| role(own, "RSTR").is_some());
        let qeq = |node: Variable, low: Variable| {
            let body = |&node: &Variable| {
                role(quantifiers().find(|own| own.label() == node)?, "BODY").map(at)
            };
            std::iter::successors(Some(node), body).any(|node| node == low)
        };
        let top_label = mrs.top().filter(|&top| mrs.predications().any(|own| own.label() == top));
        let meets_constraints = mrs.hcons().iter().all(|constraint| {
            let node = match constraint.high {
                high if self.holes.contains(&high) => at(high),
                high if Some(high) == mrs.top() && top_label.is_none() => root,
                high if constraint.relation == HandleRelation::Outscopes
                    && mrs.predications().any(|own| own.label() == high) =>
                {
                    high
                }
                _ => return true,
            };
            match constraint.relation {
                HandleRelation::Qeq => qeq(node, constraint.low),
                HandleRelation::Lheq => node == constraint.low,
                _ => subtree(node).contains(&constraint.low),
            }
        });
        let binds = |quantifier: Predication| {
            let (bound, scope) = (quantifier.argument("ARG0"), subtree(quantifier.label()));
            let uses = |own: &Predication| own.arguments().any(|(_, value)| Some(value) == bound);
            mrs.predications().filter(uses).all(|own| scope.contains(&own.label()))
        };
        meets_constraints && top_label.is_none_or(|top| qeq(root, top)) && quantifiers().all(binds)
    }
}
