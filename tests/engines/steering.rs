//! The paper's variables in a user's hands: the view, a distribution, and the kernel's store.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use domset::propagators::{Constraint, least_value};
use domset::{Engine, PartialTree, Problem, Region, Relation, Solver, Stop, Unsupported, VarSet};

use super::properties::{assert_partition, matrix};
use super::{count, parse};
use crate::support::figure_13::imitating;
use crate::support::generate::{self, Shape};
use crate::support::property::{BoxedStrategy, cases, for_all};
use crate::support::{oracle, whole, workloads};

const ENGINES: [Engine; 2] = [Engine::Sets, Engine::Literal];

fn small(seed: usize) -> BoxedStrategy<Problem> {
    generate::problem(Shape::new(4, seed.is_multiple_of(2)))
}

/// The sets say what the C_xy say.
fn assert_coherent(tree: &PartialTree<'_>) {
    for (region, x) in Region::ALL.iter().flat_map(|&region| tree.vars().map(move |x| (region, x)))
    {
        let with = |test: fn(Relation, Relation) -> bool| {
            Vec::from_iter(tree.vars().filter(|&y| test(tree.relation(x, y), region.relation())))
        };
        let (lower, upper) = (tree.lower(region, x), tree.upper(region, x));
        assert_eq!(Vec::from_iter(lower.iter()), with(Relation::implies), "{region} of {x:?}");
        assert_eq!(Vec::from_iter(upper.iter()), with(Relation::allows), "{region} of {x:?}");
        assert_eq!(tree.undecided(region, x), upper - lower);
    }
}

#[test]
fn propagation_keeps_every_solution_within_its_bounds() {
    for_all(0..cases(300), small, |problem, _| {
        let solutions = oracle::solutions(&problem);
        for engine in ENGINES {
            let Some(tree) = Solver::new().engine(engine).propagate(&problem).unwrap().unwrap()
            else {
                assert!(solutions.is_empty());
                continue;
            };
            assert_coherent(&tree);
            let bounds = oracle::matrix(&problem, |x, y| tree.relation(x, y));
            assert!(solutions.iter().all(|solution| oracle::covers(&bounds, solution)));
        }
    });
}

#[test]
fn the_sets_are_right_past_one_word() {
    for (engine, length) in [(Engine::Sets, 70), (Engine::Literal, 16)] {
        let problem = parse(&workloads::pure_chain(length));
        let tree = Solver::new().engine(engine).propagate(&problem).unwrap().unwrap().unwrap();
        assert_coherent(&tree);
    }
}

#[test]
fn sets_of_variables_behave_as_sets() {
    let vars = Vec::from_iter(parse(&workloads::dominance_chain(450)).vars());
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let [a, b] = [(); 2].map(|()| {
            let (among, size) = (random.usize(1..vars.len()), random.usize(..6));
            BTreeSet::from_iter((0..size).map(|_| vars[among - random.usize(..among.min(4))]))
        });
        let set = |of: &BTreeSet<_>| VarSet::from_iter(of.iter().copied());
        let (own, other) = (set(&a), set(&b));
        let pairs = [(&own & &other, &a & &b), (&own | &other, &a | &b), (&own - &other, &a - &b)];
        for (found, right) in pairs {
            assert!(found == set(&right) && found.iter().eq(right.iter().copied()));
            assert_eq!((found.len(), found.is_empty()), (right.len(), right.is_empty()));
            assert_eq!(found.first(), right.first().copied());
            assert!(vars.iter().all(|x| found.contains(*x) == right.contains(x)));
        }
    }
}

#[test]
fn any_distribution_leaves_solved_forms_that_divide_the_solutions() {
    for_all(0..cases(300), small, |problem, seed| {
        let (solutions, vars) = (oracle::solutions(&problem), Vec::from_iter(problem.vars()));
        let mut random = fastrand::Rng::with_seed(seed as u64);
        // Some tell left from right where the problem does not, and some are decided from the start.
        let wishes = [(); 4].map(|()| {
            let bases = Relation::ANY.bases(true).filter(|_| random.bool());
            let relation = bases.fold(Relation::NONE, |all, base| all | base);
            (vars[random.usize(..4)], relation, vars[random.usize(..4)])
        });
        for engine in ENGINES {
            let solver = Solver::new().engine(engine).distribution(move |tree| {
                assert_coherent(tree);
                wishes.into_iter().find(|&(x, r, y)| !tree.relation(x, y).implies(r))
            });
            assert_partition(&solver, &problem, &solutions);
            assert_eq!(solver.satisfy(&problem).unwrap().0.is_none(), solutions.is_empty());
        }
    });
}

#[test]
fn a_distribution_can_make_the_engines_own_choices() {
    for engine in ENGINES {
        for text in [workloads::pure_chain(5), workloads::padded_chain(3, 2), workloads::star(3)] {
            let problem = parse(&text);
            let nodes = |solver: Solver| solver.search_tree(&problem, 500).unwrap().nodes;
            let mut ours = nodes(Solver::new().engine(engine));
            assert!(ours.iter_mut().filter_map(|node| node.rule.take()).count() > 0);
            assert_eq!(nodes(imitating(engine, &problem)), ours);
        }
    }
}

