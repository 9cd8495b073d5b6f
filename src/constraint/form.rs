//! Solved forms, whichever engine found them.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use super::{Forest, Model, Problem, Relation, Spelling, Var};

/// What an engine shows of a solved form. Only `relation` is needed; the rest are shortcuts.
pub(crate) trait Solved: Send + Sync {
    /// What the form leaves possible between two variables.
    fn relation(&self, x: Var, y: Var) -> Relation;

    /// Fills `row[y]` with the relation of `x` to each y.
    fn row(&self, x: Var, row: &mut [Relation]) {
        for (y, relation) in row.iter_mut().enumerate() {
            *relation = self.relation(x, Var::new(y));
        }
    }

    /// The local variables of a form with parallelism.
    fn extension(&self) -> Option<&Extension> {
        None
    }

    fn forest(&self, problem: &Problem) -> Forest {
        Forest::from_rows(problem, |x, row| self.row(x, row))
    }

    fn write_term(&self, problem: &Problem, out: &mut String) {
        self.forest(problem).write_term(problem, out);
    }

    /// Appends the term in another spelling, if the form is one tree without holes and that is
    /// quicker than respelling its term. Returns whether it did.
    fn write_ground_term(&self, _spelling: Spelling, _out: &mut String) -> bool {
        false
    }

    /// A copy that outlives the search.
    fn keep(&self, problem: &Problem) -> Arc<dyn Solved> {
        let size = problem.var_count();
        let mut cells = vec![Relation::ANY; size * size];
        for (x, row) in problem.vars().zip(cells.chunks_mut(size.max(1))) {
            self.row(x, row);
        }
        let extended = self.extension().map(|extension| (extension.clone(), self.forest(problem)));
        Arc::new(Table { size, cells, extended })
    }

    /// About how many bytes [`keep`](Self::keep) takes.
    fn kept_bytes(&self, problem: &Problem) -> usize {
        self.extension().map_or(problem, |extension| &extension.problem).var_count().pow(2)
    }
}

/// What solving parallelism adds to a problem.
#[derive(Clone, Debug)]
pub(crate) struct Extension {
    /// The problem with the local variables after its own, and with the derived labels.
    pub problem: Problem,
    /// For each parallelism literal, the pairs of variables that correspond.
    pub correspondences: Vec<Vec<(Var, Var)>>,
}

struct Table {
    size: usize,
    cells: Vec<Relation>,
    /// With parallelism the forest is kept too, since it cannot be told from the relations.
    extended: Option<(Extension, Forest)>,
}

impl Solved for Table {
    fn relation(&self, x: Var, y: Var) -> Relation {
        self.cells[x.index() * self.size..][..self.size][y.index()]
    }

    fn extension(&self) -> Option<&Extension> {
        self.extended.as_ref().map(|(extension, _)| extension)
    }

    fn forest(&self, problem: &Problem) -> Forest {
        match &self.extended {
            Some((_, forest)) => forest.clone(),
            None => Forest::from_rows(problem, |x, row| self.row(x, row)),
        }
    }
}

/// A satisfiable refinement of a problem in which no case distinction is left.
///
/// Like a [`Cow`], it either borrows from a running search or owns its data.
///
/// ```
/// use domset::{Problem, Relation};
///
/// let mut problem = Problem::new();
/// let [x, y, z] = ["x", "y", "z"].map(|name| problem.var(name));
/// problem.label(x, "f", [y]).label(z, "a", []).relate(x, Relation::ABOVE, z);
/// let form = problem.solved_forms().next().unwrap();
/// assert_eq!(form.term(), "f(a)");
/// assert_eq!(form.relation(y, z), Relation::DOMINATES);
/// ```
#[derive(Clone)]
pub struct SolvedForm<'a> {
    problem: Cow<'a, Problem>,
    source: Source<'a>,
}

#[derive(Clone)]
enum Source<'a> {
    Borrowed(&'a dyn Solved),
    Owned(Arc<dyn Solved>),
}

impl<'a> SolvedForm<'a> {
    pub(crate) fn borrowed(problem: &'a Problem, solved: &'a dyn Solved) -> Self {
        Self { problem: Cow::Borrowed(problem), source: Source::Borrowed(solved) }
    }

    /// Detaches the form from the search that found it.
    pub fn into_owned(self) -> SolvedForm<'static> {
        let kept = match &self.source {
            Source::Borrowed(solved) => solved.keep(self.problem()),
            Source::Owned(solved) => Arc::clone(solved),
        };
        SolvedForm { problem: Cow::Owned(self.problem.into_owned()), source: Source::Owned(kept) }
    }

    /// The problem that names the form's variables and symbols. With parallelism it has the
    /// form's local variables after the user's own.
    pub fn problem(&self) -> &Problem {
        self.solved().extension().map_or(&self.problem, |extension| &extension.problem)
    }

    /// What the form leaves possible between `x` and `y`.
    pub fn relation(&self, x: Var, y: Var) -> Relation {
        self.solved().relation(x, y)
    }

    /// Each pair of the user's variables on which something is known, once.
    pub fn relations(&self) -> impl Iterator<Item = (Var, Var, Relation)> + '_ {
        self.problem.vars().flat_map(|x| {
            let mut row = vec![Relation::ANY; self.problem().var_count()];
            self.solved().row(x, &mut row);
            let later = self.problem.vars().zip(row).skip(x.index() + 1);
            later.filter(|&(_, relation)| relation != Relation::ANY).map(move |(y, r)| (x, y, r))
        })
    }

    /// For each parallelism literal of the problem, the pairs of variables that correspond.
    pub fn correspondences(&self) -> &[Vec<(Var, Var)>] {
        self.solved().extension().map_or(&[], |extension| &extension.correspondences)
    }

    /// The forest of the dominances that the form knows.
    pub fn forest(&self) -> Forest {
        self.solved().forest(self.problem())
    }

    /// The form as a tree, such as `forall(yogi, exists(guru, has))`.
    ///
    /// An unlabelled node with one node directly below it stands for that node; with none it is
    /// its name; with several, `name{a, b}`. Several roots are joined by ` & `.
    pub fn term(&self) -> String {
        let mut term = String::new();
        self.write_term(&mut term);
        term
    }

    /// Appends the [`term`](Self::term) to `out`.
    pub fn write_term(&self, out: &mut String) {
        self.solved().write_term(self.problem(), out);
    }

    /// A tree that satisfies the form.
    pub fn model(&self) -> Model {
        Model::of(self.problem(), &self.forest(), self.problem.var_count())
    }

    /// The problem that was solved, without local variables.
    pub(crate) fn users_problem(&self) -> &Problem {
        &self.problem
    }

    pub(crate) fn solved(&self) -> &dyn Solved {
        match &self.source {
            Source::Borrowed(solved) => *solved,
            Source::Owned(solved) => &**solved,
        }
    }
}

impl fmt::Display for SolvedForm<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.term())
    }
}

impl fmt::Debug for SolvedForm<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SolvedForm").field(&self.term()).finish()
    }
}
