//! Orders each layer from left to right so that few edges cross, and then moves its members so that
//! edges run nearly straight down. The method is that of Sugiyama, Tagawa and Toda (1981).
//!
//! A *block* is a member of a layer, and a *link* is an edge to a block of the next layer up or
//! down. A block's *barycentre* is the mean position of the other ends of its links. A *sweep* goes
//! through the layers and sorts each by barycentre. The best order of several sweeps is kept.
//!
//! Let a and b stand at 0 and 100. Below them, c is linked to b, and d to both. Their barycentres
//! are 100 and 50, so d goes to the left of c, and no edges cross.

use crate::base::Sort;

/// A tree, or the place where a long edge passes through a layer.
#[derive(Clone, Default)]
pub(super) struct Block {
    pub layer: usize,
    /// The room that it needs, from its `x`; `left` is negative.
    pub left: f32,
    pub right: f32,
    pub height: f32,
    pub x: f32,
    /// Its edges to the layer above, and to the one below.
    pub links: [Vec<Link>; 2],
}

/// An edge as one of its ends sees it. A port is an offset from the `x` of a block.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub port: f32,
    pub other: usize,
    pub other_port: f32,
}

pub(super) const UP: usize = 0;
pub(super) const DOWN: usize = 1;

/// The blocks of one connected graph.
pub(super) struct Layered {
    pub blocks: Vec<Block>,
    pub layers: Vec<Vec<usize>>,
}

impl Layered {
    /// Orders and places `blocks`. Small graphs get several tries, from different starts.
    pub(super) fn new(blocks: Vec<Block>) -> Self {
        let size: usize = blocks.iter().map(|block| 1 + block.links[DOWN].len()).sum();
        let tries = (20_000 / size).clamp(1, 24).min(blocks.len());
        let mut graph = Self { blocks, layers: Vec::new() };
        let mut best = (f64::INFINITY, Vec::new());
        for attempt in 0..2 * tries {
            graph.start_from(attempt / 2 * graph.blocks.len() / tries, attempt % 2 == 1);
            for sweep in 0..6 {
                let cost = graph.cost();
                if cost < best.0 {
                    best = (cost, graph.layers.clone());
                }
                graph.sweep(if sweep % 2 == 0 { UP } else { DOWN });
            }
        }
        graph.layers = best.1;
        (0..graph.layers.len()).for_each(|layer| graph.pack(layer));
        for _ in 0..(2_000_000 / size).clamp(4, 100) {
            let layers = 0..graph.layers.len();
            layers.clone().chain(layers.rev()).for_each(|layer| graph.straighten(layer));
        }
        graph
    }

    /// Fills the layers depth first, which already gets chains and trees right.
    fn start_from(&mut self, first: usize, mirrored: bool) {
        let depth = self.blocks.iter().map(|block| block.layer + 1).max().unwrap_or(0);
        self.layers = vec![Vec::new(); depth];
        let (mut seen, mut stack) = (vec![false; self.blocks.len()], vec![first]);
        while let Some(block) = stack.pop() {
            if !std::mem::replace(&mut seen[block], true) {
                self.layers[self.blocks[block].layer].push(block);
                stack
                    .extend(self.blocks[block].links.iter().flatten().rev().map(|link| link.other));
            }
        }
        for layer in 0..depth {
            if mirrored {
                self.layers[layer].reverse();
            }
            self.pack(layer);
        }
    }

    /// Sets a layer's blocks side by side, centred on 0.
    fn pack(&mut self, layer: usize) {
        let room = |block: &Block| block.right - block.left;
        let mut x = -self.layers[layer].iter().map(|&b| room(&self.blocks[b])).sum::<f32>() / 2.0;
        for &block in &self.layers[layer] {
            self.blocks[block].x = x - self.blocks[block].left;
            x += room(&self.blocks[block]);
        }
    }

    fn far_end(&self, link: &Link) -> f32 {
        self.blocks[link.other].x + link.other_port
    }

