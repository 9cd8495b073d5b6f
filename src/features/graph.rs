//! A solved constraint (Proposition 3.4) as a union-find structure that can be undone.
//!
//! The parent links are the paper's normalizer. The roots carry its graph: at most one sort, and
//! one edge for each feature. Paths are never compressed, and an absorbed class keeps its edges,
//! so undoing a change takes one step.

use hashbrown::HashMap;

pub(super) type Node = u32;

const NONE: u32 = u32::MAX;

/// A class with more features than this has them in a hash table as well.
const FEW_FEATURES: u32 = 8;

#[derive(Clone, Copy)]
struct Class {
    parent: Node,
    /// Its nodes and edges. The lighter of two classes is absorbed.
    weight: u32,
    sort: u32,
    last_edge: u32,
    degree: u32,
    address: Address,
}

#[derive(Clone, Copy)]
struct Edge {
    feature: u32,
    target: Node,
    previous: u32,
}

/// The number of a variable's name, or `FIRST_STEP` plus an index into the steps, or `NONE`.
/// A class keeps the least of its members, so a step always starts at a lesser address.
type Address = u32;

const FIRST_STEP: Address = 1 << 31;

/// How a user can speak of a class.
pub(super) enum Way {
    Name(u32),
    /// By this feature from that node.
    Step(Node, u32),
    Unreachable,
}

#[derive(Clone, Copy)]
pub(super) enum Change {
    /// This name got a node.
    Named(u32),
    /// The class got this sort.
    Sorted(Node, u32),
    /// The class got this feature.
    Extended(Node, u32),
    Merged {
        loser: Node,
        winner: Node,
        old_address: Address,
    },
}

/// A state to return to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub nodes: Node,
    steps: usize,
    trail: usize,
}

#[derive(Clone, Default)]
pub(super) struct Graph {
    classes: Vec<Class>,
    edges: Vec<Edge>,
    many_features: HashMap<(Node, u32), Node>,
    node_of_name: Vec<Node>,
    steps: Vec<(Node, u32)>,
    trail: Vec<Change>,
}

/// Looking. But for `parent` and `find`, a node must be the root of its class.
impl Graph {
    pub(super) fn parent(&self, node: Node) -> Node {
        self.class(node).parent
    }

    pub(super) fn find(&self, mut node: Node) -> Node {
        while self.parent(node) != node {
            node = self.parent(node);
        }
        node
    }

    pub(super) fn weight(&self, root: Node) -> u32 {
        self.class(root).weight
    }

    pub(super) fn sort(&self, root: Node) -> Option<u32> {
        Some(self.class(root).sort).filter(|&sort| sort != NONE)
    }

    /// The features and their targets, the latest first.
    pub(super) fn edges(&self, root: Node) -> impl Iterator<Item = (u32, Node)> {
        let edge = |index: u32| self.edges.get(index as usize);
        std::iter::successors(edge(self.class(root).last_edge), move |last| edge(last.previous))
            .map(|edge| (edge.feature, edge.target))
    }

    pub(super) fn follow(&self, root: Node, feature: u32) -> Option<Node> {
        if self.class(root).degree > FEW_FEATURES {
            return self.many_features.get(&(root, feature)).copied();
        }
        self.edges(root).find(|&(f, _)| f == feature).map(|(_, target)| target)
    }

    pub(super) fn node_of(&self, name: u32) -> Option<Node> {
        self.node_of_name.get(name as usize).copied().filter(|&node| node != NONE)
    }

    pub(super) fn way_to(&self, root: Node) -> Way {
        match self.class(root).address {
            NONE => Way::Unreachable,
            name if name < FIRST_STEP => Way::Name(name),
            step => {
                let (from, feature) = self.steps[(step - FIRST_STEP) as usize];
                Way::Step(from, feature)
            }
        }
    }

    fn class(&self, node: Node) -> &Class {
        &self.classes[node as usize]
    }
}

/// Changing.
impl Graph {
    pub(super) fn add_node(&mut self) -> Node {
        let parent = self.classes.len() as Node;
        let (sort, last_edge, address) = (NONE, NONE, NONE);
        self.classes.push(Class { parent, weight: 1, sort, last_edge, degree: 0, address });
        parent
    }

