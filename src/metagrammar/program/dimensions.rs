//! Compiles the statements of `<frame>`, `<lemma>` and `<morpho>`.

use super::code::Body;
use super::{FactKind, Op, Slot};
use crate::metagrammar::Resource;
use crate::metagrammar::report::suggestion;
use crate::metagrammar::syntax::{
    At, Expression, Frame, FrameStatement, FrameValue, Lexical, Name,
};

/// All that the XML of a lemma has room for.
const LEMMA_FIELDS: [&str; 4] = ["entry", "cat", "fam", "sem"];

impl Body<'_> {
    pub(super) fn frame_statement(&mut self, at: At, statement: &FrameStatement) {
        let (kind, slots) = match statement {
            FrameStatement::Frame(frame) => (FactKind::Frame, vec![self.frame(frame)]),
            FrameStatement::Relation(name, arguments) => {
                let slots = [name].into_iter().chain(arguments).map(|own| self.slot(own)).collect();
                if let Expression::Bare(name) = *name
                    && !self.is_in_scope(name)
                {
                    self.check_relation(name, arguments.len());
                }
                (FactKind::Relation, slots)
            }
            FrameStatement::Reaches(from, to) => {
                let ends = [self.slot(from), self.slot(to)];
                ends.into_iter()
                    .for_each(|frame| _ = self.push(Op::Frame { frame, atomic: None }, at));
                (FactKind::Reaches, ends.into())
            }
        };
        self.emit(kind, &slots, at);
    }

    /// XMG never reads `frame-relations`, so to depart from them is no error, even where types are strict.
    fn check_relation(&mut self, name: Name, given: usize) {
        let (program, text) = (self.program, self.program.text(name.word));
        let declared = &program.syntax.hierarchy.relations;
        if declared.is_empty() || !program.has_time(self.report, name.at) {
            return;
        }
        let mut wanted =
            declared.iter().filter(|own| own.0.word == name.word).map(|(_, types)| types.len());
        let message = match wanted.clone().next() {
            _ if wanted.any(|count| count == given) => return,
            Some(count) => {
                format!("the relation `{text}` is declared with the arity {count}, not {given}")
            }
            None => {
                let names = declared.iter().map(|(own, _)| program.text(own.word));
                format!("the relation `{text}` is not declared{}", suggestion(text, names))
            }
        };
        program.warn(self.report, "relation", name.at, message);
    }

    fn frame(&mut self, written: &Frame) -> Slot {
        let frame = match written.variable {
            Some(name) => self.variable(name),
            None => self.fresh(written.at),
        };
        if written.types.is_empty() {
            self.push(Op::Frame { frame, atomic: None }, written.at);
        }
        for name in &written.types {
            let atomic = Some(self.operand(name));
            self.push(Op::Frame { frame, atomic }, name.at());
        }
        for (attribute, value) in &written.attributes {
            let value = match value {
                FrameValue::Plain(value) => self.operand(value),
                FrameValue::Frame(inner) => super::Operand::Slot(self.frame(inner)),
            };
            self.push(Op::Feature { record: frame, feature: attribute.word, value }, attribute.at);
        }
        frame
    }

    pub(super) fn lexical(&mut self, at: At, statement: &Lexical) {
        let (kind, slots) = match statement {
            Lexical::Field { name, value, arguments } => {
                let text = self.program.text(name.word);
                if self.program.resource == Resource::Lemmas && !LEMMA_FIELDS.contains(&text) {
                    let message = format!(
                        "a lemma has no field `{text}`, so this has no effect{}",
                        suggestion(text, LEMMA_FIELDS)
                    );
                    self.program.warn(self.report, "unknown-field", name.at, message);
                } else if !arguments.is_empty() && text != "sem" {
                    let message = "only `sem` takes arguments, so these have no effect".into();
                    self.program.warn(self.report, "arguments", name.at, message);
                }
                let pairs = [(name, value)]
                    .into_iter()
                    .chain(arguments.iter().map(|(name, own)| (name, own)));
                (
                    FactKind::Field,
                    pairs.flat_map(|(name, own)| [self.atom(*name), self.slot(own)]).collect(),
                )
            }
            Lexical::Filter { feature, value } => {
                (FactKind::Filter, vec![self.atom(*feature), self.slot(value)])
            }
            Lexical::Equation { node, feature, value } => {
                (FactKind::Equation, vec![self.atom(*node), self.slot(feature), self.slot(value)])
            }
            Lexical::Coanchor { node, word, category } => {
                (FactKind::Coanchor, vec![self.atom(*node), self.slot(word), self.atom(*category)])
            }
        };
        self.emit(kind, &slots, at);
    }

    fn atom(&mut self, name: Name) -> Slot {
        self.slot(&Expression::Atom(name))
    }
}
