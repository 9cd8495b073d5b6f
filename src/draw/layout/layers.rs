//! Puts trees in layers, so that dominance edges point down, and routes the edges that lead from a
//! leaf to a root. This is the layered drawing of Sugiyama, Tagawa and Toda (1981), with trees as
//! its nodes.
//!
//! Each layer is drawn as a horizontal *band*. An edge runs straight down within a band, and slants
//! only between bands. Where it crosses a layer, it gets a *pass*: a narrow slot that is placed
//! like a tree. Long edges to the same node share their passes from the second one on.
//!
//! With edges from tree a to b, from b to c and from a to c, the layers of a, b and c are 0, 1 and
//! 2. The edge from a to c gets one pass, beside b in layer 1.

use hashbrown::HashMap;

use super::order::{Block, DOWN, Layered, Link, UP};
use super::tree::Forest;
use super::{Curve, Point, Rect, Route, foot, point};
use crate::base::UnionFind;
use crate::draw::diagram::{Diagram, Style};

/// Room on each side of a tree, and of an edge that passes through a band.
const TREE_MARGIN: f32 = 11.0;
const PASS_MARGIN: f32 = 7.0;
const BAND_GAP: f32 = 36.0;
/// Graphs without a connection stand side by side, this far apart, in rows of this width.
const PART_GAP: f32 = 56.0;
const ROW_WIDTH: f32 = 1600.0;
/// Long edges get no more room than this many passes; the rest are left to `arcs`.
const MAX_PASSES: usize = 30_000;

/// The place of each node, and a route for each edge that leads from a leaf down to a root.
pub(super) fn arrange(diagram: &Diagram, forest: &Forest) -> (Vec<Point>, Vec<Option<Route>>) {
    let downward = diagram.edges.iter().filter(|edge| edge.points_down());
    let arcs = downward.map(|edge| forest.trees_of(edge)).filter(|(upper, lower)| upper != lower);
    let mut arranger = Arranger {
        diagram,
        forest,
        layer_of: assign_layers(forest.trees.len(), arcs),
        passes_left: MAX_PASSES,
        tops: vec![Point::default(); diagram.nodes.len()],
        routes: vec![None; diagram.edges.len()],
    };
    let (mut corner, mut bottom) = (Point::default(), 0.0f32);
    for part in arranger.parts() {
        if corner.x > ROW_WIDTH {
            corner = point(0.0, bottom + PART_GAP);
        }
        let bounds = arranger.place(&part, corner);
        (corner.x, bottom) = (bounds.max.x + PART_GAP, bottom.max(bounds.max.y));
    }
    (arranger.tops, arranger.routes)
}

/// Sorts `0..size` so that all `arcs` point forwards, except some that close a cycle. Also returns
/// the predecessors of each item.
fn sorted(
    size: usize,
    arcs: impl Iterator<Item = (usize, usize)>,
) -> (Vec<usize>, Vec<Vec<usize>>) {
    let mut before = vec![Vec::new(); size];
    arcs.for_each(|(from, to)| before[to].push(from));
    let (mut order, mut seen) = (Vec::new(), vec![false; size]);
    let mut stack: Vec<_> = (0..size).rev().map(|item| (item, false)).collect();
    while let Some((item, is_ready)) = stack.pop() {
        if is_ready {
            order.push(item);
        } else if !std::mem::replace(&mut seen[item], true) {
            stack.push((item, true));
            stack.extend(before[item].iter().rev().map(|&earlier| (earlier, false)));
        }
    }
    (order, before)
}

