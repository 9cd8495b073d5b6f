//! The tokens and terms of Utool's rules.
//!
//! A name that starts with a capital from A to Z is a variable. Utool allows only a few signs in
//! other names; here any is allowed that has no meaning of its own, so that all predicates can be
//! named.

use super::swap::{Head, Term};
use crate::format::source::{Fault, Quoted, is_space};

/// No swap is nearly so deep. The limit keeps the recursion short.
const DEEPEST_TERM: usize = 32;

const SIGNS: [char; 9] = ['(', ')', '[', ']', ',', ':', '=', '#', '*'];

#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    pub text: &'a str,
    pub offset: usize,
}

impl<'a> Tokens<'a> {
    /// A name, a sign or `->`. It is empty at the end of the text.
    pub(super) fn next(&mut self) -> &'a str {
        let mut rest = self.text[self.offset..].trim_start_matches(is_space);
        while rest.starts_with("//") {
            rest = rest[rest.find('\n').unwrap_or(rest.len())..].trim_start_matches(is_space);
        }
        let ends_name = |&(at, c): &(usize, char)| {
            is_space(c)
                || SIGNS.contains(&c)
                || ["->", "//"].iter().any(|s| rest[at..].starts_with(s))
        };
        let length = match rest.char_indices().find(ends_name) {
            Some((0, '-')) => 2,
            Some((at, _)) => at.max(1),
            None => rest.len(),
        };
        self.offset = self.text.len() - rest.len() + length;
        &rest[..length]
    }

    fn eat(&mut self, sign: &str) -> bool {
        let mut ahead = *self;
        let is_next = ahead.next() == sign;
        if is_next {
            *self = ahead;
        }
        is_next
    }

    pub(super) fn expect(&mut self, sign: &str) -> Result<(), Fault> {
        if self.eat(sign) { Ok(()) } else { Err(self.unexpected(&Quoted(sign).to_string())) }
    }

    /// A name that is no variable.
    pub(super) fn symbol(&mut self, what: &str) -> Result<&'a str, Fault> {
        let (mut before, name) = (*self, self.next());
        let is_other = name.is_empty() || name == "->" || name.starts_with(SIGNS);
        if is_other || is_variable(name) { Err(before.unexpected(what)) } else { Ok(name) }
    }

    /// Items with commas between them, and then a closing bracket.
    pub(super) fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        let mut items = vec![item(self)?];
        while self.eat(",") {
            items.push(item(self)?);
        }
        if self.eat(")") { Ok(items) } else { Err(self.unexpected("`,` or `)`")) }
    }

    pub(super) fn term(&mut self, depth: usize) -> Result<Term<'a>, Fault> {
        if is_variable({ *self }.next()) {
            return Ok(Term::Variable(self.next()));
        } else if depth == DEEPEST_TERM {
            return Err(self.unexpected("a variable, since a rule swaps just two operators"));
        } else if self.eat("*") {
            self.expect("[")?;
            let child = self.term(depth + 1)?;
            return self.expect("]").map(|()| Term::Operator(Head::Wildcard, vec![child]));
        }
        let name = self.symbol("a symbol, a variable or `*[`")?;
        let index = if self.eat("#") { Some(self.symbol("an index")?) } else { None };
        let has_children = self.eat("(") && !self.eat(")");
        let children = if has_children { self.list(|own| own.term(depth + 1))? } else { vec![] };
        Ok(Term::Operator(Head::Symbol(name, index), children))
    }

    /// The fault that the next token is not what was `wanted`.
    fn unexpected(&mut self, wanted: &str) -> Fault {
        let (end_of_last, token) = (self.offset, self.next());
        if token.is_empty() {
            let message = format!("expected {wanted}, found the end of the rules");
            return Fault { wants_more: true, ..Fault::syntax(end_of_last, message) };
        }
        let message = format!("expected {wanted}, found {}", Quoted(token));
        Fault::syntax(self.offset - token.len(), message)
    }
}

fn is_variable(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_uppercase())
}
