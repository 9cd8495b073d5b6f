//! Statements: tells, `not` and `ask`. The parser is fed line by line, and keeps open brackets in
//! its state, so that a statement may span lines and nest without recursion.

use super::literal::Literals;
use crate::constraint::Relation;
use crate::error::{Error, Limit};
use crate::features::{Atom, Mood, Recorder, Script};
use crate::format::lexer::{Lexer, Token};
use crate::format::limits::{Limits, past_limit};
use crate::format::source::{Fault, Source};

pub(super) struct Parser {
    literals: Literals,
    recorder: Recorder,
    /// How many asks and negations there may be, if any, and how many there were.
    max_guards: Option<usize>,
    guards: usize,
    /// The current statement and its first line.
    mood: Mood,
    line: usize,
    in_parentheses: bool,
    /// The error to report for an earlier line, should the bracket that it left open never close.
    unclosed: Option<Error>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Keyword {
    Ask,
    Not,
    Exists,
    False,
}

impl Parser {
    pub(super) fn new(source: &Source<'_>, allows_guards: bool) -> Self {
        Self {
            literals: Literals::new(source),
            recorder: Recorder::default(),
            max_guards: allows_guards.then_some(source.limits().literals),
            guards: 0,
            mood: Mood::Tell,
            line: 0,
            in_parentheses: false,
            unclosed: None,
        }
    }

    pub(super) fn read_line(
        &mut self,
        lexer: &mut Lexer<'_>,
        source: &Source<'_>,
    ) -> Result<(), Fault> {
        let line = source.line();
        self.literals.meter.start_line(source);
        // If the line cannot go on with what is open, the slip was on the earlier line.
        let starts_afresh = if self.literals.in_record() {
            self.literals.after_value && !matches!(lexer.peek(), Token::Sign(',' | ']'))
        } else {
            self.in_parentheses && matches!(keyword(lexer), Some(Keyword::Ask | Keyword::Not))
        };
        if starts_afresh {
            return Err(lexer.expected("a closing bracket"));
        }
        let earlier = self.unclosed.take().filter(|_| !self.literals.in_record());
        self.statements(lexer, line)?;
        self.literals.meter.end_line(lexer.offset());
        let closing = match (self.literals.in_record(), self.in_parentheses) {
            (true, _) if self.literals.after_value => "`,` or `]`",
            (true, _) => "a feature or `]`",
            (false, true) => "`)`",
            (false, false) => return Ok(()),
        };
        let earlier = earlier.filter(|_| !self.literals.in_record() && self.line < line);
        self.unclosed = earlier.or_else(|| {
            let source = Source::from_text(lexer.since(0), None, Limits::default());
            let mut place = source.place(lexer.offset());
            place.line = line;
            Some(lexer.expected(closing).error.at(place))
        });
        Ok(())
    }

    /// The script. A bracket that is still open makes `result` an error.
    pub(super) fn finish(self, result: &mut Result<(), Error>) -> Script {
        let is_slip = |error: &Error| error.kind() == crate::error::ErrorKind::Syntax;
        if let Some(unclosed) = self.unclosed.filter(|_| result.as_ref().err().is_none_or(is_slip))
        {
            *result = Err(unclosed);
        }
        Script::new(self.literals.vocabulary, self.recorder)
    }

    fn statements(&mut self, lexer: &mut Lexer<'_>, line: usize) -> Result<(), Fault> {
        loop {
            if !self.literals.in_record() {
                if !lexer.has_literal() {
                    return Ok(());
                } else if !self.in_parentheses {
                    (self.mood, self.line) = (Mood::Tell, line);
                }
                match keyword(lexer) {
                    Some(Keyword::False) => {
                        lexer.bump();
                        self.literals.atoms.push(Atom::False);
                        self.literals.check_size(lexer.offset())?;
                    }
                    Some(_) if self.in_parentheses => {
                        return Err(lexer.expected("a sort, a feature, an equation or `)`"));
                    }
                    Some(keyword) => {
                        self.open_parentheses(lexer, keyword)?;
                        continue;
                    }
                    None if self.in_parentheses && lexer.peek() == Token::Sign(')') => {}
                    None => self.literals.literal(lexer)?,
                }
            }
            self.literals.records(lexer)?;
            if self.literals.in_record() {
                return Ok(());
            }
            self.end_literal(lexer)?;
        }
    }

    /// Reads `ask exists z w (`, or a part of that.
    fn open_parentheses(&mut self, lexer: &mut Lexer<'_>, first: Keyword) -> Result<(), Fault> {
        if first != Keyword::Exists {
            self.mood = if first == Keyword::Ask { Mood::Ask } else { Mood::Not };
            self.guards += 1;
            let most = self.max_guards.ok_or_else(|| lexer.expected("a constraint"))?;
            if self.guards > most {
                let error = past_limit(Limit::Literals, most, "asks and negations");
                return Err(Fault::new(lexer.offset(), error));
            }
            lexer.bump();
        }
        if lexer.at_word("exists") || lexer.peek() == Token::Sign('∃') {
            lexer.bump();
            self.literals.bind(lexer, "a variable")?;
            while !lexer.eat('(') {
                lexer.eat(',');
                self.literals.bind(lexer, "a variable or `(`")?;
            }
        } else {
            lexer.expect('(', "`(` or `exists`")?;
        }
        self.in_parentheses = true;
        Ok(())
    }

    fn end_literal(&mut self, lexer: &mut Lexer<'_>) -> Result<(), Fault> {
        self.in_parentheses = self.in_parentheses && !lexer.eat(')');
        if !self.in_parentheses {
            lexer.end_literal()?;
            self.recorder.record(self.mood, self.line, &self.literals.atoms);
            self.literals.end_statement(self.mood == Mood::Tell);
        } else if !lexer.at_separator() {
            return Err(lexer.expected("`&`, `;` or `)`"));
        }
        Ok(())
    }
}

/// The keyword at the lexer. Before `:`, `.` or `=`, the same word is a variable.
fn keyword(lexer: &Lexer<'_>) -> Option<Keyword> {
    use Keyword::*;
    let words = [("ask", Ask), ("not", Not), ("exists", Exists), ("false", False)];
    let (_, keyword) = match lexer.peek() {
        Token::Sign('!') => return Some(Not),
        Token::Sign('∃') => return Some(Exists),
        _ => words.into_iter().find(|(word, _)| lexer.at_word(word))?,
    };
    let next = lexer.ahead().peek();
    let goes_on = matches!(next, Token::Sign(':' | '.') | Token::Relation(Relation::EQUAL));
    (!goes_on).then_some(keyword)
}
