//! Conjunction, disjunction and the dimensions.
//!
//! Between classes, `;` and `|` bind equally and nest to the right: `a | b; c` is `a | {b; c}`, and
//! `a; b | c` is `a; {b | c}`. Inside a dimension `|` binds tighter, so the first is `{a | b}; c`.
//! That is how XMG-2 reads real grammars, but it promises nothing, so the mixture gets a warning.

use super::{Failed, Parsed, Parser};
use crate::metagrammar::report::suggestion;
use crate::metagrammar::syntax::splice::Kind;
use crate::metagrammar::syntax::{At, Diagnostic, Dimension, Expression, Statement};

/// Dimensions of XMG that are not compiled, each with the compilers that have it.
const FOREIGN: [(&str, &str); 6] = [
    ("<morph>", "`lp`, `tf` and `framelp`"),
    ("<phon>", "compilers of morphology"),
    ("<syn1>", "`synsyn`"),
    ("<syn2>", "`synsyn`"),
    ("<source>", "`STAG`"),
    ("<target>", "`STAG`"),
];

impl Parser<'_> {
    /// Statements with `;` and `|` between them, inside a dimension.
    fn formulas(&mut self, within: Dimension) -> Parsed<Statement> {
        let (mut conjuncts, mut first_bar) = (Vec::new(), None);
        while conjuncts.is_empty() || self.eat(";") {
            let mut choices = vec![self.statement(Some(within))?];
            while self.sees("|") {
                first_bar = first_bar.or(Some(self.at()));
                self.next += 1;
                choices.push(self.statement(Some(within))?);
            }
            conjuncts.push(if choices.len() == 1 {
                choices.remove(0)
            } else {
                Statement::Any(choices)
            });
        }
        if let Some(at) = first_bar.filter(|_| conjuncts.len() > 1) {
            self.warn_of_mixture(at, "inside a dimension, `a | b; c` is `{a | b}; c`");
        }
        Ok(if conjuncts.len() == 1 { conjuncts.remove(0) } else { Statement::All(conjuncts) })
    }

    fn warn_of_mixture(&mut self, at: At, meaning: &str) {
        let message = format!("`;` and `|` are mixed without braces; {meaning}");
        let warning = Diagnostic::warning("mixed-operators", message);
        self.report.add_at(&self.syntax.sources, at, warning);
    }

    /// `first` and the statements that follow it, outside all dimensions. One warning of a mixture
    /// is enough, and `is_mixed` says that there has been one.
    fn joined(&mut self, first: Statement, is_mixed: bool) -> Parsed<Statement> {
        let Kind::Sign(sign @ (";" | "|")) = self.peek() else { return Ok(first) };
        let mut members = vec![first];
        while self.eat(sign) {
            let mut last = self.statement(None)?;
            if !self.sees(sign) && (self.sees(";") || self.sees("|")) {
                if !is_mixed {
                    let meaning = match sign {
                        ";" => "`a; b | c` is `a; {b | c}`",
                        _ => "`a | b; c` is `a | {b; c}`",
                    };
                    self.warn_of_mixture(self.at(), meaning);
                }
                last = self.nested(|parser| parser.joined(last, true))?;
            }
            members.push(last);
        }
        Ok(if sign == ";" { Statement::All(members) } else { Statement::Any(members) })
    }

    /// One statement, with the interfaces that `*=` adds to it.
    pub(super) fn statement(&mut self, within: Option<Dimension>) -> Parsed<Statement> {
        let statement = self.plain_statement(within)?;
        if !self.sees("*=") {
            return Ok(statement);
        }
        let mut all = vec![statement];
        while self.eat("*=") {
            all.push(Statement::Interface(self.at(), self.record()?));
        }
        Ok(Statement::All(all))
    }

    fn plain_statement(&mut self, within: Option<Dimension>) -> Parsed<Statement> {
        match (self.peek(), within) {
            (Kind::Sign("{|"), _) => {
                Ok(Statement::Any(vec![self.group("|}", within)?, Statement::All(Vec::new())]))
            }
            (Kind::Sign("{"), _) if !self.sees_choice_of_values() => self.group("}", within),
            (Kind::Sign("("), _) if !self.sees_choice_of_values() => self.group(")", within),
            (Kind::Dimension(_), None) => {
                let dimension = self.dimension()?;
                match self.peek() {
                    Kind::Sign("{") => self.group("}", Some(dimension)),
                    _ => Err(self.expected("`{`")),
                }
            }
            (Kind::Sign("}" | ")" | "|}" | ";" | "|") | Kind::End | Kind::Dimension(_), _) => {
                Err(self.expected("a statement"))
            }
            (_, Some(Dimension::Syn)) => self.syn(),
            (_, Some(Dimension::Sem)) => self.sem(),
            (_, Some(Dimension::Frame)) => self.frame_statement(),
            (_, Some(Dimension::Lemma | Dimension::Morpho)) => {
                self.lexical(within == Some(Dimension::Lemma))
            }
            (_, Some(Dimension::Iface) | None) => match self.expression()? {
                record @ Expression::Record(at, _) if within.is_some() && !self.sees("=") => {
                    Ok(Statement::Interface(at, record))
                }
                first => self.equation_or_call(first, "`=`"),
            },
        }
    }

    /// The statements between the next token and its partner.
    fn group(&mut self, close: &'static str, within: Option<Dimension>) -> Parsed<Statement> {
        let open = self.next;
        self.next += 1;
        let inner = self.nested(|parser| match within {
            Some(dimension) => parser.formulas(dimension),
            None => parser.statement(None).and_then(|first| parser.joined(first, false)),
        })?;
        self.close(open, close, "`;`, `|`")?;
        Ok(inner)
    }

    /// Whether the bracket that stands next opens the left side of an equation, as in `{a | b} = ?x`.
    fn sees_choice_of_values(&self) -> bool {
        let mut depth = 0;
        for ahead in 0..1000 {
            match self.ahead(ahead) {
                Kind::Sign("{" | "(") => depth += 1,
                Kind::Sign("}" | ")") if depth == 1 => {
                    return matches!(self.ahead(ahead + 1), Kind::Sign("=" | "."));
                }
                Kind::Sign("}" | ")") => depth -= 1,
                Kind::Sign(";") | Kind::Dimension(_) | Kind::End => break,
                _ => {}
            }
        }
        false
    }

    /// What every dimension has. `expected` says what else could follow `first`.
    pub(super) fn equation_or_call(
        &mut self,
        first: Expression,
        expected: &str,
    ) -> Parsed<Statement> {
        match first {
            _ if self.eat("=") => Ok(Statement::Equal(first.at(), first, self.expression()?)),
            Expression::Call(call) => Ok(Statement::Call(call)),
            Expression::Bare(name) if self.syntax.words.text(name.word) == "node" => {
                Err(self.fail("syntax", name.at, "a node must stand inside `<syn>{ … }`".into()))
            }
            _ => Err(self.expected(expected)),
        }
    }

    fn dimension(&mut self) -> Parsed<Dimension> {
        let (Kind::Dimension(word), at) = (self.peek(), self.at()) else { return Err(Failed) };
        let name = self.syntax.words.text(word);
        let Some(dimension) = Dimension::ALL.into_iter().find(|own| own.name() == name) else {
            let message = match FOREIGN.iter().find(|(own, _)| *own == name) {
                Some((_, compilers)) => {
                    format!("domset does not compile the dimension `{name}` of XMG's {compilers}")
                }
                None => format!(
                    "there is no dimension `{name}`{}",
                    suggestion(name, Dimension::ALL.map(Dimension::name))
                ),
            };
            return Err(self.fail("unsupported", at, message));
        };
        self.next += 1;
        if self.syntax.dimensions.iter().all(|(used, _)| *used != dimension) {
            self.syntax.dimensions.push((dimension, at));
        }
        Ok(dimension)
    }

    fn sem(&mut self) -> Parsed<Statement> {
        if self.sees("~") {
            let message = "XMG's manual has negated literals, but neither XMG-2 nor domset does";
            return Err(self.fail("unsupported", self.at(), message.into()));
        }
        let (at, first) = (self.at(), self.expression()?);
        // XMG-1 writes `<*`.
        if self.eat("<<") || self.eat("<*") {
            return Ok(Statement::Scope(at, first, self.expression()?));
        }
        let (label, predicate) = match self.peek() {
            Kind::Sign("(") => (None, first),
            _ if self.eat(":") => (Some(first), self.expression()?),
            _ => return self.equation_or_call(first, "`:`, `(`, `<<` or `=`"),
        };
        self.expect("(")?;
        let arguments = self.list(")", Self::expression)?;
        Ok(Statement::Literal { at, label, predicate, arguments })
    }
}
