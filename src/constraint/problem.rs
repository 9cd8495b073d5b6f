//! A tree description: literals and directives over named variables.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;

use super::class::Construct;
use super::whole::Closedness;
use super::{Colour, Literal, Names, Relation, Segment, Symbol, Var};
use crate::base::Sort;
use crate::features::{self, Records};

/// A conjunction of literals that describes finite trees. Cloning is cheap.
///
/// Parse one from `.dom` text, or build it:
///
/// ```
/// use domset::{Problem, Relation};
///
/// let mut problem = Problem::new();
/// let [x, y, z, u] = ["x", "y", "z", "u"].map(|name| problem.var(name));
/// problem.label(x, "f", [y, z]).relate(x, Relation::ABOVE, u);
/// assert_eq!(problem.solved_forms().count(), 2);
/// ```
///
/// # Panics
///
/// A [`Var`] is only a position among the variables, so that it serves in every clone and every
/// other reading of the same text. Adding a literal or directive panics if the problem has no variable
/// at that position, and other methods may. A `Var` of another problem that is in range cannot be
/// told apart, and names the variable at its position: to carry one over, look up its
/// [name](Self::var_name). The same goes for a [`Symbol`].
#[derive(Clone, Default)]
pub struct Problem(Arc<Data>);

#[derive(Clone, Default)]
struct Data {
    name: Option<String>,
    vars: Names,
    symbols: Names,
    records: Records,
    literals: Vec<Literal>,
    /// For a prefix of the literals; the rest were not read from text.
    origins: Vec<Origin>,
    /// The literals that stand for each added condition, and how that was written.
    conditions: Vec<(Range<usize>, String)>,
    /// The construct of each literal, once, with the index of the first that has it.
    constructs: SmallVec<[(Construct, usize); 4]>,
    directives: Directives,
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Directives {
    pub distinct: Vec<Box<[Var]>>,
    pub all_distinct: bool,
    pub no_overlap: bool,
    pub ordered: bool,
    pub closedness: Closedness,
    pub colours: Vec<(Var, Colour)>,
}

impl Data {
    fn push(&mut self, literal: Literal) {
        if self.constructs.iter().all(|&(known, _)| known != literal.construct()) {
            self.constructs.push((literal.construct(), self.literals.len()));
        }
        self.directives.ordered |= literal.is_ordered();
        self.literals.push(literal);
    }
}

#[derive(Clone, Default)]
struct Origin {
    line: Option<usize>,
    text: Option<Box<str>>,
}

/// How much a problem had been told at some time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Extent {
    vars: usize,
    symbols: usize,
    records: features::Extent,
    pub literals: usize,
    distinct: usize,
    pub colours: usize,
    ordered: bool,
}

/// Building.
impl Problem {
    /// The problem without variables, which every tree solves.
    pub fn new() -> Self {
        Self::default()
    }

    /// The variable of this name, which is added if it is new.
    pub fn var(&mut self, name: &str) -> Var {
        Var(self.data().vars.intern(name))
    }

    /// Adds `x : symbol(children)`.
    pub fn label(
        &mut self,
        x: Var,
        symbol: &str,
        children: impl IntoIterator<Item = Var>,
    ) -> &mut Self {
        let children: Box<[Var]> = children.into_iter().collect();
        let name = self.data().symbols.intern(symbol);
        self.push(Literal::Label(x, Symbol { name, arity: children.len() as u32 }, children))
    }

    /// Adds `x relation y`. A relation that tells left from right makes the problem ordered.
    pub fn relate(&mut self, x: Var, relation: Relation, y: Var) -> &mut Self {
        self.push(Literal::Relate(x, relation, y))
    }

    /// Adds `x1/x2 ~ y1/y2`.
    pub fn parallel(&mut self, (x1, x2): (Var, Var), (y1, y2): (Var, Var)) -> &mut Self {
        self.push(Literal::Parallel(Segment { root: x1, hole: x2 }, Segment { root: y1, hole: y2 }))
    }

    /// Adds `false`.
    pub fn contradict(&mut self) -> &mut Self {
        self.push(Literal::False)
    }

    /// `@distinct x y z`: these are pairwise different nodes.
    pub fn distinct(&mut self, vars: impl IntoIterator<Item = Var>) -> &mut Self {
        let mut group: Vec<Var> = vars.into_iter().collect();
        self.assert_own(&group);
        group.order();
        group.dedup();
        if !group.is_empty() {
            self.data().directives.distinct.push(group.into());
        }
        self
    }

    /// `@distinct`: all variables, later ones too, are pairwise different nodes.
    pub fn set_all_distinct(&mut self) -> &mut Self {
        self.data().directives.all_distinct = true;
        self
    }

