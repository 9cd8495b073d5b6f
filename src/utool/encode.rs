//! One graph, solved form or reading in an output codec, without what stands around it.

use super::codec::{OutputCodec, Syntax};
use super::failure::{Code, Failure};
use super::graph::{self, Nodes};
use crate::draw::Picture;
use crate::format::{Format, Writer};
use crate::mrs::Reading;
use crate::{Error, Problem, SolvedForm};

impl OutputCodec {
    /// Writes a solved form to `out`, which is empty. Only if its graph is not [`is_plain`] must it
    /// become a graph for a term or a plugging.
    pub(super) fn write_form(
        &self,
        form: &SolvedForm<'_>,
        is_plain: bool,
        out: &mut String,
    ) -> Result<(), Failure> {
        match self.syntax {
            Syntax::Term(_) if !is_plain && graph::has_open_hole(&graph::of_form(form)) => {
                Err(self.no_term())
            }
            Syntax::Plugging(_) if !is_plain => self.write_graph(graph::of_form(form), out),
            Syntax::Term(notation) | Syntax::Plugging(notation) => {
                notation.write_form(form, out).map(|()| self.finish(out)).map_err(inexpressible)
            }
            Syntax::Graph(_) | Syntax::Dot => self.write_graph(graph::of_form(form), out),
        }
    }

    pub(super) fn write_reading(
        &self,
        reading: &Reading<'_>,
        out: &mut String,
    ) -> Result<(), Failure> {
        match self.syntax {
            Syntax::Term(notation) => notation.write_reading(reading, out),
            Syntax::Plugging(notation) => notation.write_plugging(graph::plugs(reading), out),
            Syntax::Graph(_) | Syntax::Dot => {
                return self.write_graph(graph::of_reading(reading), out);
            }
        }
        self.finish(out);
        Ok(())
    }

    /// Writes a graph as it stands. Only one that is a solved form already is a term.
    pub(super) fn write_graph(&self, graph: Problem, out: &mut String) -> Result<(), Failure> {
        match self.syntax {
            Syntax::Graph(format) => *out += &in_format(graph, format).map_err(inexpressible)?,
            Syntax::Dot => *out += &Picture::problem(&graph).map_err(inexpressible)?.dot(),
            Syntax::Plugging(notation) => {
                let names = |(x, y)| (graph.var_name(x), graph.var_name(y));
                notation.write_plugging(graph::edges(&graph).map(names), out);
                self.finish(out);
            }
            Syntax::Term(_) => {
                let form = is_forest(&graph).then(|| graph.solved_forms().next()).flatten();
                self.write_form(&form.ok_or_else(|| self.no_term())?, false, out)?;
            }
        }
        Ok(())
    }

    /// Makes Utool's text of what a notation wrote: a plugging ends its line, and a backslash in an
    /// atom is not doubled, unless it would then escape a quote.
    fn finish(&self, out: &mut String) {
        if out.contains(r"\\") && self.name != "plugging-lkb" {
            let pieces: Vec<_> =
                out.split(r"\\'").map(|piece| piece.replace(r"\\", r"\")).collect();
            *out = pieces.join(r"\\'");
        }
        if matches!(self.syntax, Syntax::Plugging(_)) {
            out.push('\n');
        }
    }

    fn no_term(&self) -> Failure {
        let message = format!("{} needs a solved form with one fragment in each hole", self.name);
        Failure::new(Code::Inexpressible, message)
    }
}

/// Whether the forms of `graph` are sure to have no open hole and no two variables at one node.
pub(super) fn is_plain(graph: &Problem) -> bool {
    let nodes = Nodes::of(graph);
    !graph::has_open_hole(graph)
        && graph::edges(graph).all(|(_, y)| nodes.is_root(y) && !nodes.is_hole(y))
}

/// Whether each dominance edge goes from a hole to a root that no other edge goes to.
fn is_forest(graph: &Problem) -> bool {
    let (nodes, mut has_edge) = (Nodes::of(graph), vec![false; graph.var_count()]);
    graph::edges(graph).all(|(x, y)| {
        nodes.is_hole(x) && nodes.is_root(y) && !std::mem::replace(&mut has_edge[y.index()], true)
    })
}

fn in_format(graph: Problem, format: Format) -> Result<String, Error> {
    let mut writer = Writer::new(Vec::new(), format)?;
    // The codec has its own header.
    writer.get_mut().clear();
    writer.write(&graph.into())?;
    Ok(String::from_utf8_lossy(writer.get_mut()).into_owned())
}

fn inexpressible(error: Error) -> Failure {
    Failure::of(&error, Code::Inexpressible)
}
