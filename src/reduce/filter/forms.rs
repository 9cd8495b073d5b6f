//! Single forms, and the rules that apply to them. Every hole must hold exactly one fragment.

use super::states::Grammar;
use crate::chart::cut::{Component, Components};
use crate::chart::index::GraphIndex;
use crate::chart::set::{Set, Words};
use crate::chart::table::NONE;
use crate::reduce::rules::Annotation;
use crate::reduce::swaps::Rule;

/// For each fragment, the hole above it.
pub(super) type Form = Vec<u32>;

/// A form as a tree.
#[derive(Default)]
pub(super) struct Tree {
    /// The fragment in each hole. The last one is the root.
    pub plugs: Vec<usize>,
    /// The fragments, each before those below it.
    pub top_down: Vec<usize>,
}

impl Tree {
    pub(super) fn of<W: Words>(graph: &GraphIndex<W>, form: &[u32]) -> Self {
        let mut tree = Self::default();
        tree.fill(graph, &graph.all, form);
        tree
    }

    fn fill<W: Words>(&mut self, graph: &GraphIndex<W>, present: &Set<W>, form: &[u32]) {
        let Self { plugs, top_down } = self;
        let top = graph.mrs_holes.as_ref().map_or(graph.barred.len(), |holes| holes.top);
        plugs.resize(top + 1, 0);
        present.iter().for_each(|fragment| plugs[top.min(form[fragment] as usize)] = fragment);
        top_down.clear();
        top_down.push(plugs[top]);
        let mut done = 0;
        while let Some(&fragment) = top_down.get(done) {
            top_down.extend(graph.fragments[fragment].holes.clone().map(|hole| plugs[hole]));
            done += 1;
        }
    }
}

/// Finds the forms that are one swap away. It keeps its tables from one form to the next.
pub(super) struct Neighbours<W> {
    /// The fragments of the forms. The others are taken out, and have no hole above them.
    present: Set<W>,
    /// The fragments that may sink.
    pub movable: Set<W>,
    tree: Tree,
    annotations: Vec<Annotation>,
    subtrees: Vec<Set<W>>,
    next: Form,
}

impl<W: Words> Neighbours<W> {
    pub(super) fn new(graph: &GraphIndex<W>, present: Set<W>) -> Self {
        let (size, tree) = (graph.fragments.len(), Tree::default());
        Self {
            movable: present.clone(),
            present,
            tree,
            annotations: vec![0; size],
            subtrees: vec![graph.none(); size],
            next: Vec::new(),
        }
    }

    /// For each fragment, the nearest hole above it whose own fragment never moves, if there is one.
    pub(super) fn regions(&mut self, grammar: &Grammar<W>, form: &[u32]) -> Vec<u32> {
        let (Grammar { graph, moves, .. }, mut regions) = (grammar, vec![NONE; form.len()]);
        self.tree.fill(graph, &self.present, form);
        for &p in self.tree.top_down.iter().filter(|_| moves.swaps.rewrites.rules.is_empty()) {
            for hole in graph.fragments[p].holes.clone() {
                regions[self.tree.plugs[hole]] =
                    if moves.movable.contains(p) { regions[p] } else { hole as u32 };
            }
        }
        regions
    }

