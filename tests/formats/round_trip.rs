//! Writing and then reading gives the same problem.

use std::collections::{BTreeMap, BTreeSet};

use domset::format::{Format, Reader};
use domset::{Problem, Relation, Solver, Var};

use crate::formats::{problem, trickle, write};
use crate::support::generate::{self, Shape};
use crate::support::property::{
    BoxedStrategy, Lines, Pick, Strategy, With, cases, chance, for_all, lines, list, pick, select,
    with,
};

fn awkward_name(format: Format) -> BoxedStrategy<String> {
    let pieces = &[
        "a", "B", "1", "_", "é", "木", " ", "\u{a0}", "\n", "\r", "\t", "\"", "'", "\\", "#", "%",
        "&", "<", "]]>", "(", "[", "---", "false", "label", "|_", "/*", "\u{feff}", "&amp;",
    ];
    let name = move |pieces: Vec<&str>| match format {
        // The writer refuses the names that Utool's atoms cannot hold.
        Format::DomconOz => pieces.concat().replace(['\n', '\r'], "").trim_end_matches('\\').into(),
        _ => pieces.concat(),
    };
    list(select(pieces).boxed(), 0..=3).prop_map(name).boxed()
}

/// A problem with awkward names. As a graph, it has only labels and dominance.
fn awkward_problem(format: Format) -> BoxedStrategy<Problem> {
    let (is_graph, name) = (format != Format::Dom, awkward_name(format));
    let kind = 0..if is_graph { 3 } else { 7 };
    let literal =
        (kind, name.clone(), 0..3usize, generate::relation(true), [pick(), pick(), pick()]);
    (list((name, literal).boxed(), 1..=5), chance(1, 2))
        .prop_map(move |(named, no_overlap)| {
            let (named, mut problem) = (BTreeMap::from_iter(named), Problem::new());
            let vars: Vec<Var> = named.keys().map(|name| problem.var(name)).collect();
            for (&x, (kind, name, arity, relation, others)) in vars.iter().zip(named.into_values())
            {
                let [y, z, u] = others.map(|other: Pick| vars[other.below(vars.len())]);
                match kind {
                    1 if x != vars[0] => problem.relate(x, Relation::DOMINATES, vars[0]),
                    2 => problem.label(x, &name, [y, z].into_iter().take(arity)),
                    3 => problem.relate(x, relation, y),
                    4 => problem.parallel((x, y), (z, u)),
                    5 => problem.distinct([x, y]),
                    6 => problem.contradict().set_name(name),
                    _ => &mut problem,
                };
            }
            if is_graph || no_overlap {
                problem.set_no_overlap();
            }
            problem
        })
        .boxed()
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
    for format in [Format::Dom, Format::DomconOz, Format::Gxl] {
        let batches = with(lines(list(awkward_problem(format), 3..=3)), (1..200u64).boxed());
        for_all(
            0..cases(1000),
            |_| batches.clone(),
            |With(Lines(batch), step), _| {
                let text = write(&batch, format).unwrap();
                let read = trickle(text.clone(), step).map(problem);
                let expected: Vec<_> = batch.iter().map(content).collect();
                assert_eq!(Vec::from_iter(read.map(|read| content(&read))), expected, "{text}");
            },
        );
    }
}

#[test]
fn a_problem_that_is_written_as_a_graph_keeps_its_solutions() {
    let count = |problem: &Problem| Solver::new().explicit(true).count(problem).unwrap().count;
    let mut written = 0;
    let problems = |seed| generate::problem(Shape::new(2 + seed % 3, false));
    for_all(0..4000, problems, |original, _| {
        for format in [Format::DomconOz, Format::Gxl] {
            let Ok(text) = write(std::slice::from_ref(&original), format) else { continue };
            let read = problem(Reader::from_text(text).format(format).next().unwrap());
            assert_eq!(count(&read), count(&original), "{original}");
            written += 1;
        }
    });
    assert!(written > 200, "{written}");
}
