//! Reads the rules of `reduce` and `weakest`: in our syntax, which speaks of [`classes`] of
//! predicates, or in that of [`utool`], which has a line for each pair of symbols. The [`loader`]
//! joins a file with those that it includes.

mod classes;
mod loader;
mod meanings;
mod rewrite;
mod swap;
mod terms;
mod utool;

use std::path::Path;
use std::str::FromStr;
use std::sync::OnceLock;

use self::loader::{Key, Loader};
use crate::error::{Error, ErrorKind};
use crate::format::Limits;
use crate::format::source::Source;
use crate::reduce::rules::Rules;

/// The text of each of [`Rules::BUILT_IN`].
const TEXTS: [&str; 2] = [
    concat!(
        include_str!("../../reduce/default.rules"),
        include_str!("../../reduce/default.meanings")
    ),
    concat!(include_str!("../../reduce/erg.rules"), include_str!("../../reduce/erg.meanings")),
];

impl Rules {
    /// The names of the built-in sets. `erg` is the thorough one for the English Resource Grammar.
    pub const BUILT_IN: &'static [&'static str] = &["default", "erg"];

    /// The built-in set of this name.
    pub fn built_in(name: &str) -> Option<Self> {
        static SETS: [OnceLock<Rules>; TEXTS.len()] = [const { OnceLock::new() }; TEXTS.len()];
        let read = || {
            let mut loader = Loader::default();
            loader.built_in(name).and_then(|_| loader.finish()).expect("the set is well formed")
        };
        Some(SETS[Self::BUILT_IN.iter().position(|&own| own == name)?].get_or_init(read).clone())
    }

    /// The text of the built-in set of this name, which is a file of rules like any other.
    pub fn built_in_text(name: &str) -> Option<&'static str> {
        Self::BUILT_IN.iter().position(|&own| own == name).map(|at| TEXTS[at])
    }

    /// Reads a file of rules or, if there is no such file, the built-in set of that name. A mistake
    /// is reported with its place.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_within(path, Limits::default())
    }

    /// Like [`open`](Self::open), under other limits on the files.
    pub fn open_within(path: impl AsRef<Path>, limits: Limits) -> Result<Self, Error> {
        open(Loader::default(), path.as_ref(), limits)
    }

    /// Reads text that may include files, from `folder`. [`str::parse`] never opens a file.
    pub fn parse_in(text: &str, folder: impl AsRef<Path>) -> Result<Self, Error> {
        parse(Loader::default(), text, Some(folder.as_ref()))
    }

    /// Like [`open`](Self::open), but as Utool reads it: symbols must be spelled exactly, and of two
    /// lines that contradict each other the later one counts.
    #[cfg(feature = "cli")]
    pub(crate) fn open_as_utool(path: impl AsRef<Path>, limits: Limits) -> Result<Self, Error> {
        open(Loader::as_utool(), path.as_ref(), limits)
    }

    /// The same for text, which may include no file.
    #[cfg(feature = "cli")]
    pub(crate) fn parse_as_utool(text: &str) -> Result<Self, Error> {
        parse(Loader::as_utool(), text, None)
    }
}

impl Default for Rules {
    fn default() -> Self {
        Self::built_in("default").expect("it is listed")
    }
}

impl FromStr for Rules {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        parse(Loader::default(), text, None)
    }
}

fn open(mut loader: Loader, path: &Path, limits: Limits) -> Result<Rules, Error> {
    let is_file = path.exists() && !path.is_dir();
    if let Some(set) = path.to_str().filter(|_| !is_file).and_then(Rules::built_in) {
        return Ok(set);
    }
    match loader.file(path, limits) {
        Err(error) if !is_file && path.extension().is_none() => {
            let (message, names) = (error.message(), Rules::BUILT_IN.join(", "));
            Err(Error::new(ErrorKind::Io, format!("{message}; the built-in sets are {names}")))
        }
        result => result.and_then(|()| loader.finish()),
    }
}

fn parse(mut loader: Loader, text: &str, folder: Option<&Path>) -> Result<Rules, Error> {
    let source = Source::from_text(text, None, Limits::default());
    loader.read(source, Key::Text, folder.map(Path::to_owned))?;
    loader.finish()
}
