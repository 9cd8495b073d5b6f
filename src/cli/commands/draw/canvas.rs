//! Where the drawings of a batch go: into one file at the end, or at once into a folder.

use std::fs;
use std::path::{Path, PathBuf};

use crate::ask::Drawing;
use crate::cli::args::Medium;
use crate::cli::batch::Batch;
use crate::cli::interrupt;
use crate::cli::output::{Destination, Extent, Sink, lock};
use crate::draw::{Folder, Page, Picture};
use crate::error::{Error, ErrorKind, Limit};

const ADVICE: &str = "`-o FOLDER/` writes an index and a page for each problem";

pub(super) enum Canvas {
    Picture(Picture, Medium, Destination),
    Page(Page, Destination),
    Folder(Folder, PathBuf),
}

/// Whether `output` ends in a slash, or is a folder already.
pub(super) fn is_folder(output: &Path) -> bool {
    output.to_string_lossy().ends_with(std::path::is_separator) || output.is_dir()
}

impl Canvas {
    pub(super) fn open(output: Option<&Path>, medium: Medium) -> Result<Self, Error> {
        Ok(match output.filter(|path| is_folder(path)) {
            Some(path) => {
                let failure = |error| format!("cannot write {}: {error}", path.display());
                fs::create_dir_all(path).map_err(|own| Error::new(ErrorKind::Io, failure(own)))?;
                Self::Folder(Folder::default(), path.into())
            }
            None if medium == Medium::Html => {
                Self::Page(Page::default(), Destination::open(output)?)
            }
            None => Self::Picture(Picture::default(), medium, Destination::open(output)?),
        })
    }

    pub(super) fn add(&mut self, drawing: Drawing) -> Result<(), Error> {
        match (self, drawing) {
            (Self::Picture(all, ..), Drawing::Picture(picture)) => all.append(picture),
            (Self::Page(all, _), Drawing::Page(page)) => all.append(page).map_err(|full| {
                Error::past(Limit::Picture, format!("{}; {ADVICE}", full.message()))
            }),
            (Self::Folder(folder, path), Drawing::Page(page)) => {
                folder.add(page, |name, html| write(&path.join(name), html))
            }
            // A picture has no list in which to say that a problem was refused.
            _ => Ok(()),
        }
    }

    /// Writes what is left, and returns the exit status.
    pub(super) fn finish(self, batch: Batch<'_>) -> Result<u8, Error> {
        let (pieces, mut file) = match self {
            Self::Picture(picture, Medium::Dot, file) => (vec![picture.dot()], file),
            Self::Picture(picture, _, file) => (picture.into_svg_pieces(), file),
            Self::Page(page, file) => {
                let html = page.html();
                if html.len() > Page::LARGE {
                    let size = html.len().div_ceil(1_000_000);
                    let message = format!("the page has {size} MB, and is slow to open; {ADVICE}");
                    Sink::new(&batch.queue)
                        .tell(format!("domset: warning: {message} [large-page]\n"));
                }
                (vec![html], file)
            }
            Self::Folder(folder, path) => {
                // The index must list the pages that were written, even if some problems have none.
                // But a run that drew nothing, as after a slip in a file name, keeps an older one.
                let index = path.join(Folder::INDEX);
                if !interrupt::has_come() && (lock(&batch.tally).answered > 0 || !index.exists()) {
                    write(&index, &folder.index())?;
                }
                return batch.finish(None);
            }
        };
        pieces.iter().for_each(|piece| file.write(piece.as_bytes()));
        batch.finish(Some(file))
    }
}

fn write(path: &Path, html: &str) -> Result<(), Error> {
    let mut file = Destination::open(Some(path))?;
    file.write(html.as_bytes());
    file.finish(Extent::Whole, &[]).map(drop)
}
