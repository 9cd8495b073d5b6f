//! Names for predicates, constants and variables that both syntaxes take, and that stay distinct.

use std::fmt::Write;

use super::formula::{Operator, Term};
use super::tree::{Argument, Tree};
use crate::mrs::Variable;

/// Keeps ASCII letters, digits and a few signs, and writes any other character as its code point in
/// braces: `βρέχω` starts with `{3b2}`. All other signs are thus free to build symbols with.
pub(super) fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for (offset, c) in text.char_indices() {
        // SMT-LIB reserves the symbols that start with a dot.
        if c.is_ascii_alphanumeric() || "_-+ ".contains(c) || c == '.' && offset > 0 {
            out.push(c);
        } else {
            let _ = write!(out, "{{{:x}}}", u32::from(c));
        }
    }
    if out.is_empty() { "{}".into() } else { out }
}

/// `X3` for `x3`. A name of another shape gives way to the variable's number.
pub(super) fn variable(tree: &Tree, variable: Variable) -> String {
    match tree.mrs.name(variable).as_bytes() {
        [sort @ b'a'..=b'z', digits @ ..] if digits.iter().all(u8::is_ascii_digit) => {
            format!("{}{}", sort.to_ascii_uppercase() as char, &tree.mrs.name(variable)[1..])
        }
        _ => format!("V_{}", variable.index()),
    }
}

/// The atom of a predication without children. Its symbol lists the roles, as in
/// `_find_v_1/ARG0/ARG1`, since provers want each symbol to have one number and type of arguments.
pub(super) fn atom(tree: &Tree, position: usize) -> Operator {
    let mut symbol = escaped(&tree.predication(position).normal_predicate());
    let mut terms = Vec::new();
    for (role, argument) in tree.arguments(position) {
        let term = match argument {
            Argument::Variable(own) => Term::Variable(variable(tree, own)),
            Argument::Constant(text) => Term::Constant(escaped(text)),
            Argument::Child(_) => unreachable!("a predication with a child is no atom"),
        };
        // A star marks a constant outside CARG, and a variable in it.
        let is_usual = matches!(term, Term::Constant(_)) == (role == "CARG");
        symbol.extend(["/", &escaped(role), if is_usual { "" } else { "*" }]);
        terms.push(term);
    }
    if terms.is_empty() {
        // Without the slash, a predicate `true` would be the built-in one of SMT-LIB.
        symbol.push('/');
    }
    Operator::Atom(symbol, terms)
}
