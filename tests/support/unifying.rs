//! An oracle for features at nodes, with a naive unification of its own.
//!
//! Each step of each path gets a place. Two places that one feature reaches from one class join, until
//! none is left. Then the sorts of each class are intersected, as bits.

// Each test binary uses its own part of this.
#![allow(dead_code)]

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use domset::features::FeatureTree;
use domset::{Model, Problem, Solver};

use super::oracle::{self, Matrix};

pub const FEATURES: [&str; 3] = ["f", "g", "h"];
pub const SORTS: [&str; 4] = ["a", "b", "c", "d"];
pub const VARIABLES: usize = 3;

/// What stands at the end of a path.
#[derive(Clone, Copy, Debug)]
pub enum Leaf {
    Anything,
    /// A bit for each of the `SORTS`.
    Sorts(u8),
    Variable(usize),
}

/// A literal about the variables `x0`, `x1` and so on.
#[derive(Clone, Debug)]
pub enum Said {
    /// One without features, as text.
    Shape(String),
    /// The paths are not empty, and number the `FEATURES`.
    Features(usize, Vec<(Vec<usize>, Leaf)>),
}

impl fmt::Display for Said {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = |(path, leaf): &(Vec<usize>, Leaf)| {
            let leaf = match *leaf {
                Leaf::Anything => "[]".into(),
                Leaf::Sorts(bits) if bits.count_ones() == 1 => names(bits).concat(),
                Leaf::Sorts(bits) => format!("{{{}}}", names(bits).join(", ")),
                Leaf::Variable(number) => format!("?v{number}"),
            };
            let steps = Vec::from_iter(path.iter().map(|&step| FEATURES[step]));
            format!("{}: {leaf}{}", steps.join(": ["), "]".repeat(path.len() - 1))
        };
        match self {
            Self::Shape(text) => f.write_str(text),
            Self::Features(x, all) => {
                write!(f, "x{x} [{}]", Vec::from_iter(all.iter().map(entry)).join(", "))
            }
        }
    }
}

fn names(bits: u8) -> Vec<&'static str> {
    (0..SORTS.len()).filter(|bit| bits >> bit & 1 == 1).map(|bit| SORTS[bit]).collect()
}

/// A problem, and what the oracle knows of it.
#[derive(Clone, Debug)]
pub struct Featured {
    pub size: usize,
    pub directives: String,
    pub literals: Vec<Said>,
}

/// The first line gives the variables their order, and literal i stands on line i + 2.
impl fmt::Display for Featured {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (0..self.size).try_for_each(|x| write!(f, "@distinct x{x}; "))?;
        writeln!(f, "{}", self.directives)?;
        self.literals.iter().try_for_each(|literal| writeln!(f, "{literal}"))
    }
}

impl Featured {
    pub fn problem(&self) -> Problem {
        self.to_string().parse().unwrap()
    }

    /// The same with the literals that it `keeps`.
    pub fn part(&self, keeps: impl Fn(usize, &Said) -> bool) -> Self {
        let kept = self.literals.iter().enumerate().filter(|&(i, said)| keeps(i, said));
        Self { literals: kept.map(|(_, said)| said.clone()).collect(), ..self.clone() }
    }

    /// The problem without its features.
    pub fn shape(&self) -> Problem {
        self.part(|_, said| matches!(said, Said::Shape(_))).problem()
    }

    /// The explicit forms.
    pub fn solutions(&self) -> BTreeSet<Matrix> {
        let shape = self.shape();
        let trees = oracle::trees(&shape).filter(|tree| self.unified(&tree.assignment).is_some());
        trees.map(|tree| tree.matrix(shape.is_ordered())).collect()
    }

    /// The features if the variables are at these nodes, unless they clash.
    pub fn unified(&self, assignment: &[usize]) -> Option<Places> {
        let first = |x: usize| assignment.iter().position(|&node| node == assignment[x]).unwrap();
        let mut places = Places::new(self.size + VARIABLES);
        (0..self.size).for_each(|x| places.join(x, first(x)));
        for said in &self.literals {
            let Said::Features(x, entries) = said else { continue };
            for (path, leaf) in entries {
                let end = path.iter().fold(*x, |from, &feature| places.step(from, feature));
                match *leaf {
                    Leaf::Anything => {}
                    Leaf::Sorts(bits) => places.sorts.push((end, bits)),
                    Leaf::Variable(number) => places.join(end, self.size + number),
                }
            }
        }
        places.close().then_some(places)
    }

