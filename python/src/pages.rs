//! The pages of a batch and the choices saved from them, for `domset/_pages.py`.

use std::convert::Infallible;

use domset::ask::{Drawing, Pick, View};
use domset::draw::{Folder, Page};
use domset::{Stop, format};
use pyo3::prelude::*;

use crate::error::{OrRaise, warn};
use crate::forms::lock;
use crate::interrupt::detached;
use crate::io::Reader;
use crate::item::Item;
use crate::solver::Solver;
use crate::source::Source;

/// The name and the text of a file.
type File = (String, String);

/// One page for a whole batch, or else the index of its folder.
#[pyclass(module = "domset._native")]
pub struct Pages {
    page: Page,
    folder: Option<Folder>,
    skipped: format::Skipped,
}

impl Pages {
    fn append(&mut self, py: Python<'_>, page: Page) -> PyResult<Vec<File>> {
        let (mut files, own, mut page) = (Vec::new(), page, Page::skipped(&self.skipped));
        page.append(own).or_raise()?;
        let Some(folder) = &mut self.folder else {
            return self.page.append(page).or_raise().map(|()| files);
        };
        let keep = |name: &str, html: &str| {
            files.push((name.into(), html.into()));
            Ok::<_, Infallible>(())
        };
        let Ok(()) = detached(py, || folder.add(page, keep))?;
        Ok(files)
    }
}

#[pymethods]
impl Pages {
    #[classattr]
    const LARGE: usize = Page::LARGE;
    #[classattr]
    const FORMS: u64 = Folder::FORMS;
    #[classattr]
    const INDEX: &'static str = Folder::INDEX;

    #[new]
    fn new(is_folder: bool) -> Self {
        Self {
            page: Page::default(),
            folder: is_folder.then(Folder::default),
            skipped: Default::default(),
        }
    }

    /// Lists the sentences that `reader` passes over, too.
    fn follow(&self, reader: &Reader) {
        let mut reader = lock(&reader.0);
        *reader =
            std::mem::replace(&mut *reader, format::Reader::from_text("")).noting(&self.skipped);
    }

    /// Draws `item`, and gives the files that are to be written now.
    fn draw(&mut self, solver: &Solver, item: Bound<'_, Item>, id: &str) -> PyResult<Vec<File>> {
        let (py, inquiry) = (item.py(), solver.ask("draw", &item)?);
        let drawn = detached(py, || inquiry.draw(View::Forms(Pick::All), true))?.or_raise()?;
        let (Drawing::Page(page), outcome) = drawn else { unreachable!("a page was asked for") };
        if let Some(stop) = outcome.stop.filter(|&stop| stop != Stop::Limit) {
            warn(py, "cut-short", format!("the drawing is not whole: {stop}"))?;
        }
        self.append(py, page.titled(id).with_id(id))
    }

    /// Lists a problem that could not be read, or an `item` that could not be drawn.
    fn refuse(
        &mut self,
        py: Python<'_>,
        reason: &str,
        id: &str,
        sentence: Option<&str>,
        item: Option<PyRef<'_, Item>>,
    ) -> PyResult<()> {
        let page = Page::refused(reason).with_sentence(sentence.unwrap_or_default());
        let page = page.titled(id).with_id(id);
        let page = item.iter().fold(page, |page, own| page.with_warnings(&own.item.warnings));
        self.append(py, page).map(drop)
    }

    /// The page, or the index.
    fn html(&mut self, py: Python<'_>) -> PyResult<String> {
        self.append(py, Page::default())?;
        detached(py, || self.folder.as_ref().map_or_else(|| self.page.html(), Folder::index))
    }
}

#[pyclass(module = "domset._native")]
pub struct Choices(format::Choices);

#[pymethods]
impl Choices {
    #[new]
    fn new(source: Source) -> PyResult<Self> {
        source.choices().map(Self)
    }

    fn of(&mut self, item: PyRef<'_, Item>, number: usize) -> Option<String> {
        self.0.of(&item.item, number).map(ToString::to_string)
    }

    fn may_concern(&mut self, id: Option<&str>) -> bool {
        self.0.may_concern(id)
    }

    /// The code and the text of a warning for each choice that has not been used.
    fn unused(&self) -> Vec<(&'static str, String)> {
        let unused = self.0.unused(&[]).into_iter();
        unused.map(|(line, warning)| (warning.code, format!("line {line}: {warning}"))).collect()
    }
}
