//! The part of a page that shows one problem.

use crate::draw::Picture;
use crate::limits::Stop;

/// What the page shows of one problem.
#[derive(Clone, Debug)]
pub(super) struct Section {
    /// As `--id` takes it. Without one, the script takes the position on the page.
    pub id: Option<String>,
    pub title: String,
    pub sentence: String,
    /// The number of all readings, in words.
    pub count: String,
    /// Why the count is incomplete, if it is.
    pub note: String,
    /// Why there is no reading, if there is none; or why the problem is not drawn, or only in part.
    pub reason: String,
    pub warnings: Vec<String>,
    /// What a choice among its readings must say besides, if they can be chosen.
    pub origin: Option<Origin>,
    /// In the index of a folder, the page that shows it.
    pub file: Option<String>,
    pub graph: Picture,
    pub steps: Steps,
    pub questions: Questions,
}

/// Which problem a section shows, and which of its readings.
#[derive(Clone, Debug, serde::Serialize)]
pub(super) struct Origin {
    pub fingerprint: String,
    /// The conditions that it was drawn with.
    pub given: Vec<String>,
    /// The flags of the filter that it was drawn with, quoted for a shell; empty without one.
    pub filter: String,
    /// Whether it has only some readings, such as the best. Answers to questions don't fit those.
    pub picked: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Steps {
    /// The problem is only listed.
    None,
    Readings {
        shown: Vec<Shown>,
        /// Whether they are the first ones, and whether they are all.
        are_first: bool,
        are_all: bool,
        /// The nodes as JSON for the script, if each form is a tree of them.
        scopes: Option<String>,
    },
    /// The nodes of a search, as JSON for the script.
    Search(String),
}

/// A form that is embedded as a picture.
#[derive(Clone, Debug)]
pub(super) struct Shown {
    pub picture: Picture,
    pub term: String,
    /// For each fragment, the hole above it. Empty unless the form comes from a chart.
    pub above: Vec<u32>,
    pub cost: Option<f64>,
}

/// The chart on which the script asks its questions, or why there is none.
#[derive(Clone, Debug)]
pub(super) enum Questions {
    Chart {
        json: String,
        splits: usize,
    },
    /// The forms are no trees of fragments, or only some were asked for.
    None,
    TooLarge,
    /// The chart gave way to the smaller ones of a batch.
    NoRoom,
    Stopped(Stop),
}

impl Section {
    pub(super) fn new(count: String, note: String, graph: Picture, steps: Steps) -> Self {
        let (id, title, sentence, reason, warnings, origin, file) = Default::default();
        let questions = Questions::None;
        Self {
            id,
            title,
            sentence,
            count,
            note,
            reason,
            warnings,
            origin,
            file,
            graph,
            steps,
            questions,
        }
    }

    /// What a list says of it.
    pub(super) fn entry(&self) -> Self {
        Self {
            id: self.id.clone(),
            title: self.title.clone(),
            sentence: self.sentence.clone(),
            reason: self.reason.clone(),
            warnings: self.warnings.clone(),
            origin: self.origin.clone(),
            ..Self::new(self.count.clone(), self.note.clone(), Picture::default(), Steps::None)
        }
    }

    pub(super) fn is_refused(&self) -> bool {
        matches!(self.steps, Steps::None)
    }

    /// How many nodes and edges it draws.
    pub(super) fn size(&self) -> usize {
        self.graph.size()
            + match &self.steps {
                Steps::Readings { shown, .. } => shown.iter().map(|own| own.picture.size()).sum(),
                Steps::Search(json) => json.len() / 250,
                Steps::None => 0,
            }
    }

    /// How many splits it embeds.
    pub(super) fn splits(&self) -> usize {
        if let Questions::Chart { splits, .. } = self.questions { splits } else { 0 }
    }
}
