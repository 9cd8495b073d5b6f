//! Basic simplification (Section 3), by union-find in place of substitution.
//!
//! Local variables become nodes after all others, and a local class never absorbs a global one:
//! the constraint stays X-oriented (rules E5 and E6). So whatever happens to a global class is
//! something that the graph did not entail, and is noted as a demand.

use propagators::{Budget, Stop};

use super::graph::{Graph, Node, Way};
use super::{Atom, Var};

/// Why atoms could not be imposed. The graph is then left to be restored.
pub(super) enum Failure {
    /// Rule B2 fired at the end of `path`, which starts at the subject of the atom at `atom`.
    Clash {
        atom: usize,
        path: Vec<u32>,
        sorts: [u32; 2],
    },
    False,
    Stopped(Stop),
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// An equation that rule B1 made of the edges at `feature` of the two sides of equation `cause`.
#[derive(Clone, Copy)]
struct Equation {
    sides: [Node; 2],
    feature: u32,
    cause: u32,
    /// Whether it follows from an equation between globals (rule E2).
    derived: bool,
}

#[derive(Clone, Default)]
pub(super) struct Unifier {
    pub graph: Graph,
    pub budget: Budget,
    /// The node of local 0 of the latest constraint.
    pub first_local: Node,
    /// What the latest constraint added to global classes, with all its variables as nodes.
    pub demands: Vec<Atom>,
    /// The equations of the current atom, solved or not: a clash retraces its path in them.
    equations: Vec<Equation>,
    edges: Vec<(u32, Node)>,
}

impl Unifier {
    /// Adds `atoms`, whose globals are nodes.
    pub(super) fn impose(&mut self, atoms: &[Atom]) -> Result<(), Failure> {
        self.first_local = self.graph.mark().nodes;
        self.demands.clear();
        for _ in 0..Atom::count_locals(atoms) {
            self.graph.add_node();
        }
        for (index, &atom) in atoms.iter().enumerate() {
            self.budget.spend(4)?;
            match atom {
                Atom::Sort(x, sort) => self
                    .give_sort(self.root(x), sort, true)
                    .map_err(|sorts| Failure::Clash { atom: index, path: Vec::new(), sorts })?,
                Atom::Feature(x, feature, y) => {
                    let y = self.root(y);
                    if let Some(old) = self.give_edge(self.root(x), feature, y, true) {
                        self.equate([old, y], index, Some(feature))?;
                    }
                }
                Atom::Equal(x, y) => self.equate([self.root(x), self.root(y)], index, None)?,
                Atom::False => return Err(Failure::False),
            }
        }
        Ok(())
    }

    /// Notes how the locals of the `atoms` just imposed are reached from a named variable.
    pub(super) fn find_ways(&mut self, atoms: &[Atom]) {
        let is_lost = |graph: &Graph, root| matches!(graph.way_to(root), Way::Unreachable);
        let mut open = Vec::new();
        for &atom in atoms {
            match atom {
                Atom::Feature(x, f, y) if y.is_local() && !is_lost(&self.graph, self.root(x)) => {
                    open.push((self.root(x), f, self.root(y)));
                }
                _ => continue,
            }
            while let Some((from, feature, to)) = open.pop() {
                let to = self.graph.find(to);
                if is_lost(&self.graph, to) {
                    self.graph.set_way(to, from, feature);
                    open.extend(self.graph.edges(to).map(|(feature, next)| (to, feature, next)));
                }
            }
        }
    }

    /// Gives up the budget, all marks, and the working memory of the largest unification.
    pub(super) fn rest(&mut self) {
        *self = Self { graph: std::mem::take(&mut self.graph), ..Self::default() };
        self.graph.release_trail();
    }

    pub(super) fn is_global(&self, node: Node) -> bool {
        node < self.first_local
    }

    fn root(&self, x: Var) -> Node {
        self.graph.find(x.number() + if x.is_local() { self.first_local } else { 0 })
    }

    /// Rules B2 and B3. The sort is `new` unless it comes from a global class.
    fn give_sort(&mut self, root: Node, sort: u32, new: bool) -> Result<(), [u32; 2]> {
        if let Some(old) = self.graph.sort(root) {
            return if old == sort { Ok(()) } else { Err([old, sort]) };
        }
        self.graph.add_sort(root, sort);
        if new && self.is_global(root) {
            self.demands.push(Atom::Sort(Var::global(root), sort));
        }
        Ok(())
    }

    /// Adds the edge, or returns the node that rule B1 equates its target with.
    fn give_edge(&mut self, root: Node, feature: u32, target: Node, new: bool) -> Option<Node> {
        let old = self.graph.follow(root, feature);
        if old.is_none() {
            self.graph.add_edge(root, feature, target);
            if new && self.is_global(root) {
                self.demands.push(Atom::Feature(Var::global(root), feature, Var::global(target)));
            }
        }
        old
    }

    /// Solves an equation that stems from `atom`, at its `feature` if it has one. Breadth first,
    /// so that a clash is found at the end of a short path.
    fn equate(&mut self, sides: [Node; 2], atom: usize, at: Option<u32>) -> Result<(), Failure> {
        self.equations.clear();
        self.equations.push(Equation { sides, feature: 0, cause: 0, derived: false });
        let mut next = 0;
        while let Some(&Equation { sides, derived, .. }) = self.equations.get(next) {
            let [x, y] = sides.map(|side| self.graph.find(side));
            if x != y {
                if let (Some(a), Some(b)) = (self.graph.sort(x), self.graph.sort(y))
                    && a != b
                {
                    let path = at.into_iter().chain(self.path_to(next)).collect();
                    return Err(Failure::Clash { atom, path, sorts: [a, b] });
                }
                if !derived && self.is_global(x) && self.is_global(y) {
                    self.demands.push(Atom::Equal(Var::global(x), Var::global(y)));
                }
                self.merge(x, y, next as u32)?;
            }
            next += 1;
        }
        Ok(())
    }

    /// Rule B4, for two roots whose sorts agree.
    fn merge(&mut self, x: Node, y: Node, cause: u32) -> Result<(), Stop> {
        let strength = |root| (self.is_global(root), self.graph.weight(root), !root);
        let (loser, winner) = if strength(x) < strength(y) { (x, y) } else { (y, x) };
        let derived = self.is_global(loser);
        self.graph.merge(loser, winner);
        if let Some(sort) = self.graph.sort(loser) {
            self.give_sort(winner, sort, !derived).expect("the sorts agree");
        }
        self.edges.clear();
        self.edges.extend(self.graph.edges(loser));
        self.budget.spend(4 + 4 * self.edges.len())?;
        while let Some((feature, target)) = self.edges.pop() {
            if let Some(old) = self.give_edge(winner, feature, target, !derived) {
                let sides = if winner == x { [old, target] } else { [target, old] };
                self.equations.push(Equation { sides, feature, cause, derived });
            }
        }
        Ok(())
    }

    fn path_to(&self, mut equation: usize) -> impl Iterator<Item = u32> {
        let mut path = Vec::new();
        while equation > 0 {
            path.push(self.equations[equation].feature);
            equation = self.equations[equation].cause as usize;
        }
        path.into_iter().rev()
    }
}
