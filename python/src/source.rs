//! An argument that is given as text, or as the path of a file.

use std::path::PathBuf;

use domset::format::Choices;
use domset::reduce::Rules;
use domset::{Error, Preferences};
use pyo3::prelude::*;

use crate::error::{OrRaise, warn_of};

#[derive(FromPyObject)]
pub enum Source {
    #[pyo3(annotation = "str")]
    Text(String),
    #[pyo3(annotation = "PathLike")]
    File(PathBuf),
}

impl Source {
    /// Here the text may also be the name of a built-in set.
    pub fn rules(self, py: Python<'_>) -> PyResult<Rules> {
        let parse =
            |text: &str| Rules::built_in(text).map_or_else(|| Rules::parse_in(text, ""), Ok);
        let rules = self.read(parse, Rules::open)?;
        warn_of(py, rules.warnings().iter().cloned()).map(|()| rules)
    }

    pub fn preferences(self, py: Python<'_>) -> PyResult<Preferences> {
        let preferences = self.read(str::parse, Preferences::open)?;
        warn_of(py, preferences.warnings().iter().cloned()).map(|()| preferences)
    }

    pub fn choices(self) -> PyResult<Choices> {
        self.read(str::parse, Choices::open)
    }

    fn read<T>(
        self,
        parse: fn(&str) -> Result<T, Error>,
        open: fn(PathBuf) -> Result<T, Error>,
    ) -> PyResult<T> {
        match self {
            Self::Text(text) => parse(&text).or_raise(),
            Self::File(path) => open(path).or_raise(),
        }
    }
}
