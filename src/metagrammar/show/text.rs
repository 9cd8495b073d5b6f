//! Values in words, as a metagrammar would write them.
//!
//! `?3` is a variable. `#4 [num = sg]` is a structure that stands in several places, and wherever it
//! comes again it is just `#4`.

use hashbrown::HashSet;

use crate::metagrammar::{Entry, Field, Formula, Structure, Value};

/// Deeper structures are left out.
pub(super) const DEEPEST: usize = 40;

pub(super) struct Speller {
    spelt: HashSet<usize>,
    depth: usize,
    /// Whether a structure that holds others gets a line for each feature.
    breaks_lines: bool,
}

impl Speller {
    pub(super) fn on_one_line() -> Self {
        Self { spelt: HashSet::new(), depth: 0, breaks_lines: false }
    }

    pub(super) fn on_many_lines() -> Self {
        Self { breaks_lines: true, ..Self::on_one_line() }
    }

    /// `f = v` for each feature but one.
    pub(super) fn features(&mut self, structure: Structure<'_>, except: &str) -> Vec<String> {
        let sign = if structure.types().is_some() { ":" } else { " =" };
        let features = structure.features().filter(|(name, _)| *name != except);
        features.map(|(name, value)| format!("{name}{sign} {}", self.value(&value))).collect()
    }

    /// All of an entry but its tree.
    pub(super) fn rest(&mut self, entry: &Entry) -> Vec<String> {
        let mut lines = Vec::from_iter(entry.semantics().map(|formula| self.formula(&formula)));
        lines.extend(entry.fields().map(|field| self.field(&field)));
        if entry.interface().features().len() > 0 {
            lines.push(format!("interface {}", self.structure(entry.interface())));
        }
        lines
    }

    pub(super) fn value(&mut self, value: &Value<'_>) -> String {
        match value {
            Value::Variable(id) => format!("?{id}"),
            Value::Atom(atom) => (*atom).into(),
            Value::OneOf { id, atoms } => format!("#{id} @{{{}}}", atoms.join(", ")),
            Value::Structure(structure) => self.structure(*structure),
        }
    }

    fn structure(&mut self, structure: Structure<'_>) -> String {
        let tag =
            if structure.is_shared() { format!("#{} ", structure.id()) } else { String::new() };
        if self.depth == DEEPEST {
            return tag + "[…]";
        } else if structure.is_shared() && !self.spelt.insert(structure.id()) {
            return tag.trim_end().into();
        }
        let types = structure.types().filter(|types| !types.is_empty());
        let mut parts = Vec::from_iter(types.map(|types| types.join(" & ")));
        self.depth += 1;
        parts.extend(self.features(structure, ""));
        self.depth -= 1;
        if self.breaks_lines && parts.iter().any(|part| part.contains('[')) {
            return format!("{tag}[\n  {}]", parts.join(",\n").replace('\n', "\n  "));
        }
        format!("{tag}[{}]", parts.join(", "))
    }

    fn list(&mut self, values: &[Value<'_>]) -> String {
        Vec::from_iter(values.iter().map(|value| self.value(value))).join(", ")
    }

    fn formula(&mut self, formula: &Formula<'_>) -> String {
        match formula {
            Formula::Literal { label, predicate, arguments } => {
                format!(
                    "{}: {}({})",
                    self.value(label),
                    self.value(predicate),
                    self.list(arguments)
                )
            }
            Formula::Dominance(a, b) => format!("{} << {}", self.value(a), self.value(b)),
            Formula::Frame(frame) => self.structure(*frame),
            Formula::Relation { name, arguments } => {
                format!("{}({})", self.value(name), self.list(arguments))
            }
            Formula::Reaches(a, b) => format!("{} >* {}", self.value(a), self.value(b)),
        }
    }

    fn field(&mut self, field: &Field<'_>) -> String {
        match field {
            Field::Plain { name, value, arguments } => {
                let arguments =
                    arguments.iter().map(|(name, own)| format!("{name} = {}", self.value(own)));
                let arguments = Vec::from_iter(arguments).join(", ");
                let [open, close] = if arguments.is_empty() { ["", ""] } else { ["[", "]"] };
                format!("{name} <- {}{open}{arguments}{close}", self.value(value))
            }
            Field::Filter { feature, value } => format!("filter {feature} = {}", self.value(value)),
            Field::Equation { node, feature, value } => {
                format!("equation {node} -> {feature} = {}", self.value(value))
            }
            Field::Coanchor { node, word, category } => {
                format!("coanchor {node} -> {word}/{category}")
            }
        }
    }
}
