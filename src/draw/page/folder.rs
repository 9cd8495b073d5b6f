//! A batch as a folder: a page for each problem, and an index.

use super::Page;
use super::html::{Document, Role};
use super::section::Section;

/// The files of a batch that is too large for one [`Page`]. Only the index stays in memory.
///
/// ```
/// use domset::draw::Folder;
///
/// let problem: domset::Problem = "x : f(y); y <* z; z : a".parse()?;
/// let (page, _) = domset::Solver::new().limit(Folder::FORMS).page(&problem)?;
/// let (mut folder, place) = (Folder::default(), tempfile::tempdir()?);
/// let write = |name: &str, html: &str| std::fs::write(place.path().join(name), html);
/// folder.add(page.with_id("../a b"), write)?;
/// write(Folder::INDEX, &folder.index())?;
/// assert!(place.path().join("1-___a_b.html").exists());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Folder {
    entries: Vec<Section>,
}

impl Folder {
    /// The name under which the pages expect the [`index`](Self::index).
    pub const INDEX: &'static str = "index.html";
    /// A [`limit`](crate::Solver::limit) on the forms drawn as trees that suits thousands of pages.
    pub const FORMS: u64 = 3;

    /// Lists the problems of `page`, each once `write` has taken the name and the HTML of its file.
    /// One that was [refused](Page::refused) needs no file.
    pub fn add<E>(
        &mut self,
        page: Page,
        mut write: impl FnMut(&str, &str) -> Result<(), E>,
    ) -> Result<(), E> {
        for mut section in page.sections {
            let position = self.entries.len() + 1;
            let name = file_name(position, section.id.get_or_insert(position.to_string()));
            let mut entry = section.entry();
            if !section.is_refused() {
                write(&name, &Document(&[section], Role::Member).to_string())?;
                entry.file = Some(name);
            }
            self.entries.push(entry);
        }
        Ok(())
    }

    /// The list of all problems, which shows the page of the one that is picked.
    pub fn index(&self) -> String {
        Document(&self.entries, Role::Index).to_string()
    }
}

/// An id may be any text, and may repeat. The position alone keeps names apart, even where case
/// does not count, and what is left of the id can name neither another folder nor a device.
fn file_name(position: usize, id: &str) -> String {
    let safe = |c: char| if c.is_ascii_alphanumeric() || c == '-' { c } else { '_' };
    format!("{position}-{}.html", String::from_iter(id.chars().take(40).map(safe)))
}
