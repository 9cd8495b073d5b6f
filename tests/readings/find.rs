//! Patterns, and names with classes, wildcards and alternatives, against looking at every reading.

use std::collections::{BTreeMap, BTreeSet};

use domset::mrs::Mrs;
use domset::reasoning::Verdict;
use domset::reduce::Rules;
use domset::{BigUint, Conditions, Costs, Engine, Problem, Relation, Solver, Stop};

use crate::readings::listed::{self, Case, Paths, Scoped};
use crate::readings::{input, mrs};
use crate::support::generate::bases;
use crate::support::property::{BoxedStrategy, Pick, Strategy, list, pick};

/// The kind of each of three names and what it is made from, and literals on them.
type Draft = ([(usize, Pick, Pick); 3], Vec<(usize, Relation, usize)>);

fn drafts() -> BoxedStrategy<Draft> {
    let name = || (0..6usize, pick(), pick());
    let literal =
        (0..3usize, bases(false, 1, 3), 1..3usize).prop_map(|(x, own, y)| (x, own, (x + y) % 3));
    ([name(), name(), name()], list(literal.boxed(), 1..=2)).boxed()
}

/// Some literals, with the nodes of each name and rules that have the class `chosen`.
struct Pattern {
    literals: Vec<(String, Relation, String)>,
    nodes: BTreeMap<String, BTreeSet<String>>,
    rules: Rules,
}

impl Pattern {
    fn new((names, literals): &Draft, input: &impl Scoped) -> Option<Self> {
        let symbols = input.symbols();
        let having = |test: &dyn Fn(&str) -> bool| {
            BTreeSet::from_iter(symbols.iter().filter(|own| test(&own.0)).map(|own| own.1.clone()))
        };
        let class = &names[0].2.of(&symbols)?.0;
        let names = names.each_ref().map(|(kind, one, other)| {
            let [(symbol, node), (second, _)] = [one, other].map(|own| own.of(&symbols).unwrap());
            let (start, end) = (&symbol[..1], &symbol[symbol.len() - 1..]);
            match kind {
                0 => (format!("[{node}]"), BTreeSet::from([node.clone()])),
                1 => (
                    format!("[\"{symbol}\", \"{second}\"]"),
                    having(&|own| own == symbol || own == second),
                ),
                2 => (format!("*{end}"), having(&|own| own.ends_with(end))),
                3 => (format!("{start}*"), having(&|own| own.starts_with(start))),
                4 => (
                    "[chosen]".into(),
                    having(&|own| own.split('&').chain([own]).any(|part| part == class)),
                ),
                _ => ("*".into(), having(&|_| true)),
            }
        });
        let used = literals.iter().flat_map(|&(x, _, y)| [x, y]);
        let name = |at: usize| names[at].0.clone();
        Some(Self {
            literals: literals.iter().map(|&(x, own, y)| (name(x), own, name(y))).collect(),
            nodes: used.map(|at| names[at].clone()).collect(),
            rules: format!("chosen = \"{class}\"").parse().unwrap(),
        })
    }

    fn text(&self, before: &str) -> String {
        self.literals.iter().map(|(x, own, y)| format!("{before}{x} {own} {y}\n")).collect()
    }

    /// Each way to give the names different nodes.
    fn choices(&self) -> Vec<BTreeMap<String, String>> {
        self.nodes.iter().fold(vec![BTreeMap::new()], |choices, (name, nodes)| {
            let longer = |choice: &BTreeMap<_, String>| {
                let free = nodes.iter().filter(|node| !choice.values().any(|own| own == *node));
                let with = |node: &String| {
                    choice.clone().into_iter().chain([(name.clone(), node.clone())]).collect()
                };
                Vec::from_iter(free.map(with))
            };
            choices.iter().flat_map(longer).collect()
        })
    }

    /// Of how many pairs of different nodes a literal is false in `form`.
    fn faults(&self, form: &Paths) -> usize {
        let faults = |(x, relation, y): &(String, Relation, String)| {
            let pairs =
                self.nodes[x].iter().flat_map(|x| self.nodes[y].iter().map(move |y| (x, y)));
            pairs.filter(|(x, y)| x != y && !form.relation(x, y).implies(*relation)).count()
        };
        self.literals.iter().map(faults).sum()
    }
}

