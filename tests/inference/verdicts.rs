//! What follows from each kind of function word, and what must not, by both real provers.

use domset::ask::Argument;
use domset::ask::InferenceStatus::{self, Contradicted, Entailed, Inconsistent, NotEntailed};
use domset::{Costs, Solver};

use super::{ambiguous, sentence};

fn argument(sentences: &[&str]) -> Argument {
    let (conclusion, premises) = sentences.split_last().unwrap();
    Argument::new(premises.iter().map(|own| sentence(own)), sentence(conclusion))
}

/// Both provers must find a proof. Only one need find a model, so there they take turns.
#[track_caller]
fn assert_status(sentences: &[&str], expected: InferenceStatus) {
    let plain = argument(sentences);
    let arguments = match expected {
        NotEntailed => vec![plain],
        _ => vec![plain.clone().prover("eprover"), plain.prover("z3")],
    };
    for argument in arguments {
        assert_eq!(Solver::new().infer(&argument).unwrap().status, expected, "{sentences:#?}");
    }
}

fn follows(does: bool) -> InferenceStatus {
    if does { Entailed } else { NotEntailed }
}

/// "At most 3" as the start of a noun phrase.
fn counted(modifier: &str, number: u32) -> String {
    let modifier =
        if modifier.is_empty() { String::new() } else { format!("_{modifier}_x_deg(e3, e2)") };
    format!("udef_q x1: {modifier} card(e2, x1, \"{number}\")")
}

const KIM: &str = "proper_q x1: named(x1, \"Kim\")";

#[test]
#[ignore = "needs eprover and z3"]
fn each_determiner_is_monotone_just_where_it_should_be() {
    let (up, down, neither) = ([true, false], [false, true], [false, false]);
    for (determiner, in_restriction, in_body) in [
        ("_every_q x1:".into(), down, up),
        ("_not_x_deg + _every_q x1:".into(), up, down),
        ("_nearly_x_deg + _every_q x1:".into(), neither, neither),
        ("_both_q x1: card(e2, x1, \"2\")".into(), neither, up),
        ("_neither_q x1:".into(), neither, down),
        ("_most_q x1:".into(), neither, up),
        ("udef_q x1: much-many_a(e2, x1)".into(), neither, up),
        ("udef_q x1: _several_a_1(e2, x1)".into(), up, up),
        ("udef_q x1: little-few_a(e2, x1)".into(), down, down),
        (counted("at+least", 3), up, up),
        (counted("at+most", 10), down, down),
        (counted("exactly", 1), neither, neither),
        (counted("about", 10), neither, neither),
    ] {
        let with = |noun, verb| format!("{determiner} cat(x1) {noun}; nap(e4, x1) {verb}");
        let plain = with("", "");
        for (narrow, [rises, falls]) in
            [(with("black(e5, x1)", ""), in_restriction), (with("", "long(e5, e4)"), in_body)]
        {
            assert_status(&[&narrow, &plain], follows(rises));
            assert_status(&[&plain, &narrow], follows(falls));
        }
    }
}

#[test]
#[ignore = "needs eprover and z3"]
fn numbers_compare_as_in_arithmetic() {
    let bounds = [
        ("", 1, 1..=99),
        ("more+than", 2, 3..=99),
        ("", 12, 12..=99),
        ("at+most", 2, 0..=2),
        ("less+than", 12, 0..=11),
        ("exactly", 7, 7..=7),
    ];
    for (a, m, premise) in &bounds {
        for (b, n, conclusion) in &bounds {
            let shared = premise.clone().filter(|own| conclusion.contains(own)).count();
            let expected =
                if shared == 0 { Contradicted } else { follows(shared == premise.clone().count()) };
            let [p, c] =
                [counted(a, *m), counted(b, *n)].map(|own| format!("{own} cat(x1); nap(e4, x1)"));
            assert_status(&[&p, &c], expected);
        }
    }
}

#[test]
#[ignore = "needs eprover and z3"]
fn names_be_and_there() {
    let (barks, is_quiet) =
        (format!("{KIM}; bark(e2, x1, i3)"), format!("{KIM}; neg > bark(e2, x1, i3)"));
    assert_status(&[&barks, &is_quiet], Contradicted);
    assert_status(&[&barks, &is_quiet.replace("Kim", "Lee")], NotEntailed);
    assert_status(&[&barks, &is_quiet, "rain(e2)"], Inconsistent);
    let by_default = argument(&[&barks, &is_quiet]).rules(Default::default());
    assert_eq!(Solver::new().infer(&by_default).unwrap().status, Contradicted);

    let smith = |first, verb| {
        format!(
            "proper_q x4: named(x4, \"{first}\"); proper_q x1: named(x1, \"Smith\") compound(e5, x1, x4); {verb}(e2, x1)"
        )
    };
    assert_status(&[&smith("Kim", "bark"), &smith("Kim", "neg > bark")], Contradicted);
    assert_status(&[&smith("Kim", "bark"), &smith("Lee", "neg > bark")], NotEntailed);

    let is_dog = format!("{KIM}; _a_q x4: dog(x4); _be_v_id(e2, x1, x4)");
    assert_status(&[&is_dog, &barks, "_any_q x1: dog(x1); bark(e2, x1, i3)"], Entailed);
    assert_status(&[&is_dog, "_no_q x1: dog(x1); _be_v_there(e2, x1)"], Contradicted);
    assert_status(
        &[&is_dog, "rain(e3) today(e4, e3)", &format!("{is_dog} today(e6, e2)")],
        NotEntailed,
    );
}

