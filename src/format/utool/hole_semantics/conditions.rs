//! From the Prolog term to its list of conditions.

use std::borrow::Cow;

use crate::format::builder::Builder;
use crate::format::source::{Fault, Quoted};
use crate::format::utool::lexicon::Atoms;

/// A Prolog term. Its arguments are indices into the list that holds it.
pub(super) struct Term<'a> {
    pub name: Cow<'a, str>,
    is_variable: bool,
    pub offset: usize,
    pub line: usize,
    arguments: Vec<usize>,
}

impl Term<'_> {
    /// What tells it from other terms: the atom `'L'` is not the variable `L`.
    pub(super) fn identity(&self) -> (bool, &str) {
        (self.is_variable, &self.name)
    }
}

/// One conjunct of an underspecified representation.
pub(super) enum Condition<'t> {
    /// `hole(H)` or `label(L)`
    Declaration(&'t Term<'t>),
    /// `leq(L, H)`
    Below(&'t Term<'t>, &'t Term<'t>),
    /// `imp(L, L1, H)` or `pred1(L, heron, X)`: the label, the symbol and the arguments.
    Formula(&'t Term<'t>, &'t str, Vec<&'t Term<'t>>),
}

/// A term and then its subterms.
pub(super) fn read_term<'a>(
    atoms: &mut Atoms<'a>,
    builder: &mut Builder,
) -> Result<Vec<Term<'a>>, Fault> {
    let (mut terms, mut open) = (Vec::<Term<'a>>::new(), Vec::<usize>::new());
    loop {
        let (offset, line, index) = (atoms.offset(), builder.line + atoms.lines, terms.len());
        builder.grow(offset)?;
        let is_variable = atoms.spelling().starts_with(|c: char| c.is_uppercase() || c == '_');
        let name = atoms.name("a term")?;
        terms.push(Term { name, is_variable, offset, line, arguments: Vec::new() });
        match open.last() {
            Some(&parent) => terms[parent].arguments.push(index),
            None => atoms.expect('(', "`(`")?,
        }
        if open.is_empty() || atoms.eat('(') {
            open.push(index);
            Fault::check_nesting(offset, open.len(), &builder.limits)?;
            continue;
        }
        while !atoms.eat(',') {
            atoms.expect(')', "`,` or `)`")?;
            open.pop();
            if open.is_empty() {
                return Ok(terms);
            }
        }
    }
}

/// The conjuncts below the outer `some` and `and`, from left to right.
pub(super) fn conditions<'t>(terms: &'t [Term<'t>]) -> Result<Vec<Condition<'t>>, Fault> {
    let (mut conditions, mut stack) = (Vec::new(), vec![&terms[0]]);
    while let Some(term) = stack.pop() {
        let arguments: Vec<_> = term.arguments.iter().map(|&i| &terms[i]).collect();
        let condition = match (&*term.name, &arguments[..]) {
            // `some` and `and` also label nodes, but then all their arguments are names.
            ("some", &[_, body]) if is_compound(body) => {
                stack.push(body);
                continue;
            }
            ("and", &[first, ..]) if is_compound(first) => {
                stack.extend(arguments.iter().rev());
                continue;
            }
            ("hole" | "label", &[node]) => Condition::Declaration(node),
            ("leq", &[lower, upper]) => Condition::Below(lower, upper),
            (name, &[label, symbol, ref rest @ ..])
                if predicate_arity(name) == Some(rest.len()) =>
            {
                Condition::Formula(label, &symbol.name, rest.to_vec())
            }
            ("not" | "some" | "all" | "and" | "or" | "imp" | "eq" | "que", &[label, _, ..]) => {
                Condition::Formula(label, &term.name, arguments[1..].to_vec())
            }
            (name, _) => {
                let (name, arity) = (Quoted(name), arguments.len());
                let message = format!(
                    "expected a condition such as `leq(L,H)` or `not(L,H)`, found {name}/{arity}"
                );
                return Err(Fault::syntax(term.offset, message));
            }
        };
        if let Some(compound) = arguments.iter().find(|argument| is_compound(argument)) {
            let message = "expected a variable or an atom, found a compound term";
            return Err(Fault::syntax(compound.offset, message));
        }
        conditions.push(condition);
    }
    Ok(conditions)
}

fn is_compound(term: &Term<'_>) -> bool {
    !term.arguments.is_empty()
}

/// 3 for `pred3`.
fn predicate_arity(name: &str) -> Option<usize> {
    name.strip_prefix("pred")?.parse().ok()
}
