//! The counts of real MRSs.

use domset::classify::Class;
use domset::mrs::Mrs;
use domset::{Engine, Solver, Status};

use crate::readings::{read, treebank};

fn assert_counts(name: &str, counts: &str) {
    let solver = Solver::new().max_memory(50 << 20);
    for (position, (mrs, expected)) in treebank(name, counts).iter().enumerate() {
        let outcome = solver.count(mrs).unwrap();
        let is_right = expected == "-" || outcome.count.to_string() == *expected;
        assert!(is_right, "{name}, {}: {outcome:?} for {expected}", position + 1);
        let status = solver.satisfy(mrs).unwrap().1.status();
        assert_ne!(status, Status::Unknown);
        assert!(!outcome.is_complete() || status == outcome.status());
        assert_eq!(solver.reason(mrs).unwrap().is_some(), status == Status::Unsatisfiable);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_erg_sample_has_its_counts() {
    assert_counts("erg-sample.mrs.gz", "erg-sample.counts");
}

#[test]
#[ignore = "needs the corpus"]
fn the_erg_profile_has_its_counts() {
    assert_counts("erg-profile", "erg-profile.counts");
}

#[test]
#[ignore = "needs the corpus"]
fn rondane_has_its_counts() {
    assert_counts("rondane.mrs.pl.gz", "rondane.counts");
}

#[test]
#[ignore = "needs the corpus"]
fn the_nets_of_rondane_convert_with_their_counts() {
    let structures = treebank("rondane.mrs.pl.gz", "rondane.counts");
    let nets =
        structures.iter().filter(|(mrs, count)| count != "-" && mrs.classify().is(Class::Net));
    let check = |(mrs, expected): &(Mrs, String)| {
        let outcome = Solver::new().count(&mrs.to_problem().unwrap()).unwrap();
        assert_eq!(outcome.count.to_string(), *expected, "{mrs}");
    };
    // Utool takes 1,045 of them.
    assert!(nets.map(check).count() >= 1045);
}

#[test]
#[ignore = "needs the corpus"]
fn sets_counts_the_smaller_ones_too() {
    let sets = Solver::new().engine(Engine::Sets);
    for (mrs, expected) in treebank("erg-sample.mrs.gz", "erg-sample.counts") {
        if expected.parse::<u8>().is_ok_and(|count| count < 30) {
            assert_eq!(sets.count(&mrs).unwrap().count.to_string(), expected, "{mrs}");
        }
    }
}

#[test]
fn awkward_inputs_have_their_counts() {
    for row in include_str!("../inputs/expected.tsv").lines().filter(|row| !row.contains(".hs.")) {
        let [name, expected, _] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let count = |mrs| Solver::new().count(mrs).unwrap().count.to_string();
        let structures = read(format!("tests/inputs/{name}"));
        assert_eq!(structures.iter().map(count).collect::<Vec<_>>().join(" "), expected, "{name}");
    }
}
