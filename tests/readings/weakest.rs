//! Weakest readings, against trying every step on every reading.

mod pendants;

use std::fmt::Write;

use domset::format::{Content, Reader};
use domset::mrs::Mrs;
use domset::reduce::Rules;
use domset::{Problem, Solver, Status, Stop};

use crate::readings::mrs;
use crate::readings::rewriting::{self, System};
use crate::readings::rule_files::{MIXES, RuleFile, rule_file};
use crate::support::property::{
    BoxedStrategy, Strategy, With, cases, chance, enough, for_all, pick, select, with,
};
use crate::support::{corpus, mrss};

/// Half are nets, and the others as odd as an MRS can be.
fn small_mrs(seed: usize) -> BoxedStrategy<Mrs> {
    mrss::mrs(3 + seed % 4, [1000, 6, 1000, 3, 12][seed % 5])
}

fn has_a_few_readings(mrs: &Mrs) -> bool {
    (2..=60).contains(&mrs.readings().take(61).count())
}

fn any_rules() -> BoxedStrategy<RuleFile> {
    select(&MIXES).prop_ind_flat_map(rule_file).boxed()
}

/// Checks what is kept of `mrs` under the rules. Returns how many readings are left out.
fn check(mrs: &Mrs, rules: &RuleFile, context: &str) -> usize {
    let symbols = rewriting::symbols_of_mrs(mrs);
    let text = rules.text(&symbols);
    let (solver, context) =
        (Solver::new().weakest(text.parse().unwrap()), format!("{context} {mrs}\n{text}"));
    let all = rewriting::trees_of_mrs(mrs, mrs.readings());
    let kept = rewriting::trees_of_mrs(mrs, solver.solve(mrs).unwrap());
    assert!(System::parse(&text).check(&symbols, &all, &kept, &context), "not minimal: {context}");
    let outcome = solver.count(mrs).unwrap();
    assert_eq!((outcome.count, outcome.minimal), (kept.len().into(), Some(true)), "{context}");
    let middle = rewriting::trees_of_mrs(mrs, solver.nth(mrs, kept.len() / 2 + 1).unwrap());
    assert_eq!(middle.first(), kept.get(kept.len() / 2), "{context}");
    all.len() - kept.len()
}

#[test]
fn random_rules_keep_the_weakest_readings_of_nets_and_of_others() {
    let mut dropped = [0; 2];
    for_all(
        0..cases(600),
        |seed| with(small_mrs(seed), any_rules()),
        |With(mrs, rules), _| {
            if has_a_few_readings(&mrs) {
                dropped[usize::from(mrs.to_problem().is_ok())] += check(&mrs, &rules, "");
            }
        },
    );
    assert!(dropped.iter().all(|&dropped| dropped > enough(200)), "{dropped:?}");
}

#[test]
fn swaps_move_only_among_the_readings_that_conditions_leave() {
    let mut dropped = 0;
    let relations = select(&["!<+", "!>+", "!_|_", "!=", "<*", "<+", "!<*"]);
    let choices = (chance(1, 2), [pick(), pick()], relations, any_rules()).boxed();
    let mrss = |seed| with(small_mrs(seed), choices.clone());
    for_all(1000..1600, mrss, |With(mrs, (is_hole, [x, y], relation, rules)), _| {
        if !has_a_few_readings(&mrs) {
            return;
        }
        let first = mrs.readings().next().unwrap();
        let holes = Vec::from_iter(first.plugging().skip(1).map(|(hole, _)| hole));
        let labels = Vec::from_iter(mrs.predications().map(|own| mrs.name(own.label())));
        let (x, y) =
            (x.of(if is_hole { &holes } else { &labels }).unwrap(), y.of(&labels).unwrap());
        let condition = format!("{x} {relation} {y}");
        let restricted = Solver::new().restrict(&mrs, &condition.parse().unwrap()).unwrap();
        if restricted.readings().count() < mrs.readings().count() {
            dropped += check(&restricted, &rules, &condition);
        }
    });
    assert!(dropped > 100, "{dropped}");
}

