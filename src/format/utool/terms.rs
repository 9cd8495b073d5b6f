//! Solved forms as term-prolog, term-oz and plugging-oz.

use super::scanner::push_atom;
use crate::constraint::SolvedForm;
use crate::error::Error;
use crate::format::lexer::Lexer;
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
    let (mut rest, start, mut roots) = (&*term, out.len(), 1);
    while let Some(first) = rest.bytes().next() {
        let length = match first {
            b'(' | b')' => {
                out.push(first.into());
                1
            }
            b',' | b' ' => {
                out.push(separator);
                roots += usize::from(first == b' ');
                if first == b',' { ", ".len() } else { " & ".len() }
            }
            b'{' => {
                out.truncate(start);
                let term = Quoted(&term);
                let message = format!("{term} is no term: several nodes stand below one hole");
                return Err(Error::unsupported(message));
            }
            _ => respell_name(rest, out),
        };
        rest = &rest[length..];
    }
    if roots > 1 {
        out.insert_str(start, &format!("top{roots}("));
        out.push(')');
    }
    Ok(())
}

/// Appends the name at the start of `term` as an atom, and returns the length that it has there.
fn respell_name(term: &str, out: &mut String) -> usize {
    if let Some(quoted) = term.strip_prefix('"') {
        let end = memchr::memchr2(b'"', b'\\', quoted.as_bytes()).unwrap_or_default();
        if quoted[end..].starts_with('"') {
            push_atom(&quoted[..end], out);
            return end + 2;
        }
        let mut lexer = Lexer::new(term);
        push_atom(&lexer.name("a name").unwrap_or_default(), out);
        return lexer.since(0).len();
    }
    // Of ASCII, a bare name holds only letters, digits, `_` and `'`.
    let end = term.bytes().position(|byte| byte < b'0' && byte != b'\'' || byte == b'{');
    let name = &term[..end.unwrap_or(term.len())];
    push_atom(name, out);
    name.len()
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
