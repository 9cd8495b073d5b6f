//! Saving values as text and restoring them exactly, for the pickles of the Python package.
//!
//! The formats would lose the order of variables and the lines of literals, and have no place for
//! solved forms. The text is JSON. Users keep their pickles, so every shape that a release has
//! written must stay readable. A pickle may be damaged, so whatever other code takes for granted
//! is checked here, and `None` means that it does not hold.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::constraint::{Extension, Model, ModelNode, Problem, Relation, Solved, SolvedForm, Var};
use crate::features::{Constraint, Recorder, Script, Store};
use crate::mrs::{Mrs, Reading};

fn save<T: Serialize>(value: &T) -> String {
    serde_json::to_string(value).expect("plain data")
}

fn load<T: DeserializeOwned>(saved: &str) -> Option<T> {
    serde_json::from_str(saved).ok()
}

/// Whether `roots` and their `children` reach each of `size` nodes exactly once.
fn is_forest<C: IntoIterator<Item = usize>>(
    size: usize,
    roots: &[usize],
    children: impl Fn(usize) -> C,
) -> bool {
    let (mut is_reached, mut agenda) = (vec![false; size], roots.to_vec());
    while let Some(node) = agenda.pop() {
        if node >= size || std::mem::replace(&mut is_reached[node], true) {
            return false;
        }
        agenda.extend(children(node));
    }
    !is_reached.contains(&false)
}

/// A problem as `.dom`, with what that does not say.
#[derive(Serialize, Deserialize)]
struct SavedProblem {
    name: Option<String>,
    vars: Vec<String>,
    text: String,
    /// For each literal, its line and its spelling if it was read from text.
    origins: Vec<Option<(usize, String)>>,
}

pub fn save_problem(problem: &Problem) -> String {
    let origin = |i| Some((problem.literal_line(i)?, problem.literal_text(i)));
    save(&SavedProblem {
        name: problem.name().map(String::from),
        vars: problem.vars().map(|x| problem.var_name(x).into()).collect(),
        text: problem.to_string(),
        origins: (0..problem.literals().len()).map(origin).collect(),
    })
}

pub fn problem(saved: &str) -> Option<Problem> {
    let SavedProblem { name, vars, text, origins } = load(saved)?;
    let (read, mut problem) = (text.parse::<Problem>().ok()?, Problem::new());
    vars.iter().for_each(|name| _ = problem.var(name));
    let renumbered: Vec<Var> = read.vars().map(|x| problem.var(read.var_name(x))).collect();
    let own = |x: Var| renumbered[x.index()];
    // The text ends in `x = x` for each variable that no literal mentions; those have no origin.
    for (literal, origin) in read.literals().iter().zip(origins) {
        problem.adopt(&read, literal, own);
        origin.inspect(|(line, text)| problem.set_origin(*line, Some(text)));
    }
    problem.adopt_apartness(&read, |x| Some(own(x)));
    read.colours().iter().for_each(|&(x, colour)| _ = problem.colour(own(x), colour));
    read.is_closed().then(|| problem.set_closed());
    read.is_ordered().then(|| problem.set_ordered());
    name.map(|name| problem.set_name(name));
    Some(problem)
}

/// For each variable, a character for its relation to each; and what parallelism has added.
type SavedForm = (Vec<String>, Option<(String, Vec<Vec<(u32, u32)>>)>);

/// The character of the empty relation.
const ZERO: u8 = b'0';

struct Rows(Vec<String>, Option<Extension>);

impl Solved for Rows {
    fn relation(&self, x: Var, y: Var) -> Relation {
        Relation::from_bits(self.0[x.index()].as_bytes()[y.index()].wrapping_sub(ZERO))
    }

    fn extension(&self) -> Option<&Extension> {
        self.1.as_ref()
    }
}

/// A form without its problem, which many forms share.
pub fn save_form(form: &SolvedForm<'_>) -> String {
    let vars = form.problem().vars();
    let row = |x| vars.clone().map(|y| char::from(ZERO + form.relation(x, y).bits())).collect();
    let extension = form.solved().extension().map(|extension| {
        let numbers = |pairs: &Vec<(Var, Var)>| pairs.iter().map(|(x, y)| (x.0, y.0)).collect();
        (save_problem(&extension.problem), extension.correspondences.iter().map(numbers).collect())
    });
    save::<SavedForm>(&(vars.clone().map(row).collect(), extension))
}

pub fn form(of: &Problem, saved: &str) -> Option<SolvedForm<'static>> {
    let (rows, extension): SavedForm = load(saved)?;
    let extension = match extension {
        Some((extended, lists)) => {
            let vars = |pairs: Vec<_>| pairs.into_iter().map(|(x, y)| (Var(x), Var(y))).collect();
            let correspondences = lists.into_iter().map(vars).collect();
            Some(Extension { problem: problem(&extended)?, correspondences })
        }
        None => None,
    };
    let size = extension.as_ref().map_or(of, |extension| &extension.problem).var_count();
    let is_row = |(x, row): (usize, &String)| {
        row.len() == size && row.as_bytes()[x] == ZERO + Relation::EQUAL.bits()
    };
    let mut pairs =
        extension.iter().flat_map(|extension| extension.correspondences.iter().flatten());
    let fits = size >= of.var_count()
        && rows.len() == size
        && rows.iter().enumerate().all(is_row)
        && pairs.all(|(x, y)| x.index().max(y.index()) < size);
    let form = fits.then(|| SolvedForm::borrowed(of, &Rows(rows, extension)).into_owned())?;
    let forest = form.forest();
    let children = |node: usize| forest.nodes()[node].children.iter().copied();
    let unifies = || !of.has_features() || form.model().features(0).is_some();
    (is_forest(forest.nodes().len(), forest.roots(), children) && unifies()).then_some(form)
}

pub fn reading(of: &Mrs, plugging: &[(String, String)]) -> Option<Reading<'static>> {
    Reading::of_plugging(of, plugging)
}

pub fn save_model(model: &Model) -> String {
    let nodes: Vec<_> = model.nodes().iter().map(|node| (&node.label, &node.children)).collect();
    save(&(nodes, model.assignment()))
}

pub fn model(of: &Problem, saved: &str) -> Option<Model> {
    let (nodes, assignment): (Vec<(String, Vec<usize>)>, Vec<usize>) = load(saved)?;
    let fits = is_forest(nodes.len(), &[0], |node| nodes[node].1.iter().copied())
        && assignment.len() == of.var_count()
        && assignment.iter().all(|&node| node < nodes.len());
    let nodes = nodes.into_iter().map(|(label, children)| ModelNode { label, children });
    let mut model = fits.then(|| Model::new(nodes.collect(), 0, assignment))?;
    model.unify_features(of).then_some(model)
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
