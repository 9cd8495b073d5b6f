//! Random dominance graphs.

use domset::{Problem, Relation, Var};
use fastrand::Rng;

/// A graph of `size` fragments that may be disconnected, deep or cyclic. Most of its edges agree
/// with one hidden tree, so that most graphs are solvable. Unless it is `normal`, edges may start
/// at labelled variables.
pub fn graph(seed: u64, size: usize, normal: bool) -> Problem {
    let (mut random, mut problem) = (Rng::with_seed(seed), Problem::new());
    problem.set_no_overlap();
    let deep = random.usize(..4) > 0;
    // For each fragment its root, and the variables above it in the hidden tree.
    let mut roots: Vec<(Var, Vec<Var>)> = Vec::new();
    let mut holes: Vec<Vec<Var>> = Vec::new();
    for fragment in 0..size {
        let root = problem.var(&format!("r{fragment}"));
        // A deep tree with few edges between its inner fragments has many forms.
        let recent = &holes[holes.len().saturating_sub(if deep { 2 } else { usize::MAX })..];
        let above = random.choice(recent).cloned().unwrap_or_default();
        let mut agenda = vec![(root, above.clone())];
        while let Some((x, mut path)) = agenda.pop() {
            path.extend((!normal).then_some(x));
            let arity = [0, 0, 1, 1, 2, 2, 2, 3][random.usize(..8)];
            let new = |_| problem.var(&format!("v{}", problem.var_count()));
            let children: Vec<Var> = (0..arity).map(new).collect();
            problem.label(x, &format!("f{}", x.index()), children.clone());
            for child in children {
                match random.usize(..8) {
                    0 => agenda.push((child, path.clone())),
                    _ => holes.push([&path[..], &[child]].concat()),
                }
            }
        }
        roots.push((root, above));
    }
    for (fragment, (root, above)) in roots.iter().enumerate() {
        let most = if deep { 1 + size * (2 * fragment / size) } else { 3 };
        for _ in 0..random.usize(..=most) {
            let stray = random.usize(..4 * size * size) == 0;
            let candidates = if stray { random.choice(&holes).unwrap_or(above) } else { above };
            if let Some(&x) = random.choice(candidates) {
                problem.relate(x, Relation::DOMINATES, *root);
            }
        }
    }
    problem
}
