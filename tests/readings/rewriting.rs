//! The oracle for weakest readings: Utool's rules as term rewriting, tried on every reading.

use std::collections::{HashMap, HashSet};

use domset::mrs::{Mrs, Reading, Variable};
use domset::{Literal, Problem, Relation, SolvedForm, Symbol, Var};

/// A reading, with a number for each node.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tree(usize, Vec<Tree>);

/// For each node its symbol and its number of children.
pub type Symbols = HashMap<usize, (String, usize)>;

/// The children of a label, by the names of their roles and with BODY last.
fn children(mrs: &Mrs, label: Variable) -> Vec<Variable> {
    let is_handle = |(role, value): &(&str, Variable)| {
        ["RSTR", "BODY"].contains(role)
            || mrs.predications().any(|own| own.label() == *value)
            || mrs.hcons().iter().any(|own| own.high == *value)
    };
    let own = mrs.predications().filter(|own| own.label() == label).flat_map(|own| own.arguments());
    let variables = own.filter_map(|(role, value)| Some((role, value.variable()?)));
    let mut handles = Vec::from_iter(variables.filter(is_handle));
    handles.sort_by_key(|&(role, _)| (role == "BODY", role));
    handles.into_iter().map(|(_, handle)| handle).collect()
}

pub fn symbols_of_mrs(mrs: &Mrs) -> Symbols {
    let symbol = |label| {
        let own = mrs.predications().filter(|own| own.label() == label);
        let names = Vec::from_iter(own.map(|own| own.normal_predicate()));
        (label.index(), (names.join("&"), children(mrs, label).len()))
    };
    mrs.predications().map(|own| own.label()).map(symbol).collect()
}