#[test]
#[ignore = "needs eprover and z3"]
fn lists_of_names() {
    let list = |last: &str| {
        format!(
            "{KIM}; proper_q x2: named(x2, \"Lee\"); proper_q x3: named(x3, \"Sam\");
             udef_q x4: implicit_conj(x4, x1, x5); udef_q x5: {last}(x5, x2, x3); leave(e6, x4)"
        )
    };
    let kim = format!("{KIM}; leave(e6, x1)");
    assert_status(&[&list("_and_c"), &kim], Entailed);
    assert_status(&[&kim, &list("_and_c")], NotEntailed);
    assert_status(&[&list("_or_c"), &kim], NotEntailed);
    assert_status(&[&kim, &list("_or_c")], Entailed);
    assert_status(&[&list("_nor_c"), &kim], Contradicted);
}

#[test]
#[ignore = "needs eprover and z3"]
fn modals_are_monotone_but_say_nothing_of_what_is() {
    let can = |what: &str| format!("{KIM}; _can_v_modal > {what}");
    assert_status(&[&can("swim(e2, x1) fast(e3, e2)"), &can("swim(e2, x1)")], Entailed);
    assert_status(&[&can("swim(e2, x1)"), &format!("{KIM}; swim(e2, x1)")], NotEntailed);
    let does_not = format!("{KIM}; neg > swim(e2, x1)");
    assert_status(&[&does_not, &can("swim(e2, x1)"), &can("fly(e2, x1)")], NotEntailed);
    let all = "_all_q x1: guest(x1); _can_v_modal > swim(e2, x1)";
    assert_status(&[all, &format!("{KIM}; guest(x1)"), &can("swim(e2, x1)")], Entailed);
    let may_find = format!("_a_q x4: unicorn(x4); {}", can("find(e2, x1, x4)"));
    assert_status(&[&may_find, "_a_q x1: unicorn(x1); _be_v_there(e2, x1)"], NotEntailed);
}

#[test]
#[ignore = "needs eprover and z3"]
fn partitives_degrees_and_amounts() {
    let most_of = |whole: &str| {
        format!("_most_q x1: part_of(x1, x2); _the_q {whole}: cake(x2); burn(e3, x1)")
    };
    assert_status(&[&most_of("x2s"), "_a_q x1: cake(x1); burn(e3, x1)"], Entailed);
    assert_status(&[&most_of("x2"), "_a_q x1: cake(x1); burn(e3, x1)"], NotEntailed);

    let tall = |degree: &str| format!("{KIM}; tall(e2, x1) {degree}");
    assert_status(&[&tall("more_comp(e3, e2)"), &tall("")], NotEntailed);
    assert_status(&[&tall("_very_x_deg(e3, e2)"), &tall("")], Entailed);
    assert_status(&[&tall("_very_x_deg(e3, e2) _not_x_deg(e4, e3)"), &tall("")], NotEntailed);

    let is_small = |noun| {
        format!("_a_q x1: _small_a_1(e2 [ e TENSE: untensed ], x1) {noun}(x1); trumpet(e3, x1)")
    };
    let animals = "_every_q x1: elephant(x1); animal(x1)";
    assert_status(&[animals, &is_small("elephant"), &is_small("animal")], NotEntailed);
    assert_status(
        &[animals, &is_small("elephant"), "_a_q x1: animal(x1); trumpet(e3, x1)"],
        Entailed,
    );

    let more = "udef_q x1: much-many_a(e2, x1) more_comp(e3, e2) cat(x1); _be_v_there(e4, x1)";
    assert_status(&[more, "_a_q x1: cat(x1); _be_v_there(e4, x1)"], Entailed);
    assert_status(&[&more.replace("cat(x1)", "cat(x1) black(x1)"), more], NotEntailed);

    let within = |hours: &str| format!("{hours} hour(x1); win(e4) _in_p_temp(e5, e4, x1)");
    assert_status(&[&within(&counted("", 2)), &within("_a_q x1:")], NotEntailed);
    assert_status(&[&within(&counted("", 2)), "win(e4)"], Entailed);
}

#[test]
#[ignore = "needs eprover"]
fn a_verdict_names_its_readings() {
    let otters = "_every_q x1: otter(x1); _a_q x2: shell(x2); find(e3, x1, x2)";
    let infer = |argument: Argument| Solver::new().infer(&argument.explain(true)).unwrap();
    assert!(infer(argument(&[otters, otters])).reading.unwrap().formula().starts_with("_every_q"));

    let shell = "_a_q x2: shell(x2); _be_v_there(e3, x2)";
    let partly = infer(argument(&[otters, shell]));
    assert_eq!(partly.status, NotEntailed);
    assert!(partly.premise_readings.unwrap()[0].formula().starts_with("_a_q"));
    assert_eq!(infer(argument(&[otters, "rain(e2)"])).premise_readings, Some(Vec::new()));

    // Each reading of the premise entails another of the conclusion.
    let either = "_a_q x1: otter(x1); neg > swim(e3, x1)";
    let no_single = infer(argument(&[either, either]));
    assert_eq!((no_single.status, no_single.reading), (Entailed, None));

    let otter = "_a_q x1: otter(x1); _be_v_there(e3, x1)";
    assert_eq!(infer(argument(&[either, otter])).status, NotEntailed);
    assert_eq!(infer(argument(&[either, otter]).best(1, Costs::new())).status, Entailed);
}

#[test]
#[ignore = "needs eprover"]
fn a_sentence_that_is_an_atom_follows_from_itself_and_refutes_nothing() {
    let status =
        |conclusion| Solver::new().infer(&Argument::new([ambiguous()], conclusion)).unwrap().status;
    assert_eq!(status(ambiguous()), Entailed);
    assert_eq!(status(sentence("rain(e2)")), InferenceStatus::Unknown);
}
