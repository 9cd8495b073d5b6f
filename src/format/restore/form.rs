//! A stored form: its problem, and the relation of each pair.
//!
//! Reading solves nothing. It checks that the relations make a forest, and that the model of that forest
//! meets them and the problem's labels, relations, links, colours and features.

use serde::{Deserialize, Serialize};

use super::model::is_forest;
use super::problem::SavedProblem;
use super::version::{Damage, require, stored};
use crate::base::Sort;
use crate::constraint::{
    Colour, Extension, Forest, Link, Literal, Model, Problem, Relation, Solved, SolvedForm, Var,
};

stored!("solved form", SolvedForm<'_>, SavedForm);

/// The character of the empty relation. That of any other is so much later as its bits say.
const ZERO: u8 = b'0';

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SavedForm {
    problem: SavedProblem,
    /// For each variable, a character for its relation to each.
    rows: Vec<String>,
    #[serde(deserialize_with = "Option::deserialize")]
    parallelism: Option<SavedExtension>,
}

/// What solving parallelism has added.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SavedExtension {
    pub problem: SavedProblem,
    pub correspondences: Vec<Vec<(u32, u32)>>,
    /// The order of the children of each node of the forest, and then of its roots. Pickles lack it.
    pub children: Option<Vec<Vec<usize>>>,
}

impl SavedForm {
    fn of(form: &SolvedForm<'_>) -> Result<Self, Damage> {
        let (problem, parallelism) =
            (SavedProblem::of(form.users_problem())?, SavedExtension::of(form)?);
        Ok(Self { problem, rows: rows(form), parallelism })
    }

    fn restore(self) -> Result<SolvedForm<'static>, Damage> {
        assemble(&self.problem.restore()?, self.rows, self.parallelism)
    }
}

impl SavedExtension {
    pub(super) fn of(form: &SolvedForm<'_>) -> Result<Option<Self>, Damage> {
        let Some(extension) = form.solved().extension() else { return Ok(None) };
        let numbers = |pairs: &Vec<(Var, Var)>| pairs.iter().map(|(x, y)| (x.0, y.0)).collect();
        let forest = form.forest();
        let children = forest.nodes().iter().map(|node| node.children.clone());
        Ok(Some(Self {
            problem: SavedProblem::of(&extension.problem)?,
            correspondences: extension.correspondences.iter().map(numbers).collect(),
            children: Some(children.chain([forest.roots().to_vec()]).collect()),
        }))
    }

    fn restore(self, of: &Problem) -> Result<Extension, Damage> {
        let problem = self.problem.restore()?;
        let has = |x| problem.find_var(of.var_name(x)) == Some(x);
        let extends = of.vars().all(has) && problem.literals().starts_with(of.literals());
        require(extends, "its local variables belong to another problem")?;
        let mut pairs = self.correspondences.iter().flatten();
        let is_own = pairs.all(|&(x, y)| (x.max(y) as usize) < problem.var_count());
        require(is_own, "a correspondence has no variable")?;
        let vars = |pairs: Vec<_>| pairs.into_iter().map(|(x, y)| (Var(x), Var(y))).collect();
        Ok(Extension {
            problem,
            correspondences: self.correspondences.into_iter().map(vars).collect(),
        })
    }
}

pub(super) fn rows(form: &SolvedForm<'_>) -> Vec<String> {
    form.rows().map(|row| row.iter().map(|bits| char::from(ZERO + bits)).collect()).collect()
}

struct Rows {
    rows: Vec<String>,
    extension: Option<Extension>,
    forest: Forest,
}

impl Solved for Rows {
    fn relation(&self, x: Var, y: Var) -> Relation {
        Relation::from_bits(self.rows[x.index()].as_bytes()[y.index()] - ZERO)
    }

    fn extension(&self) -> Option<&Extension> {
        self.extension.as_ref()
    }

    fn forest(&self, _: &Problem) -> Forest {
        self.forest.clone()
    }
}

