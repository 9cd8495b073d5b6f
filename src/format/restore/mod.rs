//! Storing values and restoring them exactly: through serde, and for the pickles of the Python package.
//!
//! The formats would lose the order of variables and the lines of literals, and have no place for
//! solved forms. So each value has a plain *shape*, in a file of its own. Users keep what they stored,
//! so every shape that a release has written must stay readable. It may be damaged, so whatever other
//! code takes for granted is checked on reading.
//!
//! The functions here serve the pickles. Their text is JSON, and `None` means that it is damaged.

mod form;
mod model;
mod outcome;
mod problem;
mod version;

use serde::Serialize;
use serde::de::DeserializeOwned;

use self::form::SavedExtension;
use self::model::SavedModel;
use self::problem::SavedProblem;
use crate::constraint::{Model, Problem, SolvedForm};
use crate::features::{Constraint, Recorder, Script, Store};
use crate::mrs::{Mrs, Reading};

fn save<T: Serialize>(value: &T) -> String {
    serde_json::to_string(value).expect("plain data")
}

fn load<T: DeserializeOwned>(saved: &str) -> Option<T> {
    serde_json::from_str(saved).ok()
}

/// The problem must have no constraint of the user's own.
pub fn save_problem(problem: &Problem) -> String {
    save(&SavedProblem::of(problem).expect("it has only literals"))
}

pub fn problem(saved: &str) -> Option<Problem> {
    load::<SavedProblem>(saved)?.restore().ok()
}

/// The rows of a form; and with parallelism, its own saved problem and its correspondences.
type PickledForm = (Vec<String>, Option<(String, Vec<Vec<(u32, u32)>>)>);

/// A form without its problem, which many forms share.
pub fn save_form(form: &SolvedForm<'_>) -> String {
    let extension = SavedExtension::of(form).expect("parallelism comes with literals only");
    let extension = extension.map(|own| (save(&own.problem), own.correspondences));
    save::<PickledForm>(&(form::rows(form), extension))
}

pub fn form(of: &Problem, saved: &str) -> Option<SolvedForm<'static>> {
    let (rows, extension): PickledForm = load(saved)?;
    let extension = match extension {
        Some((problem, correspondences)) => {
            Some(SavedExtension { problem: load(&problem)?, correspondences, children: None })
        }
        None => None,
    };
    form::assemble(of, rows, extension).ok()
}

pub fn reading(of: &Mrs, plugging: &[(String, String)]) -> Option<Reading<'static>> {
    Reading::of_plugging(of, plugging)
}

pub fn save_model(model: &Model) -> String {
    let nodes: Vec<_> = model.nodes().iter().map(|node| (&node.label, &node.children)).collect();
    save(&(nodes, model.assignment()))
}

pub fn model(of: &Problem, saved: &str) -> Option<Model> {
    let (nodes, assignment) = load(saved)?;
    let mut model = SavedModel { nodes, assignment, features: None }.restore().ok()?;
    (model.assignment().len() == of.var_count() && model.unify_features(of)).then_some(model)
}

pub fn save_script(script: &Script) -> String {
    let mut statements = script.play();
    let lines: Vec<_> = std::iter::from_fn(|| Some(statements.next()?.1)).collect();
    save(&(script.to_string(), lines))
}

pub fn script(saved: &str) -> Option<Script> {
    let (text, lines): (String, Vec<usize>) = load(saved)?;
    let read: Script = lines.is_sorted().then(|| text.parse())?.ok()?;
    let (mut statements, mut recorder) = (read.play(), Recorder::default());
    // Each saved statement is one row of the text, which may be read as several statements or as
    // none: `x : f[a: ?y : g]` is written as `x : f[a: ?y] & y : g`, and `x : []` as an empty row.
    let first_row = 1 + usize::from(read.name().is_some());
    while let Some((mood, row, atoms)) = statements.next() {
        recorder.record(mood, *lines.get(row.checked_sub(first_row)?)?, atoms);
    }
    let mut script = Script::new((*read.vocabulary).clone(), recorder);
    read.name().map(|name| script.set_name(name));
    Some(script)
}

/// What a store knows, without its checkpoints and guards.
pub fn save_store(store: &Store) -> String {
    let denied = store.denied.iter().map(|atoms| Constraint::of(&store.vocabulary, atoms.to_vec()));
    let denied: Vec<_> = denied.map(|constraint| constraint.to_string()).collect();
    save(&(store.solved_form().to_string(), denied))
}

pub fn store(saved: &str) -> Option<Store> {
    let (told, denied): (String, Vec<String>) = load(saved)?;
    let mut store = Store::new();
    store.tell(&told.parse().ok()?).ok()?;
    for constraint in denied {
        store.tell_not(&constraint.parse().ok()?).ok()?;
    }
    Some(store)
}
