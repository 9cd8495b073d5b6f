//! Puts what the graph holds into the user's own names: sorts, solved forms, what a guard lacks,
//! and where two sorts clash.
//!
//! Many nodes have no name, since they came from local variables. Such a node is described by a
//! path of features from a named one. After `x.grape.colour : white`, three nodes exist and only
//! the first has a name; the third is `x.grape.colour`.

use hashbrown::HashMap;

use super::graph::{Address, NodeIndex};
use super::simplify::Locals;
use super::{Atom, Conflict, Constraint, Store, Var};

/// Inspecting.
impl Store {
    /// The sort at the end of `path` from `variable`, if it is known.
    pub fn sort(&self, variable: &str, path: &[&str]) -> Option<&str> {
        let (graph, symbols) = (&self.unifier.graph, &self.vocabulary.symbols);
        let mut node = graph.node_of(self.vocabulary.vars.find(variable)?)?;
        for feature in path {
            node = graph.follow(graph.find(node), symbols.find(feature)?)?;
        }
        Some(symbols.get(graph.sort(graph.find(node))?))
    }

    /// All that was told to hold, as a solved constraint (Proposition 3.4): of variables that are
    /// equal, the first has their sort and features, and each other one an equality.
    pub fn solved_form(&self) -> Constraint {
        Constraint::detached(&self.vocabulary, &self.solved_atoms())
    }

    pub(crate) fn solved_atoms(&self) -> Vec<Atom> {
        let graph = &self.unifier.graph;
        let var = |locals: &mut Locals, node| match graph.address_of(graph.find(node)) {
            Address::Name(name) => Var::global(name),
            _ => locals.number(graph.find(node)),
        };
        let (mut atoms, mut locals, mut done) = (Vec::new(), Locals::default(), 0);
        for name in 0..self.vocabulary.vars.len() as u32 {
            let Some(node) = graph.node_of(name) else { continue };
            let (x, first) = (Var::global(name), var(&mut locals, node));
            if x != first {
                atoms.push(Atom::Equal(x, first));
                continue;
            }
            atoms.extend(self.unifier.describe(graph.find(node), x, |y| var(&mut locals, y)));
            while let Some(&root) = locals.roots.get(done) {
                let x = Var::local(done as u32);
                atoms.extend(self.unifier.describe(root, x, |y| var(&mut locals, y)));
                done += 1;
            }
        }
        atoms
    }

    /// Rewrites what a guard lacks so that it speaks of names, not of nodes. A node without a name
    /// becomes a local variable, with atoms for the path that leads to it.
    pub(super) fn with_names(&self, residue: &[Atom]) -> Vec<Atom> {
        let graph = &self.unifier.graph;
        let first_local = Atom::count_locals(residue);
        let mut namer = Namer { store: self, first_local, met: Locals::default(), atoms: vec![] };
        let step_to = |x: Var| match graph.address_of(graph.find(x.number())) {
            Address::Step(from, feature) => Some((Var::global(from), feature)),
            _ => None,
        };
        for &atom in residue {
            // `x.f = y` reads better than `exists z (x.f = z & z = y)`.
            let atom = match atom {
                Atom::Equal(x, y) => match (step_to(x), step_to(y)) {
                    (_, Some((from, feature))) => Atom::Feature(from, feature, x),
                    (Some((from, feature)), _) => Atom::Feature(from, feature, y),
                    (None, None) => atom,
                },
                _ => atom,
            };
            let named = atom.map_vars(|x| if x.is_local() { x } else { namer.var(x.number()) });
            namer.atoms.push(named);
        }
        namer.atoms
    }

    /// Describes a clash at the end of `path` from the atom at `index`. If that atom is about a
    /// local variable, the path is extended backwards through `atoms` until it starts at a named
    /// one.
    pub(super) fn explain_clash(
        &self,
        atoms: &[Atom],
        index: usize,
        mut path: Vec<u32>,
        sorts: [u32; 2],
    ) -> Conflict {
        let mut sources = HashMap::new();
        for &atom in atoms.iter().rev() {
            match atom {
                Atom::Feature(x, feature, y) if y.is_local() => {
                    sources.insert(y, (x, Some(feature)))
                }
                Atom::Equal(x, y) if y.is_local() => sources.insert(y, (x, None)),
                Atom::Equal(x, y) if x.is_local() => sources.insert(x, (y, None)),
                _ => None,
            };
        }
        let mut start = atoms[index].subject();
        path.reverse();
        while let Some((source, feature)) = start.and_then(|x| sources.remove(&x)) {
            path.extend(feature);
            start = Some(source);
        }
        let symbol = |number| self.vocabulary.symbols.get(number).to_string();
        let global = start.filter(|x| !x.is_local());
        Conflict::Sorts {
            variable: global.map(|x| self.vocabulary.vars.get(x.number()).to_string()),
            path: path.into_iter().rev().map(symbol).collect(),
            sorts: sorts.map(symbol),
        }
    }
}

/// Finds a variable for each node, and collects the atoms that define the new ones.
struct Namer<'a> {
    store: &'a Store,
    /// The first local that the residue does not use itself.
    first_local: u32,
    met: Locals,
    atoms: Vec<Atom>,
}

impl Namer<'_> {
    fn var(&mut self, mut node: NodeIndex) -> Var {
        let graph = &self.store.unifier.graph;
        let shifted = |local: Var| Var::local(self.first_local + local.number());
        let mut steps = Vec::new();
        let mut x = loop {
            let root = graph.find(node);
            match (graph.address_of(root), self.met.get(root)) {
                (Address::Name(name), _) => break Var::global(name),
                (Address::Step(from, feature), None) => {
                    steps.push((feature, root));
                    node = from;
                }
                _ => break shifted(self.met.number(root)),
            }
        };
        for (feature, root) in steps.into_iter().rev() {
            let y = shifted(self.met.number(root));
            self.atoms.push(Atom::Feature(x, feature, y));
            x = y;
        }
        x
    }
}
