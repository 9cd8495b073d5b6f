//! Finds the lines that a conflict stands on, and what on each takes part in it.

use super::Line;
use super::analyst::Verdict;
use crate::base::Sort as _;
use crate::features::{Kind, Sort, Symbol};
use crate::metagrammar::program::{Address, ClassId, Op, Operand, Program, Slot, Values};
use crate::metagrammar::run::{Flaw, Machine};
use crate::metagrammar::syntax::{At, Operator};

/// The lines of a conflict, in the order of the files, each with the place of its first part.
pub(super) fn lines(
    program: &Program,
    lost: &Machine,
    verdict: Verdict,
    conflict: &[usize],
) -> Vec<(At, Line)> {
    let instruction = |address: Address| {
        (program.place(address), Some(class_at(program, address)), part(program, address))
    };
    let mut parts = match verdict {
        Verdict::Mutex(members) => {
            let place = |position| program.syntax.mutex_members[position as usize].1.at;
            members.map(|position| (place(position), None, None)).into()
        }
        Verdict::Flaw(
            Flaw::Uncoloured(at) | Flaw::Loop(at) | Flaw::NoNode(at) | Flaw::Negated(at),
        ) => {
            vec![instruction(at)]
        }
        _ => {
            Vec::from_iter(conflict.iter().map(|&i| match i.checked_sub(program.code.ops.len()) {
                Some(rule) => (program.principles.rules[rule].1, None, None),
                None => instruction(i as Address),
            }))
        }
    };
    parts.order_by_key(|part| part.0);
    let mut lines: Vec<(At, Line)> = Vec::new();
    for (at, class, part) in parts {
        let place = program.syntax.sources.place(at);
        match lines.last_mut() {
            Some((_, last)) if (&last.file, last.line) == (&place.file, place.line) => {
                last.parts.extend(part)
            }
            _ => {
                let runs = lost.trace.iter().filter(|run| Some(run.class) == class).count();
                let class = class.map(|class| program.class_text(class).into());
                let (text, parts) =
                    (program.syntax.sources.line_text(at).into(), Vec::from_iter(part));
                lines.push((
                    at,
                    Line { file: place.file, line: place.line, class, runs, text, parts },
                ));
            }
        }
    }
    lines
}

/// What an instruction says, unless it only leads to another.
pub(super) fn part(program: &Program, address: Address) -> Option<String> {
    let name = |slot| variable(program, address, slot).map_or("_", |word| program.text(word));
    let operand = |operand| match operand {
        Operand::Slot(slot) => name(slot).into(),
        Operand::Sort(sort) => written(program, &program.code.values, sort),
    };
    Some(match program.code.ops[address as usize] {
        Op::Feature { feature, value, .. } => {
            format!("{} = {}", program.text(feature), operand(value))
        }
        Op::Equal(slot, value) => format!("{} = {}", name(slot), operand(value)),
        Op::Frame { frame, atomic } => {
            format!("{}[{}]", name(frame), atomic.map(operand).unwrap_or_default())
        }
        Op::Node { node, .. } => format!("node {}", name(node)),
        Op::Dot { base, name: feature, .. } => format!("{}.{}", name(base), program.text(feature)),
        Op::Common { left, right, .. } => format!("{} ^^ {}", name(left), name(right)),
        Op::Relate { left, operator, is_negated, right } => {
            format!(
                "{} {}{} {}",
                name(left),
                if is_negated { "!" } else { "" },
                sign(operator),
                name(right)
            )
        }
        _ => return None,
    })
}

fn sign(operator: Operator) -> &'static str {
    match operator {
        Operator::Parent => "->",
        Operator::Above => "->+",
        Operator::AboveOrSame => "->*",
        Operator::FirstChild => "-L>",
        Operator::LastChild => "-R>",
        Operator::Next => ">>",
        Operator::Before => ">>+",
        Operator::BeforeOrSame => ">>*",
    }
}

/// A sort as a metagrammar writes it.
pub(super) fn written(program: &Program, values: &Values, sort: Sort) -> String {
    let atom = |&word: &Symbol| match program.syntax.words.is_string(word) {
        true => format!("{:?}", program.text(word)),
        false => program.text(word).into(),
    };
    match values.kind(sort) {
        Kind::Atom(word) => atom(&word),
        Kind::Set(words) => format!("@{{{}}}", Vec::from_iter(words.iter().map(atom)).join(", ")),
        _ => "[…]".into(),
    }
}

/// The name of the variable in a slot of the class at `address`, if it has one.
pub(super) fn variable(program: &Program, address: Address, slot: Slot) -> Option<Symbol> {
    let scope = &program.classes[class_at(program, address) as usize].scope;
    scope
        .variables
        .get(slot as usize)
        .copied()
        .filter(|&word| !program.syntax.words.is_anonymous(word))
}

fn class_at(program: &Program, address: Address) -> ClassId {
    let later =
        program.order.partition_point(|&class| program.classes[class as usize].start <= address);
    program.order[later - 1]
}
