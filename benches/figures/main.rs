//! Measures every figure of docs/performance.md, and checks every answer on the way.
//!
//! `cargo bench` runs all sections; `cargo bench -- chart mrs` runs some.

mod accelerators;
mod chart;
mod engines;
mod features;
#[path = "../../tests/support/figure_13.rs"]
mod figure_13;
mod harness;
mod inference;
mod kernel;
mod literals;
mod metagrammars;
mod mrs;
mod pairs;
mod parallelism;
mod proofs;
mod ranking;
mod reasoning;
mod reduce;
#[path = "../../tests/support/shuffle.rs"]
mod shuffle;
mod utool;
#[path = "../../tests/support/workloads.rs"]
mod workloads;

const SECTIONS: &[(&str, fn())] = &[
    ("rondane", engines::rondane),
    ("general", engines::general::run),
    ("kernel", kernel::run),
    ("growth", engines::growth),
    ("sets", engines::sets::run),
    ("steering", engines::steering::run),
    ("trees", engines::trees::run),
    ("chart", chart::run),
    ("accelerators", accelerators::run),
    ("literals", literals::run),
    ("mrs", mrs::run),
    ("ranking", ranking::run),
    ("pairs", pairs::run),
    ("reduce", reduce::run),
    ("inference", inference::run),
    ("reasoning", reasoning::run),
    ("proofs", proofs::run),
    ("parallelism", parallelism::run),
    ("features", features::run),
    ("metagrammars", metagrammars::run),
    ("utool", utool::run),
];

fn main() {
    harness::serve_as_launcher();
    kernel::serve_as_example();
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    for name in &wanted {
        assert!(SECTIONS.iter().any(|(section, _)| section == name), "no section `{name}`");
    }
    for (name, run) in SECTIONS {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("\n## {name}");
            run();
        }
    }
}
