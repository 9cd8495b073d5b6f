//! Real provers read our formulas, and draw the conclusions that they should.

use std::io::Write;
use std::process::Command;

use domset::format::Notation;
use domset::mrs::Mrs;

use crate::readings::logic::{formula, scoped};
use crate::readings::read;
use crate::support::property::example;
use crate::support::{corpus, mrss};

/// What `program` prints for a file with `text`.
fn run(program: &str, arguments: &[&str], text: &str) -> String {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(text.as_bytes()).unwrap();
    let output = Command::new(program).args(arguments).arg(file.path()).output().expect(program);
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    String::from_utf8(output.stdout).unwrap()
}

/// Whether E proves the entailment or finds that it fails. Anything else is a panic.
#[track_caller]
fn entails(premise: &Mrs, conclusion: &Mrs) -> bool {
    let [premise, conclusion] =
        [premise, conclusion].map(|mrs| formula(&mrs.readings().next().expect("a reading")).0);
    let problem = format!("fof(a, axiom, {premise}).\nfof(b, conjecture, {conclusion}).\n");
    let output = run("eprover", &["--auto", "--silent", "--cpu-limit=20"], &problem);
    let is_proved = output.contains("SZS status Theorem");
    assert!(is_proved || output.contains("SZS status CounterSatisfiable"), "{problem}{output}");
    is_proved
}

/// Treebank MRSs of a new and an old grammar, random ones, and those with awkward names.
fn sample() -> Vec<Mrs> {
    let every = |name, step| read(corpus::file(name)).into_iter().step_by(step);
    let odd = ["odd-predicates.mrs", "quote-in-constant.mrs", "apostrophe.mrs.pl"];
    every("erg-sample.mrs.gz", 16)
        .chain(every("rondane.mrs.pl.gz", 10))
        .chain((0..100).map(|seed| example(seed, mrss::mrs(6, 2))))
        .chain(odd.iter().flat_map(|name| read(format!("tests/inputs/{name}"))))
        .chain([scoped("βρέχω h1 ARG0: e2 CARG: \"\"; true h1; \".|'\" h1 ARG1: \"Ω\\\\\"")])
        .collect()
}

/// The first reading of each MRS of the sample that has one.
fn written(notation: Notation) -> Vec<String> {
    let texts = sample().into_iter().enumerate().filter_map(|(number, mrs)| {
        let mut text = String::new();
        notation.write_named_reading(&mrs.readings().next()?, &format!("r{number}"), &mut text);
        Some(text)
    });
    let texts: Vec<String> = texts.collect();
    assert!(texts.len() > 500, "{}", texts.len());
    texts
}

#[test]
#[ignore = "needs the corpus and eprover"]
fn e_reads_the_tptp_of_treebank_readings() {
    // E refuses a formula with a free variable, and a symbol that has two arities.
    let texts = written(Notation::Tptp);
    let output = run("eprover", &["--cnf", "--tstp-format", "--output-level=2"], &texts.join("\n"));
    assert_eq!(output.matches("file('").count(), texts.len());
}

#[test]
#[ignore = "needs the corpus and z3"]
fn z3_reads_the_smt_lib_of_treebank_readings() {
    let texts = written(Notation::SmtLib);
    let script: String =
        texts.iter().map(|text| format!("{text} (echo \"read\") (reset)\n")).collect();
    assert_eq!(run("z3", &["-smt2"], &script), "read\n".repeat(texts.len()));
}

#[test]
#[ignore = "needs z3"]
fn z3_finds_that_no_rain_denies_hard_rain() {
    let verdict = |predications: &str| {
        let mut text = String::new();
        Notation::SmtLib.write_reading(&scoped(predications).readings().next().unwrap(), &mut text);
        run("z3", &["-smt2", "-T:20"], &(text + " (check-sat)"))
    };
    let both = "neg h1 ARG1: h2; rain h2 ARG0: e3; rain h1 ARG0: e4";
    assert_eq!(verdict(&format!("{both}; hard h1 ARG1: e4")), "unsat\n");
    assert_eq!(verdict(&format!("{both}; hard h2 ARG1: e3")), "sat\n");
}

