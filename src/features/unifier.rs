//! Unification on numbers, for programs that unify and backtrack millions of times.

use std::fmt;

use super::graph::{self, Change};
use super::sorts::Sets;
use super::unify::{self, Failure, Simplifier};
use super::{Kind, Meet, Sort, Symbol};

/// A feature tree of the [`Unifier`] that made it. It is valid until an undo past its making.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Value(pub(super) u32);

impl Value {
    /// Its position among the unifier's values, from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The value that was made so many `steps` after it.
    #[inline]
    pub fn offset(self, steps: usize) -> Self {
        Self(self.0 + steps as u32)
    }
}

/// A state of a [`Unifier`] to return to. The default is the empty unifier.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mark {
    graph: graph::Mark,
    sets: usize,
}

/// Two sorts do not meet. The unifier is half changed: ask it what you need, and then undo.
#[derive(Clone, Copy, Debug)]
pub struct Clash {
    /// The sort on the side of the first argument, and that on the side of the last.
    pub sorts: [Sort; 2],
    place: unify::Clash,
}

/// Feature trees that can be unified, with a trail to take that back.
///
/// A value may have a [`Sort`], and features that lead to other values; cycles are fine. The two
/// are independent, as in a [`Store`](super::Store). Once its lists have grown, nothing allocates.
///
/// ```
/// use domset::features::{Kind, Sort, Symbols, Unifier};
///
/// let mut symbols = Symbols::new();
/// let [mode, ind, subj, inf] = ["mode", "ind", "subj", "inf"].map(|name| symbols.intern(name));
/// let mut unifier = Unifier::new();
/// let [finite, plain] = [[ind, subj], [ind, inf]].map(|members| {
///     let (verb, set) = (unifier.variable(), unifier.set(members));
///     let value = unifier.value(set);
///     unifier.set_feature(verb, mode, value).map(|()| verb).unwrap()
/// });
/// let value = unifier.feature(finite, mode);
///
/// let mark = unifier.mark();
/// assert!(unifier.unify(finite, plain).is_ok());
/// assert_eq!(unifier.sort(value), Some(Sort::atom(ind)));
/// unifier.undo(mark);
/// assert_eq!(unifier.kind(unifier.sort(value).unwrap()), Kind::Set(&[ind, subj]));
///
/// assert!(unifier.restrict(value, Sort::atom(subj)).is_ok());
/// let clash = unifier.unify(finite, plain).unwrap_err();
/// assert_eq!((unifier.path(&clash), clash.sorts[0]), (vec![mode], Sort::atom(subj)));
/// ```
#[derive(Clone, Default)]
pub struct Unifier<M = ()> {
    /// None of its nodes is global, so it notes no demands.
    core: Simplifier,
    sets: Sets,
    meet: M,
}

impl Unifier {
    /// A unifier without values.
    pub fn new() -> Self {
        Self::default()
    }
}

/// Changing.
impl<M: Meet> Unifier<M> {
    /// A unifier without values, whose custom sorts `meet` defines.
    pub fn with_meet(meet: M) -> Self {
        Self { core: Simplifier::default(), sets: Sets::default(), meet }
    }

    /// A new value of which nothing is known.
    #[inline]
    pub fn variable(&mut self) -> Value {
        Value(self.core.graph.add_node())
    }

    /// So many new variables. Returns the first; the others are its [offsets](Value::offset).
    #[inline]
    pub fn variables(&mut self, count: usize) -> Value {
        let first = Value(self.len() as u32);
        (0..count).for_each(|_| _ = self.variable());
        first
    }

    /// A new value of this sort.
    #[inline]
    pub fn value(&mut self, sort: Sort) -> Value {
        let value = self.variable();
        self.core.graph.add_sort(value.0, sort.0);
        value
    }

    /// The sort of what is one of `members`, which must not be empty. It is valid until an undo
    /// past this call. A set of one member stays a set until it meets another sort.
    pub fn set(&mut self, members: impl IntoIterator<Item = Symbol>) -> Sort {
        self.sets.add(members)
    }

    /// Adds that `value` is of this sort.
    #[inline]
    pub fn restrict(&mut self, value: Value, sort: Sort) -> Result<(), Clash> {
        let root = self.root(value).0;
        match self.core.graph.sort(root).map(Sort) {
            None => self.core.graph.add_sort(root, sort.0),
            Some(old) if old == sort => {}
            Some(old) => {
                let place = unify::Clash { atom: 0, feature: None, equality: 0, sorts: [0; 2] };
                let common = self.sets.meet(old, sort, &mut self.meet);
                self.core.graph.narrow(root, common.ok_or(Clash { sorts: [old, sort], place })?.0);
            }
        }
        Ok(())
    }

