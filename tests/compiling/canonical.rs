//! An entry as one line, in the notation of the files of expected entries.
//!
//! The line has the family, the tree, and the interface with the sorted semantics, parted by tabs.
//! Variables, sets and structures are numbered as they are met. A variable is `?n`, and a set or a
//! structure that was met before is `#n`. Each formula goes on from the numbers of the interface.

use domset::metagrammar::{Entry, Formula, Node, Structure, Value};

/// The ids that have been met, in order.
#[derive(Clone, Default)]
struct Met(Vec<usize>);

pub fn line(entry: &Entry) -> String {
    let mut met = Met::default();
    let tree = entry.root().map_or(String::new(), |root| met.node(root));
    let mut rest = vec![met.features(entry.interface())];
    rest.extend(entry.semantics().map(|formula| met.clone().formula(formula)));
    rest[1..].sort();
    format!("{}\t{tree}\t{}", entry.family(), rest.join(" "))
}

impl Met {
    /// The number of `id`, as an error if it is new.
    fn number(&mut self, id: usize) -> Result<usize, usize> {
        self.0.iter().position(|&known| known == id).ok_or_else(|| {
            self.0.push(id);
            self.0.len() - 1
        })
    }

    fn node(&mut self, node: Node<'_>) -> String {
        let name = if node.is_named() { format!(":{}", node.name()) } else { String::new() };
        let features = self.value(Value::Structure(node.features()));
        let children = String::from_iter(node.children().map(|c| format!(" {}", self.node(c))));
        format!("({}{name}{features}{children})", node.kind())
    }

    fn features(&mut self, structure: Structure<'_>) -> String {
        let pairs =
            structure.features().map(|(name, value)| format!("{name}={}", self.value(value)));
        format!("[{}]", Vec::from_iter(pairs).join(","))
    }

    fn value(&mut self, value: Value<'_>) -> String {
        let again = |number| format!("#{number}");
        match value {
            Value::Atom(atom) => atom.into(),
            Value::Variable(id) => format!("?{}", self.number(id).unwrap_or_else(|new| new)),
            Value::OneOf { id, atoms } => {
                self.number(id).map_or_else(|_| format!("{{{}}}", atoms.join("|")), again)
            }
            Value::Structure(structure) => {
                self.number(structure.id()).map_or_else(|_| self.features(structure), again)
            }
            other => panic!("{other:?} has no notation"),
        }
    }

    fn formula(&mut self, formula: Formula<'_>) -> String {
        let (name, values) = match formula {
            Formula::Literal { label, predicate, arguments } => {
                ("literal", [vec![label, predicate], arguments].concat())
            }
            Formula::Dominance(above, below) => ("semdominance", vec![above, below]),
            other => panic!("{other:?} has no notation"),
        };
        format!("{name}({})", Vec::from_iter(values.into_iter().map(|v| self.value(v))).join(" "))
    }
}
