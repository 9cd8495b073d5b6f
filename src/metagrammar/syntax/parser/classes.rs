//! The head of a class.

use super::{ITEMS, Parsed, Parser};
use crate::metagrammar::syntax::splice::Kind;
use crate::metagrammar::syntax::{Call, Class, Import, Name, Statement};

/// The words that end a list of names in the head of a class.
const CLAUSES: [&str; 4] = ["import", "export", "declare", "as"];

impl Parser<'_> {
    pub(super) fn class(&mut self) -> Parsed<()> {
        self.eat("**");
        let name = self.identifier("the name of a class")?;
        let parameters = if self.eat("[") { self.list("]", Self::variable)? } else { Vec::new() };
        let (mut imports, mut exports, mut declared) = (Vec::new(), Vec::new(), Vec::new());
        let mut exports_all = false;
        loop {
            if self.eat_word("import") {
                imports.push(self.import()?);
                while self.sees_name() {
                    imports.push(self.import()?);
                }
            } else if self.eat_word("declare") {
                declared.extend(self.names("a variable")?);
            } else if !self.eat_word("export") {
                break;
            } else if self.eat("*") {
                exports_all = true;
            } else {
                exports.extend(self.names("a variable or `*`")?);
            }
        }
        if exports_all {
            exports.extend(&declared);
        }
        self.anonymous.clear();
        let body = match self.peek() {
            Kind::Sign("{" | "{|") => self.statement(None)?,
            _ if self.seems_at_item() => Statement::All(Vec::new()),
            _ => return Err(self.expected("`import`, `export`, `declare` or `{`")),
        };
        let anonymous = std::mem::take(&mut self.anonymous);
        self.syntax.classes.push(Class {
            name,
            parameters,
            imports,
            exports,
            declared,
            anonymous,
            body,
        });
        Ok(())
    }

    fn import(&mut self) -> Parsed<Import> {
        let class = self.identifier("the name of a class")?;
        let arguments = if self.eat("[") { self.list("]", Self::expression)? } else { Vec::new() };
        let renamed = self.eat_word("as").then(|| self.renamings()).transpose()?;
        Ok(Import { call: Call { class, arguments }, renamed })
    }

    fn renamings(&mut self) -> Parsed<Vec<(Name, Name)>> {
        self.expect("[")?;
        let mut pairs = Vec::new();
        while pairs.is_empty() || !self.eat("]") {
            let name = self.variable()?;
            pairs.push((name, if self.eat("=") { self.variable()? } else { name }));
            self.eat(",");
        }
        Ok(pairs)
    }

    /// `?x`, `!x` or `x`.
    pub(super) fn variable(&mut self) -> Parsed<Name> {
        let at = self.at();
        let _ = self.eat("?") || self.eat("!");
        Ok(Name { at, ..self.identifier("a variable")? })
    }

    /// One or more names or variables, up to the next clause or item.
    pub(super) fn names(&mut self, what: &str) -> Parsed<Vec<Name>> {
        let mut names = Vec::new();
        while self.sees_name() || self.sees("?") || self.sees("!") {
            names.push(self.variable()?);
        }
        if names.is_empty() { Err(self.expected(what)) } else { Ok(names) }
    }

    fn sees_name(&self) -> bool {
        self.word().is_some_and(|word| !CLAUSES.contains(&word) && !ITEMS.contains(&word))
    }
}
