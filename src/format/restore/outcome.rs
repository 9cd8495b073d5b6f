//! Stored outcomes and comparisons. An enum is stored by the name that its variant has in Rust.

use std::time::Duration;

use propagators::Stats;
use serde::{Deserialize, Serialize};

use super::version::{Damage, require, stored};
use crate::engine::Engine;
use crate::error::{Error, ErrorKind, Limit, Message, Unsupported};
use crate::limits::Stop;
use crate::solver::{Comparison, Contestant, Outcome, WITHOUT_O};

stored!("outcome", Outcome, SavedOutcome);
stored!("comparison", Comparison, SavedComparison);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SavedOutcome {
    /// In decimal.
    count: String,
    #[serde(deserialize_with = "Option::deserialize")]
    stop: Option<Stop>,
    engine: String,
    choices: u64,
    failures: u64,
    #[serde(deserialize_with = "Option::deserialize")]
    minimal: Option<bool>,
}

impl SavedOutcome {
    fn of(outcome: &Outcome) -> Result<Self, Damage> {
        let Outcome { ref count, stop, engine, stats: Stats { choices, failures, .. }, minimal } =
            *outcome;
        Ok(Self {
            count: count.to_string(),
            stop,
            engine: engine.name().into(),
            choices,
            failures,
            minimal,
        })
    }

    fn restore(self) -> Result<Outcome, Damage> {
        let Self { count, stop, engine, choices, failures, minimal } = self;
        let count = Some(count).filter(|own| own.bytes().all(|digit| digit.is_ascii_digit()));
        let count = count.and_then(|own| own.parse().ok()).ok_or("its count is no number")?;
        let (engine, mut stats) =
            (engine.parse().map_err(|_| "it names no engine")?, Stats::default());
        (stats.choices, stats.failures) = (choices, failures);
        Ok(Outcome { count, stop, engine, stats, minimal })
    }
}

/// The limit that an engine met, or else what it does not support; and its message.
type Refusal = (Option<Limit>, Option<Unsupported>, Message);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SavedContestant {
    name: String,
    outcome: Result<SavedOutcome, Refusal>,
    time: Duration,
    contracted: bool,
    #[serde(deserialize_with = "Option::deserialize")]
    fingerprint: Option<u64>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SavedComparison {
    contestants: Vec<SavedContestant>,
    counts_must_agree: bool,
    forms_must_agree: bool,
}

impl SavedContestant {
    fn of(run: &Contestant) -> Result<Self, Damage> {
        let Contestant { name, ref outcome, time, contracted, fingerprint } = *run;
        let outcome = match outcome {
            Ok(outcome) => Ok(SavedOutcome::of(outcome)?),
            Err(error) => {
                let is_refusal = matches!(error.kind(), ErrorKind::Limit | ErrorKind::Unsupported);
                require(is_refusal, "only an engine's refusal can be stored, and no other error")?;
                Err((error.limit(), error.unsupported(), error.pieces().clone()))
            }
        };
        Ok(Self { name: name.into(), outcome, time, contracted, fingerprint })
    }

    fn restore(self) -> Result<Contestant, Damage> {
        let Self { name, outcome, time, contracted, fingerprint } = self;
        let mut names = Engine::ALL.iter().map(|engine| engine.name()).chain([WITHOUT_O]);
        let name = names.find(|&own| own == name).ok_or("a contestant is no engine")?;
        let outcome = match outcome {
            Ok(outcome) => Ok(outcome.restore()?),
            Err((Some(limit), None, text)) => {
                Err(Error::new(ErrorKind::Limit, text).with_limit(limit))
            }
            Err((None, Some(what), text)) => Err(Error::cannot(what, text)),
            Err(_) => return Err("a refusal has not one cause"),
        };
        Ok(Contestant { name, outcome, time, contracted, fingerprint })
    }
}

impl SavedComparison {
    fn of(comparison: &Comparison) -> Result<Self, Damage> {
        let Comparison { ref contestants, counts_must_agree, forms_must_agree } = *comparison;
        let contestants = contestants.iter().map(SavedContestant::of).collect::<Result<_, _>>()?;
        Ok(Self { contestants, counts_must_agree, forms_must_agree })
    }

    fn restore(self) -> Result<Comparison, Damage> {
        let Self { contestants, counts_must_agree, forms_must_agree } = self;
        let contestants = contestants.into_iter().map(SavedContestant::restore);
        let contestants = contestants.collect::<Result<_, _>>()?;
        Ok(Comparison { contestants, counts_must_agree, forms_must_agree })
    }
}
