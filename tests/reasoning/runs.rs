//! A strategy for what a user does in a session.

use std::fmt;

use domset::Relation;

use crate::support::generate::{relation, tuple};
use crate::support::property::{BoxedStrategy, Lines, Strategy, list, pick};

type Name = &'static str;

#[derive(Debug)]
pub enum Step {
    Var(Name),
    Relate(Name, Relation, Name),
    Label(Name, Vec<Name>),
    Distinct(Name, Name),
    Checkpoint,
    /// To the checkpoint of this number. The session starts with number 0.
    Rollback(usize),
    Ask(Name, Relation, Name),
}

/// Forty steps in a session that starts with the variables a and b.
pub fn run() -> BoxedStrategy<Lines<Step>> {
    let choices = (0..16, tuple(), relation(true), pick()).boxed();
    list(choices, 40..=40)
        .prop_map(|choices| {
            // How many of the names there were at each checkpoint.
            let (mut names, mut checkpoints) = (vec!["a", "b"], vec![2]);
            let steps = choices.into_iter().map(|(kind, tuple, relation, pick)| {
                let [x, y, z, _] = tuple.among(&names, 3);
                match kind {
                    0..3 => {
                        let name = ["v0", "v1", "v2"][pick.below(3)];
                        names.extend((!names.contains(&name)).then_some(name));
                        Step::Var(name)
                    }
                    3..6 => Step::Relate(x, relation, y),
                    6 => Step::Label(x, [y, z][..pick.below(3)].into()),
                    7 => Step::Distinct(x, y),
                    8 | 9 => {
                        checkpoints.push(names.len());
                        Step::Checkpoint
                    }
                    10 | 11 => {
                        let number = pick.below(checkpoints.len());
                        checkpoints.truncate(number + 1);
                        names.truncate(checkpoints[number]);
                        Step::Rollback(number)
                    }
                    _ => Step::Ask(x, relation, y),
                }
            });
            Lines(steps.collect())
        })
        .boxed()
}

/// A line of `.dom`. What that language cannot say is a comment.
impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Var(x) => write!(f, "{x} = {x}"),
            Self::Relate(x, relation, y) => write!(f, "{x} {relation} {y}"),
            Self::Label(x, children) if children.is_empty() => write!(f, "{x} : f"),
            Self::Label(x, children) => write!(f, "{x} : f({})", children.join(", ")),
            Self::Distinct(x, y) => write!(f, "@distinct {x} {y}"),
            Self::Checkpoint => write!(f, "# checkpoint"),
            Self::Rollback(number) => write!(f, "# back to checkpoint {number}"),
            Self::Ask(x, relation, y) => write!(f, "# ask {x} {relation} {y}"),
        }
    }
}
