//! Routes the edges that `layers` has left, and finds room for the texts of all edges.
//!
//! Each edge tries a few dozen curves. A curve is looked at in points about 3 pixels apart. It is
//! ruled out if one of them touches a node or a text. Otherwise a point costs 1, or 4 if it lies on
//! an earlier line, and the cheapest curve wins. So a straight line of 30 points, 10 of them along
//! another edge, costs 60 and loses to a bow of 45 points that is clear.

use hashbrown::{HashMap, HashSet};

use super::{Curve, FRAME_GAP, Point, Rect, Route, point, spot};
use crate::base::Sort;
use crate::draw::diagram::{Diagram, Edge};
use crate::draw::text::{LINE, SMALL, width};

/// More arcs than this are a tangle, and are better read as notes.
const MAX_ARCS: usize = 200;
const MAX_LENGTH: f32 = 4000.0;

const BOX_CELL: f32 = 64.0;
const LINE_CELL: f32 = 5.0;

type Cell = (i32, i32);

/// What has been drawn, filed by the cells of a grid so that a point is checked only against its
/// surroundings: a coarse grid for nodes and texts, and a fine one for lines.
#[derive(Default)]
struct Canvas {
    boxes: HashMap<Cell, Vec<Rect>>,
    lines: HashSet<Cell>,
}

pub(super) fn route(
    diagram: &Diagram,
    tops: &[Point],
    boxes: &[Rect],
    routes: &mut [Option<Route>],
) {
    let mut edges = diagram.edges.iter().zip(&*routes);
    if edges.all(|(edge, route)| route.is_some() && edge.text.is_empty()) {
        return;
    }
    let mut canvas = Canvas::default();
    boxes.iter().for_each(|&rect| canvas.add_box(rect));
    // Crossing a line is only ugly, not wrong, so in a huge picture not all lines are noted.
    routes.iter().flatten().take(2000).for_each(|route| canvas.add_line(&route.curve));
    for (edge, slot) in diagram.edges.iter().zip(&mut *routes) {
        if let Some(route) = slot.as_mut().filter(|_| !edge.text.is_empty()) {
            route.text = canvas.room_for(&edge.text, &route.curve, true).map(|(rect, _)| rect);
            match route.text {
                Some(rect) => canvas.add_box(rect),
                None => *slot = None,
            }
        }
    }
    let open = diagram.edges.iter().zip(&mut *routes).filter(|(_, route)| route.is_none());
    let mut open: Vec<_> = open.collect();
    let distance = |edge: &Edge| (tops[edge.from] - tops[edge.to]).length();
    open.order_by_key(|(edge, _)| (!edge.marked, distance(edge) as u32));
    for (edge, slot) in open.into_iter().filter(|(e, _)| distance(e) < MAX_LENGTH).take(MAX_ARCS) {
        let ends = [edge.from, edge.to].map(|node| (tops[node], boxes[node]));
        *slot = edge.is_segment().then(|| canvas.best(edge, brackets(ends))).flatten();
        if slot.is_none() && edge.from != edge.to {
            *slot = canvas.best(edge, bows(ends));
        }
        if let Some(route) = slot {
            canvas.add_line(&route.curve);
            route.text.into_iter().for_each(|rect| canvas.add_box(rect));
        }
    }
}

/// Curves from one node to the other, more and more bent.
fn bows([(from_top, from_box), (to_top, to_box)]: [(Point, Rect); 2]) -> Vec<Curve> {
    let [from, to] = [from_top, to_top].map(|top| top + point(0.0, LINE / 2.0));
    let side = (to - from).unit().turned();
    let mut curves = Vec::new();
    for bend in [0.0, 30.0, 50.0, 75.0, 105.0, 140.0, 190.0, 260.0] {
        for (sign, inset) in [(1.0, 0.3), (-1.0, 0.3), (1.0, 0.05), (-1.0, 0.05)] {
            let first = from + (to - from) * inset + side * (bend * sign);
            let second = to - (to - from) * inset + side * (bend * sign);
            let start = from_box.grown(2.5).exit(from, first);
            let end = to_box.grown(2.5).exit(to, second);
            let piece = if bend == 0.0 { [start, end, end] } else { [first, second, end] };
            curves.push(Curve { start, pieces: vec![piece] });
        }
    }
    curves
}

