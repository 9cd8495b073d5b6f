//! `--best`: the costs that all problems of a batch share.

use std::sync::Mutex;

use super::args::Pick;
use super::output::lock;
use crate::ask::{self, Inquiry};
use crate::format::Limits;
use crate::{Costs, Error, Preference, Preferences};

pub(super) struct Ranking {
    size: u64,
    costs: Costs,
    /// The name of the file of preferences.
    file: String,
    is_file_empty: bool,
    /// The preferences that have matched no problem so far.
    unmatched: Mutex<Preferences>,
}

impl Ranking {
    /// `None` without `--best`.
    pub(super) fn of(pick: &Pick, limits: Limits) -> Result<Option<Self>, Error> {
        let Some(size) = pick.best else { return Ok(None) };
        let preferences = pick
            .prefer
            .as_ref()
            .map_or(Ok(Preferences::default()), |path| Preferences::open_within(path, limits))?;
        for warning in preferences.warnings() {
            super::output::complain(&format!("domset: warning: {warning}\n"));
        }
        let costs = Costs::new().prefer(preferences.clone()).explain(pick.explain);
        let file = pick.prefer.as_ref().map_or(String::new(), |path| path.display().to_string());
        Ok(Some(Self {
            size,
            costs: pick.surface_weight.into_iter().try_fold(costs, Costs::surface_weight)?,
            file,
            is_file_empty: pick.prefer.is_some() && preferences.iter().len() == 0,
            unmatched: Mutex::new(preferences),
        }))
    }

    pub(super) fn pick(&self) -> ask::Pick<'_> {
        ask::Pick::Best(&self.costs, Some(self.size))
    }

    /// Notes the preferences that `inquiry` matches. That comes after its answer, so as to take none
    /// of the time for a reading.
    pub(super) fn note(&self, inquiry: &Inquiry<'_>) {
        let left = |of: &Preferences| inquiry.unmatched(of).unwrap_or_else(|_| of.clone());
        // Few problems change the list, so most are compared with it without holding the lock.
        let before = lock(&self.unmatched).clone();
        if left(&before).iter().len() < before.iter().len() {
            let mut unmatched = lock(&self.unmatched);
            *unmatched = left(&unmatched);
        }
    }

    /// A line for each preference that has matched nothing.
    pub(super) fn warnings(&self) -> Vec<String> {
        let file = &self.file;
        if self.is_file_empty {
            return vec![format!("{file}: warning: it holds no preference [unused-preference]\n")];
        }
        let warning = |own: &Preference| {
            let (line, text) = (own.line(), own.text().replace(char::is_control, " "));
            let message = format!("`{text}` matches no pair of nodes in any input");
            format!("{file}:{line}: warning: {message} [unused-preference]\n")
        };
        lock(&self.unmatched).iter().map(warning).collect()
    }
}