    /// Shows `visit` each of them, with the kind of rule that allows the swap.
    pub(super) fn visit(
        &mut self,
        grammar: &Grammar<W>,
        form: &[u32],
        mut visit: impl FnMut(Rule, &[u32]),
    ) {
        let (
            Grammar { graph, moves, .. },
            Self { present, movable, tree, annotations, subtrees, next },
        ) = (grammar, self);
        tree.fill(graph, present, form);
        let Tree { plugs, top_down } = tree;
        let holes = |fragment: usize| graph.fragments[fragment].holes.clone();
        annotations[top_down[0]] = moves.swaps.start;
        for &p in &*top_down {
            holes(p)
                .for_each(|hole| annotations[plugs[hole]] = moves.swaps.flow(annotations[p], hole));
        }
        form.clone_into(next);
        for &p in top_down.iter().rev() {
            let mut set = graph.set_of([p]);
            holes(p).for_each(|hole| set.unite(&subtrees[plugs[hole]]));
            // An equality keeps p directly in its hole, so nothing can rise above it.
            let is_fixed = graph.equalities.iter().any(|&(_, to)| to == p);
            for upper in holes(p).filter(|_| movable.contains(p) && !is_fixed) {
                let q = plugs[upper];
                for lower in holes(q) {
                    let Some(rule) = moves.rule(annotations[p], upper, lower) else { continue };
                    // After the swap, q and its other parts are no longer below p.
                    let (z, mut risen) = (plugs[lower], subtrees[q].clone());
                    risen.subtract(&subtrees[z]);
                    // And a qeq from above into p or its other parts has to pass through q.
                    let breaks_qeq = || {
                        let mut sunk = set.intersection(&graph.qeq_targets);
                        sunk.subtract(&subtrees[q]);
                        sunk.iter().any(|own| !graph.fragments[own].qeq_parents.is_subset(&set))
                    };
                    if !graph.fragments[p].descendants.meets(&risen)
                        && (graph.is_transparent(lower) || !breaks_qeq())
                    {
                        (next[q], next[p], next[z]) = (form[p], lower as u32, form[q]);
                        if obeys_literals(graph, next) {
                            visit(rule, next);
                        }
                        (next[q], next[p], next[z]) = (form[q], form[p], form[z]);
                    }
                }
            }
            subtrees[p] = set;
        }
        for &p in top_down.iter().filter(|_| !moves.swaps.rewrites.rules.is_empty()) {
            moves.swaps.rewrites.apply((form, plugs), (p, annotations[p]), &mut |is_step, next| {
                if obeys_edges(graph, next) && obeys_literals(graph, next) {
                    visit(if is_step { Rule::Step } else { Rule::Equation }, next);
                }
            });
        }
    }
}

/// Whether a tree of all fragments has each where the edges want it.
fn obeys_edges<W: Words>(graph: &GraphIndex<W>, form: &[u32]) -> bool {
    let (Tree { plugs, top_down }, mut subtrees) =
        (Tree::of(graph, form), vec![graph.none(); form.len()]);
    let is_direct =
        |&(from, to): &(usize, usize)| graph.fragments[from].holes.contains(&(form[to] as usize));
    graph.equalities.iter().all(is_direct)
        && top_down.into_iter().rev().all(|root| {
            let (own, mut set) = (&graph.fragments[root], graph.set_of([root]));
            own.holes.clone().for_each(|hole| set.unite(&subtrees[plugs[hole]]));
            let awaited = graph.awaited(&set);
            let admits = |hole| graph.admits(hole, &subtrees[plugs[hole]], &awaited);
            let obeys = own.descendants.is_subset(&set) && own.holes.clone().all(admits);
            subtrees[root] = set;
            obeys
        })
}

/// Whether `form` satisfies the relation literals.
fn obeys_literals<W: Words>(graph: &GraphIndex<W>, form: &[u32]) -> bool {
    if graph.literals.is_empty() {
        return true;
    }
    let Tree { plugs, top_down } = Tree::of(graph, form);
    let (top, mut subtrees) = (graph.mrs_holes.as_ref().map(|_| form.len() - 1), Vec::new());
    subtrees.resize(form.len(), graph.none());
    top_down.into_iter().rev().chain(top).all(|root| {
        let part = |hole: usize| {
            let set = subtrees[plugs[hole]].clone();
            Component { set, balance: -1, hole: hole as u32, choices: 1 }
        };
        let mut parts: Components<W> = graph.fragments[root].holes.clone().map(part).collect();
        subtrees[root].insert(root);
        parts.iter().for_each(|part| subtrees[root].unite(&part.set));
        graph.allows_split(root, &mut parts)
            && parts.iter().all(|part| graph.tag_allows(&part.set, Some(plugs[part.hole as usize])))
    })
}
