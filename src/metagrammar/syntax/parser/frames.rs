//! The dimension `<frame>`, and the declarations of its types.

use super::{Parsed, Parser};
use crate::metagrammar::syntax::splice::Kind;
use crate::metagrammar::syntax::{
    Condition, Frame, FrameStatement, FrameValue, Implication, Name, Statement,
};

impl Parser<'_> {
    /// The declaration that starts with `keyword`.
    pub(super) fn hierarchy(&mut self, keyword: &str) -> Parsed<()> {
        let member = match keyword {
            "ftype" | "frame-types" => Self::frame_type,
            "fconstraint" | "frame-constraints" => Self::implication,
            _ => Self::frame_relation,
        };
        if !keyword.starts_with("frame-") {
            return member(self);
        }
        self.expect("=")?;
        self.expect("{")?;
        self.list("}", member).map(drop)
    }

    fn frame_type(&mut self) -> Parsed<()> {
        let name = self.identifier("the name of a type")?;
        self.syntax.hierarchy.types.push(name);
        Ok(())
    }

    fn frame_relation(&mut self) -> Parsed<()> {
        let name = self.identifier("the name of a relation")?;
        self.expect("(")?;
        let types = self.full_list(")", Self::atom)?;
        self.syntax.hierarchy.relations.push((name, types));
        Ok(())
    }

    fn implication(&mut self) -> Parsed<()> {
        let (at, premises) = (self.at(), self.conditions()?);
        let is_mutual = self.eat("<->");
        if !is_mutual && !self.eat("->") {
            return Err(self.expected("`->` or `<->`"));
        }
        let conclusions = self.conditions()?;
        let converse = is_mutual.then(|| Implication {
            at,
            premises: conclusions.clone(),
            conclusions: premises.clone(),
        });
        self.syntax.hierarchy.constraints.push(Implication { at, premises, conclusions });
        self.syntax.hierarchy.constraints.extend(converse);
        Ok(())
    }

    fn conditions(&mut self) -> Parsed<Vec<Condition>> {
        let mut conditions = vec![self.condition()?];
        while self.sees("+") || self.sees("-") || self.word().is_some() && !self.seems_at_item() {
            conditions.push(self.condition()?);
        }
        Ok(conditions)
    }

    fn condition(&mut self) -> Parsed<Condition> {
        if self.sees("+") || self.sees("-") {
            return Ok(Condition::Typed(Vec::new(), self.atom()?));
        }
        let path = self.path()?;
        match path[..] {
            _ if self.eat(":") => Ok(Condition::Typed(path, self.atom()?)),
            _ if self.eat("=") => Ok(Condition::Shared(path, self.path()?)),
            [name] => Ok(Condition::Typed(Vec::new(), name)),
            _ => Err(self.expected("`:` or `=`")),
        }
    }

    fn path(&mut self) -> Parsed<Vec<Name>> {
        let mut path = vec![self.identifier("a type or an attribute")?];
        while self.eat(".") {
            path.push(self.identifier("an attribute")?);
        }
        Ok(path)
    }

    pub(super) fn frame_statement(&mut self) -> Parsed<Statement> {
        let at = self.at();
        if self.sees_frame() {
            return Ok(Statement::Frame(at, FrameStatement::Frame(self.frame()?)));
        }
        let first = self.expression()?;
        let statement = if self.eat(">*") {
            FrameStatement::Reaches(first, self.simple()?)
        } else if self.eat("(") {
            FrameStatement::Relation(first, self.full_list(")", Self::simple)?)
        } else {
            return self.equation_or_call(first, "`[`, `(`, `>*` or `=`");
        };
        Ok(Statement::Frame(at, statement))
    }

    fn sees_frame(&self) -> bool {
        let name = usize::from(self.sees("?"));
        let is_named = matches!(self.ahead(name), Kind::Identifier(_));
        self.sees("[") || is_named && self.ahead(name + 1) == Kind::Sign("[")
    }

    fn frame(&mut self) -> Parsed<Frame> {
        let at = self.at();
        let variable = (!self.sees("[")).then(|| self.variable()).transpose()?;
        let (open, mut types, mut attributes) = (self.next, Vec::new(), Vec::new());
        self.expect("[")?;
        if !self.sees("]") && self.ahead(1) != Kind::Sign(":") {
            types.push(self.simple()?);
            while self.eat("&") {
                types.push(self.simple()?);
            }
        }
        // The commas may be left out.
        while self.eat(",") || self.ahead(1) == Kind::Sign(":") && !self.sees("]") {
            let attribute = self.identifier("an attribute")?;
            self.expect(":")?;
            attributes.push((
                attribute,
                match self.sees_frame() {
                    true => FrameValue::Frame(self.nested(Self::frame)?),
                    false => FrameValue::Plain(self.simple()?),
                },
            ));
        }
        self.close(open, "]", "`,`")?;
        Ok(Frame { at, variable, types, attributes })
    }
}
