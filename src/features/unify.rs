//! Adds atoms to the graph: the basic simplification of Aït-Kaci, Podelski and Smolka (Section 3),
//! with union-find in place of their substitution.
//!
//! To *impose* atoms is to add them and all that follows: equal nodes have equal values for each
//! feature (rule B1), and two sorts on one node *clash* (B2). A class is *global* if it was there
//! before, and *local* if it has only local variables of these atoms. A local class never absorbs a
//! global one, which the paper calls X-oriented (E5 and E6). So each change to a global class is
//! something that the graph did not entail yet. It is noted as a *demand*, unless it follows from
//! an earlier demand.
//!
//! Let the graph hold `x.grape = g`, `g : riesling` and `y.grape = h`. Imposing `x = y` merges x
//! and y. Both have the feature grape, so B1 merges g and h, and h is now a riesling. There are two
//! merges and one demand, `x = y`, from which the rest follows. With `h : merlot` in the graph, the
//! second merge would be a clash at the path `x.grape`.

use propagators::{Budget, Stop};

use super::graph::{Address, Graph, NodeIndex};
use super::{Atom, Var};

/// Why atoms could not be imposed. The graph is half changed, and the caller must restore it.
pub(super) enum Failure {
    Clash(Clash),
    False,
    Stopped(Stop),
}

/// Two sorts clash (rule B2). [`Simplifier::path`] says where, until the next atom is imposed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Clash {
    /// The index of the atom at fault, and its feature if it has one.
    pub atom: usize,
    pub feature: Option<u32>,
    /// The index of the equality that failed; 0 if the sorts are those of the atom itself.
    pub equality: usize,
    pub sorts: [u32; 2],
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// Two nodes that must be equal, because `feature` leads to them from the two sides of the equality
/// at index `cause` (rule B1).
#[derive(Clone, Copy)]
pub(super) struct Equality {
    sides: [NodeIndex; 2],
    feature: u32,
    cause: u32,
    /// Whether it follows from an equality between globals (rule E2).
    derived: bool,
}

#[derive(Clone, Default)]
pub(super) struct Simplifier {
    pub graph: Graph,
    pub budget: Budget,
    /// The node of the first local variable of the latest constraint. All nodes before it are
    /// global.
    pub first_local: NodeIndex,
    /// What the latest constraint added to global classes, with all its variables as nodes.
    pub demands: Vec<Atom>,
    /// The queue of equalities that the current atom has led to. Solved ones stay in it, so that
    /// the path to a clash can be read from their causes.
    pub equalities: Vec<Equality>,
    /// The edges of the class that is being absorbed; a field, so that its memory is reused.
    edges: Vec<(u32, NodeIndex)>,
}

impl Simplifier {
    /// Adds `atoms`, whose global variables must be numbered as nodes already.
    pub(super) fn impose(&mut self, atoms: &[Atom]) -> Result<(), Failure> {
        self.first_local = self.graph.mark().nodes;
        self.demands.clear();
        let exclusive = |_, _| None;
        for _ in 0..Atom::count_locals(atoms) {
            self.graph.add_node();
        }
        for (index, &atom) in atoms.iter().enumerate() {
            self.budget.spend(4)?;
            match atom {
                Atom::Sort(x, sort) => {
                    self.give_sort(self.root(x), sort, true).map_err(|sorts| {
                        Failure::Clash(Clash { atom: index, feature: None, equality: 0, sorts })
                    })?
                }
                Atom::Feature(x, feature, y) => {
                    let y = self.root(y);
                    if let Some(old) = self.give_edge(self.root(x), feature, y, true) {
                        self.equate([old, y], index, Some(feature), exclusive)?;
                    }
                }
                Atom::Equal(x, y) => {
                    self.equate([self.root(x), self.root(y)], index, None, exclusive)?
                }
                Atom::False => return Err(Failure::False),
            }
        }
        Ok(())
    }

