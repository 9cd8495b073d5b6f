//! Builds "Every yogi has a guru" as a problem, and lists its readings.

use domset::{Problem, Relation};

fn main() {
    let mut problem = Problem::new();
    let verb = problem.var("verb");
    problem.label(verb, "has", []);
    for (quantifier, noun) in [("forall", "yogi"), ("exists", "guru")] {
        let [root, restriction, body] =
            ["root", "restriction", "body"].map(|part| problem.var(&format!("{noun}_{part}")));
        problem.label(root, quantifier, [restriction, body]).label(restriction, noun, []);
        problem.relate(body, Relation::DOMINATES, verb);
    }
    for form in problem.solved_forms() {
        println!("{}", form.term());
    }
}
