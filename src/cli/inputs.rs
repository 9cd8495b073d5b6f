//! The problems of all the files on the command line, one after another.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::args::Options;
use super::output::{Queue, Sink};
use crate::error::Error;
use crate::format::{Format, Item, Reader, Skipped};

/// A problem to be answered, or the error that stands in its place.
#[derive(Clone)]
pub(super) struct Task {
    pub item: Result<Item, Error>,
    pub id: Option<String>,
    /// The sentence of a problem that could not be read.
    pub failed_sentence: Option<String>,
    pub file: Arc<str>,
    /// Whether it is known that no task follows.
    pub is_last: bool,
}

pub(super) struct Inputs<'a> {
    paths: &'a [PathBuf],
    options: &'a Options,
    fallback: Format,
    /// Whether they are the B of `entails`.
    pub are_conclusions: bool,
    /// Where to note the sentences without an MRS. Nothing is then read ahead, to keep their order.
    pub skipped: Option<Skipped>,
    queue: &'a Queue,
    current: Option<Current>,
}

struct Current {
    reader: Reader,
    file: Arc<str>,
    /// Whether reading ahead cannot block, and so cannot hold an answer back.
    is_on_disk: bool,
    ahead: Option<Task>,
    is_empty: bool,
}

impl<'a> Inputs<'a> {
    pub(super) fn new(
        paths: &'a [PathBuf],
        options: &'a Options,
        fallback: Format,
        queue: &'a Queue,
    ) -> Self {
        Self {
            paths,
            options,
            fallback,
            are_conclusions: false,
            skipped: None,
            queue,
            current: None,
        }
    }

    fn open(&self, path: &Path, file: &Arc<str>) -> Result<Current, Error> {
        let is_stdin = path == Path::new("-");
        let size = path
            .metadata()
            .ok()
            .filter(|file| !is_stdin && file.is_file() && !Reader::is_of_profile(path))
            .map(|file| file.len());
        let reader = match size.and_then(|size| Some((File::open(path).ok()?, size))) {
            Some((opened, size)) => Reader::new(self.queue.progress.track(opened, size)),
            None if is_stdin => Reader::new(self.queue.progress.track(std::io::stdin(), 0)),
            None => Reader::open(path)?,
        };
        let reader =
            reader.name(&**file).limits(self.options.limits.on_input()).fallback(self.fallback);
        let reader = if self.are_conclusions { reader.conclusions() } else { reader };
        let reader = self.options.from.into_iter().fold(reader, Reader::format);
        let reader = self.skipped.iter().fold(reader, Reader::noting);
        let (file, is_on_disk) = (file.clone(), size.is_some());
        Ok(Current { reader, file, is_on_disk, ahead: None, is_empty: true })
    }
}

impl Current {
    fn read(&mut self) -> Option<Task> {
        let item = self.reader.next()?;
        self.is_empty = false;
        let id = self.reader.last_id().map(String::from);
        let failed_sentence = self.reader.failed_sentence().map(String::from);
        Some(Task { item, id, failed_sentence, file: self.file.clone(), is_last: false })
    }
}

impl Iterator for Inputs<'_> {
    type Item = Task;

    fn next(&mut self) -> Option<Task> {
        loop {
            if let Some(current) = &mut self.current {
                if let Some(mut task) = current.ahead.take().or_else(|| current.read()) {
                    if current.is_on_disk && self.paths.is_empty() && self.skipped.is_none() {
                        current.ahead = current.read();
                        task.is_last = current.ahead.is_none();
                    }
                    return Some(task);
                } else if current.is_empty {
                    let warning = format!("{}: warning: no problem in this input\n", current.file);
                    Sink::new(self.queue).tell(warning);
                }
            }
            self.current = None;
            let path = self.paths.split_off_first()?;
            let name = if path == Path::new("-") { Path::new("<stdin>") } else { path };
            let file = name.to_string_lossy().into();
            match self.open(path, &file) {
                Ok(current) => self.current = Some(current),
                Err(error) => {
                    return Some(Task {
                        item: Err(error),
                        id: None,
                        failed_sentence: None,
                        file,
                        is_last: false,
                    });
                }
            }
        }
    }
}