    /// The node of a name, which is added if it has none.
    pub(super) fn name(&mut self, name: u32) -> Node {
        if let Some(node) = self.node_of(name) {
            return node;
        }
        if self.node_of_name.len() <= name as usize {
            self.node_of_name.resize(name as usize + 1, NONE);
        }
        let node = self.add_node();
        self.classes[node as usize].address = name;
        self.node_of_name[name as usize] = node;
        self.trail.push(Change::Named(name));
        node
    }

    /// Notes the way to a class. Only new nodes lack one, so this needs no entry on the trail.
    pub(super) fn set_way(&mut self, root: Node, from: Node, feature: u32) {
        self.classes[root as usize].address = FIRST_STEP + self.steps.len() as u32;
        self.steps.push((from, feature));
    }

    pub(super) fn add_sort(&mut self, root: Node, sort: u32) {
        self.classes[root as usize].sort = sort;
        self.trail.push(Change::Sorted(root, sort));
    }

    pub(super) fn add_edge(&mut self, root: Node, feature: u32, target: Node) {
        let class = &mut self.classes[root as usize];
        let previous = std::mem::replace(&mut class.last_edge, self.edges.len() as u32);
        (class.degree, class.weight) = (class.degree + 1, class.weight + 1);
        self.edges.push(Edge { feature, target, previous });
        self.trail.push(Change::Extended(root, feature));
        let mut edge = self.class(root).last_edge;
        for _ in 0..self.edges_hashed_with_last(root) {
            let Edge { feature, target, previous } = self.edges[edge as usize];
            self.many_features.insert((root, feature), target);
            edge = previous;
        }
    }

    /// Links two roots. The caller carries over the loser's sort and edges.
    pub(super) fn merge(&mut self, loser: Node, winner: Node) {
        let Class { weight, address, .. } = *self.class(loser);
        self.classes[loser as usize].parent = winner;
        let class = &mut self.classes[winner as usize];
        self.trail.push(Change::Merged { loser, winner, old_address: class.address });
        (class.weight, class.address) = (class.weight + weight, class.address.min(address));
    }

    /// How many edges entered the hash table together with the latest one.
    fn edges_hashed_with_last(&self, root: Node) -> u32 {
        match self.class(root).degree {
            ..=FEW_FEATURES => 0,
            all if all == FEW_FEATURES + 1 => all,
            _ => 1,
        }
    }
}

/// Undoing.
impl Graph {
    pub(super) fn mark(&self) -> Mark {
        Mark { nodes: self.classes.len() as Node, steps: self.steps.len(), trail: self.trail.len() }
    }

    pub(super) fn changes_since(&self, mark: Mark) -> &[Change] {
        &self.trail[mark.trail..]
    }

    /// Gives up all marks.
    pub(super) fn forget(&mut self) {
        self.trail.clear();
    }

    /// The same, and frees the trail's memory.
    pub(super) fn release_trail(&mut self) {
        self.trail = Vec::new();
    }

    pub(super) fn restore(&mut self, mark: Mark) {
        for index in (mark.trail..self.trail.len()).rev() {
            match self.trail[index] {
                Change::Named(name) => self.node_of_name[name as usize] = NONE,
                Change::Sorted(root, _) => self.classes[root as usize].sort = NONE,
                Change::Extended(root, _) => self.remove_last_edge(root),
                Change::Merged { loser, winner, old_address } => {
                    self.classes[loser as usize].parent = loser;
                    self.classes[winner as usize].weight -= self.weight(loser);
                    self.classes[winner as usize].address = old_address;
                }
            }
        }
        self.trail.truncate(mark.trail);
        self.classes.truncate(mark.nodes as usize);
        self.steps.truncate(mark.steps);
    }

    fn remove_last_edge(&mut self, root: Node) {
        let mut edge = self.class(root).last_edge;
        for _ in 0..self.edges_hashed_with_last(root) {
            let Edge { feature, previous, .. } = self.edges[edge as usize];
            self.many_features.remove(&(root, feature));
            edge = previous;
        }
        let class = &mut self.classes[root as usize];
        class.last_edge = self.edges.pop().expect("the trail has an entry an edge").previous;
        (class.degree, class.weight) = (class.degree - 1, class.weight - 1);
    }
}
