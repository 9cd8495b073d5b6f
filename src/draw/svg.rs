//! Writes diagrams as SVG, one below the other.
//!
//! All styling is in attributes and nothing has an id, so that any number of pictures can stand
//! in one page or notebook. A picture brings its own white ground.

use std::fmt::{self, Write};

use super::diagram::{Diagram, DrawnNode, Edge, Note, Shape, Style};
use super::layout::{
    COLOUR_ROOM, Curve, FRAME_GAP, Layout, NAME_GAP, Point, Rect, Route, body, extent, matrix,
    point,
};
use super::text::{Escaped, LARGE, LINE, SMALL, visible, width, wrap};
use crate::base::Sort;

const MARGIN: f32 = 18.0;
/// From the top of a line of text to its baseline.
const BASELINE: f32 = 13.0;
const MAX_NOTES: usize = 40;

const INK: &str = "#1b1f24";
const FAINT: &str = "#66707b";
pub(super) const CONFLICT: &str = "#cf222e";

/// The colour and the dashes of an edge.
pub(super) fn pen(edge: &Edge) -> (&'static str, &'static str) {
    const SEGMENTS: [&str; 4] = ["#1a7f37", "#b35900", "#8250df", "#0b7285"];
    let (colour, dashes) = match edge.style {
        Style::Child => (INK, ""),
        Style::Dominance => (INK, "0.1 4"),
        Style::Binding => ("#0969da", "0.1 4"),
        Style::Precedence | Style::Relation { .. } => ("#0969da", "5 3"),
        Style::Segment(number) => (SEGMENTS[number % SEGMENTS.len()], ""),
    };
    (if edge.marked { CONFLICT } else { colour }, dashes)
}

const END: &str = "</svg>\n";

pub(super) fn svg(diagrams: &[Diagram]) -> String {
    let mut sheet = Sheet::default();
    diagrams.iter().for_each(|diagram| sheet.add(diagram));
    sheet.out.insert_str(0, &sheet.head());
    sheet.out + END
}

/// The same text, in a piece for each diagram. Nothing can be written before the last is done,
/// since the head has the size of the whole. But each piece can take the memory of its diagram.
#[cfg(feature = "cli")]
pub(super) fn pieces(diagrams: Vec<Diagram>) -> Vec<String> {
    let (mut sheet, mut pieces) = (Sheet::default(), vec![String::new()]);
    for diagram in diagrams {
        sheet.add(&diagram);
        pieces.push(sheet.out.clone());
        sheet.out.clear();
    }
    pieces[0] = sheet.head();
    pieces.push(END.into());
    pieces
}

#[derive(Default)]
struct Sheet {
    out: String,
    /// How far down the sheet is filled; 0 before the first diagram.
    y: f32,
    width: f32,
    /// Where the current layout has its origin.
    origin: Point,
}

