//! The kernel against Gecode, on the same five models.

#[path = "../../propagators/examples/set_models.rs"]
#[allow(dead_code)]
mod set_models;

use crate::harness::{Run, build_with_gecode, measure, row, table};

/// With this first argument, the benchmark is the kernel's example, so both sides are processes.
const AS_EXAMPLE: &str = "--set-models";

/// The arguments, and the number of solutions or the optimum.
const INSTANCES: &[(&str, &str)] = &[
    ("steiner 9 2000", "2000"),
    ("golfers 4 3 4 2000", "2000"),
    ("hamming 6 3 5 0", "75600"),
    ("golfers 12 6 2 40000", "40000"),
    ("golfers 18 4 2 40000", "40000"),
    ("golomb 10", "55"),
    ("portfolio 6 10 4", "2"),
];

pub fn run() {
    let gecode = build_with_gecode("gecode_sets");
    let columns = ["instance", "nodes", "time", "Gecode's nodes", "Gecode's time", "ratio"];
    table("Set models", &columns);
    for &(instance, solutions) in INSTANCES {
        let checked_nodes = |run: &Run| {
            let numbers: Vec<_> = run.stdout.split_whitespace().collect();
            assert_eq!(numbers[0], solutions, "{instance}");
            numbers[1].to_string()
        };
        let this = std::env::current_exe().expect("this program");
        let ours = measure(this, [AS_EXAMPLE].into_iter().chain(instance.split(' ')), None);
        let [nodes, time, ratio] = gecode.as_ref().map_or_else(Default::default, |program| {
            let theirs = measure(program, instance.split(' '), None);
            let ratio = format!("{:.1}×", theirs.time.div_duration_f64(ours.time));
            [checked_nodes(&theirs), theirs.time(), ratio]
        });
        row(&[&instance, &checked_nodes(&ours), &ours.time(), &nodes, &time, &ratio]);
    }
}

/// If this process is to be the example: runs that, and exits.
pub fn serve_as_example() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    if arguments.first().is_some_and(|first| first == AS_EXAMPLE) {
        println!("{}", set_models::run(&arguments[1..]).expect("the arguments of a model"));
        std::process::exit(0);
    }
}
