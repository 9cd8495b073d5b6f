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
use crate::format::source::{Fault, Quoted, Source, is_space};
use crate::reduce::rules::{Annotation, Flow, RuleSide, RuleTable, Shape, Step};

const POSITIVE: Annotation = 0;
const NEGATIVE: Annotation = 1;
/// Below a hole that is neither upward nor downward.
const NEUTRAL: Annotation = 2;

pub(super) fn read(mut source: Source<'_>) -> Result<RuleTable, Error> {
    let mut parser = Parser::default();
    source.each_line(|text, _| parser.statement(&mut Line { text, offset: 0 }))?;
    Ok(RuleTable { annotation_count: 3, start: POSITIVE, neutral: NEUTRAL, ..parser.table })
}

#[derive(Default)]
struct Parser {
    table: RuleTable,
}

impl Parser {
    fn statement(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        let first = line.token();
        match line.clone().token().text {
            _ if first.text.is_empty() => Ok(()),
            "=" if first.is_name() => self.definition(first, line),
            "[" => self.swap(first, line),
            _ if first.text == "upward" => self.flows([POSITIVE, NEGATIVE], line),
            _ if first.text == "downward" => self.flows([NEGATIVE, POSITIVE], line),
            _ if first.is_name() => Err(line.token().unexpected("`=` or `[`")),
            _ => Err(first.unexpected("`class = predicates` or `class[hole] ~ class[hole]`")),
        }
    }

    fn definition(&mut self, name: Token<'_>, line: &mut Line<'_>) -> Result<(), Fault> {
        let class = self.table.class(&name.text.to_lowercase());
        line.expect("=")?;
        let mut token = line.token();
        loop {
            if !token.is_name() {
                return Err(token.unexpected("a predicate"));
            }
            self.table.add_member(class, token.text);
            token = match line.token() {
                Token { text: "", .. } => return Ok(()),
                Token { text: ",", .. } => line.token(),
                token => token,
            };
        }
    }

    fn swap(&mut self, first: Token<'_>, line: &mut Line<'_>) -> Result<(), Fault> {
        let upper = self.side(first, line)?;
        let is_entailment = line.eat_arrow();
        if !is_entailment {
            let sign = line.token();
            if sign.text != "~" {
                return Err(sign.unexpected("`~` or `->`"));
            }
        }
        let lower = self.side(line.token(), line)?;
        if is_entailment {
            self.table.steps.push(Step { annotation: POSITIVE, upper, lower });
            self.table.steps.push(Step { annotation: NEGATIVE, upper: lower, lower: upper });
        } else {
            let of_quantifier = |side| RuleSide { shape: Shape::Quantifier, ..side };
            self.table.equations.push([upper, lower].map(of_quantifier));
        }
        line.expect("")
    }

    /// Holes that turn a positive and a negative annotation into those of `results`.
    fn flows(&mut self, results: [Annotation; 2], line: &mut Line<'_>) -> Result<(), Fault> {
        loop {
            let child = self.side(line.token(), line)?;
            let flows = [POSITIVE, NEGATIVE].into_iter().zip(results);
            self.table.flows.extend(flows.map(|(from, to)| Flow { from, child, to }));
            if line.clone().token().text.is_empty() {
                return Ok(());
            }
        }
    }

    fn side(&self, name: Token<'_>, line: &mut Line<'_>) -> Result<RuleSide, Fault> {
        let class = self.table.class_numbers.get(&name.text.to_lowercase()).copied();
        if class.is_none() && name.text != "*" {
            return Err(name.unexpected("`*` or a class that an earlier line defines"));
        }
        line.expect("[")?;
        let token = line.token();
        let position = match token.text.to_ascii_uppercase().as_str() {
            "RSTR" | "1" => Some(0),
            "BODY" | "2" => Some(1),
            "*" => None,
            _ => return Err(token.unexpected("a hole: RSTR, BODY, 1, 2 or `*`")),
        };
        let shape = if class.is_some() { Shape::Any } else { Shape::Quantifier };
        line.expect("]").map(|()| RuleSide { class, shape, position })
    }
}

const SIGNS: [char; 6] = ['=', '~', '[', ']', '*', ','];

#[derive(Clone)]
struct Line<'a> {
    text: &'a str,
    offset: usize,
}

/// A name or a sign. It is empty at the end of the line, and at a comment.
#[derive(Clone, Copy)]
struct Token<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Line<'a> {
    fn token(&mut self) -> Token<'a> {
        let rest = self.text[self.offset..].trim_start_matches(is_space);
        let ends_name = |c: char| is_space(c) || c == '#' || SIGNS.contains(&c);
        let length = match rest.chars().next() {
            None | Some('#' | '%') => 0,
            // A quote that is not closed stays a token of its own, which nothing expects.
            Some(quote @ ('"' | '\'')) => rest[1..].find(quote).map_or(1, |end| end + 2),
            Some(sign) if SIGNS.contains(&sign) => 1,
            Some(_) => rest.find(ends_name).unwrap_or(rest.len()),
        };
        let offset = self.text.len() - rest.len();
        self.offset = offset + length;
        Token { text: &rest[..length], offset }
    }

    /// Passes `->`, which is no token of its own since a name may have these signs.
    fn eat_arrow(&mut self) -> bool {
        let token = self.clone().token();
        let is_arrow = token.text.starts_with("->");
        if is_arrow {
            self.offset = token.offset + "->".len();
        }
        is_arrow
    }

    fn expect(&mut self, text: &str) -> Result<(), Fault> {
        let token = self.token();
        if token.text == text { Ok(()) } else { Err(token.unexpected(&describe(text))) }
    }
}

impl Token<'_> {
    fn is_name(self) -> bool {
        !self.text.starts_with(SIGNS) && !self.text.trim_matches(['"', '\'']).is_empty()
    }

    fn unexpected(self, wanted: &str) -> Fault {
        Fault::syntax(self.offset, format!("expected {wanted}, found {}", describe(self.text)))
    }
}

fn describe(token: &str) -> String {
    if token.is_empty() { "the end of the line".into() } else { Quoted(token).to_string() }
}
