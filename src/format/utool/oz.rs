//! domcon-oz: `[label(x f(x1)) label(y a) dom(x1 y)]`.

use super::edges::dominance_edges;
use super::scanner::{Scanner, push_atom, read_problem};
use crate::constraint::{Problem, Relation, Var};
use crate::error::Error;
use crate::format::builder::Builder;
use crate::format::section::Section;
use crate::format::source::{Fault, Quoted, Source};

pub(in crate::format) fn read(source: &mut Source<'_>) -> Option<(Section, Problem)> {
    read_problem(source, read_list, |_, line| line.starts_with('['))
}

fn read_list(scanner: &mut Scanner<'_>, builder: &mut Builder) -> Result<(), Fault> {
    const ATOM: &str = "`label`, `dom` or `]`";
    scanner.expect(b'[', "`[`")?;
    let mut children = Vec::new();
    while !scanner.eat(b']') {
        let (start, line) = (scanner.offset(), scanner.line());
        let kind = scanner.atom(ATOM)?;
        if kind != "label" && kind != "dom" {
            return Err(Fault::syntax(start, format!("expected {ATOM}, found {}", Quoted(&kind))));
        }
        scanner.expect(b'(', "`(`")?;
        let x = read_node(scanner, builder, "a node")?;
        if kind == "dom" {
            let y = read_node(scanner, builder, "a node")?;
            builder.problem.relate(x, Relation::DOMINATES, y);
        } else {
            let symbol = scanner.atom("a label")?;
            if scanner.eat(b'(') {
                while !scanner.eat(b')') {
                    children.push(read_node(scanner, builder, "a node or `)`")?);
                }
            }
            builder.problem.label(x, &symbol, children.drain(..));
        }
        scanner.expect(b')', "`)`")?;
        builder.problem.set_origin(line, None);
    }
    Ok(())
}

fn read_node(scanner: &mut Scanner<'_>, builder: &mut Builder, what: &str) -> Result<Var, Fault> {
    let offset = scanner.offset();
    builder.grow(offset)?;
    builder.var(&scanner.atom(what)?, offset)
}

/// Appends `problem` on one line.
pub(in crate::format) fn write(problem: &Problem, out: &mut String) -> Result<(), Error> {
    let mut edges = dominance_edges(problem, "domcon-oz")?;
    let mut mentioned = vec![false; problem.var_count()];
    let labelled =
        problem.labels().flat_map(|(x, _, children)| children.iter().copied().chain([x]));
    labelled
        .chain(edges.iter().flat_map(|&(x, y)| [x, y]))
        .for_each(|x| mentioned[x.index()] = true);
    edges.extend(problem.vars().filter(|x| !mentioned[x.index()]).map(|x| (x, x)));

    let push = |before: &str, name: &str, out: &mut String| {
        out.push_str(before);
        push_atom(name, out);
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
