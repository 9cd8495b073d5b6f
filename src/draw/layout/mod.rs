//! Gives the nodes and edges of a diagram their places, so that no two texts overlap and no line
//! crosses a node.
//!
//! 1. `tree` lays out each solid tree, which from then on moves only as a whole.
//! 2. `layers` puts a tree above those that its dominance edges lead to.
//! 3. `order` arranges each layer from left to right, with few crossings.
//! 4. `arcs` routes all other edges around what is there. One that finds no way becomes a note.
//!
//! Layout crates do not serve here: a fragment is a rigid shape whose edges leave at fixed places,
//! and they have no such nodes.

mod arcs;
mod extent;
mod geometry;
mod layers;
mod order;
mod tree;

use super::diagram::Diagram;
use extent::foot;
pub(super) use extent::{COLOUR_ROOM, FRAME_GAP, NAME_GAP, body, extent, matrix};
use geometry::spot;
pub(super) use geometry::{Curve, Point, Rect, Route, point};

pub(super) struct Layout {
    /// For each node, the middle of its top.
    pub tops: Vec<Point>,
    /// For each edge; `None` if it found no way.
    pub routes: Vec<Option<Route>>,
    pub bounds: Rect,
}

impl Layout {
    pub(super) fn of(diagram: &Diagram) -> Self {
        let forest = tree::Forest::of(diagram);
        let (tops, routes) = layers::arrange(diagram, &forest);
        let mut layout = Self { tops, routes, bounds: Rect::default() };
        for (edge, route) in diagram.edges.iter().zip(&mut layout.routes) {
            if edge.in_tree {
                let top = layout.tops[edge.from];
                let mut curve = Curve::new(top + foot(&diagram.nodes[edge.from]));
                curve.line_to(top + point(0.0, forest.row_height(edge.from)));
                curve.line_to(layout.tops[edge.to]);
                *route = Some(Route::new(curve));
            }
        }
        let nodes = diagram.nodes.iter().zip(&layout.tops);
        let boxes: Vec<Rect> = nodes.map(|(node, &top)| extent(node).moved(top)).collect();
        arcs::route(diagram, &layout.tops, &boxes, &mut layout.routes);
        let mut all = boxes;
        for route in layout.routes.iter().flatten() {
            all.extend(route.text);
            all.extend(route.curve.pieces.iter().map(|piece| spot(piece[2])));
            if route.is_arc {
                all.extend(route.curve.samples().map(spot).reduce(Rect::union));
            }
        }
        layout.bounds = all.into_iter().reduce(Rect::union).unwrap_or_default();
        layout
    }
}
