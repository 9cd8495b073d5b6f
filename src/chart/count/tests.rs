//! Blocks and pins against the plain sum over splits. Through the public interface, pins are used
//! only on graphs that are too large for any other count.

use std::fmt;

use hashbrown::HashMap;

use super::Counter;
use super::blocks::Blocks;
use super::loose::Pins;
use crate::chart::cut::Components;
use crate::chart::index::GraphIndex;
use crate::chart::number::Count;
use crate::chart::set::{Set, Wide};
use crate::chart::splits::Splits;
use crate::constraint::Relation;
use crate::graph::{Edge, EdgeKind, FragmentGraph, MrsHoles, Site, SiteKind};
use crate::limits::Budget;
use crate::support::generate::bases;
use crate::support::property::{
    BoxedStrategy, Just, Pick, Strategy, chance, each, for_all, kept, list, maybe, pick, select,
};

/// A reading, as a tree of fragments.
#[derive(Clone, Debug, Default)]
struct Tree {
    subtrees: Vec<Tree>,
    /// Of a quantifier: the fragments that use its variable, in the body and then anywhere below.
    users: Option<Vec<Pick>>,
}

/// A tree with `size` inner fragments. It shrinks to one of its subtrees.
fn tree(size: usize) -> BoxedStrategy<Tree> {
    let Some(left) = size.checked_sub(1) else { return Just(Tree::default()).boxed() };
    let node = move |(is_quantifier, is_binary, has_share, share): (bool, bool, bool, usize)| {
        let share = if has_share { share } else { 0 };
        let sizes = if is_quantifier || is_binary { vec![share, left - share] } else { vec![left] };
        // A variable is mostly used once in the body, but also never, or somewhere else too.
        let users = select(&[0, 1, 1, 1, 1, 1, 2, 2]).prop_ind_flat_map(|n| list(pick(), n..=n));
        (kept(), each(sizes.into_iter().map(tree).collect(), 1), users).prop_map(
            move |(is_kept, mut subtrees, users)| match is_kept {
                true => Tree {
                    users: (is_quantifier && subtrees.len() == 2).then_some(users),
                    subtrees,
                },
                false => subtrees.pop().unwrap(),
            },
        )
    };
    (chance(4, 5), chance(1, 2), chance(1, 2), 0..=left).prop_ind_flat_map(node).boxed()
}

/// A fragment, and perhaps one of its holes.
type Place = (Pick, Option<Pick>);

/// A reading, and relations between places in it.
#[derive(Debug)]
struct Case(Tree, Vec<([Place; 2], Relation)>);

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let graph = graph(self);
        writeln!(f, "the holes of each fragment: {:?}", graph.holes)?;
        for Edge { from, via, to, kind } in &graph.edges {
            writeln!(f, "{kind:?} from {from} through {via:?} to {to}")?;
        }
        write!(f, "with {:?}", self.1)
    }
}

fn case(size: usize) -> BoxedStrategy<Case> {
    let relation = ([(); 2].map(|()| (pick(), maybe(1, 3, pick()))), bases(false, 2, 3)).boxed();
    (tree(size), list(relation, 0..=2)).prop_map(|(tree, relations)| Case(tree, relations)).boxed()
}

/// Makes the graph of an MRS from a reading, by forgetting most of it.
#[derive(Default)]
struct Maker {
    graph: FragmentGraph,
    transparent: Vec<bool>,
}

