//! Puts causes into words.

use super::lines::{part, variable, written};
use crate::constraint::Colour;
use crate::features::{Clash, Sort};
use crate::metagrammar::frames::{FRAME, TYPE};
use crate::metagrammar::program::{Address, INSTANCE, NODE, Op, Operand, Program, Rule, Test};
use crate::metagrammar::run::{Flaw, Machine, Search};
use crate::metagrammar::syntax::At;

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
            let blacks = Vec::from_iter(coloured(Colour::Black).map(|(_, name)| &**name));
            format!(
                "no tree of just these nodes satisfies these lines, with each white one merged into `{}`",
                blacks.join("` or `")
            )
        }
        None => "no tree of just these nodes satisfies these lines".into(),
    }
}

/// The classes that `machine` has entered from within an alternative.
pub(super) fn chosen(program: &Program, machine: &Machine) -> Vec<String> {
    let mut calls = Vec::from_iter(machine.trace[1..].iter().map(|run| run.resume - 1));
    // A mutex stops a class before it enters the trace.
    calls.push(machine.address);
    let name = |address: Address| match program.code.ops[address as usize] {
        Op::Call { class, is_chosen: true, .. } => Some(program.class_text(class).into()),
        _ => None,
    };
    calls.into_iter().filter_map(name).collect()
}
