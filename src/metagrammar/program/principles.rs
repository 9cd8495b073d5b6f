//! The `use` lines: which principles the trees obey.

use super::{Op, Program};
use crate::features::Symbol;
use crate::metagrammar::syntax::{At, Name, Report, suggestion};

/// Each principle with the number of its arguments.
const KNOWN: [(&str, usize); 7] = [
    ("color", 0),
    ("rank", 0),
    ("tag", 0),
    ("unicity", 1),
    ("requires", 2),
    ("excludes", 2),
    ("precedes", 2),
];

/// `f = v`. A node *has* it if that very atom is its property f, its feature f, or f in its `top` or
/// `bot`, before any nodes are merged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Test {
    pub feature: Symbol,
    pub value: Symbol,
}

/// A principle other than `color`. Its arguments are positions in [`Principles::tests`].
#[derive(Clone, Copy, Debug)]
pub(crate) enum Rule {
    /// Sisters stand in the order of their ranks.
    Rank,
    /// Marked nodes are leaves.
    Tag,
    /// All nodes that have it are one.
    Unicity(usize),
    /// If a node has the first, some node has the second.
    Requires(usize, usize),
    /// If a node has the first, none has the second.
    Excludes(usize, usize),
    /// Each node that has the first is left of each that has the second.
    Precedes(usize, usize),
}

#[derive(Default)]
pub(crate) struct Principles {
    pub has_colours: bool,
    pub rules: Vec<(Rule, At)>,
    pub tests: Vec<Test>,
    /// The features of the tests, each once, and whether it is only ever written as a property.
    pub features: Vec<(Symbol, bool)>,
}

impl Principles {
    pub(super) fn new(program: &Program, report: &mut Report) -> Self {
        let mut principles = Self::default();
        for written in &program.syntax.principles {
            let (name, at) = (program.text(written.name.word), written.name.at);
            if !program.has_time(report, at) {
                break;
            }
            let tests = Vec::from_iter(written.arguments.iter().map(|a| principles.test(a)));
            let rule = match (name, &tests[..]) {
                ("color" | "colors", []) => {
                    principles.has_colours = true;
                    continue;
                }
                ("dimtype", _) => {
                    let message =
                        "`dimtype` has no effect: `feature` and `property` declare the types";
                    program.warn(report, "no-effect", at, message.into());
                    continue;
                }
                ("rank", []) => Rule::Rank,
                ("tag", []) => Rule::Tag,
                ("unicity", &[test]) => Rule::Unicity(test),
                ("requires", &[first, second]) => Rule::Requires(first, second),
                ("excludes", &[first, second]) => Rule::Excludes(first, second),
                ("precedes", &[first, second]) => Rule::Precedes(first, second),
                _ => {
                    program.error(report, "principle", at, misuse(name, tests.len()));
                    continue;
                }
            };
            principles.rules.push((rule, at));
        }
        principles
    }

    fn test(&mut self, (feature, value): &(Name, Name)) -> usize {
        if self.features.iter().all(|&(known, _)| known != feature.word) {
            self.features.push((feature.word, true));
        }
        self.tests.push(Test { feature: feature.word, value: value.word });
        self.tests.len() - 1
    }
}

fn misuse(name: &str, given: usize) -> String {
    match KNOWN.iter().find(|(known, _)| *known == name) {
        Some((_, wanted)) => {
            let wanted = ["no argument", "one argument", "two arguments"][*wanted];
            format!("the principle `{name}` takes {wanted}, not {given}")
        }
        None => {
            let nearest = suggestion(name, KNOWN.iter().map(|(known, _)| *known));
            format!("there is no principle `{name}`{nearest}")
        }
    }
}

impl Program {
    /// Compares the principles with what the classes write as properties and as features.
    pub(super) fn survey_principles(&mut self, report: &mut Report) {
        let (mut properties, mut first_colour) = (None, None);
        for (op, &at) in self.code.ops.iter().zip(&self.code.places) {
            let (record, feature) = match *op {
                Op::Node { into, .. } => {
                    properties = Some(into);
                    continue;
                }
                Op::Return => {
                    properties = None;
                    continue;
                }
                Op::Feature { record, feature, .. } => (Some(record), feature),
                Op::Dot { name, .. } => (None, name),
                _ => continue,
            };
            if !self.has_time(report, at) {
                return;
            } else if record.is_none() || record != properties {
                let tested = self.principles.features.iter_mut();
                tested.for_each(|(name, is_only_property)| *is_only_property &= *name != feature);
            } else if feature == self.keywords.color {
                first_colour = Some(at.min(first_colour.unwrap_or(at)));
            }
        }
        if let Some(at) = first_colour.filter(|_| !self.principles.has_colours) {
            let message = "colours have no special meaning without `use color with () dims (syn)`";
            self.warn(report, "colours-unused", at, message.into());
        }
    }
}
