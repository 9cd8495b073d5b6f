//! The engines side by side.

use std::time::{Duration, Instant};

use super::{Outcome, Solver, Status, choose};
use crate::engine::{Description, Engine, Subject};
use crate::error::{Error, Limit, Message, Setting};
use crate::limits::Stop;

/// The name of saturation with the rules D alone.
pub(crate) const WITHOUT_O: &str = "saturation-without-o";

/// Saturation without O gets at least this long.
const LEAST_PATIENCE: Duration = Duration::from_millis(250);

/// One engine's run in a [`Comparison`].
#[derive(Clone, Debug)]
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
}

/// What each engine made of one description.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The runs, in the order in which they were made.
    pub contestants: Vec<Contestant>,
    /// Whether the counts must be equal. They must for explicit forms, normal dominance graphs and
    /// MRSs; elsewhere engines may cut the same solutions into different forms.
    pub counts_must_agree: bool,
}

impl Comparison {
    /// The outcomes of the engines that took the description.
    pub fn outcomes(&self) -> impl Iterator<Item = &Outcome> + Clone {
        self.contestants.iter().filter_map(|contestant| contestant.outcome.as_ref().ok())
    }

    /// Whether no engine contradicts another. One that was stopped has shown only a lower bound.
    pub fn agrees(&self) -> bool {
        self.outcomes().filter(|outcome| outcome.is_complete()).all(|whole| {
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
    /// It is an error only if no engine takes the description.
    ///
    /// ```
    /// use domset::{Problem, Solver};
    ///
    /// let problem: Problem = "x : f(y, z); x <+ u".parse()?;
    /// let comparison = Solver::new().explicit(true).compare(&problem)?;
    /// assert!(comparison.agrees());
    /// assert!(comparison.outcomes().all(|outcome| outcome.count == 4u8.into()));
    /// # Ok::<(), domset::Error>(())
    /// ```
    pub fn compare<D: Description>(&self, description: &D) -> Result<Comparison, Error> {
        let (is_contracted, counts_must_agree) = match description.subject() {
            Subject::Mrs(_) => (false, true),
            Subject::Problem(problem) => match choose::graph(problem, &self.settings) {
                Ok(graph) => {
                    (choose::contracts(&graph, &self.settings), graph.has_only_hole_edges())
                }
                Err(_) => (false, self.settings.is_explicit(problem)),
            },
        };
        let run = |name, solver: Solver| {
            let start = Instant::now();
            let (outcome, time) = (solver.count(description), start.elapsed());
            let is_sets = solver.settings.engine == Engine::Sets && outcome.is_ok();
            Contestant { name, outcome, time, contracted: is_sets && is_contracted }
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

        let comparison = Comparison { contestants, counts_must_agree };
        match &comparison.contestants[0].outcome {
            Err(error) if comparison.outcomes().next().is_none() => Err(error.clone()),
            _ => Ok(comparison),
        }
    }
}
