//! `count --pairs` on long chains, and `find` on real MRSs.

use std::collections::BTreeMap;

use domset::format::{Content, Reader};
use domset::{BigUint, Conditions, Relation, Solver};
use serde_json::Value;

use crate::harness::{answers, corpus, domset, row, table, workload};
use crate::workloads::{catalan, pure_chain};

pub fn run() {
    table("Pairs and patterns, whole process, one thread", &["Work", "Time", "Memory"]);
    for units in [50, 100, 150] {
        let path = workload("pairs.dom", pure_chain(units - 1));
        let run = domset("count --pairs --json --threads 1", &path);
        check_chain(&run.results()[0], units);
        row(&[&format!("`count --pairs`, a chain of {units} units"), &run.time(), &run.memory()]);
    }
    let (Some(path), Some(counts)) = (corpus("erg-sample.mrs.gz"), corpus("erg-sample.counts"))
    else {
        return;
    };
    let run = domset("find neg<+universal --json --threads 1", &path);
    let (results, counts) = (run.results(), answers(&counts));
    assert_eq!(results.len(), counts.len());
    let mut matches = 0;
    for ((item, result), count) in
        Reader::open(&path).expect("the sample").zip(&results).zip(counts)
    {
        let Content::Mrs(mrs) = item.expect("no error").content else { panic!("not an MRS") };
        assert!(result["complete"] == true && (count == "-" || result["count"] == count));
        let labels = |predicates: &[&str]| {
            let having =
                mrs.predications().filter(|own| predicates.contains(&&*own.normal_predicate()));
            Vec::from_iter(having.map(|own| mrs.name(own.label())))
        };
        // Each pair by itself, as a condition.
        let (solver, mut expected) = (Solver::new(), BTreeMap::new());
        for x in labels(&["neg"]) {
            for y in labels(&["_every_q", "every_q", "_each_q", "_all_q"]) {
                let only = solver.restrict(&mrs, Conditions::new().relate(x, Relation::ABOVE, y));
                let count = solver.count(&only.expect("labels")).expect("an MRS").count;
                expected
                    .extend((count != BigUint::ZERO).then(|| ([x, y].map(String::from), count)));
            }
        }
        let found = solver.find(&mrs, &"neg <+ universal".parse().expect("a pattern"));
        let found = found.expect("an MRS").matches.into_iter();
        let found = found.map(|own| ([0, 1].map(|at| own.nodes[at].node.clone()), own.count));
        assert_eq!(BTreeMap::from_iter(found), expected);
        assert_eq!(result["matches"], expected.len());
        matches += expected.len();
    }
    let work = format!("`find 'neg <+ universal'`, erg-sample: {matches} matches");
    row(&[&work, &run.time(), &run.memory()]);
}

/// The forms are the binary trees over the units. Operator i, which joins the units i and i + 1, is
/// the root over the units l to r in so many: the trees over l to i, times those over i + 1 to r,
/// times those of the rest with a leaf in their place. It is above a later operator j if r > j.
fn check_chain(result: &Value, units: usize) {
    let trees = Vec::from_iter((0..=units).map(|leaves| catalan(leaves.max(1) - 1)));
    let mut above = vec![vec![BigUint::ZERO; units]; units];
    for (i, row) in above.iter_mut().enumerate().take(units - 1) {
        for r in (i + 1..units).rev() {
            let forms =
                (0..=i).map(|l| &trees[i + 1 - l] * &trees[r - i] * &trees[units - (r - l)]);
            row[r - 1] = forms.sum::<BigUint>() + &row[r];
        }
    }
    let pairs = (0..units - 1).flat_map(|i| (i + 1..units - 1).map(move |j| (i, j)));
    let found = result["pairs"].as_array().expect("a list");
    assert_eq!(found.len(), pairs.clone().count());
    for ((i, j), found) in pairs.zip(found) {
        let (over, under) = (&above[i][j], &above[units - 2 - j][units - 2 - i]);
        let counts = [("<+", over), (">+", under), ("_|_", &(&trees[units] - over - under))];
        assert!(counts.iter().all(|(sign, count)| found[2][sign] == count.to_string()), "{found}");
    }
}
