//! Problems, solved forms and readings as the graphs that Utool has for them.
//!
//! To Utool a solved form is a graph like any other: it has the labels of its input, and a dominance
//! edge from each hole to the fragments directly below it. The graph of an MRS has no top hole, and
//! labels each node with its predicates as they were spelled, joined by `&`.

use hashbrown::HashMap;

use crate::mrs::{Mrs, Reading};
use crate::{Literal, Problem, Relation, SolvedForm, Var};

/// The dominance edges.
pub(super) fn edges(graph: &Problem) -> impl Iterator<Item = (Var, Var)> {
    graph.literals().iter().filter_map(|literal| match *literal {
        Literal::Relate(x, Relation::DOMINATES, y) => Some((x, y)),
        _ => None,
    })
}

/// Where each node of a graph stands in its fragment.
pub(super) struct Nodes {
    parents: Vec<Option<Var>>,
    is_labelled: Vec<bool>,
}

impl Nodes {
    pub(super) fn of(graph: &Problem) -> Self {
        let size = graph.var_count();
        let mut nodes = Self { parents: vec![None; size], is_labelled: vec![false; size] };
        for (x, _, children) in graph.labels() {
            nodes.is_labelled[x.index()] = true;
            children.iter().for_each(|child| nodes.parents[child.index()] = Some(x));
        }
        nodes
    }

    pub(super) fn is_root(&self, x: Var) -> bool {
        self.parents[x.index()].is_none()
    }

    pub(super) fn is_hole(&self, x: Var) -> bool {
        !self.is_labelled[x.index()]
    }

    /// `x` and the nodes above it in its fragment. It ends even if the labels form a cycle.
    pub(super) fn upwards(&self, x: Var) -> impl Iterator<Item = Var> {
        std::iter::successors(Some(x), |x| self.parents[x.index()]).take(self.parents.len())
    }
}

/// The nodes of `graph` with the labels that `label` gives them, and with these `edges`.
fn rebuilt<'a>(
    graph: &'a Problem,
    label: impl Fn(Var, &'a str) -> &'a str,
    edges: impl Iterator<Item = (Var, Var)>,
) -> Problem {
    let mut result = Problem::new();
    result.set_no_overlap();
    let vars: Vec<Var> = graph.vars().map(|x| result.var(graph.var_name(x))).collect();
    for (x, symbol, children) in graph.labels() {
        let symbol = graph.symbol_name(symbol);
        result.label(vars[x.index()], label(x, symbol), children.iter().map(|y| vars[y.index()]));
    }
    for (x, y) in edges {
        result.relate(vars[x.index()], Relation::DOMINATES, vars[y.index()]);
    }
    result
}

/// `graph` with other dominance edges.
pub(super) fn with_edges(graph: &Problem, edges: impl Iterator<Item = (Var, Var)>) -> Problem {
    rebuilt(graph, |_, symbol| symbol, edges)
}

pub(super) fn of_form(form: &SolvedForm<'_>) -> Problem {
    let (forest, mut edges) = (form.forest(), Vec::new());
    for node in forest.nodes() {
        let first = node.vars[0];
        // Two edges say that two nodes are one.
        edges.extend(node.vars[1..].iter().flat_map(|&equal| [(first, equal), (equal, first)]));
        if node.label.is_none() {
            edges.extend(node.children.iter().map(|&child| (first, forest.nodes()[child].vars[0])));
        }
    }
    with_edges(form.problem(), edges.into_iter())
}

/// The label of each node of `mrs`, by the name of the node.
fn predicates(mrs: &Mrs) -> HashMap<&str, String> {
    let mut labels = HashMap::<_, String>::new();
    for predication in mrs.predications() {
        let label = labels.entry(mrs.name(predication.label())).or_default();
        label.extend([if label.is_empty() { "" } else { "&" }, predication.predicate()]);
    }
    labels
}

/// `net` is what the library made of `mrs`.
pub(super) fn of_net(mrs: &Mrs, net: &Problem) -> Problem {
    let labels = predicates(mrs);
    rebuilt(net, |x, symbol| labels.get(net.var_name(x)).map_or(symbol, |label| label), edges(net))
}

/// Each hole but the top, with the label that plugs it.
pub(super) fn plugs<'r>(reading: &'r Reading<'_>) -> impl Iterator<Item = (&'r str, &'r str)> {
    reading.plugging().skip(1)
}

pub(super) fn of_reading(reading: &Reading<'_>) -> Problem {
    let (mrs, nodes) = (reading.mrs(), reading.nodes());
    let labels = predicates(mrs);
    let hole_above: HashMap<_, _> = plugs(reading).map(|(hole, label)| (label, hole)).collect();
    let mut graph = Problem::new();
    graph.set_no_overlap();
    for node in &nodes {
        let (name, mut children) = (mrs.name(node.label), Vec::new());
        let x = graph.var(name);
        for child in node.children.iter().map(|&child| mrs.name(nodes[child].label)) {
            children.push(graph.var(hole_above.get(child).unwrap_or(&child)));
        }
        graph.label(x, &labels[name], children);
    }
    for (hole, label) in plugs(reading) {
        let (hole, label) = (graph.var(hole), graph.var(label));
        graph.relate(hole, Relation::DOMINATES, label);
    }
    graph
}

/// The pure chain: the fragments `x1 : f1(xl1, xr1)` to `xn`, each over the leaves `y(i-1)` and `yi`.
pub(super) fn chain(length: usize) -> Problem {
    let mut graph = Problem::new();
    let mut left = graph.set_no_overlap().var("y0");
    graph.label(left, "a0", []);
    for i in 1..=length {
        let [x, xl, xr, right] =
            ["x", "xl", "xr", "y"].map(|name| graph.var(&format!("{name}{i}")));
        graph.label(x, &format!("f{i}"), [xl, xr]).label(right, &format!("a{i}"), []);
        graph.relate(xl, Relation::DOMINATES, left).relate(xr, Relation::DOMINATES, right);
        left = right;
    }
    graph
}
