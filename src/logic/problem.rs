//! Several sentences as one problem for a prover. Each is the disjunction of its readings.

use std::collections::BTreeSet;

use super::Translated;
use super::forces;
use super::formula::Formula;
use super::syntax::{Syntax, declare};

/// The problem that is unsatisfiable if `conclusion` follows from `premises`. Without a conclusion,
/// it is if they contradict each other. Each sentence has at least one reading.
pub(crate) fn write(
    syntax: Syntax,
    premises: &[&[Translated]],
    conclusion: Option<&[Translated]>,
) -> String {
    fn formulas(readings: &[Translated]) -> Vec<&Formula> {
        readings.iter().map(|own| &own.formula).collect()
    }
    let all = || premises.iter().copied().chain(conclusion).flat_map(formulas);
    let numbers =
        Vec::from_iter(BTreeSet::from_iter(all().flat_map(|own| own.numbers.iter().copied())));
    let axioms = forces::axioms(&numbers);

    let mut out = String::new();
    if let Syntax::SmtLib = syntax {
        declare(all(), "\n", &mut out);
    }
    let mut add = |name: &str, readings: &[&Formula], is_conclusion: bool| {
        let role = if is_conclusion { "conjecture" } else { "axiom" };
        let [before, between, after] = match syntax {
            Syntax::Tptp => {
                [&*format!("fof({name}, {role}, (\n    "), "\n  | ", ")).\n"].map(String::from)
            }
            Syntax::SmtLib => {
                let (not, or) = (
                    if is_conclusion { " (not" } else { "" },
                    if readings.len() > 1 { " (or" } else { "" },
                );
                let open = 1 + usize::from(is_conclusion) + usize::from(readings.len() > 1);
                [
                    format!("; {name}\n(assert{not}{or}\n    "),
                    "\n    ".into(),
                    ")".repeat(open) + "\n",
                ]
            }
        };
        for (index, reading) in readings.iter().enumerate() {
            out.push_str(if index == 0 { &before } else { &between });
            syntax.write_formula(reading, &mut out);
        }
        out.push_str(&after);
    };
    (1..).zip(&axioms).for_each(|(number, own)| add(&format!("numbers_{number}"), &[own], false));
    (1..)
        .zip(premises)
        .for_each(|(number, own)| add(&format!("premise_{number}"), &formulas(own), false));
    conclusion.into_iter().for_each(|own| add("conclusion", &formulas(own), true));
    if let Syntax::SmtLib = syntax {
        out.push_str("(check-sat)\n");
    }
    out
}