/// Returns whether some match holds in only some of the forms.
fn check_matches<D: Scoped>(Case { input, solver, forms, about }: Case<D>, draft: Draft) -> bool {
    let Some(pattern) = Pattern::new(&draft, &input).filter(|own| own.choices().len() < 40) else {
        return false;
    };
    let (text, solver) = (pattern.text(""), solver.classes(pattern.rules.clone()));
    let found = solver.find(&input, &text.parse().unwrap()).unwrap();
    assert_eq!((&found.outcome.count, found.outcome.stop), (&forms.len().into(), None));
    let count = |choice: &BTreeMap<String, String>| {
        let mut atoms = pattern.literals.iter().map(|(x, own, y)| (&choice[x], *own, &choice[y]));
        if found.outcome.minimal.is_none() {
            let meets =
                |form: &&Paths| atoms.clone().all(|(x, own, y)| form.relation(x, y).implies(own));
            return forms.iter().filter(meets).count().into();
        }
        // A filter moves among the readings that the match leaves.
        let mut conditions = Conditions::new();
        atoms.by_ref().for_each(|(x, own, y)| _ = conditions.relate(x, own, y));
        solver.count(&solver.restrict(&input, &conditions).unwrap()).unwrap().count
    };
    let expected = pattern.choices().into_iter().map(|choice| (count(&choice), choice));
    let expected = BTreeSet::from_iter(expected.filter(|own| own.0 != BigUint::ZERO));
    let matches = found.matches.iter().map(|own| {
        let title = |name: &String| {
            pattern.nodes.keys().find(|key| key.replace('"', "") == name.replace('"', ""))
        };
        let nodes =
            own.nodes.iter().map(|own| (title(&own.name).unwrap().clone(), own.node.clone()));
        (own.count.clone(), nodes.collect())
    });
    assert_eq!(
        (found.matches.len(), matches.collect()),
        (expected.len(), expected),
        "{about}\n{text}"
    );
    found.matches.iter().any(|own| own.count < found.outcome.count)
}

#[test]
fn the_matches_are_those_of_the_listed_readings() {
    let (in_mrss, in_graphs) =
        (listed::mrss(200, drafts(), check_matches), listed::graphs(120, drafts(), check_matches));
    assert!(in_mrss > 20 && in_graphs > 3, "{in_mrss} and {in_graphs}");
}

/// Returns whether the literals hold in some forms and not in others.
fn check_names(Case { input, solver, forms, about }: Case<Mrs>, draft: Draft) -> bool {
    let is_filtered = solver.count(&input).unwrap().minimal.is_some();
    let Some(pattern) = Pattern::new(&draft, &input).filter(|_| !is_filtered) else { return false };
    let (text, solver) = (pattern.text(""), solver.classes(pattern.rules.clone()));
    let (conditions, about) = (text.parse::<Conditions>().unwrap(), about + "\n" + &text);
    let mut faults = Vec::from_iter(forms.iter().map(|form| pattern.faults(form) as f64));
    let meeting = faults.iter().filter(|&&own| own == 0.0).count();
    let restricted = solver.restrict(&input, &conditions).unwrap();
    assert_eq!(solver.count(&restricted).unwrap().count, meeting.into(), "{about}");
    let verdict = solver.entails_mrs(&input, &(&conditions).into()).unwrap().verdict;
    assert_eq!(verdict == Verdict::Entailed, meeting == forms.len(), "{about}");
    let costs =
        Costs::new().surface_weight(0.0).unwrap().prefer(pattern.text("1 : ").parse().unwrap());
    faults.sort_by(f64::total_cmp);
    let best = solver.best(&input, &costs).unwrap().map(|own| own.cost);
    assert_eq!(Vec::from_iter(best), faults, "{about}");
    (1..forms.len()).contains(&meeting)
}

#[test]
fn conditions_conclusions_and_preferences_have_the_same_names() {
    let of_interest = listed::mrss(200, drafts(), check_names);
    assert!(of_interest > 5, "{of_interest}");
}

