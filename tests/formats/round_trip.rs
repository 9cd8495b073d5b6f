//! Writing and then reading gives the same problem.

use std::collections::BTreeSet;

use domset::format::{Format, Reader};
use domset::{Problem, Relation, Solver, Var};
use fastrand::Rng;

use crate::formats::{problem, trickle, write};
use crate::support::generate::{self, Shape};

fn awkward_name(random: &mut Rng, format: Format) -> String {
    let pieces = [
        "a", "B", "1", "_", "é", "木", " ", "\u{a0}", "\n", "\r", "\t", "\"", "'", "\\", "#", "%",
        "&", "<", "]]>", "(", "[", "---", "false", "label", "|_", "/*", "\u{feff}", "&amp;",
    ];
    let name: String =
        (0..random.usize(..4)).map(|_| pieces[random.usize(..pieces.len())]).collect();
    match format {
        // The writer refuses the names that Utool's atoms cannot hold.
        Format::DomconOz => name.replace(['\n', '\r'], "").trim_end_matches('\\').into(),
        _ => name,
    }
}

/// A problem with awkward names. As a graph, it has only labels and dominance.
fn awkward_problem(random: &mut Rng, format: Format) -> Problem {
    let is_graph = format != Format::Dom;
    let mut problem = Problem::new();
    let names: BTreeSet<_> =
        (0..random.usize(1..6)).map(|_| awkward_name(random, format)).collect();
    let vars: Vec<Var> = names.iter().map(|name| problem.var(name)).collect();
    let any = |random: &mut Rng| vars[random.usize(..vars.len())];
    for &x in &vars {
        match random.u8(..if is_graph { 3 } else { 7 }) {
            0 => problem.label(
                x,
                &awkward_name(random, format),
                (0..random.u8(..3)).map(|_| any(random)),
            ),
            1 if x != vars[0] => problem.relate(x, Relation::DOMINATES, vars[0]),
            3 => problem.relate(x, generate::relation(random, true), any(random)),
            4 => problem.parallel((x, any(random)), (any(random), any(random))),
            5 => problem.distinct([x, any(random)]),
            6 => problem.contradict().set_name(awkward_name(random, format)),
            _ => &mut problem,
        };
    }
    if is_graph || random.bool() {
        problem.set_no_overlap();
    }
    problem
}

/// What a problem says, whatever the order of its variables and literals.
fn content(problem: &Problem) -> impl PartialEq + std::fmt::Debug + use<> {
    let names =
        |vars: &[Var]| BTreeSet::from_iter(vars.iter().map(|&x| problem.var_name(x).to_string()));
    let literals = problem.literals().iter().filter(|literal| {
        !matches!(literal, domset::Literal::Relate(x, Relation::EQUAL | Relation::DOMINATES, y) if x == y)
    });
    (
        BTreeSet::from_iter(literals.map(|literal| literal.display(problem).to_string())),
        names(&Vec::from_iter(problem.vars())),
        Vec::from_iter(problem.distinct_groups().map(names)),
        (problem.name().map(String::from), problem.is_ordered(), problem.is_no_overlap()),
    )
}

#[test]
fn any_batch_survives_each_format_however_its_text_arrives() {
    let mut random = Rng::with_seed(2);
    for format in [Format::Dom, Format::DomconOz, Format::Gxl] {
        for _ in 0..1000 {
            let batch = (0..3).map(|_| awkward_problem(&mut random, format));
            let batch: Vec<_> = batch.collect();
            let text = write(&batch, format).unwrap();
            let read = trickle(text.clone(), random.u64(1..200)).map(problem);
            let expected: Vec<_> = batch.iter().map(content).collect();
            assert_eq!(Vec::from_iter(read.map(|read| content(&read))), expected, "{text}");
        }
    }
}

#[test]
fn a_problem_that_is_written_as_a_graph_keeps_its_solutions() {
    let count = |problem: &Problem| Solver::new().explicit(true).count(problem).unwrap().count;
    let mut written = 0;
    for seed in 0..4000 {
        let original = generate::problem(seed, Shape::new(2 + seed as usize % 3, false));
        for format in [Format::DomconOz, Format::Gxl] {
            let Ok(text) = write(std::slice::from_ref(&original), format) else { continue };
            let read = problem(Reader::from_text(text).format(format).next().unwrap());
            assert_eq!(count(&read), count(&original), "{original}");
            written += 1;
        }
    }
    assert!(written > 200, "{written}");
}