    /// `@no-overlap`: the labelled variables are pairwise different nodes.
    pub fn set_no_overlap(&mut self) -> &mut Self {
        self.data().directives.no_overlap = true;
        self
    }

    /// `@ordered`: results tell left from right.
    pub fn set_ordered(&mut self) -> &mut Self {
        self.data().directives.ordered = true;
        self
    }

    /// Names the problem.
    pub fn set_name(&mut self, name: impl Into<String>) -> &mut Self {
        self.data().name = Some(name.into());
        self
    }

    /// Forgets its literals and directives, and all but the first `vars` variables. It keeps its
    /// memory, so a program that states many small problems in turn allocates next to nothing.
    pub fn clear(&mut self, vars: usize) -> &mut Self {
        let vars = vars.min(self.var_count());
        self.truncate(Extent {
            vars,
            symbols: 0,
            records: features::Extent::default(),
            literals: 0,
            distinct: 0,
            colours: 0,
            ordered: false,
        });
        let directives = self.directives_mut();
        *directives = Directives {
            colours: std::mem::take(&mut directives.colours),
            ..Directives::default()
        };
        self
    }

    /// Adds a literal over this problem's variables and symbols.
    pub(crate) fn push(&mut self, literal: Literal) -> &mut Self {
        self.assert_own(&literal.vars());
        self.data().push(literal);
        self
    }

    pub(super) fn assert_own(&self, vars: &[Var]) {
        assert!(vars.iter().all(|x| x.index() < self.var_count()), "a variable of another problem");
    }

    /// Records where the last literal was written, and how if that is worth keeping.
    pub(crate) fn set_origin(&mut self, line: usize, text: Option<&str>) {
        let data = self.data();
        data.origins.resize(data.literals.len(), Origin::default());
        if let Some(last) = data.origins.last_mut() {
            *last = Origin { line: Some(line), text: text.map(Box::from) };
        }
    }

    /// Records that the literals from `first` on stand for the condition `text`.
    pub(crate) fn mark_condition(&mut self, first: usize, text: String) {
        let data = self.data();
        data.conditions.push((first..data.literals.len(), text));
    }

    /// For each added condition, the indices of its literals, and its text.
    pub(crate) fn conditions(&self) -> &[(Range<usize>, String)] {
        &self.0.conditions
    }

    /// The same variables, symbols and directives, with only the literals at `indices`.
    pub(crate) fn with_literals(&self, indices: impl IntoIterator<Item = usize>) -> Self {
        let Data { name, vars, symbols, directives, literals, origins, .. } = &*self.0;
        let (name, vars, symbols) = (name.clone(), vars.clone(), symbols.clone());
        let mut data =
            Data { name, vars, symbols, directives: directives.clone(), ..Data::default() };
        data.records.clone_from(&self.0.records);
        for index in indices {
            data.push(literals[index].clone());
            data.origins.push(origins.get(index).cloned().unwrap_or_default());
        }
        Self(Arc::new(data))
    }

    pub(crate) fn extent(&self) -> Extent {
        let Data { vars, symbols, literals, directives, .. } = &*self.0;
        let (vars, symbols, literals) = (vars.len(), symbols.len(), literals.len());
        let (distinct, ordered) = (directives.distinct.len(), directives.ordered);
        let (records, colours) = (self.0.records.extent(), directives.colours.len());
        Extent { vars, symbols, records, literals, distinct, colours, ordered }
    }

    /// Forgets the variables, literals, colours and `@distinct` groups that came after `extent`.
    pub(crate) fn truncate(&mut self, extent: Extent) {
        if extent != self.extent() {
            let data = self.data();
            data.vars.truncate(extent.vars);
            data.symbols.truncate(extent.symbols);
            data.records.truncate(extent.records);
            data.literals.truncate(extent.literals);
            data.origins.truncate(extent.literals);
            data.constructs.retain(|(_, first)| *first < extent.literals);
            data.conditions.retain(|(literals, _)| literals.end <= extent.literals);
            data.directives.distinct.truncate(extent.distinct);
            data.directives.colours.truncate(extent.colours);
            data.directives.ordered = extent.ordered;
        }
    }

    pub(crate) fn records(&self) -> &Records {
        &self.0.records
    }

    pub(crate) fn records_mut(&mut self) -> &mut Records {
        &mut self.data().records
    }

    pub(super) fn directives(&self) -> &Directives {
        &self.0.directives
    }

    pub(super) fn directives_mut(&mut self) -> &mut Directives {
        &mut self.data().directives
    }

