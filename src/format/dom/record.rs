//! The `[…]` of `x [cat: np, agr: ?a, mode: {ind, subj}]`. As in `.ft`, it may go on over several lines.

use crate::constraint::{Literal, Var};
use crate::error::ErrorKind;
use crate::features::{Extent, Symbol};
use crate::format::builder::Builder;
use crate::format::lexer::{Lexer, Token};
use crate::format::source::Fault;

/// A literal whose record is being read.
pub(super) struct OpenRecord {
    x: Var,
    start: Extent,
    /// The line on which the literal starts.
    pub line: usize,
    /// How many brackets are open.
    depth: usize,
    /// Whether the innermost record has just had a value, rather than its `[` or a `,`.
    after_value: bool,
}

impl OpenRecord {
    /// The record of `x`, whose `[` has been passed.
    pub(super) fn new(x: Var, builder: &Builder) -> Self {
        let start = builder.problem.records().extent();
        Self { x, start, line: builder.line, depth: 1, after_value: false }
    }

    /// Reads on until the line ends, or the record does. Then it adds the literal, and returns true.
    pub(super) fn read(
        &mut self,
        lexer: &mut Lexer<'_>,
        builder: &mut Builder,
    ) -> Result<bool, Fault> {
        while self.depth > 0 {
            if lexer.peek() == Token::End {
                return Ok(false);
            } else if lexer.eat(']') {
                (self.depth, self.after_value) = (self.depth - 1, true);
            } else if self.after_value {
                lexer.expect(',', "`,` or `]`")?;
                self.after_value = false;
            } else {
                let feature = symbol(lexer, builder, "a feature or `]`")?;
                if !lexer.eat('⇒') {
                    lexer.expect(':', "`:`")?;
                }
                builder.problem.records_mut().push(self.depth - 1, feature);
                self.value(lexer, builder)?;
            }
        }
        let record = builder.problem.records().since(self.start);
        builder.problem.push(Literal::Features(self.x, record));
        Ok(true)
    }

    /// The same on a later line, where the real slip may be a `]` that is missing further up.
    pub(super) fn read_on(
        &mut self,
        lexer: &mut Lexer<'_>,
        builder: &mut Builder,
    ) -> Result<bool, Fault> {
        self.read(lexer, builder).map_err(|fault| match fault.error.kind() {
            ErrorKind::Syntax => {
                let (message, line) = (fault.error.message(), self.line);
                Fault::syntax(
                    fault.offset,
                    format!("{message}; the `[` of line {line} is still open"),
                )
            }
            _ => fault,
        })
    }

    /// Reads `?a`, `?a : body` or `body`, where a body is a sort or a set, a `[`, or both.
    fn value(&mut self, lexer: &mut Lexer<'_>, builder: &mut Builder) -> Result<(), Fault> {
        self.after_value = true;
        let mut what = "a sort, `{`, `[` or `?`";
        if lexer.eat('?') {
            builder.problem.records_mut().set_variable(&lexer.name("a variable")?);
            if !lexer.eat(':') {
                return Ok(());
            }
            what = "a sort, `{` or `[`";
        }
        if lexer.eat('{') {
            let mut sorts = Vec::new();
            while !lexer.eat('}') {
                if !sorts.is_empty() {
                    lexer.expect(',', "`,` or `}`")?;
                }
                sorts.push(symbol(lexer, builder, "a sort")?);
            }
            builder.problem.records_mut().set_sorts(sorts);
        } else if lexer.peek() != Token::Sign('[') {
            let sort = symbol(lexer, builder, what)?;
            builder.problem.records_mut().set_sorts([sort]);
        }
        if lexer.peek() == Token::Sign('[') {
            Fault::check_nesting(lexer.offset(), self.depth + 1, &builder.limits)?;
            lexer.bump();
            (self.depth, self.after_value) = (self.depth + 1, false);
        }
        Ok(())
    }
}

fn symbol(lexer: &mut Lexer<'_>, builder: &mut Builder, what: &str) -> Result<Symbol, Fault> {
    builder.grow(lexer.offset())?;
    if matches!(lexer.peek(), Token::Sign('+' | '-')) {
        let sign = lexer.spelling();
        return Err(Fault::expected(lexer.offset(), &format!("{what} (write \"{sign}\")"), sign));
    }
    Ok(builder.problem.records_mut().symbols.intern(&lexer.name(what)?))
}
