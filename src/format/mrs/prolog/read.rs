//! Reads the Prolog term.

use std::borrow::Cow;

use super::annex::{Annex, MARK};
use super::atom;
use crate::format::mrs::json::with_plain_blanks;
use crate::format::mrs::parts::is_variable;
use crate::format::mrs::step::{Context, Step};
use crate::format::mrs::words::{add_constant, is_any};
use crate::format::scan::Scanner;
use crate::format::source::{Fault, is_space};
use crate::mrs::{MrsBuilder, Variable};

pub(in crate::format::mrs) fn step(text: &str, context: &mut Context) -> Result<Step, Fault> {
    let (whole, builder) = (context.is_whole, &mut context.builder);
    let scanner = Scanner::new(text);
    match text.as_bytes() {
        [b'.', ..] => Ok(Step::Gap(1)),
        [b'%', ..] => scanner.line_end(whole).map(Step::Gap),
        [b'/', b'*', ..] => {
            let unclosed = || scanner.to(text.len()).expected("`*/`, which ends the comment");
            text[2..].find("*/").map(|end| Step::Gap(end + 4)).ok_or_else(unclosed)
        }
        _ => {
            let mut parser = Parser { scanner, builder };
            parser.psoa()?;
            parser.annex(whole)?;
            Ok(Step::Mrs(parser.scanner.at))
        }
    }
}

pub(in crate::format::mrs) fn starts(text: &str) -> bool {
    text.get(..4).is_some_and(|word| is_any(word, &["psoa"])) && Scanner::new(text).to(4).eat(b'(')
}

pub(in crate::format::mrs) fn next_start(text: &str) -> Option<usize> {
    memchr::memchr2_iter(b'p', b'P', text.as_bytes()).find(|&at| starts(&text[at..]))
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    builder: &'a mut MrsBuilder,
}

impl<'a> Parser<'a> {
    fn psoa(&mut self) -> Result<(), Fault> {
        self.functor("psoa")?;
        self.hook()?.map(|top| self.builder.top(top));
        self.hook()?.map(|index| self.builder.index(index));
        self.list(Self::predication)?;
        while self.eat(b',') {
            let is_icons = is_any({ self.scanner }.name(), &["icons"]);
            self.functor(if is_icons { "icons" } else { "hcons" })?;
            let member =
                if is_icons { Self::individual_constraint } else { Self::handle_constraint };
            self.list(member)?;
            self.expect(b')')?;
        }
        self.expect(b')')
    }

    /// The top or the index, which may be missing.
    fn hook(&mut self) -> Result<Option<Variable>, Fault> {
        if self.peek() == Some(b'[') {
            return Ok(None);
        }
        let is_missing = is_any({ self.scanner }.name(), &["_", "None", "nil"]);
        let variable = if is_missing { None } else { Some(self.variable()?) };
        is_missing.then(|| self.scanner.name());
        self.expect(b',').map(|()| variable)
    }

    fn predication(&mut self) -> Result<(), Fault> {
        self.functor("rel")?;
        let predicate = self.atom("a predicate", |mut ahead| {
            ahead.eat(b',') && is_variable(ahead.name()) && ahead.eat(b',')
        })?;
        self.expect(b',')?;
        let label = self.variable()?;
        self.builder.predication(&predicate, label);
        self.expect(b',')?;
        self.list(Self::argument)?;
        self.expect(b')')
    }

    fn argument(&mut self) -> Result<(), Fault> {
        self.functor("attrval")?;
        let role = self.atom("a role", |mut ahead| ahead.eat(b','))?;
        self.expect(b',')?;
        self.peek();
        if is_variable({ self.scanner }.name()) {
            let variable = self.variable()?;
            self.builder.last().argument(&role, variable);
        } else {
            let constant = self.atom("a variable or a constant", |mut ahead| {
                let next_argument = |mut a: Scanner| a.eat(b',') && is_any(a.name(), &["attrval"]);
                ahead.eat(b')') && (next_argument(ahead) || ahead.eat(b']') && ahead.eat(b')'))
            })?;
            add_constant(&role, &constant, self.builder);
        }
        self.expect(b')')
    }

    fn handle_constraint(&mut self) -> Result<(), Fault> {
        self.peek();
        let (relation, (high, low)) = (self.scanner.keyword()?, self.pair()?);
        relation.add(high, low, self.builder);
        Ok(())
    }

    fn individual_constraint(&mut self) -> Result<(), Fault> {
        let relation = self.atom("a relation such as `topic`", |mut ahead| ahead.eat(b'('))?;
        let (left, right) = self.pair()?;
        self.builder.icons(left, &relation, right);
        Ok(())
    }

    fn pair(&mut self) -> Result<(Variable, Variable), Fault> {
        self.expect(b'(')?;
        let first = self.variable()?;
        self.expect(b',')?;
        let second = self.variable()?;
        self.expect(b')')?;
        Ok((first, second))
    }

    /// Reads our comment, if it follows on this line.
    fn annex(&mut self, whole: bool) -> Result<(), Fault> {
        let rest = self.scanner.rest();
        let rest = rest.trim_start_matches(|c| c == '.' || c != '\n' && is_space(c));
        if !rest.is_empty() && !rest.starts_with('%') {
            return Ok(());
        }
        let comment = self.scanner.to(self.scanner.text.len() - rest.len());
        let end = comment.line_end(whole)?;
        let words = comment.text[comment.at..end].trim_start_matches(|c| c == '%' || is_space(c));
        let Some(json) = words.strip_prefix(MARK) else { return Ok(()) };
        self.scanner.at = end;
        let json = with_plain_blanks(json.trim_start_matches(is_space));
        let annex = serde_json::from_str::<Annex>(&json).ok();
        let damaged = || Fault::syntax(comment.at, "this comment does not fit its MRS; delete it");
        annex.and_then(|annex| annex.add_to(self.builder)).ok_or_else(damaged)
    }

    fn list(&mut self, member: fn(&mut Self) -> Result<(), Fault>) -> Result<(), Fault> {
        self.expect(b'[')?;
        if self.eat(b']') {
            return Ok(());
        }
        member(self)?;
        while self.eat(b',') {
            member(self)?;
        }
        self.scanner.expect(b']', "`,` or `]`")
    }

    fn functor(&mut self, name: &str) -> Result<(), Fault> {
        self.peek();
        let word = self.scanner.name();
        if !is_any(word, &[name]) {
            return Err(self.scanner.before(word).expected(&format!("`{name}(`")));
        }
        self.expect(b'(')
    }

    fn variable(&mut self) -> Result<Variable, Fault> {
        self.peek();
        Ok(self.builder.variable(self.scanner.variable()?))
    }

    fn atom(&mut self, what: &str, goes_on: fn(Scanner) -> bool) -> Result<Cow<'a, str>, Fault> {
        self.peek();
        atom::read(&mut self.scanner, what, goes_on)
    }

    /// Passes white space and comments.
    fn peek(&mut self) -> Option<u8> {
        while self.scanner.peek() == Some(b'%') {
            self.scanner.at += self.scanner.rest().find('\n').unwrap_or(self.scanner.rest().len());
        }
        self.scanner.byte()
    }

    fn eat(&mut self, byte: u8) -> bool {
        self.peek();
        self.scanner.eat(byte)
    }

    fn expect(&mut self, byte: u8) -> Result<(), Fault> {
        match self.eat(byte) {
            true => Ok(()),
            false => Err(self.scanner.expected(&format!("`{}`", char::from(byte)))),
        }
    }
}
