//! Random conditions on an MRS, and whether a reading meets them, by looking at its tree.

use std::fmt;

use domset::Relation;
use domset::mrs::{Mrs, Reading, ReadingNode};

use super::generate::bases;
use super::property::{BoxedStrategy, Pick, Strategy, chance, pick};

#[derive(Clone)]
pub struct Condition(pub String, pub Relation, pub String);

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.0, self.1, self.2)
    }
}

/// The conditions, one on each line.
pub fn text(conditions: &[Condition]) -> String {
    conditions.iter().map(|own| format!("{own}\n")).collect()
}

/// The choices that make a condition, once the readings are known.
#[derive(Debug)]
pub struct Draft {
    /// The kind of each name, and which of that kind.
    names: [(usize, Pick); 2],
    relation: Relation,
    /// Most conditions allow what holds in one of the readings, so that some is left.
    spares_reading: bool,
    pub reading: Pick,
}

pub fn draft() -> BoxedStrategy<Draft> {
    ([(0..4usize, pick()), (0..4, pick())], bases(false, 1, 2), chance(3, 4), pick())
        .prop_map(|(names, relation, spares_reading, reading)| Draft {
            names,
            relation,
            spares_reading,
            reading,
        })
        .boxed()
}

impl Draft {
    /// A condition with names of any kind.
    pub fn condition(&self, reading: &Reading) -> Condition {
        let mrs = reading.mrs();
        let [left, right] = self.names.map(|(kind, pick)| {
            let own = mrs.predication(pick.below(mrs.predications().len()));
            let bound = own.argument("RSTR").and(own.argument("ARG0")).and_then(|x| x.variable());
            match (kind, bound) {
                (1, _) => own.predicate(),
                (2, Some(variable)) => mrs.name(variable),
                (3, _) => pick.of(&Vec::from_iter(reading.plugging())).unwrap().0,
                _ => mrs.name(own.label()),
            }
            .to_owned()
        });
        let held = Tree::of(reading).relations(&left, &right);
        let relation = self.relation | if self.spares_reading { held } else { Relation::NONE };
        Condition(left, relation, right)
    }
}

/// A reading, with the ancestors of each node.
pub struct Tree {
    mrs: Mrs,
    nodes: Vec<ReadingNode>,
    ancestors: Vec<Vec<usize>>,
    plugging: Vec<(String, String)>,
}

impl Tree {
    pub fn of(reading: &Reading) -> Self {
        let nodes = reading.nodes();
        let mut ancestors = vec![Vec::new(); nodes.len()];
        for (parent, node) in nodes.iter().enumerate() {
            for &child in &node.children {
                ancestors[child] = [&ancestors[parent][..], &[parent]].concat();
            }
        }
        let plugging = reading.plugging().map(|(h, l)| (h.into(), l.into())).collect();
        Self { mrs: reading.mrs().clone(), nodes, ancestors, plugging }
    }

    pub fn meets(&self, Condition(left, relation, right): &Condition) -> bool {
        self.relations(left, right).implies(*relation)
    }

    /// The relations of all pairs of nodes that the names stand for.
    pub fn relations(&self, left: &str, right: &str) -> Relation {
        let ((xs, x_is_predicate), (ys, y_is_predicate)) = (self.find(left), self.find(right));
        let pairs = xs.iter().flat_map(|&x| ys.iter().map(move |&y| (x, y)));
        pairs.fold(Relation::NONE, |all, (x, y)| match () {
            () if x == y && (x_is_predicate || y_is_predicate) => all,
            () if x == y => all | Relation::EQUAL,
            () if self.ancestors[y].contains(&x) => all | Relation::ABOVE,
            () if self.ancestors[x].contains(&y) => all | Relation::BELOW,
            () => all | Relation::DISJOINT,
        })
    }

    /// The nodes of a name, and whether it is a predicate.
    fn find(&self, name: &str) -> (Vec<usize>, bool) {
        let name = self.plugging.iter().find(|own| own.0 == name).map_or(name, |own| &own.1);
        let (mrs, is_predicate) = (&self.mrs, !name.starts_with(['h', 'x']));
        let matches = |&position: &usize| {
            let own = mrs.predication(position);
            let bound = own.argument("RSTR").and(own.argument("ARG0")).and_then(|x| x.variable());
            [Some(own.label()), bound].iter().flatten().any(|&x| mrs.name(x) == name)
                || own.predicate() == name
        };
        let has_it = |&node: &usize| self.nodes[node].predications.iter().any(matches);
        ((0..self.nodes.len()).filter(has_it).collect(), is_predicate)
    }
}
