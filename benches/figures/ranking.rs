//! `count --pairs` and `solve --best` on real MRSs, with one second for each.

use std::collections::HashSet;
use std::ffi::OsStr;
use std::path::Path;

use domset::format::{Content, Reader};
use domset::{BigUint, Costs, Solver};
use serde_json::Value;

use crate::harness::{answers, corpus, domset, measure, row, table, workload};

/// They conflict with the surface order and with each other, and the last also minds disjointness.
const PREFERENCES: &str = "\
2.5 : _each_q <+ _a_q
2 : proper_q !>+ udef_q
1.5 : pronoun_q !>+ _the_q
0.5 : _the_q !>+ _a_q
3 : neg <+ _a_q
";

pub fn run() {
    let (Some(path), Some(counts)) = (corpus("erg-sample.mrs.gz"), corpus("erg-sample.counts"))
    else {
        return;
    };
    let counts = answers(&counts);
    let title = format!("The {} MRSs of the sample, one thread, one second each", counts.len());
    table(&title, &["command", "complete or proven", "time for all", "memory"]);
    let share = |part: usize| format!("{:.2}%", 100.0 * part as f64 / counts.len() as f64);

    let run = domset("count --pairs --json --threads 1 --timeout 1", &path);
    let results = run.results();
    assert_eq!(results.len(), counts.len());
    let complete = results.iter().zip(&counts).filter(|(result, _)| result["complete"] == true);
    let complete = complete.inspect(|(result, count)| check_pairs(result, count)).count();
    row(&[&"`count --pairs`", &share(complete), &run.time(), &run.memory()]);

    // Where no count is known, `check` says whether there is a reading.
    let checked = domset("check --json", &path).results();
    assert_eq!(checked.len(), counts.len());
    let preferences = workload("erg.prefer", PREFERENCES);
    for size in [1u32, 100] {
        let flags = format!("solve --best {size} --quiet --json --threads 1 --timeout 1 --prefer");
        let files = [preferences.as_os_str(), path.as_os_str()];
        let run = measure(
            env!("CARGO_BIN_EXE_domset"),
            flags.split(' ').map(OsStr::new).chain(files),
            None,
        );
        let results = run.results();
        assert_eq!(results.len(), counts.len());
        for ((result, count), check) in results.iter().zip(&counts).zip(&checked) {
            let status = match count.as_str() {
                "-" => check["status"].as_str().expect("a status"),
                "0" => "unsatisfiable",
                _ => "satisfiable",
            };
            assert_eq!(result["status"], status);
            if let Some(count) = count.parse::<BigUint>().ok().filter(|_| result["optimal"] == true)
            {
                assert_eq!(number(&result["count"]), count.min(size.into()));
            }
        }
        let proven = results.iter().filter(|result| result["optimal"] == true).count();
        let name = format!("`solve --best {size} --quiet`, five preferences");
        row(&[&name, &share(proven), &run.time(), &run.memory()]);
    }
    idle_preferences(&path, counts.len());
    check_rankings(&path);
}

/// Preferences that match nothing, although half of them have a common name, change no answer.
fn idle_preferences(path: &Path, size: usize) {
    let line = |i: usize| format!("1 : {} <+ _absent{i}_q\n", ["udef_q", "_missing_q"][i % 2]);
    let idle = workload("idle.prefer", String::from_iter((0..2000).map(line)));
    let flags = "solve --best 1 --json --threads 1".split(' ').map(OsStr::new);
    let [without, with] = [&[][..], &["--prefer".as_ref(), idle.as_os_str()]].map(|more| {
        let args = flags.clone().chain(more.iter().copied()).chain([path.as_os_str()]);
        measure(env!("CARGO_BIN_EXE_domset"), args, None)
    });
    assert!(without.results().len() == size && with.stdout == without.stdout);
    row(&[&"`solve --best 1`", &"", &without.time(), &without.memory()]);
    row(&[
        &"the same with 2,000 preferences that match nothing",
        &"",
        &with.time(),
        &with.memory(),
    ]);
}

/// The first hundred readings differ, come in order, and cost what their pairs cost one by one.
fn check_rankings(path: &Path) {
    let costs = Costs::new().prefer(PREFERENCES.parse().expect("preferences")).explain(true);
    for item in Reader::open(path).expect("the sample").step_by(10) {
        let Content::Mrs(mrs) = item.expect("no error").content else { panic!("not an MRS") };
        let best = Vec::from_iter(Solver::new().best(&mrs, &costs).expect("an MRS").take(100));
        let different: HashSet<Vec<_>> =
            best.iter().map(|own| own.form.plugging().collect()).collect();
        assert!(best.is_sorted_by_key(|own| own.cost) && different.len() == best.len());
        for own in &best {
            assert_eq!(own.cost, own.charges.iter().map(|charge| charge.weight).sum::<f64>());
        }
    }
}

fn number(text: &Value) -> BigUint {
    text.as_str().and_then(|text| text.parse().ok()).expect("a decimal string")
}

/// The total is the known one, and each pair divides it among its relations.
fn check_pairs(result: &Value, known: &str) {
    assert!(known == "-" || result["count"] == known, "{}", result["problem"]);
    let (pairs, size) = (&result["pairs"], result["operators"].as_array().expect("a list").len());
    let pairs = pairs.as_array().expect("a list");
    assert_eq!(pairs.len(), size * size.saturating_sub(1) / 2);
    for pair in pairs {
        let sum: BigUint = ["<+", ">+", "_|_"].iter().map(|sign| number(&pair[2][sign])).sum();
        assert_eq!(sum, number(&result["count"]));
    }
}