/// The layer of each tree. Each is first put as high as it can be. Those with more edges below than
/// above then move down as far as they can, which shortens the edges in sum.
fn assign_layers(size: usize, arcs: impl Iterator<Item = (usize, usize)>) -> Vec<usize> {
    let (order, above) = sorted(size, arcs);
    let (mut layers, mut below) = (vec![None; size], vec![Vec::new(); size]);
    for &tree in &order {
        let mut layer = 0;
        for &upper in &above[tree] {
            if let Some(upper_layer) = layers[upper] {
                layer = layer.max(upper_layer + 1);
                below[upper].push(tree);
            }
        }
        layers[tree] = Some(layer);
    }
    let mut layers: Vec<usize> = layers.into_iter().flatten().collect();
    for &tree in order.iter().rev().filter(|&&tree| below[tree].len() > above[tree].len()) {
        layers[tree] = below[tree].iter().map(|&lower| layers[lower] - 1).min().unwrap_or(0);
    }
    layers
}

/// Trees that are connected by downward edges, and those edges.
#[derive(Clone, Default)]
struct Part {
    trees: Vec<usize>,
    edges: Vec<usize>,
}

struct Arranger<'a> {
    diagram: &'a Diagram,
    forest: &'a Forest,
    /// By tree.
    layer_of: Vec<usize>,
    passes_left: usize,
    tops: Vec<Point>,
    routes: Vec<Option<Route>>,
}

