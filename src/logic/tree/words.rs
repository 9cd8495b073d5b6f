//! What the words of a reading mean, and which speak of which.

use super::Tree;
use crate::mrs::Variable;
use crate::mrs::scope::is_quantifier;
use crate::reduce::meanings::Kind;

impl Tree {
    pub(in crate::logic) fn kind(&self, position: usize) -> Kind {
        self.senses[position].kind
    }

    /// The variables in the two roles that the sense of a predication names.
    pub(in crate::logic) fn pair(&self, position: usize) -> Option<[Variable; 2]> {
        let [first, second] = self.senses[position].roles.as_deref()?;
        Some([self.variable(position, first)?, self.variable(position, second)?])
    }

    /// The variables that a connective joins.
    pub(in crate::logic) fn sides(&self, position: usize) -> Option<[Variable; 2]> {
        let side = |old, new| self.variable(position, old).or(self.variable(position, new));
        Some([side("L-INDEX", "ARG1")?, side("R-INDEX", "ARG2")?])
    }

    /// The kind of a predication, but for the comma of "Kim, Lee or Sandy", which has that of the
    /// "or" or "nor" that ends its list.
    pub(in crate::logic) fn kind_in_list(&self, mut position: usize) -> Kind {
        /// The bound ends a list that runs in a circle.
        const LONGEST: usize = 1000;
        if self.kind(position) != Kind::List {
            return self.kind(position);
        }
        for _ in 0..LONGEST {
            let next = self.sides(position).and_then(|[_, right]| self.introducer(right));
            match next.map(|next| (next, self.kind(next))) {
                Some((next, Kind::List)) => position = next,
                Some((_, kind @ (Kind::Or | Kind::Nor))) => return kind,
                _ => return Kind::And,
            }
        }
        Kind::Connective
    }

    pub(in crate::logic) fn binder(&self, variable: Variable) -> Option<usize> {
        self.binders[variable.index()]
    }

    pub(in crate::logic) fn users(&self, variable: Variable) -> &[usize] {
        &self.users[variable.index()]
    }

    /// The other predications that speak of the ARG0 of this one.
    pub(in crate::logic) fn modifiers(&self, position: usize) -> impl Iterator<Item = usize> {
        let users = self.variable(position, "ARG0").map_or(&[][..], |own| self.users(own));
        users.iter().copied().filter(move |&user| user != position)
    }

    /// The other predications with the label of this one.
    pub(in crate::logic) fn beside(&self, position: usize) -> impl Iterator<Item = usize> {
        let all = self.nodes[self.places[position]].predications.iter().copied();
        all.filter(move |&other| other != position)
    }

    /// The first quantifier of `node`.
    pub(in crate::logic) fn quantifier(&self, node: usize) -> Option<usize> {
        let mut all = self.nodes[node].predications.iter().copied();
        all.find(|&own| is_quantifier(self.predication(own)))
    }

    /// The predications of a quantifier's noun: those of the first node in its restriction that is
    /// no quantifier.
    pub(in crate::logic) fn noun(&self, quantifier: usize) -> &[usize] {
        let mut node = self.child(quantifier, "RSTR");
        while let Some(between) = node.and_then(|node| self.quantifier(node)) {
            node = self.child(between, "BODY");
        }
        node.map_or(&[], |node| &self.nodes[node].predications)
    }

    pub(in crate::logic) fn parent(&self, node: usize) -> usize {
        self.places[self.takers[node]]
    }

    /// Whether a property of `variable` has this value, whatever the case of either.
    pub(in crate::logic) fn has(&self, variable: Variable, name: &str, value: &str) -> bool {
        let mut all = self.mrs.properties(variable);
        all.any(|own| own.0.eq_ignore_ascii_case(name) && own.1.eq_ignore_ascii_case(value))
    }

    /// Whether `variable` stands for a thing that the sentence mentions, and not for an event or an
    /// argument that is left unexpressed.
    pub(in crate::logic) fn is_referent(&self, variable: Variable) -> bool {
        self.mrs.sort(variable).eq_ignore_ascii_case("x")
    }
}
