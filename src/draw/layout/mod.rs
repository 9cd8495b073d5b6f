//! Gives a diagram its geometry. No two texts overlap, and no line crosses a node.
//!
//! Trees are set tidily and then stay rigid (`tree`). Dominance edges between them put them in
//! layers (`layers`), in an order with few crossings (`order`). All other edges are routed around
//! what is there (`arcs`); one that finds no way becomes a note. Layout crates have no rigid
//! nodes with edges at fixed places, which is what a fragment is.

mod arcs;
mod geometry;
mod layers;
mod order;
mod tree;

use super::diagram::{Diagram, Node, Shape};
use super::text::{LARGE, LINE, SMALL, width};
pub(super) use geometry::{Curve, Point, Rect, point};

/// Between a node's name and its label or shape.
pub(super) const NAME_GAP: f32 = 4.0;
/// Between a node and the frame that makes it the end of a segment.
pub(super) const FRAME_GAP: f32 = 3.0;

/// An edge with its way.
#[derive(Clone)]
pub(super) struct Route {
    pub curve: Curve,
    /// Whether it needs an arrowhead, since it does not simply run downwards.
    pub is_arc: bool,
    /// The place of its text.
    pub text: Option<Rect>,
}

impl Route {
    fn new(curve: Curve) -> Self {
        Self { curve, is_arc: false, text: None }
    }
}

pub(super) struct Layout {
    /// For each node, the middle of its top.
    pub tops: Vec<Point>,
    /// For each edge; `None` if it found no way.
    pub routes: Vec<Option<Route>>,
    pub bounds: Rect,
}

/// The room of a node's label or shape, from the middle of its top.
pub(super) fn body(node: &Node) -> Rect {
    let (width, lines) = match node.shape {
        Shape::Label => {
            let widest = node.lines.iter().map(|line| width(line, LARGE)).fold(0.0, f32::max);
            (widest, node.lines.len())
        }
        Shape::Hole => (10.0, 1),
        _ => (16.0, 1),
    };
    Rect { min: point(-width / 2.0, 0.0), max: point(width / 2.0, LINE * lines as f32) }
}

/// The same with its name.
pub(super) fn extent(node: &Node) -> Rect {
    let mut extent = body(node);
    if !node.name.is_empty() {
        extent.min.x -= NAME_GAP + width(&node.name, SMALL);
    }
    extent
}

impl Layout {
    pub(super) fn of(diagram: &Diagram) -> Self {
        let forest = tree::Forest::of(diagram);
        let (tops, routes) = layers::arrange(diagram, &forest);
        let mut layout = Self { tops, routes, bounds: Rect::default() };
        for (edge, route) in diagram.edges.iter().zip(&mut layout.routes) {
            if edge.in_tree {
                let top = layout.tops[edge.from];
                let mut curve = Curve::new(top + point(0.0, body(&diagram.nodes[edge.from]).max.y));
                curve.line_to(top + point(0.0, forest.row_height(edge.from)));
                curve.line_to(layout.tops[edge.to]);
                *route = Some(Route::new(curve));
            }
        }
        let nodes = diagram.nodes.iter().zip(&layout.tops);
        let boxes: Vec<Rect> = nodes.map(|(node, &top)| extent(node).moved(top)).collect();
        arcs::route(diagram, &boxes, &mut layout);
        let mut all = boxes;
        for route in layout.routes.iter().flatten() {
            let dot = |at| Rect::around(at, 0.0, 0.0);
            all.extend(route.text);
            all.extend(route.curve.pieces.iter().map(|piece| dot(piece[2])));
            if route.is_arc {
                all.extend(route.curve.samples().map(dot).reduce(Rect::union));
            }
        }
        layout.bounds = all.into_iter().reduce(Rect::union).unwrap_or_default();
        layout
    }
}
