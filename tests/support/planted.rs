//! Large descriptions that are true of a hidden tree, and a checker that is quick enough for them.

// The tests and the benchmark each use their own part of this.
#![allow(dead_code)]

use domset::{Literal, Problem, Relation, Var};
use fastrand::Rng;

/// An ordered tree whose nodes are numbered in preorder, and a node for each variable.
pub struct Planted {
    /// One past the last node of each subtree.
    ends: Vec<usize>,
    assignment: Vec<usize>,
}

impl Planted {
    /// One node for each variable. After each node the walk climbs one level for as long as a coin
    /// with the chance `climb` says so: 0.6 gives a bush, and 0.1 nearly a path.
    pub fn random(random: &mut Rng, size: usize, climb: f64) -> Self {
        let (mut ends, mut path) = (vec![size; size], vec![0]);
        for node in 1..size {
            while path.len() > 1 && random.f64() < climb {
                ends[path.pop().unwrap()] = node;
            }
            path.push(node);
        }
        let mut assignment = Vec::from_iter(0..size);
        random.shuffle(&mut assignment);
        Self { ends, assignment }
    }

    /// The tree with these lists of children, which must be in preorder.
    pub fn of(children: &[Vec<usize>], assignment: Vec<usize>) -> Self {
        let mut ends = vec![0; children.len()];
        for (node, below) in children.iter().enumerate().rev() {
            ends[node] = below.iter().fold(node + 1, |next, &child| {
                assert_eq!(child, next, "not a tree in preorder");
                ends[child]
            });
        }
        assert_eq!(ends[0], children.len(), "more than one root");
        Self { ends, assignment }
    }

    pub fn relation(&self, x: Var, y: Var) -> Relation {
        let (a, b) = (self.assignment[x.index()], self.assignment[y.index()]);
        let reaches = |a: usize, b: usize| (a..self.ends[a]).contains(&b);
        match (reaches(a, b), reaches(b, a)) {
            (true, true) => Relation::EQUAL,
            (true, false) => Relation::ABOVE,
            (false, true) => Relation::BELOW,
            (false, false) if a < b => Relation::LEFT,
            (false, false) => Relation::RIGHT,
        }
    }

    /// Whether every relation literal of `problem` holds.
    pub fn satisfies(&self, problem: &Problem) -> bool {
        problem.literals().iter().all(|literal| match *literal {
            Literal::Relate(x, relation, y) => relation.allows(self.relation(x, y)),
            _ => true,
        })
    }

    /// Literals that each allow the true relation and one or two others. Half of them join nodes
    /// that are close in preorder, since a random pair is seldom a dominance.
    pub fn describe(&self, random: &mut Rng, literals: usize) -> Problem {
        let (mut problem, size) = (Problem::new(), self.assignment.len());
        let mut vars = Vec::from_iter((0..size).map(|i| problem.var(&format!("x{i}"))));
        vars.sort_by_key(|x| self.assignment[x.index()]);
        for i in 0..literals {
            let (a, reach) = (random.usize(..size), if i % 2 == 0 { size } else { size.min(8) });
            let (x, y) = (vars[a], vars[(a + random.usize(1..reach)) % size]);
            let (truth, count) = (self.relation(x, y), random.usize(1..=2));
            let others = random.choose_multiple((!truth).bases(true), count);
            problem.relate(x, others.into_iter().fold(truth, |all, base| all | base), y);
        }
        problem.set_ordered();
        problem
    }
}

/// Adds the six literals that have no solution although they are path-consistent.
pub fn hide_clash(problem: &mut Problem, [w, x, y, z]: [Var; 4]) {
    for (a, b) in [(w, x), (x, y), (y, z), (z, w)] {
        problem.relate(a, !Relation::LEFT, b);
    }
    problem.relate(w, Relation::DISJOINT, y).relate(x, Relation::DISJOINT, z);
}
