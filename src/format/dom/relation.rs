//! Relation expressions: signs, sets, `!`, `^-1`, `|` and `∩`, and in parentheses `&`.

use crate::constraint::Relation;
use crate::format::lexer::{INVERSE, Lexer, Token};
use crate::format::limits::Limits;
use crate::format::source::Fault;

/// An open `(` or `{`, or the whole relation, which nothing closes. Its value so far is
/// `union | intersection`, since `&` binds tighter.
struct Group {
    close: Option<char>,
    negated: bool,
    union: Relation,
    intersection: Relation,
}

/// Reads a relation, and tells whether `<<` or `>>` is written in it.
pub(super) fn read_relation(
    lexer: &mut Lexer<'_>,
    limits: &Limits,
) -> Result<(Relation, bool), Fault> {
    let (union, intersection) = (Relation::NONE, Relation::ANY);
    let (mut whole, mut open) =
        (Group { close: None, negated: false, union, intersection }, Vec::new());
    let mut ordered = false;
    loop {
        let mut negated = false;
        while lexer.eat('!') {
            negated = !negated;
        }
        let mut value = match lexer.peek() {
            Token::Relation(relation) => {
                lexer.bump();
                relation
            }
            Token::Sign(bracket @ ('(' | '{')) => {
                Fault::check_nesting(lexer.offset(), open.len() + 1, limits)?;
                lexer.bump();
                let close = if bracket == '(' { ')' } else { '}' };
                if close == ')' || !lexer.eat('}') {
                    open.push(Group { close: Some(close), negated, union, intersection });
                    continue;
                }
                Relation::NONE
            }
            Token::Link(link) => {
                let message = format!(
                    "`{link}` is no set of relations: it can only stand by itself, between two \
                     variables of a problem"
                );
                return Err(Fault::syntax(lexer.offset(), message));
            }
            _ => return Err(lexer.expected("a relation such as `<*`, `_|_` or `=`")),
        };
        ordered |= value.tells_left_from_right();
        // Add the value to the innermost open group. If that group closes here, its own value is
        // added to the group around it, and so on.
        loop {
            while lexer.eat(INVERSE) {
                value = value.inverse();
            }
            value = if negated { !value } else { value };
            let group = open.last_mut().unwrap_or(&mut whole);
            group.intersection &= value;
            let in_parentheses = group.close == Some(')');
            let in_braces = group.close == Some('}');
            // Outside parentheses, `&` separates literals.
            if in_parentheses && lexer.eat('&') || !in_braces && lexer.eat('∩') {
                break;
            }
            group.union |= std::mem::replace(&mut group.intersection, Relation::ANY);
            if lexer.eat(if in_braces { ',' } else { '|' }) {
                break;
            }
            let Some(close) = group.close else { return Ok((group.union, ordered)) };
            let what = if in_parentheses { "`|`, `&` or `)`" } else { "`,` or `}`" };
            lexer.expect(close, what)?;
            (value, negated) = (group.union, group.negated);
            open.pop();
        }
    }
}
