//! Reduction, against the classes that trying every swap finds.

use std::collections::{BTreeSet, HashMap};

use domset::mrs::{Mrs, Predication};
use domset::reduce::Rules;
use domset::{Engine, Solver};

use crate::readings::{input, treebank};
use crate::support::mrss;
use crate::support::property::{cases, for_all};

/// Whether `p[i: q[j: z]]` may swap; hole 1 is the body.
type Commutes = fn((&str, usize), (&str, usize)) -> bool;

fn by_default((p, i): (&str, usize), (q, j): (&str, usize)) -> bool {
    let existential = "_a_q _some_q _some_q_indiv some_q udef_q _the_q def_q def_explicit_q \
        def_implicit_q _this_q_dem _that_q_dem _these_q_dem _those_q_dem number_q";
    let is = |class: &str, name| class.split(' ').any(|member| member == name);
    let [universal, name] = ["_every_q every_q _each_q _all_q", "proper_q pronoun_q"];
    is(existential, p) && is(existential, q)
        || is(universal, p) && is(universal, q) && (i, j) == (1, 1)
        || is(name, p) && i == 1
        || is(name, q) && j == 1
}

/// Whether the quantifier is a `udef_q` that stands for "few", "at most ten" or the like.
fn is_bounded(mrs: &Mrs, quantifier: Predication<'_>) -> bool {
    let few = "little-few_a _few_a_1 few+if+any_a _a+select+few_a_1";
    let numbers = "card plus times fraction interval _a+few_a_1 much-many_a";
    let limits = "_at+most_x_deg _at+most_a_1 _at+the+most_x_deg _max_x_deg _up+to_x_deg \
        _less+than_x_deg _less+than_a_1 _less+than_x _fewer+than_x_deg _under_x_deg _below_x_deg \
        _no+more+than_x_deg _not+more+than_x_deg _not_x_deg _not+even_x_deg _exactly_x_deg \
        _exactly_a_1 _precisely_x_deg _only_x_deg _just_x_deg";
    let is =
        |class: &str, word: Predication| class.split(' ').any(|own| own == word.normal_predicate());
    let of = |word: Predication, role| word.argument(role).and_then(|value| value.variable());
    let below = mrs.hcons().iter().filter(|own| Some(own.high) == of(quantifier, "RSTR"));
    let words = below.flat_map(|edge| mrs.predications().filter(|own| own.label() == edge.low));
    let words = Vec::from_iter(words);
    let is_limited = |number| {
        words.iter().any(|&limit| is(limits, limit) && of(limit, "ARG1") == of(number, "ARG0"))
    };
    let counts = |&word: &Predication| {
        [of(word, "ARG0"), of(word, "ARG1")].contains(&of(quantifier, "ARG0"))
    };
    let mut counting = words.iter().copied().filter(counts);
    is("udef_q", quantifier)
        && counting.any(|word| is(few, word) || is(numbers, word) && is_limited(word))
}

/// Rules under which commuting is not transitive, so that the filter alone is not exact.
const ODD_RULES: &str = "a = _a_q udef_q _every_q \n b = _the_q _some_q proper_q
    a[*] ~ *[*] \n b[RSTR] ~ b[BODY]";

fn by_odd_rules((p, i): (&str, usize), (q, j): (&str, usize)) -> bool {
    let (a, b) = (["_a_q", "udef_q", "_every_q"], ["_the_q", "_some_q", "proper_q"]);
    a.contains(&p) || a.contains(&q) || b.contains(&p) && b.contains(&q) && i != j
}

/// The label in each hole, in the order of `Reading::plugging`.
type Plugs = Vec<String>;

fn plugs(solver: &Solver, mrs: &Mrs) -> Vec<Plugs> {
    let readings = solver.solve(mrs).unwrap();
    readings.map(|own| own.plugging().map(|(_, label)| label.into()).collect()).collect()
}

/// The number of each reading's class.
fn classes(mrs: &Mrs, commutes: Commutes) -> HashMap<Plugs, usize> {
    let Some(first) = mrs.readings().next() else { return HashMap::new() };
    let mut quantifiers = Vec::new();
    for own in mrs.predications() {
        let hole = |role| {
            let name = mrs.name(own.argument(role)?.variable()?);
            first.plugging().position(|(hole, _)| hole == name)
        };
        let is_alone = mrs.predications().filter(|other| other.label() == own.label()).count() == 1;
        if let (Some(restriction), Some(body), true) = (hole("RSTR"), hole("BODY"), is_alone) {
            let name = if is_bounded(mrs, own) { "few".into() } else { own.normal_predicate() };
            quantifiers.push((mrs.name(own.label()), name, [restriction, body]));
        }
    }
    let mut unclassed = BTreeSet::from_iter(plugs(&Solver::new(), mrs));
    let mut classes = HashMap::new();
    while let Some(start) = unclassed.pop_first() {
        let (class, mut agenda) = (classes.len(), vec![start]);
        while let Some(reading) = agenda.pop() {
            for (p, p_name, p_holes) in &quantifiers {
                let Some(above) = reading.iter().position(|label| label == p) else { continue };
                for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                    let lower = quantifiers.iter().find(|own| own.0 == reading[p_holes[i]]);
                    let Some((_, q_name, q_holes)) = lower else { continue };
                    if commutes((p_name, i), (q_name, j)) {
                        let mut next = reading.clone();
                        next.swap(above, p_holes[i]);
                        next.swap(p_holes[i], q_holes[j]);
                        agenda.extend(unclassed.take(&next));
                    }
                }
            }
            classes.insert(reading, class);
        }
    }
    classes
}

