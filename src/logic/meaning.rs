//! What a predication means in first-order logic, going by its predicate and its arguments.

use super::tree::Tree;
use crate::mrs::Variable;
use crate::mrs::scope::is_quantifier;
use crate::reduce::Rules;

/// Connectives that say no more than "and".
const AND: &[&str] =
    &["_and_c", "_but_c", "_but+also_c", "_as+well+as_c", "_yet_c", "implicit_conj"];
/// Connectives that assert both of their sides, and something about them besides.
const AND_MORE: &[&str] = &["_and+then_c", "_and+so_c", "_then_c", "_so_c", "_plus_c", "plus_c"];
/// The wrappers that older grammars put around each statement.
const STATEMENT: &[&str] = &["prpstn_m", "proposition_m", "prop-or-ques_m"];

/// How a quantifier relates its restriction to its body.
#[derive(Clone, Copy)]
pub(super) enum Force {
    Some,
    Every,
    No,
}

/// The numbers in it are those of nodes.
pub(super) enum Meaning {
    /// A relation between its arguments, none of which is a node.
    Atom,
    Quantifier {
        force: Force,
        variable: Option<Variable>,
        restriction: usize,
        body: usize,
    },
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
    pub(super) fn of(tree: &Tree, position: usize) -> Self {
        let predication = tree.predication(position);
        let predicate = &*predication.normal_predicate();
        let children = tree.children(position).count();
        if is_quantifier(predication) {
            let known = quantifier(tree, position, predicate).filter(|_| children == 2);
            return known.unwrap_or(Self::OpaqueNode);
        }
        match children {
            0 => coordination(tree, position, predicate).unwrap_or(Self::Atom),
            _ => connective(tree, position, predicate).unwrap_or(Self::Opaque),
        }
    }
}

fn quantifier(tree: &Tree, position: usize, predicate: &str) -> Option<Meaning> {
    let rules = Rules::default();
    let force = match predicate {
        "_no_q" => Force::No,
        _ if rules.is_in_class("universal", predicate) => Force::Every,
        _ if rules.is_in_class("existential", predicate) => Force::Some,
        _ if rules.is_in_class("name", predicate) => Force::Some,
        _ => return None,
    };
    let (restriction, body) = (tree.child(position, "RSTR")?, tree.child(position, "BODY")?);
    Some(Meaning::Quantifier { force, variable: tree.bound_by(position), restriction, body })
}

/// A connective whose sides are nodes.
fn connective(tree: &Tree, position: usize, predicate: &str) -> Option<Meaning> {
    let children: Vec<usize> = tree.children(position).collect();
    let conditional = |truth| {
        let (consequent, condition) =
            (tree.child(position, "ARG1")?, tree.child(position, "ARG2")?);
        Some(Meaning::Conditional { condition, truth, consequent })
    };
    match (predicate, &children[..]) {
        ("neg", &[child]) => Some(Meaning::Not(child)),
        ("_if_x_then", [_, _]) => conditional(true),
        ("_unless_p_1" | "_unless_x", [_, _]) => conditional(false),
        ("_or_c", &[left, right]) => Some(Meaning::Or([left, right])),
        // In "Or it rained" the first side lies in an earlier sentence.
        ("_or_c", [_]) => Some(Meaning::And(children)),
        (_, [_]) if STATEMENT.contains(&predicate) => Some(Meaning::And(children)),
        _ => AND.contains(&predicate).then_some(Meaning::And(children)),
    }
}

/// A connective whose sides are variables.
fn coordination(tree: &Tree, position: usize, predicate: &str) -> Option<Meaning> {
    let side = |old, new| tree.variable(position, old).or(tree.variable(position, new));
    let sides = [side("L-INDEX", "ARG1")?, side("R-INDEX", "ARG2")?];
    let whole = tree.variable(position, "ARG0")?;
    let has_both = sides.iter().all(|&side| tree.is_introduced(side));
    if !tree.is_event(whole) {
        // "Kim and Sandy" is a group, which stays an atom.
        return (predicate == "_or_c" && has_both).then_some(Meaning::OneOf(whole, sides));
    }
    match predicate {
        "_or_c" if has_both => Some(Meaning::EitherEvent(sides)),
        "_or_c" => Some(Meaning::BothEvents(sides)),
        _ if AND.contains(&predicate) => Some(Meaning::BothEvents(sides)),
        _ if AND_MORE.contains(&predicate) => None,
        // After "nor" or "rather than", the predications beside it are not asserted.
        _ => (predicate.ends_with("_c") && has_both).then_some(Meaning::OpaqueNode),
    }
}
