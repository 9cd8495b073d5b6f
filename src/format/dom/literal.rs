//! The literals and directives on one line of `.dom`.

use std::borrow::Cow;

use super::relation::read_relation;
use crate::constraint::Var;
use crate::format::builder::Builder;
use crate::format::lexer::{Lexer, Token};
use crate::format::source::Fault;

/// Adds what stands on one line to the problem.
pub(super) fn read_line(lexer: &mut Lexer<'_>, builder: &mut Builder) -> Result<(), Fault> {
    let mut parser = Parser { lexer, builder };
    while parser.lexer.has_literal() {
        if parser.lexer.peek() == Token::Sign('@') {
            parser.directive()
        } else {
            parser.literal()
        }?;
        parser.lexer.end_literal()?;
    }
    Ok(())
}

struct Parser<'p, 'a> {
    lexer: &'p mut Lexer<'a>,
    builder: &'p mut Builder,
}

/// `x : symbol(children)`
struct Label<'a> {
    x: Var,
    symbol: Cow<'a, str>,
    children: Vec<Var>,
}

impl<'a> Parser<'_, 'a> {
    fn var(&mut self) -> Result<Var, Fault> {
        let offset = self.lexer.offset();
        let name = self.lexer.name("a variable")?;
        self.builder.var(&name, offset)
    }

    fn directive(&mut self) -> Result<(), Fault> {
        let start = self.lexer.offset();
        while self.lexer.eat('@') || self.lexer.eat('-') {
            if self.lexer.peek() == Token::Name {
                self.lexer.bump();
            }
        }
        match self.lexer.since(start) {
            "@ordered" => self.builder.problem.set_ordered(),
            "@no-overlap" => self.builder.problem.set_no_overlap(),
            "@distinct" if self.lexer.at_separator() => self.builder.problem.set_all_distinct(),
            "@distinct" => {
                let mut group = Vec::new();
                while !self.lexer.at_separator() {
                    self.builder.grow(self.lexer.offset())?;
                    group.push(self.var()?);
                    self.lexer.eat(',');
                }
                self.builder.problem.distinct(group)
            }
            _ => {
                let message = "expected `@distinct`, `@no-overlap` or `@ordered`";
                return Err(Fault::syntax(start, message));
            }
        };
        Ok(())
    }

    fn literal(&mut self) -> Result<(), Fault> {
        let (start, is_false) = (self.lexer.offset(), self.lexer.at_word("false"));
        self.builder.grow(start)?;
        let name = self.lexer.name("a literal")?;
        if is_false && self.lexer.at_separator() {
            self.builder.problem.contradict();
        } else {
            let x = self.builder.var(&name, start)?;
            match self.lexer.peek() {
                Token::Sign(':') => return self.labels(x, start),
                Token::Sign('/') => self.parallelism(x)?,
                Token::Relation(_) | Token::Sign('!' | '(' | '{') => {
                    let (relation, ordered) = read_relation(self.lexer, &self.builder.limits)?;
                    let y = self.var()?;
                    self.builder.problem.relate(x, relation, y);
                    if ordered {
                        self.builder.problem.set_ordered();
                    }
                }
                _ => return Err(self.lexer.expected("`:`, `/` or a relation such as `<*`")),
            }
        }
        self.builder.problem.set_origin(self.builder.line, Some(&self.lexer.plain_since(start)));
        Ok(())
    }

    fn parallelism(&mut self, root: Var) -> Result<(), Fault> {
        let source = self.segment(root)?;
        self.lexer.expect('~', "`~`")?;
        let root = self.var()?;
        let target = self.segment(root)?;
        self.builder.problem.parallel(source, target);
        Ok(())
    }

    fn segment(&mut self, root: Var) -> Result<(Var, Var), Fault> {
        self.lexer.expect('/', "`/`")?;
        Ok((root, self.var()?))
    }

    /// The label of `root`, then those that its children carry.
    fn labels(&mut self, root: Var, start: usize) -> Result<(), Fault> {
        let mut labels: Vec<Label<'a>> = Vec::new();
        // The labels whose lists of children are open.
        let mut open = Vec::new();
        let mut x = root;
        loop {
            let mut wants_child = false;
            if self.lexer.eat(':') {
                labels.push(Label { x, symbol: self.lexer.name("a label")?, children: Vec::new() });
                wants_child = self.lexer.eat('(') && !self.lexer.eat(')');
                open.extend(wants_child.then_some(labels.len() - 1));
            }
            while !wants_child && !open.is_empty() {
                wants_child = self.lexer.eat(',');
                if !wants_child {
                    self.lexer.expect(')', "`,` or `)`")?;
                    open.pop();
                }
            }
            let Some(&parent) = open.last() else { break };
            Fault::check_nesting(self.lexer.offset(), open.len(), &self.builder.limits)?;
            self.builder.grow(self.lexer.offset())?;
            x = self.var()?;
            labels[parent].children.push(x);
        }
        // Nested labels are literals of their own, so each is shown by itself.
        let text = (labels.len() == 1).then(|| self.lexer.plain_since(start));
        for Label { x, symbol, children } in labels {
            self.builder
                .problem
                .label(x, &symbol, children)
                .set_origin(self.builder.line, text.as_deref());
        }
        Ok(())
    }
}
