//! The engines and the oracles behind one interface.

#[path = "../../../tests/support/oracle.rs"]
mod oracle;
#[path = "../../../tests/support/planted.rs"]
pub(super) mod planted;

use propagators::{Branch, Budget, Space};

use crate::constraint::{Literal, Problem, Relation, Solved, Var};
use crate::store::Encoding;

pub(super) type Decision = (Var, Relation, Var);

/// What the test needs of an engine. The two that propagate say whether they found no clash.
pub(super) trait Narrowing: Solved {
    fn settle(&mut self) -> bool;
    fn assume(&mut self, decision: Decision) -> bool;
    fn retract(&mut self);
}

impl<S: Space<Choice = Decision> + Solved> Narrowing for S {
    fn settle(&mut self) -> bool {
        self.propagate(&mut Budget::unlimited()).is_ok()
    }

    fn assume(&mut self, decision: Decision) -> bool {
        self.save();
        self.decide(&decision, Branch::First).is_ok() && self.settle()
    }

    fn retract(&mut self) {
        self.restore();
    }
}

/// A problem in a store that may have more variables, among which its own are spread evenly.
pub(super) struct Sets<const K: usize> {
    encoding: Encoding<K>,
    places: Vec<Var>,
}

impl<const K: usize> Sets<K> {
    /// The last variable of `small` is the last of `size`.
    pub fn new(small: &Problem, size: usize) -> Self {
        let mut problem = Problem::new();
        (0..size).for_each(|x| _ = problem.var(&x.to_string()));
        let place = |x: Var| Var::new((x.index() + 1) * size / small.var_count() - 1);
        for literal in small.literals() {
            match *literal {
                Literal::Label(x, symbol, ref children) => {
                    let children = children.iter().map(|&child| place(child));
                    problem.label(place(x), small.symbol_name(symbol), children)
                }
                Literal::Relate(x, relation, y) => problem.relate(place(x), relation, place(y)),
                _ => unreachable!("the generators make only labels and relations"),
            };
        }
        if small.is_no_overlap() {
            problem.set_no_overlap();
        }
        let encoding = Encoding::new(&problem, size);
        Self { encoding, places: small.vars().map(place).collect() }
    }
}

impl<const K: usize> Solved for Sets<K> {
    fn relation(&self, x: Var, y: Var) -> Relation {
        self.encoding.store().relation(self.places[x.index()], self.places[y.index()])
    }
}

impl<const K: usize> Narrowing for Sets<K> {
    fn settle(&mut self) -> bool {
        self.encoding.propagate(&mut Budget::unlimited()).is_ok()
    }

    fn assume(&mut self, (x, relation, y): Decision) -> bool {
        self.encoding.save();
        let fact = (self.places[x.index()], relation, self.places[y.index()]);
        self.encoding.tell(&[fact], &mut Budget::unlimited()).is_ok()
    }

    fn retract(&mut self) {
        self.encoding.restore();
    }
}

/// Trees that solve a problem. A pair has the relations that it has in those which are left.
pub(super) struct Trees {
    size: usize,
    /// The trees that are left before the first decision, and after each.
    left: Vec<Vec<oracle::Matrix>>,
}

impl Trees {
    /// All solutions of a small problem.
    pub fn all(problem: &Problem) -> Self {
        Self { size: problem.var_count(), left: vec![Vec::from_iter(oracle::solutions(problem))] }
    }

    /// The one tree that a large problem was made from.
    pub fn one(problem: &Problem, tree: &planted::Planted) -> Self {
        let matrix = oracle::matrix(problem, |x, y| tree.relation(x, y));
        Self { size: problem.var_count(), left: vec![vec![matrix]] }
    }

    fn now(&self) -> &[oracle::Matrix] {
        &self.left[self.left.len() - 1]
    }
}

impl Solved for Trees {
    fn relation(&self, x: Var, y: Var) -> Relation {
        let pair = x.index() * self.size + y.index();
        self.now().iter().fold(Relation::NONE, |all, tree| all | tree[pair])
    }
}

impl Narrowing for Trees {
    fn settle(&mut self) -> bool {
        !self.now().is_empty()
    }

    fn assume(&mut self, (x, relation, y): Decision) -> bool {
        let holds =
            |tree: &&oracle::Matrix| relation.allows(tree[x.index() * self.size + y.index()]);
        self.left.push(self.now().iter().filter(holds).cloned().collect());
        self.settle()
    }

    fn retract(&mut self) {
        self.left.pop();
    }
}
