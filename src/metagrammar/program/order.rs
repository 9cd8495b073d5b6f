//! Puts each class after those that it imports or calls, and names the cycles that prevent it.

use super::{ClassId, Program};
use crate::metagrammar::syntax::{
    Call, Expression, FrameStatement, Lexical, Name, Report, Statement,
};

/// A longer cycle is shown by its first steps.
const SHOWN: usize = 12;

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    New,
    Open,
    Done,
}

/// A class on the path of the depth-first search.
struct Visiting {
    class: ClassId,
    /// Where the class before it uses it.
    used: Name,
    waiting: std::vec::IntoIter<Name>,
}

impl Program {
    /// All classes, each after those that it uses, unless they use it too.
    pub(super) fn callees_first(&self, report: &mut Report) -> Vec<ClassId> {
        let mut visits = vec![Visit::New; self.classes.len()];
        let (mut order, mut path) = (Vec::new(), Vec::new());
        for first in 0..self.classes.len() as ClassId {
            if visits[first as usize] == Visit::New {
                path.push(self.visit(first, self.class_name(first)));
            }
            while let Some(last) = path.last_mut() {
                visits[last.class as usize] = Visit::Open;
                let Some(used) = last.waiting.next() else {
                    visits[last.class as usize] = Visit::Done;
                    order.extend(path.pop().map(|done| done.class));
                    continue;
                };
                let Some(class) = self.resolve(used, report) else { continue };
                match visits[class as usize] {
                    Visit::New => path.push(self.visit(class, used)),
                    Visit::Open => self.report_cycle(&path, class, used, report),
                    Visit::Done => {}
                }
            }
        }
        order
    }

    fn visit(&self, class: ClassId, used: Name) -> Visiting {
        let mut uses = Vec::new();
        for written in self.definitions(class) {
            written.imports.iter().for_each(|import| called(&import.call, &mut uses));
            calls(&written.body, &mut uses);
        }
        Visiting { class, used, waiting: uses.into_iter() }
    }

    fn report_cycle(&self, path: &[Visiting], class: ClassId, used: Name, report: &mut Report) {
        let cycle = &path[path.iter().rposition(|step| step.class == class).unwrap_or(0)..];
        let shown = &cycle[..cycle.len().min(SHOWN)];
        let mut names = Vec::from_iter(shown.iter().map(|step| self.class_text(step.class)));
        names.extend((cycle.len() > SHOWN).then_some("…"));
        names.push(self.class_text(class));
        let message = format!("a cycle of imports or calls: {}", names.join(" -> "));
        let error = self.error(report, "class-cycle", used.at, message);
        for pair in shown.windows(2) {
            let [user, used] = [0, 1].map(|i| self.class_text(pair[i].class));
            let text = format!("`{user}` uses `{used}`");
            error.note(self.syntax.sources.place(pair[1].used.at), text);
        }
    }
}

/// Adds the classes that `statement` calls.
fn calls(statement: &Statement, found: &mut Vec<Name>) {
    let mut search = |expression| calls_within(expression, found);
    match statement {
        Statement::All(parts) | Statement::Any(parts) => {
            parts.iter().for_each(|part| calls(part, found));
        }
        Statement::Call(call) => called(call, found),
        Statement::Equal(_, left, right)
        | Statement::Scope(_, left, right)
        | Statement::Relation { left, right, .. } => [left, right].into_iter().for_each(search),
        Statement::Interface(_, value) => search(value),
        Statement::Node { properties, features, .. } => {
            properties.iter().chain(features).for_each(search);
        }
        Statement::Literal { label, predicate, arguments, .. } => {
            label.iter().chain([predicate]).chain(arguments).for_each(search);
        }
        Statement::Frame(_, FrameStatement::Frame(_)) => {}
        Statement::Frame(
            _,
            FrameStatement::Relation(first, _) | FrameStatement::Reaches(first, _),
        ) => search(first),
        Statement::Lexical(_, Lexical::Field { value, arguments, .. }) => {
            arguments.iter().map(|(_, own)| own).chain([value]).for_each(search);
        }
        Statement::Lexical(
            _,
            Lexical::Filter { value, .. }
            | Lexical::Equation { value, .. }
            | Lexical::Coanchor { word: value, .. },
        ) => search(value),
    }
}

/// Adds the class of `call`, and those that its arguments call.
fn called(call: &Call, found: &mut Vec<Name>) {
    found.push(call.class);
    call.arguments.iter().for_each(|argument| calls_within(argument, found));
}

fn calls_within(expression: &Expression, found: &mut Vec<Name>) {
    match expression {
        Expression::Call(call) => called(call, found),
        Expression::Dot(base, _) => calls_within(base, found),
        Expression::Record(_, fields) => fields.iter().for_each(|(_, e)| calls_within(e, found)),
        Expression::Choice(_, parts) => parts.iter().for_each(|e| calls_within(e, found)),
        Expression::Bare(_)
        | Expression::Variable(_)
        | Expression::Atom(_)
        | Expression::Among(..)
        | Expression::Common(..) => {}
    }
}
