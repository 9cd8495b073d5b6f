//! The library's solver, which the functions of `domset/_solving.py` make for each call.

use std::borrow::Cow;
use std::time::Duration;

use domset::ask::{Drawing, Inquiry, Pick, Searcher, Unanswered, View, effect};
use domset::draw::Picture;
use domset::format::Content;
use domset::reduce::Rules;
use domset::{BigUint, Conditions, Engine, Error, Stop};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::answers;
use crate::error::{OrRaise, UnsupportedError, unless_stopped, warn};
use crate::form::SolvedForm;
use crate::forms::Forms;
use crate::interrupt::{self, detached};
use crate::item::Item;
use crate::model::Model;
use crate::mrs::Reading;
use crate::partial::{PartialTree, has_function};
use crate::problem::Problem;
use crate::ranking::{self, PairCost, Ranking};
use crate::records::Record;
use crate::session::Session;
use crate::source::Source;

#[pyclass(module = "domset._native", frozen)]
pub struct Solver {
    solver: domset::Solver,
    conditions: Conditions,
    engine: Engine,
    /// The keywords that do not have their default, among those that may have no effect.
    given: Vec<&'static str>,
}

/// The answer of `question`, which is found without the GIL.
fn answer<T: Send, E: Into<Unanswered> + Send>(
    py: Python<'_>,
    question: impl FnOnce() -> Result<T, E> + Send,
) -> PyResult<T> {
    detached(py, question)?.or_raise()
}

fn advice(content: &Content) -> &'static str {
    match content {
        Content::Features(_) => "use `features`",
        _ => "use `solve`, or read feature constraints with the format `ft`",
    }
}

/// What a result may keep of `item`: later changes to a problem must not reach it.
fn frozen<'py>(item: &Bound<'py, Item>, inquiry: &Inquiry<'_>) -> PyResult<Bound<'py, Item>> {
    if !item.is_instance_of::<Problem>() {
        return Ok(item.clone());
    }
    let copy = item.borrow().copy(item.py(), Problem)?.cast_into::<Item>()?;
    copy.borrow_mut().item.content = inquiry.item().content.clone();
    Ok(copy)
}

impl Solver {
    /// What the function named `question` asks about: `item`, with the conditions of `where`.
    /// Each keyword that has no effect on that gets a warning.
    pub fn ask(
        &self,
        question: &'static str,
        item: &Bound<'_, Item>,
    ) -> PyResult<Inquiry<'static>> {
        let (py, item) = (item.py(), item.borrow().item.clone());
        for option in &self.given {
            let is_for_proof = *option == "optional_rules" && self.given.contains(&"proof");
            if !effect::applies(option, question) {
                warn(py, "no-effect", format!("{option}= has no effect on {question}"))?;
            } else if !effect::suits(option, question, self.engine) && !is_for_proof {
                warn(py, "no-effect", format!("{option}= has no effect on this engine"))?;
            } else if let Some(when) = effect::idle_on(option, &item.content) {
                warn(py, "no-effect", format!("{option}= has no effect {when}"))?;
            }
        }
        let has_function = matches!(&item.content, Content::Problem(own) if has_function(own));
        // After an exception in the function, a session would go on as if it had no solution.
        if has_function && question == "session" {
            let message = "a session does not take a constraint that is written in Python";
            return Err(UnsupportedError::new_err(message));
        }
        let alone = has_function.then(|| self.solver.clone().threads(1));
        let inquiry =
            Inquiry::new(question, Cow::Owned(item), alone.as_ref().unwrap_or(&self.solver))
                .advising(advice);
        match self.conditions.is_empty() {
            true => Ok(inquiry),
            false => answer(py, || inquiry.restricted(&self.conditions)),
        }
    }

    /// The drawing as text. It may lack what a limit cut off, and then it comes with a warning.
    fn draw(
        &self,
        item: &Bound<'_, Item>,
        search: Search,
        format: &str,
        whole: bool,
    ) -> PyResult<String> {
        let (py, inquiry) = (item.py(), self.ask("draw", item)?);
        let searchers = search.searchers().or_raise()?;
        let view = if search.is_on() { View::Search(&searchers) } else { View::Forms(Pick::All) };
        let (drawing, outcome) = answer(py, || inquiry.draw(view, format == "html"))?;
        if whole {
            unless_stopped(py, &outcome)?;
        } else if let Some(stop) = outcome.stop.filter(|&stop| stop != Stop::Limit) {
            warn(py, "cut-short", format!("the drawing is not whole: {stop}"))?;
        }
        let title = inquiry.item().sentence.as_ref().or(inquiry.item().id.as_ref());
        detached(py, || match drawing {
            Drawing::Page(page) => page.titled(title.map_or("", |title| title)).html(),
            Drawing::Picture(picture) if format == "dot" => picture.dot(),
            Drawing::Picture(picture) => picture.svg(),
        })
    }
}

