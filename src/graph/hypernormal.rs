//! Whether a graph is hypernormally connected (Althaus and others 2003).
//!
//! A path may follow edges in either direction, and visits no variable twice. It is *hypernormal* if
//! it takes no two dominance edges out of one hole. In `x : f(y); y <* z; y <* u`, the only path from z
//! to u goes up one such edge and down the other, so the graph is not hypernormally connected.
//!
//! Trying every path takes exponential time, so the question is put as one about a matching. Each
//! variable gets two *ports*, matched with each other, and a path that enters by one leaves by the
//! other. The dominance edges out of a hole all use the same port, so no path takes two of them; any
//! other edge may use either. The hypernormal paths are then the alternating paths, and Edmonds'
//! search finds all that leave one variable in about linear time. In his terms, a port by which a path
//! can leave is *outer*. An odd cycle of outer ports is a *blossom*, which counts as one port, its *base*.

use propagators::{Budget, Stop};

use super::shape::Shape;
use crate::base::UnionFind;
use crate::constraint::Var;

/// Two variables that no hypernormal path connects.
pub(crate) fn unconnected_pair(
    shape: &Shape,
    budget: &mut Budget,
) -> Result<Option<(Var, Var)>, Stop> {
    find_unconnected(shape, &shape.dominance_edges, budget)
}

/// Whether the graph is hypernormally connected if it has `dominances` for its dominance edges.
pub(super) fn is_connected_by(
    shape: &Shape,
    dominances: &[(Var, Var)],
    budget: &mut Budget,
) -> Result<bool, Stop> {
    Ok(find_unconnected(shape, dominances, budget)?.is_none())
}

fn find_unconnected(
    shape: &Shape,
    dominances: &[(Var, Var)],
    budget: &mut Budget,
) -> Result<Option<(Var, Var)>, Stop> {
    let mut search = Search::new(shape, dominances);
    let work = search.edges.iter().map(|edges| edges.len() + 1).sum();
    let (heirs, mut is_done) = (heirs(shape, dominances), vec![false; shape.labels.len()]);
    for x in shape.problem.vars() {
        if is_done[x.index()] {
            continue;
        }
        budget.spend(work)?;
        search.run(x.index());
        if let Some(y) = shape.problem.vars().find(|y| !search.reaches(y.index())) {
            return Ok(Some((x, y)));
        }
        let mut stack = vec![x];
        while let Some(y) = stack.pop() {
            if !std::mem::replace(&mut is_done[y.index()], true) {
                stack.extend(&heirs[y.index()]);
            }
        }
    }
    Ok(None)
}

/// For each variable, the neighbours that reach all that it does, and so need no search of their
/// own. The edge from a neighbour can be put before any path that starts at the variable, unless
/// it is one of several dominance edges out of that variable.
fn heirs(shape: &Shape, dominances: &[(Var, Var)]) -> Vec<Vec<Var>> {
    let mut heirs = vec![Vec::new(); shape.labels.len()];
    let mut leaving = vec![0; heirs.len()];
    dominances.iter().for_each(|(x, _)| leaving[x.index()] += 1);
    for &(x, y) in shape.tree_edges.iter().chain(dominances) {
        heirs[y.index()].push(x);
        if shape.is_labelled(x) || leaving[x.index()] == 1 {
            heirs[x.index()].push(y);
        }
    }
    heirs
}

/// Ports `2x` and `2x + 1` belong to variable x.
struct Search {
    edges: Vec<Vec<usize>>,
    /// The ports by which a path can leave.
    is_outer: Vec<bool>,
    /// For a port that was first entered, the port that the path came from.
    came_from: Vec<usize>,
    /// The root of each is its base.
    blossoms: UnionFind,
    /// For an outer port, the number of variables before it on its first path.
    depths: Vec<usize>,
    agenda: Vec<usize>,
}

impl Search {
    fn new(shape: &Shape, dominances: &[(Var, Var)]) -> Self {
        let size = 2 * shape.labels.len();
        let mut edges = vec![Vec::new(); size];
        let tree = shape.tree_edges.iter().map(|&(x, y)| (x, 2, y));
        let ports = |x: Var| if shape.is_labelled(x) { 2 } else { 1 };
        let dominance = dominances.iter().map(|&(x, y)| (x, ports(x), y));
        for (x, ports, y) in tree.chain(dominance).filter(|(x, _, y)| x != y) {
            for a in 2 * x.index()..2 * x.index() + ports {
                for b in 2 * y.index()..2 * y.index() + 2 {
                    edges[a].push(b);
                    edges[b].push(a);
                }
            }
        }
        let (came_from, depths, is_outer) = (vec![0; size], vec![0; size], vec![false; size]);
        Self {
            edges,
            is_outer,
            came_from,
            blossoms: UnionFind::default(),
            depths,
            agenda: Vec::new(),
        }
    }

    fn reaches(&self, x: usize) -> bool {
        self.is_outer[2 * x] || self.is_outer[2 * x + 1]
    }

    fn run(&mut self, source: usize) {
        self.is_outer.fill(false);
        self.blossoms = UnionFind::new(self.edges.len());
        // A path may start by either port, so the two are a blossom from the start.
        self.blossoms.merge(2 * source + 1, 2 * source);
        self.depths[2 * source] = 0;
        self.leave_by(2 * source);
        self.leave_by(2 * source + 1);
        while let Some(port) = self.agenda.pop() {
            for edge in 0..self.edges[port].len() {
                let next = self.edges[port][edge];
                if self.is_outer[next] {
                    self.shrink(port, next);
                } else if !self.is_outer[next ^ 1] {
                    let base = self.blossoms.root(port);
                    (self.came_from[next], self.depths[next ^ 1]) = (port, self.depths[base] + 1);
                    self.leave_by(next ^ 1);
                }
            }
        }
    }

    fn leave_by(&mut self, port: usize) {
        self.is_outer[port] = true;
        self.agenda.push(port);
    }

    /// An edge between outer ports closes an odd cycle, which can be gone round either way.
    fn shrink(&mut self, a: usize, b: usize) {
        let (mut a, mut b) = (self.blossoms.root(a), self.blossoms.root(b));
        while a != b {
            if self.depths[a] < self.depths[b] {
                std::mem::swap(&mut a, &mut b);
            }
            let (entry, upper) = (a ^ 1, self.blossoms.root(self.came_from[a ^ 1]));
            self.blossoms.merge(a, upper);
            self.blossoms.merge(entry, upper);
            self.leave_by(entry);
            a = upper;
        }
    }
}
