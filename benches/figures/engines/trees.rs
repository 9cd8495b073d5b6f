//! Closed, coloured descriptions of 20 to 40 variables: both engines against the same model on Gecode.

use std::fmt::Write;
use std::time::{Duration, Instant};

use domset::format::{Content, Reader};
use domset::{BigUint, Engine, Literal, Problem, Relation, Solver};

use super::pieces;
use crate::harness::{build_with_gecode, domset, duration, measure, row, table, workload};

pub fn run() {
    contest("pieces", &pieces::descriptions(100));
    #[cfg(feature = "metagrammar")]
    if let Some(path) = crate::harness::corpus("metagrammars/french/all.mg") {
        use domset::metagrammar::{Compiler, Metagrammar, Output};

        let (grammar, mut text) =
            (Metagrammar::open(path).expect("the French grammar"), Vec::new());
        Compiler::new(&grammar)
            .write(Output::Dom, &mut text, &mut |_| {})
            .expect("its descriptions");
        let all = problems(&String::from_utf8(text).expect("text"));
        let sized = all.iter().filter(|problem| problem.var_count() >= 20);
        contest("french", &sized.step_by(50).map(without_features).collect::<String>());

        let (time, counts) = count(Engine::Sets, &all);
        let sample = Vec::from_iter(all.iter().step_by(100).cloned());
        assert!(count(Engine::Literal, &sample).1.iter().eq(counts.iter().step_by(100)));
        table(
            "All French descriptions, with their features",
            &["descriptions", "trees", "sets", "each"],
        );
        row(&[
            &all.len(),
            &counts.iter().sum::<BigUint>(),
            &duration(time),
            &each(time, all.len()),
        ]);
    }
}

/// An engine is timed from the problem to its count, so with all of its setting up, and once more as
/// the whole command. Gecode is timed as a whole process, of which reading is less than a thousandth.
fn contest(name: &str, text: &str) {
    let (path, problems) = (workload(&format!("{name}.dom"), text), problems(text));
    let expected = count(Engine::Sets, &problems).1;
    let as_text = Vec::from_iter(expected.iter().map(BigUint::to_string));
    let gecode =
        build_with_gecode("gecode_trees").map(|program| measure(program, [""; 0], Some(&path)));
    let (size, empty) =
        (problems.len(), expected.iter().filter(|own| **own == BigUint::ZERO).count());
    let trees: BigUint = expected.iter().sum();
    let title =
        format!("{name}: {size} descriptions, {empty} without a tree, {trees} trees in all");
    table(&title, &["contestant", "time", "each", "against Gecode"]);
    let show = |name: &str, time: Duration| {
        let ratio = gecode.as_ref().map(|own| format!("{:.0}×", own.time.div_duration_f64(time)));
        row(&[&name, &duration(time), &each(time, size), &ratio.unwrap_or_default()]);
    };
    for engine in [Engine::Sets, Engine::Literal] {
        let (time, counts) = count(engine, &problems);
        let command = domset(&format!("count --engine {engine} --threads 1 --json"), &path);
        assert!(counts == expected && command.counts() == as_text, "{engine}");
        show(engine.name(), time);
        show(&format!("{engine}, as a command"), command.time);
    }
    if let Some(gecode) = &gecode {
        let counts = gecode.stdout.lines().map(|line| line.split('\t').nth(1).expect("a count"));
        assert!(counts.eq(&as_text), "Gecode");
        show("Gecode", gecode.time);
    }
}

/// The best of up to five passes on one thread, and the count of each problem.
fn count(engine: Engine, problems: &[Problem]) -> (Duration, Vec<BigUint>) {
    let (solver, begin) = (Solver::new().engine(engine), Instant::now());
    let pass = |_| {
        let start = Instant::now();
        let counts = problems.iter().map(|own| solver.count(own).expect("it is taken").count);
        let counts = Vec::from_iter(counts);
        (start.elapsed(), counts)
    };
    let passes = (0..5).take_while(|&pass| pass == 0 || begin.elapsed() < Duration::from_secs(1));
    passes.map(pass).min().expect("one pass")
}

fn each(time: Duration, problems: usize) -> String {
    format!("{:.1} µs", time.as_secs_f64() * 1e6 / problems as f64)
}

fn problems(text: &str) -> Vec<Problem> {
    let problem = |item: Result<domset::format::Item, _>| match item.expect("a problem").content {
        Content::Problem(problem) => problem,
        _ => panic!("no tree description"),
    };
    Reader::from_text(text).map(problem).collect()
}

/// The text for the Gecode model. As in XMG, the features come down to the pairs that do not unify.
#[cfg(feature = "metagrammar")]
fn without_features(problem: &Problem) -> String {
    let (mut text, mut features) = (String::from("--- shape\n@closed\n@ordered\n"), String::new());
    let mut say = |x: domset::Var, sign: String, y: domset::Var| {
        writeln!(text, "x{} {} x{}", x.index(), sign.replace(' ', ""), y.index()).unwrap();
    };
    for literal in problem.literals() {
        match *literal {
            Literal::Relate(x, relation, y) => say(x, relation.to_string(), y),
            Literal::Link(x, link, y) => say(x, link.to_string(), y),
            _ => writeln!(features, "{}", literal.display(problem)).unwrap(),
        }
    }
    let features: Problem = features.parse().expect("features");
    let closure = Solver::new().close(&features).expect("a closure");
    let has_colour = |x, colour| problem.colours().contains(&(x, colour));
    for x in problem.vars().filter(|&x| has_colour(x, domset::Colour::White)) {
        let is_host = |y| {
            has_colour(y, domset::Colour::Black) || y < x && has_colour(y, domset::Colour::White)
        };
        for y in problem.vars().filter(|&y| is_host(y)) {
            if let [Some(a), Some(b)] = [x, y].map(|x| features.find_var(problem.var_name(x)))
                && !closure.relation(a, b).allows(Relation::EQUAL)
            {
                say(x, "!=".into(), y);
            }
        }
    }
    for (x, colour) in problem.colours() {
        writeln!(text, "@{colour} x{}", x.index()).unwrap();
    }
    text
}