    /// Where `links` would run straight down on average.
    fn barycentre<'a>(&self, links: impl Iterator<Item = &'a Link>) -> Option<f32> {
        let pulls = links.map(|link| self.far_end(link) - link.port);
        let (sum, count) = pulls.fold((0.0, 0.0), |(sum, count), x| (sum + x, count + 1.0));
        (count > 0.0).then(|| sum / count)
    }

    /// Sorts each layer by its links to one `side`, then swaps neighbours where that uncrosses.
    fn sweep(&mut self, side: usize) {
        for step in 0..self.layers.len() {
            let layer = if side == UP { step } else { self.layers.len() - 1 - step };
            let key = |block: &Block| self.barycentre(block.links[side].iter()).unwrap_or(block.x);
            let mut keyed: Vec<_> =
                self.layers[layer].iter().map(|&block| (key(&self.blocks[block]), block)).collect();
            keyed.order_by(|a, b| a.0.total_cmp(&b.0));
            self.layers[layer] = keyed.into_iter().map(|(_, block)| block).collect();
            self.pack(layer);
        }
        for layer in (0..self.layers.len()).cycle().take(3 * self.layers.len()) {
            let places = 1..self.layers[layer].len();
            for i in places.clone().chain(places.rev()) {
                if self.gain_of_swap(self.layers[layer][i - 1], self.layers[layer][i]) > 0 {
                    self.layers[layer].swap(i - 1, i);
                }
            }
            self.pack(layer);
        }
    }

    /// How many fewer crossings there would be if these two neighbours changed places.
    fn gain_of_swap(&self, left: usize, right: usize) -> i32 {
        /// Of a block with very many links, only this many are looked at.
        const MOST: usize = 32;
        let mut gain = 0;
        for (left, right) in self.blocks[left].links.iter().zip(&self.blocks[right].links) {
            for a in left.iter().take(MOST) {
                let crossing = |b| self.far_end(a).total_cmp(&self.far_end(b)) as i32;
                gain += right.iter().take(MOST).map(crossing).sum::<i32>();
            }
        }
        gain
    }

    /// How bad the order is: the number of crossings, plus a little for slanting edges and for
    /// trees that are out of the input's order.
    fn cost(&self) -> f64 {
        let mut cost = 0.0;
        for layer in &self.layers {
            let blocks = layer.iter().map(|&block| &self.blocks[block]);
            let ends = |b: &Block, link: &Link| (b.x + link.port, self.far_end(link));
            let mut edges: Vec<_> =
                blocks.flat_map(|b| b.links[DOWN].iter().map(move |link| ends(b, link))).collect();
            edges.order_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
            let trees = layer.iter().filter(|&&block| self.blocks[block].height > 0.0);
            cost += trees.clone().zip(trees.skip(1)).filter(|(a, b)| a > b).count() as f64 / 10.0;
            let mut lower_ends: Vec<f32> = Vec::new();
            for (upper, lower) in edges {
                let place = lower_ends.partition_point(|&end| end <= lower);
                cost +=
                    (lower_ends.len() - place) as f64 + f64::from((upper - lower).abs()) / 400.0;
                lower_ends.insert(place, lower);
            }
        }
        cost
    }

    /// Moves a layer's blocks as near to their barycentres as their order allows. Neighbours that
    /// would overlap form a *pool*, which moves as one: two blocks of width 40 that both want to be
    /// at 50, with equally many links, end up at 30 and 70.
    fn straighten(&mut self, layer: usize) {
        // For each pool: its size, its weight, and where it wants the packed layer to start.
        let mut pools: Vec<(usize, f32, f32)> = Vec::new();
        let mut packed = 0.0;
        for block in self.layers[layer].iter().map(|&block| &self.blocks[block]) {
            let wanted = self.barycentre(block.links.iter().flatten()).unwrap_or(block.x);
            let weight = (block.links[UP].len() + block.links[DOWN].len()).max(1) as f32;
            let mut pool = (1, weight, wanted + block.left - packed);
            while let Some((size, weight, start)) = pools.pop_if(|last| last.2 > pool.2) {
                let total = pool.1 + weight;
                pool = (pool.0 + size, total, (pool.2 * pool.1 + start * weight) / total);
            }
            pools.push(pool);
            packed += block.right - block.left;
        }
        let starts = pools.iter().flat_map(|&(size, _, start)| std::iter::repeat_n(start, size));
        packed = 0.0;
        for (&block, start) in self.layers[layer].iter().zip(starts) {
            let block = &mut self.blocks[block];
            block.x = start + packed - block.left;
            packed += block.right - block.left;
        }
    }
}
