//! An entry that is a lemma or a word form: its fields, and its XML.

use super::{Content, Entry, Value, Xml};
use crate::metagrammar::program::FactKind;

/// A statement of `<lemma>` or `<morpho>`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Field<'a> {
    /// `cat <- v`, or `sem <- Class[f = v]`.
    Plain {
        /// What stands before the arrow.
        name: &'a str,
        /// What stands after it.
        value: Value<'a>,
        /// Those of a semantic class.
        arguments: Vec<(&'a str, Value<'a>)>,
    },
    /// `filter f = v`, which a tree's interface must meet.
    Filter {
        /// A feature of the interface.
        feature: &'a str,
        /// Its value.
        value: Value<'a>,
    },
    /// `equation node -> f = v`
    Equation {
        /// The `name` of a node.
        node: &'a str,
        /// One of its bottom features.
        feature: &'a str,
        /// Its value.
        value: Value<'a>,
    },
    /// `coanchor node -> "word"/cat`
    Coanchor {
        /// The `name` of a node.
        node: &'a str,
        /// The word that goes there.
        word: &'a str,
        /// That word's category.
        category: &'a str,
    },
}

impl Entry {
    /// What `<lemma>` or `<morpho>` collected, the latest first.
    pub fn fields(&self) -> impl Iterator<Item = Field<'_>> {
        self.facts.iter().filter_map(|(kind, operands)| {
            let own = self.operands(operands);
            let (text, value) =
                (|at: usize| self.text(own[at]), |at: usize| Value::new(self, own[at]));
            Some(match kind {
                FactKind::Field => {
                    let arguments = (2..own.len()).step_by(2).map(|at| (text(at), value(at + 1)));
                    Field::Plain { name: text(0), value: value(1), arguments: arguments.collect() }
                }
                FactKind::Filter => Field::Filter { feature: text(0), value: value(1) },
                FactKind::Equation => {
                    Field::Equation { node: text(0), feature: text(1), value: value(2) }
                }
                FactKind::Coanchor => {
                    Field::Coanchor { node: text(0), word: text(1), category: text(2) }
                }
                _ => return None,
            })
        })
    }

    /// The atom that the field with this name was given last, such as that of `fam` or `morph`.
    pub fn field(&self, name: &str) -> Option<&str> {
        self.given(name)
            .filter(|value| matches!(value, Content::Atom(_)))
            .map(|atom| self.text(atom))
    }

    fn given(&self, name: &str) -> Option<Content> {
        self.facts_of(FactKind::Field).find(|own| self.text(own[0]) == name).map(|own| own[1])
    }

    fn facts_of(&self, kind: FactKind) -> impl Iterator<Item = &[Content]> {
        self.facts.iter().filter(move |fact| fact.0 == kind).map(|fact| self.operands(&fact.1))
    }

    /// A derivation is lost unless there is an atom wherever this is asked.
    fn text(&self, content: Content) -> &str {
        if let Content::Atom(atom) = content { self.program.text(atom) } else { "" }
    }
}

impl Xml {
    pub(super) fn lemma(&mut self, entry: &Entry) {
        self.put("  <lemma name=\"")
            .field(entry, "entry")
            .put("\" cat=\"")
            .field(entry, "cat")
            .put("\">");
        self.line().put("<anchor tree_id=\"family[@name=").field(entry, "fam").put("]\">").depth +=
            1;
        self.line().put("<filter><fs>");
        entry.facts_of(FactKind::Filter).for_each(|pair| self.feature(entry, pair));
        self.put("</fs></filter>");
        for (kind, operands) in &entry.facts {
            match (kind, entry.operands(operands)) {
                (FactKind::Field, &[name, class, ref arguments @ ..])
                    if entry.text(name) == "sem" =>
                {
                    self.line().put("<sem><semclass name=\"").reference(entry, class).put("\">");
                    if !arguments.is_empty() {
                        self.put("<args>");
                        arguments.chunks(2).for_each(|pair| self.feature(entry, pair));
                        self.put("</args>");
                    }
                    self.put("</semclass></sem>");
                }
                (FactKind::Equation, &[node, ref pair @ ..]) => {
                    self.line().put("<equation type=\"bot\" node_id=\"").reference(entry, node);
                    self.put("\"><fs>").feature(entry, pair);
                    self.put("</fs></equation>");
                }
                (FactKind::Coanchor, &[node, word, category]) => {
                    self.line().put("<coanchor node_id=\"").reference(entry, node).put("\" cat=\"");
                    self.reference(entry, category).put("\"><lex>").reference(entry, word);
                    self.put("</lex></coanchor>");
                }
                _ => {}
            }
        }
        self.close("</anchor>").close("</lemma>\n");
    }

    pub(super) fn word_form(&mut self, entry: &Entry) {
        self.put("  <morph lex=\"").field(entry, "morph").put("\">");
        self.line()
            .put("<lemmaref cat=\"")
            .field(entry, "cat")
            .put("\" name=\"")
            .field(entry, "lemma");
        self.put("\"><fs>").depth += 1;
        for pair in entry.facts_of(FactKind::Field) {
            if !["morph", "lemma", "cat"].contains(&entry.text(pair[0])) {
                self.line().feature(entry, pair);
            }
        }
        self.close("</fs></lemmaref>").close("</morph>\n");
    }

    fn field(&mut self, entry: &Entry, name: &str) -> &mut Self {
        entry.given(name).into_iter().for_each(|atom| _ = self.reference(entry, atom));
        self
    }

    fn feature(&mut self, entry: &Entry, pair: &[Content]) {
        self.put("<f name=\"").reference(entry, pair[0]).put("\">").value(entry, pair[1], true);
        self.put("</f>");
    }
}
