//! Literals about order and about what plugs a hole, against the trees of the graph without them.

use std::collections::{BTreeMap, BTreeSet};

use domset::{Engine, Model, Problem, Relation, SolvedForm, Solver, Var};

use crate::chart::{chart, parse};
use crate::support::generate::bases;
use crate::support::property::{
    BoxedStrategy, Pick, Strategy, With, cases, chance, enough, for_all, list, pick, with,
};

type Said = (Var, Relation, Var);
/// How many holes, which of them is linked, what is below each, and whether it has two levels.
type Fragment = (usize, Pick, [(i32, Pick); 3], bool);
type Test<'a> = dyn FnMut(Problem, &[Said], &[&Tree], usize) + 'a;

/// A hypernormally connected graph. Each new fragment has a hole above an old one, and its other
/// holes are above another old one, a new leaf or nothing. With `are_quantifiers` all are
/// existentials, whose holes are never empty.
fn connected(size: usize, are_quantifiers: bool) -> BoxedStrategy<Problem> {
    let fragment = (1..=3usize, pick(), [(); 3].map(|()| (0..8, pick())), chance(1, 4)).boxed();
    let build = move |fragments: Vec<Fragment>| {
        let (mut text, mut roots) = (String::from("@no-overlap; e : e\n"), vec!["e".to_owned()]);
        for (i, (arity, linked, holes, is_deep)) in fragments.into_iter().enumerate() {
            let arity = if are_quantifiers { 2 } else { arity };
            let mut children = Vec::from_iter((0..arity).map(|j| format!("h{i}_{j}")));
            let old = roots.clone();
            for (j, (hole, (kind, target))) in children.iter().zip(holes).enumerate() {
                if j == linked.below(arity) || kind == 7 {
                    text += &format!("{hole} <* {}\n", target.of(&old).unwrap());
                } else if kind < 6 || are_quantifiers {
                    text += &format!("e{i}_{j} : e{i}_{j}; {hole} <* e{i}_{j}\n");
                    roots.push(format!("e{i}_{j}"));
                }
            }
            if is_deep && !are_quantifiers {
                children[0] = format!("g{i} : g({})", children[0]);
            }
            let symbol = if are_quantifiers { "_a_q".into() } else { format!("r{i}") };
            text += &format!("r{i} : {symbol}({})\n", children.join(", "));
            roots.push(format!("r{i}"));
        }
        parse(&text)
    };
    list(fragment, 1..=size).prop_map(build).boxed()
}

/// The holes of `form` with the root that hangs directly below each.
fn hanging(form: &SolvedForm<'_>) -> Vec<(Var, Var)> {
    let forest = form.forest();
    let holes = forest.nodes().iter().filter(|own| own.label.is_none() && !own.children.is_empty());
    holes.map(|own| (own.vars[0], forest.nodes()[own.children[0]].vars[0])).collect()
}

/// A form of the plain graph. Its model plugs no hole.
struct Tree {
    term: String,
    model: Model,
    hanging: Vec<(Var, Var)>,
}

impl Tree {
    /// What `x` may be to `y` here, if the `literals` hold.
    fn relation(&self, x: Var, y: Var, literals: &[Said]) -> Relation {
        let is_open = self.hanging.contains(&(x, y)) || self.hanging.contains(&(y, x));
        let open = if is_open { Relation::EQUAL } else { Relation::NONE };
        let said = literals.iter().flat_map(|&(a, own, b)| [(a, own, b), (b, own.inverse(), a)]);
        let said = said.filter(|&(a, _, b)| (a, b) == (x, y));
        said.fold(self.model.relation(x, y) | open, |left, (_, own, _)| left & own)
    }
}

