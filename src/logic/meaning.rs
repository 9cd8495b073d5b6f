//! What a predication is in first-order logic, going by its sense and its arguments.

use super::plan::{Plan, Treatment};
use super::tree::Tree;
use crate::mrs::Variable;
use crate::mrs::scope::is_quantifier;
use crate::reduce::meanings::Kind;

/// The numbers in it are those of nodes.
pub(super) enum Meaning {
    /// A relation between its arguments, none of which is a node.
    Atom,
    /// It is always true, or is a part of its quantifier.
    Nothing,
    Equal {
        sides: [Variable; 2],
        keeps_atom: bool,
    },
    /// With its restriction and its body. The plan has its force.
    Quantifier([usize; 2]),
    Modal(usize),
    Not(usize),
    /// The consequent holds if the condition has this `truth`: true for "if", false for "unless".
    Conditional {
        condition: usize,
        truth: bool,
        consequent: usize,
    },
    /// All of these nodes hold.
    And(Vec<usize>),
    Or([usize; 2]),
    /// "And" between two events. Their predications stand beside it, so it adds nothing.
    BothEvents([Variable; 2]),
    /// "Or" between two events, whose predications stand beside it.
    EitherEvent([Variable; 2]),
    /// "Kim or Sandy": the first variable is one of the other two.
    OneOf(Variable, [Variable; 2]),
    /// It has scope over other nodes, and first-order logic cannot say how.
    Opaque,
    /// The same, and it may also affect the predications that share its label.
    OpaqueNode,
}

impl Meaning {
    pub(super) fn of(tree: &Tree, plan: &Plan, position: usize) -> Self {
        if is_quantifier(tree.predication(position)) {
            let children = tree.child(position, "RSTR").zip(tree.child(position, "BODY"));
            let known = children.filter(|_| plan.determiners[position].is_some());
            return known.map_or(Self::OpaqueNode, |children| Self::Quantifier(children.into()));
        }
        match tree.children(position).count() {
            0 => relation(tree, plan, position).unwrap_or(Self::Atom),
            // "Almost never" is no negation.
            _ if !tree.marks[position].is_empty() => Self::Opaque,
            _ => operator(tree, position).unwrap_or(Self::Opaque),
        }
    }
}

/// A predication whose arguments are nodes.
fn operator(tree: &Tree, position: usize) -> Option<Meaning> {
    let children: Vec<usize> = tree.children(position).collect();
    let conditional = |truth| {
        let [first, second] = tree.senses[position].roles.as_deref()?;
        let (condition, consequent) = (tree.child(position, first)?, tree.child(position, second)?);
        Some(Meaning::Conditional { condition, truth, consequent })
    };
    match (tree.kind(position), &children[..]) {
        (Kind::Not, &[child]) => Some(Meaning::Not(child)),
        (Kind::Modal, &[child]) => Some(Meaning::Modal(child)),
        (Kind::If, [_, _]) => conditional(true),
        (Kind::Unless, [_, _]) => conditional(false),
        (Kind::Or, &[left, right]) => Some(Meaning::Or([left, right])),
        // In "Or it rained" the first side lies in an earlier sentence.
        (Kind::Or | Kind::Statement, [_]) | (Kind::And | Kind::List, _) => {
            Some(Meaning::And(children))
        }
        _ => None,
    }
}

/// A predication whose arguments are variables. `None` for an atom.
fn relation(tree: &Tree, plan: &Plan, position: usize) -> Option<Meaning> {
    // "Kim was a student in May" needs the state that May is said of.
    let is_modified = || {
        let is_event = tree.variable(position, "ARG0").is_some_and(|own| !tree.is_referent(own));
        is_event && tree.modifiers(position).any(|own| !tree.kind(own).is_connective())
    };
    let equal = |keeps_atom| Some(Meaning::Equal { sides: tree.pair(position)?, keeps_atom });
    match (plan.treatments[position], tree.kind(position)) {
        (Treatment::Absorbed, _) => Some(Meaning::Nothing),
        (Treatment::Partitive, kind) => equal(kind == Kind::Portion),
        (Treatment::Members, _) => {
            Some(Meaning::OneOf(tree.variable(position, "ARG0")?, tree.sides(position)?))
        }
        (_, Kind::True) => (!is_modified()).then_some(Meaning::Nothing),
        (_, Kind::Equal) if tree.marks[position].is_empty() => equal(is_modified()),
        (_, kind) if kind.is_connective() => coordination(tree, position),
        _ => None,
    }
}

/// A connective whose sides are variables.
fn coordination(tree: &Tree, position: usize) -> Option<Meaning> {
    let (sides, whole) = (tree.sides(position)?, tree.variable(position, "ARG0")?);
    let has_both = sides.iter().all(|&side| tree.introducer(side).is_some());
    let kind = tree.kind_in_list(position);
    if !tree.is_event(whole) {
        // "A heron and an otter" is a group, which stays an atom.
        return (kind == Kind::Or && has_both).then_some(Meaning::OneOf(whole, sides));
    }
    match kind {
        Kind::Or if has_both => Some(Meaning::EitherEvent(sides)),
        Kind::Or | Kind::And => Some(Meaning::BothEvents(sides)),
        Kind::AndMore => None,
        // After "nor" or "rather than", the predications beside it are not asserted.
        _ => has_both.then_some(Meaning::OpaqueNode),
    }
}
