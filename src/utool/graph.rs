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

/// Whether no dominance edge leaves some hole.
pub(super) fn has_open_hole(graph: &Problem) -> bool {
    let (nodes, mut has_edge) = (Nodes::of(graph), vec![false; graph.var_count()]);
    edges(graph).for_each(|(x, _)| has_edge[x.index()] = true);
    graph.vars().any(|x| nodes.is_hole(x) && !has_edge[x.index()])
}

/// `graph` with the labels that `label` gives its nodes, and the dominance edges that `keep` takes.
fn rebuilt<'a>(
    graph: &'a Problem,
    label: &dyn Fn(Var, &'a str) -> &'a str,
    keep: &dyn Fn(&(Var, Var)) -> bool,
) -> Problem {
    let mut result = Problem::new();
    result.set_no_overlap();
    let vars: Vec<Var> = graph.vars().map(|x| result.var(graph.var_name(x))).collect();
    for literal in graph.literals() {
        match *literal {
            Literal::Label(x, symbol, ref children) => {
                let children = children.iter().map(|y| vars[y.index()]);
                result.label(vars[x.index()], label(x, graph.symbol_name(symbol)), children);
            }
            Literal::Relate(x, Relation::DOMINATES, y) if keep(&(x, y)) => {
                result.relate(vars[x.index()], Relation::DOMINATES, vars[y.index()]);
            }
            _ => {}
        }
    }
    result
}

/// `graph` with some of its dominance edges. All stays in its order.
pub(super) fn with_only(graph: &Problem, keep: &dyn Fn(&(Var, Var)) -> bool) -> Problem {
    rebuilt(graph, &|_, symbol| symbol, keep)
}

/// A graph cannot say that variables are equal, so they become one node: a root takes the place of
/// the hole that it is equal to.
pub(super) fn of_form(form: &SolvedForm<'_>) -> Problem {
    let (problem, forest, mut graph) = (form.problem(), form.forest(), Problem::new());
    let nodes = Nodes::of(problem);
    graph.set_no_overlap();
    let mut name = |vars: &[Var]| {
        let first = vars.iter().min_by_key(|&&x| (nodes.is_hole(x), nodes.is_root(x)));
        graph.var(problem.var_name(*first.expect("a node has a variable")))
    };
    let merged: Vec<Var> = forest.nodes().iter().map(|node| name(&node.vars)).collect();
    let mut is_written = vec![false; merged.len()];
    for (x, symbol, children) in problem.labels() {
        let node = forest.node_of(x);
        if !std::mem::replace(&mut is_written[node], true) {
            let children = children.iter().map(|&y| merged[forest.node_of(y)]);
            graph.label(merged[node], problem.symbol_name(symbol), children);
        }
    }
    for (node, &x) in forest.nodes().iter().zip(&merged).filter(|(node, _)| node.label.is_none()) {
        for &child in &node.children {
            graph.relate(x, Relation::DOMINATES, merged[child]);
        }
    }
    graph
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
    rebuilt(net, &|x, symbol| labels.get(net.var_name(x)).map_or(symbol, |label| label), &|_| true)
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