/// Runs `test` on graphs with further literals: on the problem, those literals, the forms of the
/// plain graph that can meet them, and the number of all its forms.
fn for_cases(count: usize, are_quantifiers: bool, test: &mut Test<'_>) {
    let literal = (0..6, [pick(), pick(), pick()], bases(true, 1, 3)).boxed();
    let graphs =
        |seed| with(connected(3 + seed % 4, are_quantifiers), list(literal.clone(), 1..=3));
    for_all(0..cases(count), graphs, |With(plain, drafts), _| {
        let tree = |form: SolvedForm| Tree {
            term: form.term(),
            model: form.model(),
            hanging: hanging(&form),
        };
        let trees = Vec::from_iter(plain.solved_forms().map(tree));
        let (mut problem, vars) = (plain.clone(), Vec::from_iter(plain.vars()));
        let mut literals = Vec::new();
        for (kind, [x, y, tree], more) in drafts {
            let Some(tree) = tree.of(&trees) else { return };
            let (&(hole, root), [&x, &y]) =
                (x.of(&tree.hanging).unwrap(), [x, y].map(|own| own.of(&vars).unwrap()));
            literals.push(match kind {
                0 | 1 => (hole, Relation::EQUAL, root),
                2 => (root, more, hole),
                3 => (hole, more | Relation::ABOVE, root),
                4 => (x, tree.model.relation(x, y), y),
                _ => (x, more, y),
            });
        }
        literals.iter().for_each(|&(x, relation, y)| _ = problem.relate(x, relation, y));
        let meets = |tree: &&Tree| {
            literals.iter().all(|&(x, _, y)| !tree.relation(x, y, &literals).is_empty())
        };
        let expected = Vec::from_iter(trees.iter().filter(meets));
        test(problem, &literals, &expected, trees.len());
    });
}

#[test]
fn the_forms_are_those_of_the_graph_that_can_meet_them() {
    let (mut narrowed, mut searched) = (0, 0);
    for_cases(3000, false, &mut |problem, literals, expected, all| {
        let forms = Vec::from_iter(chart().solve(&problem).unwrap());
        assert!(forms.iter().map(SolvedForm::term).eq(expected.iter().map(|own| &*own.term)));
        assert_eq!(chart().count(&problem).unwrap().count, expected.len().into());
        for (k, (form, tree)) in forms.iter().zip(expected).enumerate().step_by(1 + forms.len() / 4)
        {
            assert_eq!(chart().nth(&problem, k + 1).unwrap().next().unwrap().term(), tree.term);
            let model = form.model();
            assert!(literals.iter().all(|&(x, own, y)| own.allows(model.relation(x, y))));
            for (x, y, relation) in form.relations() {
                let exact = tree.relation(x, y, literals);
                let is_blurred = !problem.is_ordered() && exact.allows(Relation::DISJOINT);
                assert_eq!(relation, if is_blurred { Relation::DISJOINT } else { exact });
            }
        }
        narrowed += usize::from((1..all).contains(&expected.len()));
        // A search that knows nothing of graphs finds as many solutions.
        if problem.var_count() <= 12 {
            let open = |form: &SolvedForm| {
                form.relations().filter(|own| own.2.bases(problem.is_ordered()).count() > 1).count()
            };
            let solutions: usize = forms.iter().map(|form| 1 << open(form)).sum();
            let explicit = Solver::new().engine(Engine::Sets).explicit(true).count(&problem);
            assert_eq!(explicit.unwrap().count, solutions.into());
            searched += 1;
        }
    });
    assert!(narrowed > enough(400) && searched > enough(300), "{narrowed} {searched}");
}

#[test]
fn reduce_keeps_a_form_of_each_class_that_they_leave() {
    let mut merged = 0;
    for_cases(1500, true, &mut |problem, _, expected, _| {
        let var = |name: String| problem.find_var(&name);
        let holes = |x: Var| {
            let number = problem.var_name(x).strip_prefix('r').unwrap_or("none");
            Vec::from_iter((0..2).filter_map(|j| var(format!("h{number}_{j}"))))
        };
        let plugs =
            Vec::from_iter(expected.iter().map(|own| BTreeMap::from_iter(own.hanging.clone())));
        let mut classes = Vec::from_iter(0..plugs.len());
        for (at, form) in plugs.iter().enumerate() {
            for (p, i) in problem.vars().flat_map(|p| holes(p).into_iter().map(move |i| (p, i))) {
                for j in holes(form[&i]) {
                    let mut swapped = form.clone();
                    swapped.values_mut().filter(|own| **own == p).for_each(|own| *own = form[&i]);
                    swapped.extend([(j, p), (i, form[&j])]);
                    let Some(other) = plugs.iter().position(|own| *own == swapped) else {
                        continue;
                    };
                    let (old, new) = (classes[other], classes[at]);
                    classes.iter_mut().filter(|own| **own == old).for_each(|own| *own = new);
                }
            }
        }
        let roots =
            Vec::from_iter(problem.vars().filter(|&x| !problem.var_name(x).starts_with('h')));
        let class_of = |form: SolvedForm| {
            let model = form.model();
            let is_same = |tree: &&Tree| {
                roots.iter().all(|&x| {
                    roots.iter().all(|&y| model.relation(x, y) == tree.model.relation(x, y))
                })
            };
            classes[expected.iter().position(is_same).unwrap()]
        };
        let solver = Solver::new().reduce(Default::default());
        let kept = Vec::from_iter(solver.solve(&problem).unwrap().map(class_of));
        let (all, outcome) = (BTreeSet::from_iter(&classes), solver.count(&problem).unwrap());
        assert_eq!((&BTreeSet::from_iter(&kept), outcome.count), (&all, kept.len().into()));
        assert!(outcome.minimal == Some(false) || kept.len() == all.len());
        merged += usize::from(kept.len() < expected.len());
    });
    assert!(merged > enough(300), "{merged}");
}

