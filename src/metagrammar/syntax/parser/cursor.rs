//! The small steps of the parser.

use super::{Failed, Parsed, Parser};
use crate::error::Limit;
use crate::format::limits::past_limit;
use crate::format::source::Quoted;
use crate::metagrammar::syntax::splice::Kind;
use crate::metagrammar::syntax::{At, Name};
use crate::metagrammar::{Diagnostic, Severity};

/// No construct nests deeper, whatever the limits allow, since all that reads the tree recurses.
const DEEPEST: usize = 200;

impl Parser<'_> {
    pub(super) fn peek(&self) -> Kind {
        self.lexemes[self.next].kind
    }

    pub(super) fn ahead(&self, tokens: usize) -> Kind {
        self.lexemes.get(self.next + tokens).map_or(Kind::End, |lexeme| lexeme.kind)
    }

    pub(super) fn at(&self) -> At {
        self.lexemes[self.next].at
    }

    /// The identifier that stands next, if one does.
    pub(super) fn word(&self) -> Option<&str> {
        let Kind::Identifier(word) = self.peek() else { return None };
        Some(self.syntax.words.text(word))
    }

    pub(super) fn sees(&self, sign: &'static str) -> bool {
        self.peek() == Kind::Sign(sign)
    }

    pub(super) fn eat(&mut self, sign: &'static str) -> bool {
        let is_there = self.sees(sign);
        self.next += usize::from(is_there);
        is_there
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        let is_there = self.word() == Some(word);
        self.next += usize::from(is_there);
        is_there
    }

    pub(super) fn expect(&mut self, sign: &'static str) -> Parsed<()> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    pub(super) fn expect_word(&mut self, word: &str) -> Parsed<()> {
        if self.eat_word(word) { Ok(()) } else { Err(self.expected(&format!("`{word}`"))) }
    }

    pub(super) fn identifier(&mut self, what: &str) -> Parsed<Name> {
        match self.peek() {
            Kind::Identifier(word) if !self.seems_at_item() || self.is_named_here() => {
                let at = self.at();
                self.next += 1;
                Ok(Name { word, at })
            }
            _ => Err(self.expected(what)),
        }
    }

    /// Whether what was just passed leaves no doubt that a name comes next, be it a reserved one.
    fn is_named_here(&self) -> bool {
        matches!(self.lexemes[self.next.saturating_sub(1)].kind, Kind::Sign("?" | "."))
    }

    /// An integer, a string or a boolean, if one stands next.
    pub(super) fn literal_atom(&mut self) -> Option<Name> {
        let word = match self.peek() {
            Kind::Atom(word) => word,
            Kind::Sign(sign @ ("+" | "-")) => self.syntax.words.intern(sign),
            _ => return None,
        };
        self.next += 1;
        Some(Name { word, at: self.lexemes[self.next - 1].at })
    }

    /// A constant, an integer, a string or a boolean.
    pub(super) fn atom(&mut self) -> Parsed<Name> {
        self.literal_atom().map_or_else(|| self.identifier("a constant"), Ok)
    }

    /// The members of a list with commas, and the sign that closes it. The opening one has just been passed.
    pub(super) fn list<T>(
        &mut self,
        close: &'static str,
        member: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        if self.eat(close) { Ok(Vec::new()) } else { self.full_list(close, member) }
    }

    /// The same, with at least one member.
    pub(super) fn full_list<T>(
        &mut self,
        close: &'static str,
        mut member: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let (open, mut members) = (self.next - 1, vec![member(self)?]);
        while self.eat(",") {
            members.push(member(self)?);
        }
        self.close(open, close, "`,`")?;
        Ok(members)
    }

    /// Passes the partner of the bracket with the index `open`. `other` could stand here too.
    pub(super) fn close(&mut self, open: usize, close: &'static str, other: &str) -> Parsed<()> {
        if self.eat(close) {
            return Ok(());
        }
        let message = format!("expected {other} or `{close}`, found {}", self.found());
        let (at, opened, sources) = (self.at(), self.lexemes[open].at, &self.syntax.sources);
        let is_far = opened.file != at.file || sources.line(opened) != sources.line(at);
        let error = self.report.error(sources, "syntax", at, message);
        if is_far && error.place().is_some() {
            error.note(sources.place(opened), "the bracket that is still open");
        }
        Err(Failed)
    }

    /// Reads a construct that may hold others like it.
    pub(super) fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth >= self.deepest.min(DEEPEST) {
            let error = match self.deepest < DEEPEST {
                true => past_limit(Limit::Nesting, self.deepest, "levels of nesting"),
                false => past_limit(Limit::SyntaxDepth, DEEPEST, "levels of nesting"),
            };
            let error = Diagnostic::of(Severity::Error, "nesting", error);
            self.report.add_at(&self.syntax.sources, self.lexemes[self.next].at, error);
            return Err(Failed);
        }
        self.depth += 1;
        let result = inner(self);
        self.depth -= 1;
        result
    }

    fn found(&self) -> String {
        let words = &self.syntax.words;
        match self.peek() {
            Kind::Atom(word) if words.is_string(word) => {
                format!("the string {}", Quoted(words.text(word)))
            }
            Kind::Identifier(word) | Kind::Atom(word) | Kind::Dimension(word) => {
                Quoted(words.text(word)).to_string()
            }
            Kind::Sign(sign) => Quoted(sign).to_string(),
            Kind::End => "the end of the file".into(),
        }
    }

    /// Reports that `what` should stand in place of the next token.
    pub(super) fn expected(&mut self, what: &str) -> Failed {
        self.fail("syntax", self.at(), format!("expected {what}, found {}", self.found()))
    }

    pub(super) fn fail(&mut self, code: &'static str, at: At, message: String) -> Failed {
        self.report.error(&self.syntax.sources, code, at, message);
        Failed
    }
}
