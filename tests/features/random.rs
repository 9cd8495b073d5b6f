//! Random histories, against the paper's rules and against asking afresh.

use domset::features::{Answer, Constraint, Guard, Store};

use crate::features::histories::{Step, Vocabulary, build, script};
use crate::features::rules::Context;
use crate::features::{constraint, run};
use crate::support::property::{Lines, cases, enough, for_all};

fn entails(store: &Store, told: &Constraint, guard: &Constraint) -> bool {
    let mut store = store.clone();
    store.tell(told).is_err() || store.ask(guard) == Answer::Entailed
}

fn assert_equivalent(store: &Store, one: &Constraint, other: &Constraint) {
    assert!(entails(store, one, other) && entails(store, other, one), "{store}{one}\n{other}");
}

#[test]
fn the_store_agrees_with_the_rewrite_rules() {
    let mut seen = std::collections::HashMap::new();
    let steps =
        |words: Vocabulary| vec![[words.statement(2), words.step(Step::Ask, 4)]; 12].concat();
    for_all(
        0..cases(3000),
        |seed| script(seed, steps),
        |Lines(steps), _| {
            let (mut store, mut context) = (Store::new(), Context::default());
            for step in &steps {
                let before = store.to_string();
                let (result, expected) = match step {
                    Step::Tell(told) => (store.tell(&build(told)), context.tell(told)),
                    Step::Deny(told) => (store.tell_not(&build(told)), context.tell_not(told)),
                    Step::Ask(guard) => {
                        let answer = store.ask(&build(guard));
                        assert_eq!(answer, context.ask(guard), "{step}");
                        *seen.entry(answer).or_insert(0) += 1;
                        continue;
                    }
                    _ => unreachable!(),
                };
                assert_eq!(result.is_ok(), expected.is_some(), "{step}");
                match expected {
                    Some(next) => context = next,
                    None => assert_eq!(store.to_string(), before),
                }
            }
        },
    );
    assert!(seen.len() == 3 && seen.values().all(|&times| times > enough(2000)), "{seen:?}");
}

#[test]
fn a_waiting_guard_agrees_with_asking_afresh() {
    let mut reports = 0;
    let changes = |seed| script(seed, |words| vec![words.change(); 40]);
    for_all(0..cases(4000), changes, |Lines(steps), _| {
        let mut store = Store::new();
        let mut guards: Vec<(Guard, Constraint)> = Vec::new();
        let mut checkpoints = Vec::new();
        for step in &steps {
            let before: Vec<_> = guards.iter().map(|(guard, _)| store.answer(*guard)).collect();
            let told = match step {
                Step::Tell(told) => Some(store.tell(&build(told))),
                Step::Deny(told) => Some(store.tell_not(&build(told))),
                Step::Wait(guard) => {
                    let next = build(guard);
                    guards.push((store.wait(&next), next));
                    None
                }
                Step::Checkpoint => {
                    checkpoints.push((store.to_string(), guards.len()));
                    store.checkpoint();
                    None
                }
                _ => {
                    let undoes = matches!(step, Step::Undo);
                    let found = if undoes { store.undo() } else { store.commit() };
                    assert_eq!(found, !checkpoints.is_empty());
                    if let Some((text, count)) = checkpoints.pop().filter(|_| undoes) {
                        assert_eq!(store.to_string(), text);
                        assert!(
                            guards.drain(count..).all(|(gone, _)| store.answer(gone).is_none())
                        );
                    }
                    None
                }
            };
            for (guard, asked) in &guards {
                assert_eq!(store.answer(*guard), Some(store.ask(asked)), "{store}{asked}");
            }
            if let Some(told) = told {
                let now = guards.iter().map(|&(guard, _)| (guard, store.answer(guard).unwrap()));
                let changed = now.zip(before).filter(|((_, now), before)| Some(*now) != *before);
                let changed: Vec<_> = changed.map(|(now, _)| now).collect();
                assert_eq!(told.unwrap_or_default(), changed);
                reports += changed.len();
            }
        }
    });
    assert!(reports > enough(5000), "{reports}");
}

#[test]
fn what_is_missing_is_equivalent_to_the_guard() {
    let steps = |words: Vocabulary| {
        [vec![words.step(Step::Wait, 5)], vec![words.step(Step::Tell, 3); 6]].concat()
    };
    for_all(
        0..cases(2000),
        |seed| script(seed, steps),
        |Lines(steps), _| {
            let [Step::Wait(asked), steps @ ..] = &steps[..] else { return };
            let (mut store, asked) = (Store::new(), build(asked));
            let guard = store.wait(&asked);
            for step in steps {
                let Step::Tell(told) = step else { unreachable!() };
                let _ = store.tell(&build(told));
                let is_open = store.ask(&asked) == Answer::Undetermined;
                for missing in [store.missing(&asked), store.waits_for(guard)] {
                    assert_eq!(missing.is_some(), is_open);
                    missing.inspect(|m| {
                        assert_equivalent(&store, &constraint(&m.to_string()), &asked)
                    });
                }
            }
        },
    );
}

#[test]
fn what_is_written_reads_back() {
    let steps = |words: Vocabulary| {
        [vec![words.statement(4); 5], vec![words.step(Step::Ask, 2); 20]].concat()
    };
    for_all(
        0..cases(2000),
        |seed| script(seed, steps),
        |Lines(steps), _| {
            let (mut store, mut script) = (Store::new(), String::new());
            for step in &steps {
                let (Step::Tell(told) | Step::Deny(told)) = step else { continue };
                let told = build(told);
                assert_equivalent(&Store::new(), &told, &constraint(&told.to_string()));
                let denies = matches!(step, Step::Deny(_));
                if (if denies { store.tell_not(&told) } else { store.tell(&told) }).is_ok() {
                    let text = told.to_string();
                    script += &match (denies, text.starts_with("exists")) {
                        (true, true) => format!("not {text}\n"),
                        (true, false) => format!("not ({text})\n"),
                        (false, _) => format!("{text}\n"),
                    };
                }
            }
            let rewritten = script.parse::<domset::features::Script>().unwrap().to_string();
            for text in [store.to_string(), rewritten] {
                let mut copy = run(&text).store;
                assert_eq!(copy.ask(&store.solved_form()), Answer::Entailed);
                for step in &steps {
                    let Step::Ask(guard) = step else { continue };
                    let guard = build(guard);
                    assert_eq!(copy.ask(&guard), store.ask(&guard), "{text}{guard}");
                }
            }
        },
    );
}
