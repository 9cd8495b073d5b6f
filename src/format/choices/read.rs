//! Reads a file of choices.

use super::{Choice, Choices};
use crate::error::{Error, ErrorKind};
use crate::format::Limits;
use crate::format::dom::conditions::read_condition;
use crate::format::lexer::Lexer;
use crate::format::section::read_section;
use crate::format::source::{Fault, Quoted, Source};

const VERSION: &str = "1";
const START: &str = "`@choices 1`, with which a file of choices starts";

pub(super) fn read(mut source: Source<'_>) -> Result<Choices, Error> {
    let (mut all, mut has_version) = (Choices::default(), false);
    loop {
        source.next_line()?;
        let (start, had_version, mut choice) = (source.place(0), has_version, Choice::default());
        let refuse = |message: String| Err(Error::new(ErrorKind::Syntax, message).at(start));
        let section = read_section(&mut source, |lexer, source| {
            read_line(lexer, source.limits(), &mut has_version, &mut choice)
        });
        let Some(section) = section else {
            return if has_version { Ok(all) } else { refuse(format!("expected {START}")) };
        };
        section.value?;
        match section.id {
            Some(id) if had_version => {
                all.positions.entry(id.clone()).or_default().push(all.choices.len());
                all.choices.push(Choice { id, line: section.line, ..choice });
            }
            Some(_) => return refuse(format!("expected {START}")),
            None if choice.conditions.is_empty() && choice.fingerprint.is_none() => {}
            None => return refuse("a choice needs the id of its problem, as in `--- 10`".into()),
        }
    }
}

fn read_line(
    lexer: &mut Lexer<'_>,
    limits: &Limits,
    has_version: &mut bool,
    choice: &mut Choice,
) -> Result<(), Fault> {
    while lexer.has_literal() {
        let first = *lexer;
        let directive = lexer.eat('@').then(|| lexer.name("`choices` or `for`")).transpose()?;
        let at = lexer.offset();
        match directive.as_deref() {
            // It may come again, so that files can be joined.
            Some("choices") => match &*lexer.name("the version of the format")? {
                VERSION => *has_version = true,
                other => {
                    let known = format!("this release reads choices of version {VERSION}");
                    return Err(Fault::syntax(at, format!("{known}, not {}", Quoted(other))));
                }
            },
            _ if !*has_version => return Err(first.expected(START)),
            Some("for") => {
                let what = "a fingerprint of eight hexadecimal digits";
                let digits = lexer.name(what)?;
                let number = u32::from_str_radix(&digits, 16).ok().filter(|_| digits.len() == 8);
                let number = number.ok_or_else(|| Fault::expected(at, what, &digits))?;
                if choice.fingerprint.replace(number).is_some() {
                    return Err(Fault::syntax(first.offset(), "a choice has only one `@for`"));
                }
            }
            Some(other) => {
                return Err(Fault::expected(first.offset(), "`@for`", &format!("@{other}")));
            }
            None => choice.conditions.0.push(read_condition(lexer, limits)?),
        }
        lexer.end_literal()?;
    }
    Ok(())
}
