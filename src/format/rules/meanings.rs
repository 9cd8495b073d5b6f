//! The lines of our syntax that say what words are in logic.
//!
//! ```text
//! universal means every                # a class that an earlier line defines
//! _be_v_id  means equal ARG1 ARG2      # or else a predicate
//! *_v_modal means modal                # or all of which no line speaks, by their ending
//! *_a_*     means adjective            # or by a part in their middle
//! ```

use std::sync::Arc;

use super::classes::Line;
use super::loader::Loader;
use crate::format::scan::Token;
use crate::format::source::Fault;
use crate::reduce::Rules;
use crate::reduce::classes::Class;
use crate::reduce::meanings::{Kind, Sense};
use crate::reduce::usage::Origin;

/// Whether the line has nothing but names, commas and stars before the word `means`.
pub(super) fn is_one(mut line: Line<'_>) -> bool {
    while matches!(line.peek(), Token::Name | Token::Sign('*' | ',')) {
        line.bump();
        if line.at_word("means") {
            return line.ahead().peek() != Token::Sign('[');
        }
    }
    false
}

pub(super) fn read(loader: &mut Loader, origin: Origin, line: &mut Line<'_>) -> Result<(), Fault> {
    let mut subjects = Vec::new();
    while subjects.is_empty() || !line.at_word("means") {
        let (is_pattern, is_quoted) = (line.eat('*'), line.spelling().starts_with(['"', '\'']));
        if is_pattern && line.at_word("means") {
            return Err(line.expected("the ending of a predicate"));
        }
        let end = line.offset() + line.spelling().len();
        let name = line.name("a class or a predicate")?;
        let is_open = is_pattern && line.offset() == end && line.eat('*');
        subjects.push((name, is_pattern.then_some(!is_open), is_quoted));
        line.eat(',');
    }
    line.bump();
    let sense = sense(line)?;
    for (name, is_ending, is_quoted) in subjects {
        loader.check_name(origin, &name);
        let table = &mut loader.table;
        match (is_ending, table.classes.find(&name).filter(|_| !is_quoted)) {
            (Some(is_ending), _) => table.meanings.give_pattern(&name, is_ending, sense.clone()),
            (_, Some(class)) => table.meanings.give_class(class, sense.clone()),
            _ => table.meanings.give_predicate(&name, sense.clone()),
        }
    }
    Ok(())
}

fn sense(line: &mut Line<'_>) -> Result<Sense, Fault> {
    let Some(&(_, kind)) = Kind::SPELLINGS.iter().find(|own| line.at_word(own.0)) else {
        let words = Vec::from_iter(Kind::SPELLINGS.iter().map(|own| own.0));
        return Err(line.expected(&format!("a meaning ({})", words.join(", "))));
    };
    line.bump();
    let mut role = || line.name("a role, such as ARG1").map(|name| name.to_uppercase());
    let roles = if kind.takes_roles() { Some(Arc::new([role()?, role()?])) } else { None };
    match line.peek() {
        Token::End => Ok(Sense { kind, roles }),
        _ => Err(line.expected("the end of the line")),
    }
}

/// Gives a class without a meaning that of the class of its name in `default`.
pub(super) fn inherit(loader: &mut Loader, origin: Origin, name: &str, class: Class) {
    let table = &mut loader.table;
    if table.usage.files[origin.file].is_built_in || table.meanings.of_class(class).is_some() {
        return;
    }
    let default = Rules::default();
    if let Some(sense) =
        default.classes().find(name).and_then(|own| default.table.meanings.of_class(own))
    {
        table.meanings.give_class(class, sense.clone());
    }
}
