//! Values of features, as a program writes them.

use super::{Record, Records};

/// The value of a feature in [`Problem::features`](crate::Problem::features). A string is a sort.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term(Form);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Form {
    Sorts(Vec<String>),
    Variable(String),
    Record(Vec<(String, Term)>),
}

impl Term {
    /// `np`
    pub fn sort(name: impl Into<String>) -> Self {
        Self::one_of([name])
    }

    /// `{ind, subj}`
    pub fn one_of(sorts: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self(Form::Sorts(sorts.into_iter().map(Into::into).collect()))
    }

    /// `?a`, which is one value in the whole problem.
    pub fn variable(name: impl Into<String>) -> Self {
        Self(Form::Variable(name.into()))
    }

    /// `[case: acc]`. A feature may come several times, and then has all its values.
    pub fn record(features: impl IntoIterator<Item = (impl Into<String>, Self)>) -> Self {
        let entries = features.into_iter().map(|(feature, value)| (feature.into(), value));
        Self(Form::Record(entries.collect()))
    }
}

impl From<&str> for Term {
    fn from(sort: &str) -> Self {
        Self::sort(sort)
    }
}

impl Records {
    /// Adds the record of these `features`.
    pub(crate) fn add(&mut self, features: Vec<(String, Term)>) -> Record {
        let (start, mut open) = (self.extent(), vec![features.into_iter()]);
        while let Some(rest) = open.last_mut() {
            let Some((feature, Term(value))) = rest.next() else {
                open.pop();
                continue;
            };
            let feature = self.symbols.intern(&feature);
            self.push(open.len() - 1, feature);
            match value {
                Form::Sorts(names) => {
                    let sorts = Vec::from_iter(names.iter().map(|name| self.symbols.intern(name)));
                    self.set_sorts(sorts);
                }
                Form::Variable(name) => self.set_variable(&name),
                Form::Record(inner) => open.push(inner.into_iter()),
            }
        }
        self.since(start)
    }
}
