//! Holds the classes against the declarations. Types never affect which trees come out.
//!
//! Every feature, property and constant must be declared, and every value must be of the kind that
//! its place asks for. A variable takes the kind of the first place in which it stands, and keeps
//! it in the classes that import it. So after `node [num = ?n]`, the structure `[pers = ?n]` is
//! refused, and so is `?n = 3`.

mod declarations;
mod statements;
mod values;

use hashbrown::{HashMap, HashSet};

use self::declarations::{Declarations, Kind};
use super::diagnostic::{Diagnostic, Severity};
use super::report::{Report, suggestion};
use super::syntax::{At, Class, Name, Syntax};
use crate::features::Symbol;

/// The kinds of variables, each with the place that decided it.
type Kinds<'a> = HashMap<Symbol, (Kind<'a>, At)>;

/// What others need to know of a class that has been checked.
#[derive(Default)]
struct Signature<'a> {
    parameters: Vec<Kind<'a>>,
    /// Its exports, which are all the variables that are in scope by an import, too.
    exports: Kinds<'a>,
}

struct Checker<'a> {
    syntax: &'a Syntax,
    report: &'a mut Report,
    severity: Severity,
    declared: Declarations<'a>,
    signatures: HashMap<Symbol, Signature<'a>>,
    /// The variables in scope in the class that is being checked.
    variables: Kinds<'a>,
    /// An undeclared name is reported only where it is first met.
    reported: HashSet<Symbol>,
}

/// Reports each flaw with this `severity`. In `order`, a class follows those that it imports or calls.
pub(super) fn check(
    syntax: &Syntax,
    order: impl IntoIterator<Item = usize>,
    severity: Severity,
    report: &mut Report,
) {
    let (declared, signatures, variables, reported) = Default::default();
    let mut checker =
        Checker { syntax, report, severity, declared, signatures, variables, reported };
    checker.declare();
    for class in order.into_iter().map(|index| &syntax.classes[index]) {
        if checker.has_time(class.name.at) {
            checker.class(class);
        }
    }
}

impl<'a> Checker<'a> {
    fn class(&mut self, class: &'a Class) {
        self.variables.clear();
        for import in &class.imports {
            let Some(Signature { exports, .. }) = self.signatures.get(&import.call.class.word)
            else {
                continue;
            };
            let taken: Vec<_> = match &import.renamed {
                None => exports.iter().map(|(&word, &kind)| (word, kind)).collect(),
                Some(pairs) => pairs
                    .iter()
                    .filter_map(|(old, new)| Some((new.word, *exports.get(&old.word)?)))
                    .collect(),
            };
            for (word, kind) in taken {
                let known = self.variables.entry(word).or_insert(kind);
                *known = if matches!(known.0, Kind::Any) { kind } else { *known };
            }
        }
        let mut exported: Vec<Symbol> = self.variables.keys().copied().collect();
        exported.extend(class.exports.iter().map(|name| name.word));
        for name in class.parameters.iter().chain(&class.declared).chain(&class.anonymous) {
            self.variables.entry(name.word).or_insert((Kind::Any, name.at));
        }
        class.imports.iter().for_each(|import| self.call(&import.call));
        self.statement(&class.body);
        let parameters = class.parameters.iter().map(|name| self.variables[&name.word].0).collect();
        let exports = exported
            .into_iter()
            .filter_map(|word| Some((word, *self.variables.get(&word)?)))
            .collect();
        self.signatures.entry(class.name.word).or_insert(Signature { parameters, exports });
    }

    /// A value may take as long as its type or the scope is large, so each asks this.
    fn has_time(&mut self, at: At) -> bool {
        self.report.has_time(&self.syntax.sources, at)
    }

    fn text(&self, name: Name) -> &'a str {
        self.syntax.words.text(name.word)
    }

    fn complain(&mut self, code: &'static str, at: At, message: String) -> &mut Diagnostic {
        self.report.add_at(&self.syntax.sources, at, Diagnostic::new(self.severity, code, message))
    }

    /// Reports that no `what` is called `name`, and suggests the nearest of the `others`.
    fn undeclared(&mut self, what: &str, name: Name, others: impl FnOnce(&Self) -> Vec<Symbol>) {
        if !self.reported.insert(name.word) || !self.has_time(name.at) {
            return;
        }
        let mut message = format!("the {what} `{}` is not declared", self.text(name));
        if !self.report.is_full(self.severity, "undeclared") {
            let mut others: Vec<_> =
                others(self).into_iter().map(|word| self.syntax.words.text(word)).collect();
            others.sort_unstable();
            message += &suggestion(self.text(name), others);
        }
        self.complain("undeclared", name.at, message);
    }
}
