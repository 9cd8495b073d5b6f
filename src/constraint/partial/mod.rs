//! The one view that a user's own constraint or distribution has of a search.

mod parents;
mod table;

use std::borrow::Cow;
use std::fmt;
use std::ops::{Deref, DerefMut};

use super::bounds::Snapshot;
use super::{Bounds, NoTree, Problem, Region, Relation, Uppers, Var, VarSet};
use crate::base::bits::words_for;

/// What a view needs to know of its problem. It serves every node of a search.
#[derive(Clone)]
pub(crate) struct Viewpoint {
    problem: Problem,
    /// For each variable, a parent that a literal gives it.
    written_parents: Vec<Option<Var>>,
}

impl Viewpoint {
    /// `size` is that of the bounds to be shown.
    pub(crate) fn new(problem: &Problem, size: usize) -> Self {
        let mut written_parents = vec![None; size];
        for (x, children) in problem.literals().iter().filter_map(|literal| literal.family()) {
            children.iter().for_each(|y| written_parents[y.index()] = Some(x));
        }
        Self { problem: problem.clone(), written_parents }
    }

    /// `is_ordered` is false for a constraint that treats left and right alike.
    #[inline]
    pub(crate) fn show<'a>(
        &'a self,
        bounds: &'a mut dyn Bounds,
        is_ordered: bool,
    ) -> PartialTree<'a> {
        PartialTree {
            bounds: Held::Engine(bounds),
            size: self.written_parents.len(),
            viewpoint: Cow::Borrowed(self),
            is_ordered: is_ordered && self.problem.is_ordered(),
        }
    }
}

enum Held<'a> {
    Engine(&'a mut dyn Bounds),
    Kept(Box<dyn Bounds>),
}

impl<'a> Deref for Held<'a> {
    type Target = dyn Bounds + 'a;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        match self {
            Self::Engine(bounds) => &**bounds,
            Self::Kept(bounds) => &**bounds,
        }
    }
}

impl DerefMut for Held<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        match self {
            Self::Engine(bounds) => &mut **bounds,
            Self::Kept(bounds) => &mut **bounds,
        }
    }
}

/// The trees that are still possible at a node of the search: the bounds of the paper's sets, and what
/// is left of each C_xy. It displays as a table of those bounds.
///
/// A [`TreeConstraint`](super::TreeConstraint) and a [distribution](crate::Solver::distribution) are
/// shown one, and [`Solver::propagate`](crate::Solver::propagate) gives that of the root.
///
/// What is narrowed may show only in the next call. Unless the problem is closed, the *parent* of a
/// node is the lowest named node above it.
///
/// # Panics
///
/// Its methods panic on a variable that the problem does not have.
pub struct PartialTree<'a> {
    bounds: Held<'a>,
    size: usize,
    viewpoint: Cow<'a, Viewpoint>,
    is_ordered: bool,
}

/// The paper's variables.
impl PartialTree<'_> {
    /// The problem that is being solved.
    pub fn problem(&self) -> &Problem {
        &self.viewpoint.problem
    }

    /// The problem's variables.
    #[inline]
    pub fn vars(&self) -> impl ExactSizeIterator<Item = Var> + Clone + use<> {
        (0..self.size).map(Var::new)
    }

    /// What is still possible between `x` and `y`: the paper's C_xy.
    #[inline]
    pub fn relation(&self, x: Var, y: Var) -> Relation {
        self.assert_own(x.max(y));
        self.bounds.relation(x, y)
    }

    /// The variables that are known to be in this region of `x`.
    #[inline(always)]
    pub fn lower(&self, region: Region, x: Var) -> VarSet {
        self.select(x, move |uppers| uppers.implying(region.relation()))
    }

    /// The variables that may be in this region of `x`.
    #[inline(always)]
    pub fn upper(&self, region: Region, x: Var) -> VarSet {
        self.select(x, move |uppers| uppers.allowing(region.relation()))
    }

    /// Those of the [`upper`](Self::upper) bound that are not in the [`lower`](Self::lower) one.
    #[inline(always)]
    pub fn undecided(&self, region: Region, x: Var) -> VarSet {
        let relation = region.relation();
        self.select(x, move |uppers| uppers.allowing(relation) & uppers.allowing(!relation))
    }

    /// Tells `x relation y`. Without order, or for a constraint that is not ordered, `<<` and `>>`
    /// each mean `_|_`.
    pub fn narrow(&mut self, x: Var, relation: Relation, y: Var) -> Result<(), NoTree> {
        self.assert_own(x.max(y));
        self.bounds.narrow(x, relation.coarsened(self.is_ordered), y)
    }

    /// A copy that outlives the search. Narrowing it changes that one pair, and draws no conclusion.
    pub fn snapshot(&self) -> PartialTree<'static> {
        PartialTree {
            bounds: Held::Kept(Box::new(Snapshot::of(&*self.bounds))),
            viewpoint: Cow::Owned(Viewpoint::clone(&self.viewpoint)),
            size: self.size,
            is_ordered: self.is_ordered,
        }
    }

    #[inline(always)]
    fn select(&self, x: Var, pick: impl Fn(Uppers) -> u64 + Copy) -> VarSet {
        self.assert_own(x);
        let bounds = &*self.bounds;
        VarSet::from_words(words_for(self.size), move |word| pick(bounds.uppers(x, word)))
    }

    #[inline(always)]
    fn assert_own(&self, x: Var) {
        assert!(x.index() < self.size, "a variable of another problem");
    }
}

impl fmt::Debug for PartialTree<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PartialTree").field("size", &self.size).finish_non_exhaustive()
    }
}
