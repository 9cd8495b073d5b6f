//! Seeded random problems.

// Each test binary uses its own part of this.
#![allow(dead_code)]

use domset::{Problem, Relation, Var};
use fastrand::Rng;

/// Two symbols share a name and two an arity, so that both kinds of clash occur.
const SYMBOLS: &[(&str, usize)] =
    &[("a", 0), ("b", 0), ("f", 1), ("g", 1), ("f", 2), ("f", 2), ("h", 3)];

/// What a random problem is made of.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// Exactly this many variables, named `x0`, `x1` and so on.
    pub vars: usize,
    /// At most this many labelling literals.
    pub labels: usize,
    /// At most this many relation literals.
    pub relations: usize,
    pub ordered: bool,
    /// Whether some problems get `@distinct` or `@no-overlap`.
    pub directives: bool,
}

impl Shape {
    /// A bit of everything; about half of the problems are satisfiable.
    pub fn new(vars: usize, ordered: bool) -> Self {
        Self { vars, labels: vars.div_ceil(2), relations: vars + 1, ordered, directives: true }
    }
}

/// The problem of this seed. Its name is the seed, so a failed assertion shows it.
pub fn problem(seed: u64, shape: Shape) -> Problem {
    let random = &mut Rng::with_seed(seed);
    let mut problem = Problem::new();
    problem.set_name(format!("seed {seed}"));
    let vars: Vec<Var> = (0..shape.vars).map(|i| problem.var(&format!("x{i}"))).collect();
    for _ in 0..random.usize(..=shape.labels) {
        let (name, arity) = SYMBOLS[random.usize(..SYMBOLS.len())];
        if arity < vars.len() {
            let picked = pick(random, &vars, arity + 1);
            problem.label(picked[0], name, picked[1..].iter().copied());
        }
    }
    for _ in 0..random.usize(..=shape.relations) {
        let picked = pick(random, &vars, 2);
        problem.relate(picked[0], relation(random, shape.ordered), picked[1]);
    }
    if shape.ordered {
        problem.set_ordered();
    }
    match if shape.directives { random.u8(..12) } else { u8::MAX } {
        0 => problem.set_all_distinct(),
        1 | 2 => problem.set_no_overlap(),
        3 => problem.distinct(pick(random, &vars, 3)),
        _ => &mut problem,
    };
    problem
}

/// Any set of base relations: dominance often, and the empty set seldom.
pub fn relation(random: &mut Rng, ordered: bool) -> Relation {
    if random.u8(..5) == 0 {
        return Relation::DOMINATES;
    }
    loop {
        let bases = Relation::ANY.bases(ordered).filter(|_| random.u8(..5) < 3);
        let relation = bases.fold(Relation::NONE, |all, base| all | base);
        if !relation.is_empty() || random.u8(..8) == 0 {
            return relation;
        }
    }
}

/// `count` variables, which are mostly different.
pub fn pick(random: &mut Rng, vars: &[Var], count: usize) -> Vec<Var> {
    if count > vars.len() || random.u8(..25) == 0 {
        return (0..count).map(|_| vars[random.usize(..vars.len())]).collect();
    }
    let mut picked = random.choose_multiple(vars.iter().copied(), count);
    random.shuffle(&mut picked);
    picked
}
