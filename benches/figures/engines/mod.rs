//! The search engines against each other, and against the Gecode model.

mod contestant;
pub mod general;
mod growth;
mod pieces;
mod plot;
pub mod sets;
pub mod steering;
pub mod trees;

use std::fs;
use std::time::Duration;

use self::contestant::{Contestant, Input, Score};
pub use self::growth::run as growth;
use crate::harness::{corpus, row, table};

/// Every contestant on the small Rondane graphs, and then what contraction and the chart add.
pub fn rondane() {
    let Some(path) = corpus("rondane-small.clls") else { return };
    let counts = fs::read_to_string(path.with_extension("counts")).expect("the counts");
    let input = Input { task: "solve --quiet", oz: Some(path.clone()), path };
    let scores: Vec<(Contestant, Score)> = Contestant::all()
        .into_iter()
        .chain([Contestant::CONTRACTED, Contestant::Engine("chart", "--engine chart")])
        .filter_map(|contestant| {
            let score = contestant.run(&input, Duration::from_secs(5))?;
            score.check(&counts.lines().collect::<Vec<_>>(), contestant.name());
            Some((contestant, score))
        })
        .collect();
    let gecode = scores.iter().find(|(contestant, _)| matches!(contestant, Contestant::Gecode(_)));
    let columns = ["contestant", "time", "against Gecode", "choices", "failures", "memory"];
    table("`solve --quiet` on rondane-small", &columns);
    for (contestant, score @ Score { run, choices, failures, .. }) in &scores {
        let ratio = gecode.map(|(_, gecode)| gecode.run.time.div_duration_f64(run.time));
        let ratio = match (score.gave_up(), ratio) {
            (0, Some(ratio)) => format!("{ratio:.*}×", usize::from(ratio < 10.0)),
            (0, None) => String::new(),
            (graphs, _) => format!("gave up on {graphs} graphs"),
        };
        row(&[&contestant.name(), &run.time(), &ratio, choices, failures, &run.memory()]);
    }
}