    /// Panics unless `model` is a solution that has exactly the unified features.
    pub fn assert_model(&self, model: &Model) {
        oracle::assert_model(&self.shape(), model);
        let places = self.unified(model.assignment()).expect("its features unify");
        let mut tags = BTreeMap::new();
        for (x, &node) in model.assignment().iter().enumerate() {
            if let Some(tree) = model.features(node) {
                places.assert_is(x, tree, &mut tags);
            }
        }
        let has_features = self.literals.iter().any(|said| matches!(said, Said::Features(..)));
        assert_eq!(model.features(0).is_some(), has_features);
    }

    /// Panics unless `solver` gives each explicit form once, as far as it gets. Returns how many.
    pub fn assert_forms(&self, solver: &Solver) -> usize {
        let (problem, mut left) = (self.problem(), self.solutions());
        let (count, mut forms) = (left.len(), solver.solve(&problem).unwrap());
        for form in forms.by_ref() {
            let matrix = oracle::matrix(&problem, |x, y| form.relation(x, y));
            assert!(left.remove(&matrix), "{form:?} is no solution, or comes twice");
            self.assert_model(&form.model());
        }
        assert!(left.is_empty() || !forms.outcome().is_complete(), "it misses {left:?}");
        count
    }
}

/// Places in feature trees, and what is said of them.
#[derive(Clone, Debug)]
pub struct Places {
    pub classes: Vec<usize>,
    pub edges: Vec<(usize, usize, usize)>,
    pub sorts: Vec<(usize, u8)>,
}

impl Places {
    pub fn new(size: usize) -> Self {
        Self { classes: (0..size).collect(), edges: Vec::new(), sorts: Vec::new() }
    }

    /// A new place, to which `feature` leads.
    pub fn step(&mut self, from: usize, feature: usize) -> usize {
        let place = self.classes.len();
        self.classes.push(place);
        self.edges.push((from, feature, place));
        place
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let (old, new) = (self.classes[a], self.classes[b]);
        self.classes.iter_mut().filter(|class| **class == old).for_each(|class| *class = new);
    }

    /// Joins what must be joined, and says whether each class has a sort left.
    pub fn close(&mut self) -> bool {
        loop {
            let before = self.classes.clone();
            for (from, feature, to) in self.edges.clone() {
                self.join(to, self.follow(from, feature).unwrap());
            }
            if self.classes == before {
                return (0..before.len()).all(|place| self.sorts_at(place) != Some(0));
            }
        }
    }

    pub fn follow(&self, place: usize, feature: usize) -> Option<usize> {
        let leaves = |from: usize| self.classes[from] == self.classes[place];
        self.edges.iter().find(|edge| leaves(edge.0) && edge.1 == feature).map(|edge| edge.2)
    }

    pub fn sorts_at(&self, place: usize) -> Option<u8> {
        let own = self.sorts.iter().filter(|said| self.classes[said.0] == self.classes[place]);
        own.map(|said| said.1).reduce(|a, b| a & b)
    }

    /// `tags` has the class of each tag that has been met.
    fn assert_is(&self, place: usize, tree: FeatureTree<'_>, tags: &mut BTreeMap<usize, usize>) {
        let class = self.classes[place];
        if let Some(earlier) = tree.tag().and_then(|tag| tags.insert(tag, class)) {
            return assert_eq!(earlier, class, "{tree} is not shared");
        }
        let sorts = tree.sorts().map(BTreeSet::from_iter);
        assert_eq!(sorts, self.sorts_at(place).map(|bits| names(bits).into_iter().collect()));
        let ways = self.edges.iter().filter(|edge| self.classes[edge.2] == class);
        let ways = BTreeSet::from_iter(ways.map(|edge| (self.classes[edge.0], edge.1)));
        let is_atom = tree.sort().is_some() && tree.features().next().is_none();
        assert_eq!(tree.tag().is_some(), ways.len() > 1 && !is_atom, "the sharing of {tree}");
        for (feature, name) in FEATURES.iter().enumerate() {
            let (next, value) = (self.follow(place, feature), tree.get(name));
            assert_eq!(next.is_some(), value.is_some(), "{name} in {tree}");
            next.zip(value).inspect(|&(next, value)| self.assert_is(next, value, tags));
        }
    }
}