/// Each two neighbours among the `units` have a relation above them.
fn chain(units: usize, more: &str) -> Problem {
    let unit = |i| format!("e{i} : u{i}\n");
    let link = |i| format!("r{i} : rel(a{i}, b{i}); a{i} <* e{i}; b{i} <* e{}\n", i + 1);
    let text = String::from_iter((0..units).map(unit).chain((0..units - 1).map(link)));
    parse(&format!("@no-overlap\n{text}{more}"))
}

/// The binary trees over `units` in which each relation's first unit, own number and last unit are
/// `allowed`.
fn trees(units: usize, allowed: fn(usize, usize, usize) -> bool) -> u128 {
    let mut counts = vec![vec![1; units]; units];
    for first in (0..units).rev() {
        for last in first + 1..units {
            let roots = (first..last).filter(|&root| allowed(first, root, last));
            counts[first][last] = roots.map(|at| counts[first][at] * counts[at + 1][last]).sum();
        }
    }
    counts[0][units - 1]
}

#[test]
fn a_long_chain_is_counted_on_the_chart() {
    let every_third = String::from_iter((0..20).map(|i| format!("b{} = e{}\n", 3 * i, 3 * i + 1)));
    let (all, plugged) = (trees(60, |_, _, _| true), trees(60, |_, at, last| at != 3 || last == 4));
    for (literals, expected) in [
        ("b3 = e4", plugged),
        ("b3 {=, _|_} e4; b30 != e31", plugged),
        ("e50 = a50", trees(60, |first, at, _| at != 50 || first == 50)),
        (&every_third, trees(60, |_, at, last| at % 3 != 0 || last == at + 1)),
        // These two make one fragment with two holes, and so take a unit out.
        ("a5 = r4; b4 = e5", trees(59, |_, _, _| true)),
        ("b3 != e4; b40 <+ e41", all),
        ("e0 << e1; e59 >> e3", all),
        ("@ordered", all),
        ("e0 >> e59", 0),
        ("b3 = e4; a4 = e4", 0),
    ] {
        let outcome = Solver::new().count(&chain(60, literals)).unwrap();
        assert_eq!((outcome.count, outcome.engine), (expected.into(), Engine::Chart), "{literals}");
    }
}

#[test]
fn a_rank_is_found_whichever_way_the_sets_are_counted() {
    for literals in ["", "r0 !<* r9", "r1 !<* r10; r2 << r8; b4 = r6", "r4 _|_ r6; b0 = e1"] {
        let (problem, mut k) = (chain(12, literals), 0u32);
        let mut forms = chart().solve(&problem).unwrap();
        while let Some(form) = forms.next_borrowed() {
            k += 1;
            if k % 997 == 1 {
                assert_eq!(chart().nth(&problem, k).unwrap().next().unwrap().term(), form.term());
            }
        }
        assert_eq!(chart().count(&problem).unwrap().count, k.into());
    }
}

#[test]
fn a_preference_does_not_plug_a_hole_that_a_literal_keeps_open() {
    let problem = parse("x : f(u); y : g(v); z : a; u <* z; v <* z; u != y");
    let costs = domset::Costs::new().prefer("5 : u = y".parse().unwrap());
    assert!(Solver::new().best(&problem, &costs).unwrap().map(|own| own.cost).eq([5.0, 6.0]));
}
