//! Which engine takes which input. No other module decides that.
//!
//! | input | `auto` runs | may also be named |
//! | --- | --- | --- |
//! | a normal dominance graph | `chart` | `sets` (which contracts it), `literal`, `saturation` |
//! | a hypernormally connected one with further relations, or ordered | `chart` | `sets`, `literal`, `saturation` |
//! | a weakly normal one | `chart` | `sets`, `literal`, `saturation` |
//! | a problem with parallelism | `sets` | |
//! | a description of whole syntax trees | `sets` | `literal` |
//! | any other problem, and explicit forms | `sets` | `literal`, `saturation` |
//! | an MRS | `chart` | `sets` |
//!
//! Only the chart can leave out equivalent forms. A named engine that cannot take the input is an
//! error: another never runs in its place. What a literal or a directive allows is not decided here,
//! but asked of the problem as a [`Property`].

use std::sync::Arc;

use propagators::Budget;

use super::options::Solver;
use crate::base::Accelerator;
use crate::constraint::{Problem, Property};
use crate::engine::literal::Encoded;
use crate::engine::saturation::Saturation;
use crate::engine::{
    Engine, Goal, Observed, OnStore, Searching, Settings, Started, Unstarted, chart, contracted,
    parallelism, sets,
};
use crate::error::{Error, Message, Setting, Unsupported};
use crate::graph::Graph;
use crate::limits::Stop;
use crate::mrs::Mrs;
use crate::mrs::scope::Scope;

pub(super) fn for_problem(
    problem: &Problem,
    settings: &Settings,
    goal: Goal,
    mut budget: Budget,
) -> Started<Problem> {
    settings.admit(problem)?;
    let on_store = |budget| match (problem.has(Property::OwnVariables), problem.is_ordered()) {
        (true, false) => sets::start::<4>(problem, settings, goal, budget),
        (true, true) => sets::start::<5>(problem, settings, goal, budget),
        (false, false) => parallelism::start::<4>(problem, settings, budget),
        (false, true) => parallelism::start::<5>(problem, settings, budget),
    };
    match engine_for(settings)? {
        Engine::Literal => {
            require(problem, Engine::Literal, Property::Clauses)?;
            let space = Encoded::within(problem, settings, &mut budget)?;
            Ok(Searching::start(Engine::Literal, problem, space, budget))
        }
        Engine::Saturation => {
            require(problem, Engine::Saturation, Property::Rules)?;
            let space = Saturation::within(problem, settings, &mut budget)?;
            Ok(Searching::start(Engine::Saturation, problem, space, budget))
        }
        Engine::Sets if !settings.contraction => on_store(budget),
        Engine::Auto | Engine::Sets if !problem.has(Property::OpenForms) => on_store(budget),
        engine => match (engine, graph(problem, settings)) {
            (Engine::Auto | Engine::Chart, Ok(graph)) => Ok(chart::start(graph, settings, budget)),
            (Engine::Chart, Err(reason)) => Err(not_a_graph(settings, reason)),
            (_, Ok(graph)) if contracts(&graph, settings) => contracted::start(graph, budget),
            _ => on_store(budget),
        },
    }
}

/// Refuses a problem that lacks the `property` which a named `engine` needs.
fn require(problem: &Problem, engine: Engine, property: Property) -> Result<(), Error> {
    problem.require(property, |it| format!("the {engine} engine does not support {it}; sets does"))
}

/// The dominance graph that has the forms of `problem`, or why there is none.
pub(super) fn graph(problem: &Problem, settings: &Settings) -> Result<Arc<Graph>, Message> {
    if settings.explicit {
        return Err(Message::from(Setting::Explicit) + " needs a search");
    }
    // The graph is tried first, since its reasons name the literal at fault.
    let graph = Graph::of(problem)?;
    let kept = problem.require(Property::Graph, |it| format!("it has {it}"));
    kept.map(|()| Arc::new(graph)).map_err(|error| error.to_string().into())
}

/// Whether `sets` works on the fragments of `graph`, and not on its variables.
pub(super) fn contracts(graph: &Graph, settings: &Settings) -> bool {
    settings.contraction && Accelerator::Contraction.is_on() && graph.is_normal()
}

pub(super) fn for_mrs(mrs: &Mrs, settings: &Settings, mut budget: Budget) -> Started<Mrs> {
    let scope = budget.claim(Scope::bytes(mrs)).map_err(Stop::from);
    match (engine_for(settings)?, scope) {
        (Engine::Auto | Engine::Chart, Ok(())) => Ok(chart::start_on_mrs(mrs, settings, budget)),
        (Engine::Auto | Engine::Chart, Err(stop)) => Ok(Box::new(Unstarted(Engine::Chart, stop))),
        (Engine::Sets, Ok(())) => sets::start_on_mrs(mrs, budget),
        (Engine::Sets, Err(stop)) => Ok(Box::new(Unstarted(Engine::Sets, stop))),
        (engine, _) => {
            let why = "does not support qeq, so it takes no MRS; chart and sets do";
            refuse(format!("the {engine} engine {why}"))
        }
    }
}