#[test]
fn a_distribution_sees_each_node_that_has_not_failed_on_any_thread() {
    let (problem, seen) = (parse(&workloads::pure_chain(6)), Arc::new(AtomicU64::new(0)));
    for engine in [Engine::Auto, Engine::Literal] {
        let tally = Arc::clone(&seen);
        let solver = Solver::new().engine(engine).threads(2).distribution(move |_| {
            tally.fetch_add(1, Ordering::Relaxed);
            None
        });
        assert_eq!((count(&solver, &problem), seen.swap(0, Ordering::Relaxed)), (132, 131 + 132));
    }
}

#[test]
fn what_has_no_sets_to_show_is_refused() {
    let (solver, plain) = (Solver::new().distribution(|_| None), parse("x <* y"));
    let parallel = parse("x/y ~ u/v");
    let mrs: domset::mrs::Mrs = "[ TOP: h0 RELS: < [ _rain_v LBL: h1 ] > ]".parse().unwrap();
    let errors = [
        (solver.clone().engine(Engine::Chart).count(&plain).err(), Unsupported::Engine),
        (solver.clone().engine(Engine::Saturation).propagate(&plain).err(), Unsupported::Engine),
        (solver.count(&parallel).err(), Unsupported::Parallelism),
        (solver.search_tree(&parallel, 9).err(), Unsupported::Parallelism),
        (Solver::new().encode(&parallel).err(), Unsupported::Parallelism),
        (solver.count(&mrs).err(), Unsupported::Content),
    ];
    errors.into_iter().for_each(|(error, why)| assert_eq!(error.unwrap().unsupported(), Some(why)));
    let (hasty, long) = (Solver::new().timeout(Duration::ZERO), parse(&workloads::pure_chain(40)));
    assert_eq!(hasty.propagate(&long).unwrap().err(), Some(Stop::Timeout));
    assert_eq!(hasty.encode(&long).unwrap().err(), Some(Stop::Timeout));
}

#[test]
fn a_network_has_the_trees_that_meet_its_constraints_and_finds_the_shallowest() {
    for_all(
        0..cases(200),
        |_| whole::described(4),
        |described, seed| {
            let problem = described.problem();
            let Ok(Ok((mut network, paper))) = Solver::new().encode(&problem) else {
                return assert!(Solver::new().count(&problem).is_err());
            };
            let vars = Vec::from_iter(problem.vars());
            let (x, size) = (vars[seed % vars.len()], seed / 4 % 3);
            let members = |tree: &oracle::Tree, x: domset::Var, relation: Relation| {
                let path = |x: domset::Var| tree.paths()[tree.assignment[x.index()]].clone();
                vars.iter()
                    .filter(|&&y| oracle::compare(&path(x), &path(y)).implies(relation))
                    .count()
            };
            let mut trees = described.trees(&problem);
            trees.retain(|tree| members(tree, x, Relation::DISJOINT) <= size);
            network.store().post(paper.set(Region::Side, x).size(0..=size));

            let mut forms = Vec::from_iter(network.clone().forms().map(|form| matrix(&form)));
            forms.sort();
            let solutions = trees.iter().map(|tree| tree.matrix(problem.is_ordered()));
            assert!(forms.iter().eq(&BTreeSet::from_iter(solutions)));

            let depth = network.store().int_var(0..9);
            let bounds =
                vars.iter().map(|&x| paper.set(Region::Up, x).cardinality().at_most(depth));
            network.store().post(Constraint::all(bounds));
            let best = network.search().minimise(depth).last().map(Result::unwrap);
            let depth_of =
                |tree| vars.iter().map(|&x| members(tree, x, Relation::BELOW)).max().unwrap();
            assert_eq!(best.as_ref().map(|best| best.0 as usize), trees.iter().map(depth_of).min());
            assert!(best.is_none_or(|best| forms.contains(&matrix(&paper.form(&best.1).unwrap()))));
        },
    );
}

#[test]
fn a_network_shows_the_papers_other_variables_and_decides_the_users() {
    let mut problem = parse("x : f(y, z); z <* u; v <+ u");
    let [x, y, z, u, v] = ["x", "y", "z", "u", "v"].map(|name| problem.var(name));
    let (mut network, paper) = Solver::new().encode(&problem).unwrap().unwrap();
    let domset::Literal::Label(_, f, _) = problem.literals()[0] else { unreachable!() };
    let domains = network.store().domains();
    assert_eq!(domains.value(paper.label(x)), Some(paper.symbol(f)));
    assert_eq!(domains.lower(paper.subtrees(x)[1]), &[2, 3].into());
    assert_eq!(domains.lower(paper.parent(y)), &[0].into());
    assert_eq!(domains.values(paper.choice(z, u).unwrap()), &[1, 2].into());
    assert!(paper.choice(u, z).is_none() && paper.form(domains).is_none());

    network.store().post(paper.relate(v, Relation::EQUAL, z) & paper.relate(u, Relation::LEFT, y));
    assert_eq!(network.clone().forms().count(), 1);
    let own = network.store().int_var(0..3);
    assert_eq!(network.then(least_value([own])).forms().count(), 3);
}
