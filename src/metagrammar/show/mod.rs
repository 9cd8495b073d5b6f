//! Shows a grammar: as one picture of its trees, or as a page on which to browse them.

mod page;
mod text;

use hashbrown::HashSet;

use self::text::{DEEPEST, Speller};
use super::{Compiler, Entry, Event, Halt, Node, Structure, Value};
use crate::draw::{Labelled, Picture};
use crate::error::Error;
use crate::features::Records;

impl Entry {
    /// Its tree with all features, under its name and above the rest of what it holds. A node shows
    /// its category, with `↓` for substitution, `∗` for a foot and `◇` for an anchor.
    pub fn picture(&self) -> Result<Picture, Error> {
        let ((nodes, mut tree), mut records, mut seen) =
            (drawn(self), Records::default(), HashSet::new());
        for (node, drawn) in nodes.into_iter().zip(&mut tree) {
            let start = records.extent();
            add_features(node.features(), 0, &mut records, &mut seen);
            drawn.features = Some(records.since(start));
        }
        Ok(Picture::tree(&tree, &records, &Speller::on_one_line().rest(self))?.titled(&self.name()))
    }
}

/// Pictures.
impl Compiler {
    /// The [pictures](Entry::picture) of all entries, one below the other.
    pub fn picture(&self, observe: &mut dyn FnMut(Event)) -> Result<Picture, Halt> {
        let (mut all, mut budget) = (Picture::default(), self.solver.budget());
        self.each_entry(observe, |entry| {
            let picture = entry.picture().map_err(|error| self.halt(entry.class(), error))?;
            budget.claim(picture.bytes()).map_err(|stop| self.halt(entry.class(), stop))?;
            all.append(picture).map_err(|error| self.halt(entry.class(), error))
        })?;
        Ok(all)
    }

    fn each_entry(
        &self,
        observe: &mut dyn FnMut(Event),
        mut visit: impl FnMut(&Entry) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        let (mut entries, mut told, mut count) = (self.entries(), 0, 0);
        loop {
            let entry = entries.next();
            entries.warnings()[told..].iter().for_each(|own| observe(Event::Warning(own.clone())));
            told = entries.warnings().len();
            let Some(entry) = entry.transpose()? else { return Ok(()) };
            visit(&entry)?;
            count += 1;
            let (done, of) = (entries.families_done(), self.families.len());
            observe(Event::Progress { family: entry.family().into(), done, of, entries: count });
        }
    }
}

/// The nodes in preorder, each with what is drawn of it but for its features.
fn drawn(entry: &Entry) -> (Vec<Node<'_>>, Vec<Labelled>) {
    let (mut nodes, mut tree) = (Vec::new(), Vec::new());
    let mut waiting = Vec::from_iter(entry.root().map(|root| (root, None)));
    while let Some((node, parent)) = waiting.pop() {
        let first = waiting.len();
        waiting.extend(node.children().map(|child| (child, Some(tree.len()))));
        waiting[first..].reverse();
        let name = if node.is_named() { node.name() } else { String::new() };
        tree.push(Labelled { parent, name, label: label(node), features: None });
        nodes.push(node);
    }
    (nodes, tree)
}

/// Adds the features of `structure` to `records`. What is shared is spelt out where it is first `seen`.
fn add_features(
    structure: Structure<'_>,
    depth: usize,
    records: &mut Records,
    seen: &mut HashSet<usize>,
) {
    for (name, value) in structure.features().filter(|(name, _)| depth > 0 || *name != "cat") {
        let feature = records.symbols.intern(name);
        records.push(depth, feature);
        let (tag, sorts, inner) = match value {
            Value::Variable(id) => (Some(id), Vec::new(), None),
            Value::Atom(atom) => (None, vec![atom.into()], None),
            Value::OneOf { id, atoms } => {
                (Some(id), atoms.into_iter().map(String::from).collect(), None)
            }
            Value::Structure(inner) => {
                let types =
                    inner.types().filter(|types| !types.is_empty()).map(|types| types.join(" & "));
                (inner.is_shared().then(|| inner.id()), Vec::from_iter(types), Some(inner))
            }
        };
        tag.inspect(|id| records.set_variable(&id.to_string()));
        if !sorts.is_empty() {
            let sorts = Vec::from_iter(sorts.iter().map(|sort| records.symbols.intern(sort)));
            records.set_sorts(sorts);
        }
        // A frame stands below the tree.
        if let Some(inner) =
            inner.filter(|own| own.types().is_none() && depth < DEEPEST && seen.insert(own.id()))
        {
            add_features(inner, depth + 1, records, seen);
        }
    }
}

fn label(node: Node<'_>) -> String {
    let category = node.features().get("cat").map(|value| Speller::on_one_line().value(&value));
    let category = category.unwrap_or_else(|| "·".into());
    match node.kind() {
        "std" => category,
        "subst" => category + "↓",
        "foot" => category + "∗",
        "anchor" => category + "◇",
        "lex" => format!("“{category}”"),
        other => format!("{category} ({other})"),
    }
}
