//! The dimensions `<lemma>` and `<morpho>`.

use super::{Parsed, Parser};
use crate::metagrammar::syntax::splice::Kind;
use crate::metagrammar::syntax::{Lexical, Name, Statement};

impl Parser<'_> {
    pub(super) fn lexical(&mut self, is_lemma: bool) -> Parsed<Statement> {
        let at = self.at();
        let statement = if self.ahead(1) == Kind::Sign("<-") {
            let name = self.identifier("the name of a field")?;
            self.next += 1;
            // In a lemma, `Class[f = v]` is no call.
            let is_semantic_class =
                is_lemma && self.word().is_some() && self.ahead(1) == Kind::Sign("[");
            let value = if is_semantic_class { self.simple()? } else { self.expression()? };
            let arguments = match is_lemma && self.eat("[") {
                true => self.list("]", Self::feature_and_value)?,
                false => Vec::new(),
            };
            Lexical::Field { name, value, arguments }
        } else if is_lemma && self.eat_word("filter") {
            let (feature, value) = self.feature_and_value()?;
            Lexical::Filter { feature, value }
        } else if is_lemma && self.eat_word("equation") {
            let (node, feature) = (self.addressed_node()?, self.simple()?);
            self.expect("=")?;
            Lexical::Equation { node, feature, value: self.expression()? }
        } else if is_lemma && self.eat_word("coanchor") {
            let (node, word) = (self.addressed_node()?, self.expression()?);
            self.expect("/")?;
            Lexical::Coanchor { node, word, category: self.identifier("a category")? }
        } else {
            let first = self.expression()?;
            return self.equation_or_call(first, "`<-` or `=`");
        };
        Ok(Statement::Lexical(at, statement))
    }

    /// `name ->`
    fn addressed_node(&mut self) -> Parsed<Name> {
        let node = self.identifier("the name of a node")?;
        self.expect("->")?;
        Ok(node)
    }
}
