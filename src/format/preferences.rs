//! Reads preferences. Each is a weight, a colon and a relation literal over names:
//! `2.5 : neg <+ _a_q`.

use std::path::Path;
use std::str::FromStr;

use super::Limits;
use super::dom::conditions::read_condition;
use super::lexer::{Lexer, Token};
use super::source::{Fault, Quoted, Source};
use crate::error::Error;
use crate::solver::{NO_ORDER, Preference, Preferences, Weight};

impl Preferences {
    /// Reads a file of preferences. A mistake in it is reported with its place.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_within(path, Limits::default())
    }

    /// Like [`open`](Self::open), under other limits on the file.
    pub fn open_within(path: impl AsRef<Path>, limits: Limits) -> Result<Self, Error> {
        read(Source::open(path.as_ref(), limits)?)
    }
}

impl FromStr for Preferences {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        read(Source::from_text(text, None, Limits::default()))
    }
}

fn read(mut source: Source<'_>) -> Result<Preferences, Error> {
    let mut preferences = Vec::new();
    source.each_line(|line, source| read_line(&mut Lexer::new(line), source, &mut preferences))?;
    Ok(Preferences::of(preferences).with_warning(source.end_file()))
}

fn read_line(
    lexer: &mut Lexer<'_>,
    source: &Source<'_>,
    preferences: &mut Vec<Preference>,
) -> Result<(), Fault> {
    loop {
        while lexer.eat(';') {}
        if lexer.peek() == Token::End {
            return Ok(());
        }
        let weight = read_weight(lexer)?;
        let start = lexer.offset();
        let condition = read_condition(lexer, source.limits())?;
        if condition.relation.tells_left_from_right() {
            return Err(Fault::syntax(start, NO_ORDER));
        } else if !matches!(lexer.peek(), Token::Sign(';') | Token::End) {
            return Err(
                lexer.expected("the end of the line, since each literal has its own weight")
            );
        }
        preferences.push(Preference { line: source.line(), weight, condition });
    }
}

/// Reads a weight and its colon.
fn read_weight(lexer: &mut Lexer<'_>) -> Result<Weight, Fault> {
    // A number such as `2.5e-1` is several tokens, with no blank between them.
    let (start, first) = (lexer.offset(), *lexer);
    let mut text = "";
    while matches!(lexer.peek(), Token::Name | Token::Sign('.' | ',' | '+' | '-' | '−' | '∞'))
        && lexer.offset() == start + text.len()
    {
        lexer.bump();
        text = lexer.since(start);
    }
    let number = |text: &str| text.replace('−', "-").replace('∞', "inf").parse::<f64>();
    let fault = |why: &str| Fault::syntax(start, format!("the weight {} {why}", Quoted(text)));
    let weight = match number(text) {
        Ok(value) => Weight::new(value).map_err(fault)?,
        Err(_) if text.contains(',') && number(&text.replace([',', '.'], "")).is_ok() => {
            return Err(fault(
                "has a comma; write a decimal point, as in 2.5, and no separator of thousands",
            ));
        }
        Err(_) if lexer.peek() == Token::Sign(':') && !text.is_empty() => {
            return Err(fault("is not a number"));
        }
        Err(_) => return Err(first.expected("a weight, as in `2.5 : _each_q <+ _a_q`")),
    };
    lexer.expect(':', "`:` after the weight").map(|()| weight)
}
