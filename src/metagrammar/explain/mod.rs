//! Why is my tree missing? Accounts for every derivation of a class, and groups those that gave no
//! entry by their cause.
//!
//! A derivation is one way to make all choices. It is lost at the first thing that goes wrong, so
//! if `A` fails in `A; {B | C}`, two are lost. The [`Analyst`] finds the cause of each loss.

mod analyst;
mod explanation;
mod lines;
mod words;

use self::analyst::Analyst;
pub use self::explanation::{Cause, Explanation, Line, Stage};
use super::program::ClassId;
use super::run::{Machine, Search, Step};
use super::{Compiler, Diagnostic, Halt};
use crate::limits::Unanswered;

/// From how many derivations, evenly spread, the warning for an empty family takes its cause.
const SAMPLE: u64 = 24;

pub(super) fn explain(compiler: &Compiler, family: ClassId) -> Result<Explanation, Halt> {
    let program = &*compiler.program;
    let halt = |why: Unanswered| compiler.halt(family, why);
    let (mut search, mut analyst) = start(compiler, family);
    let (mut tried, mut descriptions, mut entries) = (0, 0, 0);
    loop {
        let step = search.machine.run(program, 0, &mut search.budget).map_err(halt)?;
        let before = entries;
        match step {
            Step::Few | Step::Done => break,
            Step::Lost(_) => {}
            Step::Described => {
                descriptions += 1;
                if search.gather(program).is_ok() {
                    while search.next_tree(program).map_err(halt)? {
                        entries += 1;
                        compiler.admit(family, tried, entries)?;
                    }
                }
            }
        }
        tried += 1;
        compiler.admit(family, tried, entries)?;
        if entries == before {
            analyst.blame(&search.machine, search.machine.ways()).map_err(halt)?;
        }
    }
    let causes = Vec::from_iter(analyst.finish().into_iter().map(|blamed| blamed.cause));
    let lost = |stage| {
        let counts = causes.iter().filter(|cause| cause.stage == stage).map(|cause| cause.count);
        counts.fold(0, u64::saturating_add)
    };
    Ok(Explanation {
        family: program.class_text(family).into(),
        derivations: program.ways(family),
        unification: lost(Stage::Unification),
        mutex: lost(Stage::Mutex),
        solver: lost(Stage::Solver),
        descriptions,
        entries,
        causes,
    })
}

/// The warning for a family that is known to have no entries.
pub(super) fn why_empty(compiler: &Compiler, family: ClassId) -> Result<Diagnostic, Halt> {
    let program = &*compiler.program;
    let (mut search, mut analyst) = start(compiler, family);
    let (stride, mut passed) = (program.ways(family).div_ceil(SAMPLE), 0u64);
    let mut sample = || -> Result<(), Unanswered> {
        while let Step::Lost(_) | Step::Described =
            search.machine.run(program, 0, &mut search.budget)?
        {
            let before = passed.div_ceil(stride);
            passed = passed.saturating_add(search.machine.ways());
            if let hits @ 1.. = passed.div_ceil(stride) - before {
                analyst.blame(&search.machine, hits)?;
            }
        }
        Ok(())
    };
    sample().map_err(|why| compiler.halt(family, why))?;
    let causes = analyst.finish();
    let (commonest, name) = (&causes[0], program.class_name(family));
    let lead = if causes.len() == 1 && stride == 1 { "" } else { "; the commonest cause" };
    let message = format!(
        "the family `{}` has no entries{lead}: {}",
        program.text(name.word),
        commonest.cause.message
    );
    let (warning, sources) =
        (Diagnostic::warning("empty-family", message), &program.syntax.sources);
    let mut warning = sources.locate(warning, name.at);
    for (&at, line) in commonest.places.iter().zip(&commonest.cause.lines) {
        let parts = if line.parts.is_empty() {
            "this line".into()
        } else {
            format!("`{}`", line.parts.join("`, `"))
        };
        warning.note(sources.place(at), format!("the conflict has {parts}"));
    }
    Ok(warning)
}

fn start(compiler: &Compiler, family: ClassId) -> (Search, Analyst<'_>) {
    let search = || Search::new(Machine::new(&compiler.program), &compiler.solver);
    let mut running = search();
    running.machine.start(family);
    (running, Analyst::new(&compiler.program, search(), family))
}