    /// Gives each local variable of the `atoms` just imposed an address, that is, a path of
    /// features that leads to it from a named variable.
    pub(super) fn assign_addresses(&mut self, atoms: &[Atom]) {
        let is_unreachable =
            |graph: &Graph, root| matches!(graph.address_of(root), Address::Unreachable);
        let mut open = Vec::new();
        for &atom in atoms {
            match atom {
                Atom::Feature(x, f, y)
                    if y.is_local() && !is_unreachable(&self.graph, self.root(x)) =>
                {
                    open.push((self.root(x), f, self.root(y)));
                }
                _ => continue,
            }
            while let Some((from, feature, to)) = open.pop() {
                let to = self.graph.find(to);
                if is_unreachable(&self.graph, to) {
                    self.graph.set_address(to, from, feature);
                    open.extend(self.graph.edges(to).map(|(feature, next)| (to, feature, next)));
                }
            }
        }
    }

    /// Drops all but the graph: the budget, the trail, and the working memory.
    pub(super) fn release(&mut self) {
        *self = Self { graph: std::mem::take(&mut self.graph), ..Self::default() };
        self.graph.release_trail();
    }

    pub(super) fn is_global(&self, node: NodeIndex) -> bool {
        node < self.first_local
    }

    fn root(&self, x: Var) -> NodeIndex {
        self.graph.find(x.number() + if x.is_local() { self.first_local } else { 0 })
    }

    /// Gives a class a sort, or returns the two that clash (rules B2 and B3). `new` is false where
    /// the sort follows from an earlier demand.
    fn give_sort(&mut self, root: NodeIndex, sort: u32, new: bool) -> Result<(), [u32; 2]> {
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
    fn give_edge(
        &mut self,
        root: NodeIndex,
        feature: u32,
        target: NodeIndex,
        new: bool,
    ) -> Option<NodeIndex> {
        let old = self.graph.follow(root, feature);
        if old.is_none() {
            self.graph.add_edge(root, feature, target);
            if new && self.is_global(root) {
                self.demands.push(Atom::Feature(Var::global(root), feature, Var::global(target)));
            }
        }
        old
    }

    /// Makes two nodes equal, for the atom at index `atom`; `at` is its feature, if it has one. The
    /// work goes breadth first, so that a clash is reported at the end of a short path. `meet` gives
    /// what two different sorts have in common.
    pub(super) fn equate(
        &mut self,
        sides: [NodeIndex; 2],
        atom: usize,
        at: Option<u32>,
        mut meet: impl FnMut(u32, u32) -> Option<u32>,
    ) -> Result<(), Failure> {
        self.equalities.clear();
        self.equalities.push(Equality { sides, feature: 0, cause: 0, derived: false });
        let mut next = 0;
        while let Some(&Equality { sides, derived, .. }) = self.equalities.get(next) {
            let [x, y] = sides.map(|side| self.graph.find(side));
            if x != y {
                if let (Some(a), Some(b)) = (self.graph.sort(x), self.graph.sort(y))
                    && a != b
                {
                    let clash = Clash { atom, feature: at, equality: next, sorts: [a, b] };
                    let common = meet(a, b).ok_or(Failure::Clash(clash))?;
                    self.graph.narrow(x, common);
                    self.graph.narrow(y, common);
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

    /// Merges two classes whose sorts agree (rule B4), and queues an equality for each feature that
    /// both have.
    fn merge(&mut self, x: NodeIndex, y: NodeIndex, cause: u32) -> Result<(), Stop> {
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
                self.equalities.push(Equality { sides, feature, cause, derived });
            }
        }
        Ok(())
    }

    /// The features that lead to the latest clash from the left variable of its atom.
    pub(super) fn path(&self, clash: Clash) -> Vec<u32> {
        let (mut path, mut equality) = (Vec::new(), clash.equality);
        while equality > 0 {
            path.push(self.equalities[equality].feature);
            equality = self.equalities[equality].cause as usize;
        }
        path.extend(clash.feature);
        path.reverse();
        path
    }
}
