//! What each statement asks of its values.

use super::{Checker, Kind};
use crate::metagrammar::syntax::{Call, Expression, Frame, FrameStatement, FrameValue, Statement};

impl<'a> Checker<'a> {
    pub(super) fn statement(&mut self, statement: &'a Statement) {
        match statement {
            Statement::All(members) | Statement::Any(members) => {
                members.iter().for_each(|own| self.statement(own))
            }
            Statement::Call(call) => self.call(call),
            Statement::Equal(_, left, right) => match self.kind_of(left) {
                Kind::Any => {
                    self.value(right, Kind::Any);
                    self.value(left, self.kind_of(right));
                }
                kind => [left, right].into_iter().for_each(|side| self.value(side, kind)),
            },
            Statement::Interface(_, record) => self.value(record, Kind::Any),
            Statement::Node { variable, properties, features, .. } => {
                self.variable(*variable, Kind::Node);
                match properties {
                    Some(Expression::Record(_, pairs)) => self.pairs(pairs, Kind::Any, "property"),
                    other => other.iter().for_each(|own| self.value(own, Kind::Record(&[], false))),
                }
                features.iter().for_each(|own| self.value(own, Kind::Record(&[], false)));
            }
            Statement::Relation { left, right, .. } => {
                [left, right].into_iter().for_each(|side| self.value(side, Kind::Node))
            }
            Statement::Literal { label, predicate, arguments, .. } => {
                label
                    .iter()
                    .chain([predicate])
                    .chain(arguments)
                    .for_each(|own| self.value(own, Kind::Any));
            }
            Statement::Frame(_, FrameStatement::Frame(frame)) => self.frame(frame),
            // XMG does not check these.
            Statement::Scope(..) | Statement::Frame(..) | Statement::Lexical(..) => {}
        }
    }

    pub(super) fn call(&mut self, call: &'a Call) {
        for (index, argument) in call.arguments.iter().enumerate() {
            let signature = self.signatures.get(&call.class.word);
            let kind = signature.and_then(|own| own.parameters.get(index).copied());
            self.value(argument, kind.unwrap_or(Kind::Any));
        }
    }

    fn frame(&mut self, frame: &'a Frame) {
        for written in &frame.types {
            match written {
                Expression::Bare(name) if !self.variables.contains_key(&name.word) => {
                    self.frame_type(*name)
                }
                _ => {}
            }
        }
        for (_, value) in &frame.attributes {
            match value {
                FrameValue::Plain(value) => self.value(value, Kind::Any),
                FrameValue::Frame(inner) => self.frame(inner),
            }
        }
    }
}
