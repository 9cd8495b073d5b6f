//! Choice files: for some problems of a batch, the conditions that pick their readings.
//!
//! ```text
//! @choices 1
//! --- 10
//! # Every critic did not see a scene of some film.
//! @for fdb69629
//! h4 <+ h17
//! ```
//!
//! Titles, comments and literals are those of `.dom`. `@choices` gives the version of the format,
//! and `@for` the fingerprint of the problem that the choice was made for.

mod fingerprint;
mod read;

use std::path::Path;
use std::str::FromStr;

use hashbrown::HashMap;

pub(crate) use self::fingerprint::fingerprint;
use self::read::read;
use super::source::{Quoted, Source};
use super::{Content, Item, Limits};
use crate::constraint::Conditions;
use crate::engine::Subject;
use crate::error::{Error, Warning};

/// The choices that a [`Page`](crate::draw::Page) has saved.
///
/// ```
/// use domset::Solver;
/// use domset::format::{Choices, Content, Reader};
///
/// let mut choices: Choices = "@choices 1\n--- 1\n_a_q <+ _every_q\n--- 7\nh1 <+ h4".parse()?;
/// for (item, number) in Reader::open("examples/heron.mrs")?.zip(1..) {
///     let item = item?;
///     if let (Some(conditions), Content::Mrs(mrs)) = (choices.of(&item, number), &item.content) {
///         let solver = Solver::new();
///         assert_eq!(solver.count(&solver.restrict(mrs, conditions)?)?.count, 3u8.into());
///     }
/// }
/// let (line, warning) = choices.unused(&[]).remove(0);
/// assert_eq!((line, &*warning.message), (4, "no problem has the id `7`"));
/// # Ok::<(), domset::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Choices {
    choices: Vec<Choice>,
    /// For each id, the positions of its choices.
    positions: HashMap<String, Vec<usize>>,
}

#[derive(Clone, Debug, Default)]
struct Choice {
    id: String,
    line: usize,
    fingerprint: Option<u32>,
    conditions: Conditions,
    fate: Fate,
}

/// What has come of a choice, from the least to the most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    #[default]
    Unseen,
    Misfit,
    Replaced,
    Used,
}

impl Choices {
    /// Reads a file of choices. A mistake in it is reported with its place.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_within(path, Limits::default())
    }

    /// The same within other limits.
    pub fn open_within(path: impl AsRef<Path>, limits: Limits) -> Result<Self, Error> {
        read(Source::open(path.as_ref(), limits)?)
    }

    /// The conditions that were chosen for `item`, which then count as used. An item without an id
    /// goes by its `number` in the batch, from 1. Of several choices that fit, the last counts.
    pub fn of(&mut self, item: &Item, number: usize) -> Option<&Conditions> {
        let positions = self.positions.get(&item.id.clone().unwrap_or(number.to_string()))?;
        let own = match &item.content {
            Content::Problem(problem) => Some(fingerprint(Subject::Problem(problem))),
            Content::Mrs(mrs) => Some(fingerprint(Subject::Mrs(mrs))),
            Content::Features(_) => None,
        };
        let mut chosen = None;
        for &position in positions.iter().rev() {
            let choice = &mut self.choices[position];
            let fits = choice.fingerprint.is_none_or(|wanted| own == Some(wanted));
            let fate = match fits {
                true if *chosen.get_or_insert(position) == position => Fate::Used,
                true => Fate::Replaced,
                false => Fate::Misfit,
            };
            choice.fate = choice.fate.max(fate);
        }
        Some(&self.choices[chosen?].conditions)
    }

    /// Whether an item that could not be read may be one that was chosen: it has the `id` of a
    /// choice, which then counts as used, or it has none and so may have hidden any.
    pub fn may_concern(&mut self, id: Option<&str>) -> bool {
        let Some(id) = id else { return true };
        let positions = self.positions.get(id).map_or(&[][..], Vec::as_slice);
        positions.iter().for_each(|&position| self.choices[position].fate = Fate::Used);
        !positions.is_empty()
    }

    /// The line and a warning for each choice that has not been used, or for a file that has none.
    /// If only some `ids` of the batch were looked at, the choices for others get no warning.
    pub fn unused(&self, ids: &[String]) -> Vec<(usize, Warning)> {
        let warning = |line, message: String| (line, Warning::new("unused-choice", message));
        if self.choices.is_empty() {
            return vec![warning(1, "it holds no choice".into())];
        }
        let seen = self.choices.iter().filter(|own| ids.is_empty() || ids.contains(&own.id));
        let unused = seen.filter_map(|Choice { id, line, fate, .. }| {
            let id = Quoted(id);
            let message = match fate {
                Fate::Unseen => format!("no problem has the id {id}"),
                Fate::Misfit => {
                    format!("the choice for {id} was made for another problem of that id")
                }
                Fate::Replaced => format!("a later choice for {id} replaces this one"),
                Fate::Used => return None,
            };
            Some(warning(*line, message))
        });
        unused.collect()
    }
}

impl FromStr for Choices {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        read(Source::from_text(text, None, Limits::default()))
    }
}
