//! Counts of MRSs and graphs that have too many readings to list, under literals and in non-nets.

use domset::mrs::Mrs;
use domset::{BigUint, Conditions, Description, Relation, Solver};
use fastrand::Rng;

use crate::readings::listed::Scoped;
use crate::readings::{mrs, treebank};
use crate::support::generate::bases;
use crate::support::mrss;
use crate::support::property::{Pick, Strategy, With, for_all, list, pick, with};
use crate::support::shuffle::shuffled;

/// The count, in too little memory for a sum over subsets.
#[track_caller]
fn count<D: Description>(description: &D) -> BigUint {
    let outcome = Solver::new().max_memory(4 << 20).count(description).unwrap();
    assert!(outcome.is_complete(), "{outcome:?}");
    outcome.count
}

fn factorial(n: u32) -> BigUint {
    (1..=n).map(BigUint::from).product()
}

/// A verb with the quantifiers q0 to q23, and further ones whose nouns use these other variables.
fn star_with(further: &[&str]) -> Mrs {
    let (mut rels, mut hcons) = (String::new(), String::from("h0 qeq h1"));
    for (i, uses) in [""; 24].iter().chain(further).enumerate() {
        rels += &format!("[ q{i} LBL: h{i}2 ARG0: x{i}3 RSTR: h{i}4 BODY: h{i}5 ] ");
        rels += &format!("[ n{i} LBL: h{i}6 ARG0: x{i}3 {uses} ] ");
        hcons += &format!(" h{i}4 qeq h{i}6");
    }
    let arguments = String::from_iter((0..24).map(|i| format!("ARG{}: x{i}3 ", i + 1)));
    mrs(&format!("{rels} [ verb LBL: h1 {arguments}]"), &hcons)
}

#[test]
fn a_quantifier_that_binds_nothing_needs_no_subsets() {
    // It stands above any of the 49 other fragments. A second one then has 51 places, and one more
    // around the first.
    assert_eq!(count(&star_with(&[""])), factorial(24) * 49u8);
    assert_eq!(count(&star_with(&["", ""])), factorial(24) * 49u8 * 52u8);
    // If its noun uses x13, it stands above one of the 2, 4, … or 48 fragments below q1.
    let bound = star_with(&["ARG1: x13"]);
    assert_eq!(count(&bound), factorial(23) * 600u16);
    // The same below a top that is a label, and is the root of every reading.
    let text = bound.to_string().replace("TOP: h0", "TOP: h7");
    let rooted: Mrs = text.replace("RELS: <", "RELS: < [ mood LBL: h7 ARG1: h0 ]").parse().unwrap();
    assert_eq!(count(&rooted), count(&bound));
    let last = Solver::new().max_memory(50 << 20).nth(&bound, count(&bound)).unwrap().next();
    assert!(last.unwrap().term().starts_with("q23("));
}

#[test]
fn literals_need_no_subsets() {
    let with =
        |text: &str| Solver::new().restrict(&star_with(&[]), &text.parse().unwrap()).unwrap();
    assert_eq!(count(&with("q1 <+ q2; q3 !<+ q2")), factorial(24) / 6u8);
    assert_eq!(count(&with("h15 = h22")), factorial(23));
    assert_eq!(count(&with("h0 != h22; h15 <+ h1")), factorial(24) - factorial(22) * 45u8);
    assert_eq!(count(&with("q1 <+ q2; q2 <+ q3; q3 <+ q1")), BigUint::ZERO);
}

/// Adds the literals, one after the other. Each splits the count with its complement.
fn assert_complements_add_up<D: Scoped>(mut description: D, literals: &[([Pick; 2], Relation)]) {
    let names = Vec::from_iter(description.symbols().into_iter().map(|(_, node)| node));
    let (solver, mut total) = (Solver::new(), count(&description));
    for &(ends, relation) in literals {
        let [x, y] = ends.map(|end| end.of(&names).unwrap());
        let with = |relation: Relation| {
            let part = solver.restrict(&description, Conditions::new().relate(x, relation, y));
            part.map(|part| (count(&part), part)).unwrap()
        };
        let (one, other) = (with(relation), with(!relation));
        assert_eq!(&one.0 + &other.0, total, "{x} {relation} {y} in {description:?}");
        (total, description) = if one.0 > other.0 { one } else { other };
    }
}

#[test]
fn a_literal_and_its_complement_share_the_readings() {
    let literals = list(([pick(), pick()], bases(false, 1, 2)).boxed(), 3..=3);
    let mrss = |_| with(mrss::mrs(12, 40), literals.clone());
    for_all(0..60, mrss, |With(mrs, literals), _| {
        if let Ok(graph) = mrs.to_problem() {
            assert_complements_add_up(graph, &literals);
        }
        assert_complements_add_up(mrs, &literals);
    });
}

#[test]
#[ignore = "needs the corpus"]
fn the_hardest_real_mrss_have_their_counts_in_any_order() {
    let (solver, random) = (Solver::new().max_memory(200 << 20), &mut Rng::with_seed(1));
    for (mrs, expected) in treebank("erg-hard.mrs.gz", "erg-hard.counts") {
        let [count, again] = [&mrs, &shuffled(&mrs, random)].map(|own| solver.count(own).unwrap());
        assert!(count.is_complete() && count.count == again.count, "{count:?} {again:?}");
        assert!(expected == "-" || count.count.to_string() == expected, "{count:?}");
    }
}
