//! Hole Semantics in the Prolog syntax of Blackburn and Bos (2005), read as a dominance graph
//! (Koller, Niehren and Thater 2003).
//!
//! A representation is a conjunction of *conditions* on *holes* and *labels*, under `some`s that
//! only introduce their names. A condition such as `not(L1,H1)` labels a node, and `leq(L2,H1)` is
//! a dominance edge. So `not(L1,H1)`, `pred1(L2,rain,X)`, `leq(L2,H1)` and `leq(L1,H0)` become
//! `L1 : not(H1); L2 : rain(hs1); hs1 : X; H1 <* L2`. The top hole `H0` is left out.

mod conditions;
mod graph;

use super::lexicon::Atoms;
use super::problems::read_problem;
use crate::constraint::Problem;
use crate::format::builder::Builder;
use crate::format::descriptor::{Descriptor, Read, Sign};
use crate::format::entry::{Entry, each};
use crate::format::foreign::{Foreign, starts_usr};
use crate::format::source::{Fault, Source};

pub(in crate::format) const FORMAT: Descriptor = Descriptor {
    sign: Sign::Opening(starts),
    ..Descriptor::new(NAMES, &[".hs.pl"], Read::Trees(|source| each(source, read)))
};

const NAMES: &[&str] = &["holesem", "holesem-comsem", "hole-semantics"];

fn read(source: &mut Source<'_>) -> Option<Entry<Problem>> {
    let parse = |text: &str, builder: &mut Builder| {
        if starts_usr(text) {
            return Err(Fault::new(0, Foreign::UsrLists.error()));
        }
        let mut atoms = after_number(text);
        let terms = conditions::read_term(&mut atoms, builder)?;
        graph::build(&conditions::conditions(&terms)?, builder).map(|()| atoms.passed)
    };
    read_problem(source, parse, |before, line| {
        let is_new = !",(".contains(before?);
        (is_new && (line.starts_with("some(") || starts(line) || starts_usr(line))).then_some(0)
    })
}

/// The tokens of `text` without the number that Blackburn and Bos's programs print before a term.
fn after_number(text: &str) -> Atoms<'_> {
    let mut atoms = Atoms::new(text);
    if atoms.spelling().parse::<usize>().is_ok() {
        atoms.bump();
        _ = atoms.eat('.') || atoms.eat(':');
    }
    atoms
}

/// Whether `text` starts as a representation does: with `some(X,`, or `and(` and a condition.
fn starts(text: &str) -> bool {
    let mut atoms = after_number(text);
    let Some(functor) = atoms.name("").ok().filter(|_| atoms.eat('(')) else { return false };
    let mut is_followed_by = |sign| atoms.name("").is_ok() && atoms.eat(sign);
    match &*functor {
        "some" => is_followed_by(','),
        "and" => is_followed_by('('),
        _ => false,
    }
}
