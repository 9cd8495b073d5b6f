//! Holds lemmas against the trees that they name, and word forms against the lemmas.

use hashbrown::{HashMap, HashSet};

use super::report::{Report, suggestion};
use super::{Compiler, Diagnostic, Entry, Field, Halt, Metagrammar, Resource, Severity};
use crate::base::Sort;
use crate::error::{Error, Unsupported};

/// What has been found wrong with the entries of a compiler.
struct Flaws<'a> {
    compiler: &'a Compiler,
    report: Report,
}

impl Compiler {
    /// Warns of what a parser would not find in the `others`. For lemmas these are grammars, which
    /// must have each family, named node and semantic class. For word forms they are lemmas.
    pub fn check_against(&self, others: &[Metagrammar]) -> Result<Vec<Diagnostic>, Halt> {
        let wanted = match self.program.resource {
            Resource::Lemmas => &[Resource::Trees, Resource::Frames][..],
            Resource::WordForms => &[Resource::Lemmas],
            Resource::Trees | Resource::Frames => &[],
        };
        if wanted.is_empty() || others.iter().any(|other| !wanted.contains(&other.resource())) {
            let message =
                "only lemmas can be checked against a grammar, and word forms against lemmas";
            return Err(Halt::Unsupported(Error::cannot(Unsupported::Content, message)));
        }
        let others = Vec::from_iter(
            others.iter().map(|other| Self { solver: self.solver.clone(), ..Self::new(other) }),
        );
        let mut flaws = Flaws { compiler: self, report: Report::default() };
        match self.program.resource {
            Resource::Lemmas => flaws.of_lemmas(&others)?,
            _ => flaws.of_word_forms(&others)?,
        }
        Ok(flaws.report.finish())
    }
}

impl Flaws<'_> {
    fn of_word_forms(&mut self, lexicons: &[Compiler]) -> Result<(), Halt> {
        let mut categories: HashMap<String, HashSet<String>> = HashMap::new();
        for lemma in lexicons.iter().flat_map(Compiler::entries) {
            let lemma = lemma?;
            categories
                .entry_ref(text(&lemma, "entry"))
                .or_default()
                .insert(text(&lemma, "cat").into());
        }
        for form in self.compiler.entries() {
            let form = form?;
            let (word, lemma, category) =
                (text(&form, "morph"), text(&form, "lemma"), text(&form, "cat"));
            match categories.get(lemma) {
                None => {
                    let message = format!("the word form `{word}` has no lemma `{lemma}`");
                    self.add(&form, message, lemma, categories.keys());
                }
                Some(known) if !known.contains(category) => {
                    let message = format!(
                        "the word form `{word}` has no lemma `{lemma}` of the category `{category}`"
                    );
                    self.add(&form, message, category, known);
                }
                Some(_) => {}
            }
        }
        Ok(())
    }

    fn of_lemmas(&mut self, grammars: &[Compiler]) -> Result<(), Halt> {
        let mut families: HashMap<String, Compiler> = HashMap::new();
        for grammar in grammars {
            for &class in &grammar.families {
                let alone = Compiler { families: vec![class], ..grammar.clone() };
                families.insert(grammar.program.class_text(class).into(), alone);
            }
        }
        // Semantic classes often stand in a file of their own, which need not have been given.
        let has_semantics = grammars.len() > 1;
        let mut nodes: HashMap<String, HashSet<String>> = HashMap::new();
        for lemma in self.compiler.entries() {
            let lemma = lemma?;
            let (word, family) = (text(&lemma, "entry"), text(&lemma, "fam"));
            let unnamed = |what: &str, class: &str| {
                format!("the lemma `{word}` has the {what} `{class}`, which no `value` line names")
            };
            if let Some(class) =
                lemma.field("sem").filter(|class| has_semantics && !families.contains_key(*class))
            {
                self.add(&lemma, unnamed("semantic class", class), class, families.keys());
            }
            let Some(trees) = families.get(family) else {
                self.add(&lemma, unnamed("family", family), family, families.keys());
                continue;
            };
            for field in lemma.fields() {
                let (Field::Equation { node, .. } | Field::Coanchor { node, .. }) = field else {
                    continue;
                };
                if !nodes.contains_key(family) {
                    nodes.insert(family.into(), named_nodes(trees)?);
                }
                if !nodes[family].contains(node) {
                    let message = format!(
                        "the lemma `{word}` names the node `{node}`, which no tree of `{family}` has"
                    );
                    self.add(&lemma, message, node, &nodes[family]);
                }
            }
        }
        Ok(())
    }

    /// Warns at the class of `entry`, and suggests the nearest of the `known` names for the `unknown` one.
    fn add<'n>(
        &mut self,
        entry: &Entry,
        mut message: String,
        unknown: &str,
        known: impl IntoIterator<Item = &'n String>,
    ) {
        if !self.report.is_full(Severity::Warning, "lexicon") {
            let mut known = Vec::from_iter(known.into_iter().map(String::as_str));
            known.order();
            message += &suggestion(unknown, known);
        }
        let program = &self.compiler.program;
        let at = program.class_name(entry.class()).at;
        self.report.add_at(&program.syntax.sources, at, Diagnostic::warning("lexicon", message));
    }
}

fn text<'a>(entry: &'a Entry, field: &str) -> &'a str {
    entry.field(field).unwrap_or_default()
}

/// The names by which a lemma can address the nodes of these trees. `anchor` stands for the anchor.
fn named_nodes(family: &Compiler) -> Result<HashSet<String>, Halt> {
    let mut names = HashSet::new();
    for entry in family.entries() {
        let entry = entry?;
        let mut waiting = Vec::from_iter(entry.root());
        while let Some(node) = waiting.pop() {
            names.extend(node.is_named().then(|| node.name()));
            names.extend((node.kind() == "anchor").then(|| "anchor".into()));
            waiting.extend(node.children());
        }
    }
    Ok(names)
}
