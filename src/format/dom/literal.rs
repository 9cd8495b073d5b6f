//! The literals and directives on one line of `.dom`.

use std::borrow::Cow;

use super::conditions::{read_condition, read_name};
use super::record::OpenRecord;
use super::relation::read_relation;
use crate::constraint::{Colour, Link, Var};
use crate::format::builder::Builder;
use crate::format::lexer::{Lexer, Token};
use crate::format::source::Fault;

/// Adds what stands on one line to the problem. The line may go on with an `open` record, and may
/// leave one. Only a conclusion may have wildcards and alternatives.
pub(super) fn read_line(
    lexer: &mut Lexer<'_>,
    builder: &mut Builder,
    open: &mut Option<OpenRecord>,
    is_conclusion: bool,
) -> Result<(), Fault> {
    if let Some(mut record) = open.take() {
        if !record.read_on(lexer, builder)? {
            *open = Some(record);
            return Ok(());
        }
        builder.problem.set_origin(record.line, None);
        lexer.end_literal()?;
    }
    let mut parser = Parser { lexer, builder, open };
    while parser.lexer.has_literal() {
        if parser.lexer.peek() == Token::Sign('@') {
            parser.directive()
        } else if is_conclusion && parser.has_pattern() {
            parser.pattern()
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
    open: &'p mut Option<OpenRecord>,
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

    /// The variables that a directive lists.
    fn vars(&mut self) -> Result<Vec<Var>, Fault> {
        let mut vars = Vec::new();
        while !self.lexer.at_separator() {
            self.builder.grow(self.lexer.offset())?;
            vars.push(self.var()?);
            self.lexer.eat(',');
        }
        Ok(vars)
    }

    /// Passes one of the four signs, if that comes next, and says whether it is negated.
    fn link(&mut self) -> Option<(Link, bool)> {
        let (mut ahead, mut is_negated) = (*self.lexer, false);
        while ahead.eat('!') {
            is_negated = !is_negated;
        }
        let Token::Link(link) = ahead.peek() else { return None };
        *self.lexer = ahead.ahead();
        Some((link, is_negated))
    }

    /// Reads the sign and the second variable of a literal about `x`.
    fn relation(&mut self, x: Var) -> Result<(), Fault> {
        if let Some((link, is_negated)) = self.link() {
            let (y, problem) = (self.var()?, &mut self.builder.problem);
            _ = if is_negated { problem.forbid_link(x, link, y) } else { problem.link(x, link, y) };
            return Ok(());
        }
        let (relation, ordered) = read_relation(self.lexer, &self.builder.limits)?;
        let y = self.var()?;
        self.builder.problem.relate(x, relation, y);
        if ordered {
            self.builder.problem.set_ordered();
        }
        Ok(())
    }

    fn directive(&mut self) -> Result<(), Fault> {
        let start = self.lexer.offset();
        while self.lexer.eat('@') || self.lexer.eat('-') {
            if self.lexer.peek() == Token::Name {
                self.lexer.bump();
            }
        }
        let directive = self.lexer.since(start);
        if let Some(&colour) = Colour::ALL.iter().find(|colour| colour.name() == &directive[1..]) {
            if self.lexer.at_separator() {
                return Err(self.lexer.expected("a variable"));
            }
            self.vars()?.into_iter().for_each(|x| _ = self.builder.problem.colour(x, colour));
            return Ok(());
        }
        match directive {
            "@closed" => self.builder.problem.set_closed(),
            "@ordered" => self.builder.problem.set_ordered(),
            "@no-overlap" => self.builder.problem.set_no_overlap(),
            "@distinct" if self.lexer.at_separator() => self.builder.problem.set_all_distinct(),
            "@distinct" => {
                let group = self.vars()?;
                self.builder.problem.distinct(group)
            }
            _ => {
                let message = "expected `@distinct`, `@no-overlap` or `@ordered`; or, for a syntax \
                               tree, `@closed`, `@red`, `@black` or `@white`";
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
                Token::Relation(_) | Token::Link(_) | Token::Sign('!' | '(' | '{') => {
                    self.relation(x)?;
                }
                Token::Sign('[') => {
                    self.lexer.bump();
                    let mut record = OpenRecord::new(x, self.builder);
                    if !record.read(self.lexer, self.builder)? {
                        *self.open = Some(record);
                        return Ok(());
                    }
                }
                _ => return Err(self.lexer.expected("`:`, `/` or a relation such as `<*`")),
            }
        }
        self.builder.problem.set_origin(self.builder.line, Some(&self.lexer.plain_since(start)));
        Ok(())
    }

    /// Whether a relation comes next of which a name has a wildcard or alternatives.
    fn has_pattern(&self) -> bool {
        let mut ahead = *self.lexer;
        let is_pattern = |lexer: &mut Lexer<'_>| {
            lexer.peek() == Token::Sign('[')
                || read_name(lexer, "").is_ok_and(|name| name.as_plain().is_none())
        };
        is_pattern(&mut ahead)
            || read_relation(&mut ahead, &self.builder.limits).is_ok() && is_pattern(&mut ahead)
    }

    fn pattern(&mut self) -> Result<(), Fault> {
        let (start, builder) = (self.lexer.offset(), &mut *self.builder);
        builder.grow(start)?;
        let own = read_condition(self.lexer, &builder.limits)?;
        let x = builder.var(&own.left.to_variable(), start)?;
        let y = builder.var(&own.right.to_variable(), start)?;
        builder.problem.relate(x, own.relation, y).set_origin(builder.line, Some(&own.text));
        own.is_ordered.then(|| builder.problem.set_ordered());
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
