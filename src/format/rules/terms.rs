//! The tokens and terms of Utool's rules.
//!
//! A name that starts with a capital from A to Z is a variable. Utool allows only a few signs in
//! other names; here any is allowed that has no meaning of its own, so that all predicates can be
//! named.

use super::swap::{Head, Term};
use crate::format::scan::{Lexicon, Token, Tokens};
use crate::format::source::{Fault, is_space};

/// No rule is nearly so deep. The limit keeps the recursion short.
const DEEPEST_TERM: usize = 32;

const SIGNS: [char; 9] = ['(', ')', '[', ']', ',', ':', '=', '#', '*'];

pub(super) type Terms<'a> = Tokens<'a, UtoolRules>;

/// Of its signs, `->` comes as `→`.
#[derive(Clone, Copy)]
pub(super) struct UtoolRules;

impl Lexicon for UtoolRules {
    const END_OF_LINES: Option<&str> = Some("the end of the rules");

    fn token(text: &str) -> (Token, usize) {
        let ends_name = |&(at, c): &(usize, char)| {
            let is_pair = ["->", "//"].iter().any(|pair| text[at..].starts_with(pair));
            is_space(c) || SIGNS.contains(&c) || is_pair
        };
        match text.char_indices().find(ends_name) {
            Some((0, '-')) => (Token::Sign('→'), 2),
            Some((0, sign)) => (Token::Sign(sign), 1),
            end => (Token::Name, end.map_or(text.len(), |(at, _)| at)),
        }
    }

    fn comment(text: &str) -> Option<usize> {
        text.starts_with("//").then(|| text.find('\n').unwrap_or(text.len()))
    }
}

impl<'a> Terms<'a> {
    /// A name that is no variable.
    pub(super) fn symbol(&mut self, what: &str) -> Result<&'a str, Fault> {
        let name = self.spelling();
        if is_variable(name) { Err(self.expected(what)) } else { self.name(what).map(|_| name) }
    }

    /// Items with commas between them, and then a closing bracket.
    pub(super) fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        let mut items = vec![item(self)?];
        while self.eat(',') {
            items.push(item(self)?);
        }
        self.expect(')', "`,` or `)`").map(|()| items)
    }

    pub(super) fn term(&mut self, depth: usize) -> Result<Term<'a>, Fault> {
        let first = self.spelling();
        if is_variable(first) {
            self.bump();
            return Ok(Term::Variable(first));
        } else if depth == DEEPEST_TERM {
            return Err(self.expected("a variable, since a rule is at most 32 operators deep"));
        } else if self.eat('*') {
            self.expect('[', "`[`")?;
            let child = self.term(depth + 1)?;
            return self.expect(']', "`]`").map(|()| Term::Operator(Head::Wildcard, vec![child]));
        }
        let name = self.symbol("a symbol, a variable or `*[`")?;
        let index = if self.eat('#') { Some(self.symbol("an index")?) } else { None };
        let has_children = self.eat('(') && !self.eat(')');
        let children = if has_children { self.list(|own| own.term(depth + 1))? } else { vec![] };
        Ok(Term::Operator(Head::Symbol(name, index), children))
    }
}

fn is_variable(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_uppercase())
}
