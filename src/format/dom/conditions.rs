//! Relation literals over names, which belong to no problem yet.

use std::str::FromStr;

use super::relation::read_relation;
use crate::constraint::{Condition, Conditions, NodeName, STAR};
use crate::error::Error;
use crate::format::lexer::{Lexer, Token};
use crate::format::limits::Limits;
use crate::format::section::{only, read_section};
use crate::format::source::{Fault, Source};

/// Reads `name relation name`.
pub(in crate::format) fn read_condition(
    lexer: &mut Lexer<'_>,
    limits: &Limits,
) -> Result<Condition, Fault> {
    let start = lexer.offset();
    let left = read_name(lexer, "a name")?;
    let (relation, is_ordered) = read_relation(lexer, limits)?;
    let right = read_name(lexer, "a name")?;
    Ok(Condition { left, relation, right, is_ordered, text: lexer.plain_since(start).into() })
}

/// Reads a name, which may have wildcards or be alternatives, or complains that `what` was expected.
pub(super) fn read_name(lexer: &mut Lexer<'_>, what: &str) -> Result<NodeName, Fault> {
    if !lexer.eat('[') {
        return read_choice(lexer, what);
    }
    let mut choices = vec![read_choice(lexer, "a name")?];
    while lexer.eat(',') {
        choices.push(read_choice(lexer, "a name")?);
    }
    lexer.expect(']', "`,` or `]`").map(|()| NodeName::Alternatives(choices))
}

/// Reads names and stars that take turns, with no blank between them.
fn read_choice(lexer: &mut Lexer<'_>, what: &str) -> Result<NodeName, Fault> {
    let (start, mut text, mut has_star, mut is_after_name) =
        (lexer.offset(), String::new(), false, false);
    while lexer.offset() == start || lexer.offset() == lexer.passed {
        if lexer.eat('*') {
            text.push(STAR);
            (has_star, is_after_name) = (true, false);
        } else if !is_after_name && (lexer.peek() == Token::Name || !has_star) {
            text += &lexer.name(what)?;
            is_after_name = true;
        } else {
            break;
        }
    }
    Ok(if has_star { NodeName::Wildcard(text) } else { NodeName::Plain(text) })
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
