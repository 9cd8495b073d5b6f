//! The keys of a `form` line and of a `result` line.

use propagators::Stats;
use serde::{Serialize, Serializer};

use super::tree::Tree;
use super::{Object, Pipe, Relations};
use crate::constraint::{Relation, SolvedForm, Var};
use crate::engine::Engine;
use crate::error::Warning;
use crate::mrs::Reading;
use crate::solver::Outcome;

/// The line of a form.
impl Object {
    pub(crate) fn start_form(&mut self, problem: usize, term: &str) -> &mut Self {
        self.field("type", "form").field("problem", problem).field("term", term)
    }

    /// `relations` are those of the user's problem.
    pub(crate) fn form(&mut self, form: &SolvedForm<'_>, relations: &Relations, pipe: &dyn Pipe) {
        let problem = form.users_problem();
        relations.add("relations", form.relations(), self, pipe);
        if problem.describes_syntax() {
            self.field("model", Tree::of_model(problem, &form.model()));
        }
        if !problem.has_parallelism() {
            return;
        }
        let extended = form.problem();
        let name = |x: Var| extended.var_name(x);
        let locals = extended.vars().skip(problem.var_count());
        self.field("locals", locals.clone().map(name).collect::<Vec<_>>());
        let pairs = locals.flat_map(|y| {
            extended.vars().take(y.index()).map(move |x| (x, y, form.relation(x, y)))
        });
        let known = pairs.filter(|&(.., relation)| relation != Relation::ANY);
        Relations::new(extended).add("local_relations", known, self, pipe);
        let named =
            |pairs: &Vec<(Var, Var)>| pairs.iter().map(|&(x, y)| [name(x), name(y)]).collect();
        let all: Vec<Vec<_>> = form.correspondences().iter().map(named).collect();
        self.field("correspondences", all);
    }

    pub(crate) fn reading(&mut self, reading: &Reading<'_>) {
        self.field("plugging", Plugging(reading));
    }
}

/// The line of a result.
impl Object {
    pub(crate) fn start_result(
        &mut self,
        problem: usize,
        id: Option<&str>,
        sentence: Option<&str>,
        status: &str,
    ) -> &mut Self {
        self.field("type", "result").field("problem", problem).field("id", id);
        if let Some(sentence) = sentence {
            self.field("sentence", sentence);
        }
        self.field("status", status)
    }

    pub(crate) fn outcome(&mut self, outcome: &Outcome) {
        self.field("count", format_args!("{}", outcome.count))
            .effort(outcome.engine, outcome.stats);
        if let Some(minimal) = outcome.minimal {
            self.field("minimal", minimal);
        }
    }

    pub(crate) fn effort(&mut self, engine: Engine, stats: Stats) {
        self.field("engine", engine.name_in_result()).field("stats", Effort::from(stats));
    }

    pub(crate) fn end_result(&mut self, is_complete: bool, warnings: &[Warning]) {
        self.field("complete", is_complete).field("warnings", warnings);
    }
}

#[derive(Serialize)]
pub(crate) struct Effort {
    choices: u64,
    failures: u64,
}

impl From<Stats> for Effort {
    fn from(stats: Stats) -> Self {
        Self { choices: stats.choices, failures: stats.failures }
    }
}

/// `{"h0":"h4",…}`
pub(crate) struct Plugging<'r, 'a>(pub &'r Reading<'a>);

impl Serialize for Plugging<'_, '_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.plugging())
    }
}
