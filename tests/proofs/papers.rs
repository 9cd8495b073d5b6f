//! Each file of `examples/papers`, held to the answer that its paper gives.

use std::collections::BTreeSet;

use domset::format::{Content, Reader};
use domset::reasoning::Verdict;
use domset::{Engine, Problem, ProofRule, Relation, Solver, Status, Stop};

use super::{checked_proof, is_proved, parse, prover, splits};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/papers");

/// The files of one paper. Each must be opened, so none goes untested.
struct Paper(&'static str, BTreeSet<String>);

impl Paper {
    fn by(authors: &'static str) -> Self {
        let files = std::fs::read_dir(FOLDER).unwrap().map(|entry| entry.unwrap().file_name());
        let names = files.map(|name| name.into_string().unwrap());
        Self(authors, names.filter(|name| name.starts_with(authors)).collect())
    }

    fn open(&mut self, example: &str) -> Vec<Content> {
        let start = format!("{}-{example}.", self.0);
        let name = self.1.iter().find(|name| name.starts_with(&start)).expect(example).clone();
        self.1.remove(&name);
        Reader::open(format!("{FOLDER}/{name}"))
            .unwrap()
            .map(|item| item.unwrap().content)
            .collect()
    }

    fn problem(&mut self, example: &str) -> Problem {
        let Ok([Content::Problem(problem)]) = <[_; 1]>::try_from(self.open(example)) else {
            panic!("{example}")
        };
        problem
    }

    fn end(self) {
        assert!(self.1.is_empty(), "untested: {:?}", self.1);
    }
}

fn terms(solver: Solver, problem: &Problem) -> Vec<String> {
    let terms = solver.solve(problem).unwrap().map(|form| form.term());
    Vec::from_iter(terms.collect::<BTreeSet<_>>())
}

fn count(solver: Solver, problem: &Problem) -> u32 {
    let outcome = solver.count(problem).unwrap();
    assert_eq!(outcome.stop, None);
    outcome.count.try_into().unwrap()
}

fn pair(problem: &Problem, names: [&str; 2]) -> (domset::Var, domset::Var) {
    names.map(|name| problem.find_var(name).unwrap()).into()
}

#[test]
fn duchier_and_niehren() {
    let mut paper = Paper::by("duchier-niehren");
    let with_o = || Solver::new().engine(Engine::Saturation);
    let readings = ["exists(guru, forall(yogi, has))", "forall(yogi, exists(guru, has))"];
    assert_eq!(terms(with_o(), &paper.problem("fig2")), readings);
    for (figure, split) in
        [("fig5", None), ("fig6", Some("Distr.Child")), ("fig7", Some("Distr.NegDisj"))]
    {
        let proof = checked_proof(&prover().optional_rules(false), &paper.problem(figure)).unwrap();
        assert_eq!(splits(&proof), Vec::from_iter(split));
    }
    for (example, explicit) in [("fig8", 63), ("chain", 16)] {
        let problem = paper.problem(example);
        assert_eq!(
            [count(with_o(), &problem), count(with_o().explicit(true), &problem)],
            [1, explicit]
        );
        assert_eq!(with_o().optional_rules(false).count(&problem).unwrap().stats.choices, 0);
    }
    let problem = paper.problem("fig10");
    let (x2, y) = pair(&problem, ["x2", "y"]);
    let infers = |solver: Solver| {
        solver.close_approximate(&problem).unwrap().relation(x2, y).implies(Relation::DOMINATES)
    };
    let solvers = [with_o().optional_rules(false), with_o(), Solver::new().engine(Engine::Literal)];
    assert_eq!(solvers.map(infers), [false, true, true]);
    let problem = paper.problem("operators");
    let (x, y) = pair(&problem, ["x", "y"]);
    assert_eq!(
        Solver::new().close(&problem).unwrap().relation(x, y),
        Relation::EQUAL | Relation::DISJOINT
    );
    paper.end();
}

#[test]
fn erk_and_niehren() {
    let mut paper = Paper::by("erk-niehren");
    let forms = |problem: &Problem| {
        let mut forms = Solver::new().solve(problem).unwrap();
        let all = Vec::from_iter(forms.by_ref());
        assert_eq!(forms.outcome().stop, None);
        all
    };
    assert!(splits(&checked_proof(&prover(), &paper.problem("fig3")).unwrap()).is_empty());
    assert_eq!(
        terms(Solver::new().limit(3), &paper.problem("fig4")),
        ["g(end)", "g(g(end))", "g(g(g(end)))"]
    );
    let mut overlap = paper.problem("fig5");
    assert_eq!(forms(&overlap).len(), 2);
    let (x, y) = pair(&overlap, ["X", "Y"]);
    assert!(is_proved(&prover(), overlap.relate(x, Relation::DISTINCT, y), &parse("X = Y1")));
    let in_line = paper.problem("fig7");
    assert!(is_proved(&prover(), &in_line, &parse("X ◁* ∪ ▷* Y")));
    assert_eq!([forms(&in_line).len(), forms(&paper.problem("fig8")).len()], [2, 1]);
    for (figure, is_forced) in [("fig10", false), ("fig11", true), ("fig19", true)] {
        let problem = paper.problem(figure);
        let all = forms(&problem);
        let correspond =
            all.iter().all(|form| form.correspondences()[0].contains(&pair(&problem, ["X", "Y"])));
        assert_eq!((all.is_empty(), correspond), (false, is_forced), "{figure}");
        assert!(figure != "fig19" || all.len() == 1);
    }
    let problem = paper.problem("fig12");
    let (hole, x) = pair(&problem, ["X2", "X"]);
    let outside =
        forms(&problem).into_iter().map(|form| form.relation(hole, x).implies(Relation::DOMINATES));
    assert_eq!(BTreeSet::from_iter(outside).len(), 2);
    let endless = Solver::new().limit(30).count(&paper.problem("fig13")).unwrap();
    assert_eq!((endless.count, endless.stop), (30u8.into(), Some(Stop::Limit)));
    assert!(forms(&paper.problem("fig15")).is_empty());
    assert_eq!(
        Solver::new().entails(&paper.problem("fig16"), &parse("Z = V2")).unwrap().verdict,
        Verdict::Entailed
    );
    let mut problem = paper.problem("fig17");
    let [x, y, z, u] = ["X", "Y", "Z", "U"].map(|name| problem.var(name));
    assert_eq!(forms(problem.clone().label(x, "f", [y, z, u])).len(), 0);
    assert_eq!(forms(problem.label(x, "f", [y, z])).len(), 1);
    paper.end();
}

#[test]
fn cornell() {
    let mut paper = Paper::by("cornell");
    assert!(checked_proof(&prover(), &paper.problem("fig4")).is_some());
    for figure in ["fig5", "fig6"] {
        let proof = checked_proof(&prover(), &paper.problem(figure)).unwrap();
        let compositions = proof.steps().iter().filter(|step| step.rule == ProofRule::Compose);
        assert_eq!((compositions.count(), splits(&proof).len()), (1, 0));
    }
    let (problem, either) = (paper.problem("close"), Relation::ABOVE | Relation::LEFT);
    let closure = Solver::new().close_approximate(&problem).unwrap();
    assert!(closure.relations().map(|(.., relation)| relation).eq([
        Relation::ABOVE,
        either,
        either
    ]));
    let extensions =
        [problem, paper.problem("filter")].map(|own| Solver::new().extend(&own).unwrap().count());
    assert_eq!(extensions, [3, 4]);
    paper.end();
}

#[test]
fn ait_kaci_podelski_and_smolka() {
    let mut paper = Paper::by("ait-kaci-podelski-smolka");
    let mut answers = |example| {
        let answer = |content| {
            let Content::Features(script) = content else { panic!("{example}") };
            let transcript = Solver::new().features(&script);
            let asks = Vec::from_iter(transcript.asks.iter().map(|ask| ask.answer.name()));
            if transcript.status == Status::Satisfiable { asks.join(" ") } else { "clash".into() }
        };
        Vec::from_iter(paper.open(example).into_iter().map(answer))
    };
    assert_eq!(answers("1"), ["entailed undetermined"]);
    assert_eq!(answers("3.1"), ["entailed", "clash"]);
    assert_eq!(answers("5.2"), ["undetermined disentailed", "entailed"]);
    paper.end();
}

#[test]
fn the_papers_signs_are_read() {
    for (printed, typed) in [
        ("x ◁* ∪ ⊥ y", "x (<* | _|_) y"),
        ("x ¬⊥ ∩ ≠ ∪ ≺ y & y ∅ z", "x (!_|_ & != | <<) y; y {} z"),
        ("x ≐ y; x/y ∼ u/v", "x = y; x/y ~ u/v"),
    ] {
        assert_eq!(parse(printed).to_string(), parse(typed).to_string());
    }
    assert!(
        "x <* & _|_ y".parse::<Problem>().is_err() && "x {<* ∩ =} y".parse::<Problem>().is_err()
    );
    let read = |text| {
        let item = Reader::from_text(text).next().unwrap().unwrap();
        let Content::Problem(problem) = item.content else { panic!("{text}") };
        (problem.to_string(), Vec::from_iter(item.warnings.iter().map(|warning| warning.code)))
    };
    for primed in ["e'(1,2), dp′(1,3)", "e′(1,2), bef''(1,3)"] {
        assert_eq!(read(primed), read("bdfp(1,2), bef(1,3)"));
    }
    assert_eq!(
        [read("x : f(_, _)").1, read("x : f(_, y : _)").1],
        [vec!["shared-underscore"], vec![]]
    );
    assert_eq!(count(Solver::new(), &parse("x : f(_, _)")), 0);
}

#[test]
#[should_panic = "a variable of another problem"]
fn a_variable_that_a_problem_lacks_is_a_panic() {
    let (x, y) = pair(&parse("x <* y"), ["x", "y"]);
    parse("x : a").relate(x, Relation::ABOVE, y);
}
