//! What a store knows to hold, as a union-find structure whose changes can be undone.
//!
//! This is the solved constraint of Aït-Kaci, Podelski and Smolka (Proposition 3.4). Each variable
//! is a *node*. Nodes that are known to be equal form a *class*, and their parent links lead to its
//! *root*; these links are the paper's normalizer. The root carries the class's sort, if it has
//! one, and one edge for each of its features. When two classes merge, one *absorbs* the other.
//!
//! Each change is noted on a *trail*. Paths are never compressed, and an absorbed class keeps its
//! edges, so a change is undone in one step.
//!
//! After `x.f = y`, the nodes are x = 0 and y = 1, and node 0 has an edge f to node 1. Telling
//! `z = x` adds node 2, makes node 0 its parent, and puts `Named(z)` and
//! `Merged { loser: 2, winner: 0 }` on the trail. Undoing reads the trail backwards: node 2 is its
//! own parent again, and z has no node.

use hashbrown::HashMap;

/// A node, by its position among the classes.
pub(super) type NodeIndex = u32;

const NONE: u32 = u32::MAX;

/// A class with more features than this has them in a hash table as well.
const FEW_FEATURES: u32 = 8;

#[derive(Clone, Copy)]
struct Class {
    parent: NodeIndex,
    /// How many nodes and edges it has. Absorbing the lighter class keeps paths short.
    weight: u32,
    sort: u32,
    /// The edges form a list, linked from the latest back by `Edge::previous`.
    last_edge: u32,
    degree: u32,
    address: PackedAddress,
}

#[derive(Clone, Copy)]
struct Edge {
    feature: u32,
    target: NodeIndex,
    previous: u32,
    /// The [`bit`] of its feature and of each earlier one of the class. Most features that are looked
    /// for are about to be added, and this shows most of those to be absent without a search.
    summary: u32,
}

/// What stands for a feature in a summary. Others have the same.
#[inline]
fn bit(feature: u32) -> u32 {
    1 << (feature % 32)
}

/// An [`Address`] in one word: the number of a name, or `FIRST_STEP` plus an index into
/// `Graph::steps`, or `NONE`. A class keeps the least address of its members. So names win over
/// steps, and following steps backwards never runs in a circle.
type PackedAddress = u32;

const FIRST_STEP: PackedAddress = 1 << 31;

/// How a message can refer to a class: as `x`, as `x.f`, or not at all.
pub(super) enum Address {
    Name(u32),
    /// The class is reached from this node by this feature.
    Step(NodeIndex, u32),
    Unreachable,
}

#[derive(Clone, Copy)]
pub(super) enum Change {
    /// This name got a node.
    Named(u32),
    /// The class got this sort.
    Sorted(NodeIndex, u32),
    /// The class's sort, which was this one, became more specific.
    Narrowed(NodeIndex, u32),
    /// The class got this feature.
    Extended(NodeIndex, u32),
    Merged {
        loser: NodeIndex,
        winner: NodeIndex,
        old_address: PackedAddress,
    },
}

/// A state to return to.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Mark {
    pub nodes: NodeIndex,
    steps: usize,
    trail: usize,
}

#[derive(Clone, Default)]
pub(super) struct Graph {
    classes: Vec<Class>,
    edges: Vec<Edge>,
    many_features: HashMap<(NodeIndex, u32), NodeIndex>,
    node_of_name: Vec<NodeIndex>,
    steps: Vec<(NodeIndex, u32)>,
    trail: Vec<Change>,
}

/// Reading. Every method that takes a node wants the root of a class, except `parent` and `find`.
impl Graph {
    #[inline]
    pub(super) fn parent(&self, node: NodeIndex) -> NodeIndex {
        self.class(node).parent
    }

    #[inline]
    pub(super) fn find(&self, mut node: NodeIndex) -> NodeIndex {
        while self.parent(node) != node {
            node = self.parent(node);
        }
        node
    }

    pub(super) fn weight(&self, root: NodeIndex) -> u32 {
        self.class(root).weight
    }

    #[inline]
    pub(super) fn sort(&self, root: NodeIndex) -> Option<u32> {
        Some(self.class(root).sort).filter(|&sort| sort != NONE)
    }

    /// The features and their targets, the latest first.
    #[inline]
    pub(super) fn edges(&self, root: NodeIndex) -> impl Iterator<Item = (u32, NodeIndex)> {
        let edge = |index: u32| self.edges.get(index as usize);
        std::iter::successors(edge(self.class(root).last_edge), move |last| edge(last.previous))
            .map(|edge| (edge.feature, edge.target))
    }

    #[inline]
    pub(super) fn follow(&self, root: NodeIndex, feature: u32) -> Option<NodeIndex> {
        let class = self.class(root);
        let mut edge = self.edges.get(class.last_edge as usize)?;
        while edge.feature != feature {
            if edge.summary & bit(feature) == 0 {
                return None;
            } else if class.degree > FEW_FEATURES {
                return self.many_features.get(&(root, feature)).copied();
            }
            edge = self.edges.get(edge.previous as usize)?;
        }
        Some(edge.target)
    }

    pub(super) fn node_of(&self, name: u32) -> Option<NodeIndex> {
        self.node_of_name.get(name as usize).copied().filter(|&node| node != NONE)
    }

