//! Builds the formula of a reading in one pass over its nodes, from the root down.
//!
//! Each node becomes `∃ (… ∧ …)`. Which events that quantifier binds is known only at the end: an
//! event is closed at its *home*, the lowest node at or above all its uses. In "It didn't rain" the
//! event is used only by `rain`, so it is closed below the negation, and any raining is denied. If an
//! adverb beside the negation used it too, its home would be the node of the negation. An unexpressed
//! argument, such as the food in "Nobody ate", is closed in the same way.

mod operators;

use super::disjuncts::{Place, arrange};
use super::formula::{Formula, Operator, Term};
use super::meaning::Meaning;
use super::plan::Plan;
use super::tree::Tree;
use super::{individuals, opaque, symbols};
use crate::base::Sort;
use crate::mrs::Variable;
use crate::reduce::meanings::Kind;

/// The predications of which a formula does not say all, by their positions.
#[derive(Default)]
pub(super) struct Report {
    pub uninterpreted: Vec<usize>,
    /// Those of which it knows only that they are monotone.
    pub monotone: Vec<usize>,
}

/// The closed formula of a tree whose quantifiers stand where `plan` wants them.
pub(super) fn translate(tree: &Tree, plan: &Plan) -> (Formula, Report) {
    let denies = |&own: &usize| matches!(tree.kind(own), Kind::Not | Kind::No);
    let nodes = 0..tree.nodes.len();
    let mut translation = Translation {
        tree,
        plan,
        individuals: individuals::of(tree, plan),
        denials: nodes.filter(|&own| tree.nodes[own].predications.iter().any(denies)).collect(),
        formula: Formula::new(Operator::Exists(Vec::new())),
        closures: vec![None; tree.nodes.len()],
        worlds: vec![None; tree.nodes.len()],
        world: None,
        path: Vec::new(),
        homes: vec![None; tree.mrs.variables().len()],
        opaque_parts: Vec::new(),
        report: Report::default(),
    };
    translation.add_node(Formula::ROOT, 0);
    (0..tree.nodes.len()).for_each(|node| translation.visit(node));
    translation.finish()
}

struct Translation<'a> {
    tree: &'a Tree,
    plan: &'a Plan,
    /// For each variable, the symbol that stands in its place.
    individuals: Vec<Option<String>>,
    /// The nodes that deny something, in order.
    denials: Vec<usize>,
    formula: Formula,
    /// For each node, the quantifier that closes its events. A node inside an opaque part has none.
    closures: Vec<Option<usize>>,
    /// For each node, and for the one being visited, the modal in whose worlds it is to hold.
    worlds: Vec<Option<usize>>,
    world: Option<usize>,
    /// The nodes from the root down to the one that is being visited.
    path: Vec<usize>,
    /// For each variable, the lowest node at or above its uses so far.
    homes: Vec<Option<usize>>,
    opaque_parts: Vec<OpaquePart>,
    report: Report,
}

/// Predications of one node that become one atom, once the homes of their events are known.
struct OpaquePart {
    subformula: usize,
    node: usize,
    positions: Vec<usize>,
}

