//! Soundness and completeness on random problems.

use std::time::Duration;

use domset::{Problem, Relation, Solver, Status, Var};
use fastrand::Rng;

use crate::parallelism::{forms, parse, small};
use crate::support::corpus;
use crate::support::generate::{self, Shape};
use crate::support::oracle::{self, Tree};

/// A few literals of any kind and one or two of parallelism, which often overlap.
fn random_problem(seed: u64) -> Problem {
    let shape = Shape {
        labels: 2,
        relations: 4,
        ..Shape::new(4 + seed as usize % 2, seed.is_multiple_of(3))
    };
    let (mut problem, random) = (generate::problem(seed, shape), &mut Rng::with_seed(!seed));
    let vars: Vec<Var> = problem.vars().collect();
    for _ in 0..1 + usize::from(seed % 5 < 2) {
        let (left, right) = (generate::pick(random, &vars, 2), generate::pick(random, &vars, 2));
        problem.parallel((left[0], left[1]), (right[0], right[1]));
    }
    problem
}

/// Part of what is true of a random tree, with up to `literals` parallelisms that are not empty.
fn planted_problem(seed: u64, literals: usize) -> Problem {
    let random = &mut Rng::with_seed(seed);
    let mut tree = Tree { labels: vec![], children: vec![], assignment: vec![] };
    let (size, mut lacking) = (random.usize(6..16), vec![None]);
    while let Some(parent) = lacking.pop() {
        let node = tree.labels.len();
        let arity = if node + lacking.len() >= size {
            0
        } else {
            random.usize(usize::from(lacking.is_empty())..3)
        };
        tree.labels.push(Some(["f", "g"][usize::from(random.u8(..4) == 0)].into()));
        tree.children.push(Vec::new());
        parent.inspect(|&parent: &usize| tree.children[parent].push(node));
        lacking.extend(vec![Some(node); arity]);
    }
    tree.assignment = (0..tree.labels.len()).collect();
    let (paths, size) = (tree.paths(), tree.labels.len());
    let mut all = Problem::new();
    let vars: Vec<Var> = (0..size).map(|node| all.var(&format!("v{node}"))).collect();
    let mut problem = Problem::new();
    problem.set_name(format!("seed {seed}"));
    let var = |problem: &mut Problem, node: usize| problem.var(&format!("v{node}"));
    for node in (0..size).filter(|_| random.u8(..3) == 0) {
        let children: Vec<Var> =
            tree.children[node].iter().map(|&y| var(&mut problem, y)).collect();
        let x = var(&mut problem, node);
        problem.label(x, tree.labels[node].as_ref().unwrap(), children);
    }
    for _ in 0..random.usize(size..3 * size) {
        let (a, b, ordered) = (random.usize(..size), random.usize(..size), seed.is_multiple_of(4));
        let base = oracle::compare(&paths[a], &paths[b]).bases(ordered).next().unwrap();
        let more = generate::relation(random, ordered) & generate::relation(random, ordered);
        let [x, y] = [a, b].map(|node| var(&mut problem, node));
        problem.relate(x, base | more, y);
    }
    let segments = (0..size * size).map(|i| (i / size, i % size));
    let segments: Vec<_> = segments
        .filter(|&(a, b)| oracle::compare(&paths[a], &paths[b]) == Relation::ABOVE)
        .collect();
    let candidates =
        (0..100 * literals).map(|_| [(); 2].map(|()| segments[random.usize(..segments.len())]));
    let holds = |&[(a, b), (c, d)]: &[(usize, usize); 2]| {
        a != c && tree.satisfies(all.clone().parallel((vars[a], vars[b]), (vars[c], vars[d])))
    };
    for [(a, b), (c, d)] in candidates.filter(holds).take(literals) {
        let [a, b, c, d] = [a, b, c, d].map(|node| var(&mut problem, node));
        problem.parallel((a, b), (c, d));
    }
    problem
}

fn assert_has_a_model(problem: &Problem) {
    let check = Solver::new().timeout(Duration::from_secs(20)).check(problem).unwrap();
    assert_eq!(check.status, Status::Satisfiable, "{:?}:\n{problem}", check.stop);
    oracle::assert_model(problem, &check.model.unwrap());
    assert_eq!(
        forms(&Solver::new().timeout(Duration::from_secs(20)).limit(1), problem).0.len(),
        1,
        "{problem}"
    );
}

#[test]
fn every_model_satisfies_definition_2() {
    let mut checked = 0;
    for seed in 0..300 {
        let solver = Solver::new().limit(40).max_locals(14).explicit(seed % 7 == 0);
        checked += forms(&solver, &random_problem(seed)).0.len();
        checked += forms(&solver, &planted_problem(seed, 3)).0.len();
    }
    assert!(checked > 2500, "{checked}");
}

#[test]
fn every_small_solution_satisfies_exactly_one_form() {
    let (trees, mut covered, mut refuted) = (small::trees(5), 0, 0);
    for seed in 0..150 {
        let problem = random_problem(seed);
        let mut solutions = small::solutions(&problem, &trees);
        Rng::with_seed(seed).shuffle(&mut solutions);
        solutions.truncate(100);
        let mut times = vec![0; solutions.len()];
        let solver = Solver::new().explicit(seed % 7 == 0).max_locals(if times.is_empty() {
            10
        } else {
            40
        });
        let mut forms = solver.solve(&problem).unwrap();
        while let Some(form) = forms.next_borrowed() {
            for (solution, times) in solutions.iter().zip(&mut times) {
                *times += usize::from(small::satisfies(solution, &form));
            }
            if !times.contains(&0) {
                break;
            }
        }
        for (solution, times) in solutions.iter().zip(times) {
            assert_eq!(times, 1, "{solution:?} of {problem:?}");
        }
        covered += solutions.len();
        refuted += usize::from(forms.outcome().status() == Status::Unsatisfiable);
    }
    assert!(covered > 2500 && refuted > 15, "{covered}, {refuted}");
}

#[test]
fn explicit_forms_decide_every_pair() {
    for problem in (0..100).map(random_problem) {
        for form in forms(&Solver::new().explicit(true).limit(20).max_locals(8), &problem).0 {
            let relations = oracle::matrix(form.problem(), |x, y| form.relation(x, y));
            assert!(
                relations.iter().all(|relation| relation.bases(problem.is_ordered()).count() == 1)
            );
        }
    }
}

#[test]
fn what_describes_a_tree_gets_a_model() {
    for seed in 0..1000 {
        assert_has_a_model(&planted_problem(seed, 1 + seed as usize % 3));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn each_problem_of_the_corpus_gets_a_model() {
    let path = corpus::file("parallel-satisfiable.dom");
    let text = std::fs::read_to_string(path).unwrap();
    let problems: Vec<_> =
        text.split("---").skip(1).map(|text| parse(&format!("---{text}"))).collect();
    assert_eq!(problems.len(), 100);
    problems.iter().for_each(assert_has_a_model);
}
