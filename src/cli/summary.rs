//! How the MRSs of a corpus fared.

use std::collections::{BTreeMap, BTreeSet};

use crate::Status;
use crate::error::Warning;

/// A number of MRSs, and how many of them show each kind of fault.
#[derive(Default)]
struct Group {
    size: usize,
    kinds: BTreeMap<&'static str, usize>,
}

#[derive(Default)]
pub(super) struct Summary {
    scoping: Group,
    failing: Group,
    unknown: Group,
    flawed: Group,
}

impl Group {
    fn add(&mut self, kinds: impl IntoIterator<Item = &'static str>) {
        self.size += 1;
        kinds.into_iter().for_each(|kind| *self.kinds.entry(kind).or_default() += 1);
    }
}

impl Summary {
    pub(super) fn add(&mut self, status: Status, reason: Option<&'static str>, flaws: &[Warning]) {
        match status {
            Status::Satisfiable => self.scoping.add(None),
            Status::Unsatisfiable => self.failing.add(reason),
            Status::Unknown => self.unknown.add(None),
        }
        if !flaws.is_empty() {
            self.flawed.add(BTreeSet::from_iter(flaws.iter().map(|warning| warning.code)));
        }
    }

    /// The summary as comment lines, if there was more than one MRS. `errors` got no answer.
    pub(super) fn text(&self, errors: usize) -> Option<String> {
        let answered = self.scoping.size + self.failing.size + self.unknown.size;
        let total = answered + errors;
        if answered == 0 || total == 1 {
            return None;
        }
        let width = total.to_string().len();
        let mut text =
            format!("#\n# summary of {total} MRSs\n#   {:width$} scope\n", self.scoping.size);
        let rows = [
            (&self.failing, "without a reading"),
            (&self.unknown, "unknown, for a limit"),
            (&Group { size: errors, ..Group::default() }, "not read or not taken"),
            (&self.flawed, "with warnings"),
        ];
        for (group, name) in rows.iter().filter(|(group, _)| group.size > 0) {
            text += &format!("#   {:width$} {name}\n", group.size);
            let mut kinds: Vec<_> = group.kinds.iter().collect();
            kinds.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
            text.extend(kinds.iter().map(|(kind, count)| format!("#     {count:width$} {kind}\n")));
        }
        Some(text)
    }
}
