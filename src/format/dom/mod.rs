//! The `.dom` language.

pub(super) mod conditions;
mod literal;
mod record;
mod relation;

use std::fmt;
use std::str::FromStr;

use super::builder::Builder;
use super::descriptor::{Descriptor, Read, Write};
use super::entry::{Entries, Entry, each};
use super::lexer::{Lexer, Token};
use super::limits::Limits;
use super::section::{Title, only, write_section};
use super::source::{Source, unsupported};
use crate::constraint::{Literal, Name, Problem, Relation};
use crate::error::{Error, Warning};

pub(super) const FORMAT: Descriptor = Descriptor {
    write: Write::Trees(|problem, heading, out| {
        if problem.has_custom() {
            return Err(unsupported("dom cannot express a constraint of the user's own"));
        }
        write_section(problem, heading, out);
        Ok(())
    }),
    ..Descriptor::new(&["dom"], &[".dom"], Read::Trees(|source| each(source, read)))
};

fn read(source: &mut Source<'_>) -> Option<Entry<Problem>> {
    read_as(source, false)
}

/// Reads problems whose relations may have wildcards and alternatives.
pub(super) fn read_conclusions(source: Source<'static>) -> Entries<Problem> {
    each(source, |source| read_as(source, true))
}

fn read_as(source: &mut Source<'_>, is_conclusion: bool) -> Option<Entry<Problem>> {
    let (mut open, mut unclosed) = (None, None);
    let mut entry = Builder::by_lines(source, |lexer, builder, source| {
        literal::read_line(lexer, builder, &mut open, is_conclusion)?;
        unclosed = open.as_ref().map(|record| {
            source.locate(lexer.expected(&format!("`]` for the `[` of line {}", record.line)))
        });
        Ok(())
    })?;
    if let Some(error) = unclosed.filter(|_| entry.value.is_ok()) {
        entry.value = Err(error);
    }
    if let (Ok(problem), Some(name)) = (&mut entry.value, &entry.id) {
        problem.set_name(name);
    }
    entry.warnings.extend(entry.value.as_ref().ok().and_then(shared_underscore));
    Some(entry)
}

/// Whoever writes `x : f(_, _)` means two variables, as in Prolog. But `_` is a name like any other.
fn shared_underscore(problem: &Problem) -> Option<Warning> {
    let underscore = problem.find_var("_")?;
    let uses =
        problem.literals().iter().flat_map(Literal::vars).filter(|&x| x == underscore).count();
    let message = || {
        format!(
            "`_` is an ordinary name, so its {uses} uses are one variable; give each a name of its own if they may differ"
        )
    };
    (uses > 1).then(|| Warning::new("shared-underscore", message()))
}

/// Reads one problem in the `.dom` language. Only a [`Solver`](crate::Solver) limits its size.
///
/// ```
/// let problem: domset::Problem = "x : f(y, z); y <* u".parse()?;
/// assert_eq!(problem.to_string(), "x : f(y, z)\ny <* u\n");
///
/// let error = "x <* ".parse::<domset::Problem>().unwrap_err();
/// assert_eq!(error.to_string(), "1:5: expected a variable, found the end of the line");
/// # Ok::<(), domset::Error>(())
/// ```
impl FromStr for Problem {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let any = usize::MAX;
        let limits = Limits { variables: any, literals: any, nesting: any, ..Limits::default() };
        Ok(only(&mut Source::from_text(text, None, limits), read)?.unwrap_or_default())
    }
}

/// Reads a relation in the `.dom` language.
///
/// ```
/// use domset::Relation;
///
/// assert_eq!("!(<* | _|_)".parse(), Ok(Relation::BELOW));
/// ```
impl FromStr for Relation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let source = Source::from_text(text, None, Limits::default());
        let mut lexer = Lexer::new(source.rest());
        let read =
            relation::read_relation(&mut lexer, source.limits()).and_then(|(relation, _)| {
                let is_all = lexer.peek() == Token::End;
                is_all.then_some(relation).ok_or_else(|| lexer.expected("the end of the relation"))
            });
        read.map_err(|fault| source.locate(fault))
    }
}

/// In the `.dom` language, one literal a line. A constraint of the user's own is only a comment.
impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.name().is_some() {
            write!(f, "{}", Title(self.name()))?;
        }
        let directives = [
            (self.is_closed(), "@closed"),
            (self.is_ordered(), "@ordered"),
            (self.is_no_overlap(), "@no-overlap"),
            (self.is_all_distinct(), "@distinct"),
        ];
        for (_, directive) in directives.iter().filter(|(is_set, _)| *is_set) {
            writeln!(f, "{directive}")?;
        }
        let mut mentioned = vec![false; self.var_count()];
        for literal in self.literals() {
            match literal {
                Literal::Custom(custom) => writeln!(f, "# {}", Name(custom.get().name()))?,
                _ => writeln!(f, "{}", literal.display(self))?,
            }
            literal.vars().iter().for_each(|x| mentioned[x.index()] = true);
        }
        let runs = self.colours().chunk_by(|a, b| a.1 == b.1);
        let coloured =
            runs.map(|run| (run[0].1.name(), Vec::from_iter(run.iter().map(|own| own.0))));
        let distinct = self.distinct_groups().map(|group| ("distinct", group.to_vec()));
        for (directive, group) in distinct.chain(coloured) {
            write!(f, "@{directive}")?;
            for x in group {
                write!(f, " {}", Name(self.var_name(x)))?;
                mentioned[x.index()] = true;
            }
            writeln!(f)?;
        }
        let mut unmentioned = self.vars().filter(|x| !mentioned[x.index()]);
        unmentioned.try_for_each(|x| writeln!(f, "{0} = {0}", Name(self.var_name(x))))
    }
}