/// The readings as trees.
pub fn trees_of_mrs<'a>(mrs: &Mrs, readings: impl Iterator<Item = Reading<'a>>) -> Vec<Tree> {
    type Nodes<'a> = HashMap<&'a str, (usize, Vec<&'a str>)>;
    fn tree(nodes: &Nodes, plugs: &HashMap<&str, &str>, handle: &str) -> Tree {
        let (number, below) = nodes.get(handle).unwrap_or_else(|| &nodes[plugs[handle]]);
        Tree(*number, below.iter().map(|child| tree(nodes, plugs, child)).collect())
    }
    let node = |label| {
        let below = children(mrs, label).into_iter().map(|child| mrs.name(child));
        (mrs.name(label), (label.index(), below.collect()))
    };
    let nodes = mrs.predications().map(|own| own.label()).map(node).collect();
    let root =
        |own: Reading| tree(&nodes, &own.plugging().collect(), own.plugging().next().unwrap().1);
    readings.map(root).collect()
}

fn labels(graph: &Problem) -> impl Iterator<Item = (Var, Symbol, &[Var])> {
    graph.literals().iter().filter_map(|literal| match literal {
        Literal::Label(x, symbol, children) => Some((*x, *symbol, &children[..])),
        _ => None,
    })
}

pub fn symbols_of_graph(graph: &Problem) -> Symbols {
    let symbol = |(x, symbol, children): (Var, _, &[Var])| {
        (x.index(), (graph.symbol_name(symbol).into(), children.len()))
    };
    labels(graph).map(symbol).collect()
}

/// A solved form of a net as a tree.
pub fn tree_of_form(graph: &Problem, form: &SolvedForm) -> Tree {
    let labels = Vec::from_iter(labels(graph));
    // One pair at a time would cost as much as a whole row.
    let size = graph.var_count();
    let mut matrix = vec![Relation::ANY; size * size];
    for (x, y, relation) in form.relations() {
        matrix[x.index() * size + y.index()] = relation;
        matrix[y.index() * size + x.index()] = relation.inverse();
    }
    let dominates = |x: Var, y: Var| {
        x == y || matrix[x.index() * size + y.index()].implies(Relation::DOMINATES)
    };
    let highest = |below: &mut dyn Iterator<Item = usize>| {
        below.reduce(|a, b| if dominates(labels[b].0, labels[a].0) { b } else { a }).unwrap()
    };
    fn tree(labels: &[(Var, Symbol, &[Var])], plug: &dyn Fn(Var) -> usize, at: usize) -> Tree {
        let (x, _, children) = labels[at];
        Tree(x.index(), children.iter().map(|&child| tree(labels, plug, plug(child))).collect())
    }
    let plug = |hole| highest(&mut (0..labels.len()).filter(|&at| dominates(hole, labels[at].0)));
    tree(&labels, &plug, highest(&mut (0..labels.len())))
}

/// A name such as `X`, `a#1` or `*`, with what stands in the brackets after it.
#[derive(Clone)]
struct Pattern(String, Vec<Pattern>);

impl Pattern {
    fn parse(text: &mut &str) -> Self {
        let (name, mut rest) = text.split_at(text.find(['(', '[', ',', ')', ']']).unwrap());
        let mut children = Vec::new();
        if rest.starts_with(['(', '[']) {
            while !rest.starts_with([')', ']']) {
                rest = &rest[1..];
                children.push(Self::parse(&mut rest));
            }
            rest = &rest[1..];
        }
        *text = rest;
        Self(name.trim().into(), children)
    }

    fn symbol(&self) -> &str {
        self.0.split('#').next().unwrap()
    }

    /// Binds each name to a subtree, where a star has its term as the child at `position`.
    fn bind<'a>(
        &'a self,
        tree: &'a Tree,
        (symbols, position): (&Symbols, usize),
        bound: &mut Vec<(&'a str, &'a Tree)>,
    ) -> bool {
        bound.push((&self.0, tree));
        let mut bind = |(own, tree): (&'a Self, _)| own.bind(tree, (symbols, position), bound);
        match &self.1[..] {
            [] => true,
            [own] if self.0 == "*" => tree.1.get(position).is_some_and(|tree| bind((own, tree))),
            own => {
                own.len() == tree.1.len()
                    && symbols[&tree.0].0 == self.symbol()
                    && own.iter().zip(&tree.1).all(bind)
            }
        }
    }

    fn build(&self, position: usize, bound: &[(&str, &Tree)]) -> Tree {
        let mut tree = bound.iter().find(|own| own.0 == self.0).unwrap().1.clone();
        let first = if self.0 == "*" { position } else { 0 };
        for (child, own) in tree.1.iter_mut().skip(first).zip(&self.1) {
            *child = own.build(position, bound);
        }
        tree
    }
}

/// Rules with one to a line. The start annotation is `+`, and the neutral one `0`.
#[derive(Default)]
pub struct System {
    flows: HashMap<(String, String, usize), Vec<String>>,
    /// By the symbol on top of the left side. An equation is two rules without an annotation.
    rules: HashMap<String, Vec<(Option<String>, Pattern, Pattern)>>,
}

impl System {
    pub fn parse(text: &str) -> Self {
        let (mut system, pattern) = (Self::default(), |mut text: &str| Pattern::parse(&mut text));
        let mut add = |annotation: Option<&str>, left, right| {
            let (left, right): (Pattern, _) = (pattern(left), pattern(right));
            let rules = system.rules.entry(left.symbol().into()).or_default();
            rules.push((annotation.map(String::from), left, right));
        };
        for line in text.lines().filter(|line| !line.contains("annotation")) {
            if let Some((left, right)) = line.split_once("->") {
                let (annotation, left) = left[1..].split_once(']').unwrap();
                add(Some(annotation), left, right);
            } else if let Some((left, right)) = line.split_once('=') {
                add(None, left, right);
                add(None, right, left);
            } else if let Some((annotation, term)) = line.split_once(':') {
                let Pattern(symbol, children) = pattern(term);
                let key = (annotation.into(), symbol, children.len());
                system.flows.insert(key, children.into_iter().map(|own| own.0).collect());
            }
        }
        system
    }

    /// All trees that one rule makes of `tree`, be they readings or not.
    fn rewrite(&self, symbols: &Symbols, tree: &Tree, annotation: &str) -> Vec<Tree> {
        let (symbol, mut results, mut bound) = (&symbols[&tree.0].0, Vec::new(), Vec::new());
        for (own, left, right) in
            [symbol, "*"].iter().filter_map(|&top| self.rules.get(top)).flatten()
        {
            for position in (0..2).filter(|_| own.as_ref().is_none_or(|own| own == annotation)) {
                bound.clear();
                if left.bind(tree, (symbols, position), &mut bound) {
                    results.push(right.build(position, &bound));
                }
            }
        }
        let flow = self.flows.get(&(annotation.into(), symbol.clone(), tree.1.len()));
        for (position, child) in tree.1.iter().enumerate() {
            for new in self.rewrite(symbols, child, flow.map_or("0", |flow| &flow[position])) {
                results.push(tree.clone());
                results.last_mut().unwrap().1[position] = new;
            }
        }
        results
    }

    /// Asserts that each of `all` leads to one that is `kept`. Returns whether none of those leads
    /// to another. Where steps cannot loop, both hold only of the readings that have no step.
    #[track_caller]
    pub fn check(&self, symbols: &Symbols, all: &[Tree], kept: &[Tree], context: &str) -> bool {
        let numbers: HashMap<&Tree, usize> = all.iter().zip(0..).collect();
        let mut sources = vec![Vec::new(); all.len()];
        for (from, tree) in all.iter().enumerate() {
            let results = self.rewrite(symbols, tree, "+");
            results
                .iter()
                .filter_map(|new| numbers.get(new))
                .for_each(|&to| sources[to].push(from));
        }
        let ends: HashSet<usize> = kept.iter().map(|tree| numbers[tree]).collect();
        assert_eq!(ends.len(), kept.len(), "a reading comes twice: {context}");
        let (mut reached, mut is_minimal) = (vec![None; all.len()], true);
        for &end in &ends {
            let mut agenda = vec![end];
            reached[end] = Some(end);
            while let Some(to) = agenda.pop() {
                for &from in &sources[to] {
                    is_minimal &= from == end || !ends.contains(&from);
                    if !ends.contains(&from) && reached[from].replace(end) != Some(end) {
                        agenda.push(from);
                    }
                }
            }
        }
        assert!(!reached.contains(&None), "a reading is lost: {context}");
        is_minimal
    }
}
