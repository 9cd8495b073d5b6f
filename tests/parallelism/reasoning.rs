//! Conflicts and entailment with parallelism.

use domset::reasoning::Verdict;
use domset::{Solver, Status, Stop};

use crate::parallelism::parse;
use crate::support::oracle::{self, Tree};

#[test]
fn a_conflict_may_hold_a_parallelism() {
    let check =
        Solver::new().check(&parse("x : g(u)\nu : a\ny : h(v)\nx _|_ y\nx/u ~ y/v")).unwrap();
    let conflict = check.conflict.unwrap();
    assert!(conflict.minimal);
    assert_eq!(
        Vec::from_iter(conflict.literals.iter().flat_map(|literal| literal.line)),
        [1, 3, 5]
    );
}

#[test]
fn a_conflict_is_not_called_minimal_while_a_part_of_it_is_undecided() {
    let problem = parse("x1 : g(y1); x2 : h(y2); x1/x2 ~ y1/y2; y1 = x2");
    let check = Solver::new().max_locals(10).check(&problem).unwrap();
    assert_eq!((check.status, check.stop), (Status::Unsatisfiable, Some(Stop::Locals)));
    assert!(!check.conflict.unwrap().minimal);
}

#[test]
fn copied_relations_and_labels_are_entailed() {
    let premise = parse("x : g(u); x/u ~ y/v; v <* w");
    for (text, entailed) in
        [("y <+ v", true), ("y : g(v)", true), ("y : g(w)", false), ("x != y", false)]
    {
        let found = Solver::new().entails(&premise, &parse(text)).unwrap();
        assert_eq!(
            found.verdict,
            if entailed { Verdict::Entailed } else { Verdict::NotEntailed },
            "{text}"
        );
        if let Some(model) = found.countermodel {
            oracle::assert_model(&premise, &model);
            assert!(!Tree::of(&model).satisfies(&parse(&format!("{premise}\n{text}"))));
        }
    }
}

#[test]
fn a_bound_leaves_entailment_unknown_unless_there_is_a_countermodel() {
    // The first conclusion holds, but only by induction.
    let (solver, premise) = (Solver::new().max_locals(10), parse("x1 : g(y1); x1/x2 ~ y1/y2"));
    let found = solver.entails(&premise, &parse("x2 : g(y2)")).unwrap();
    assert_eq!((found.verdict, found.stop), (Verdict::Unknown, Some(Stop::Locals)));
    let found = solver.entails(&premise, &parse("x2 : g(y2); x1 = x2")).unwrap();
    assert_eq!((found.verdict, found.stop), (Verdict::NotEntailed, None));
}
