//! Our own syntax for rules, one to a line.
//!
//! ```text
//! existential = _a_q _some_q               # a class of predicates
//! bounded = udef_q[with little-few_a]      # a quantifier that has a word in its restriction
//! existential[*] ~ existential[*]          # an equation
//! upward existential[*] universal[BODY]    # holes in which weaker makes the whole weaker
//! downward universal[RSTR]                 # holes in which it makes the whole stronger
//! existential[*] -> universal[BODY]        # an entailment
//! name[BODY] ~ **[*]                       # `*` is any quantifier, and `**` any operator
//! ```
//!
//! An entailment is two steps. It applies as written where the way down from the root passes an
//! even number of downward holes, and backwards where the number is odd.

use super::loader::Loader;
use super::meanings;
use crate::error::Error;
use crate::format::scan::{Lexicon, Token, Tokens};
use crate::format::source::{Fault, Source, is_space};
use crate::reduce::classes::{Class, Test};
use crate::reduce::rules::{Annotation, Equation, Flow, RuleSide, Shape, Step};
use crate::reduce::usage::Origin;

pub(super) fn read(loader: &mut Loader, source: &mut Source<'_>, file: usize) -> Result<(), Error> {
    while let Some(length) = source.fill_line()? {
        if !loader.include(source, length)? {
            let origin = Origin { file, line: source.line() };
            let statement =
                Parser { loader, origin }.statement(&mut Line::new(&source.rest()[..length]));
            statement.map_err(|fault| source.locate(fault))?;
        }
        source.pass_line(length);
    }
    Ok(())
}

/// Reads one line.
struct Parser<'a> {
    loader: &'a mut Loader,
    origin: Origin,
}

impl Parser<'_> {
    fn statement(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        let second = line.ahead();
        self.loader.statements += usize::from(line.peek() != Token::End);
        match (line.peek(), second.peek()) {
            (Token::End, _) => Ok(()),
            (Token::Name, Token::Sign('=')) => self.definition(line),
            (_, Token::Sign('[')) => self.swap(line),
            _ if meanings::is_one(*line) => meanings::read(self.loader, self.origin, line),
            _ if line.at_word("upward") => self.flows(false, second),
            _ if line.at_word("downward") => self.flows(true, second),
            (Token::Name, _) => Err(second.expected("`=` or `[`")),
            _ => Err(line.expected("`class = predicates` or `class[hole] ~ class[hole]`")),
        }
    }

    fn definition(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        let name = line.name("a class")?;
        self.loader.check_name(self.origin, &name);
        let class = self.loader.table.classes.named(&name);
        meanings::inherit(self.loader, self.origin, &name, class);
        line.bump();
        loop {
            let predicate = line.name("a predicate")?;
            self.loader.mention(self.origin, &predicate);
            let mut tests = Vec::new();
            while line.eat('[') {
                tests.push(self.test(line)?);
            }
            self.loader.table.classes.add(class, &predicate, tests);
            self.loader.table.meanings.join(class, &predicate);
            if !line.eat(',') && line.peek() == Token::End {
                return Ok(());
            }
        }
    }

    /// `with few, limit of number]`
    fn test(&mut self, line: &mut Line<'_>) -> Result<Test, Fault> {
        let is_wanted = line.at_word("with");
        if !is_wanted && !line.at_word("without") {
            return Err(line.expected("`with` or `without`"));
        }
        let mut phrases = Vec::new();
        while phrases.is_empty() || line.peek() == Token::Sign(',') {
            let mut phrase = Vec::new();
            while phrase.is_empty() || line.at_word("of") {
                line.bump();
                phrase.push(self.word(line)?);
            }
            phrases.push(phrase);
        }
        line.expect(']', "`of`, `,` or `]`").map(|()| Test { is_wanted, phrases })
    }

    /// A class that an earlier line defines, or else a predicate.
    fn word(&mut self, line: &mut Line<'_>) -> Result<Class, Fault> {
        let name = line.name("a class or a predicate")?;
        Ok(self.loader.table.classes.find(&name).unwrap_or_else(|| {
            self.loader.mention(self.origin, &name);
            let classes = &mut self.loader.table.classes;
            let class = classes.fresh();
            classes.add(class, &name, Vec::new());
            class
        }))
    }

    fn swap(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        let upper = self.side(line)?;
        // It is no token of its own, since a name may have these signs.
        let is_entailment = line.spelling().starts_with("->");
        match is_entailment {
            true => *line = line.after("->".len()),
            false => line.expect('~', "`~` or `->`")?,
        }
        let (lower, origin) = (self.side(line)?, self.origin);
        let [positive, negative] = self.loader.polarities();
        let table = &mut self.loader.table;
        if is_entailment {
            table.steps.push(Step { annotation: positive, upper, lower, origin });
            table.steps.push(Step { annotation: negative, upper: lower, lower: upper, origin });
        } else {
            let unshared = |side: RuleSide| match side.class {
                Some(_) => RuleSide { shape: Shape::Unshared, ..side },
                None => side,
            };
            table.equations.push(Equation { sides: [upper, lower].map(unshared), origin });
        }
        if line.peek() == Token::End { Ok(()) } else { Err(line.expected("the end of the line")) }
    }

    /// Holes that keep a positive and a negative annotation, or turn each into the other.
    fn flows(&mut self, reverse: bool, mut line: Line<'_>) -> Result<(), Fault> {
        let [positive, negative] = self.loader.polarities();
        let results: [Annotation; 2] =
            if reverse { [negative, positive] } else { [positive, negative] };
        loop {
            let child = self.side(&mut line)?;
            let flows = [positive, negative].into_iter().zip(results);
            self.loader.table.flows.extend(flows.map(|(from, to)| Flow { from, child, to }));
            if line.peek() == Token::End {
                return Ok(());
            }
        }
    }

    fn side(&mut self, line: &mut Line<'_>) -> Result<RuleSide, Fault> {
        let (start, class) = (line.offset(), self.loader.table.classes.find(line.spelling()));
        let shape = match (class, line.spelling()) {
            (Some(_), _) => Shape::Any,
            (None, "**") => Shape::InFragment,
            (None, "*") => Shape::Quantifier,
            _ => return Err(line.expected("`*` or a class that an earlier line defines")),
        };
        self.loader.table.may_use_the_spine |= line.spelling() == "**";
        line.bump();
        line.expect('[', "`[`")?;
        let position = match line.spelling().to_ascii_uppercase().as_str() {
            "RSTR" | "1" => Some(0),
            "BODY" | "2" => Some(1),
            "*" => None,
            _ => return Err(line.expected("a hole: RSTR, BODY, 1, 2 or `*`")),
        };
        line.bump();
        line.expect(']', "`]`")?;
        let side = RuleSide { class, shape, position };
        self.loader.table.usage.watch(self.origin, side, line.since(start));
        Ok(side)
    }
}

pub(super) type Line<'a> = Tokens<'a, Classes>;

#[derive(Clone, Copy)]
pub(super) struct Classes;

impl Lexicon for Classes {
    fn token(text: &str) -> (Token, usize) {
        const SIGNS: [char; 6] = ['=', '~', '[', ']', '*', ','];
        let ends_name = |c: char| is_space(c) || c == '#' || SIGNS.contains(&c);
        let length = match text.chars().next() {
            None | Some('#' | '%') => return (Token::End, 0),
            Some('*') if text.starts_with("**") => return (Token::Sign('⁑'), 2),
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
