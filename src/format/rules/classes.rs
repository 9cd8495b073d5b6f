//! Our own syntax for rules, one to a line.
//!
//! ```text
//! existential = _a_q _some_q               # a class of predicates
//! existential[*] ~ existential[*]          # an equation
//! upward existential[*] universal[BODY]    # holes in which weaker makes the whole weaker
//! downward universal[RSTR]                 # holes in which it makes the whole stronger
//! existential[*] -> universal[BODY]        # an entailment
//! ```
//!
//! An entailment is two steps. It applies as written where the way down from the root passes an
//! even number of downward holes, and backwards where the number is odd.

use crate::error::Error;
use crate::format::scan::{Lexicon, Token, Tokens};
use crate::format::source::{Fault, Source, is_space};
use crate::reduce::rules::{Annotation, Flow, RuleSide, RuleTable, Shape, Step};

const POSITIVE: Annotation = 0;
const NEGATIVE: Annotation = 1;
/// Below a hole that is neither upward nor downward.
const NEUTRAL: Annotation = 2;

pub(super) fn read(mut source: Source<'_>) -> Result<RuleTable, Error> {
    let mut parser = Parser::default();
    source.each_line(|text, _| parser.statement(&mut Line::new(text)))?;
    Ok(RuleTable { annotation_count: 3, start: POSITIVE, neutral: NEUTRAL, ..parser.table })
}

#[derive(Default)]
struct Parser {
    table: RuleTable,
}

impl Parser {
    fn statement(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        let second = line.ahead();
        match (line.peek(), second.peek()) {
            (Token::End, _) => Ok(()),
            (Token::Name, Token::Sign('=')) => self.definition(line),
            (_, Token::Sign('[')) => self.swap(line),
            _ if line.at_word("upward") => self.flows([POSITIVE, NEGATIVE], second),
            _ if line.at_word("downward") => self.flows([NEGATIVE, POSITIVE], second),
            (Token::Name, _) => Err(second.expected("`=` or `[`")),
            _ => Err(line.expected("`class = predicates` or `class[hole] ~ class[hole]`")),
        }
    }

    fn definition(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        let class = self.table.class(&line.name("a class")?.to_lowercase());
        line.bump();
        loop {
            self.table.add_member(class, &line.name("a predicate")?);
            if !line.eat(',') && line.peek() == Token::End {
                return Ok(());
            }
        }
    }

    fn swap(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        let upper = self.side(line)?;
        // It is no token of its own, since a name may have these signs.
        let is_entailment = line.spelling().starts_with("->");
        match is_entailment {
            true => *line = line.after("->".len()),
            false => line.expect('~', "`~` or `->`")?,
        }
        let lower = self.side(line)?;
        if is_entailment {
            self.table.steps.push(Step { annotation: POSITIVE, upper, lower });
            self.table.steps.push(Step { annotation: NEGATIVE, upper: lower, lower: upper });
        } else {
            let of_quantifier = |side| RuleSide { shape: Shape::Quantifier, ..side };
            self.table.equations.push([upper, lower].map(of_quantifier));
        }
        if line.peek() == Token::End { Ok(()) } else { Err(line.expected("the end of the line")) }
    }

    /// Holes that turn a positive and a negative annotation into those of `results`.
    fn flows(&mut self, results: [Annotation; 2], mut line: Line<'_>) -> Result<(), Fault> {
        loop {
            let child = self.side(&mut line)?;
            let flows = [POSITIVE, NEGATIVE].into_iter().zip(results);
            self.table.flows.extend(flows.map(|(from, to)| Flow { from, child, to }));
            if line.peek() == Token::End {
                return Ok(());
            }
        }
    }

    fn side(&self, line: &mut Line<'_>) -> Result<RuleSide, Fault> {
        let class = self.table.class_numbers.get(&line.spelling().to_lowercase()).copied();
        if class.is_none() && line.spelling() != "*" {
            return Err(line.expected("`*` or a class that an earlier line defines"));
        }
        line.bump();
        line.expect('[', "`[`")?;
        let position = match line.spelling().to_ascii_uppercase().as_str() {
            "RSTR" | "1" => Some(0),
            "BODY" | "2" => Some(1),
            "*" => None,
            _ => return Err(line.expected("a hole: RSTR, BODY, 1, 2 or `*`")),
        };
        line.bump();
        let shape = if class.is_some() { Shape::Any } else { Shape::Quantifier };
        line.expect(']', "`]`").map(|()| RuleSide { class, shape, position })
    }
}

type Line<'a> = Tokens<'a, Classes>;

#[derive(Clone, Copy)]
struct Classes;

impl Lexicon for Classes {
    fn token(text: &str) -> (Token, usize) {
        const SIGNS: [char; 6] = ['=', '~', '[', ']', '*', ','];
        let ends_name = |c: char| is_space(c) || c == '#' || SIGNS.contains(&c);
        let length = match text.chars().next() {
            None | Some('#' | '%') => return (Token::End, 0),
            Some(sign) if SIGNS.contains(&sign) => return (Token::Sign(sign), 1),
            Some(quote @ ('"' | '\'')) => text[1..].find(quote).map_or(1, |end| end + 2),
            Some(_) => text.find(ends_name).unwrap_or(text.len()),
        };
        // A quote that is not closed, or holds nothing, is a sign that nothing expects.
        let is_empty = text[..length].trim_matches(['"', '\'']).is_empty();
        (if is_empty { Token::Sign('"') } else { Token::Name }, length)
    }

    /// What is missing at the end of a line is shown after its blanks.
    fn expected(line: &Line<'_>, what: &str) -> Option<Fault> {
        let rest = line.text()[line.passed..].trim_start_matches(is_space);
        (line.peek() == Token::End).then(|| Fault::line_ends(line.text().len() - rest.len(), what))
    }
}
