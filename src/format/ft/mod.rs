//! The `.ft` language of feature constraints.

mod literal;
mod statement;
mod write;

use std::str::FromStr;

use super::descriptor::{Descriptor, Read, Write};
use super::entry::{Entry, each};
use super::limits::Limits;
use super::section::{only, read_section, write_section};
use super::source::Source;
use crate::error::Error;
use crate::features::{Atom, Constraint, Script, Var};
use statement::Parser;

pub(super) const FORMAT: Descriptor = Descriptor {
    write: Write::Features(|script, heading, out| write_section(script, heading, out)),
    ..Descriptor::new(&["ft"], &[".ft"], Read::Features(|all| each(all, |next| read(next, true))))
};

fn read(source: &mut Source<'_>, allows_guards: bool) -> Option<Entry<Script>> {
    let mut parser = Parser::new(source, allows_guards);
    let mut section = read_section(source, |lexer, source| parser.read_line(lexer, source))?;
    let mut script = parser.finish(&mut section.value);
    if let Some(name) = &section.id {
        script.set_name(name);
    }
    Some(section.map(|()| script))
}

fn parse(text: &str, allows_guards: bool) -> Result<Script, Error> {
    let any = usize::MAX;
    let limits =
        Limits { feature_variables: any, literals: any, nesting: any, ..Limits::default() };
    let script =
        only(&mut Source::from_text(text, None, limits), |source| read(source, allows_guards))?;
    Ok(script.unwrap_or_default())
}

/// Reads one problem in the `.ft` language.
impl FromStr for Script {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        parse(text, true)
    }
}

/// Reads `.ft` text that has neither `ask` nor `not`.
///
/// ```
/// use domset::features::Constraint;
///
/// let constraint: Constraint = "exists z (x.f = z & z : a)".parse()?;
/// assert_eq!(constraint.to_string(), "x.f : a");
///
/// let error = "x : a[f b]".parse::<Constraint>().unwrap_err();
/// assert_eq!(error.to_string(), "1:9: expected `:`, found `b`");
/// # Ok::<(), domset::Error>(())
/// ```
impl FromStr for Constraint {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let script = parse(text, false)?;
        let (mut statements, mut all, mut locals) = (script.play(), Vec::new(), 0);
        while let Some((_, _, atoms)) = statements.next() {
            let apart = |x: Var| if x.is_local() { Var::local(locals + x.number()) } else { x };
            all.extend(atoms.iter().map(|atom| atom.map_vars(apart)));
            locals += Atom::count_locals(atoms);
        }
        Ok(Self::of(&script.vocabulary, all))
    }
}
