//! A grammar that is too large stops, and says in which family.

use std::time::Duration;

use domset::format::Limits;
use domset::metagrammar::{Compiler, Halt, Loader, Output};
use domset::{Solver, Stop};

use super::{compiler, written};

/// `Choices` has 2^70 derivations, and so have `Failing` and `Flat`, whose derivations fail at their very end.
/// `Long`
/// has one, of 2^60 calls, and `Trees` one, with billions of trees.
fn huge(family: &str) -> Compiler {
    let doubling = (1..=60).map(|i| format!("class L{i} {{ L{0}[]; L{0}[] }}\n", i - 1));
    let text = format!(
        "class A class Two {{ A[] | A[] }} class Choices {{ {} }}
         class Failing {{ Choices[]; a = b }}
         class L0 {} class Long import L60[]
         class Trees {{ <syn>{{ {} }} }}
         class Flat {{ {}; a = b }}
         value A value {family}",
        ["Two[]"; 70].join("; "),
        String::from_iter(doubling),
        ["node"; 14].join("; "),
        ["{a = a | b = b}"; 70].join("; "),
    );
    compiler(&text)
}

/// What stops writing on one thread and on several, the iterator, and the explanation.
fn halts(compiler: &Compiler, solver: &Solver, family: &str) -> Vec<String> {
    let on = |threads| compiler.clone().solver(solver.clone().threads(threads));
    let mut halts =
        Vec::from([1, 3].map(|threads| written(&on(threads), Output::Nothing).0.unwrap_err()));
    halts.push(on(1).entries().last().unwrap().unwrap_err());
    halts.push(on(1).explain(family).unwrap_err());
    halts.iter().map(Halt::to_string).collect()
}

#[test]
fn the_time_limit_names_the_family() {
    for family in ["Choices", "Failing", "Flat", "Trees"] {
        let solver = Solver::new().timeout(Duration::from_millis(20));
        for halt in halts(&huge(family), &solver, family) {
            assert!(halt.starts_with("the time limit was reached in the family"), "{halt}");
        }
        // On a busy machine the time may run out in an earlier family, so here there is none.
        let alone = huge(family).families([family]).unwrap().solver(solver);
        let halt = written(&alone, Output::Nothing).0.unwrap_err();
        assert!(
            matches!(halt, Halt::Stopped { family: name, stop: Stop::Timeout } if name == family)
        );
    }
}

#[test]
fn the_limits_on_size_name_the_family() {
    let cases = [
        ("Choices", "the family `Choices` has more than 100 entries"),
        ("Trees", "the family `Trees` has more than 100 entries"),
        ("Failing", "the family `Failing` has more than 500 derivations"),
        ("Long", "the memory limit was reached in the family `Long`"),
    ];
    for (family, expected) in cases {
        let compiler = huge(family).max_entries(100).max_derivations(500);
        assert_eq!(halts(&compiler, &Solver::new().max_memory(1 << 20), family), [expected; 4]);
    }
}

#[test]
fn a_limit_on_entries_is_for_each_family_and_no_failure() {
    let compiler = huge("Choices").families(["Trees", "A", "Choices"]).unwrap();
    let on = |threads| compiler.clone().solver(Solver::new().limit(3).threads(threads));
    let names = Vec::from_iter(on(1).entries().map(|entry| entry.unwrap().name()));
    assert_eq!(names.join(" "), "Trees_0 Trees_1 Trees_2 A_3 Choices_4 Choices_5 Choices_6");
    let [(alone, events), (shared, same)] =
        [1, 3].map(|threads| written(&on(threads), Output::Xml));
    assert_eq!(alone.as_ref().unwrap().matches("<entry ").count(), 7);
    assert_eq!((alone.unwrap(), format!("{events:?}")), (shared.unwrap(), format!("{same:?}")));
}

#[test]
fn a_description_with_too_many_nodes_is_refused() {
    let compiler = huge("Trees").solver(Solver::new().max_variables(10));
    let halt = written(&compiler, Output::Xml).0.unwrap_err();
    assert!(matches!(&halt, Halt::Refused { family, .. } if family == "Trees"), "{halt}");
}

#[test]
fn a_chain_of_imports_obeys_the_limit_on_memory() {
    let class = |i: usize| format!("class C{i} import C{}[] export ?x{i} declare ?x{i}\n", i + 1);
    let text = String::from_iter((0..1000).map(class)) + "class C1000 value C0";
    let mut limits = Limits::default();
    limits.memory = Some(4 << 20);
    let errors = Loader::new().limits(limits).parse(&text).unwrap_err();
    assert!(errors[0].message().contains("more variables than fit in memory"), "{errors}");
}

#[test]
fn a_failing_output_ends_the_threads() {
    let compiler = huge("Choices").solver(Solver::new().threads(3));
    let halt = compiler.write(Output::Xml, &mut &mut [0; 1000][..], &mut |_| {}).unwrap_err();
    assert!(matches!(halt, Halt::Io(_)), "{halt}");
}
