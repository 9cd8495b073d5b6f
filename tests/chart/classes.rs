//! Classification, against the definitions.

use domset::classify::Class::{self, *};
use domset::{Literal, Problem, Var};

use crate::chart::{parse, rondane};
use crate::support::graphs::graph;
use crate::support::property::{cases, enough, for_all};

#[test]
fn each_class_has_its_definition() {
    let all = [Normal, WeaklyNormal, Compact, HypernormallyConnected, LeafLabelled];
    let cases: &[(&str, &[Class], &str)] = &[
        ("x : f(y); z : a; y <* z", &[], ""),
        ("x : f(y); z : a; z >* y; x != z", &[], ""),
        ("x : f(y); z : a; y <* z; x <* z", &[Normal], "starts at x"),
        ("x : f(y); z : g(u : a); y <* u", &[Normal, WeaklyNormal, Compact], "ends at u"),
        ("x : f(y); z : f(u); v : a; y <* v; u <* v", &[Normal, WeaklyNormal], "@no-overlap"),
        ("x : f(y); z : a; u : b; y <* z; y <* u", &[HypernormallyConnected], "z and u"),
        ("x : a; y : b", &[HypernormallyConnected], "x and y"),
        ("x : f(y)", &[LeafLabelled], "hole y"),
        ("x : f(y); z : a; y _|_ z", &all, "y _|_ z"),
    ];
    for (text, missed, why) in cases {
        let classes = parse(text).classify();
        assert!(classes.classes().eq(all));
        assert_eq!(Vec::from_iter(all.into_iter().filter(|&c| !classes.is(c))), *missed, "{text}");
        let reason = missed.first().and_then(|&class| classes.why_not(class)).unwrap_or("");
        assert!(reason.contains(why), "{text}: {reason}");
    }
}

/// Follows every simple path from the end of `path`, and marks what it reaches.
fn explore(problem: &Problem, path: &mut Vec<Var>, came_up_into_hole: bool, seen: &mut [bool]) {
    let here = *path.last().unwrap();
    seen[here.index()] = true;
    let is_hole =
        |x| !problem.literals().iter().any(|l| matches!(l, Literal::Label(y, ..) if *y == x));
    let mut steps = Vec::new();
    for literal in problem.literals() {
        match literal {
            Literal::Label(x, _, children) if *x == here => {
                steps.extend(children.iter().map(|&child| (child, false)));
            }
            Literal::Label(x, _, children) if children.contains(&here) => steps.push((*x, false)),
            Literal::Relate(x, _, y) if *x == here && !came_up_into_hole => steps.push((*y, false)),
            Literal::Relate(x, _, y) if *y == here => steps.push((*x, is_hole(*x))),
            _ => {}
        }
    }
    for (next, into_hole) in steps {
        if !path.contains(&next) {
            path.push(next);
            explore(problem, path, into_hole, seen);
            path.pop();
        }
    }
}

#[test]
fn hypernormal_connection_is_that_of_trying_every_path() {
    let mut verdicts = [0, 0];
    let graphs = |seed| graph(2 + seed % 6, seed % 4 > 0);
    for_all(0..cases(4000), graphs, |problem, _| {
        let expected = problem.vars().all(|x| {
            let mut seen = vec![false; problem.var_count()];
            explore(&problem, &mut vec![x], false, &mut seen);
            !seen.contains(&false)
        });
        assert_eq!(problem.classify().is(HypernormallyConnected), expected, "{problem:?}");
        verdicts[usize::from(expected)] += 1;
    });
    assert!(verdicts.iter().all(|&times| times > enough(200)), "{verdicts:?}");
}

#[test]
#[ignore = "needs the corpus"]
fn rondane_consists_of_nets() {
    for (problem, _) in rondane() {
        let classes = problem.classify();
        for class in [Normal, HypernormallyConnected, LeafLabelled] {
            assert_eq!(classes.why_not(class), None, "{problem:?}");
        }
    }
}