/// The form of the problem `of` that has these `rows`.
pub(super) fn assemble(
    of: &Problem,
    rows: Vec<String>,
    mut parallelism: Option<SavedExtension>,
) -> Result<SolvedForm<'static>, Damage> {
    let children = parallelism.as_mut().and_then(|own| own.children.take());
    let extension = parallelism.map(|own| own.restore(of)).transpose()?;
    let problem = extension.as_ref().map_or(of, |extension| &extension.problem).clone();
    let is_relation = |own: u8| (ZERO + 1..=ZERO + Relation::ANY.bits()).contains(&own);
    let is_row = |row: &String| row.len() == rows.len() && row.bytes().all(is_relation);
    let is_whole = rows.len() == problem.var_count() && rows.iter().all(is_row);
    require(is_whole, "it has not one relation for each pair")?;

    let mut form = Rows { rows, extension, forest: Forest::default() };
    let is_sound = |x, y| match form.relation(x, y) {
        relation if x == y => relation == Relation::EQUAL,
        relation => relation.coarsened(problem.is_ordered()) == form.relation(y, x).inverse(),
    };
    require(all_pairs(&problem, is_sound), "a pair has two different relations")?;

    let forest = Forest::from_rows(&problem, |x, row| form.row(x, row));
    let below = |node: usize| forest.nodes()[node].children.iter().copied();
    require(
        is_forest(forest.nodes().len(), forest.roots(), below),
        "its relations make no forest",
    )?;
    form.forest = match children {
        Some(children) => forest.rearranged(children).ok_or("its children are not its forest's")?,
        None => forest,
    };
    require(has_model(&form, &problem), "it has no solution of its problem")?;
    Ok(SolvedForm::borrowed(of, &form).into_owned())
}

fn all_pairs(problem: &Problem, holds: impl Fn(Var, Var) -> bool) -> bool {
    problem.vars().all(|x| problem.vars().all(|y| holds(x, y)))
}

fn has_model(form: &Rows, problem: &Problem) -> bool {
    let (forest, model) = (&form.forest, Model::of(problem, &form.forest, problem.var_count()));
    let has_label = |(x, symbol, children): (Var, _, &[Var])| {
        let (node, children) = (&forest.nodes()[forest.node_of(x)], children.iter());
        node.label == Some(symbol)
            && children.map(|&y| forest.node_of(y)).eq(node.children.iter().copied())
    };
    all_pairs(problem, |x, y| form.relation(x, y).allows(model.relation(x, y)))
        && problem.relations().all(|(x, relation, y)| form.relation(x, y).implies(relation))
        && problem.labels().all(has_label)
        && has_shape(&model, problem)
        && (!problem.has_features() || model.features(0).is_some())
}

/// Whether `model` meets the links, the colours and `@closed`.
fn has_shape(model: &Model, problem: &Problem) -> bool {
    let is_linked = |x, link: Link, y| {
        let (from_x, from_y) = link.to_obstacle();
        let is_in_the_way =
            |z| from_x.allows(model.relation(x, z)) && from_y.allows(model.relation(y, z));
        link.relation().allows(model.relation(x, y)) && !problem.vars().any(is_in_the_way)
    };
    let holds = |literal: &Literal| match *literal {
        Literal::Link(x, link, y) => is_linked(x, link, y),
        Literal::NotLink(x, link, y) => !is_linked(x, link, y),
        _ => true,
    };
    let mut coloured =
        Vec::from_iter(problem.colours().iter().map(|&(x, own)| (model.node_of(x), own, x)));
    coloured.order();
    coloured.dedup();
    // Red sorts before black, and that before white.
    let may_share = |node: &[(usize, Colour, Var)]| match node {
        [(_, Colour::Black, host), guests @ ..] => {
            guests.iter().all(|own| own.1 == Colour::White && own.2 != *host)
        }
        _ => matches!(node, [(_, Colour::Red, _)]),
    };
    let is_root = |x| problem.vars().all(|y| Relation::DOMINATES.allows(model.relation(x, y)));
    problem.literals().iter().all(holds)
        && coloured.chunk_by(|a, b| a.0 == b.0).all(may_share)
        && (!problem.is_closed() || problem.vars().any(is_root))
}
