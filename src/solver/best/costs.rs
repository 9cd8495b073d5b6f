//! What a user says that readings cost.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use super::index::Index;
use super::weight::Weight;
use crate::constraint::{Condition, NodeName, Relation};
use crate::engine::{Description, Subject};
use crate::error::{Error, Unsupported, Warning};
use crate::reduce::Rules;
use crate::solver::names::names;

/// What [`Solver::best`](crate::Solver::best) ranks by. A reading costs the sum of three things.
///
/// - Each pair of [operators](crate::Solver::operators) whose later one lies above its earlier one
///   costs the [`surface_weight`](Self::surface_weight), which is 1 at first.
/// - Each pair of nodes of which a [preference](Self::prefer) is false costs its weight.
/// - Each [`pair`](Self::pair) costs what the caller gave its relation.
#[derive(Clone, Debug)]
#[must_use]
pub struct Costs {
    pub(super) surface: Weight,
    pub(super) preferences: Preferences,
    /// Each with the relation that is free of cost.
    pub(super) pairs: Arc<Vec<(Condition, Weight)>>,
    pub(super) explain: bool,
}

/// Weighted literals, such as `2.5 : _each_q <+ _a_q`. Parse them from text, or
/// [`open`](Self::open) a file. Cloning is cheap.
#[derive(Clone, Debug, Default)]
pub struct Preferences {
    pub(super) list: Arc<[Preference]>,
    /// Made on first use, and shared by the clones.
    index: Arc<OnceLock<Index>>,
    warning: Option<Warning>,
}

/// One of some [`Preferences`].
#[derive(Clone, Debug)]
pub struct Preference {
    pub(crate) line: usize,
    pub(crate) weight: Weight,
    pub(crate) condition: Condition,
}

impl Default for Costs {
    fn default() -> Self {
        let (preferences, pairs) = Default::default();
        Self { surface: Weight::ONE, preferences, pairs, explain: false }
    }
}

impl Costs {
    /// Costs by surface order alone.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets what a pair of operators costs that is out of surface order. A weight that is negative,
    /// not a number or above 1e100 is an error.
    pub fn surface_weight(self, weight: f64) -> Result<Self, Error> {
        Ok(Self { surface: checked(weight)?, ..self })
    }

    /// Sets the preferences. One with a name that matches nothing is passed over, so here a class
    /// stands in brackets: `[universal]`.
    pub fn prefer(self, preferences: Preferences) -> Self {
        Self { preferences, ..self }
    }

    /// Adds `weight` to the cost of each reading in which `left relation right` holds. The names are
    /// those of [`Conditions`](crate::Conditions), and must match something.
    pub fn pair(
        mut self,
        left: &str,
        relation: Relation,
        right: &str,
        weight: f64,
    ) -> Result<Self, Error> {
        let text = Condition::new(left, relation, right).text;
        if relation.tells_left_from_right() {
            return Err(Error::cannot(Unsupported::Argument, format!("in `{text}`, {NO_ORDER}")));
        }
        let free = Condition { text, ..Condition::new(left, !relation, right) };
        Arc::make_mut(&mut self.pairs).push((free, checked(weight)?));
        Ok(self)
    }

    /// Whether each reading is to list what it pays for, in [`Ranked::charges`](crate::Ranked).
    pub fn explain(self, explain: bool) -> Self {
        Self { explain, ..self }
    }
}

/// Why a cost cannot speak of `<<` or `>>`.
pub(crate) const NO_ORDER: &str = "readings have no left and right; use `_|_`";

fn checked(weight: f64) -> Result<Weight, Error> {
    Weight::new(weight)
        .map_err(|why| Error::cannot(Unsupported::Argument, format!("the weight {weight} {why}")))
}

impl Preferences {
    pub(crate) fn of(list: Vec<Preference>) -> Self {
        Self { list: list.into(), index: Arc::default(), warning: None }
    }

    pub(crate) fn with_warning(self, warning: Option<Warning>) -> Self {
        Self { warning, ..self }
    }

    /// The flaws of their file, such as bytes that are not UTF-8.
    pub fn warnings(&self) -> &[Warning] {
        self.warning.as_slice()
    }

    pub(super) fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::new(&self.list))
    }

    /// The preferences, in the order of their lines.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &Preference> {
        self.list.iter()
    }

    /// Those that say nothing of this problem or MRS. Applied to each of a corpus in turn, it leaves
    /// the preferences that may be misspelt. The classes are those of the default rules.
    pub fn unmatched_in<D: Description>(&self, description: &D) -> Self {
        self.unmatched(description.subject(), &Rules::default())
    }

    /// The same with the classes of `rules`.
    pub(crate) fn unmatched(&self, subject: Subject<'_>, rules: &Rules) -> Self {
        if self.list.is_empty() {
            return self.clone();
        }
        let names = &names(rules, subject);
        let find = |name: &NodeName| match name.as_plain() {
            Some(name) => names.named(name).map(Cow::Borrowed),
            None => names.find(name),
        };
        let is_matched = |Condition { left, relation, right, .. }: &Condition| {
            let found = find(left).zip(find(right));
            found
                .is_some_and(|(left, right)| names.atoms(&left, *relation, &right).next().is_some())
        };
        let mut matched = self.index().candidates(names);
        matched.retain(|&position| is_matched(&self.list[position].condition));
        if matched.is_empty() {
            return self.clone();
        }
        let others = self.iter().enumerate().filter(|(at, _)| matched.binary_search(at).is_err());
        Self::of(others.map(|(_, own)| own.clone()).collect())
    }
}

impl Preference {
    /// The line on which it stands.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Its literal, as it was written.
    pub fn text(&self) -> &str {
        &self.condition.text
    }
}
