//! Finds and decodes the files of a metagrammar, each once.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hashbrown::HashMap;

use super::sources::Text;
use crate::error::{Error, ErrorKind};
use crate::format::Limits;
use crate::format::source::{Quoted, Source};
use crate::metagrammar::Diagnostic;
use crate::metagrammar::report::Report;

/// The main text of a metagrammar.
pub(crate) enum Input<'a> {
    Path(&'a Path),
    Text(&'a str),
    /// Bytes, and what messages call them.
    Stream(Box<dyn Read + Send + 'a>, &'a str),
}

pub(super) struct Files<'a> {
    limits: &'a Limits,
    /// The files that were read, by their canonical paths.
    texts: HashMap<PathBuf, Arc<Text>>,
}

impl<'a> Files<'a> {
    pub(super) fn new(limits: &'a Limits) -> Self {
        Self { limits, texts: HashMap::new() }
    }

    /// The text, and the canonical path if it has one.
    pub(super) fn main(
        &mut self,
        input: Input<'_>,
        report: &mut Report,
    ) -> Result<(Option<PathBuf>, Arc<Text>), Error> {
        let (identity, source) = match input {
            Input::Path(path) => (path.canonicalize().ok(), Source::open(path, *self.limits)?),
            Input::Text(text) => (None, Source::from_text(text, None, *self.limits)),
            Input::Stream(bytes, name) => {
                (None, Source::new(bytes, Some(name.into()), *self.limits))
            }
        };
        Ok((identity, decode(source, report)?))
    }

    /// The file `name` beside its `includer`, or else in the working directory.
    pub(super) fn included(
        &mut self,
        name: &str,
        includer: Option<&Path>,
        report: &mut Report,
    ) -> Result<(PathBuf, Arc<Text>), Error> {
        let beside = includer.and_then(Path::parent).map(|folder| folder.join(name));
        // Only a plain file will do, since a pipe or a device may never end.
        let Some(path) = beside.into_iter().chain([name.into()]).find(|path| path.is_file()) else {
            let message = format!(
                "there is no file {} beside this one or in the working directory",
                Quoted(name)
            );
            return Err(Error::new(ErrorKind::Io, message));
        };
        let identity = path.canonicalize().unwrap_or_else(|_| path.clone());
        if !self.texts.contains_key(&identity) {
            let text = decode(Source::open(&path, *self.limits)?, report)?;
            self.texts.insert(identity.clone(), text);
        }
        let text = self.texts[&identity].clone();
        Ok((identity, text))
    }
}

fn decode(mut source: Source<'_>, report: &mut Report) -> Result<Arc<Text>, Error> {
    while source.fill()? {}
    let length = source.admit(source.rest().len())?;
    if u32::try_from(length).is_err() {
        return Err(Error::new(ErrorKind::Io, "a file of a metagrammar must be under 4 GiB"));
    }
    let text = Text::new(source.name().map(String::from), source.rest().into());
    source.advance(length);
    if let Some(warning) = source.end_item() {
        let message = format!("in {}, {}", source.name().unwrap_or("the text"), warning.message);
        report.add(Diagnostic::warning(warning.code, message));
    }
    Ok(Arc::new(text))
}