#[test]
#[ignore = "needs eprover"]
fn one_shell_for_all_otters_entails_a_shell_for_each() {
    let reading = |outer: &str, inner: &str| {
        scoped(&format!(
            "{outer} BODY: h2; {inner} BODY: h3; _find_v_1 h3 ARG0: e8 ARG1: x6 ARG2: x7;
             _otter_n_1 h4 ARG0: x6; _shell_n_1 h5 ARG0: x7"
        ))
    };
    let inverse = reading("_a_q h1 ARG0: x7 RSTR: h5", "_every_q h2 ARG0: x6 RSTR: h4");
    let surface = reading("_every_q h1 ARG0: x6 RSTR: h4", "_a_q h2 ARG0: x7 RSTR: h5");
    assert!(entails(&inverse, &surface));
    assert!(!entails(&surface, &inverse));
}

#[test]
#[ignore = "needs eprover"]
fn names_stay_apart() {
    let named = |name| scoped(&format!("named h1 ARG0: x2 CARG: \"{name}\""));
    assert!(entails(&named("Kim"), &named("Kim")));
    assert!(!entails(&named("Kim"), &named("Sandy")));
}

/// A reading in which these quantifiers of x6 and x7 stand above `find(x6, x7)`, which lies in
/// the named hole of each. The upper one has the label h9, to which `context` leads.
fn nested(context: &str, upper: (&str, &str, &str), lower: (&str, &str, &str)) -> Mrs {
    let quantifier = |(name, variable, role): (&str, &str, &str), label, below| {
        let other = if role == "BODY" { "RSTR" } else { "BODY" };
        let side = format!("h{}0", &variable[1..]);
        format!(
            "{name} {label} ARG0: {variable} {role}: {below} {other}: {side};
            p{variable} {side} ARG1: {variable}"
        )
    };
    let (upper, lower) = (quantifier(upper, "h9", "h2"), quantifier(lower, "h2", "h3"));
    scoped(&format!("{context}; {upper}; {lower}; find h3 ARG1: x6 ARG2: x7"))
}

#[test]
#[ignore = "needs eprover"]
fn the_default_rules_hold_where_the_docs_call_them_logical() {
    let under =
        |name, role, other| format!("{name} h1 ARG0: x8 {role}: h9 {other}: h5; c h5 ARG1: x8");
    let mut contexts = vec![("neg h1 ARG1: h9".to_string(), false)];
    for (name, upward) in
        [("_a_q", [true, true]), ("_every_q", [false, true]), ("_no_q", [false, false])]
    {
        contexts.push((under(name, "RSTR", "BODY"), upward[0]));
        contexts.push((under(name, "BODY", "RSTR"), upward[1]));
    }
    contexts.push((under("proper_q", "BODY", "RSTR"), true));
    for (context, is_upward) in &contexts {
        for role in ["RSTR", "BODY"] {
            let (some, every) = (("_a_q", "x6", role), ("_every_q", "x7", "BODY"));
            let [wide, narrow] = [nested(context, some, every), nested(context, every, some)];
            let proved = [entails(&wide, &narrow), entails(&narrow, &wide)];
            assert_eq!(proved, [*is_upward, !is_upward], "{context} {role}");
        }
    }
    let existentials =
        [["RSTR", "RSTR"], ["RSTR", "BODY"], ["BODY", "BODY"]].map(|own| ("_a_q", own));
    for (name, [i, j]) in existentials.into_iter().chain([("_every_q", ["BODY", "BODY"])]) {
        let (p, q) = ((name, "x6", i), (name, "x7", j));
        let [one, other] = [nested(&contexts[0].0, p, q), nested(&contexts[0].0, q, p)];
        assert!(entails(&one, &other) && entails(&other, &one), "{name} {i} {j}");
    }
}