#[test]
fn a_net_and_its_graph_are_weakened_alike() {
    let mrss = |seed| with(small_mrs(seed), rule_file(MIXES[seed / 5 % 4]));
    for_all(2000..2200, mrss, |With(mrs, rules), _| {
        let Some(graph) = mrs.to_problem().ok().filter(|_| has_a_few_readings(&mrs)) else {
            return;
        };
        let text = rules.text(&rewriting::symbols_of_mrs(&mrs));
        let solver = Solver::new().weakest(text.parse().unwrap());
        assert_eq!(solver.count(&graph).unwrap().count, solver.count(&mrs).unwrap().count, "{mrs}");
    });
}

#[test]
fn annotations_tell_apart_the_holes_that_a_part_may_choose() {
    let graph = "f : f(l, r); p : a(r1, b1); q : every(r2, b2); x : yogi; y : guru; z : has
        f <* p; f <* q; r1 <* x; r2 <* y; b1 <* z; b2 <* z";
    let rules = "start annotation: + +: f(+, -) [+] a(X, every(Y, Z)) -> every(Y, a(X, Z))";
    let (graph, solver): (Problem, _) = (graph.parse().unwrap(), Solver::new());
    assert_eq!(solver.count(&graph).unwrap().count, 4u8.into());
    let outcome = solver.weakest(rules.parse().unwrap()).count(&graph).unwrap();
    assert_eq!((outcome.count, outcome.minimal), (3u8.into(), Some(true)));
}

/// "Every otter finds a shell", with both quantifiers held below `operator` at this role.
fn otters_below(operator: &str, role: &str, other_role: &str) -> Mrs {
    let rels = format!(
        "[ {operator} LBL: h20 {role}: h21 {other_role} ] [ _find_v_1 LBL: h1 ARG1: x3 ARG2: x8 ]
        [ _every_q LBL: h2 ARG0: x3 RSTR: h4 BODY: h5 ] [ _otter_n_1 LBL: h6 ARG0: x3 ]
        [ exist_q LBL: h7 ARG0: x8 RSTR: h9 BODY: h10 ] [ _shell_n_1 LBL: h11 ARG0: x8 ]"
    );
    mrs(&rels, "h0 lheq h20 h21 outscopes h1 h4 qeq h6 h9 qeq h11")
}

#[test]
fn the_default_steps_follow_monotonicity() {
    let (every, some) = ("_every_q", "exist_q");
    let [body, restriction] =
        ["BODY", "RSTR"].map(|role| format!("{role}: h22 ] [ thing LBL: h22"));
    for (operator, role, other_role, expected) in [
        ("neg", "ARG1", "", &[some][..]),
        ("_believe_v_1", "ARG2", "", &[every, some]),
        ("_a_q", "RSTR", &body, &[every]),
        ("_a_q", "BODY", &restriction, &[every]),
        ("_all_q", "RSTR", &body, &[some]),
        ("_all_q", "BODY", &restriction, &[every]),
        ("_no_q", "RSTR", &body, &[some]),
        ("_no_q", "BODY", &restriction, &[some]),
        ("proper_q", "BODY", &restriction, &[every]),
        ("_most_q", "BODY", &restriction, &[every, some]),
    ] {
        let mrs = otters_below(operator, role, other_role);
        let outer = Solver::new().weakest(Rules::default()).solve(&mrs).unwrap().map(|reading| {
            let is_surface = reading.plugging().any(|plug| plug == ("h21", "h2"));
            if is_surface { every } else { some }
        });
        assert_eq!(Vec::from_iter(outer), expected, "{operator} {role}");
        assert_eq!(Solver::new().reduce(Rules::default()).solve(&mrs).unwrap().count(), 2);
    }
}

