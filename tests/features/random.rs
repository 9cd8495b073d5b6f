//! Seeded random histories, against the paper's rules and against asking afresh.

use domset::features::{Answer, Constraint, Guard, Store};
use fastrand::Rng;

use crate::features::rules::{Atom, Context, Exists};
use crate::features::{constraint, run};

const GLOBALS: usize = 7;

struct Generator {
    rng: Rng,
    globals: usize,
    features: char,
    next_local: usize,
}

impl Generator {
    fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        // Many features on few variables reach the store's table for wide records.
        let (globals, features) =
            if seed.is_multiple_of(8) { (3, 'v') } else { (rng.usize(3..=GLOBALS), 'g') };
        Self { rng, globals, features, next_local: GLOBALS }
    }

    fn exists(&mut self, max_atoms: usize) -> Exists {
        let locals = self.next_local..self.next_local + self.rng.usize(0..=max_atoms.min(3));
        self.next_local = locals.end;
        let vars: Vec<usize> =
            (0..self.globals).chain(locals.clone()).chain(locals.clone()).collect();
        let wide = if self.features == 'g' { 1 } else { 3 };
        let atoms = (0..self.rng.usize(1..=max_atoms * wide)).map(|_| {
            let [x, y] = [(); 2].map(|()| vars[self.rng.usize(..vars.len())]);
            match self.rng.usize(..5 * wide) {
                0 => Atom::Sort(self.rng.char('a'..='b'), x),
                1 => Atom::Equal(x, y),
                _ => Atom::Feature(x, self.rng.char('f'..=self.features), y),
            }
        });
        let atoms = atoms.collect();
        Exists { locals, atoms }
    }
}

fn build(exists: &Exists) -> Constraint {
    let mut built = Constraint::new();
    let globals: Vec<_> = (0..GLOBALS).map(|x| built.var(&format!("x{x}"))).collect();
    let locals: Vec<_> = exists.locals.clone().map(|_| built.local()).collect();
    let var = |x: usize| if x < GLOBALS { globals[x] } else { locals[x - exists.locals.start] };
    for &atom in &exists.atoms {
        match atom {
            Atom::Sort(a, x) => built.sort(var(x), &a.to_string()),
            Atom::Feature(x, f, y) => built.feature(var(x), &f.to_string(), var(y)),
            Atom::Equal(x, y) => built.equate(var(x), var(y)),
        };
    }
    built
}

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
    for seed in 0..3000 {
        let mut generator = Generator::new(seed);
        let (mut store, mut context) = (Store::new(), Context::default());
        for _ in 0..12 {
            let (told, before) = (generator.exists(2), store.to_string());
            let (result, expected) = match generator.rng.usize(..4) {
                0 => (store.tell_not(&build(&told)), context.tell_not(&told)),
                _ => (store.tell(&build(&told)), context.tell(&told)),
            };
            assert_eq!(result.is_ok(), expected.is_some(), "seed {seed}: {before}{told:?}");
            match expected {
                Some(next) => context = next,
                None => assert_eq!(store.to_string(), before, "seed {seed}"),
            }
            let guard = generator.exists(4);
            let answer = store.ask(&build(&guard));
            assert_eq!(answer, context.ask(&guard), "seed {seed}: {store}{guard:?}");
            *seen.entry(answer).or_insert(0) += 1;
        }
    }
    assert!(seen.len() == 3 && seen.values().all(|&times| times > 2000), "{seen:?}");
}

#[test]
fn a_waiting_guard_agrees_with_asking_afresh() {
    let mut reports = 0;
    for seed in 0..4000 {
        let mut generator = Generator::new(seed);
        let mut store = Store::new();
        let mut guards: Vec<(Guard, Constraint)> = Vec::new();
        let mut checkpoints = Vec::new();
        for _ in 0..40 {
            let before: Vec<_> = guards.iter().map(|(guard, _)| store.answer(*guard)).collect();
            let next = build(&generator.exists(2));
            let told = match generator.rng.usize(..13) {
                0..4 => Some(store.tell(&next)),
                4..7 => Some(store.tell_not(&build(&generator.exists(3)))),
                7..11 => {
                    guards.push((store.wait(&next), next));
                    None
                }
                11 => {
                    checkpoints.push((store.to_string(), guards.len()));
                    store.checkpoint();
                    None
                }
                _ => {
                    let undoes = generator.rng.usize(..4) > 0;
                    let found = if undoes { store.undo() } else { store.commit() };
                    assert_eq!(found, !checkpoints.is_empty());
                    if let Some((text, count)) = checkpoints.pop().filter(|_| undoes) {
                        assert_eq!(store.to_string(), text, "seed {seed}");
                        assert!(
                            guards.drain(count..).all(|(gone, _)| store.answer(gone).is_none())
                        );
                    }
                    None
                }
            };
            for (guard, asked) in &guards {
                assert_eq!(store.answer(*guard), Some(store.ask(asked)), "{seed}: {store}{asked}");
            }
            if let Some(told) = told {
                let now = guards.iter().map(|&(guard, _)| (guard, store.answer(guard).unwrap()));
                let changed = now.zip(before).filter(|((_, now), before)| Some(*now) != *before);
                let changed: Vec<_> = changed.map(|(now, _)| now).collect();
                assert_eq!(told.unwrap_or_default(), changed, "seed {seed}");
                reports += changed.len();
            }
        }
    }
    assert!(reports > 5000, "{reports}");
}

#[test]
fn what_is_missing_is_equivalent_to_the_guard() {
    for seed in 0..2000 {
        let mut generator = Generator::new(seed);
        let mut store = Store::new();
        let asked = build(&generator.exists(5));
        let guard = store.wait(&asked);
        for _ in 0..6 {
            let _ = store.tell(&build(&generator.exists(3)));
            let is_open = store.ask(&asked) == Answer::Undetermined;
            for missing in [store.missing(&asked), store.waits_for(guard)] {
                assert_eq!(missing.is_some(), is_open);
                missing.inspect(|m| assert_equivalent(&store, &constraint(&m.to_string()), &asked));
            }
        }
    }
}

#[test]
fn what_is_written_reads_back() {
    for seed in 0..2000 {
        let mut generator = Generator::new(seed);
        let (mut store, mut script) = (Store::new(), String::new());
        for _ in 0..5 {
            let told = build(&generator.exists(4));
            assert_equivalent(&Store::new(), &told, &constraint(&told.to_string()));
            let denies = generator.rng.usize(..4) == 0;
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
            assert_eq!(copy.ask(&store.solved_form()), Answer::Entailed, "seed {seed}");
            for _ in 0..10 {
                let guard = build(&generator.exists(2));
                assert_eq!(copy.ask(&guard), store.ask(&guard), "seed {seed}: {text}{guard}");
            }
        }
    }
}
