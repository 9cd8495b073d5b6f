//! The notation of Cornell (1994): `dp(1,2), bf(1,3)`. Comments and `---` are those of `.dom`.

use super::builder::Builder;
use super::descriptor::{Descriptor, Read, Sign};
use super::entry::{Entry, each};
use super::lexer::{Lexer, Token};
use super::signs::after_comments;
use super::source::{Fault, Source};
use crate::constraint::{Problem, Relation, Var};

pub(super) const FORMAT: Descriptor = Descriptor {
    sign: Sign::Opening(starts),
    ..Descriptor::new(&["cornell"], &[".cornell"], Read::Trees(|source| each(source, read)))
};

const LETTERS: &str = "letters among `b`, `d`, `e`, `f` and `p`";

/// As it is printed. A typed `'` is part of a name.
const PRIME: char = '′';

fn read(source: &mut Source<'_>) -> Option<Entry<Problem>> {
    let (mut opened, mut closed) = (false, false);
    let entry = Builder::by_lines(source, |lexer, builder, _| {
        loop {
            match lexer.peek() {
                Token::End => return Ok(()),
                // Two descriptions in a row must not be taken for one.
                Token::Sign('.' | ']') => closed = true,
                _ if closed => {
                    return Err(lexer.expected("a line `---` before the next description"));
                }
                Token::Sign('[') if !opened => opened = true,
                Token::Sign(',' | ';' | '&') => {}
                _ => {
                    read_formula(lexer, builder)?;
                    continue;
                }
            }
            lexer.bump();
        }
    })?;
    Some(entry.map(|mut problem| {
        problem.set_ordered().set_all_distinct();
        problem
    }))
}

/// Whether the first line after any titles starts with a formula, which no literal of `.dom` does.
fn starts(text: &str) -> bool {
    let is_untitled = |line: &&str| !line.starts_with("---") && !after_comments(line).is_empty();
    let mut lexer = Lexer::new(text.lines().find(is_untitled).unwrap_or(""));
    lexer.eat('[');
    let letters = lexer.name(LETTERS).is_ok_and(|letters| relation(&letters).is_some());
    while lexer.eat(PRIME) {}
    letters && lexer.eat('(') && lexer.name("a node").is_ok() && lexer.eat(',')
}

fn read_formula(lexer: &mut Lexer<'_>, builder: &mut Builder) -> Result<(), Fault> {
    let start = lexer.offset();
    builder.grow(start)?;
    // Without letters it is the empty constraint.
    let letters = if lexer.peek() == Token::Sign('(') { "".into() } else { lexer.name(LETTERS)? };
    let mut relation =
        relation(&letters).ok_or_else(|| Fault::expected(start, LETTERS, &letters))?;
    while lexer.eat(PRIME) {
        relation = !relation;
    }
    let mut node_after = |sign, what| -> Result<Var, Fault> {
        lexer.expect(sign, what)?;
        let offset = lexer.offset();
        builder.var(&lexer.name("a node")?, offset)
    };
    let (x, y) = (node_after('(', "`(`")?, node_after(',', "`,`")?);
    lexer.expect(')', "`)`")?;
    builder
        .problem
        .relate(x, relation, y)
        .set_origin(builder.line, Some(&lexer.plain_since(start)));
    Ok(())
}

/// A prime after the letters makes their complement.
fn relation(text: &str) -> Option<Relation> {
    let letters = text.trim_end_matches('\'');
    let is_complement = (text.len() - letters.len()) % 2 == 1;
    let written = letters.chars().try_fold(Relation::NONE, |relation, letter| {
        let base = match letter {
            'd' => Relation::ABOVE,
            'b' => Relation::BELOW,
            'e' => Relation::EQUAL,
            'p' => Relation::LEFT,
            'f' => Relation::RIGHT,
            _ => return None,
        };
        Some(relation | base)
    })?;
    Some(if is_complement { !written } else { written })
}
