//! Puts causes into words, and finds the lines that they stand on.

use super::Line;
use super::analyst::Verdict;
use crate::base::Sort as _;
use crate::constraint::Colour;
use crate::features::{Clash, Kind, Sort, Symbol};
use crate::metagrammar::frames::{FRAME, TYPE};
use crate::metagrammar::program::{
    Address, ClassId, INSTANCE, NODE, Op, Operand, Program, Rule, Slot, Test, Values,
};
use crate::metagrammar::run::{Flaw, Machine, Search};
use crate::metagrammar::syntax::{At, Operator};

impl Flaw {
    /// The code of its warning.
    pub(crate) fn code(self) -> &'static str {
        match self {
            Self::Uncoloured(_) => "uncoloured",
            Self::Loop(_) => "self-relation",
            Self::NoNode(_) => "not-a-node",
            Self::Negated(_) => "negated-relation",
            Self::Rule(_) => "principle",
        }
    }

    pub(crate) fn place(self, program: &Program) -> At {
        match self {
            Self::Uncoloured(at) | Self::Loop(at) | Self::NoNode(at) | Self::Negated(at) => {
                program.place(at)
            }
            Self::Rule(position) => program.principles.rules[position].1,
        }
    }

    pub(crate) fn message(self, program: &Program) -> String {
        let part = |address| part(program, address).unwrap_or_default();
        let fault = match self {
            Self::Uncoloured(at) => format!("`{}` is neither red, black nor white", part(at)),
            Self::Loop(at) => format!("`{}` relates a node to itself", part(at)),
            Self::NoNode(at) => {
                format!("`{}` has an operand that no `node` statement names", part(at))
            }
            Self::Negated(at) => format!("`{}` is negated, as only `>>` may be", part(at)),
            Self::Rule(position) => return broken(program, program.principles.rules[position].0),
        };
        format!("{fault}, which leaves a description without a tree")
    }
}

fn broken(program: &Program, rule: Rule) -> String {
    let test = |position: usize| {
        let Test { feature, value } = program.principles.tests[position];
        format!("`{} = {}`", program.text(feature), program.text(value))
    };
    match rule {
        Rule::Requires(a, b) => {
            format!("a node has {}, which requires one with {}", test(a), test(b))
        }
        Rule::Excludes(a, b) => {
            format!("a node has {}, which excludes one with {}", test(a), test(b))
        }
        Rule::Unicity(a) => {
            format!(
                "only one node may have {}, and two that have it cannot merge, by their colours",
                test(a)
            )
        }
        Rule::Rank | Rule::Tag | Rule::Precedes(..) => "a principle is broken".into(),
    }
}

/// For the `clash` at which `machine` has just failed.
pub(super) fn clash(program: &Program, machine: &Machine, clash: &Clash) -> String {
    let mut path = machine.values.path(clash);
    let subject = match program.code.ops[machine.address as usize] {
        Op::Feature { feature, value: Operand::Sort(_), .. } | Op::Descend { feature, .. } => {
            path = vec![feature];
            None
        }
        Op::Equal(slot, _) | Op::Node { node: slot, .. } | Op::Dot { base: slot, .. } => {
            variable(program, machine.address, slot)
        }
        _ => None,
    };
    let parts = [program.keywords.properties, program.keywords.features];
    let steps = subject.into_iter().chain(path).filter(|step| !parts.contains(step));
    let path = Vec::from_iter(steps.map(|step| program.text(step))).join(".");
    let [a, b] = clash.sorts.map(|sort| match sort {
        NODE => "a node".into(),
        FRAME => "a frame".into(),
        TYPE => "the type of a frame".into(),
        INSTANCE => "an instance of a class".into(),
        Sort::RECORD => "a feature structure".into(),
        sort => format!("`{}`", written(program, &machine.values, sort)),
    });
    let subject = if path.is_empty() { "a value".into() } else { format!("`{path}`") };
    format!("{subject} cannot be both {a} and {b}")
}

pub(super) fn mutex(program: &Program, members: [u32; 2]) -> String {
    let [(set, a), (_, b)] =
        members.map(|position| program.syntax.mutex_members[position as usize]);
    let [set, a, b] = [set, a, b].map(|name| program.text(name.word));
    format!("`{a}` and `{b}` are both in the mutex `{set}`")
}

/// For the description that `search` has gathered from a conflict alone.
pub(super) fn no_tree(program: &Program, search: &mut Search, is_bare: bool) -> String {
    let (description, names) = (&search.description, search.description.names(program));
    let values = &mut search.machine.values;
    let coloured = |colour| {
        description.nodes.iter().zip(&names).filter(move |(n, _)| n.colour == Some(colour))
    };
    let mut homeless = coloured(Colour::White).filter(|(white, _)| {
        coloured(Colour::Black).all(|(black, _)| {
            let mark = values.mark();
            let is_clash = values.unify(white.features, black.features).is_err();
            values.undo(mark);
            is_clash
        })
    });
    match homeless.next() {
        Some((_, name)) if is_bare => {
            format!("the white node `{name}` has no black one to merge with")
        }
        Some((_, name)) => format!("the white node `{name}` unifies with no black one"),
        None if coloured(Colour::White).next().is_some() => {
            "no tree of just these nodes, with each white one on a black one, satisfies these lines"
                .into()
        }
        None => "no tree of just these nodes satisfies these lines".into(),
    }
}

/// The classes that `machine` has entered from within an alternative.
pub(super) fn chosen(program: &Program, machine: &Machine) -> Vec<String> {
    let mut calls = Vec::from_iter(machine.frames[1..].iter().map(|frame| frame.resume - 1));
    // A mutex stops a class before it has a frame.
    calls.push(machine.address);
    let name = |address: Address| match program.code.ops[address as usize] {
        Op::Call { class, is_chosen: true, .. } => Some(program.class_text(class).into()),
        _ => None,
    };
    calls.into_iter().filter_map(name).collect()
}

/// The lines of a conflict, in the order of the files, each with the place of its first part.
pub(super) fn lines(program: &Program, verdict: Verdict, conflict: &[usize]) -> Vec<(At, Line)> {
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
                let class = class.map(|class| program.class_text(class).into());
                let (text, parts) =
                    (program.syntax.sources.line_text(at).into(), Vec::from_iter(part));
                lines.push((at, Line { file: place.file, line: place.line, class, text, parts }));
            }
        }
    }
    lines
}

/// What an instruction says, unless it only leads to another.
fn part(program: &Program, address: Address) -> Option<String> {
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
fn written(program: &Program, values: &Values, sort: Sort) -> String {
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
fn variable(program: &Program, address: Address, slot: Slot) -> Option<Symbol> {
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
