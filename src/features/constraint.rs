//! Basic constraints with local variables: what is told, denied and asked.

use std::fmt;
use std::sync::Arc;

use super::{Atom, Var, Vocabulary};

/// A conjunction of sort constraints, feature constraints and equalities, in which some variables
/// may be local, that is, existentially quantified. Global variables are known by their names.
///
/// Parse one from `.ft` text, or build it:
///
/// ```
/// use domset::features::Constraint;
///
/// let mut constraint = Constraint::new();
/// let (x, grape) = (constraint.var("x"), constraint.local());
/// constraint.sort(x, "wine").feature(x, "grape", grape).sort(grape, "riesling");
/// assert_eq!(constraint.to_string(), "x : wine[grape: riesling]");
/// ```
///
/// With a [`Var`] of another constraint, using the result may panic.
#[derive(Clone, Default)]
pub struct Constraint {
    pub(crate) vocabulary: Arc<Vocabulary>,
    pub(crate) atoms: Vec<Atom>,
    locals: u32,
}

impl Constraint {
    /// The empty conjunction, which always holds.
    pub fn new() -> Self {
        Self::default()
    }

    /// The global variable of this name.
    pub fn var(&mut self, name: &str) -> Var {
        Var::global(Arc::make_mut(&mut self.vocabulary).vars.intern(name))
    }

    /// A new local variable.
    pub fn local(&mut self) -> Var {
        self.locals += 1;
        Var::local(self.locals - 1)
    }

    /// Adds `x : sort`.
    pub fn sort(&mut self, x: Var, sort: &str) -> &mut Self {
        let sort = self.symbol(sort);
        self.atoms.push(Atom::Sort(x, sort));
        self
    }

    /// Adds `x.feature = y`.
    pub fn feature(&mut self, x: Var, feature: &str, y: Var) -> &mut Self {
        let feature = self.symbol(feature);
        self.atoms.push(Atom::Feature(x, feature, y));
        self
    }

    /// Adds `x = y`.
    pub fn equate(&mut self, x: Var, y: Var) -> &mut Self {
        self.atoms.push(Atom::Equal(x, y));
        self
    }

    pub(crate) fn of(vocabulary: &Arc<Vocabulary>, atoms: Vec<Atom>) -> Self {
        Self { vocabulary: Arc::clone(vocabulary), locals: Atom::count_locals(&atoms), atoms }
    }

    /// Like [`of`](Self::of), but with its own copy of the names that it uses. If it shared those
    /// of a store, the store would have to copy them all before it could add one.
    pub(super) fn detached(from: &Vocabulary, atoms: &[Atom]) -> Self {
        let mut vocabulary = Vocabulary::default();
        let atoms = vocabulary.adopt(atoms, from);
        Self::of(&Arc::new(vocabulary), atoms)
    }

    fn symbol(&mut self, name: &str) -> u32 {
        Arc::make_mut(&mut self.vocabulary).symbols.intern(name)
    }
}

impl fmt::Debug for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Constraint").field(&self.to_string()).finish()
    }
}
