//! Feature constraints: unifying large cyclic structures, and telling past waiting guards.

use std::fmt::Write;
use std::time::{Duration, Instant};

use domset::Solver;
use domset::features::{Answer, Constraint, Store};
use serde_json::json;

use crate::harness::{domset, duration, row, table, workload};

pub fn run() {
    unification();
    waiting_guards();
}

/// Their text, and a guard that only `x0 = y0` makes entailed.
type Structures = (String, String);

/// Two rings whose lengths differ by one, so that `x0 = y0` makes all their nodes equal.
fn rings(size: usize) -> Structures {
    let mut text = String::new();
    for (name, size) in [('x', size), ('y', size + 1)] {
        (0..size).for_each(|i| writeln!(text, "{name}{i}.f = {name}{}", (i + 1) % size).unwrap());
    }
    (text + "x1 : a\n", "y7 : a[f: ?y7]".into())
}

/// Two equal rings of sorted records, each of which also points to a random one.
fn tangles(size: usize) -> Structures {
    let mut text = String::new();
    for name in ['x', 'y'] {
        let mut random = fastrand::Rng::with_seed(1);
        for i in 0..size {
            let (next, other) = ((i + 1) % size, random.usize(..size));
            writeln!(text, "{name}{i} : a[f: ?{name}{next}, g: ?{name}{other}]").unwrap();
        }
    }
    let last = size - 1;
    (text, format!("x{last} = y{last}"))
}

fn unification() {
    table(
        "Unifying two cyclic structures: the one `tell` that does it, and all of `domset features`, \
         which also reads them.",
        &["structures", "nodes in each", "the tell", "file", "the command", "its memory"],
    );
    let measure = |name: &str, shape: fn(usize) -> Structures, size: usize| {
        let (text, guard) = shape(size);
        let (tell, file) =
            (duration(time_tell(&text, &guard)), format!("{} MB", text.len() / 1_000_000));
        let path = workload("unify.ft", text + &format!("x0 = y0; ask ({guard}); ask (x0 : b)\n"));
        let run = domset("features --json --max-variables 30000000", &path);
        assert_eq!(run.results()[0]["answers"], json!(["entailed", "disentailed"]));
        row(&[&name, &size, &tell, &file, &run.time(), &run.memory()]);
        std::fs::remove_file(path).expect("the workload");
    };
    for size in [100_000, 1_000_000, 10_000_000] {
        measure("rings", rings, size);
    }
    for size in [100_000, 1_000_000] {
        measure("rings with sorts and random links", tangles, size);
    }
}

fn time_tell(text: &str, guard: &str) -> Duration {
    let mut store = Solver::new().features(&text.parse().expect("a script")).store;
    let [equation, guard] = ["x0 = y0", guard].map(|text| text.parse().expect("a constraint"));
    let start = Instant::now();
    store.tell(&equation).expect("no clash");
    let time = start.elapsed();
    assert_eq!(store.ask(&guard), Answer::Entailed);
    time
}

fn waiting_guards() {
    const TELLS: usize = 100_000;
    table(
        "100,000 tells through the library, which add sorts and features to the very records on \
         which guards wait, but none that a guard needs.",
        &["waiting guards", "for each tell", "for each tell that decides one"],
    );
    let parse = |text: String| text.parse::<Constraint>().expect("a constraint");
    let tell = |i: usize| parse(format!("x{}.g{} : a[h: ?y{i}]", i % 10_000, i / 10_000));
    let tells: Vec<_> = (0..TELLS).map(tell).collect();
    let wanted: Vec<_> = (0..100_000).map(|i| parse(format!("x{i}.f : b"))).collect();
    let mut cases = [0, 10_000, 100_000].map(|count| (count, Duration::MAX, Duration::MAX));
    // The cases take turns, so that a slow spell of the machine hits all of them.
    for _ in 0..10 {
        for (count, passing, deciding) in &mut cases {
            let mut store = Store::new();
            let guards: Vec<_> = wanted[..*count].iter().map(|guard| store.wait(guard)).collect();
            let start = Instant::now();
            tells.iter().for_each(|told| assert_eq!(store.tell(told).expect("no clash"), []));
            *passing = start.elapsed().min(*passing);
            assert_eq!(store.wakeups(), 0);
            let start = Instant::now();
            for (told, &guard) in wanted.iter().zip(&guards) {
                assert_eq!(store.tell(told).expect("no clash"), [(guard, Answer::Entailed)]);
            }
            *deciding = start.elapsed().min(*deciding);
        }
    }
    let each = |time: Duration, count| {
        let nanos = time.as_nanos().checked_div(count as u128);
        nanos.map_or(String::new(), |nanos| format!("{nanos} ns"))
    };
    for (count, passing, deciding) in cases {
        row(&[&count, &each(passing, TELLS), &each(deciding, count)]);
    }
}
