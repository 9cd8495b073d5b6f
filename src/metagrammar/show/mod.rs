//! Shows a grammar: as one picture of its trees, or as a page on which to browse them.

mod page;
mod text;

use self::text::Speller;
use super::{Compiler, Entry, Event, Halt, Node};
use crate::draw::Picture;
use crate::error::Error;

/// A node as it is drawn, in a list where it follows its parent and its left sisters.
#[derive(Clone, PartialEq, Eq, Hash)]
struct TreeNode {
    parent: Option<usize>,
    name: String,
    label: String,
    lines: Vec<String>,
}

impl Entry {
    /// Its tree with all features, under its name and above the rest of what it holds. A node shows
    /// its category, with `↓` for substitution, `∗` for a foot and `◇` for an anchor.
    pub fn picture(&self) -> Result<Picture, Error> {
        let mut speller = Speller::on_one_line();
        let tree = drawn(self, |node| speller.features(node.features(), "cat"));
        Ok(picture(&tree, &speller.rest(self))?.titled(&self.name()))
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

/// The nodes in preorder, each with its label and the `lines` below that.
fn drawn<'a>(entry: &'a Entry, mut lines: impl FnMut(Node<'a>) -> Vec<String>) -> Vec<TreeNode> {
    let (mut tree, mut waiting) =
        (Vec::new(), Vec::from_iter(entry.root().map(|root| (root, None))));
    while let Some((node, parent)) = waiting.pop() {
        let first = waiting.len();
        waiting.extend(node.children().map(|child| (child, Some(tree.len()))));
        waiting[first..].reverse();
        let name = if node.is_named() { node.name() } else { String::new() };
        tree.push(TreeNode { parent, name, label: label(node), lines: lines(node) });
    }
    tree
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

fn picture(tree: &[TreeNode], notes: &[String]) -> Result<Picture, Error> {
    Picture::tree(
        tree.iter().map(|node| (node.parent, &*node.name, &*node.label, &*node.lines)),
        notes,
    )
}

// Until `draw` has trees with features.
impl Picture {
    fn tree<'a>(
        _: impl ExactSizeIterator<Item = (Option<usize>, &'a str, &'a str, &'a [String])>,
        _: &[String],
    ) -> Result<Self, Error> {
        Err(Error::cannot(
            crate::error::Unsupported::Format,
            "the trees of a grammar cannot be drawn yet",
        ))
    }
    fn bytes(&self) -> usize {
        0
    }
}
