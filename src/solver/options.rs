//! The options of a solver.

use std::time::{Duration, Instant};

use propagators::{Budget, Cancel};

use crate::constraint::Distribution;
use crate::engine::{Engine, Settings};
use crate::reduce::Rules;

const DEFAULT_MEMORY: usize = 400 << 20;

/// Solves descriptions with a chosen engine and within chosen limits.
///
/// ```
/// use std::time::Duration;
/// use domset::{Engine, Problem, Solver};
///
/// let mut problem = Problem::new();
/// ["x", "y", "z"].map(|name| problem.var(name));
/// let solver = Solver::new().engine(Engine::Sets).explicit(true).timeout(Duration::from_secs(5));
/// assert_eq!(solver.count(&problem)?.count, 26u32.into());
/// # Ok::<(), domset::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Solver {
    pub(crate) settings: Settings,
    pub(crate) limit: Option<u64>,
    pub(crate) wants_proofs: bool,
    pub(super) classes: Option<Rules>,
    pub(super) timeout: Option<Duration>,
    /// When the timeout began to run, if that was before the call.
    pub(super) started: Option<Instant>,
    pub(super) max_memory: Option<usize>,
    pub(super) cancel: Option<Cancel>,
    pub(super) distribution: Option<Distribution>,
}

/// Options.
impl Solver {
    /// Chooses its engine, uses one thread, and limits neither time nor the number of forms.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs this engine. If it cannot take a description, that is an error.
    pub fn engine(mut self, engine: Engine) -> Self {
        self.settings.engine = engine;
        self
    }

    /// Whether forms decide every pair of variables.
    pub fn explicit(mut self, explicit: bool) -> Self {
        self.settings.explicit = explicit;
        self
    }

    /// Whether [`check`](Self::check) and [`entails`](Self::entails) give a [`Proof`](crate::Proof)
    /// that there is no solution or countermodel. They then refuse what the rules of the papers do
    /// not cover: parallelism, and the literals of whole syntax trees.
    pub fn proof(mut self, on: bool) -> Self {
        self.wants_proofs = on;
        self
    }

    /// Whether [`Engine::Saturation`] and proofs use the rules O, which only prune. They do by default.
    pub fn optional_rules(mut self, on: bool) -> Self {
        self.settings.optional_rules = on;
        self
    }

    /// Whether [`Engine::Sets`] takes each fragment of a normal graph as one element. It does by
    /// default. Without that it keeps every variable in its store, as the paper does, and
    /// [`Engine::Auto`] solves with it and not with the chart.
    pub fn contraction(mut self, on: bool) -> Self {
        self.settings.contraction = on;
        self
    }

    /// Leaves out forms that are equivalent, by the equations of `rules`, to one that is kept.
    pub fn reduce(mut self, rules: Rules) -> Self {
        self.settings.reduce = Some(Rules { uses_steps: false, ..rules });
        self
    }

    /// Keeps only the weakest forms: from every form, the steps and equations of `rules` lead to
    /// one that is kept. Of this and [`reduce`](Self::reduce), the later call counts.
    pub fn weakest(mut self, rules: Rules) -> Self {
        self.settings.reduce = Some(Rules { uses_steps: true, ..rules });
        self
    }

    /// The rules that it was given, for whatever use.
    #[cfg(feature = "cli")]
    pub(crate) fn given_rules(&self) -> Option<&Rules> {
        self.settings.reduce.as_ref().or(self.classes.as_ref())
    }

    /// Lets the classes of `rules` be [names](Self::restrict) of nodes, and leaves out no form.
    /// Without it those of [`reduce`](Self::reduce) or [`weakest`](Self::weakest) are, or else those
    /// of the default rules.
    pub fn classes(mut self, rules: Rules) -> Self {
        self.classes = Some(rules);
        self
    }

    /// Stops after this many forms.
    pub fn limit(mut self, forms: u64) -> Self {
        self.limit = Some(forms);
        self
    }

    /// Stops each call after this long. For a lazy result the time runs from the call.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = Some(timeout);
        self
    }

    /// Stops when `cancel` is triggered.
    pub fn cancel(mut self, cancel: Cancel) -> Self {
        self.cancel = Some(cancel);
        self
    }

    /// Lets [`count`](Self::count) and [`visit`](Self::visit) spread one search over threads.
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = threads.max(1);
        self
    }

    /// Refuses problems with more variables than this; by default 10,000.
    pub fn max_variables(mut self, variables: usize) -> Self {
        self.settings.max_variables = variables;
        self
    }

    /// With parallelism, looks for no form that has more local variables than this.
    pub fn max_locals(mut self, locals: usize) -> Self {
        self.settings.max_locals = Some(locals);
        self
    }

    /// Gives up where an engine would need more than about this many bytes; by default 400 MiB.
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.max_memory = Some(bytes);
        self
    }

    /// This solver for a task that takes several calls: they share one timeout, which runs from
    /// now unless it is running already.
    pub(crate) fn started(&self) -> Self {
        Self { started: self.started.or_else(|| Some(Instant::now())), ..self.clone() }
    }

    /// The budget of one call. No other place turns the user's limits into one.
    pub(crate) fn budget(&self) -> Budget {
        let budget = Budget::unlimited().memory(self.max_memory.unwrap_or(DEFAULT_MEMORY));
        let budget = self.time_left().into_iter().fold(budget, Budget::timeout);
        self.cancel.iter().cloned().fold(budget, Budget::cancel)
    }

    /// What is left of the timeout, if there is one.
    pub(crate) fn time_left(&self) -> Option<Duration> {
        let used = self.started.map_or(Duration::ZERO, |started| started.elapsed());
        self.timeout.map(|timeout| timeout.saturating_sub(used))
    }
}