fn forms(item: &Bound<'_, Item>, inquiry: &Inquiry<'_>, pick: Pick<'_>) -> PyResult<Forms> {
    let kept = frozen(item, inquiry)?.unbind();
    Ok(Forms::new(answer(item.py(), || inquiry.solve(pick))?, kept))
}

/// The value of `search`.
#[derive(FromPyObject)]
enum Search {
    #[pyo3(annotation = "bool")]
    Own(bool),
    #[pyo3(annotation = "str")]
    One(String),
    #[pyo3(annotation = "Sequence[str]")]
    Many(Vec<String>),
}

impl Search {
    fn is_on(&self) -> bool {
        !matches!(self, Self::Own(false))
    }

    fn searchers(&self) -> Result<Vec<Searcher>, Error> {
        match self {
            Self::Own(_) => Ok(Vec::new()),
            Self::One(name) => Ok(vec![name.parse()?]),
            Self::Many(names) => names.iter().map(|name| name.parse()).collect(),
        }
    }
}

/// The value of `where`.
#[derive(FromPyObject)]
enum Where {
    #[pyo3(annotation = "str")]
    One(String),
    #[pyo3(annotation = "Sequence[str]")]
    Many(Vec<String>),
}

impl Where {
    fn conditions(self) -> Result<Conditions, Error> {
        match self {
            Self::One(text) => text.parse(),
            Self::Many(texts) => texts.iter().map(|text| text.parse::<Conditions>()).collect(),
        }
    }
}

/// The value of `reduce` or `weakest`: whether to use the default rules, or the name of a set, or
/// rules as text, or a file of them.
#[derive(FromPyObject)]
enum Reduce {
    #[pyo3(annotation = "bool")]
    Default(bool),
    #[pyo3(annotation = "str | PathLike")]
    Own(Source),
}

impl Reduce {
    fn rules(self) -> PyResult<Option<Rules>> {
        match self {
            Self::Default(wanted) => Ok(wanted.then(Rules::default)),
            Self::Own(source) => Python::attach(|py| source.rules(py)).map(Some),
        }
    }
}

/// As in the command, the rules for `weakest=True` are those that `reduce` gives, if it gives any.
fn filtered(
    solver: domset::Solver,
    reduce: Option<Reduce>,
    weakest: Option<Reduce>,
) -> PyResult<domset::Solver> {
    let rules = |value: Option<Reduce>| value.map_or(Ok(None), Reduce::rules);
    let gives_rules = |value: &Option<Reduce>| matches!(value, Some(Reduce::Own(_)));
    if gives_rules(&reduce) && gives_rules(&weakest) {
        return Err(PyValueError::new_err("give the rules to reduce or to weakest, not to both"));
    }
    let takes_over = gives_rules(&reduce);
    Ok(match (rules(reduce)?, rules(weakest)?) {
        (Some(rules), Some(_)) if takes_over => solver.weakest(rules),
        (_, Some(rules)) => solver.weakest(rules),
        (Some(rules), None) => solver.reduce(rules),
        (None, None) => solver,
    })
}

pub fn duration(seconds: f64) -> PyResult<Duration> {
    match seconds >= 0.0 {
        true => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        false => Err(PyValueError::new_err("timeout is a number of seconds, 0 or more")),
    }
}