    /// Whether neither has changed since one was cloned from the other.
    pub(super) fn is_clone_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    fn data(&mut self) -> &mut Data {
        Arc::make_mut(&mut self.0)
    }
}

/// Inspecting.
impl Problem {
    /// The problem's name, if it has one.
    pub fn name(&self) -> Option<&str> {
        self.0.name.as_deref()
    }

    /// The variables, in order of first mention.
    pub fn vars(&self) -> impl ExactSizeIterator<Item = Var> + DoubleEndedIterator + Clone + use<> {
        (0..self.0.vars.len() as u32).map(Var)
    }

    /// How many variables there are.
    pub fn var_count(&self) -> usize {
        self.0.vars.len()
    }

    /// The variable of this name, if there is one.
    pub fn find_var(&self, name: &str) -> Option<Var> {
        self.0.vars.find(name).map(Var)
    }

    /// The name of `x`.
    pub fn var_name(&self, x: Var) -> &str {
        self.0.vars.get(x.0)
    }

    /// The name of `symbol`.
    pub fn symbol_name(&self, symbol: Symbol) -> &str {
        self.0.symbols.get(symbol.name)
    }

    /// The literals, in the order in which they were added.
    pub fn literals(&self) -> &[Literal] {
        &self.0.literals
    }

    /// The line on which the literal at `index` was written, if it was read from text.
    pub fn literal_line(&self, index: usize) -> Option<usize> {
        self.0.origins.get(index)?.line
    }

    /// The literal at `index` in the syntax of `.dom`: as it was written, where possible.
    pub fn literal_text(&self, index: usize) -> String {
        let written = self.0.origins.get(index).and_then(|origin| origin.text.as_deref());
        written.map_or_else(|| self.0.literals[index].display(self).to_string(), String::from)
    }

    /// Whether results tell left from right.
    pub fn is_ordered(&self) -> bool {
        self.0.directives.ordered
    }

    /// Whether it says `@no-overlap`.
    pub fn is_no_overlap(&self) -> bool {
        self.0.directives.no_overlap
    }

    /// Whether it says a bare `@distinct`.
    pub fn is_all_distinct(&self) -> bool {
        self.0.directives.all_distinct
    }

    /// The groups of its `@distinct x y z` directives.
    pub fn distinct_groups(&self) -> impl Iterator<Item = &[Var]> {
        self.0.directives.distinct.iter().map(|group| &**group)
    }

    /// Whether it has a parallelism literal.
    pub fn has_parallelism(&self) -> bool {
        self.constructs().any(|construct| construct == Construct::Parallelism)
    }

    /// The kinds of its literals and directives.
    pub(super) fn constructs(&self) -> impl Iterator<Item = Construct> {
        let of_literals = self.0.constructs.iter().map(|&(construct, _)| construct);
        of_literals.chain(self.0.directives.constructs())
    }

    /// The relation literals.
    pub(crate) fn relations(&self) -> impl Iterator<Item = (Var, Relation, Var)> {
        self.literals().iter().filter_map(|literal| match *literal {
            Literal::Relate(x, relation, y) => Some((x, relation, y)),
            _ => None,
        })
    }

    /// The labelling literals.
    pub(crate) fn labels(&self) -> impl Iterator<Item = (Var, Symbol, &[Var])> + Clone {
        self.literals().iter().filter_map(|literal| match literal {
            Literal::Label(x, symbol, children) => Some((*x, *symbol, &**children)),
            _ => None,
        })
    }

    /// Every group of variables that the directives keep pairwise apart; each is sorted.
    pub(crate) fn apart(&self) -> Vec<Vec<Var>> {
        if self.is_all_distinct() {
            return vec![self.vars().collect()];
        }
        let mut groups: Vec<Vec<Var>> = self.distinct_groups().map(<[Var]>::to_vec).collect();
        if self.is_no_overlap() {
            let mut labelled: Vec<Var> = self.labels().map(|(x, ..)| x).collect();
            labelled.order();
            labelled.dedup();
            groups.push(labelled);
        }
        groups
    }

    /// A label name that the problem does not use.
    pub(crate) fn unused_symbol_name(&self) -> String {
        let mut name = String::from("_");
        while self.0.symbols.find(&name).is_some() {
            name.push('\'');
        }
        name
    }
}

impl fmt::Debug for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let literals = self.literals().iter().map(|literal| literal.display(self).to_string());
        f.debug_struct("Problem")
            .field("name", &self.0.name)
            .field("literals", &literals.collect::<Vec<_>>())
            .field("apart", &self.apart())
            .field("ordered", &self.0.directives.ordered)
            .field("closed", &self.is_closed())
            .field("colours", &self.colours())
            .finish()
    }
}