/// Square brackets to the left and to the right of a segment, wider and wider. Their arms point
/// at its two nodes or, if neighbours are in the way, pass above the one and below the other.
fn brackets([(_, root), (_, hole)]: [(Point, Rect); 2]) -> Vec<Curve> {
    let (root, hole) = (root.grown(FRAME_GAP), hole.grown(FRAME_GAP));
    let middle = |rect: Rect| rect.min.y + FRAME_GAP + LINE / 2.0;
    let (tops, bottoms) = ([middle(root), root.min.y], [middle(hole), hole.max.y]);
    let mut curves = Vec::new();
    for (top, bottom) in tops.into_iter().flat_map(|top| bottoms.map(|bottom| (top, bottom))) {
        for reach in
            (1..20).map(|step| (6 + step * step + 7 * step) as f32).filter(|_| top != bottom)
        {
            let left = (root.min.x, hole.min.x, root.min.x.min(hole.min.x) - reach);
            let right = (root.max.x, hole.max.x, root.max.x.max(hole.max.x) + reach);
            for (start, end, spine) in [left, right] {
                let mut curve = Curve::new(point(start, top));
                let corners = [point(spine, top), point(spine, bottom), point(end, bottom)];
                corners.into_iter().for_each(|corner| curve.line_to(corner));
                curves.push(curve);
            }
        }
    }
    curves
}

fn cells(rect: Rect, size: f32) -> impl Iterator<Item = Cell> {
    let span =
        move |low: f32, high: f32| (low / size).floor() as i32..=(high / size).floor() as i32;
    span(rect.min.x, rect.max.x)
        .flat_map(move |x| span(rect.min.y, rect.max.y).map(move |y| (x, y)))
}

impl Canvas {
    fn add_box(&mut self, rect: Rect) {
        cells(rect, BOX_CELL).for_each(|cell| self.boxes.entry(cell).or_default().push(rect));
    }

    fn add_line(&mut self, curve: &Curve) {
        self.lines.extend(curve.samples().flat_map(|at| cells(spot(at), LINE_CELL)));
    }

    fn is_free(&self, rect: Rect) -> bool {
        let mut near = cells(rect, BOX_CELL).filter_map(|cell| self.boxes.get(&cell)).flatten();
        !near.any(|other| other.meets(rect))
    }

    fn lines_in(&self, rect: Rect) -> usize {
        cells(rect, LINE_CELL).filter(|cell| self.lines.contains(cell)).count()
    }

    fn best(&self, edge: &Edge, curves: Vec<Curve>) -> Option<Route> {
        let mut best: Option<(usize, Route)> = None;
        for curve in curves {
            let bound = best.as_ref().map_or(usize::MAX, |best| best.0);
            let Some(mut cost) = self.cost(&curve, bound) else { continue };
            let mut text = None;
            if !edge.text.is_empty() {
                let room = self.room_for(&edge.text, &curve, edge.is_segment());
                let Some((rect, more)) = room else { continue };
                (text, cost) = (Some(rect), cost + more);
            }
            if cost < bound {
                best = Some((cost, Route { curve, is_arc: true, text }));
            }
        }
        best.map(|(_, route)| route)
    }

    /// The cost of a curve, or `None` if it touches a node or a text, or costs more than `bound`.
    fn cost(&self, curve: &Curve, bound: usize) -> Option<usize> {
        curve.samples().map(|at| spot(at).grown(2.0)).try_fold(0, |sum, rect| {
            (sum < bound && self.is_free(rect)).then(|| sum + 1 + 3 * self.lines_in(rect).min(1))
        })
    }

    /// The best place for `text` on or `beside` the curve, and its cost.
    fn room_for(&self, text: &str, curve: &Curve, beside: bool) -> Option<(Rect, usize)> {
        let (samples, width) = (curve.samples().collect::<Vec<_>>(), width(text, SMALL) + 4.0);
        let shifts = if beside { &[width / 2.0 + 3.0, -width / 2.0 - 3.0][..] } else { &[0.0] };
        let ends =
            [curve.start, curve.end()].map(|end| spot(end).grown(if beside { 0.0 } else { 9.0 }));
        let places =
            [10, 8, 12, 6, 14, 4, 16].into_iter().enumerate().flat_map(|(rank, twentieths)| {
                let at = samples[samples.len() * twentieths / 20];
                shifts
                    .iter()
                    .map(move |&x| (Rect::around(at + point(x, 0.0), width, SMALL + 2.0), rank))
            });
        let free = places.filter(|&(rect, _)| {
            self.is_free(rect.grown(1.0)) && !ends.iter().any(|end| end.meets(rect))
        });
        let costs = free.map(|(rect, rank)| (rect, rank + 6 * self.lines_in(rect)));
        costs.min_by_key(|&(_, cost)| cost)
    }
}
