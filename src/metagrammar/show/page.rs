//! The page of a grammar.
//!
//! Thousands of entries have the same few texts and, but for their features, far fewer trees. So
//! each tree is drawn once, as text that is parsed when it is shown, and each text is kept once. An
//! entry is a list of their numbers, in JSON that the page's script reads.

use std::io;

use hashbrown::HashMap;
use serde::Serialize;

use super::drawn;
use super::text::Speller;
use crate::draw::{Labelled, Picture};
use crate::features::{Records, Symbol, Symbols};
use crate::format::xml::Escaped;
use crate::metagrammar::{Compiler, Entry, Event, Halt, Node};

/// An entry, by the numbers of its texts.
#[derive(Serialize)]
struct Row {
    tree: Option<usize>,
    /// For each node, its label and then its features.
    nodes: Vec<usize>,
    rest: Vec<usize>,
    classes: Vec<usize>,
}

#[derive(Serialize)]
struct Family<'a> {
    name: &'a str,
    entries: Vec<Row>,
}

impl Compiler {
    /// Writes one HTML page, with this `title`, on which to browse the families and their trees. It
    /// shows the features of a node on demand, and the classes that made each tree.
    pub fn page(
        &self,
        title: &str,
        out: &mut dyn io::Write,
        observe: &mut dyn FnMut(Event),
    ) -> Result<(), Halt> {
        let style = concat!(include_str!("../../draw/page/page.css"), include_str!("page.css"));
        let head = include_str!("page.html").replace("STYLE", style);
        let parts = Vec::from_iter(head.split("TITLE"));
        out.write_all(parts.join(&Escaped(title).to_string()).as_bytes())?;
        let (mut texts, mut trees) = (Symbols::new(), HashMap::<Vec<Labelled>, usize>::new());
        let (mut rows, mut budget) = (Vec::new(), self.solver.budget());
        self.each_entry(observe, |entry| {
            let (nodes, tree) = drawn(entry);
            let (mut row, mut bytes) = row(entry, &nodes, &tree, &mut texts);
            if !tree.is_empty() && !trees.contains_key(&tree) {
                let svg = Picture::tree(&tree, &Records::default(), &[])
                    .map_err(|error| self.halt(entry.class(), error))?
                    .svg();
                writeln!(
                    out,
                    "<script type=\"text/plain\" id=\"tree{}\">{svg}</script>",
                    trees.len()
                )?;
                bytes += svg.len() / 2;
                trees.insert(tree.clone(), trees.len());
            }
            row.tree = trees.get(&tree).copied();
            rows.push((entry.class(), row));
            budget.claim(bytes).map_err(|stop| self.halt(entry.class(), stop))
        })?;
        let mut rows = rows.into_iter().peekable();
        let families = Vec::from_iter(self.families.iter().map(|&class| {
            let own = std::iter::from_fn(|| rows.next_if(|(of, _)| *of == class));
            Family {
                name: self.program.class_text(class),
                entries: own.map(|(_, row)| row).collect(),
            }
        }));
        let texts = Vec::from_iter((0..texts.len()).map(|at| texts.name(Symbol::from_index(at))));
        let json = serde_json::to_string(&(families, texts)).map_err(io::Error::from)?;
        // No text may end the element.
        writeln!(
            out,
            "<script type=\"application/json\" id=\"grammar\">{}</script>",
            json.replace('<', "\\u003c")
        )?;
        Ok(writeln!(out, "<script>\n{}</script>\n</body>\n</html>", include_str!("page.js"))?)
    }
}

/// The row of `entry` without its tree, and about the memory that it adds.
fn row(entry: &Entry, nodes: &[Node<'_>], tree: &[Labelled], texts: &mut Symbols) -> (Row, usize) {
    let mut bytes = size_of::<Row>();
    let mut number = |text: &str| {
        // A text is kept, and twice copied as JSON.
        bytes += 24 + if texts.find(text).is_none() { 3 * text.len() } else { 0 };
        texts.intern(text).index()
    };
    let nodes = nodes.iter().zip(tree).map(|(node, Labelled { name, label, .. })| {
        let features = Speller::on_many_lines().features(node.features(), "cat");
        number(&format!("{}\n{}", format!("{label} {name}").trim_end(), features.join("\n")))
    });
    let nodes = nodes.collect();
    let rest = Speller::on_many_lines().rest(entry).iter().map(|line| number(line)).collect();
    let classes = entry.trace().rev().map(number).collect();
    (Row { tree: None, nodes, rest, classes }, bytes)
}
