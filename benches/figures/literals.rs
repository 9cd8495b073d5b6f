//! The chart where plain blocks do not suffice: under relation literals, and on non-nets.

mod long;

use std::path::Path;
use std::time::Duration;

use domset::format::{Content, Reader};
use domset::{BigUint, Literal, Problem, Relation, Var};
use fastrand::Rng;

use crate::harness::{Run, answers, corpus, domset, duration, row, table, workload};
use crate::shuffle::shuffled;

const COUNT: &str = "count --json --threads 1";

pub fn run() {
    let columns = ["Count", "Time", "Slowest alone", "Memory"];
    table("Literals and non-nets, whole process, one thread", &columns);
    corpus("rondane-large.clls").inspect(|path| with_literals(path));
    if let Some(path) = corpus("erg-hard.mrs.gz") {
        let mrs = |content| if let Content::Mrs(mrs) = content { Some(mrs) } else { None };
        let (all, random) = (Vec::from_iter(read(&path).filter_map(mrs)), &mut Rng::with_seed(1));
        let counts =
            report("erg-hard", &Vec::from_iter(all.iter().map(ToString::to_string)), "mrs");
        let known = answers(&path.with_extension(""));
        assert!(counts.iter().zip(known).all(|(own, known)| known == "-" || *own == known));
        let texts = Vec::from_iter(all.iter().map(|mrs| shuffled(mrs, random).to_string()));
        assert_eq!(report("erg-hard, predications shuffled", &texts, "mrs"), counts);
    }
    long::run();
}

/// With literals A and B, the counts for A and B, for A and not B, and for not A make the total.
fn with_literals(path: &Path) {
    let random = &mut Rng::with_seed(1);
    let mut texts: [Vec<String>; 4] = Default::default();
    for content in read(path) {
        let Content::Problem(graph) = content else { panic!("a graph") };
        let [a, b] = [(); 2].map(|()| literal(&graph, random));
        let not = |(x, relation, y): (Var, Relation, Var)| (x, !relation, y);
        for (texts, literals) in texts.iter_mut().zip([&[][..], &[a, b], &[a, not(b)], &[not(a)]]) {
            let mut problem = graph.clone();
            for &(x, relation, y) in literals {
                problem.relate(x, relation, y);
            }
            texts.push(format!("---\n{problem}"));
        }
    }
    let totals = report("rondane-large", &texts[0], "dom");
    assert_eq!(totals, answers(path));
    let both = report("rondane-large, two random literals on each graph", &texts[1], "dom");
    let parts = [both, count(&texts[2], "dom").counts(), count(&texts[3], "dom").counts()];
    for (graph, total) in totals.iter().enumerate() {
        let sum: BigUint = parts.iter().map(|own| own[graph].parse::<BigUint>().unwrap()).sum();
        assert_eq!(sum.to_string(), *total, "graph {graph}");
    }
}

/// One or two of `<+`, `>+` and `_|_`, between two labelled variables.
fn literal(graph: &Problem, random: &mut Rng) -> (Var, Relation, Var) {
    let label = |own: &Literal| if let Literal::Label(x, ..) = own { Some(*x) } else { None };
    let ends = random.choose_multiple(graph.literals().iter().filter_map(label), 2);
    let base = [Relation::ABOVE, Relation::BELOW, Relation::DISJOINT][random.usize(..3)];
    (ends[0], if random.bool() { base } else { !base }, ends[1])
}

fn read(path: &Path) -> impl Iterator<Item = Content> {
    Reader::open(path).expect("the corpus").map(|item| item.expect("an item").content)
}

fn count(texts: &[String], extension: &str) -> Run {
    let run = domset(COUNT, &workload(&format!("literals.{extension}"), texts.join("\n")));
    assert!(run.results().iter().all(|own| own["complete"] == true && own["engine"] == "chart"));
    run
}

/// Adds a row for counting `texts` together and one by one, and returns the counts.
fn report(work: &str, texts: &[String], extension: &str) -> Vec<String> {
    let run = count(texts, extension);
    let slowest = texts.chunks(1).map(|one| count(one, extension).time).max();
    row(&[&work, &run.time(), &duration(slowest.unwrap_or(Duration::ZERO)), &run.memory()]);
    assert_eq!(run.counts().len(), texts.len());
    run.counts()
}
