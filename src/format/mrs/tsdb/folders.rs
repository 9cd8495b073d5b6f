//! From a path to the profiles that it stands for: a profile, one of its tables, or a virtual
//! profile, whose file `virtual` names its parts in double quotes.

use std::path::{Path, PathBuf};

use hashbrown::HashSet;

use super::profile::Profile;
use super::table::{Schema, find};
use crate::error::{Error, ErrorKind};
use crate::format::Skipped;
use crate::format::entry::Entry;
use crate::format::limits::Limits;
use crate::format::source::{Fault, Quoted, Source, is_space, unsupported};
use crate::mrs::Mrs;

/// The folder of a file, and its name without `.gz`.
fn split(path: &Path) -> Option<(&Path, &str)> {
    let name = path.file_name()?.to_str()?;
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    Some((folder.unwrap_or(Path::new(".")), name.strip_suffix(".gz").unwrap_or(name)))
}

/// Whether `path` is one of the files that make its folder a profile.
pub(crate) fn is_table(path: &Path) -> bool {
    let is_in_schema = |folder, name| {
        let schema =
            find(folder, "relations").and_then(|_| Schema::read(folder, Limits::default()).ok());
        schema.is_some_and(|schema| name == "relations" || schema.has_table(name))
    };
    let Some((folder, name)) = split(path).filter(|(_, name)| !name.contains('.')) else {
        return false;
    };
    path.is_file() && (name == "virtual" || is_in_schema(folder, name))
}

/// The MRSs of some profiles, one after another. One that cannot be read costs only itself.
pub(in crate::format) struct Profiles {
    /// What is still to be read, last first.
    agenda: Vec<Result<PathBuf, Error>>,
    current: Option<Profile>,
    /// The virtual profiles so far. None is read twice, since it might be a part of itself.
    seen: HashSet<PathBuf>,
    limits: Limits,
    skipped: Option<Skipped>,
    /// The items of the current profile that have had a result, if the others are to be noted.
    parsed: HashSet<String>,
}

impl Profiles {
    pub(in crate::format) fn new(path: &Path, limits: Limits, skipped: Option<Skipped>) -> Self {
        let (seen, parsed) = Default::default();
        Self { agenda: vec![Ok(path.into())], current: None, seen, limits, skipped, parsed }
    }

    /// The profile at `path`; `None` for a virtual one, whose parts are put on the agenda.
    fn open(&mut self, path: &Path) -> Result<Option<Profile>, Error> {
        let (folder, file) = match split(path).filter(|_| !path.is_dir()) {
            None => (path, None),
            Some((folder, "virtual")) => (folder, None),
            Some((folder, "result")) => (folder, Some(path)),
            Some((folder, _)) => {
                let (path, folder) = (path.display(), folder.display());
                let message = format!(
                    "{path} is a table of a profile, and holds no MRS; give its folder, {folder}"
                );
                return Err(unsupported(message));
            }
        };
        if let Some(list) = find(folder, "virtual").filter(|_| file.is_none()) {
            let parts = self.parts(folder, &list)?;
            self.agenda.extend(parts.into_iter().rev());
            Ok(None)
        } else if find(folder, "relations").is_some() {
            Profile::open(folder, file, self.limits).map(Some)
        } else {
            let folder = folder.display();
            let message = format!("{folder} is a folder, but no profile: it has no `relations`");
            Err(Error::new(ErrorKind::Io, message))
        }
    }

    /// The folders that the file `list` names. \[incr tsdb()\] looks for them in its home, which is
    /// some folder above the virtual profile; the nearest that has the part is taken.
    fn parts(&mut self, folder: &Path, list: &Path) -> Result<Vec<Result<PathBuf, Error>>, Error> {
        let whole = folder.canonicalize()?;
        if !self.seen.insert(whole.clone()) {
            let message =
                format!("the virtual profile {} is included a second time", folder.display());
            return Err(Error::new(ErrorKind::Io, message));
        }
        let homes = || folder.parent().into_iter().chain(whole.ancestors().skip(1)).chain([folder]);
        let is_profile =
            |path: &PathBuf| ["relations", "virtual"].iter().any(|file| find(path, file).is_some());
        let (mut source, mut parts) = (Source::open(list, self.limits)?, Vec::new());
        while let Some(length) = source.next_line()? {
            let line = &source.rest()[..length];
            let (name, length) = match line.strip_prefix('"').and_then(|rest| rest.split_once('"'))
            {
                Some((name, _)) => (name, name.len() + 2),
                None => (line.trim_end_matches(is_space), length),
            };
            if !line.starts_with(';') {
                parts.push(homes().map(|home| home.join(name)).find(is_profile).ok_or_else(|| {
                    let message =
                        format!("there is no profile {} beside or above this one", Quoted(name));
                    source.locate(Fault::new(0, Error::new(ErrorKind::Io, message)))
                }));
            }
            source.advance(length);
        }
        Ok(parts)
    }
}

impl Iterator for Profiles {
    type Item = Entry<Mrs>;

    fn next(&mut self) -> Option<Entry<Mrs>> {
        loop {
            if let Some(entry) = self.current.as_mut().and_then(|own| own.read().transpose()) {
                let entry = entry.unwrap_or_else(Entry::failed);
                self.parsed.extend(self.skipped.as_ref().and_then(|_| entry.id.clone()));
                return Some(entry);
            }
            if let (Some(profile), Some(skipped)) = (self.current.take(), &self.skipped) {
                let parsed = std::mem::take(&mut self.parsed);
                let unparsed = profile.into_items().filter(|(id, _)| !parsed.contains(id));
                unparsed.for_each(|(id, sentence)| skipped.add((Some(id), sentence)));
            }
            match self.agenda.pop()?.and_then(|path| self.open(&path)) {
                Ok(profile) => self.current = profile,
                Err(error) => return Some(Entry::failed(error)),
            }
        }
    }
}
