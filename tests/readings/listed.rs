//! Random MRSs and graphs with all their forms listed, as an oracle for questions about pairs.

use std::collections::BTreeMap;
use std::fmt::{Debug, Display};

use domset::classify::Class;
use domset::mrs::{Mrs, Reading};
use domset::reduce::Rules;
use domset::{Conditions, Description, Literal, Problem, Relation, SolvedForm, Solver};

use crate::support::generate::bases;
use crate::support::property::{BoxedStrategy, Strategy, With, for_all, maybe, pick, with};
use crate::support::{graphs, mrss};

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
pub trait Scoped: Description + Debug + Display + 'static {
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
    /// The input and what was done to it, for a message.
    pub about: String,
}

/// Runs `test` on each input that is accepted and has few forms, with further `choices` of its
/// own. Returns how often it said that the case was of interest.
fn count_cases<I: Debug + Display + 'static, D: Scoped, C: Debug + 'static>(
    count: usize,
    inputs: fn(usize) -> BoxedStrategy<I>,
    accept: fn(I) -> Option<D>,
    choices: BoxedStrategy<C>,
    test: fn(Case<D>, C) -> bool,
) -> usize {
    let condition = maybe(1, 4, ([pick(), pick()], bases(false, 1, 2)).boxed());
    let (choices, mut of_interest) = ((condition, 0..6, choices).boxed(), 0);
    let inputs = |seed| with(inputs(seed), choices.clone());
    for_all(0..count, inputs, |With(input, (condition, filter, choices)), _| {
        let Some(mut input) = accept(input) else { return };
        let (solver, mut about) = (Solver::new(), input.to_string());
        if let Some((first, (ends, more))) = solver.solve(&input).unwrap().next().zip(condition) {
            let names = Vec::from_iter(D::paths(&first).0.into_keys());
            let ([x, y], relation) =
                (ends.map(|end| end.of(&names).unwrap()), more | Relation::ABOVE);
            input = solver.restrict(&input, Conditions::new().relate(x, relation, y)).unwrap();
            about += &format!(" --where '{x} {relation} {y}'");
        }
        let (solver, flag) = match filter {
            4 => (solver.reduce(Rules::default()), " --reduce"),
            5 => (solver.weakest(Rules::default()), " --weakest"),
            _ => (solver, ""),
        };
        let forms =
            Vec::from_iter(solver.solve(&input).unwrap().take(MOST).map(|form| D::paths(&form)));
        if forms.len() < MOST {
            of_interest +=
                usize::from(test(Case { input, solver, forms, about: about + flag }, choices));
        }
    });
    of_interest
}

/// Nets and other MRSs.
pub fn mrss<C: Debug + 'static>(
    count: usize,
    choices: BoxedStrategy<C>,
    test: fn(Case<Mrs>, C) -> bool,
) -> usize {
    let mrss = |seed: usize| mrss::mrs(2 + seed % 6, [4, 10, 1000][seed / 6 % 3]);
    count_cases(count, mrss, Some, choices, test)
}

/// Normal, hypernormally connected graphs, not all of them leaf-labelled. A quarter are those of nets.
pub fn graphs<C: Debug + 'static>(
    count: usize,
    choices: BoxedStrategy<C>,
    test: fn(Case<Problem>, C) -> bool,
) -> usize {
    fn connected(graph: Problem) -> Option<Problem> {
        graph.classify().is(Class::HypernormallyConnected).then_some(graph)
    }
    let (nets, of_net) = (|_| mrss::mrs(6, 1000), |mrs: Mrs| connected(mrs.to_problem().ok()?));
    let others = |seed| graphs::graph(3 + seed % 5, true);
    count_cases(count / 4, nets, of_net, choices.clone(), test)
        + count_cases(count - count / 4, others, connected, choices, test)
}
