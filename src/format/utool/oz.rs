//! domcon-oz: `[label(x f(x1)) label(y a) dom(x1 y)]`. A file holds such graphs one after another
//! or, as `utool solve` writes them, in a list.

use super::atom::{is_utool_atom, push_utool_atom};
use super::edges::dominance_edges;
use super::lexicon::Atoms;
use super::problems::{read_problem, skip_comments};
use crate::constraint::{Problem, Relation, Var};
use crate::error::Error;
use crate::format::builder::Builder;
use crate::format::descriptor::{Descriptor, Read, Sign, Write};
use crate::format::entry::{Entries, Entry, each};
use crate::format::scan::Token;
use crate::format::source::{Fault, Quoted, Source, unsupported};

pub(in crate::format) const FORMAT: Descriptor = Descriptor {
    sign: Sign::Opening(starts),
    write: Write::Trees(|problem, _, out| write(problem, out)),
    ..Descriptor::new(&["domcon-oz", "clls"], &[".clls"], Read::Trees(read))
};

fn read(source: Source<'static>) -> Entries<Problem> {
    let mut list = List::Outside;
    each(source, move |source| list.read(source))
}

/// Where in a file the reader stands.
#[derive(Clone, Copy, PartialEq)]
enum List {
    Outside,
    Open,
    /// A broken graph was passed, and perhaps the end of its list with it.
    MaybeOpen,
}

impl List {
    /// The next graph.
    fn read(&mut self, source: &mut Source<'_>) -> Option<Entry<Problem>> {
        if let Err(error) = self.pass_brackets(source) {
            *self = Self::Outside;
            return Some(Entry::failed(error));
        }
        let entry = read_problem(source, read_graph, next_start)?;
        if entry.value.is_err() && *self == Self::Open {
            *self = Self::MaybeOpen;
        }
        Some(entry)
    }

    /// Passes the brackets of lists, up to the next graph.
    fn pass_brackets(&mut self, source: &mut Source<'_>) -> Result<(), Error> {
        while skip_comments(source)? {
            *self = match *self {
                Self::Open | Self::MaybeOpen if source.rest().starts_with(']') => Self::Outside,
                Self::Outside | Self::MaybeOpen
                    if source.rest().starts_with('[') && opens_list(source)? =>
                {
                    Self::Open
                }
                _ => return Ok(()),
            };
            source.advance(1);
        }
        match self {
            Self::Open => {
                let message = "the input ends before its list of graphs is closed";
                Err(source.locate(Fault::syntax(0, message)))
            }
            _ => Ok(()),
        }
    }
}

/// Whether a second bracket follows the one at which `source` stands.
fn opens_list(source: &mut Source<'_>) -> Result<bool, Error> {
    loop {
        let next = Atoms::new(&source.rest()[1..]);
        // One byte may be the start of a comment.
        if next.peek() != Token::End && next.text().len() > next.offset() + 1 || source.is_read() {
            return Ok(next.peek() == Token::Sign('['));
        }
        source.fill()?;
    }
}

/// Whether `text` starts with a graph that has an atom, or with a list of such.
fn starts(text: &str) -> bool {
    let mut atoms = Atoms::new(text);
    let has_bracket = atoms.eat('[');
    atoms.eat('[');
    has_bracket
        && atoms.name("").is_ok_and(|atom| atom == "label" || atom == "dom")
        && atoms.eat('(')
}

/// A bracket at the start of a later line starts a graph. Within a line, it must follow a graph.
fn next_start(before: Option<char>, line: &str) -> Option<usize> {
    if before.is_some() && line.starts_with('[') {
        return Some(0);
    }
    let follows_graph = |&at: &usize| line[..at].trim_end().ends_with(']') && starts(&line[at..]);
    line.match_indices('[').map(|(at, _)| at).find(follows_graph)
}

fn read_graph(text: &str, builder: &mut Builder) -> Result<usize, Fault> {
    const ATOM: &str = "`label`, `dom` or `]`";
    let atoms = &mut Atoms::new(text);
    atoms.expect('[', "`[`")?;
    let mut children = Vec::new();
    while !atoms.eat(']') {
        let (start, line) = (atoms.offset(), builder.line + atoms.lines);
        let kind = atoms.name(ATOM)?;
        if kind != "label" && kind != "dom" {
            return Err(Fault::expected(start, ATOM, &kind));
        }
        atoms.expect('(', "`(`")?;
        let x = read_node(atoms, builder, "a node")?;
        if kind == "dom" {
            let y = read_node(atoms, builder, "a node")?;
            builder.problem.relate(x, Relation::DOMINATES, y);
        } else {
            let symbol = atoms.name("a label")?;
            if atoms.eat('(') {
                while !atoms.eat(')') {
                    children.push(read_node(atoms, builder, "a node or `)`")?);
                }
            }
            builder.problem.label(x, &symbol, children.drain(..));
        }
        atoms.expect(')', "`)`")?;
        builder.problem.set_origin(line, None);
    }
    Ok(atoms.passed)
}

fn read_node(atoms: &mut Atoms<'_>, builder: &mut Builder, what: &str) -> Result<Var, Fault> {
    let offset = atoms.offset();
    builder.grow(offset)?;
    builder.var(&atoms.name(what)?, offset)
}

/// Appends `problem` on one line.
fn write(problem: &Problem, out: &mut String) -> Result<(), Error> {
    let mut edges = dominance_edges(problem, "domcon-oz")?;
    let symbols = problem.labels().map(|(_, symbol, _)| problem.symbol_name(symbol));
    let mut names = problem.vars().map(|x| problem.var_name(x)).chain(symbols);
    if let Some(name) = names.find(|name| !is_utool_atom(name)) {
        let message = format!(
            "domcon-oz cannot express {}: no atom holds a line end, or ends in a backslash",
            Quoted(name)
        );
        return Err(unsupported(message));
    }
    let mut mentioned = vec![false; problem.var_count()];
    let labelled =
        problem.labels().flat_map(|(x, _, children)| children.iter().copied().chain([x]));
    labelled
        .chain(edges.iter().flat_map(|&(x, y)| [x, y]))
        .for_each(|x| mentioned[x.index()] = true);
    edges.extend(problem.vars().filter(|x| !mentioned[x.index()]).map(|x| (x, x)));

    let push = |before: &str, name: &str, out: &mut String| {
        out.push_str(before);
        push_utool_atom(name, out);
    };
    out.push('[');
    for (x, symbol, children) in problem.labels() {
        push("label(", problem.var_name(x), out);
        push(" ", problem.symbol_name(symbol), out);
        for (i, &child) in children.iter().enumerate() {
            push(if i == 0 { "(" } else { " " }, problem.var_name(child), out);
        }
        out.push_str(if children.is_empty() { ") " } else { ")) " });
    }
    for (x, y) in edges {
        push("dom(", problem.var_name(x), out);
        push(" ", problem.var_name(y), out);
        out.push_str(") ");
    }
    out.truncate(out.trim_end_matches(' ').len());
    out.push_str("]\n");
    Ok(())
}
