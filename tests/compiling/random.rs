//! Random choices, calls and mutexes, against an oracle that expands them all and shares nothing.

use proptest::prelude::*;

use super::{compiler, lines};
use crate::support::property::{cases, for_all};

#[derive(Clone, Debug)]
enum Statement {
    /// A feature of the interface, and its value.
    Set(u8, u8),
    /// One of the classes M0 and M1, which form a mutex.
    Member(u8),
    Both(Box<Statement>, Box<Statement>),
    Either(Box<Statement>, Box<Statement>),
    /// The statement stands in a class of its own.
    Called(Box<Statement>),
}

use Statement::{Both, Called, Either, Member, Set};

fn statement() -> impl Strategy<Value = Statement> {
    let leaf = prop_oneof![4 => (0..4u8, 0..2u8).prop_map(|(f, v)| Set(f, v)), 1 => (0..2u8).prop_map(Member)];
    leaf.prop_recursive(6, 40, 2, |inner| {
        (0..5, inner.clone(), inner).prop_map(|(kind, a, b)| match kind {
            0 | 1 => Both(a.into(), b.into()),
            2 | 3 => Either(a.into(), b.into()),
            _ => Called(a.into()),
        })
    })
}

impl Statement {
    fn text(&self, classes: &mut Vec<String>) -> String {
        match self {
            Set(feature, value) => format!("<iface>{{[f{feature} = v{value}]}}"),
            Member(member) => format!("M{member}[]"),
            Both(a, b) => format!("{{{}; {}}}", a.text(classes), b.text(classes)),
            Either(a, b) => format!("{{{} | {}}}", a.text(classes), b.text(classes)),
            Called(body) => {
                let body = body.text(classes);
                classes.push(format!("class C{} {{ {body} }}\n", classes.len()));
                format!("C{}[]", classes.len() - 1)
            }
        }
    }

    /// What each derivation sets, in order. The mutex counts as the feature 9.
    fn derivations(&self) -> Vec<Vec<(u8, u8)>> {
        match self {
            &Set(feature, value) => vec![vec![(feature, value)]],
            &Member(member) => vec![vec![(9, member)]],
            Both(a, b) => {
                let (starts, ends) = (a.derivations(), b.derivations());
                starts.iter().flat_map(|a| ends.iter().map(move |b| [&a[..], b].concat())).collect()
            }
            Either(a, b) => [a.derivations(), b.derivations()].concat(),
            Called(body) => body.derivations(),
        }
    }
}

/// As a metagrammar, whose family is `T`.
impl std::fmt::Display for Statement {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut classes = Vec::new();
        let body = self.text(&mut classes);
        writeln!(f, "class M0 class M1 mutex M mutex M += M0 mutex M += M1")?;
        write!(f, "{}class T {{ {body} }} value T", classes.concat())
    }
}

#[test]
fn entries_and_losses_are_those_of_the_expanded_derivations() {
    for_all(
        0..cases(1000),
        |_| statement().boxed(),
        |statement, _| {
            let compiler = compiler(&statement.to_string());
            let (mut entries, mut unification, mut mutex) = (Vec::new(), 0, 0);
            for mut set in statement.derivations() {
                let clashes =
                    |&i: &usize| set[..i].iter().any(|&(f, v)| f == set[i].0 && v != set[i].1);
                match (0..set.len()).find(clashes).map(|i| set[i].0) {
                    Some(9) => mutex += 1,
                    Some(_) => unification += 1,
                    None => {
                        set.sort();
                        set.dedup();
                        let features =
                            set.iter().filter(|(f, _)| *f != 9).map(|(f, v)| format!("f{f}=v{v}"));
                        entries.push(format!("T\t\t[{}]", Vec::from_iter(features).join(",")));
                    }
                }
            }
            entries.sort();
            assert_eq!(lines(&compiler), entries);
            let found = compiler.explain("T").unwrap();
            assert_eq!(
                [found.unification, found.mutex, found.entries],
                [unification, mutex, entries.len() as u64]
            );
            assert_eq!(found.derivations, unification + mutex + found.entries);
            for cause in &found.causes {
                let parts: usize = cause.lines.iter().map(|line| line.parts.len()).sum();
                assert_eq!(parts, if cause.message.contains("mutex") { 0 } else { 2 }, "{cause}");
            }
        },
    );
}
