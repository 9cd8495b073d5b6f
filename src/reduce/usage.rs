//! Which files and rules have matched anything, so that one without effect can be reported.
//!
//! The rules are shared between threads, so each fact is a flag that is only ever set.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use hashbrown::HashSet;

use super::operators::{Labelled, Operators};
use super::rules::{RuleSide, Rules};
use crate::error::Warning;

/// Where a rule stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Origin {
    /// A position in [`Usage::files`].
    pub file: usize,
    pub line: usize,
}

#[derive(Debug, Default)]
pub(crate) struct File {
    pub name: Option<String>,
    /// Nothing is reported of a built-in set.
    pub is_built_in: bool,
    /// The predicates that it names, in their normal form.
    pub predicates: HashSet<String>,
    /// The first line that has a predicate or a rule.
    pub first_line: Option<usize>,
    pub has_matched: AtomicBool,
}

/// A side of a rule that asks for a class with a certain child.
#[derive(Debug)]
struct Watched {
    origin: Origin,
    side: RuleSide,
    text: String,
    has_met_class: AtomicBool,
    has_fitted: AtomicBool,
}

#[derive(Debug, Default)]
pub(crate) struct Usage {
    pub files: Vec<File>,
    watched: Vec<Watched>,
    /// Whether the rules have been applied to any problem, and whether with their steps.
    is_tried: AtomicBool,
    is_tried_with_steps: AtomicBool,
    /// Whether a step would have matched.
    has_idle_step: AtomicBool,
}

impl Usage {
    /// A warning about the line at `origin`.
    pub(crate) fn warning(&self, origin: Origin, code: &'static str, message: &str) -> Warning {
        let line = origin.line;
        match &self.files[origin.file].name {
            Some(name) => Warning::new(code, format!("{name}, line {line}: {message}")),
            None => Warning::new(code, format!("line {line} of the rules: {message}")),
        }
    }

    /// Has it reported if `side` meets its class, but never with the child that it asks for.
    pub(crate) fn watch(&mut self, origin: Origin, side: RuleSide, text: &str) {
        let file = &mut self.files[origin.file];
        file.first_line.get_or_insert(origin.line);
        if !file.is_built_in && side.class.is_some() && side.position.is_some() {
            let (has_met_class, has_fitted) = Default::default();
            self.watched.push(Watched {
                origin,
                side,
                text: text.into(),
                has_met_class,
                has_fitted,
            });
        }
    }

    /// A file that puts `predicate` into a class with a meaning has had an effect on logic.
    pub(super) fn note_meaning(&self, predicate: &str) {
        let files = self.files.iter().filter(|file| file.predicates.contains(predicate));
        files.for_each(|file| file.has_matched.store(true, Relaxed));
    }

    /// Notes what matches in one problem. A file matches by a rule of its own, or by giving one of
    /// the problem's predicates to the rules of another.
    pub(super) fn record(&self, rules: &Rules, input: Labelled<'_>, operators: &Operators) {
        if self.files.iter().all(|file| file.is_built_in) {
            return;
        }
        self.is_tried.store(true, Relaxed);
        self.is_tried_with_steps.fetch_or(rules.uses_steps, Relaxed);
        for own in self.watched.iter().filter(|own| !own.has_fitted.load(Relaxed)) {
            if own.side.class.is_some_and(|class| operators.is_present[class]) {
                own.has_met_class.store(true, Relaxed);
                own.has_fitted.fetch_or(operators.fitting(own.side).next().is_some(), Relaxed);
            }
        }
        let is_open = |file: &File| !file.is_built_in && !file.has_matched.load(Relaxed);
        if !self.files.iter().any(is_open) {
            return;
        }
        let fit =
            |sides: [RuleSide; 2]| sides.iter().all(|&s| operators.swapping(s).next().is_some());
        let equations = rules.table.equations.iter().filter(|rule| fit(rule.sides));
        let mut matching: HashSet<usize> = equations.map(|rule| rule.origin.file).collect();
        let steps = rules.table.steps.iter().filter(|step| fit([step.upper, step.lower]));
        let long = rules.table.rewrites.iter().filter(|rule| rule.may_apply(&operators.nodes));
        let long = long.map(|rule| (rule.origin, rule.annotation.is_some()));
        for (origin, is_step) in steps.map(|step| (step.origin, true)).chain(long) {
            match rules.uses_steps || !is_step {
                true => drop(matching.insert(origin.file)),
                false => self.has_idle_step.store(true, Relaxed),
            }
        }
        for (number, file) in self.files.iter().enumerate().filter(|own| is_open(own.1)) {
            let has_matched = matching.contains(&number)
                || !matching.is_empty()
                    && input.has_predicate(&|name| file.predicates.contains(name));
            file.has_matched.fetch_or(has_matched, Relaxed);
        }
    }

    pub(super) fn warnings(&self) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for own in &self.watched {
            if own.has_met_class.load(Relaxed) && !own.has_fitted.load(Relaxed) {
                let message = format!(
                    "`{}` never applies: it occurs in the input, but never with such a child",
                    own.text
                );
                let warning = self.warning(own.origin, "rule-never-applies", &message);
                warnings.extend((warnings.last() != Some(&warning)).then_some(warning));
            }
        }
        let message = match self.has_idle_step.load(Relaxed)
            && !self.is_tried_with_steps.load(Relaxed)
        {
            true => {
                "no equation from here on matches anything in the input; steps do, but they serve only to find the weakest readings"
            }
            false => "nothing from here on matches anything in the input",
        };
        for (file, own) in self.files.iter().enumerate() {
            let is_idle =
                self.is_tried.load(Relaxed) && !own.is_built_in && !own.has_matched.load(Relaxed);
            let line = own.first_line.filter(|_| is_idle);
            warnings.extend(
                line.map(|line| self.warning(Origin { file, line }, "rules-unmatched", message)),
            );
        }
        warnings
    }
}
