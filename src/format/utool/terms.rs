//! Solved forms as term-prolog and term-oz.

use super::atom::push_atom;
use crate::constraint::{SolvedForm, Spelling};
use crate::error::Error;
use crate::format::lexer::{Lexer, Token};
use crate::format::source::{Quoted, unsupported};
use crate::mrs::Reading;

pub(in crate::format) const PROLOG: Spelling =
    Spelling { index: 1, respell: |term, out| respell(term, ',', out) };
pub(in crate::format) const OZ: Spelling =
    Spelling { index: 2, respell: |term, out| respell(term, ' ', out) };

/// Appends `form` as a ground term. Several roots are the arguments of `top2`, `top3` and so on.
pub(in crate::format) fn write_term(
    form: &SolvedForm<'_>,
    spelling: Spelling,
    out: &mut String,
) -> Result<(), Error> {
    if form.solved().write_ground_term(spelling, out) {
        return Ok(());
    }
    let (forest, term) = (form.forest(), form.term());
    if forest.nodes().iter().any(|node| node.label.is_none() && node.children.len() > 1) {
        let message = format!("{} is no term: several nodes stand below one hole", Quoted(&term));
        return Err(unsupported(message));
    }
    match forest.roots().len() {
        0 | 1 => (spelling.respell)(&term, out),
        roots => (spelling.respell)(&format!("top{roots}({term})"), out),
    }
    Ok(())
}

/// Appends a part of one of our terms with atoms for names, and `separator` for `,` and `&`.
fn respell(term: &str, separator: char, out: &mut String) {
    let mut lexer = Lexer::new(term);
    loop {
        if let Token::Sign(sign) = lexer.peek() {
            out.push(if matches!(sign, ',' | '&') { separator } else { sign });
            lexer.bump();
        } else if let Ok(name) = lexer.name("a name") {
            push_atom(&name, out);
        } else {
            return;
        }
    }
}

/// Appends the tree of `reading` as a ground term with `separator` between arguments.
pub(in crate::format) fn write_predicates(
    reading: &Reading<'_>,
    separator: char,
    out: &mut String,
) {
    // How many arguments each open term still lacks.
    let (mut open, mut name) = (Vec::new(), String::new());
    for node in reading.nodes() {
        name.clear();
        for (i, &position) in node.predications.iter().enumerate() {
            let predicate = reading.mrs().predication(position).predicate();
            name.extend([if i == 0 { "" } else { "&" }, predicate]);
        }
        push_atom(&name, out);
        if !node.children.is_empty() {
            open.push(node.children.len());
            out.push('(');
            continue;
        }
        while open.pop_if(|lacking| *lacking == 1).is_some() {
            out.push(')');
        }
        if let Some(lacking) = open.last_mut() {
            *lacking -= 1;
            out.push(separator);
        }
    }
}
