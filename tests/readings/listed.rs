//! Random MRSs and graphs with all their forms listed, as an oracle for questions about pairs.

use std::collections::BTreeMap;

use domset::classify::Class;
use domset::mrs::{Mrs, Reading};
use domset::reduce::Rules;
use domset::{Conditions, Description, Literal, Problem, Relation, SolvedForm, Solver};
use fastrand::Rng;

use crate::support::{graphs, scoping};

/// The most forms that are listed.
const MOST: usize = 400;

/// A form, as the path from the root to each node that has a name.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Paths(pub BTreeMap<String, Vec<usize>>);

impl Paths {
    pub fn relation(&self, x: &str, y: &str) -> Relation {
        match (self.0[y].starts_with(&self.0[x]), self.0[x].starts_with(&self.0[y])) {
            (true, true) => Relation::EQUAL,
            (true, false) => Relation::ABOVE,
            (false, true) => Relation::BELOW,
            (false, false) => Relation::DISJOINT,
        }
    }
}

/// An MRS or a graph.
pub trait Scoped: Description + std::fmt::Debug {
    fn paths(form: &Self::Form<'_>) -> Paths;

    /// In the order of the input, which is the surface order where nothing has characters.
    fn operators(&self) -> Vec<String>;

    /// Each predicate or symbol, with the name of its node.
    fn symbols(&self) -> Vec<(String, String)>;
}

impl Scoped for Mrs {
    fn paths(reading: &Reading<'_>) -> Paths {
        let (nodes, mut paths) = (reading.nodes(), BTreeMap::new());
        let mut agenda = vec![(0, Vec::new())];
        while let Some((node, path)) = agenda.pop() {
            let children = nodes[node].children.iter();
            agenda.extend(children.map(|&child| (child, [&path[..], &[child]].concat())));
            paths.insert(reading.mrs().name(nodes[node].label).to_string(), path);
        }
        for (hole, label) in reading.plugging() {
            paths.insert(hole.into(), paths[label].clone());
        }
        Paths(paths)
    }

    fn operators(&self) -> Vec<String> {
        let is_handle = |x| {
            self.predications().any(|own| own.label() == x)
                || self.hcons().iter().any(|own| own.high == x)
        };
        let scopal = self.predications().filter(|own| {
            own.arguments()
                .any(|(role, value)| role == "RSTR" || value.variable().is_some_and(is_handle))
        });
        scopal.map(|own| self.name(own.label()).into()).collect()
    }

    fn symbols(&self) -> Vec<(String, String)> {
        self.predications()
            .map(|own| (own.predicate().into(), self.name(own.label()).into()))
            .collect()
    }
}

impl Scoped for Problem {
    fn paths(form: &SolvedForm<'_>) -> Paths {
        let (forest, mut paths) = (form.forest(), BTreeMap::new());
        let mut agenda = Vec::from_iter(forest.roots().iter().map(|&root| (root, vec![root])));
        while let Some((node, path)) = agenda.pop() {
            let node = &forest.nodes()[node];
            agenda
                .extend(node.children.iter().map(|&child| (child, [&path[..], &[child]].concat())));
            for &x in node.vars.iter().filter(|_| node.label.is_some()) {
                paths.insert(form.problem().var_name(x).to_string(), path.clone());
            }
        }
        Paths(paths)
    }

    fn operators(&self) -> Vec<String> {
        let operator = |literal: &Literal| match literal {
            Literal::Label(x, _, children) if !children.is_empty() => {
                Some(self.var_name(*x).into())
            }
            _ => None,
        };
        self.literals().iter().filter_map(operator).collect()
    }

    fn symbols(&self) -> Vec<(String, String)> {
        let symbol = |literal: &Literal| match *literal {
            Literal::Label(x, f, _) => Some((self.symbol_name(f).into(), self.var_name(x).into())),
            _ => None,
        };
        self.literals().iter().filter_map(symbol).collect()
    }
}

/// An input, perhaps with a condition; a solver that perhaps filters; and all forms that are left.
pub struct Case<D> {
    pub input: D,
    pub solver: Solver,
    pub forms: Vec<Paths>,
    pub random: Rng,
}

pub fn random_relation(random: &mut Rng) -> Relation {
    let bases = [Relation::EQUAL, Relation::ABOVE, Relation::BELOW, Relation::DISJOINT];
    bases.into_iter().filter(|_| random.bool()).fold(Relation::NONE, |all, base| all | base)
}

fn case<D: Scoped>(seed: u64, mut input: D) -> Option<Case<D>> {
    let (mut random, mut solver) = (Rng::with_seed(seed), Solver::new());
    if let Some(first) = solver.solve(&input).unwrap().next().filter(|_| random.usize(..4) == 0) {
        let names = Vec::from_iter(D::paths(&first).0.into_keys());
        let [x, y] = [(); 2].map(|()| random.choice(&names).unwrap());
        let relation = random_relation(&mut random) | Relation::ABOVE;
        input = solver.restrict(&input, Conditions::new().relate(x, relation, y)).unwrap();
    }
    solver = match random.usize(..6) {
        0 => solver.reduce(Rules::default()),
        1 => solver.weakest(Rules::default()),
        _ => solver,
    };
    let forms =
        Vec::from_iter(solver.solve(&input).unwrap().take(MOST).map(|form| D::paths(&form)));
    (forms.len() < MOST).then_some(Case { input, solver, forms, random })
}

/// Nets and other MRSs.
pub fn mrss(count: u64) -> impl Iterator<Item = Case<Mrs>> {
    let mrs =
        |seed: u64| scoping::mrs(seed, 2 + seed as usize % 6, [4, 10, 1000][seed as usize / 6 % 3]);
    (0..count).filter_map(move |seed| case(seed, mrs(seed)))
}

/// Normal, hypernormally connected graphs, not all of them leaf-labelled.
pub fn graphs(count: u64) -> impl Iterator<Item = Case<Problem>> {
    (0..count).filter_map(|seed| {
        let graph = match seed % 4 {
            0 => scoping::mrs(seed, 6, 1000).to_problem().ok()?,
            _ => graphs::graph(seed, 3 + seed as usize % 5, true),
        };
        graph.classify().is(Class::HypernormallyConnected).then(|| case(seed, graph))?
    })
}
