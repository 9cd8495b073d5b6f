//! Problems and MRSs made of the fuzzer's choices.

use domset::mrs::{HandleRelation, Mrs, MrsBuilder};
use domset::{Problem, Relation, Var};

use super::choices::Choices;

/// Up to ten variables, with any labels, relations and directives.
pub fn any_problem(choices: &mut Choices) -> Problem {
    let mut problem = Problem::new();
    let vars: Vec<_> = (0..=choices.below(10)).map(|i| problem.var(&format!("x{i}"))).collect();
    if choices.below(2) == 1 {
        problem.set_ordered();
    }
    while !choices.is_empty() && problem.literals().len() < 30 {
        let (x, y) = (choices.among(&vars), choices.among(&vars));
        match choices.below(64) {
            bits @ 0..32 => {
                let bases = Relation::ANY.bases(problem.is_ordered()).enumerate();
                let bases = bases.filter(|(i, _)| bits >> i & 1 == 0);
                problem.relate(x, bases.fold(Relation::NONE, |all, (_, base)| all | base), y)
            }
            32..44 => problem.relate(x, Relation::DOMINATES, y),
            kind @ 44..60 => {
                let children: Vec<_> = (0..kind % 4).map(|_| choices.among(&vars)).collect();
                problem.label(x, if kind < 56 { "f" } else { "g" }, children)
            }
            60 => problem.set_no_overlap(),
            61 => problem.set_all_distinct(),
            _ => problem.distinct([x, y]),
        };
    }
    problem
}

/// Fragments, with edges from their holes to their roots, and now and then between any nodes.
pub fn graph(choices: &mut Choices) -> Problem {
    let mut problem = Problem::new();
    problem.set_no_overlap();
    let (mut roots, mut holes) = (Vec::<Var>::new(), Vec::new());
    for i in 0..=choices.below(8) {
        let x = problem.var(&format!("x{i}"));
        let children: Vec<_> =
            (0..choices.below(4)).map(|j| problem.var(&format!("x{i}_{j}"))).collect();
        problem.label(x, "f", children.iter().copied());
        if choices.below(8) == 7 && !holes.is_empty() {
            let hole = holes.swap_remove(choices.below(holes.len()));
            problem.label(hole, "g", [x]);
        } else {
            roots.push(x);
        }
        holes.extend(children);
    }
    let all: Vec<_> = problem.vars().collect();
    while !choices.is_empty() && !holes.is_empty() && problem.literals().len() < 30 {
        let (from, to) = match choices.below(16) {
            14 => (&all, &roots),
            15 => (&all, &all),
            _ => (&holes, &roots),
        };
        problem.relate(choices.among(from), Relation::DOMINATES, choices.among(to));
    }
    problem
}

/// An MRS that mostly has as many holes as fragments, with each flaw of real ones now and then.
pub fn mrs(choices: &mut Choices) -> Mrs {
    const QUANTIFIERS: &[&str] = &["_a_q", "_every_q", "proper_q", "_most_q"];
    const RELATIONS: &[HandleRelation] =
        &[HandleRelation::Qeq, HandleRelation::Outscopes, HandleRelation::Lheq];
    let mut builder = Mrs::builder();
    let mut count = 0;
    let mut fresh = |builder: &mut MrsBuilder, sort: char| {
        count += 1;
        builder.variable(&format!("{sort}{count}"))
    };
    let (top, verb) = (fresh(&mut builder, 'h'), fresh(&mut builder, 'h'));
    let (mut holes, mut labels, mut bound) = (vec![top], vec![verb], Vec::new());
    builder.predication("verb", verb);
    match choices.below(8) {
        5 => builder.top(verb),
        6 => builder.top(top),
        7 => &mut builder,
        _ => builder.top(top).hcons(top, HandleRelation::Qeq, verb),
    };
    for _ in 0..24 {
        if choices.is_empty() {
            break;
        }
        let [label, hole, body, noun] = [(); 4].map(|()| fresh(&mut builder, 'h'));
        let (old_label, old_hole) = (choices.among(&labels), choices.among(&holes));
        match choices.below(16) {
            kind @ 0..5 if bound.len() < 5 => {
                let x = fresh(&mut builder, 'x');
                let label = if kind == 4 { old_label } else { label };
                let mut quantifier = builder.predication(choices.among(QUANTIFIERS), label);
                quantifier.argument("ARG0", x).argument("RSTR", hole).argument("BODY", body);
                builder.predication("noun", noun).argument("ARG0", x);
                builder.predication("uses", old_label).argument("ARG1", x);
                builder.hcons(hole, HandleRelation::Qeq, noun);
                holes.extend([hole, body]);
                labels.extend([label, noun]);
                bound.push(x);
            }
            5..8 => {
                builder.predication("neg", old_label).argument("ARG1", hole);
                builder.predication("verb", label);
                builder.hcons(hole, choices.among(RELATIONS), label);
                holes.push(hole);
                labels.push(label);
            }
            8 => {
                builder.predication("floating", label).argument("ARG1", hole);
                builder.hcons(hole, choices.among(RELATIONS), old_label);
                holes.push(hole);
                labels.push(label);
            }
            9 => {
                builder.predication("fixed", old_label).argument("ARG1", label);
                builder.predication("verb", label);
                labels.push(label);
            }
            10 => _ = builder.hcons(old_hole, choices.among(RELATIONS), old_label),
            11 => {
                let handle = choices.among(&[hole, old_hole, label, labels[labels.len() - 1]]);
                builder.predication("flawed", old_label).argument("ARG1", handle);
            }
            _ if bound.is_empty() => {}
            _ => _ = builder.predication("uses", old_label).argument("ARG1", choices.among(&bound)),
        }
    }
    builder.build()
}