/// Asserts that no class is lost and that the result is truthful. Returns whether it is minimal.
fn check(mrs: &Mrs, rules: Rules, commutes: Commutes) -> bool {
    let (solver, classes) = (Solver::new().reduce(rules), classes(mrs, commutes));
    let (kept, outcome) = (plugs(&solver, mrs), solver.count(mrs).unwrap());
    let covered: BTreeSet<_> = kept.iter().map(|reading| &classes[reading]).collect();
    assert_eq!(covered, classes.values().collect(), "a class is lost: {mrs}");
    assert_eq!(outcome.count, BTreeSet::from_iter(&kept).len().into(), "{mrs}");
    assert!(outcome.minimal == Some(false) || kept.len() == covered.len(), "not minimal: {mrs}");
    if let Some(last) = solver.nth(mrs, kept.len().max(1)).unwrap().next() {
        assert!(last.plugging().map(|own| own.1).eq(&kept[kept.len() - 1]), "{mrs}");
    }
    outcome.minimal == Some(true)
}

fn is_small(mrs: &Mrs, most: u32) -> bool {
    Solver::new().count(mrs).unwrap().count <= most.into()
}

#[test]
fn random_structures_keep_one_reading_of_each_class() {
    let mrss = |seed: usize| mrss::mrs(3 + seed % 5, [6, 20, 1000][seed % 3]);
    for_all(0..cases(2400), mrss, |mrs, _| {
        if is_small(&mrs, 200) {
            assert!(check(&mrs, Rules::default(), by_default), "{mrs}");
            assert!(check(&mrs, ODD_RULES.parse().unwrap(), by_odd_rules), "{mrs}");
        }
    });
}

#[test]
#[ignore = "needs the corpus"]
fn the_erg_sample_keeps_one_reading_of_each_class() {
    for (mrs, count) in treebank("erg-sample.mrs.gz", "erg-sample.counts") {
        if count.parse::<u32>().is_ok_and(|count| count <= 1000) {
            assert!(check(&mrs, Rules::default(), by_default), "{mrs}");
        }
    }
}

/// The second filter would keep 13,543,168, in another order.
#[test]
#[ignore = "needs the corpus"]
fn a_hard_sentence_keeps_the_readings_of_release_0_2_0() {
    let mut sample = treebank("erg-sample.mrs.gz", "erg-sample.counts").into_iter();
    let (mrs, _) = sample.nth(3894).unwrap();
    let outcome = Solver::new().reduce(Rules::default()).count(&mrs).unwrap();
    assert_eq!(outcome.count, 14_499_520u32.into());
}

#[test]
fn a_net_and_its_graph_reduce_alike() {
    let rules = [Rules::default(), ODD_RULES.parse().unwrap()];
    for_all(
        0..cases(1000),
        |_| mrss::mrs(5, 1000),
        |mrs, seed| {
            let solver = Solver::new().reduce(rules[seed % 2].clone());
            if let Ok(problem) = mrs.to_problem() {
                let (ours, theirs) = (solver.count(&problem).unwrap(), solver.count(&mrs).unwrap());
                assert_eq!((ours.count, ours.minimal), (theirs.count, Some(true)), "{mrs}");
            }
        },
    );
}

#[test]
fn a_graph_that_is_no_net_is_filtered_too() {
    let text = "p : _a_q(r1, b1); q : _the_q(r2, b2); m : m(open); n : n; v : v; lone : lone
        r1 <* m; r2 <* n; b1 <* v; b2 <* v; u : _no_q(r3, b3); b3 <* v";
    let problem: domset::Problem = text.parse().unwrap();
    assert_eq!(problem.solved_forms().count(), 6);
    // The existentials commute only where they are adjacent.
    assert_eq!(Solver::new().reduce(Rules::default()).solve(&problem).unwrap().count(), 4);
}

#[test]
fn billions_of_readings_are_never_listed() {
    let mrs = input("fourteen-quantifiers");
    let solver = Solver::new().reduce("*[BODY] ~ *[BODY]".parse().unwrap()).max_memory(1 << 20);
    let outcome = solver.count(&mrs).unwrap();
    assert_eq!((outcome.count, outcome.minimal), (1u8.into(), Some(true)));
    assert_eq!(solver.sample(&mrs, 3, 0).unwrap().count(), 3);
    let none = Solver::new().reduce("".parse().unwrap()).count(&mrs).unwrap();
    assert_eq!((none.count, none.minimal), (87_178_291_200u64.into(), Some(true)));
    assert_eq!(Solver::new().count(&mrs).unwrap().minimal, None);
    assert!(solver.engine(Engine::Sets).count(&mrs).is_err());
}
