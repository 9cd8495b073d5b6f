//! Which readings a verdict rests on. Each costs a further question, so only a few are asked.

use std::slice;

use super::judge::{Judge, Question};
use super::readings::Readings;
use super::{Inference, InferenceStatus};
use crate::limits::Unanswered;
use crate::logic::Translated;

/// So many readings, or choices of a reading for each premise, are tried.
const MOST_TRIED: usize = 32;

pub(super) fn add(
    judge: &mut Judge<'_>,
    readings: &Readings<'_>,
    inference: &mut Inference,
) -> Result<(), Unanswered> {
    match inference.status {
        InferenceStatus::Entailed => find_reading(judge, readings, inference),
        InferenceStatus::NotEntailed => find_premise_readings(judge, readings, inference),
        _ => Ok(()),
    }
}

/// If any reading of the conclusion follows, a weakest one does.
fn find_reading(
    judge: &mut Judge<'_>,
    readings: &Readings<'_>,
    inference: &mut Inference,
) -> Result<(), Unanswered> {
    let (premises, conclusion) = (readings.premises(), readings.conclusion());
    for own in conclusion.iter().take(MOST_TRIED) {
        let question = Question::new(&premises, Some(slice::from_ref(own)));
        if conclusion.len() == 1 || judge.try_once(question)? == Some(false) {
            inference.reading = own.reading.clone();
            break;
        }
    }
    Ok(())
}

/// Here the weakest readings do not suffice, since it is the strong ones that entail most.
fn find_premise_readings(
    judge: &mut Judge<'_>,
    readings: &Readings<'_>,
    inference: &mut Inference,
) -> Result<(), Unanswered> {
    let lists = (0..readings.premises().len()).map(|index| readings.list(index, false));
    let Some(lists) = lists.collect::<Result<Option<Vec<_>>, _>>()? else { return Ok(()) };
    let choices = lists.iter().fold(1usize, |product, own| product.saturating_mul(own.len()));
    let mut is_known = choices <= MOST_TRIED;
    // A single choice is what the verdict is about.
    for mut number in (0..choices.min(MOST_TRIED)).filter(|_| choices > 1) {
        let chosen: Vec<&[Translated]> = Vec::from_iter(lists.iter().map(|list| {
            let own = &list[number % list.len()];
            number /= list.len();
            slice::from_ref(own)
        }));
        let can_fail = judge.try_once(Question::new(&chosen, Some(readings.conclusion())))?;
        if can_fail != Some(false) {
            is_known &= can_fail.is_some();
            continue;
        }
        match judge.try_once(Question::new(&chosen, None))? {
            Some(true) => {
                inference.premise_readings =
                    chosen.iter().map(|own| own[0].reading.clone()).collect();
                return Ok(());
            }
            can_hold => is_known &= can_hold.is_some(),
        }
    }
    inference.premise_readings = is_known.then(Vec::new);
    Ok(())
}
