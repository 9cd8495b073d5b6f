//! Pluggings: which fragment stands in which hole.

use super::atom::push_atom;
use crate::constraint::{ForestNode, SolvedForm, Var};
use crate::error::Error;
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

/// Appends `hole = root, …`.
pub(in crate::format) fn write_plain<'a>(
    plugs: impl Iterator<Item = (&'a str, &'a str)>,
    out: &mut String,
) {
    for (i, (hole, root)) in plugs.enumerate() {
        out.extend([if i == 0 { "" } else { ", " }, hole, " = ", root]);
    }
}

/// Appends `[plug(hole root) …]`.
pub(in crate::format) fn write_oz<'a>(
    plugs: impl Iterator<Item = (&'a str, &'a str)>,
    out: &mut String,
) {
    out.push('[');
    for (i, (hole, root)) in plugs.enumerate() {
        out.push_str(if i == 0 { "plug(" } else { " plug(" });
        push_atom(hole, out);
        out.push(' ');
        push_atom(root, out);
        out.push(')');
    }
    out.push(']');
}

/// Appends the LKB's bindings: for h7 in h6, `(6 6 7) (7 6 7)` says that each stands for both.
pub(in crate::format) fn write_lkb<'a>(
    plugs: impl Iterator<Item = (&'a str, &'a str)>,
    out: &mut String,
) {
    out.push_str("( ");
    for (i, (hole, root)) in plugs.enumerate() {
        out.push_str(if i == 0 { "(" } else { " (" });
        for (name, after) in [hole, hole, root, root, hole, root].iter().zip(AFTER_NUMBERS) {
            push_number(name, out);
            out.push_str(after);
        }
    }
    out.push(')');
}

const AFTER_NUMBERS: [&str; 6] = [" ", " ", ") (", " ", " ", ")"];

/// Appends the number of a handle, which is all but its first letter. Whatever Lisp would take for
/// more than a name goes between bars.
fn push_number(handle: &str, out: &mut String) {
    let number = handle.strip_prefix(|_| true).unwrap_or(handle);
    if number.chars().all(char::is_alphanumeric) {
        return out.push_str(number);
    }
    out.extend(["|", &number.replace('\\', r"\\").replace('|', r"\|"), "|"]);
}