    pub(super) fn address_of(&self, root: NodeIndex) -> Address {
        match self.class(root).address {
            NONE => Address::Unreachable,
            name if name < FIRST_STEP => Address::Name(name),
            step => {
                let (from, feature) = self.steps[(step - FIRST_STEP) as usize];
                Address::Step(from, feature)
            }
        }
    }

    #[inline]
    fn class(&self, node: NodeIndex) -> &Class {
        &self.classes[node as usize]
    }
}

/// Changing.
impl Graph {
    #[inline]
    pub(super) fn add_node(&mut self) -> NodeIndex {
        let parent = self.classes.len() as NodeIndex;
        let (sort, last_edge, address) = (NONE, NONE, NONE);
        self.classes.push(Class { parent, weight: 1, sort, last_edge, degree: 0, address });
        parent
    }

    /// The node of a name, which is added if it has none.
    pub(super) fn name(&mut self, name: u32) -> NodeIndex {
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

    /// Gives a class its first address. Only new nodes lack one, and undoing removes those, so this
    /// needs no entry on the trail.
    pub(super) fn set_address(&mut self, root: NodeIndex, from: NodeIndex, feature: u32) {
        self.classes[root as usize].address = FIRST_STEP + self.steps.len() as u32;
        self.steps.push((from, feature));
    }

    #[inline]
    pub(super) fn add_sort(&mut self, root: NodeIndex, sort: u32) {
        self.classes[root as usize].sort = sort;
        self.trail.push(Change::Sorted(root, sort));
    }

    /// Replaces the sort that a class has.
    pub(super) fn narrow(&mut self, root: NodeIndex, sort: u32) {
        let old = std::mem::replace(&mut self.classes[root as usize].sort, sort);
        if old != sort {
            self.trail.push(Change::Narrowed(root, old));
        }
    }

    pub(super) fn add_edge(&mut self, root: NodeIndex, feature: u32, target: NodeIndex) {
        let class = &mut self.classes[root as usize];
        let previous = std::mem::replace(&mut class.last_edge, self.edges.len() as u32);
        (class.degree, class.weight) = (class.degree + 1, class.weight + 1);
        let earlier = self.edges.get(previous as usize).map_or(0, |edge| edge.summary);
        self.edges.push(Edge { feature, target, previous, summary: earlier | bit(feature) });
        self.trail.push(Change::Extended(root, feature));
        let mut edge = self.class(root).last_edge;
        for _ in 0..self.edges_hashed_with_last(root) {
            let Edge { feature, target, previous, .. } = self.edges[edge as usize];
            self.many_features.insert((root, feature), target);
            edge = previous;
        }
    }

    /// Links two roots. The caller carries over the loser's sort and edges.
    pub(super) fn merge(&mut self, loser: NodeIndex, winner: NodeIndex) {
        let Class { weight, address, .. } = *self.class(loser);
        self.classes[loser as usize].parent = winner;
        let class = &mut self.classes[winner as usize];
        self.trail.push(Change::Merged { loser, winner, old_address: class.address });
        (class.weight, class.address) = (class.weight + weight, class.address.min(address));
    }

    /// How many edges were put in `many_features` when the latest edge was added: none while the
    /// class has few, all of them when it stops having few, and from then on one.
    fn edges_hashed_with_last(&self, root: NodeIndex) -> u32 {
        match self.class(root).degree {
            ..=FEW_FEATURES => 0,
            all if all == FEW_FEATURES + 1 => all,
            _ => 1,
        }
    }
}

/// Undoing.
impl Graph {
    #[inline]
    pub(super) fn mark(&self) -> Mark {
        Mark {
            nodes: self.classes.len() as NodeIndex,
            steps: self.steps.len(),
            trail: self.trail.len(),
        }
    }

    pub(super) fn changes_since(&self, mark: Mark) -> &[Change] {
        &self.trail[mark.trail..]
    }

    /// Empties the trail, after which no earlier mark can be restored.
    pub(super) fn forget(&mut self) {
        self.trail.clear();
    }

    /// Like `forget`, and frees the trail's memory too.
    pub(super) fn release_trail(&mut self) {
        self.trail = Vec::new();
    }

    /// Like restoring the first mark, in constant time.
    pub(super) fn clear(&mut self) {
        let Self { classes, edges, many_features, node_of_name, steps, trail } = self;
        classes.clear();
        edges.clear();
        many_features.clear();
        node_of_name.clear();
        steps.clear();
        trail.clear();
    }

    pub(super) fn restore(&mut self, mark: Mark) {
        for index in (mark.trail..self.trail.len()).rev() {
            match self.trail[index] {
                Change::Named(name) => self.node_of_name[name as usize] = NONE,
                Change::Sorted(root, _) => self.classes[root as usize].sort = NONE,
                Change::Narrowed(root, old) => self.classes[root as usize].sort = old,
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

    fn remove_last_edge(&mut self, root: NodeIndex) {
        let mut edge = self.class(root).last_edge;
        for _ in 0..self.edges_hashed_with_last(root) {
            let Edge { feature, previous, .. } = self.edges[edge as usize];
            self.many_features.remove(&(root, feature));
            edge = previous;
        }
        let class = &mut self.classes[root as usize];
        class.last_edge = self.edges.pop().expect("each edge has its entry on the trail").previous;
        (class.degree, class.weight) = (class.degree - 1, class.weight - 1);
    }
}
