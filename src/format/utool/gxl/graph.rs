//! Reading one `graph` element.

use quick_xml::events::Event;

use crate::constraint::{Problem, Relation, Var};
use crate::format::builder::Builder;
use crate::format::source::{Fault, Quoted, is_space};
use crate::format::xml::events::{Events, name};
use crate::format::xml::with_plain_blanks;

/// The id of a graph that has no name.
pub(super) const ANONYMOUS: &str = "utool-graph";

/// What the elements of a graph say of one node.
#[derive(Clone, Default)]
struct NodeFacts {
    first_offset: usize,
    /// The line of its own element.
    line: Option<usize>,
    label: Option<String>,
    /// Whether its type is `hole`. Its label is then only a caption.
    is_hole: bool,
    children: Vec<Var>,
}

/// The elements that are open within a graph.
enum Open {
    Graph,
    Node(Var),
    Label(Var),
    /// Its ends, until its type is known.
    Edge(Option<(Var, Var)>),
    Other,
}

/// Reads the graph at the start of `text`, and returns its length.
pub(super) fn read_graph(text: &str, builder: &mut Builder) -> Result<usize, Fault> {
    let text = with_plain_blanks(text, "</graph>");
    let mut events = Events::new(&text);
    let (mut nodes, mut dominances, mut open) = (Vec::<NodeFacts>::new(), Vec::new(), Vec::new());
    loop {
        let tag = match events.expect("`</graph>`")? {
            Event::Start(tag) => tag,
            Event::End(_) => match open.pop() {
                Some(Open::Graph) => break,
                Some(Open::Edge(Some(_))) => {
                    return Err(events.fault("expected the edge's `<type>`"));
                }
                _ => continue,
            },
            Event::Text(text) if text.trim_matches(is_space).is_empty() => continue,
            Event::Text(_) | Event::CData(_) if !matches!(open.last(), Some(Open::Other)) => {
                return Err(events.fault("expected an element of GXL, found text"));
            }
            _ => continue,
        };
        Fault::check_nesting(events.start, open.len() + 1, &builder.limits)?;
        let mut node = |key| -> Result<Var, Fault> {
            builder.grow(events.start)?;
            let x = builder.var(&events.attribute(&tag, key)?, events.start)?;
            let new = NodeFacts { first_offset: events.start, ..NodeFacts::default() };
            nodes.resize(builder.problem.var_count(), new);
            Ok(x)
        };
        let element = match (open.last_mut(), name(&tag)) {
            (None, _) => {
                if let Some(id) = events.attribute(&tag, "id").ok().filter(|id| id != ANONYMOUS) {
                    builder.problem.set_name(id);
                }
                Open::Graph
            }
            (Some(Open::Graph), "node") => {
                let x = node("id")?;
                if nodes[x.index()].line.replace(builder.line + events.lines()).is_some() {
                    return Err(events.fault("expected an `id` that no other node has"));
                }
                Open::Node(x)
            }
            (Some(Open::Graph), "edge") => Open::Edge(Some((node("from")?, node("to")?))),
            (Some(&mut Open::Node(x)), "attr") if events.attribute(&tag, "name")? == "label" => {
                Open::Label(x)
            }
            (Some(&mut Open::Node(x)), "type") => {
                nodes[x.index()].is_hole =
                    events.attribute(&tag, "href").is_ok_and(|href| href == "hole");
                Open::Other
            }
            (Some(&mut Open::Label(x)), "string") => {
                nodes[x.index()].label = Some(events.text()?);
                continue;
            }
            (Some(Open::Label(_)), other) if other != "type" && other != "attr" => {
                return Err(events.fault("expected the label as a `<string>`"));
            }
            (Some(Open::Edge(ends)), "type") => {
                match (ends.take(), &*events.attribute(&tag, "href")?) {
                    (Some((x, y)), "solid") => nodes[x.index()].children.push(y),
                    (Some((x, y)), "dominance") => {
                        dominances.push((x, y, builder.line + events.lines()))
                    }
                    _ => return Err(events.fault("expected one type, `solid` or `dominance`")),
                }
                Open::Other
            }
            (Some(Open::Graph), "type" | "attr") => Open::Other,
            (Some(Open::Graph), _) => {
                return Err(events.fault("expected `<node>`, `<edge>` or `</graph>`"));
            }
            _ => Open::Other,
        };
        open.push(element);
    }
    assemble(&mut builder.problem, nodes, dominances).map(|()| events.end())
}

fn assemble(
    problem: &mut Problem,
    nodes: Vec<NodeFacts>,
    dominances: Vec<(Var, Var, usize)>,
) -> Result<(), Fault> {
    for (x, node) in problem.vars().zip(nodes) {
        let missing = match (node.line, node.label.filter(|_| !node.is_hole)) {
            (Some(line), Some(label)) => {
                problem.label(x, &label, node.children).set_origin(line, None);
                continue;
            }
            (Some(_), None) if node.children.is_empty() => continue,
            (Some(_), None) if node.is_hole => {
                "a type other than `hole`, since solid edges leave it,"
            }
            (Some(_), None) => "a label, since solid edges leave it,",
            (None, _) => "a `<node>`",
        };
        let message = format!("expected {missing} for {}", Quoted(problem.var_name(x)));
        return Err(Fault::syntax(node.first_offset, message));
    }
    for (x, y, line) in dominances {
        problem.relate(x, Relation::DOMINATES, y).set_origin(line, None);
    }
    Ok(())
}
