//! Solved forms as term-prolog, term-oz and plugging-oz.

use super::scanner::push_atom;
use crate::constraint::SolvedForm;
use crate::error::Error;
use crate::format::lexer::{Lexer, Token};
use crate::format::source::Quoted;
use crate::mrs::Reading;

/// Appends `form` as a ground term with `separator` between arguments. Several roots are the
/// arguments of `top2`, `top3` and so on.
pub(in crate::format) fn write_term(
    form: &SolvedForm<'_>,
    separator: char,
    out: &mut String,
) -> Result<(), Error> {
    // Respelling the form's own term is much quicker than building its forest.
    let mut term = String::with_capacity(512);
    form.write_term(&mut term);
    let (mut lexer, start, mut roots) = (Lexer::new(&term), out.len(), 1);
    while lexer.peek() != Token::End {
        if let Token::Sign(sign) = lexer.peek() {
            roots += usize::from(sign == '&');
            out.push(match sign {
                '(' | ')' => sign,
                ',' | '&' => separator,
                _ => {
                    out.truncate(start);
                    return Err(Error::unsupported(format!(
                        "{} is no term: several nodes stand below one hole",
                        Quoted(&term)
                    )));
                }
            });
            lexer.bump();
        } else {
            push_atom(&lexer.name("a name").map_err(|fault| fault.error)?, out);
        }
    }
    if roots > 1 {
        out.insert_str(start, &format!("top{roots}("));
        out.push(')');
    }
    Ok(())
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
            name.extend([
                if i == 0 { "" } else { "&" },
                reading.mrs().predication(position).predicate(),
            ]);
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

/// Appends `[plug(hole root) …]`.
pub(in crate::format) fn write_plugs<'a>(
    plugs: impl Iterator<Item = (&'a str, &'a str)>,
    out: &mut String,
) {
    out.push('[');
    for (i, (hole, root)) in plugs.enumerate() {
        out.push_str(if i == 0 { "plug(" } else { " plug(" });
        push_atom(hole, out);
        out.push(' ');
        push_atom(root, out);
        out.push(')');
    }
    out.push(']');
}