impl Maker {
    /// Adds the tree, and returns the fragment at the end of its bodies.
    fn tree(&mut self, Tree { subtrees, users }: &Tree) -> usize {
        let (from, first) = (self.graph.holes.len(), self.transparent.len());
        self.graph.holes.push(first..first + subtrees.len());
        self.transparent.extend((0..subtrees.len()).map(|side| users.is_some() && side == 1));
        let mut end = from;
        for (hole, subtree) in (first..).zip(subtrees) {
            let (lowest, to) = (self.graph.holes.len(), self.tree(subtree));
            if !self.transparent[hole] {
                self.graph.edges.push(Edge { from, via: hole..hole + 1, to, kind: EdgeKind::Qeq });
                continue;
            }
            end = to;
            for (lowest, user) in [lowest, from + 1].into_iter().zip(users.iter().flatten()) {
                let is_user =
                    |&f: &usize| self.graph.holes[f].clone().all(|h| !self.transparent[h]);
                let users: Vec<_> = (lowest..self.graph.holes.len()).filter(is_user).collect();
                let (via, to) = (first..first + 2, users[user.below(users.len())]);
                self.graph.edges.push(Edge { from, via, to, kind: EdgeKind::Dominance });
            }
        }
        end
    }

    fn site(&self, (fragment, hole): Place) -> Site {
        let fragment = fragment.below(self.graph.holes.len() - 1);
        let holes = self.graph.holes[fragment].clone();
        match hole.and_then(|hole| holes.clone().nth(hole.below(holes.len()))) {
            Some(hole) => {
                let at = 1 + hole - holes.start;
                Site { fragment, holes: hole..hole + 1, span: at..at + 1, kind: SiteKind::Hole }
            }
            None => Site { fragment, span: 0..1 + holes.len(), holes, kind: SiteKind::Root },
        }
    }
}

fn graph(Case(tree, relations): &Case) -> FragmentGraph {
    let mut maker = Maker::default();
    let to = maker.tree(tree);
    let (from, top) = (maker.graph.holes.len(), maker.transparent.len());
    maker.graph.holes.push(top..top + 1);
    maker.transparent.push(true);
    maker.graph.edges.push(Edge { from, via: top..top + 1, to, kind: EdgeKind::Qeq });
    for &(places, relation) in relations {
        let [left, right] = places.map(|place| maker.site(place));
        maker.graph.relate(left, relation, right);
    }
    let mrs_holes = Some(MrsHoles { top, transparent: maker.transparent });
    FragmentGraph { mrs_holes, contradictory: false, ..maker.graph }
}

/// Enters `set` and all the parts that it leads to in `known`.
fn plain_sum(
    graph: &GraphIndex<Wide>,
    set: &Set<Wide>,
    known: &mut HashMap<Set<Wide>, u32>,
) -> u32 {
    if let Some(&forms) = known.get(set) {
        return forms;
    }
    let (mut splits, mut parts) = (Splits::new(graph, set.clone()), Components::new());
    let mut sum = 0;
    while splits.next(graph, &mut Budget::unlimited(), &mut parts).unwrap().is_some() {
        sum += parts.iter().map(|part| plain_sum(graph, &part.set, known)).product::<u32>();
    }
    known.insert(set.clone(), sum);
    sum
}

#[test]
fn blocks_and_pins_agree_with_the_plain_sum() {
    let (budget, mut non_nets, mut pinned) = (&mut Budget::unlimited(), 0, 0);
    for_all(
        0..200,
        |seed| case(3 + seed % 5),
        |case, _| {
            let graph = GraphIndex::<Wide>::new(&graph(&case), budget).unwrap();
            let (mut known, mut blocks) = (HashMap::new(), Blocks::new(&graph));
            plain_sum(&graph, &graph.all, &mut known);
            let mut sets: Vec<_> = known.into_iter().filter(|(set, _)| set.len() > 1).collect();
            sets.sort_by_key(|(set, _)| (std::cmp::Reverse(set.len()), set.clone()));
            for (set, forms) in sets.iter().step_by(1 + sets.len() / 5) {
                let counted = Counter::new(&graph).count(&graph, budget, set).unwrap();
                assert_eq!(counted.forms, Count::from(*forms));
                non_nets += usize::from(blocks.loose.meets(set));
                if let Ok(count) = Pins::default().count(&mut blocks, &graph, budget, set, 1e3) {
                    assert_eq!(count, Count::from(*forms));
                    pinned += usize::from(blocks.loose.meets(set));
                }
            }
        },
    );
    assert!(pinned > 100 && 10 * pinned > 8 * non_nets, "{pinned} of {non_nets}");
}
