//! Listing forms where most branches of a fixed order have none.

use domset::{Engine, SearchNodeKind, Solver, Status};

use crate::engines::parse;
use crate::support::workloads;

fn sets() -> Solver {
    Solver::new().engine(Engine::Sets)
}

#[test]
fn what_can_be_decided_can_be_listed() {
    let statuses = (0..8).map(|seed| {
        let problem = parse(&workloads::colouring(seed, 60));
        let decided = sets().satisfy(&problem).unwrap().1;
        let listed = sets().limit(3).count(&problem).unwrap();
        assert_eq!(listed.status(), decided.status(), "seed {seed}");
        assert!(listed.stats.choices < 20 * decided.stats.choices.max(100), "seed {seed}");
        listed.status()
    });
    let statuses: Vec<_> = statuses.collect();
    assert!(statuses.contains(&Status::Satisfiable) && statuses.contains(&Status::Unsatisfiable));
}

/// The recorded search tree is that of the fixed order, with no branch cut off.
#[test]
#[ignore = "slow"]
fn looking_ahead_keeps_the_forms_and_their_order() {
    let mut shortened = 0;
    for seed in 0..12 {
        let problem = parse(&workloads::colouring(seed, 18));
        let tree = sets().search_tree(&problem, usize::MAX).unwrap();
        let expected = tree.nodes.iter().filter_map(|node| match &node.kind {
            SearchNodeKind::Solved(term) => Some(term.clone()),
            _ => None,
        });
        let mut forms = sets().solve(&problem).unwrap();
        assert!(forms.by_ref().map(|form| form.term()).eq(expected), "seed {seed}");
        shortened += usize::from(2 * forms.outcome().stats.choices + 1 < tree.nodes.len() as u64);
    }
    assert!(shortened > 0);
}

#[test]
#[ignore = "slow"]
fn looking_ahead_is_the_same_on_any_number_of_threads() {
    let mut shared = 0;
    for seed in 0..6 {
        let problem = parse(&workloads::colouring(seed, 32));
        let alone = sets().count(&problem).unwrap();
        assert_eq!(sets().threads(4).count(&problem).unwrap(), alone, "seed {seed}");
        shared += usize::from(alone.stats.choices > 2000 && alone.stats.failures > 100);
    }
    assert!(shared > 0);
}