#[pymethods]
impl Solver {
    #[new]
    #[pyo3(signature = (
        *, engine = "auto", explicit = false, limit = None, reduce = None, weakest = None,
        timeout = None,
        threads = 1, optional_rules = true, contraction = true, max_variables = None, max_memory = None,
        max_locals = None, r#where = None, proof = false, classes = None,
    ))]
    #[expect(clippy::too_many_arguments, reason = "they are keyword arguments")]
    fn new(
        engine: &str,
        explicit: bool,
        limit: Option<u64>,
        reduce: Option<Reduce>,
        weakest: Option<Reduce>,
        timeout: Option<f64>,
        threads: u16,
        optional_rules: bool,
        contraction: bool,
        max_variables: Option<usize>,
        max_memory: Option<usize>,
        max_locals: Option<usize>,
        r#where: Option<Where>,
        proof: bool,
        classes: Option<Reduce>,
    ) -> PyResult<Self> {
        use domset::Solver;
        let engine: Engine = engine.parse().or_raise()?;
        let is_on = |value: &Option<Reduce>| !matches!(value, None | Some(Reduce::Default(false)));
        let given = [
            ("engine", engine != Engine::Auto),
            ("explicit", explicit),
            ("proof", proof),
            ("limit", limit.is_some()),
            ("reduce", is_on(&reduce)),
            ("weakest", is_on(&weakest)),
            ("optional_rules", !optional_rules),
            ("contraction", !contraction),
            ("max_locals", max_locals.is_some()),
        ];
        let given = given.into_iter().filter(|own| own.1).map(|own| own.0).collect();
        let solver = Solver::new().engine(engine).explicit(explicit);
        let solver = solver.threads(threads.into()).optional_rules(optional_rules);
        let solver = solver.contraction(contraction).proof(proof);
        let solver = filtered(solver, reduce, weakest)?;
        let classes = classes.map_or(Ok(None), Reduce::rules)?;
        let solver = classes.into_iter().fold(solver, Solver::classes);
        let solver = limit.into_iter().fold(solver, Solver::limit);
        let solver = timeout.map(duration).transpose()?.into_iter().fold(solver, Solver::timeout);
        let solver = max_variables.into_iter().fold(solver, Solver::max_variables);
        let solver = max_memory.into_iter().fold(solver, Solver::max_memory);
        let solver = max_locals.into_iter().fold(solver, Solver::max_locals);
        let conditions = r#where.map(Where::conditions).transpose().or_raise()?;
        let (solver, conditions) =
            (solver.cancel(interrupt::on_signal()), conditions.unwrap_or_default());
        Ok(Self { solver, conditions, engine, given })
    }

    fn solve(&self, item: Bound<'_, Item>) -> PyResult<Forms> {
        forms(&item, &self.ask("solve", &item)?, Pick::All)
    }

    fn nth(&self, item: Bound<'_, Item>, k: BigUint) -> PyResult<Forms> {
        forms(&item, &self.ask("nth", &item)?, Pick::Nth(&k))
    }

    fn sample(&self, item: Bound<'_, Item>, n: u64, seed: u64) -> PyResult<Forms> {
        forms(&item, &self.ask("sample", &item)?, Pick::Sample(n, seed))
    }

    fn count(&self, item: Bound<'_, Item>) -> PyResult<BigUint> {
        let (py, inquiry) = (item.py(), self.ask("count", &item)?);
        let outcome = answer(py, || inquiry.count())?;
        unless_stopped(py, &outcome).map(|()| outcome.count)
    }

    fn operators<'py>(&self, item: Bound<'py, Item>) -> PyResult<Bound<'py, PyTuple>> {
        let (py, inquiry) = (item.py(), self.ask("operators", &item)?);
        ranking::operators(py, &answer(py, || inquiry.operators())?)
    }

    fn pairs<'py>(&self, item: Bound<'py, Item>) -> PyResult<Record<'py>> {
        let (py, inquiry) = (item.py(), self.ask("pairs", &item)?);
        ranking::pair_counts(py, &answer(py, || inquiry.pairs())?)
    }

    fn find<'py>(&self, item: Bound<'py, Item>, pattern: Where) -> PyResult<Record<'py>> {
        let (py, pattern) = (item.py(), pattern.conditions().or_raise()?);
        if pattern.is_empty() {
            return Err(PyValueError::new_err("the pattern has no literal"));
        }
        let inquiry = self.ask("find", &item)?;
        crate::find::matches(py, &answer(py, || inquiry.find(&pattern))?)
    }

    fn ranked(
        &self,
        item: Bound<'_, Item>,
        prefer: Source,
        surface_weight: f64,
        pairs: Vec<PairCost>,
        explain: bool,
    ) -> PyResult<Ranking> {
        let preferences = prefer.preferences(item.py())?;
        let costs = ranking::costs(preferences.clone(), surface_weight, &pairs).or_raise()?;
        let inquiry = self.ask("ranked", &item)?;
        let forms = forms(&item, &inquiry, Pick::Best(&costs.explain(explain), None))?;
        Ok(Ranking { forms, unmatched: answer(item.py(), || inquiry.unmatched(&preferences))? })
    }

    fn compare<'py>(&self, item: Bound<'py, Item>) -> PyResult<Record<'py>> {
        let (py, inquiry) = (item.py(), self.ask("compare", &item)?);
        answers::comparison(py, &answer(py, || inquiry.compare())?)
    }

    fn classify<'py>(&self, item: Bound<'py, Item>) -> PyResult<Record<'py>> {
        let (py, inquiry) = (item.py(), self.ask("classify", &item)?);
        answers::classification(py, &answer(py, || inquiry.classify())?)
    }

    fn to_problem<'py>(&self, item: Bound<'py, Item>) -> PyResult<Bound<'py, PyAny>> {
        let (py, inquiry) = (item.py(), self.ask("to_problem", &item)?);
        Item::wrap(py, Problem, answer(py, || inquiry.graph())?.into_owned())
    }

    fn check<'py>(&self, item: Bound<'py, Item>) -> PyResult<Record<'py>> {
        let (py, inquiry) = (item.py(), self.ask("check", &item)?);
        answers::check(frozen(&item, &inquiry)?, answer(py, || inquiry.check())?)
    }

    fn close<'py>(&self, item: Bound<'py, Item>, approximate: bool) -> PyResult<Record<'py>> {
        let (py, inquiry) = (item.py(), self.ask("close", &item)?);
        if approximate && let Some(when) = effect::idle_on("approximate", &inquiry.item().content) {
            warn(py, "no-effect", format!("approximate= has no effect {when}"))?;
        }
        let (closure, _) = answer(py, || inquiry.close(approximate))?;
        answers::closure(py, &closure, inquiry.mrs().map(|_| item))
    }

    fn propagate(&self, item: Bound<'_, Item>) -> PyResult<Option<PartialTree>> {
        let inquiry = self.ask("propagate", &item)?;
        Ok(answer(item.py(), || inquiry.propagate())?.map(PartialTree::new))
    }

    fn entails<'py>(
        &self,
        premise: Bound<'py, Item>,
        conclusion: Bound<'py, Item>,
    ) -> PyResult<Record<'py>> {
        let (inquiry, b) = (self.ask("entails", &premise)?, conclusion.borrow().item.clone());
        let decided = answer(premise.py(), || inquiry.entails(&b))?;
        answers::entailment(premise, &inquiry, decided)
    }

    fn session(&self, item: Bound<'_, Item>) -> PyResult<Session> {
        let (py, inquiry) = (item.py(), self.ask("session", &item)?);
        Session::new(self.solver.clone(), &*answer(py, || inquiry.graph())?)
    }

    fn features<'py>(&self, item: Bound<'py, Item>) -> PyResult<Record<'py>> {
        let (py, inquiry) = (item.py(), self.ask("features", &item)?);
        answers::transcript(py, answer(py, || inquiry.features())?)
    }

    /// With `whole`, a drawing that a limit cuts short is an exception, and not only a warning.
    #[pyo3(signature = (item, search, whole = false))]
    fn page(&self, item: Bound<'_, Item>, search: Search, whole: bool) -> PyResult<String> {
        self.draw(&item, search, "html", whole)
    }

    #[pyo3(signature = (what, search, dot, whole = false))]
    fn picture(
        &self,
        what: Bound<'_, PyAny>,
        search: Search,
        dot: bool,
        whole: bool,
    ) -> PyResult<String> {
        let picture =
            match (what.cast::<SolvedForm>(), what.cast::<Reading>(), what.cast::<Model>()) {
                (Ok(form), ..) if !search.is_on() => Picture::form(&form.get().form),
                (_, Ok(reading), _) if !search.is_on() => Picture::reading(&reading.get().reading),
                (.., Ok(model)) if !search.is_on() => model.get().picture(),
                _ => {
                    return self.draw(what.cast()?, search, if dot { "dot" } else { "svg" }, whole);
                }
            };
        answer(what.py(), || picture.map(|picture| if dot { picture.dot() } else { picture.svg() }))
    }
}
