//! Shares the time among the two questions and the provers.
//!
//! A prover may run for ever on a satisfiable problem, while the other question has a short proof.
//! So they take turns, one process at a time, and each round allows four times as long as the last.

use std::time::Duration;

use super::InferenceStatus;
use super::readings::Readings;
use crate::limits::{Stop, Unanswered};
use crate::logic::prover::{Prover, Reply};
use crate::logic::{Translated, problem};
use crate::solver::Solver;

const FIRST_TURN: Duration = Duration::from_millis(500);

pub(super) struct Judge<'a> {
    provers: &'a [Prover],
    solver: &'a Solver,
    /// The prover that answered last. It is asked first next time.
    pub last: Option<&'a Prover>,
}

/// Whether some sentences hold together, and the conclusion, if there is one, fails.
pub(super) struct Question<'a> {
    sentences: &'a [&'a [Translated]],
    conclusion: Option<&'a [Translated]>,
    pub is_satisfiable: Option<bool>,
    /// The provers that have given up.
    given_up: Vec<usize>,
}

impl<'a> Question<'a> {
    pub(super) fn new(
        sentences: &'a [&'a [Translated]],
        conclusion: Option<&'a [Translated]>,
    ) -> Self {
        Self { sentences, conclusion, is_satisfiable: None, given_up: Vec::new() }
    }
}

impl<'a> Judge<'a> {
    pub(super) fn new(provers: &'a [Prover], solver: &'a Solver) -> Self {
        Self { provers, solver, last: None }
    }

    pub(super) fn decide(
        &mut self,
        readings: &Readings<'_>,
    ) -> Result<InferenceStatus, Unanswered> {
        let (premises, conclusion) = (readings.premises(), readings.conclusion());
        let all = [&premises[..], &[conclusion]].concat();
        let mut questions = [Question::new(&premises, Some(conclusion)), Question::new(&all, None)];
        // A short timeout must still give each question and prover its turn.
        let turns = 2 * self.provers.len() as u32;
        let mut turn = FIRST_TURN.min(self.solver.time_left().unwrap_or_default() / turns);
        loop {
            let round = questions.iter_mut().try_for_each(|question| self.ask(question, turn));
            let is_open = |own: &Question<'_>| {
                own.is_satisfiable.is_none() && own.given_up.len() < self.provers.len()
            };
            return Ok(match (questions.each_ref().map(|own| own.is_satisfiable), round) {
                // A proof that was found in time stands.
                (_, Err(end)) if end != Unanswered::Stopped(Stop::Timeout) => return Err(end),
                ([Some(false), Some(false)], _) => InferenceStatus::Inconsistent,
                ([Some(false), _], _) => InferenceStatus::Entailed,
                ([_, Some(false)], _) => InferenceStatus::Contradicted,
                (_, Err(end)) => return Err(end),
                _ if questions.iter().any(is_open) => {
                    turn = turn.saturating_mul(4).max(Duration::from_millis(1));
                    continue;
                }
                // A model in which a sentence is an atom shows nothing.
                ([Some(true), Some(true)], _) if readings.are_whole => InferenceStatus::NotEntailed,
                _ => InferenceStatus::Unknown,
            });
        }
    }

    /// Whether one short turn of the provers finds it satisfiable.
    pub(super) fn try_once(
        &mut self,
        mut question: Question<'_>,
    ) -> Result<Option<bool>, Unanswered> {
        self.ask(&mut question, FIRST_TURN).map(|()| question.is_satisfiable)
    }

    /// Gives an open question to each prover that has not given up, until one answers.
    fn ask(&mut self, question: &mut Question<'_>, turn: Duration) -> Result<(), Unanswered> {
        let mut provers = Vec::from_iter(self.provers.iter().enumerate());
        provers.sort_by_key(|own| !self.last.is_some_and(|last| std::ptr::eq(last, own.1)));
        for (index, prover) in provers {
            if question.is_satisfiable.is_some() || question.given_up.contains(&index) {
                continue;
            }
            let text = problem::write(prover.syntax, question.sentences, question.conclusion);
            match prover.run(text, turn, &self.solver.budget())? {
                Reply::OutOfTime => {}
                Reply::GaveUp => question.given_up.push(index),
                reply => {
                    question.is_satisfiable = Some(reply == Reply::Satisfiable);
                    self.last = Some(prover);
                }
            }
        }
        Ok(())
    }
}
