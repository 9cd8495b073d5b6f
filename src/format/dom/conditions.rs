//! Relation literals over names, which belong to no problem yet.

use std::str::FromStr;

use super::relation::read_relation;
use crate::constraint::{Condition, Conditions};
use crate::error::Error;
use crate::format::lexer::Lexer;
use crate::format::limits::Limits;
use crate::format::section::{only, read_section};
use crate::format::source::{Fault, Source};

/// Reads `name relation name`.
pub(in crate::format) fn read_condition(
    lexer: &mut Lexer<'_>,
    limits: &Limits,
) -> Result<Condition, Fault> {
    let start = lexer.offset();
    let left = lexer.name("a name")?.into_owned();
    let (relation, is_ordered) = read_relation(lexer, limits)?;
    let right = lexer.name("a name")?.into_owned();
    Ok(Condition { left, relation, right, is_ordered, text: lexer.plain_since(start).into() })
}

impl FromStr for Conditions {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut conditions = Vec::new();
        let read_line = |lexer: &mut Lexer<'_>, source: &Source<'_>| {
            while lexer.has_literal() {
                conditions.push(read_condition(lexer, source.limits())?);
                lexer.end_literal()?;
            }
            Ok(())
        };
        only(&mut Source::from_text(text, None, Limits::default()), |source| {
            read_section(source, read_line)
        })?;
        Ok(Self(conditions))
    }
}
