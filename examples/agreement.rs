//! Both halves of the library, as a grammar would use them: a tree description says where words
//! may go, and feature structures say which of those trees agree.
//!
//! `cargo run --example agreement`

use std::error::Error;

use domset::features::{Constraint, Store};
use domset::{Problem, SolvedForm};

/// The verb brings three slots, and each word must fill one: it lies in the clause, but not
/// properly below a slot.
const TREES: &str = "
    clause : s(subject, phrase : vp(verb : gives, recipient, theme))
    w1 : she;   clause <* w1; subject !<+ w1; recipient !<+ w1; theme !<+ w1
    w2 : them;  clause <* w2; subject !<+ w2; recipient !<+ w2; theme !<+ w2
    w3 : books; clause <* w3; subject !<+ w3; recipient !<+ w3; theme !<+ w3
";

/// The feature structure of a node has the node's name.
const LEXICON: &str = "
    verb : [agreement: ?a : [number: singular]]
    subject : [case: nominative, agreement: ?a]
    recipient : [case: accusative, kind: animate]
    theme : [case: accusative]
    w1 : [case: nominative, kind: animate, agreement: [number: singular]]
    w2 : [case: accusative, kind: animate, agreement: [number: plural]]
    w3 : [kind: inanimate, agreement: [number: plural]]
";

/// An equation for each two variables that the form makes one node.
fn identifications(form: &SolvedForm<'_>) -> Constraint {
    let mut equations = Constraint::new();
    for node in form.forest().nodes() {
        for pair in node.vars.windows(2) {
            let [x, y] = [pair[0], pair[1]].map(|x| equations.var(form.problem().var_name(x)));
            equations.equate(x, y);
        }
    }
    equations
}

/// Each solved form, and what unification makes of it.
pub fn parses() -> Result<Vec<String>, Box<dyn Error>> {
    let trees: Problem = TREES.parse()?;
    let mut store = Store::new();
    store.tell(&LEXICON.parse()?)?;
    let mut lines = Vec::new();
    for form in trees.solved_forms() {
        store.checkpoint();
        lines.push(match store.tell(&identifications(&form)) {
            Ok(_) => format!("{form}: grammatical"),
            Err(conflict) => format!("{form}: {conflict}"),
        });
        store.undo();
    }
    Ok(lines)
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("{}", parses()?.join("\n"));
    Ok(())
}
