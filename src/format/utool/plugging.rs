//! Pluggings: which fragment stands in which hole.

use super::atom::push_atom;
use crate::constraint::{ForestNode, SolvedForm, Var};
use crate::error::Error;
use crate::format::Notation;
use crate::format::source::unsupported;

/// Each hole of `form` with each root that is directly below it, or equal to it.
pub(in crate::format) fn of_form<'f>(
    form: &'f SolvedForm<'_>,
) -> Result<Vec<(&'f str, &'f str)>, Error> {
    let (problem, forest) = (form.problem(), form.forest());
    let mut is_labelled = vec![false; problem.var_count()];
    problem.labels().for_each(|(x, ..)| is_labelled[x.index()] = true);
    let labelled = |x: &&Var| is_labelled[x.index()];
    let name = |node: &ForestNode| {
        problem.var_name(*node.vars.iter().find(labelled).unwrap_or(&node.vars[0]))
    };
    let mut plugs = Vec::new();
    for node in forest.nodes() {
        let holes = node.vars.iter().filter(|x| !labelled(x)).map(|&x| problem.var_name(x));
        match (node.vars.iter().filter(labelled).count(), node.vars.len()) {
            (1, _) => plugs.extend(holes.map(|hole| (hole, name(node)))),
            (0, 1) => {
                let roots = node.children.iter().map(|&root| name(&forest.nodes()[root]));
                plugs.extend(roots.map(|root| (name(node), root)));
            }
            _ => {
                let message = "a plugging cannot say that two variables are equal";
                return Err(unsupported(message));
            }
        }
    }
    Ok(plugs)
}

/// Appends holes with their roots: as `[plug(hole root) …]` for Oz, as the LKB's bindings, in which
/// `(6 6 7) (7 6 7)` says of h7 in h6 that each stands for both, or else as `hole = root, …`.
pub(crate) fn write<'a>(
    notation: Notation,
    plugs: impl Iterator<Item = (&'a str, &'a str)>,
    out: &mut String,
) {
    let [start, between, end] = match notation {
        Notation::PluggingOz => ["[", " ", "]"],
        Notation::PluggingLkb => ["( ", " ", ")"],
        _ => ["", ", ", ""],
    };
    out.push_str(start);
    for (i, (hole, root)) in plugs.enumerate() {
        out.push_str(if i == 0 { "" } else { between });
        match notation {
            Notation::PluggingOz => push_list("plug(", &[hole, root], push_atom, ")", out),
            Notation::PluggingLkb => {
                push_list("(", &[hole, hole, root], push_number, ") ", out);
                push_list("(", &[root, hole, root], push_number, ")", out);
            }
            _ => out.extend([hole, " = ", root]),
        }
    }
    out.push_str(end);
}

#[inline]
fn push_list(
    start: &str,
    names: &[&str],
    push: fn(&str, &mut String),
    end: &str,
    out: &mut String,
) {
    for (i, name) in names.iter().enumerate() {
        out.push_str(if i == 0 { start } else { " " });
        push(name, out);
    }
    out.push_str(end);
}

/// Appends the number of a handle, which is all but its first letter. Whatever Lisp would take for
/// more than a name goes between bars.
fn push_number(handle: &str, out: &mut String) {
    let number = handle.strip_prefix(|_| true).unwrap_or(handle);
    if number.chars().all(char::is_alphanumeric) {
        return out.push_str(number);
    }
    out.extend(["|", &number.replace('\\', r"\\").replace('|', r"\|"), "|"]);
}