impl Arranger<'_> {
    /// The parts, from left to right as precedence edges want them.
    fn parts(&self) -> Vec<Part> {
        let (edges, size) = (&self.diagram.edges, self.layer_of.len());
        let ends = |index: usize| self.forest.trees_of(&edges[index]);
        let descends = |(upper, lower): (usize, usize)| self.layer_of[upper] < self.layer_of[lower];
        let joining = (0..edges.len()).filter(|&i| edges[i].points_down() && descends(ends(i)));
        let mut joined = UnionFind::new(size);
        joining.clone().map(ends).for_each(|(upper, lower)| _ = joined.merge(upper, lower));
        // Parts are numbered in the order of their first trees.
        let (mut parts, mut part_of) = (Vec::<Part>::new(), vec![usize::MAX; size]);
        for tree in 0..size {
            let root = joined.root(tree);
            part_of[root] = part_of[root].min(parts.len());
            part_of[tree] = part_of[root];
            parts.resize(parts.len().max(part_of[tree] + 1), Part::default());
            parts[part_of[tree]].trees.push(tree);
        }
        joining.for_each(|index| parts[part_of[ends(index).0]].edges.push(index));
        let precedences = (0..edges.len()).filter(|&i| edges[i].style == Style::Precedence);
        let arcs = precedences.map(ends).map(|(left, right)| (part_of[left], part_of[right]));
        sorted(parts.len(), arcs).0.into_iter().map(|i| std::mem::take(&mut parts[i])).collect()
    }

    /// Places a part with its upper left at `corner`, and returns its bounds.
    fn place(&mut self, part: &Part, corner: Point) -> Rect {
        let (blocks, ways) = self.blocks(part);
        let Layered { blocks, layers } = Layered::new(blocks);
        let left = blocks.iter().map(|block| block.x + block.left).fold(f32::INFINITY, f32::min);
        let right = blocks.iter().map(|block| block.x + block.right).fold(left, f32::max);
        let (mut bands, mut y) = (Vec::new(), corner.y);
        for layer in &layers {
            let members = || layer.iter().map(|&block| &blocks[block]);
            let bottom = y + members().map(|block| block.height).fold(0.0, f32::max);
            let slant =
                |b: &Block, t: &Link| (b.x + t.port - blocks[t.other].x - t.other_port).abs();
            let slants =
                members().flat_map(|b| b.links[DOWN].iter().map(move |link| slant(b, link)));
            bands.push((y, bottom));
            y = bottom + BAND_GAP + (slants.fold(0.0, f32::max) / 8.0).min(3.0 * BAND_GAP);
        }
        let x = |block: usize| blocks[block].x - left + corner.x;
        for (block, &tree) in part.trees.iter().enumerate() {
            for &node in &self.forest.trees[tree].nodes {
                self.tops[node] =
                    point(x(block), bands[blocks[block].layer].0) + self.forest.offsets[node];
            }
        }
        let mut is_drawn = vec![false; blocks.len()];
        for (index, way) in ways {
            let from = self.diagram.edges[index].from;
            let mut curve = Curve::new(self.tops[from] + foot(&self.diagram.nodes[from]));
            for (step, &block) in way.iter().enumerate() {
                let layer = blocks[block].layer;
                curve.line_to(point(curve.end().x, bands[layer - 1].1));
                slant_to(&mut curve, point(x(block), bands[layer].0), step + 1 < way.len());
                if std::mem::replace(&mut is_drawn[block], true) {
                    break;
                }
            }
            self.routes[index] = Some(Route::new(curve));
        }
        let bottom = bands.last().map_or(corner.y, |band| band.1);
        Rect { min: corner, max: point(corner.x + right - left, bottom) }
    }

    /// The blocks of a part: one for each tree, followed by the passes. Also returns, for each edge
    /// from a leaf to a root, the blocks that it enters.
    fn blocks(&mut self, part: &Part) -> (Vec<Block>, Vec<(usize, Vec<usize>)>) {
        let forest = self.forest;
        let tree_block = |&tree: &usize| {
            let Rect { min, max } = forest.trees[tree].bounds;
            let (left, right) = (min.x - TREE_MARGIN, max.x + TREE_MARGIN);
            Block { layer: self.layer_of[tree], left, right, height: max.y, ..Block::default() }
        };
        let mut blocks: Vec<Block> = part.trees.iter().map(tree_block).collect();
        let block_of =
            |node: usize| part.trees.partition_point(|&tree| tree < forest.tree_of[node]);
        let (mut passes, mut ways) = (HashMap::new(), Vec::new());
        for &index in &part.edges {
            let edge = &self.diagram.edges[index];
            let (mut upper, last) =
                ((block_of(edge.from), forest.offsets[edge.from].x), block_of(edge.to));
            let between = blocks[upper.0].layer + 1..blocks[last].layer;
            let is_plain = forest.children[edge.from].is_empty() && forest.depths[edge.to] == 0;
            let has_room = between.len() <= self.passes_left;
            let (mut way, mut is_joined) = (Vec::new(), false);
            for layer in between.filter(|_| has_room) {
                // The first pass of an edge is its own. If two edges joined at once, they would
                // cross whatever stands between their starts.
                let alone = way.is_empty().then_some(index);
                let key = (alone, edge.to, layer, is_plain, edge.style, edge.marked, &edge.text);
                let pass = *passes.entry(key).or_insert(blocks.len());
                way.push(pass);
                is_joined = pass < blocks.len();
                if !is_joined {
                    let (left, right) = (-PASS_MARGIN, PASS_MARGIN);
                    blocks.push(Block { layer, left, right, ..Block::default() });
                    self.passes_left -= 1;
                }
                link(&mut blocks, upper, (pass, 0.0));
                upper = (pass, 0.0);
                if is_joined {
                    break;
                }
            }
            if !is_joined {
                link(&mut blocks, upper, (last, forest.offsets[edge.to].x));
            }
            way.push(last);
            if has_room && is_plain && !edge.is_segment() {
                ways.push((index, way));
            }
        }
        (blocks, ways)
    }
}

/// Links two blocks, each given with its port.
fn link(blocks: &mut [Block], upper: (usize, f32), lower: (usize, f32)) {
    for (side, (own, port), (other, other_port)) in [(DOWN, upper, lower), (UP, lower, upper)] {
        blocks[own].links[side].push(Link { port, other, other_port });
    }
}

/// Crosses the gap between two bands, with a bend at each end where the curve runs on.
fn slant_to(curve: &mut Curve, to: Point, runs_on: bool) {
    let from = curve.end();
    let bend = point(0.0, (to.y - from.y) * 0.5);
    let first = if curve.pieces.is_empty() { from } else { from + bend };
    curve.pieces.push([first, if runs_on { to - bend } else { to }, to]);
}
