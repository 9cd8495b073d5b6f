//! The answers of the solver as the dataclasses of `domset/_results.py`, field by field.

use domset::ask::{Checked, Decided, Entailed, Inquiry, Satisfiable, Solution};
use domset::classify::{Class, Classification};
use domset::features::Transcript;
use domset::reasoning::{Closure, Culprit};
use domset::{Comparison, Proof};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::closure::Pairs;
use crate::error::with_keywords;
use crate::features::Store;
use crate::item::Item;
use crate::model::Model;
use crate::mrs::Reading;
use crate::records::{Record, outcome, record, stats, stop, tuple};

fn culprit<'py>(py: Python<'py>, culprit: &Culprit) -> PyResult<Record<'py>> {
    record(py, "Culprit", (culprit.line, &culprit.text))
}

fn proof<'py>(py: Python<'py>, proof: &Proof) -> PyResult<Record<'py>> {
    let steps = proof.steps().iter().zip(1usize..).map(|(step, id)| {
        let (text, rule) = (proof.claim_text(step), step.rule.name());
        let premises = PyTuple::new(py, step.from.iter().map(|premise| premise + 1))?;
        record(py, "ProofStep", (id, text, rule, premises, step.depth, step.line, step.directive))
    });
    record(py, "Proof", (tuple(py, steps)?, proof.json(), proof.to_string()))
}

/// The fields `model` and `reading`.
fn evidence(item: &Bound<'_, Item>, solution: Solution<'_>) -> (Option<Model>, Option<Reading>) {
    match solution {
        Solution::Model(problem, model) => (Some(Model::new(&problem, model)), None),
        Solution::Reading(reading) => (None, Some(Reading { reading, mrs: item.clone().unbind() })),
    }
}

pub fn check<'py>(item: Bound<'py, Item>, checked: Checked<'_>) -> PyResult<Record<'py>> {
    let py = item.py();
    let (mut model, mut reading, mut culprits, mut flaw) = (None, None, Vec::new(), None);
    let (mut directives, mut proved) = (Vec::new(), None);
    let ((status, cause), engine, effort) = match checked {
        Checked::Features(transcript) => {
            culprits.extend(clash(py, &transcript));
            ((transcript.status, transcript.stop), "features", Default::default())
        }
        Checked::Trees(Decided { verdict, engine, stats }) => {
            let status = verdict.status();
            match verdict {
                Satisfiable::Yes(solution) => (model, reading) = evidence(&item, solution),
                Satisfiable::No { conflict, reason, proof: own, .. } => {
                    let needed = conflict.iter().flat_map(|conflict| &conflict.directives);
                    directives.extend(needed.map(|directive| culprit(py, directive)));
                    proved = own.map(|own| proof(py, &own)).transpose()?;
                    let literals = conflict.iter().flat_map(|conflict| &conflict.literals);
                    culprits.extend(literals.map(|literal| culprit(py, literal)));
                    flaw = reason.map(|r| record(py, "Flaw", (r.code, r.message))).transpose()?;
                }
                Satisfiable::Unknown(_) => {}
            }
            (status, engine.name_in_result(), stats)
        }
    };
    let (status, cause) = (status.name(), cause.map(stop));
    let (conflict, stats) = (tuple(py, culprits.into_iter())?, stats(py, effort)?);
    let directives = tuple(py, directives.into_iter())?;
    record(
        py,
        "Check",
        (status, cause, model, conflict, reading, flaw, engine, stats, item, directives, proved),
    )
}

pub fn closure<'py>(
    py: Python<'py>,
    closure: &Closure,
    mrs: Option<Bound<'py, Item>>,
) -> PyResult<Record<'py>> {
    let problem = closure.problem();
    let variables = PyTuple::new(py, problem.vars().map(|x| problem.var_name(x)))?;
    let (status, stop) = (closure.status.name(), closure.stop.map(stop));
    let (engine, stats) = (closure.engine.name_in_result(), stats(py, closure.stats)?);
    let pairs = Bound::new(py, Pairs(closure.clone()))?;
    record(py, "Closure", (status, stop, variables, &pairs, &pairs, engine, stats, mrs))
}

pub fn entailment<'py>(
    premise: Bound<'py, Item>,
    inquiry: &Inquiry<'_>,
    answer: Decided<Entailed<'_>>,
) -> PyResult<Record<'py>> {
    let (py, (status, cause)) = (premise.py(), answer.verdict.status());
    let proofs = if let Entailed::Yes { proofs, .. } = &answer.verdict { &proofs[..] } else { &[] };
    let proofs = tuple(py, proofs.iter().map(|own| proof(py, own)))?;
    let ((model, reading), violated) = match answer.verdict {
        Entailed::No { solution, violated } => {
            (evidence(&premise, solution), Some(culprit(py, &violated)?))
        }
        _ => ((None, None), None),
    };
    let of_reading = reading.as_ref().and_then(|own| inquiry.model_of(&own.reading));
    let model = model.or(of_reading.map(|(graph, model)| Model::new(&graph, model)));
    let (engine, stats) = (answer.engine.name_in_result(), stats(py, answer.stats)?);
    let fields = (status.name(), cause.map(stop), model, violated, engine, stats, reading, proofs);
    record(py, "Entailment", fields)
}

pub fn classification<'py>(py: Python<'py>, found: &Classification) -> PyResult<Record<'py>> {
    let reasons = PyDict::new(py);
    for class in found.classes().filter(|&class| !found.is(class)) {
        reasons.set_item(class.name(), found.why_not(class))?;
    }
    let fields = (
        found.is(Class::Normal),
        found.is(Class::WeaklyNormal),
        found.is(Class::Compact),
        found.is(Class::HypernormallyConnected),
        found.is(Class::LeafLabelled),
        found.classes().any(|class| class == Class::Net).then(|| found.is(Class::Net)),
        reasons,
    );
    record(py, "Classification", fields)
}

pub fn comparison<'py>(py: Python<'py>, comparison: &Comparison) -> PyResult<Record<'py>> {
    let contestants = comparison.contestants.iter().map(|run| {
        let found = run.outcome.as_ref().ok().map(|found| outcome(py, found)).transpose()?;
        let refusal = run.outcome.as_ref().err().map(with_keywords);
        record(py, "Contestant", (run.name, found, refusal, run.time.as_secs_f64(), run.contracted))
    });
    record(
        py,
        "Comparison",
        (comparison.agrees(), tuple(py, contestants)?, comparison.verdict().name()),
    )
}

fn clash<'py>(py: Python<'py>, transcript: &Transcript) -> Option<PyResult<Record<'py>>> {
    let (line, why) = transcript.conflict.as_ref()?;
    Some(record(py, "Culprit", (line, why.to_string())))
}

pub fn transcript(py: Python<'_>, transcript: Transcript) -> PyResult<Record<'_>> {
    let asks = transcript.asks.iter().map(|ask| {
        let missing = ask.missing.as_ref().map(ToString::to_string);
        record(py, "Asked", (ask.line, ask.guard.to_string(), ask.answer.name(), missing))
    });
    let asks = tuple(py, asks)?;
    let conflict = clash(py, &transcript);
    let (status, stop) = (transcript.status.name(), transcript.stop.map(stop));
    record(py, "Transcript", (status, stop, asks, conflict.transpose()?, Store(transcript.store)))
}