/// A verb below `neg`, with a quantifier of each of these predicates.
fn negated_verb(quantifiers: &[&str]) -> Mrs {
    let (mut rels, mut hcons, mut verb) = (String::new(), String::new(), String::new());
    for (n, name) in (10..).zip(quantifiers) {
        write!(rels, "[ {name} LBL: h{n}0 ARG0: x{n}1 RSTR: h{n}2 BODY: h{n}3 ]").unwrap();
        write!(rels, "[ noun LBL: h{n}4 ARG0: x{n}1 ]").unwrap();
        write!(hcons, " h{n}2 qeq h{n}4").unwrap();
        write!(verb, " ARG{n}: x{n}1").unwrap();
    }
    let rels = format!("[ neg LBL: h1 ARG1: h2 ] [ verb LBL: h3 {verb} ] {rels}");
    mrs(&rels, &format!("h0 qeq h1 h2 qeq h3 {hcons}"))
}

#[test]
fn many_quantifiers_around_a_negation_are_counted_in_little_memory() {
    let solver = Solver::new().max_memory(1 << 20).weakest(Rules::default());
    let outcome = solver.count(&negated_verb(&["_a_q", "proper_q"].repeat(20))).unwrap();
    // Each stands above the negation or below it.
    assert_eq!((outcome.count, outcome.minimal), ((1u64 << 40).into(), Some(true)));
}

#[test]
fn a_filter_that_outgrows_its_memory_stops_and_still_lists_readings() {
    let mrs = negated_verb(&["_a_q", "_every_q"].repeat(12));
    let solver = Solver::new().max_memory(4 << 20).weakest(Rules::default());
    let outcome = solver.count(&mrs).unwrap();
    assert_eq!((outcome.status(), outcome.stop), (Status::Satisfiable, Some(Stop::Memory)));
    assert_eq!(solver.limit(3).solve(&mrs).unwrap().count(), 3);
}

#[test]
fn classes_are_counted_as_they_are_listed() {
    let odd =
        "a = _a_q udef_q \n b = _the_q _some_q _all_q \n a[*] ~ a[*] \n b[2] ~ b[2] \n a[2] ~ b[2]";
    let rules = [Rules::default(), odd.parse().unwrap()];
    for_all(
        0..cases(300),
        |_| mrss::mrs(8, 1000),
        |mrs, seed| {
            let solver = Solver::new().reduce(rules[seed % 2].clone());
            let listed = solver.solve(&mrs).unwrap().take(500).count();
            if listed < 500 {
                assert_eq!(solver.count(&mrs).unwrap().count, listed.into(), "{mrs}");
            }
        },
    );
}

fn rondane(size: &str) -> impl Iterator<Item = Problem> {
    let graph = |content| if let Content::Problem(graph) = content { Some(graph) } else { None };
    let items = Reader::open(corpus::file(&format!("rondane-{size}.clls"))).unwrap();
    items.map(move |item| graph(item.unwrap().content).unwrap())
}

#[test]
#[ignore = "needs the corpus"]
fn the_rondane_graphs_keep_as_many_readings_as_in_utool() {
    let solver = Solver::new().weakest(Rules::open(corpus::file("exercise.rules")).unwrap());
    let counts = ["small", "medium", "large"].into_iter().flat_map(rondane).map(|graph| {
        let outcome = solver.count(&graph).unwrap();
        assert_eq!(outcome.minimal, Some(true));
        outcome.count.to_string()
    });
    assert_eq!(Vec::from_iter(counts), corpus::answers(&corpus::file("exercise.counts")));
}

#[test]
#[ignore = "needs the corpus"]
fn equations_lose_no_reading_of_the_small_rondane_graphs() {
    let text = std::fs::read_to_string(corpus::file("exercise-equations.rules")).unwrap();
    let (solver, system) = (Solver::new().weakest(text.parse().unwrap()), System::parse(&text));
    let mut total = 0;
    for graph in rondane("small") {
        let [all, kept] = [graph.solved_forms(), solver.solve(&graph).unwrap()]
            .map(|forms| Vec::from_iter(forms.map(|form| rewriting::tree_of_form(&graph, &form))));
        let symbols = rewriting::symbols_of_graph(&graph);
        assert!(system.check(&symbols, &all, &kept, &graph.to_string()), "not minimal: {graph}");
        total += kept.len();
    }
    // Utool 3.4 keeps 30,625.
    assert_eq!(total, 30_318);
}