/// The engine that the settings call for, whatever the input. `Auto` still leaves a choice.
fn engine_for(settings: &Settings) -> Result<Engine, Error> {
    let is_general = settings.engine == Engine::Auto && !settings.contraction;
    match if is_general { Engine::Sets } else { settings.engine } {
        engine if settings.reduce.is_none() => Ok(engine),
        Engine::Auto | Engine::Chart => Ok(Engine::Chart),
        engine => refuse(filter_setting(settings) + format!(" needs the chart, not {engine}")),
    }
}

fn refuse<T>(message: impl Into<Message>) -> Result<T, Error> {
    Err(Error::cannot(Unsupported::Engine, message))
}

/// The setting by which the forms are filtered.
fn filter_setting(settings: &Settings) -> Message {
    let is_weakest = settings.reduce.as_ref().is_some_and(|rules| rules.uses_steps);
    Message::from(if is_weakest { Setting::Weakest } else { Setting::Reduce })
}

fn not_a_graph(settings: &Settings, reason: Message) -> Error {
    let who = match settings.engine {
        Engine::Chart => Message::from("the chart engine"),
        _ => filter_setting(settings),
    };
    Error::cannot(Unsupported::NotAGraph, who + " takes only dominance graphs, and here " + reason)
}

/// How to look for many solutions of one problem, each with some further relations.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Method {
    /// The polynomial procedure, for a problem without labels.
    Polynomial,
    /// Searches of `sets`, which all start from one propagated store.
    SharedStore,
    /// A new run of the named engine each time.
    Restart,
}

/// Choices for `reasoning`, whose questions are not for all solved forms.
impl Solver {
    /// Whether the polynomial procedure decides `problem`, in place of any engine.
    pub(crate) fn is_polynomial(&self, problem: &Problem) -> bool {
        self.settings.engine == Engine::Auto && problem.has(Property::OnlyRelations)
    }

    /// `question` names the caller in the error.
    pub(crate) fn method(&self, problem: &Problem, question: &str) -> Result<Method, Error> {
        match self.settings.engine {
            _ if self.is_polynomial(problem) => Ok(Method::Polynomial),
            Engine::Auto | Engine::Sets => Ok(Method::SharedStore),
            Engine::Literal | Engine::Saturation => Ok(Method::Restart),
            Engine::Chart => refuse(format!(
                "the chart engine takes only dominance graphs, and {question} has to ask about \
                 other relations; use sets"
            )),
        }
    }

    /// The engine that is driven step by step for a `task` such as "search", and its space.
    pub(crate) fn observe(
        &self,
        problem: &Problem,
        task: &str,
        budget: &mut Budget,
    ) -> Result<(Engine, Box<dyn Observed>), Error> {
        let settings = &self.settings;
        settings.admit(problem)?;
        let engine = if settings.engine == Engine::Auto { Engine::Sets } else { settings.engine };
        let space = match (engine, problem.has(Property::OwnVariables), problem.is_ordered()) {
            (Engine::Chart, ..) => {
                refuse(format!("the chart engine does not {task}; sets, literal and saturation do"))
            }
            (Engine::Literal, ..) => require(problem, engine, Property::Clauses)
                .and_then(|()| Ok(Box::new(Encoded::within(problem, settings, budget)?) as _)),
            (Engine::Saturation, ..) => require(problem, engine, Property::Rules)
                .and_then(|()| Ok(Box::new(Saturation::within(problem, settings, budget)?) as _)),
            (_, true, false) => OnStore::<4>::observe(problem, settings.explicit, budget),
            (_, true, true) => OnStore::<5>::observe(problem, settings.explicit, budget),
            (_, false, false) => parallelism::observe::<4>(problem, settings, budget),
            (_, false, true) => parallelism::observe::<5>(problem, settings, budget),
        };
        Ok((engine, space?))
    }

    /// The same solver on the chart, for a `task` that only the chart can do.
    pub(super) fn on_chart(self, task: &str) -> Result<Self, Error> {
        match engine_for(&self.settings)? {
            Engine::Auto | Engine::Chart => Ok(self.engine(Engine::Chart)),
            engine => refuse(format!("{task} needs the chart, not {engine}")),
        }
    }

    /// The same limits with the quickest engine, for finding out why there is no solution. The
    /// named engine has given its verdict by then.
    pub(crate) fn for_explaining(&self) -> Self {
        self.clone().engine(Engine::Auto).explicit(false).contraction(true).proof(false)
    }
}
