//! What a problem says of the features at its nodes.

use smallvec::SmallVec;

use super::{Literal, Problem, Var};
use crate::features::{Record, Symbols, Term, Unifier, Value};

/// What a [`Literal::Features`] says of one value. `x [agr: ?a : [num: sg]]` speaks of two: the path
/// `agr` has the variable a, and the path `agr`, `num` the sort sg.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct FeaturePath<'a> {
    /// The features that lead from the node to the value.
    pub path: Vec<&'a str>,
    /// The sorts of which the value has one, if that is said.
    pub sorts: Option<Vec<&'a str>>,
    /// The name of its variable, without the `?`.
    pub variable: Option<&'a str>,
}

/// Features at nodes. A problem with these has only explicit forms.
impl Problem {
    /// Adds `x [f: v, …]`: the feature tree of the node of x has these features.
    ///
    /// ```
    /// use domset::features::Term;
    /// use domset::{Problem, Relation};
    ///
    /// let mut problem = Problem::new();
    /// let [x, y] = ["x", "y"].map(|name| problem.var(name));
    /// problem.features(x, [("cat", Term::sort("v")), ("mode", Term::one_of(["ind", "subj"]))]);
    /// problem.features(y, [("mode", Term::one_of(["ind", "inf"]))]).relate(x, Relation::EQUAL, y);
    /// let model = problem.solved_forms().next().unwrap().model();
    /// assert_eq!(model.features(0).unwrap().to_string(), "[cat: v, mode: ind]");
    /// ```
    pub fn features(
        &mut self,
        x: Var,
        features: impl IntoIterator<Item = (impl Into<String>, Term)>,
    ) -> &mut Self {
        let features = features.into_iter().map(|(feature, value)| (feature.into(), value));
        let record = self.records_mut().add(features.collect());
        self.push(Literal::Features(x, record))
    }

    /// Adds one such literal for each of the `nodes`, with the features of its value in `unifier`.
    /// No name is looked up if the problem has had features only from these `symbols`.
    ///
    /// What the values of one call share becomes a new variable `?1`, `?2` and so on. Sorts that
    /// `.dom` lacks are left out, and so is the sort of a node's own value; a bare atom is not shared.
    /// All that can only add solutions.
    pub fn copy_features<M>(
        &mut self,
        symbols: &Symbols,
        unifier: &Unifier<M>,
        nodes: impl IntoIterator<Item = (Var, Value)>,
    ) -> &mut Self {
        let mut said = SmallVec::<[(Var, Record); 64]>::new();
        self.records_mut().copy((symbols, unifier), nodes, |x, record| said.push((x, record)));
        said.into_iter().fold(self, |this, (x, record)| this.push(Literal::Features(x, record)))
    }

    /// The `record` of one of its literals as data, in the order in which it was written.
    ///
    /// ```
    /// let problem: domset::Problem = "x [agr: ?a : [num: {sg, pl}]]".parse()?;
    /// let domset::Literal::Features(_, record) = problem.literals()[0] else { unreachable!() };
    /// let said = Vec::from_iter(problem.feature_paths(record));
    /// assert_eq!((&said[0].path, said[0].variable), (&vec!["agr"], Some("a")));
    /// assert_eq!((&said[1].path, &said[1].sorts), (&vec!["agr", "num"], &Some(vec!["sg", "pl"])));
    /// # Ok::<(), domset::Error>(())
    /// ```
    pub fn feature_paths(&self, record: Record) -> impl Iterator<Item = FeaturePath<'_>> {
        let (records, mut path) = (self.records(), Vec::new());
        records.entries(record).iter().map(move |entry| {
            path.truncate(entry.depth as usize);
            path.push(records.symbols.name(entry.feature));
            let sorts =
                records.sorts(entry).map(|all| all.iter().map(|&own| records.symbols.name(own)));
            let variable = entry.variable.map(|own| records.variable_name(own));
            FeaturePath { path: path.clone(), sorts: sorts.map(Vec::from_iter), variable }
        })
    }

    /// The literals that give features.
    pub(crate) fn feature_literals(&self) -> impl Iterator<Item = (Var, Record)> {
        self.literals().iter().filter_map(|literal| match *literal {
            Literal::Features(x, record) => Some((x, record)),
            _ => None,
        })
    }
}