const GRAPH: &str = "@no-overlap; x : every(r : n, u); y : \"*\"(v); z : universal; u <* z; v <* z";

/// The nodes and the count of each match.
fn matches(solver: &Solver, problem: &str, pattern: &str) -> Vec<String> {
    let found =
        solver.find(&problem.parse::<Problem>().unwrap(), &pattern.parse().unwrap()).unwrap();
    let nodes =
        |own: &domset::Match| String::from_iter(own.nodes.iter().map(|own| own.node.clone()));
    found.matches.iter().map(|own| format!("{} {}", nodes(own), own.count)).collect()
}

#[test]
fn a_symbol_wins_over_a_class_and_quotes_keep_a_star_plain() {
    let solver = Solver::new().classes("universal = every \n all = every".parse().unwrap());
    assert_eq!(matches(&solver, GRAPH, "\"*\" <+ universal"), ["yz 2"]);
    assert_eq!(matches(&solver, GRAPH, "\"*\" <+ all"), ["yx 1"]);
    assert_eq!(matches(&solver, GRAPH, "* <+ n"), ["xr 2", "yr 1"]);
    assert_eq!(matches(&solver, GRAPH, "e*r* <+ [nothing, \"*\"]"), ["xy 1"]);
    assert!(matches(&solver, GRAPH, "ever*ry <+ *").is_empty());
    assert!(matches(&solver, GRAPH, "every <+ every").is_empty());

    let (graph, costs) =
        (GRAPH.parse::<Problem>().unwrap(), Costs::new().surface_weight(0.0).unwrap());
    let worst = |line: &str| {
        solver
            .best(&graph, &costs.clone().prefer(line.parse().unwrap()))
            .unwrap()
            .last()
            .unwrap()
            .cost
    };
    assert_eq!((worst("3 : all <+ y"), worst("3 : [all] <+ y")), (0.0, 3.0));
}

#[test]
fn any_description_and_any_engine_can_be_searched() {
    let sets = Solver::new().engine(Engine::Sets);
    assert_eq!(matches(&sets, GRAPH, "* <+ n"), ["xr 2", "yr 1"]);
    assert_eq!(matches(&Solver::new(), "x : f(y, z); y <* w", "[y, z] << [w, z]"), ["yz 1"]);
    // Two names are two nodes, even where two variables may be one.
    assert!(matches(&Solver::new(), "x : a; y : a", "x = y").is_empty());
    let verb = mrs("[ neg LBL: h1 ARG1: h2 ] [ v LBL: h3 ]", "h0 qeq h1 h2 qeq h3");
    let found = |pattern: &str| Solver::new().find(&verb, &pattern.parse().unwrap());
    assert_eq!(found("h0 <* *").unwrap().matches[0].nodes[1].node, "h3");
    assert_eq!(found("h0 <* *").unwrap().matches.len(), 1);
    assert_eq!(found("neg <+ universal").unwrap().unknown_names, ["universal"]);
    assert!(found("no << such").unwrap_err().to_string().contains("no left and right"));
}

#[test]
fn a_tree_description_entails_what_holds_of_each_node_of_a_name() {
    let graph = GRAPH.parse::<Problem>().unwrap();
    let answer =
        |text: &str| Solver::new().entails(&graph, &(&text.parse::<Conditions>().unwrap()).into());
    assert_eq!(answer("[every, y] <+ uni*").unwrap().verdict, Verdict::Entailed);
    assert_eq!(
        answer("x <+ z; [every, y] <+ n").unwrap().violated.unwrap().text,
        "[every, y] <+ n"
    );
    assert!(answer("no* <+ z").unwrap_err().to_string().contains("no* matches no node"));
}

#[test]
fn a_limit_keeps_the_matches_so_far() {
    let pattern = "* !<+ [*]; [*] !<+ **".parse().unwrap();
    let found =
        Solver::new().max_memory(150_000).find(&input("fourteen-quantifiers"), &pattern).unwrap();
    assert_eq!(found.outcome.stop, Some(Stop::Memory));
    assert!(!found.matches.is_empty());
}
