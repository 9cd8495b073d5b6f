//! The dimension `<syn>`. The bracket notation becomes nodes and relations at once.

use super::{Parsed, Parser};
use crate::metagrammar::syntax::splice::Kind;
use crate::metagrammar::syntax::{At, Expression, Name, Operator, Statement};

const OPERATORS: [(&str, Operator); 8] = [
    ("->", Operator::Parent),
    ("->+", Operator::Above),
    ("->*", Operator::AboveOrSame),
    ("-L>", Operator::FirstChild),
    ("-R>", Operator::LastChild),
    (">>", Operator::Next),
    (">>+", Operator::Before),
    (">>*", Operator::BeforeOrSame),
];

impl Parser<'_> {
    pub(super) fn syn(&mut self) -> Parsed<Statement> {
        let (at, mut all) = (self.at(), Vec::new());
        let left = self.operand(&mut all)?;
        let is_negated = self.eat("!");
        match OPERATORS.into_iter().find(|(sign, _)| self.eat(sign)) {
            Some((_, operator)) => {
                let right = self.operand(&mut all)?;
                let (left, right) = (self.as_node(left)?, self.as_node(right)?);
                all.push(Statement::Relation { at, left, operator, is_negated, right });
            }
            None if is_negated => return Err(self.expected("a relation such as `>>`")),
            None if all.is_empty() => {
                return self.equation_or_call(left, "`=` or a relation such as `->`");
            }
            None => {}
        }
        Ok(if all.len() == 1 { all.remove(0) } else { Statement::All(all) })
    }

    fn operand(&mut self, all: &mut Vec<Statement>) -> Parsed<Expression> {
        match self.word() {
            Some("node") => self.tree(all).map(Expression::Variable),
            _ => self.expression(),
        }
    }

    fn as_node(&mut self, operand: Expression) -> Parsed<Expression> {
        match operand {
            Expression::Bare(name) => Ok(Expression::Variable(name)),
            Expression::Variable(_) | Expression::Dot(..) => Ok(operand),
            _ => Err(self.fail(
                "syntax",
                operand.at(),
                "a relation holds between nodes, and this is none".into(),
            )),
        }
    }

    /// Adds the statements of a node and all below it. Returns its variable.
    fn tree(&mut self, all: &mut Vec<Statement>) -> Parsed<Name> {
        let (parent, open) = (self.node(all)?, self.next);
        if !self.eat("{") {
            return Ok(parent);
        }
        let mut sister = None;
        loop {
            let at = self.at();
            let order = match sister {
                Some(_) if self.eat(",,,") => Operator::BeforeOrSame,
                Some(_) if self.eat(",,,+") => Operator::Before,
                _ => Operator::Next,
            };
            let dominance = match () {
                () if self.eat("...") => Operator::AboveOrSame,
                () if self.eat("...+") => Operator::Above,
                () => Operator::Parent,
            };
            let child = self.nested(|parser| parser.tree(all))?;
            all.push(relation(at, parent, dominance, child));
            all.extend(sister.map(|sister| relation(at, sister, order, child)));
            sister = Some(child);
            if self.word() != Some("node")
                && !matches!(self.peek(), Kind::Sign(",,," | ",,,+" | "..." | "...+"))
            {
                return self.close(open, "}", "`node`").map(|()| parent);
            }
        }
    }

    fn node(&mut self, all: &mut Vec<Statement>) -> Parsed<Name> {
        let at = self.at();
        self.expect_word("node")?;
        let is_name = |word: &str| !["node", "props", "feats"].contains(&word);
        let variable = if self.sees("?") || self.word().is_some_and(is_name) {
            self.variable()?
        } else {
            let word = self.syntax.words.anonymous(self.anonymous.len() + 1);
            self.anonymous.push(Name { word, at });
            Name { word, at }
        };
        // XMG-1 has the properties after the features.
        let early = self.properties()?;
        let features = match self.peek() {
            Kind::Sign("[") => Some(self.record()?),
            _ => self.named_part("feats")?,
        };
        let properties = if early.is_some() { early } else { self.properties()? };
        all.push(Statement::Node { at, variable, properties, features });
        Ok(variable)
    }

    fn properties(&mut self) -> Parsed<Option<Expression>> {
        let at = self.at();
        if !self.eat("(") {
            return self.named_part("props");
        }
        let properties = self.list(")", |parser| {
            let name = parser.identifier("a property")?;
            if parser.eat("=") {
                return Ok((name, parser.expression()?));
            }
            let (property, value) = parser.bare_property(name);
            Ok((property, Expression::Atom(value)))
        })?;
        Ok(Some(Expression::Record(at, properties)))
    }

    /// `props ?p` or `feats ?f`.
    fn named_part(&mut self, keyword: &str) -> Parsed<Option<Expression>> {
        self.eat_word(keyword).then(|| self.variable().map(Expression::Variable)).transpose()
    }
}

fn relation(at: At, left: Name, operator: Operator, right: Name) -> Statement {
    let (left, right) = (Expression::Variable(left), Expression::Variable(right));
    Statement::Relation { at, left, operator, is_negated: false, right }
}
