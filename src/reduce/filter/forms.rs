//! Single forms, and the swaps that apply to them. Every hole must hold exactly one fragment.

use super::states::Grammar;
use crate::chart::cut::{Component, Components};
use crate::chart::index::GraphIndex;
use crate::chart::set::{Set, Words};
use crate::reduce::swaps::Rule;

/// For each fragment, the hole above it.
pub(super) type Form = Vec<u32>;

/// A form as a tree.
pub(super) struct Tree {
    /// The fragment in each hole. The last one is the root.
    pub plugs: Vec<usize>,
    /// The fragments, each before those below it.
    pub top_down: Vec<usize>,
}

impl Tree {
    pub(super) fn of<W: Words>(graph: &GraphIndex<W>, form: &Form) -> Self {
        let top = graph.mrs_holes.as_ref().map_or(graph.barred.len(), |holes| holes.top);
        let mut plugs = vec![0; top + 1];
        graph.all.iter().for_each(|fragment| plugs[top.min(form[fragment] as usize)] = fragment);
        let (mut top_down, mut done) = (vec![plugs[top]], 0);
        while let Some(&fragment) = top_down.get(done) {
            top_down.extend(&plugs[graph.fragments[fragment].holes.clone()]);
            done += 1;
        }
        Self { plugs, top_down }
    }
}

/// The forms that are one swap away, each with the kind of rule that allows the swap.
pub(super) fn neighbours<W: Words>(grammar: &Grammar<W>, form: &Form) -> Vec<(Rule, Form)> {
    let Grammar { graph, moves, .. } = grammar;
    let Tree { plugs, top_down } = Tree::of(graph, form);
    let holes = |fragment: usize| graph.fragments[fragment].holes.clone();
    let mut annotations = vec![moves.swaps.start; form.len()];
    for &p in &top_down {
        holes(p).for_each(|hole| annotations[plugs[hole]] = moves.swaps.flow(annotations[p], hole));
    }
    let (mut subtrees, mut found): (Vec<Set<W>>, _) = (vec![graph.none(); form.len()], Vec::new());
    for &p in top_down.iter().rev() {
        let mut set = graph.set_of([p]);
        holes(p).for_each(|hole| set.unite(&subtrees[plugs[hole]]));
        // An equality keeps p directly in its hole, so nothing can rise above it.
        let is_fixed = graph.equalities.iter().any(|&(_, to)| to == p);
        for upper in holes(p).filter(|_| moves.movable.contains(p) && !is_fixed) {
            let q = plugs[upper];
            for lower in holes(q) {
                let Some(rule) = moves.rule(annotations[p], upper, lower) else { continue };
                // After the swap, q and its other parts are no longer below p.
                let mut risen = subtrees[q].clone();
                risen.subtract(&subtrees[plugs[lower]]);
                let breaks_dominance = graph.fragments[p].descendants.meets(&risen);
                // And a qeq from above into p or its other parts has to pass through q.
                let breaks_qeq =
                    !graph.is_transparent(lower) && !graph.awaited(&set).is_subset(&subtrees[q]);
                if !breaks_dominance && !breaks_qeq {
                    let mut next = form.clone();
                    (next[q], next[p], next[plugs[lower]]) = (form[p], lower as u32, form[q]);
                    found.extend(obeys_literals(graph, &next).then_some((rule, next)));
                }
            }
        }
        subtrees[p] = set;
    }
    found
}

/// Whether `form` satisfies the relation literals.
fn obeys_literals<W: Words>(graph: &GraphIndex<W>, form: &Form) -> bool {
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
