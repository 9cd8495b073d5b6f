//! Writing GXL.

use std::fmt::Write;

use super::graph::ANONYMOUS;
use crate::constraint::Problem;
use crate::error::Error;
use crate::format::descriptor::Heading;
use crate::format::source::{Quoted, unsupported};
use crate::format::utool::edges::dominance_edges;
use crate::format::xml::{Escaped, is_forbidden};

/// Appends `problem` as a `graph` element.
pub(super) fn write(problem: &Problem, at: Heading<'_>, out: &mut String) -> Result<(), Error> {
    let dominances = dominance_edges(problem, "GXL")?;
    let mut labels = vec![None; problem.var_count()];
    for (x, symbol, children) in problem.labels() {
        if *labels[x.index()].get_or_insert((symbol, children)) != (symbol, children) {
            let x = Quoted(problem.var_name(x));
            return Err(unsupported(format!("GXL cannot express the two labels of {x}")));
        }
    }
    let names =
        problem.vars().map(|x| escape(problem.var_name(x))).collect::<Result<Vec<_>, _>>()?;
    let id = escape(problem.name().or(at.id).unwrap_or(ANONYMOUS))?;
    let _ = writeln!(
        out,
        r#"  <graph id="{id}" edgeids="true" hypergraph="false" edgemode="directed">"#
    );
    let mut edges = Vec::new();
    for ((x, name), label) in problem.vars().zip(&names).zip(labels) {
        let _ = write!(out, r#"    <node id="{name}">"#);
        let Some((symbol, children)) = label else {
            out.push_str("<type xlink:href=\"hole\"/></node>\n");
            continue;
        };
        let kind = if children.is_empty() { "leaf" } else { "root" };
        let label = escape(problem.symbol_name(symbol))?;
        let _ = writeln!(
            out,
            r#"<type xlink:href="{kind}"/><attr name="label"><string>{label}</string></attr></node>"#
        );
        edges.extend(children.iter().map(|&child| (x, child, "solid")));
    }
    edges.extend(dominances.into_iter().map(|(x, y)| (x, y, "dominance")));
    for (i, (x, y, kind)) in edges.into_iter().enumerate() {
        let (from, to) = (&names[x.index()], &names[y.index()]);
        let _ = writeln!(
            out,
            r#"    <edge from="{from}" to="{to}" id="edge{i}"><type xlink:href="{kind}"/></edge>"#
        );
    }
    out.push_str("  </graph>\n");
    Ok(())
}

/// `text` as it may stand in an attribute or an element.
fn escape(text: &str) -> Result<String, Error> {
    if text.contains(is_forbidden) {
        let message = format!("XML cannot hold the control character in {}", Quoted(text));
        return Err(unsupported(message));
    }
    Ok(Escaped(text).to_string())
}
