//! How much room a node takes.

use super::geometry::{Point, Rect, point};
use crate::draw::diagram::{DrawnNode, Shape};
use crate::draw::text::{LARGE, LINE, SMALL, width};

/// Between a node's name and its label or shape.
pub(crate) const NAME_GAP: f32 = 4.0;
/// Between a node and the frame that makes it the end of a segment.
pub(crate) const FRAME_GAP: f32 = 3.0;
/// For each colour of a node, to the right of its label.
pub(crate) const COLOUR_ROOM: f32 = 12.0;
/// Above and below its features.
const MATRIX_GAP: f32 = 2.0;

/// The room of a node's label or shape, from the middle of its top.
pub(crate) fn body(node: &DrawnNode) -> Rect {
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

/// Where edges leave a node downwards, from the same point.
pub(super) fn foot(node: &DrawnNode) -> Point {
    point(0.0, extent(node).max.y)
}

/// The room of a node together with its name, caption, colours and features, from the same point.
pub(crate) fn extent(node: &DrawnNode) -> Rect {
    let mut extent = body(node);
    if !node.name.is_empty() {
        extent.min.x -= NAME_GAP + width(&node.name, SMALL);
    }
    // The lines of a node that is no label stand below its shape.
    for line in node.lines.iter().filter(|_| node.shape != Shape::Label) {
        let half = width(line, SMALL) / 2.0;
        extent =
            extent.union(Rect { min: point(-half, 0.0), max: point(half, extent.max.y + LINE) });
    }
    extent.max.x = extent.max.x.max(body(node).max.x + COLOUR_ROOM * node.colours.len() as f32);
    extent.union(matrix(node))
}

/// The room of a node's features, from the same point.
pub(crate) fn matrix(node: &DrawnNode) -> Rect {
    let size = node.matrix.size;
    let gap = point(0.0, if size.y > 0.0 { MATRIX_GAP } else { 0.0 });
    let min = point(-size.x / 2.0, body(node).max.y) + gap;
    Rect { min, max: min + size + gap }
}
