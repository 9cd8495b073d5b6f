//! How the solved forms of a tree description are shown.

use std::cell::OnceCell;
use std::fmt::Write;

use hashbrown::HashSet;

use super::printer::Printer;
use crate::cli::output::Sink;
use crate::cli::report::{Object, Relations, Report, Tree};
use crate::error::Error;
use crate::format::{Item, Notation};
use crate::graph::Graph;
use crate::{Literal, Problem, Relation, SolvedForm, Solver, Stop, Var};

pub(super) struct FormPrinter<'a> {
    problem: &'a Problem,
    is_explicit: bool,
    has_parallelism: bool,
    /// Whether the forms say nothing but which fragment is below which hole.
    is_graph: OnceCell<bool>,
    relations: OnceCell<Relations>,
    /// With parallelism, the lines that people have been shown.
    shown: HashSet<String>,
    shown_bytes: usize,
}

impl<'a> FormPrinter<'a> {
    pub(super) fn new(problem: &'a Problem, is_explicit: bool) -> Self {
        let (is_graph, relations, shown) = Default::default();
        Self {
            problem,
            is_explicit,
            has_parallelism: problem.has_parallelism(),
            is_graph,
            relations,
            shown,
            shown_bytes: 0,
        }
    }
}

impl Printer<Problem> for FormPrinter<'_> {
    fn for_people(
        &mut self,
        form: &SolvedForm<'_>,
        solver: &Solver,
        out: &mut String,
    ) -> Result<bool, Stop> {
        if self.problem.describes_syntax() {
            // Its last line end leaves a blank line before the next form.
            let _ = write!(out, "{:#}", Tree::of_model(self.problem, &form.model()));
            return Ok(true);
        }
        form.write_term(out);
        if self.has_parallelism {
            if !is_tree(form) {
                let (extended, own) = (form.problem(), self.problem.literals().len());
                let copied =
                    extended.literals()[own..].iter().filter(|it| matches!(it, Literal::Label(..)));
                write_literals(extended, copied.cloned(), &solver.essential_relations(form)?, out);
            }
            let is_new = self.shown.insert(out.clone());
            self.shown_bytes += if is_new { out.len() + 2 * size_of::<String>() } else { 0 };
            solver.budget().has_room(self.shown_bytes)?;
            return Ok(is_new);
        }
        let is_graph =
            *self.is_graph.get_or_init(|| !self.is_explicit && Graph::of(self.problem).is_ok());
        if is_graph && looks_like_tree(out) {
            return Ok(true);
        }
        let relations = solver.essential_relations(form)?;
        let is_dominance = |&(_, relation, _): &(Var, Relation, Var)| {
            Relation::DOMINATES == relation | Relation::EQUAL && relation != Relation::EQUAL
        };
        if !self.is_explicit && relations.iter().all(is_dominance) && is_tree(form) {
            return Ok(true);
        }
        write_literals(self.problem, [].into_iter(), &relations, out);
        Ok(true)
    }

    fn in_notation(
        &mut self,
        form: &SolvedForm<'_>,
        notation: Notation,
        _: &mut Report<'_>,
        out: &mut String,
    ) -> Result<(), Error> {
        notation.write_form(form, out)
    }

    fn as_item(form: &SolvedForm<'_>, solver: &Solver) -> Result<Item, Stop> {
        solver.as_problem(form).map(Item::from)
    }

    fn add_fields(&mut self, form: &SolvedForm<'_>, line: &mut Object, sink: &Sink<'_>) {
        let relations = self.relations.get_or_init(|| Relations::new(self.problem));
        line.form(form, relations, sink);
    }

    fn remark(&self) -> String {
        let (terms, plural) = (self.shown.len(), if self.shown.len() == 1 { "" } else { "s" });
        if terms > 0 { format!(", {terms} distinct reading{plural}") } else { String::new() }
    }
}

/// Replaces a term that does not say all by the `labels` that a form adds, and its `relations`.
fn write_literals(
    problem: &Problem,
    labels: impl Iterator<Item = Literal>,
    relations: &[(Var, Relation, Var)],
    out: &mut String,
) {
    out.clear();
    for literal in
        labels.chain(relations.iter().map(|&(x, relation, y)| Literal::Relate(x, relation, y)))
    {
        out.push_str(if out.is_empty() { "" } else { "; " });
        let _ = write!(out, "{}", literal.display(problem));
    }
    if out.is_empty() {
        out.push_str("(no further relations)");
    }
}

/// A quick test on a term that is never true of what is no tree.
fn looks_like_tree(term: &str) -> bool {
    let bytes = term.as_bytes();
    let branches = |i: usize| bytes[i] == b'{' || bytes.get(i + 1) == Some(&b' ');
    !term.is_empty() && !memchr::memchr2_iter(b'{', b'&', bytes).any(branches)
}

/// Whether the term of `form` is one tree that shows its every label in its place.
fn is_tree(form: &SolvedForm<'_>) -> bool {
    let forest = form.forest();
    let nodes = forest.nodes();
    let branches_by_labels =
        nodes.iter().all(|node| node.label.is_some() || node.children.len() <= 1);
    forest.roots().len() == 1 && branches_by_labels && nodes.iter().any(|node| node.label.is_some())
}
