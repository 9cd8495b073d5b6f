//! Quantifiers and modals, which bind a variable in the nodes below them.
//!
//! A modal is read as in neighbourhood semantics. It knows no more than that a weaker argument
//! makes it weaker: "Kim can swim fast" is
//!
//! ```text
//! ∃e ∃S (can(e, S) ∧ ∃W W ∈ S ∧ ∀W (W ∈ S → ∃e' (swim(e', kim, W) ∧ fast(e', W))))
//! ```

use super::Translation;
use crate::logic::forces::{Force, Scope, member};
use crate::logic::formula::{Operator, Term};
use crate::logic::plan::Treatment;
use crate::logic::symbols;

impl Translation<'_> {
    /// Returns the conjunction that holds the restriction.
    pub(super) fn add_quantifier(
        &mut self,
        parent: usize,
        position: usize,
        [restriction, body]: [usize; 2],
    ) -> usize {
        let (tree, plan, node) = (self.tree, self.plan, self.tree.places[position]);
        let determiner = plan.determiners[position].as_ref().expect("it has a meaning");
        let sides = [(); 2].map(|()| self.formula.join(Operator::And, &[]));
        let is_absorbed = |&own: &usize| plan.treatments[own] == Treatment::Absorbed;
        if !tree.nodes[restriction].predications.iter().all(is_absorbed) {
            self.add_node(sides[0], restriction);
        }
        if determiner.force.has_actual_restriction() {
            self.worlds[restriction] = None;
        }
        self.add_node(sides[1], body);

        let variable = tree.bound_by(position);
        let mut scope = Scope {
            formula: &mut self.formula,
            variable: variable.map(|own| symbols::variable(tree, own)),
            position,
            sides,
        };
        let mut whole = scope.quantify(&determiner.force);
        match determiner.force {
            Force::Name => self.add_only_bearer(sides[0], position, restriction, body),
            Force::Nonempty => {
                whole = self.formula.join(Operator::And, &[whole]);
                self.report.uninterpreted.push(position);
                self.add_opaque(whole, node, tree.nodes[node].predications.clone());
            }
            Force::Monotone { word, .. } => self.report.monotone.push(word),
            _ => {}
        }
        if determiner.is_negated {
            whole = self.formula.join(Operator::Not, &[whole]);
        }
        self.formula.attach(parent, whole);
        sides[0]
    }

    /// Says that nothing else has the name, if something is denied of its bearer. Without that,
    /// "Kim didn't bark" could speak of another Kim than "Kim barked".
    fn add_only_bearer(&mut self, parent: usize, position: usize, restriction: usize, body: usize) {
        let tree = self.tree;
        let next = self.denials.get(self.denials.partition_point(|&node| node < body));
        let (&[naming], Some(bearer)) =
            (&tree.nodes[restriction].predications[..], tree.bound_by(position))
        else {
            return;
        };
        let is_plain = tree.variables(naming).eq([bearer])
            && tree.nodes[restriction].children.is_empty()
            && tree.predication(naming).argument("CARG").is_some();
        if is_plain && next.is_some_and(|node| tree.subtree(body).contains(node)) {
            let other = format!("Y_{position}");
            let all = self.formula.add(parent, Operator::Forall(vec![other.clone()]));
            let implies = self.formula.add(all, Operator::Implies);
            let other = Term::Variable(other);
            self.add_atom(implies, symbols::atom(tree, naming, &|_| other.clone()));
            self.formula.add(implies, Operator::Equal([other, self.term(bearer)]));
        }
    }

    /// A modal holds if its argument does in each of some worlds that it accepts.
    pub(super) fn add_modal(&mut self, parent: usize, position: usize, child: usize) {
        let (worlds, world) = (format!("S_{position}"), format!("W_{position}"));
        self.report.monotone.push(position);
        self.note_uses(self.tree.variables(position));
        let some = self.formula.add(parent, Operator::Exists(vec![worlds.clone()]));
        let both = self.formula.add_conjunction(some);
        let (symbol, mut terms) = symbols::atom(self.tree, position, &|own| self.term(own));
        terms.push(Term::Variable(worlds.clone()));
        self.add_atom(both, (symbol + "*worlds", terms));
        let one = self.formula.add(both, Operator::Exists(vec![world.clone()]));
        self.formula.add(one, member(&world, &worlds));
        let all = self.formula.add(both, Operator::Forall(vec![world.clone()]));
        let implies = self.formula.add(all, Operator::Implies);
        self.formula.add(implies, member(&world, &worlds));
        self.add_node(implies, child);
        self.worlds[child] = Some(position);
    }
}
