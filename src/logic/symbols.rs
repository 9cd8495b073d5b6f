//! Names for predicates, constants and variables that both syntaxes take, and that stay distinct.

use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::formula::Term;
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

/// `text`, or its start and a digest of 128 bits if it is long.
pub(super) fn shortened(mut text: String) -> String {
    const LONGEST: usize = 240;
    if text.len() <= LONGEST {
        return text;
    }
    let [high, low] = [0u8, 1].map(|salt| {
        let mut hasher = DefaultHasher::new();
        (salt, &text).hash(&mut hasher);
        hasher.finish()
    });
    // Symbols are ASCII, so any length is a boundary.
    text.truncate(LONGEST / 4);
    format!("{text}#{high:016x}{low:016x}")
}

/// The symbol and the arguments of a predication, but for its children. The symbol lists the roles, as in
/// `_find_v_1/ARG0/ARG1`, since provers want each symbol to have one number and type of arguments.
pub(super) fn atom(
    tree: &Tree,
    position: usize,
    term: &dyn Fn(Variable) -> Term,
) -> (String, Vec<Term>) {
    let mut symbol = escaped(&tree.predication(position).normal_predicate());
    let mut terms = Vec::new();
    for (role, argument) in tree.arguments(position) {
        let term = match argument {
            Argument::Variable(own) => term(own),
            Argument::Constant(text) => Term::Constant(escaped(text)),
            Argument::Child(_) => continue,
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
    (symbol + &tree.marks[position], terms)
}
