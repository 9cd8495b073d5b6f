//! Values.

use super::{Parsed, Parser};
use crate::metagrammar::syntax::splice::Kind;
use crate::metagrammar::syntax::{Call, Expression, Name};

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        let base = match self.nested(Self::undotted)? {
            Expression::Variable(left) | Expression::Bare(left) if self.eat("^^") => {
                Expression::Common(left, self.variable()?)
            }
            other => other,
        };
        self.dotted(base)
    }

    /// `base` with the dots that follow it.
    fn dotted(&mut self, base: Expression) -> Parsed<Expression> {
        if !self.eat(".") {
            return Ok(base);
        }
        let dot = Expression::Dot(Box::new(base), self.variable()?);
        self.nested(|parser| parser.dotted(dot))
    }

    fn undotted(&mut self) -> Parsed<Expression> {
        let (at, open) = (self.at(), self.next);
        match self.peek() {
            Kind::Sign("[") => self.record(),
            Kind::Sign("@") => {
                self.next += 1;
                self.expect("{")?;
                Ok(Expression::Among(at, self.full_list("}", Self::atom)?))
            }
            Kind::Sign(sign @ ("{" | "(")) => {
                self.next += 1;
                let mut choices = vec![self.expression()?];
                while self.eat("|") {
                    choices.push(self.expression()?);
                }
                self.close(open, if sign == "{" { "}" } else { ")" }, "`|`")?;
                Ok(if choices.len() == 1 {
                    choices.remove(0)
                } else {
                    Expression::Choice(at, choices)
                })
            }
            Kind::Identifier(_)
                if self.ahead(1) == Kind::Sign("[") && self.word() != Some("node") =>
            {
                let class = self.identifier("the name of a class")?;
                self.next += 1;
                Ok(Expression::Call(Call { class, arguments: self.list("]", Self::expression)? }))
            }
            _ => self.simple(),
        }
    }

    /// A variable, a constant or another atom.
    pub(super) fn simple(&mut self) -> Parsed<Expression> {
        if self.sees("?") || self.sees("!") {
            return self.variable().map(Expression::Variable);
        }
        match self.literal_atom() {
            Some(atom) => Ok(Expression::Atom(atom)),
            None => self.identifier("a value").map(Expression::Bare),
        }
    }

    pub(super) fn record(&mut self) -> Parsed<Expression> {
        let at = self.at();
        self.expect("[")?;
        Ok(Expression::Record(at, self.list("]", Self::feature_and_value)?))
    }

    /// `f = v`
    pub(super) fn feature_and_value(&mut self) -> Parsed<(Name, Expression)> {
        let feature = self.identifier("a feature")?;
        self.expect("=")?;
        let has_value = matches!(self.ahead(1), Kind::Identifier(_) | Kind::Sign("?" | "@"));
        if self.sees("~") || (self.sees("+") || self.sees("-")) && has_value {
            let message =
                "polarised features belong to XMG's compiler `ig`, which domset does not have";
            return Err(self.fail("unsupported", self.at(), message.into()));
        }
        Ok((feature, self.expression()?))
    }
}