impl Sheet {
    fn head(&self) -> String {
        let width = (self.width + 2.0 * MARGIN).ceil();
        // A sheet without diagrams has not yet counted its top margin.
        let height = (self.y.max(MARGIN) + MARGIN).ceil();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" \
             font-size=\"{LARGE}\" fill=\"{INK}\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n\
             <rect width=\"{width}\" height=\"{height}\" rx=\"6\" fill=\"#fff\"/>\n"
        )
    }

    fn add(&mut self, diagram: &Diagram) {
        self.y += if self.y > 0.0 { 2.0 * MARGIN } else { MARGIN };
        self.diagram(diagram).expect("a string takes any text");
    }

    fn diagram(&mut self, diagram: &Diagram) -> fmt::Result {
        let layout = Layout::of(diagram);
        let size = layout.bounds.size();
        let room = size.x.clamp(420.0, 900.0);
        if let Some(title) = &diagram.title {
            self.paragraph(title, LARGE, INK, room)?;
            self.y += MARGIN / 2.0;
        }
        self.origin = point(MARGIN, self.y) - layout.bounds.min;
        let edges = || diagram.edges.iter().zip(&layout.routes);
        let routed = || edges().filter_map(|(edge, route)| Some((edge, route.as_ref()?)));
        routed().try_for_each(|(edge, route)| self.edge(edge, route))?;
        for edge in diagram.edges.iter().filter(|edge| edge.is_segment()) {
            let frame = |end: usize| extent(&diagram.nodes[end]).moved(layout.tops[end]);
            [edge.from, edge.to].into_iter().try_for_each(|end| self.frame(edge, frame(end)))?;
        }
        routed().try_for_each(|(edge, route)| self.edge_text(edge, route))?;
        diagram.nodes.iter().zip(&layout.tops).try_for_each(|(node, &top)| self.node(node, top))?;
        (self.y, self.width) = (self.y + size.y, self.width.max(size.x));
        let mut notes = diagram.notes.clone();
        let unrouted = edges().filter(|(_, route)| route.is_none());
        notes.extend(unrouted.filter_map(|(edge, _)| in_words(diagram, edge)));
        if notes.len() > MAX_NOTES {
            notes.order_by_key(|note| !note.marked);
            let text = format!("and {} more", notes.len() - MAX_NOTES + 1);
            notes.splice(MAX_NOTES - 1.., [Note { text, marked: false }]);
        }
        self.y += if notes.is_empty() { 0.0 } else { MARGIN / 2.0 };
        notes.iter().try_for_each(|note| {
            self.paragraph(&note.text, SMALL, if note.marked { CONFLICT } else { FAINT }, room)
        })
    }

    fn paragraph(&mut self, text: &str, size: f32, colour: &str, room: f32) -> fmt::Result {
        write!(self.out, r#"<text font-size="{size}" fill="{colour}">"#)?;
        for line in wrap(text, size, room) {
            let y = self.y + BASELINE;
            write!(self.out, r#"<tspan x="{MARGIN}" y="{y:.1}">{}</tspan>"#, Escaped(line))?;
            (self.y, self.width) = (self.y + LINE, self.width.max(width(line, size)));
        }
        self.out.write_str("</text>\n")
    }

    fn edge(&mut self, edge: &Edge, route: &Route) -> fmt::Result {
        let (colour, dashes) = pen(edge);
        let weight = if edge.is_dotted() { 1.6 } else { 1.2 } + if edge.marked { 0.8 } else { 0.0 };
        let class = if edge.marked { "edge conflict" } else { "edge" };
        write!(self.out, r#"<path class="{class}" d=""#)?;
        self.curve(&route.curve)?;
        write!(self.out, r#"" fill="none" stroke="{colour}" stroke-width="{weight:.1}""#)?;
        if !dashes.is_empty() {
            write!(self.out, r#" stroke-dasharray="{dashes}""#)?;
        }
        self.out.write_str("/>\n")?;
        let is_directed =
            !matches!(edge.style, Style::Segment(_) | Style::Relation { symmetric: true });
        if route.is_arc && is_directed {
            let (tip, control) = (route.curve.end(), route.curve.pieces[0][1]);
            let back = (if control == tip { route.curve.start } else { control } - tip).unit();
            let corner = |side: f32| self.origin + tip + back * 8.0 + back.turned() * side;
            let (tip, left, right) = (self.origin + tip, corner(3.2), corner(-3.2));
            writeln!(self.out, r#"<polygon points="{tip} {left} {right}" fill="{colour}"/>"#)?;
        }
        Ok(())
    }

    /// Frames an end of a segment, since a bracket may have to pass other nodes to reach it.
    fn frame(&mut self, edge: &Edge, rect: Rect) -> fmt::Result {
        let (rect, colour) = (rect.grown(FRAME_GAP).moved(self.origin), pen(edge).0);
        let out = &mut self.out;
        writeln!(out, r#"<rect {rect} fill="{colour}" fill-opacity="0.08" stroke="{colour}"/>"#)
    }

    fn curve(&mut self, curve: &Curve) -> fmt::Result {
        let (at, mut from) = (|p| self.origin + p, curve.start);
        write!(self.out, "M{}", at(from))?;
        for &[first, second, to] in &curve.pieces {
            if first == from && second == to {
                write!(self.out, " L{}", at(to))?;
            } else {
                write!(self.out, " C{} {} {}", at(first), at(second), at(to))?;
            }
            from = to;
        }
        Ok(())
    }

    fn edge_text(&mut self, edge: &Edge, route: &Route) -> fmt::Result {
        let Some(rect) = route.text.map(|rect| rect.moved(self.origin)) else { return Ok(()) };
        write!(self.out, r##"<rect {rect} fill="#fff"/>"##)?;
        let (Point { x, y }, colour) =
            (rect.min + point(rect.size().x / 2.0, SMALL - 1.0), pen(edge).0);
        write!(self.out, r#"<text x="{x:.1}" y="{y:.1}" text-anchor="middle""#)?;
        writeln!(self.out, r#" font-size="{SMALL}" fill="{colour}">{}</text>"#, Escaped(&edge.text))
    }

    fn node(&mut self, node: &DrawnNode, top: Point) -> fmt::Result {
        let (out, top) = (&mut self.out, self.origin + top);
        let keys: Vec<_> = node.keys.iter().map(usize::to_string).collect();
        let (class, ink) = if node.marked { ("node conflict", CONFLICT) } else { ("node", INK) };
        write!(out, r#"<g class="{class}" data-vars="{}">"#, keys.join(" "))?;
        write!(out, r#"<rect {} fill="none"/>"#, extent(node).moved(top))?;
        if !node.name.is_empty() {
            let (x, y) = (top.x + body(node).min.x - NAME_GAP, top.y + BASELINE - 0.5);
            write!(out, r#"<text x="{x:.1}" y="{y:.1}" text-anchor="end" font-size="{SMALL}""#)?;
            let colour = if node.marked { CONFLICT } else { FAINT };
            write!(out, r#" font-style="italic" fill="{colour}">{}</text>"#, Escaped(&node.name))?;
        }
        let middle = top + point(0.0, LINE / 2.0);
        let circle = format!(r#"<circle cx="{:.1}" cy="{:.1}""#, middle.x, middle.y);
        match node.shape {
            Shape::Label => {
                write!(out, r#"<text text-anchor="middle" fill="{ink}">"#)?;
                for (i, line) in node.lines.iter().enumerate() {
                    let (x, y) = (top.x, top.y + BASELINE + LINE * i as f32);
                    write!(out, r#"<tspan x="{x:.1}" y="{y:.1}">{}</tspan>"#, Escaped(line))?;
                }
                out.write_str("</text>")?;
            }
            Shape::Hole => write!(
                out,
                r##"{circle} r="4.5" fill="#fff" stroke="{ink}" stroke-width="1.2"/>"##
            )?,
            Shape::Choice => write!(out, r##"{circle} r="7" fill="#0969da"/>"##)?,
            Shape::Failure => {
                write!(out, r#"<path d="M{middle} m-6,-6 h12 v12 h-12 z" fill="{CONFLICT}"/>"#)?
            }
            Shape::Solution => {
                write!(out, r##"<path d="M{middle} m0,-8 l8,8 l-8,8 l-8,-8 z" fill="#1a7f37"/>"##)?
            }
        }
        for (i, line) in node.lines.iter().enumerate().filter(|_| node.shape != Shape::Label) {
            let (x, y) = (top.x, top.y + BASELINE + LINE * (i + 1) as f32);
            write!(
                out,
                r#"<text x="{x:.1}" y="{y:.1}" text-anchor="middle" font-size="{SMALL}">{}</text>"#,
                Escaped(line)
            )?;
        }
        for (i, colour) in node.colours.iter().enumerate() {
            let Point { x, y } =
                middle + point(body(node).max.x + COLOUR_ROOM * (i as f32 + 0.6), 0.0);
            write!(
                out,
                r#"<circle cx="{x:.1}" cy="{y:.1}" r="4" fill="{colour}" stroke="{INK}"/>"#
            )?;
        }
        node.matrix.write(
            top + matrix(node).min,
            [ink, if node.marked { ink } else { FAINT }],
            out,
        )?;
        out.write_str("</g>\n")
    }
}

/// The note that stands for an edge that could not be drawn. A segment needs none, since its
/// literal is among the notes already.
fn in_words(diagram: &Diagram, edge: &Edge) -> Option<Note> {
    let sign = if edge.text.is_empty() { "<*" } else { &edge.text };
    let text = format!("{} {sign} {}", diagram.nodes[edge.from].name, diagram.nodes[edge.to].name);
    (!edge.is_segment()).then(|| Note { text: visible(&text), marked: edge.marked })
}

/// As it stands in a path.
impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}

/// The attributes of a `<rect>`.
impl fmt::Display for Rect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Point { x, y }, Point { x: width, y: height }) = (self.min, self.size());
        write!(f, r#"x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="3""#)
    }
}
