//! The engines side by side.

use std::fmt;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use super::{Outcome, Solver, Status, choose};
use crate::constraint::{Problem, SolvedForm};
use crate::engine::{Description, Engine, Subject};
use crate::error::{Error, Limit, Message, Setting};
use crate::limits::Stop;

/// The name of saturation with the rules D alone.
pub(crate) const WITHOUT_O: &str = "saturation-without-o";

/// Saturation without O gets at least this long.
const LEAST_PATIENCE: Duration = Duration::from_millis(250);

/// One engine's run in a [`Comparison`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Contestant {
    /// The engine's name; `saturation-without-o` is saturation with the rules D alone.
    pub name: &'static str,
    /// What it found, or why it could not take the description or gave up.
    pub outcome: Result<Outcome, Error>,
    /// How long it took to count the forms.
    pub time: Duration,
    /// Whether it took each fragment as one element, as `sets` does on a normal graph. Its time is
    /// then not that of the paper's encoding; see [`Solver::contraction`].
    pub contracted: bool,
    /// Where forms are explicit: a hash of the set of all that it found, unless a limit came first.
    /// It means something only beside those of the same comparison.
    pub fingerprint: Option<u64>,
}

/// What a [`Comparison`] shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Agreement {
    /// At least two engines finished, and none contradicts another.
    Agree,
    /// One engine contradicts another.
    Disagree,
    /// None does, but fewer than two finished.
    Inconclusive,
}

impl Agreement {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Agree => "agree",
            Self::Disagree => "disagree",
            Self::Inconclusive => "inconclusive",
        }
    }
}

impl fmt::Display for Agreement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// What each engine made of one description.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// The runs, in the order in which they were made.
    pub contestants: Vec<Contestant>,
    /// Whether the counts must be equal. They must for explicit forms, normal dominance graphs and
    /// MRSs; elsewhere engines may cut the same solutions into different forms.
    pub counts_must_agree: bool,
    /// Whether the forms themselves must be the same, as explicit ones must.
    pub forms_must_agree: bool,
}

impl Comparison {
    /// The outcomes of the engines that took the description.
    pub fn outcomes(&self) -> impl Iterator<Item = &Outcome> + Clone {
        self.contestants.iter().filter_map(|contestant| contestant.outcome.as_ref().ok())
    }

    /// The runs that time and memory did not cut short.
    pub fn finished(&self) -> impl Iterator<Item = &Contestant> {
        self.contestants.iter().filter(|run| {
            run.outcome.as_ref().is_ok_and(|outcome| match outcome.stop {
                Some(stop) => stop == Stop::Limit,
                None => run.fingerprint.is_some() || !self.forms_must_agree,
            })
        })
    }

    /// Whether the engines are shown to agree, or to disagree, or neither.
    pub fn verdict(&self) -> Agreement {
        match (self.agrees(), self.finished().count()) {
            (false, _) => Agreement::Disagree,
            (true, 2..) => Agreement::Agree,
            (true, _) => Agreement::Inconclusive,
        }
    }

    /// Whether no engine contradicts another. One that was stopped has shown only a lower bound, so
    /// this also holds where the [`verdict`](Self::verdict) is inconclusive.
    pub fn agrees(&self) -> bool {
        let prints = self.contestants.iter().filter_map(|run| run.fingerprint);
        prints.clone().min() == prints.max()
            && self.outcomes().filter(|outcome| outcome.is_complete()).all(|whole| {
                self.outcomes().all(|other| match self.counts_must_agree {
                    true => other.count <= whole.count,
                    false => [Status::Unknown, whole.status()].contains(&other.status()),
                })
            })
    }
}

/// Comparing.
impl Solver {
    /// Counts the forms with every engine in turn. Each gets the whole timeout. Without one,
    /// saturation without O gives up at twenty times the time of saturation, since it can take
    /// exponentially longer.
    ///
    /// Explicit forms are compared too. For that each engine lists them again, within the same timeout
    /// but outside its [`time`](Contestant::time).
    ///
    /// It is an error only if no engine takes the description.
    ///
    /// ```
    /// use domset::{Agreement, Problem, Solver};
    ///
    /// let problem: Problem = "x : f(y, z); x <+ u".parse()?;
    /// let comparison = Solver::new().explicit(true).compare(&problem)?;
    /// assert_eq!(comparison.verdict(), Agreement::Agree);
    /// assert!(comparison.outcomes().all(|outcome| outcome.count == 4u8.into()));
    /// # Ok::<(), domset::Error>(())
    /// ```
    pub fn compare<D: Description>(&self, description: &D) -> Result<Comparison, Error> {
        let problem = match description.subject() {
            Subject::Problem(problem) => Some(problem),
            Subject::Mrs(_) => None,
        };
        // With parallelism there is one engine, and nothing to compare its forms with.
        let explicit =
            problem.filter(|own| self.settings.is_explicit(own) && !own.has_parallelism());
        let (is_contracted, counts_must_agree) = match problem {
            None => (false, true),
            Some(problem) => match choose::graph(problem, &self.settings) {
                Ok(graph) if self.distribution.is_none() => (
                    choose::contracts(&graph, &self.settings),
                    graph.has_only_hole_edges() && !graph.narrows_forms(),
                ),
                _ => (false, self.settings.is_explicit(problem)),
            },
        };
        let run = |name, solver: Solver| {
            let (solver, start) = (solver.started(), Instant::now());
            let (outcome, time) = (solver.count(description), start.elapsed());
            let is_sets = solver.settings.engine == Engine::Sets && outcome.is_ok();
            let is_whole = outcome.as_ref().is_ok_and(Outcome::is_complete);
            let fingerprint = explicit.filter(|_| is_whole).and_then(|own| solver.fingerprint(own));
            Contestant { name, outcome, time, contracted: is_sets && is_contracted, fingerprint }
        };
        let on =
            |engine| Self { started: None, ..self.clone() }.engine(engine).optional_rules(true);
        let engines = [Engine::Sets, Engine::Literal, Engine::Saturation, Engine::Chart];
        let mut contestants = engines.map(|engine| run(engine.name(), on(engine))).to_vec();

        let patience = self.timeout.unwrap_or(LEAST_PATIENCE.max(contestants[2].time * 20));
        let without_o = on(Engine::Saturation).optional_rules(false).timeout(patience);
        let mut without_o = run(WITHOUT_O, without_o);
        let is_late = |outcome: &Outcome| outcome.stop == Some(Stop::Timeout);
        if self.timeout.is_none() && without_o.outcome.as_ref().is_ok_and(is_late) {
            let message = Message::from(format!("gave up after {patience:.1?}; "))
                + Setting::Timeout
                + " lets it run longer";
            without_o.outcome = Err(Error::past(Limit::Patience, message));
        }
        contestants.insert(3, without_o);

        let comparison =
            Comparison { contestants, counts_must_agree, forms_must_agree: explicit.is_some() };
        match &comparison.contestants[0].outcome {
            Err(error) if comparison.outcomes().next().is_none() => Err(error.clone()),
            _ => Ok(comparison),
        }
    }

    /// The sum of the hashes of all forms, which does not depend on their order.
    fn fingerprint(&self, problem: &Problem) -> Option<u64> {
        let (sum, hasher) = (AtomicU64::new(0), BuildHasherDefault::<DefaultHasher>::new());
        let add =
            |form: SolvedForm<'_>| _ = sum.fetch_add(hasher.hash_one(form), Ordering::Relaxed);
        self.visit(problem, add).ok()?.is_complete().then(|| sum.into_inner())
    }
}
