//! Utool's rules with three or more operators, as data and as they apply to one problem.
//!
//! Each side of such a *rewrite* is a tree of the same *places*: its operators and its variables.
//! In `p(q(r(X))) -> r(q(p(X)))` they are p, q, r and X, numbered 0 to 3. The left side has the top
//! 0 and the children `[1], [2], [3], []`, and the right has the top 2 and `[3], [0], [1], []`.
//!
//! A form is only a choice of what plugs each hole. So a rewrite applies where the tops of both
//! sides are roots of fragments, and each child that changes is a hole that gets a root.

use smallvec::SmallVec;

use super::classes::{Class, ClassSet};
use super::rules::Annotation;
use super::usage::Origin;

/// What a place of a rewrite matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Variable,
    /// A node of this class, with as many children as the place.
    Symbol(Class),
    /// Any node. The one child of the place is any of its children.
    Wildcard,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Side {
    pub top: usize,
    /// For each place.
    pub children: Vec<Vec<usize>>,
}

/// A step, or one direction of an equation.
#[derive(Clone, Debug)]
pub(crate) struct Rewrite {
    /// `None` for an equation.
    pub annotation: Option<Annotation>,
    pub places: Vec<Place>,
    pub left: Side,
    pub right: Side,
    pub origin: Origin,
}

/// A node of a problem that is no hole.
#[derive(Debug)]
pub(super) struct Node {
    pub classes: ClassSet,
    /// Its fragment, if it is the root of that.
    pub root_of: Option<usize>,
    pub children: SmallVec<[Slot; 2]>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Slot {
    Hole(usize),
    /// A fixed child, by its position among the nodes.
    Node(usize),
}

impl Rewrite {
    /// Whether there is a node for each of its symbols.
    pub(super) fn may_apply(&self, nodes: &[Node]) -> bool {
        (0..self.places.len()).all(|place| nodes.iter().any(|node| self.fits(place, node)))
    }

    fn fits(&self, place: usize, node: &Node) -> bool {
        let has_arity = || node.children.len() == self.left.children[place].len();
        !matches!(self.places[place], Place::Symbol(class) if !node.classes.contains(&class) || !has_arity())
    }
}

/// The rewrites that may apply to one problem, with its nodes.
#[derive(Debug, Default)]
pub(super) struct Rewrites {
    /// With their annotations numbered as in [`Swaps`](super::swaps::Swaps).
    pub rules: Vec<Rewrite>,
    pub nodes: Vec<Node>,
    /// For each fragment, its root.
    pub roots: Vec<usize>,
}

impl Rewrites {
    /// Shows `visit` all that a rule makes of `form` at `fragment`, which has this annotation, and
    /// whether that rule is a step. `plugs` has the fragment in each hole. The results may be no forms.
    pub(super) fn apply(
        &self,
        (form, plugs): (&[u32], &[usize]),
        (fragment, annotation): (usize, Annotation),
        visit: &mut dyn FnMut(bool, &[u32]),
    ) {
        for rule in self.rules.iter().filter(|rule| rule.annotation.is_none_or(|a| a == annotation))
        {
            let mut found =
                Match { rule, all: self, plugs, nodes: SmallVec::new(), wild: 0, arity: 1 };
            found.nodes.resize(rule.places.len(), 0);
            while found.wild < found.arity {
                if found.bind(rule.left.top, self.roots[fragment])
                    && let Some(next) = found.rebuild(form, fragment)
                {
                    visit(rule.annotation.is_some(), &next);
                }
                found.wild += 1;
            }
        }
    }
}

struct Match<'a> {
    rule: &'a Rewrite,
    all: &'a Rewrites,
    plugs: &'a [usize],
    /// For each place, its node.
    nodes: SmallVec<[usize; 8]>,
    /// The child that the wildcard is tried at, and how many its node has.
    wild: usize,
    arity: usize,
}

impl Match<'_> {
    /// The children of the node at `place` that the rule speaks of.
    fn slots(&self, place: usize) -> &[Slot] {
        let children = &self.all.nodes[self.nodes[place]].children;
        match self.rule.places[place] {
            Place::Wildcard => children.get(self.wild..=self.wild).unwrap_or_default(),
            _ => children,
        }
    }

    fn bind(&mut self, place: usize, node: usize) -> bool {
        let (rule, own) = (self.rule, &self.all.nodes[node]);
        self.nodes[place] = node;
        if rule.places[place] == Place::Wildcard {
            self.arity = own.children.len();
        }
        rule.fits(place, own)
            && rule.left.children[place].iter().enumerate().all(|(at, &child)| {
                match self.slots(place).get(at) {
                    Some(&Slot::Hole(hole)) => self.bind(child, self.all.roots[self.plugs[hole]]),
                    Some(&Slot::Node(node)) => self.bind(child, node),
                    None => false,
                }
            })
    }

    /// `form` with the right side in place of the left, unless that tears a fragment.
    fn rebuild(&self, form: &[u32], fragment: usize) -> Option<Vec<u32>> {
        let fragment_at = |place: usize| self.all.nodes[self.nodes[place]].root_of;
        let mut next = form.to_vec();
        next[fragment_at(self.rule.right.top)?] = form[fragment];
        for (place, children) in self.rule.right.children.iter().enumerate() {
            for (&child, &slot) in children.iter().zip(self.slots(place)) {
                match slot {
                    Slot::Hole(hole) => next[fragment_at(child)?] = hole as u32,
                    Slot::Node(fixed) if fixed == self.nodes[child] => {}
                    Slot::Node(_) => return None,
                }
            }
        }
        Some(next)
    }
}