impl Translation<'_> {
    /// Makes `node` an operand of `parent`. Its content follows when it is visited.
    fn add_node(&mut self, parent: usize, node: usize) {
        self.closures[node] = Some(self.formula.add(parent, Operator::Exists(Vec::new())));
        self.worlds[node] = self.world;
    }

    fn visit(&mut self, node: usize) {
        let (tree, positions) = (self.tree, &self.tree.nodes[node].predications);
        while self.path.pop_if(|above| !tree.subtree(*above).contains(&node)).is_some() {}
        self.path.push(node);
        let Some(closure) = self.closures[node] else {
            return positions.iter().for_each(|&own| self.note_uses(tree.variables(own)));
        };
        self.world = self.worlds[node];
        let conjunction = self.formula.add_conjunction(closure);
        let meanings: Vec<_> =
            positions.iter().map(|&own| Meaning::of(tree, self.plan, own)).collect();
        let arranged = arrange(tree, node, &meanings);
        match arranged.filter(|_| can_take_apart(tree, node, &meanings)) {
            Some(order) => self.add_predications(conjunction, node, &meanings, order),
            None => {
                let is_cause = |own: &Meaning| !matches!(own, Meaning::Atom | Meaning::Nothing);
                let causes = positions.iter().zip(&meanings).filter(|(_, own)| is_cause(own));
                self.report.uninterpreted.extend(causes.map(|(position, _)| position));
                self.add_opaque(conjunction, node, positions.clone());
            }
        }
    }

    fn add_predications(
        &mut self,
        mut outside: usize,
        node: usize,
        meanings: &[Meaning],
        order: Vec<(usize, Place)>,
    ) {
        let (tree, positions) = (self.tree, &self.tree.nodes[node].predications);
        for (meaning, &position) in meanings.iter().zip(positions) {
            if let Meaning::Quantifier(children) = *meaning {
                let inside = self.add_quantifier(outside, position, children);
                let variable = tree.bound_by(position);
                // What shares the quantifier's label may use its variable, and then restricts it.
                let may_use = |&other: &usize| {
                    tree.variables(other).any(|own| Some(own) == variable)
                        || tree.children(other).next().is_some()
                };
                if positions.iter().filter(|&&other| other != position).any(may_use) {
                    outside = inside;
                }
            }
        }
        // For each predication: the conjunction that holds it, and for an "or", those of its sides.
        let mut holders = vec![outside; positions.len()];
        let mut sides = vec![[outside; 2]; positions.len()];
        for (index, place) in order {
            holders[index] = match place {
                Place::Outside => outside,
                Place::With(other) => holders[other],
                Place::Side(or, side) => sides[or][side],
            };
            if let Meaning::EitherEvent(_) = meanings[index] {
                let or = self.formula.add(holders[index], Operator::Or);
                sides[index] = [(); 2].map(|()| self.formula.add_conjunction(or));
            }
            self.add_predication(holders[index], node, positions[index], &meanings[index]);
        }
    }

    fn term(&self, variable: Variable) -> Term {
        match &self.individuals[variable.index()] {
            Some(symbol) => Term::Individual(symbol.clone()),
            None => Term::Variable(symbols::variable(self.tree, variable)),
        }
    }

    /// Below a modal, an atom has the world as its last argument.
    fn add_atom(&mut self, parent: usize, (mut symbol, mut terms): (String, Vec<Term>)) {
        if let Some(modal) = self.world {
            symbol.push('@');
            terms.push(Term::Variable(format!("W_{modal}")));
        }
        self.formula.add(parent, Operator::Atom(symbol, terms));
    }

    fn add_equation(&mut self, parent: usize, sides: [Variable; 2]) {
        self.note_uses(sides);
        self.formula.add(parent, Operator::Equal(sides.map(|own| self.term(own))));
    }

    fn add_predication(&mut self, parent: usize, node: usize, position: usize, meaning: &Meaning) {
        let tree = self.tree;
        match *meaning {
            Meaning::Atom => {
                self.note_uses(tree.variables(position));
                self.add_atom(parent, symbols::atom(tree, position, &|own| self.term(own)));
            }
            Meaning::Equal { sides, keeps_atom } => {
                self.add_equation(parent, sides);
                if keeps_atom {
                    self.add_predication(parent, node, position, &Meaning::Atom);
                }
            }
            Meaning::Modal(child) => self.add_modal(parent, position, child),
            Meaning::Not(child) => self.add_negated(parent, child),
            Meaning::Conditional { condition, truth, consequent } => {
                let implies = self.formula.add(parent, Operator::Implies);
                match truth {
                    true => self.add_node(implies, condition),
                    false => self.add_negated(implies, condition),
                }
                self.add_node(implies, consequent);
            }
            Meaning::And(ref children) => {
                children.iter().for_each(|&own| self.add_node(parent, own))
            }
            Meaning::Or(children) => {
                let or = self.formula.add(parent, Operator::Or);
                children.into_iter().for_each(|own| self.add_node(or, own));
            }
            Meaning::OneOf(whole, [left, right]) => {
                let or = self.formula.add(parent, Operator::Or);
                self.add_equation(or, [whole, left]);
                self.add_equation(or, [whole, right]);
            }
            Meaning::Opaque | Meaning::OpaqueNode => {
                self.report.uninterpreted.push(position);
                self.add_opaque(parent, node, vec![position]);
            }
            // These have shaped the conjunctions that the others go into.
            Meaning::Quantifier(_) | Meaning::BothEvents(_) | Meaning::EitherEvent(_) => {}
            Meaning::Nothing => {}
        }
    }

    fn add_negated(&mut self, parent: usize, node: usize) {
        let not = self.formula.add(parent, Operator::Not);
        self.add_node(not, node);
    }

    fn add_opaque(&mut self, parent: usize, node: usize, positions: Vec<usize>) {
        let tree = self.tree;
        self.note_uses(positions.iter().flat_map(|&own| tree.variables(own)));
        let subformula = self.formula.add_conjunction(parent);
        self.opaque_parts.push(OpaquePart { subformula, node, positions });
    }

    /// The node being visited uses these variables. An earlier home moves up to the lowest node on
    /// the path that is above it, which is the last one that does not come after it in preorder.
    fn note_uses(&mut self, variables: impl IntoIterator<Item = Variable>) {
        for variable in variables {
            let home = &mut self.homes[variable.index()];
            let above = self.path.partition_point(|&node| home.is_none_or(|home| node <= home));
            *home = Some(self.path[above - 1]);
        }
    }

    fn finish(mut self) -> (Formula, Report) {
        let tree = self.tree;
        for bound in (0..tree.mrs.predications().len()).filter_map(|own| tree.bound_by(own)) {
            self.homes[bound.index()] = None;
        }
        for variable in tree.mrs.variables() {
            let Some(home) = self.homes[variable.index()] else { continue };
            let closure =
                if tree.is_referent(variable) { Some(Formula::ROOT) } else { self.closures[home] };
            if let Some(closure) = closure {
                self.formula.bind(closure, symbols::variable(tree, variable));
            }
        }
        for OpaquePart { subformula, node, positions } in std::mem::take(&mut self.opaque_parts) {
            let is_closed_inside = |own: Variable| match self.homes[own.index()] {
                Some(home) => !tree.is_referent(own) && home > node,
                // Unless a quantifier binds it, only words that were absorbed have it.
                None => tree.binder(own).is_none(),
            };
            let (symbol, free) = opaque::atom(tree, &positions, &is_closed_inside);
            self.world = self.worlds[node];
            self.add_atom(
                subformula,
                (symbol, free.into_iter().map(|own| self.term(own)).collect()),
            );
        }
        self.report.uninterpreted.order();
        self.report.monotone.order();
        (self.formula, self.report)
    }
}

/// Whether the predications of `node` can be translated one by one. Two quantifiers cannot, since
/// neither lies in the other's scope; nor can a child that is an argument twice.
fn can_take_apart(tree: &Tree, node: usize, meanings: &[Meaning]) -> bool {
    let node = &tree.nodes[node];
    let mentions = node.predications.iter().flat_map(|&own| tree.children(own)).count();
    let quantifiers = meanings.iter().filter(|own| matches!(own, Meaning::Quantifier(_)));
    mentions == node.children.len()
        && quantifiers.count() <= 1
        && !meanings.iter().any(|own| matches!(own, Meaning::OpaqueNode))
}
