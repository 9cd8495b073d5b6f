//! A hidden file that takes the name of its target at the end, if that loses nothing.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::TempPath;

use crate::cli::interrupt;
use crate::format::Reader;

/// How much of the output there is, which decides what it may replace.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::cli) enum Extent {
    /// All of it. It replaces any file.
    Whole,
    /// Some problem was stopped. It replaces any file but an input.
    Cut,
    /// Some problem could not be read or taken. It replaces no file.
    Gappy,
    /// Nothing that is worth a file. A command that writes all or nothing says this of every part.
    Void,
}

/// Dropping it leaves no trace.
pub(super) struct Draft {
    hidden: TempPath,
    target: PathBuf,
}

impl Draft {
    /// The draft of the file at `path`, opened for writing.
    pub(super) fn of(path: &Path) -> io::Result<(File, Self)> {
        let permissions = match File::options().write(true).open(path) {
            Ok(existing) => Some(existing.metadata()?.permissions()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        // Root can open any file.
        if permissions.as_ref().is_some_and(fs::Permissions::readonly) {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
        }
        // A link is written through, even if it leads to no file yet. A loop was refused above.
        let mut target = std::path::absolute(path)?;
        while let Ok(further) = fs::read_link(&target) {
            target.pop();
            target.push(further);
        }
        let target = fs::canonicalize(&target).unwrap_or(target);
        let mut doomed = interrupt::drafts();
        let (folder, create) =
            (target.parent().unwrap_or(&target), |at: &Path| File::create_new(at));
        let (file, hidden) =
            tempfile::Builder::new().prefix(".domset-").make_in(folder, create)?.into_parts();
        doomed.push(hidden.to_path_buf());
        permissions.into_iter().try_for_each(|own| file.set_permissions(own))?;
        Ok((file, Self { hidden, target }))
    }

    /// Gives the draft its name, or drops it. Returns a note for people unless it was whole.
    pub(super) fn settle(self, extent: Extent, inputs: &[PathBuf]) -> io::Result<Option<String>> {
        let Self { hidden, target } = self;
        let fate = match (extent, target.exists()) {
            (Extent::Whole, _) => return Ok(hidden.persist(target).map(|()| None)?),
            (Extent::Void, false) => "not written, since",
            (Extent::Void | Extent::Gappy, true) => "left as it was, since",
            (Extent::Cut, true) if inputs.iter().any(|input| belongs_to(&target, input)) => {
                "left as it was, since it is an input and"
            }
            _ => hidden.persist(&target).map(|()| "written, but")?,
        };
        Ok(Some(format!("{}: note: {fate} the output is not whole\n", target.display())))
    }
}

/// Whether `file` is the `input` under any name, or a part of it.
pub(in crate::cli) fn belongs_to(file: &Path, input: &Path) -> bool {
    // To open a pipe would be to wait for its writer.
    let identity = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let Some(own) = identity(file) else { return false };
    let is_file = |path: &Path| identity(path).is_some_and(|other| other == own);
    if input == Path::new("-") {
        return Handle::stdin().is_ok_and(|other| other == own);
    } else if !Reader::is_of_profile(input) {
        return is_file(input);
    }
    let folder = if input.is_dir() { input.into() } else { input.with_file_name(".") };
    // A virtual profile has its parts elsewhere, so the tables of any profile count.
    Reader::is_of_profile(file)
        || fs::read_dir(folder).into_iter().flatten().flatten().any(|entry| is_file(&entry.path()))
}
