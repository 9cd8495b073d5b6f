//! An entry of a compiled grammar, as flat lists. Structures may be cyclic, or too deep to recurse on.

use std::collections::HashSet;

use domset::metagrammar::{self, Field, Formula, Structure, Value};
use pyo3::prelude::*;

use crate::error::OrRaise;

/// An entry, which is taken apart only if that is asked for.
#[pyclass(module = "domset._native", frozen)]
pub struct Entry(pub metagrammar::Entry);

/// What it is (`atom`, `variable`, `one_of` or `structure`), its id and its atoms.
type Flat<'a> = (&'static str, usize, Vec<&'a str>);

/// The position of its parent, its kind, its declared name and the id of its features.
type FlatNode<'a> = (Option<usize>, &'a str, Option<String>, usize);

/// Its id, its types if it is a frame, and its features.
type FlatStructure<'a> = (usize, Option<Vec<&'a str>>, Vec<(&'a str, Flat<'a>)>);

type Statement<'a> = (&'static str, Vec<Flat<'a>>);

/// The structures that have been met and are still to be listed.
#[derive(Default)]
struct Flattener<'a> {
    waiting: Vec<Structure<'a>>,
    seen: HashSet<usize>,
}

#[pymethods]
impl Entry {
    /// Its name, its family and its trace.
    fn outline(&self) -> (String, &str, Vec<&str>) {
        (self.0.name(), self.0.family(), self.0.trace().collect())
    }

    fn xml(&self) -> String {
        self.0.to_xml()
    }

    fn svg(&self) -> PyResult<String> {
        Ok(self.0.picture().or_raise()?.svg())
    }

    /// The nodes in preorder, the id of the interface, the other statements, and all structures.
    fn content(&self) -> (Vec<FlatNode<'_>>, usize, Vec<Statement<'_>>, Vec<FlatStructure<'_>>) {
        let (mut flat, mut nodes) = (Flattener::default(), Vec::new());
        let mut waiting = Vec::from_iter(self.0.root().map(|root| (root, None)));
        while let Some((node, parent)) = waiting.pop() {
            let children = Vec::from_iter(node.children());
            waiting.extend(children.into_iter().rev().map(|child| (child, Some(nodes.len()))));
            let name = node.is_named().then(|| node.name());
            nodes.push((parent, node.kind(), name, flat.structure(node.features())));
        }
        let interface = flat.structure(self.0.interface());
        let statements =
            self.0.semantics().filter_map(formula).chain(self.0.fields().filter_map(field));
        let statements = statements
            .map(|(kind, values)| (kind, values.into_iter().map(|own| flat.value(own)).collect()))
            .collect();
        let mut structures = Vec::new();
        while let Some(next) = flat.waiting.pop() {
            let features = next.features().map(|(name, value)| (name, flat.value(value)));
            structures.push((next.id(), next.types(), features.collect()));
        }
        (nodes, interface, statements, structures)
    }
}

impl<'a> Flattener<'a> {
    fn structure(&mut self, structure: Structure<'a>) -> usize {
        self.waiting.extend(self.seen.insert(structure.id()).then_some(structure));
        structure.id()
    }

    fn value(&mut self, value: Value<'a>) -> Flat<'a> {
        match value {
            Value::Atom(atom) => ("atom", 0, vec![atom]),
            Value::OneOf { id, atoms } => ("one_of", id, atoms),
            Value::Structure(structure) => ("structure", self.structure(structure), Vec::new()),
            Value::Variable(id) => ("variable", id, Vec::new()),
            _ => unreachable!("the package is built with this library"),
        }
    }
}

fn formula(formula: Formula<'_>) -> Option<(&'static str, Vec<Value<'_>>)> {
    Some(match formula {
        Formula::Literal { label, predicate, arguments } => {
            ("literal", [vec![label, predicate], arguments].concat())
        }
        Formula::Dominance(a, b) => ("dominance", vec![a, b]),
        Formula::Frame(frame) => ("frame", vec![Value::Structure(frame)]),
        Formula::Relation { name, arguments } => ("relation", [vec![name], arguments].concat()),
        Formula::Reaches(a, b) => ("reaches", vec![a, b]),
        _ => return None,
    })
}

fn field(field: Field<'_>) -> Option<(&'static str, Vec<Value<'_>>)> {
    let atom = Value::Atom;
    Some(match field {
        Field::Plain { name, value, arguments } => {
            let pairs = [(name, value)].into_iter().chain(arguments);
            ("field", pairs.flat_map(|(name, value)| [atom(name), value]).collect())
        }
        Field::Filter { feature, value } => ("filter", vec![atom(feature), value]),
        Field::Equation { node, feature, value } => {
            ("equation", vec![atom(node), atom(feature), value])
        }
        Field::Coanchor { node, word, category } => {
            ("coanchor", [node, word, category].map(atom).into())
        }
        _ => return None,
    })
}
