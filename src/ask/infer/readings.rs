//! The readings that stand for each sentence of an argument.
//!
//! To leave out a reading of a premise is sound only if it entails one that is kept. So the swaps of
//! the rule file, which are partly a linguist's choice, are not used here: `logic` has its own, which
//! follow from the meanings. And a list is never cut short. If it is too long, the sentence is an atom.

use std::borrow::Cow;
use std::sync::LazyLock;
use std::time::Instant;

use hashbrown::HashSet;
use propagators::Cancel;

use super::Argument;
use crate::error::{Error, Unsupported, Warning};
use crate::limits::{Stop, Unanswered};
use crate::logic::{SWAPS, Sentence, Translated};
use crate::mrs::reading::Plugged;
use crate::mrs::{Mrs, Reading};
use crate::reduce::Rules;
use crate::solver::{Forms, Solver};

/// So many readings of a sentence are translated, and so many formulas may be left of them.
const MOST_LISTED: usize = 2000;
const MOST_FORMULAS: usize = 200;

static SOUND_SWAPS: LazyLock<Rules> =
    LazyLock::new(|| SWAPS.parse().expect("they are well formed"));

pub(super) struct Readings<'a> {
    solver: &'a Solver,
    argument: &'a Argument,
    rules: Rules,
    /// For each sentence, its weakest readings, or the best.
    kept: Vec<Vec<Translated>>,
    /// Whether no sentence had to become an atom.
    pub are_whole: bool,
}

impl<'a> Readings<'a> {
    pub(super) fn of(
        solver: &'a Solver,
        argument: &'a Argument,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self, Unanswered> {
        let rules =
            argument.rules.clone().or_else(|| Rules::built_in("erg")).expect("it is built in");
        if argument.rules.is_some() && !argument.sentences.iter().any(|own| rules.speak_of(own)) {
            let message = "the rules give a meaning to no word of these sentences, and their swaps play no part in an inference";
            warnings.push(Warning::new("rules-unmatched", message));
        }
        let mut all = Self { solver, argument, rules, kept: Vec::new(), are_whole: true };
        for (index, mrs) in argument.sentences.iter().enumerate() {
            let mut flaws = mrs.warnings();
            let kept = all.list(index, true)?.unwrap_or_else(|| {
                let message = "it has too many readings, so it is one atom, which follows only from the same sentence";
                flaws.push(Warning::new("too-many-readings", message));
                all.are_whole = false;
                vec![Translated::atom(mrs)]
            });
            flaws.extend(kept.iter().find_map(|own| own.warning.clone()));
            let title = argument.title(index);
            warnings.extend(
                flaws.iter().map(|own| Warning::new(own.code, format!("{title}: {}", own.message))),
            );
            all.kept.push(kept);
        }
        Ok(all)
    }

    pub(super) fn premises(&self) -> Vec<&[Translated]> {
        self.kept[..self.kept.len() - 1].iter().map(|own| &own[..]).collect()
    }

    pub(super) fn conclusion(&self) -> &[Translated] {
        &self.kept[self.kept.len() - 1]
    }

    /// The readings of a sentence that differ in logic, or only the weakest of them. `None` if
    /// there are too many.
    pub(super) fn list(
        &self,
        index: usize,
        only_weakest: bool,
    ) -> Result<Option<Vec<Translated>>, Unanswered> {
        let (mrs, budget) = (&self.argument.sentences[index], self.solver.budget());
        // A sentence that is hard to solve must leave time for the prover.
        let share = self.solver.time_left().unwrap_or_default()
            / (self.argument.sentences.len() as u32 + 1);
        let (start, whole) = (Instant::now(), budget.clone());
        let is_over = move || start.elapsed() > share || whole.poll().is_err();
        let solver = self.solver.clone().cancel(Cancel::when(is_over));
        let sentence = Sentence::of(mrs, &self.rules);
        let mut forms = solver.solve(mrs)?;
        let Some(first) = forms.next() else {
            budget.poll()?;
            return forms
                .outcome()
                .stop
                .map_or(Err(self.without_reading(index).into()), |_| Ok(None));
        };
        let mut forms: Forms<Mrs> = match &self.argument.best {
            Some((size, costs)) => solver.limit(*size).best(mrs, costs)?.into_forms(),
            None => {
                let filter = if only_weakest { Solver::weakest } else { Solver::reduce };
                let renamed =
                    sentence.renamed(&first).with_restrictions(mrs.restrictions().to_vec());
                filter(solver, SOUND_SWAPS.clone()).solve(&renamed)?
            }
        };
        let (mut kept, mut seen, mut bytes) = (Vec::new(), HashSet::new(), 0);
        for (listed, form) in forms.by_ref().enumerate() {
            budget.poll()?;
            let plugged = Plugged { mrs: first.mrs().clone(), above: form.0.above.clone() };
            let translated = sentence.translate(&Reading(Cow::Owned(plugged)));
            let text = translated.text();
            // The formula, its reading and the problems that hold it are each about as large.
            bytes += 8 * text.len() * self.argument.sentences.len();
            kept.extend(seen.insert(text).then_some(translated));
            if listed == MOST_LISTED
                || kept.len() > MOST_FORMULAS
                || budget.has_room(bytes).is_err()
            {
                return Ok(None);
            }
        }
        budget.poll()?;
        Ok(matches!(forms.outcome().stop, None | Some(Stop::Limit)).then_some(kept))
    }

    fn without_reading(&self, index: usize) -> Error {
        let message = format!("{} has no reading; `check` tells why", self.argument.title(index));
        Error::cannot(Unsupported::Content, message)
    }
}
