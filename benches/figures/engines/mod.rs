//! The search engines against each other, and against the Gecode model.

mod contestant;
mod growth;
mod plot;
pub mod sets;

use std::fs;
use std::time::Duration;

use self::contestant::{Contestant, Input, Score};
pub use self::growth::run as growth;
use crate::harness::{corpus, duration, row, table};

/// Every contestant on the small Rondane graphs.
pub fn rondane() {
    let Some(path) = corpus("rondane-small.clls") else { return };
    let counts = fs::read_to_string(path.with_extension("counts")).expect("the counts");
    let input = Input { task: "solve --quiet", oz: Some(path.clone()), path };
    let scores: Vec<(Contestant, Score)> = Contestant::all()
        .into_iter()
        .filter_map(|contestant| {
            let score = contestant.run(&input, Duration::from_secs(600))?;
            assert!(score.counts.iter().eq(counts.lines()), "{} is wrong", contestant.name());
            Some((contestant, score))
        })
        .collect();
    let gecode = scores.iter().find(|(contestant, _)| matches!(contestant, Contestant::Gecode(_)));
    let columns = ["contestant", "time", "against Gecode", "choices", "failures", "memory"];
    table("`solve --quiet` on rondane-small", &columns);
    for (contestant, Score { run, choices, failures, .. }) in &scores {
        let ratio = gecode.map(|(_, gecode)| gecode.run.time.div_duration_f64(run.time));
        let ratio = ratio.map_or("-".into(), |r| format!("{r:.*}×", usize::from(r < 10.0)));
        row(&[&contestant.name(), &duration(run.time), &ratio, choices, failures, &run.memory()]);
    }
}