    /// What `feature` leads to from `value`. If it is absent, it is added with a new variable.
    #[inline]
    pub fn feature(&mut self, value: Value, feature: Symbol) -> Value {
        let root = self.root(value);
        self.get(root, feature).unwrap_or_else(|| {
            let target = self.variable();
            self.core.graph.add_edge(root.0, feature.0, target.0);
            target
        })
    }

    /// Adds that `feature` leads from `value` to `target`.
    #[inline]
    pub fn set_feature(
        &mut self,
        value: Value,
        feature: Symbol,
        target: Value,
    ) -> Result<(), Clash> {
        let root = self.root(value);
        if let Some(old) = self.get(root, feature) {
            return self.equate(old, target, Some(feature.0));
        }
        self.core.graph.add_edge(root.0, feature.0, target.0);
        Ok(())
    }

    /// Adds that the two are one value.
    #[inline]
    pub fn unify(&mut self, a: Value, b: Value) -> Result<(), Clash> {
        self.equate(a, b, None)
    }

    fn equate(&mut self, a: Value, b: Value, feature: Option<u32>) -> Result<(), Clash> {
        let Self { core, sets, meet } = self;
        let meet = |a, b| sets.meet(Sort(a), Sort(b), meet).map(|common| common.0);
        core.equate([a.0, b.0], 0, feature, meet).map_err(|failure| match failure {
            Failure::Clash(place) => Clash { sorts: place.sorts.map(Sort), place },
            Failure::False | Failure::Stopped(_) => unreachable!("it has no atoms and no budget"),
        })
    }

    /// Returns to `mark`, in the time that the changes since then took. Later marks become invalid.
    #[inline]
    pub fn undo(&mut self, mark: Mark) {
        self.core.graph.restore(mark.graph);
        self.sets.0.truncate(mark.sets);
    }

    /// Forgets all values and sets, and keeps the memory.
    pub fn clear(&mut self) {
        self.core.graph.clear();
        self.sets.0.clear();
    }

    /// What defines its custom sorts.
    pub fn meet_mut(&mut self) -> &mut M {
        &mut self.meet
    }
}

/// Inspecting.
impl<M> Unifier<M> {
    /// The present state, in constant time.
    #[inline]
    pub fn mark(&self) -> Mark {
        Mark { graph: self.core.graph.mark(), sets: self.sets.0.len() }
    }

    /// How many values there are.
    #[inline]
    pub fn len(&self) -> usize {
        self.core.graph.mark().nodes as usize
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The value that stands for all that `value` has been unified with.
    #[inline]
    pub fn root(&self, value: Value) -> Value {
        Value(self.core.graph.find(value.0))
    }

    /// The sort of `value`, if anything is known of it.
    #[inline]
    pub fn sort(&self, value: Value) -> Option<Sort> {
        self.core.graph.sort(self.root(value).0).map(Sort)
    }

    /// What `sort` stands for.
    #[inline]
    pub fn kind(&self, sort: Sort) -> Kind<'_> {
        self.sets.kind(sort)
    }

    /// What `feature` leads to from `value`, if it has that feature.
    #[inline]
    pub fn get(&self, value: Value, feature: Symbol) -> Option<Value> {
        self.core.graph.follow(self.root(value).0, feature.0).map(Value)
    }

    /// The features of `value` and what they lead to, the latest first.
    #[inline]
    pub fn features(&self, value: Value) -> impl Iterator<Item = (Symbol, Value)> {
        self.core.graph.edges(self.root(value).0).map(|(f, target)| (Symbol(f), Value(target)))
    }

    /// The roots of the values that have got a sort, a narrower one, a feature or an equal since
    /// `mark`. One may come several times.
    pub fn changed_since(&self, mark: Mark) -> impl Iterator<Item = Value> {
        self.core.graph.changes_since(mark.graph).iter().filter_map(|change| match *change {
            Change::Sorted(x, _) | Change::Narrowed(x, _) | Change::Extended(x, _) => {
                Some(self.root(Value(x)))
            }
            Change::Merged { winner, .. } => Some(self.root(Value(winner))),
            Change::Named(_) => None,
        })
    }

    /// About how many steps the changes since `mark` took.
    #[inline]
    pub(crate) fn work_since(&self, mark: Mark) -> usize {
        self.core.graph.changes_since(mark.graph).len() + self.core.equalities.len()
    }

    /// The features that lead to the latest `clash`, from the first argument of the call that failed.
    pub fn path(&self, clash: &Clash) -> Vec<Symbol> {
        self.core.path(clash.place).into_iter().map(Symbol).collect()
    }

    /// What defines its custom sorts.
    pub fn meet(&self) -> &M {
        &self.meet
    }
}

impl<M> fmt::Debug for Unifier<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Unifier").field("values", &self.len()).finish_non_exhaustive()
    }
}
