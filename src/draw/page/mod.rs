//! One self-contained HTML page.
//!
//! Each problem is a `<template>` of finished pictures, so the script lays out no graph. Its nodes
//! and its chart stand beside them as JSON. The script strikes out the splits that contradict the
//! user's answers and counts again, so no click needs this program. It never turns a name into markup.
//! It keeps the answers in the browser's storage, and saves them as [`Choices`](crate::format::Choices).

mod folder;
mod html;
mod readings;
mod scopes;
mod search;
mod section;

pub use self::folder::Folder;
use self::html::{Document, Role};
use self::section::{Questions, Section, Steps};
use super::picture::{Picture, admit_file};
use super::text::{blanked, visible};
use crate::error::{Error, Warning};
use crate::format::Skipped;

/// How many nodes and edges of readings a page embeds, which makes some 25 MB.
const MAX_READINGS_SIZE: usize = 100_000;
/// How many splits one chart may have, and all those of a page. A split makes some 20 bytes.
const MAX_SPLITS: usize = 500_000;
const MAX_SPLITS_OF_PAGE: usize = 1_500_000;

/// A page to browse: each problem's scope questions, its graph and its readings; or its search tree.
///
/// [`Solver::page`](crate::Solver::page) and [`Solver::search_page`](crate::Solver::search_page)
/// make one.
#[derive(Clone, Debug, Default)]
pub struct Page {
    sections: Vec<Section>,
    size: usize,
    splits: usize,
}

impl Page {
    /// Past so many bytes a page is slow to open, and a batch is better written as a [`Folder`].
    pub const LARGE: usize = 20_000_000;

    /// A problem that could not be read or drawn, so that the list of a batch can say why.
    pub fn refused(reason: &str) -> Self {
        let section = Section::new(String::new(), String::new(), Picture::default(), Steps::None);
        Self::of(Section { reason: visible(reason), ..section })
    }

    /// The sentences that have been `skipped` since the last call, for the list of a batch. They
    /// take no number, so problems that come after them need [ids](Self::with_id).
    pub fn skipped(skipped: &Skipped) -> Self {
        let section = |(id, sentence): (Option<String>, String)| {
            let page = Self::refused("the parser gave no MRS for it").with_sentence(&sentence);
            page.with_id(&id.unwrap_or_default()).sections
        };
        Self { sections: skipped.take().into_iter().flat_map(section).collect(), ..Self::default() }
    }

    /// Whether it lists no problem.
    pub fn is_empty(&self) -> bool {
        self.sections.is_empty()
    }

    /// Gives the first problem the id under which it is listed and its choice is saved. Without one
    /// that is its position on the page, from 1.
    pub fn with_id(mut self, id: &str) -> Self {
        if let Some(section) = self.sections.first_mut() {
            section.id = Some(id.into());
        }
        self
    }

    /// Shows these warnings with the first problem.
    pub fn with_warnings(mut self, warnings: &[Warning]) -> Self {
        if let Some(section) = self.sections.first_mut() {
            section.warnings.extend(warnings.iter().map(|own| visible(&own.to_string())));
        }
        self
    }

    /// If the readings of the first problem are filtered, its copied flags name these `rules`.
    #[doc(hidden)]
    pub fn with_rules(mut self, rules: &str) -> Self {
        let origin = self.sections.first_mut().and_then(|section| section.origin.as_mut());
        if let Some(origin) = origin.filter(|origin| !origin.filter.is_empty()) {
            origin.filter += &match rules.chars().all(|c| c.is_ascii_alphanumeric()) {
                true => format!(" --rules {rules}"),
                false => format!(" --rules='{}'", rules.replace('\'', r"'\''")),
            };
        }
        self
    }

    /// Names the first problem.
    pub fn titled(mut self, title: &str) -> Self {
        if let Some(section) = self.sections.first_mut() {
            section.title = visible(title);
        }
        self
    }

    /// Gives the first problem its sentence, so that questions are put in its words. An MRS that
    /// has a [`surface`](crate::mrs::Mrs::surface) has one already.
    pub fn with_sentence(mut self, sentence: &str) -> Self {
        if let Some(section) = self.sections.first_mut() {
            section.sentence = blanked(sentence);
        }
        self
    }

    /// Adds the problems of `other`, to be chosen from a list. On a page that is large already
    /// they keep one picture of a reading each, and the largest charts are dropped. A page of more
    /// than 400,000 nodes and edges is refused.
    pub fn append(&mut self, mut other: Self) -> Result<(), Error> {
        for section in other.sections.iter_mut().filter(|_| self.size > MAX_READINGS_SIZE) {
            if let Steps::Readings { shown, are_all, .. } = &mut section.steps {
                *are_all &= shown.len() <= 1;
                shown.truncate(1);
            }
        }
        self.size =
            admit_file(self.size + other.sections.iter().map(Section::size).sum::<usize>())?;
        self.sections.extend(other.sections);
        self.splits += other.splits;
        while self.splits > MAX_SPLITS_OF_PAGE
            && let Some(largest) = self.sections.iter_mut().max_by_key(|section| section.splits())
        {
            self.splits -= largest.splits();
            largest.questions = Questions::NoRoom;
        }
        Ok(())
    }

    /// The whole document. It loads nothing.
    pub fn html(&self) -> String {
        Document(&self.sections, Role::Whole).to_string()
    }

    fn of(section: Section) -> Self {
        Self { size: section.size(), splits: section.splits(), sections: vec![section] }
    }
}

/// Such as `1 choice` or `2 choices`.
fn counted(number: impl ToString, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}
