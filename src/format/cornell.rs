//! The notation of Cornell (1994): `dp(1,2), bf(1,3)`. Comments and `---` are those of `.dom`.

use super::builder::Builder;
use super::lexer::{Lexer, Token};
use super::section::{Section, read_section};
use super::source::{Fault, Quoted, Source};
use crate::constraint::{Problem, Relation, Var};

const LETTERS: &str = "letters among `b`, `d`, `e`, `f` and `p`";

pub(super) fn read(source: &mut Source<'_>) -> Option<(Section, Problem)> {
    let mut builder = Builder::new(*source.limits());
    builder.problem.set_ordered().set_all_distinct();
    let (mut opened, mut closed) = (false, false);
    let section = read_section(source, |lexer, source| {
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
                    read_formula(lexer, source.line(), &mut builder)?;
                    continue;
                }
            }
            lexer.bump();
        }
    })?;
    Some((section, builder.problem))
}

/// Whether `line` starts with a formula, which no literal of `.dom` does.
pub(super) fn is_start(line: &str) -> bool {
    let mut lexer = Lexer::new(line);
    lexer.eat('[');
    let letters = lexer.name(LETTERS).is_ok_and(|letters| relation(&letters).is_some());
    letters && lexer.eat('(') && lexer.name("a node").is_ok() && lexer.eat(',')
}

fn read_formula(lexer: &mut Lexer<'_>, line: usize, builder: &mut Builder) -> Result<(), Fault> {
    let start = lexer.offset();
    builder.grow(start)?;
    // Without letters it is the empty constraint.
    let letters = if lexer.peek() == Token::Sign('(') { "".into() } else { lexer.name(LETTERS)? };
    let relation = relation(&letters).ok_or_else(|| {
        Fault::syntax(start, format!("expected {LETTERS}, found {}", Quoted(&letters)))
    })?;
    let mut node_after = |sign, what| -> Result<Var, Fault> {
        lexer.expect(sign, what)?;
        let offset = lexer.offset();
        builder.var(&lexer.name("a node")?, offset)
    };
    let (x, y) = (node_after('(', "`(`")?, node_after(',', "`,`")?);
    lexer.expect(')', "`)`")?;
    builder.problem.relate(x, relation, y).set_origin(line, Some(&lexer.plain_since(start)));
    Ok(())
}

fn relation(letters: &str) -> Option<Relation> {
    letters.chars().try_fold(Relation::NONE, |relation, letter| {
        let base = match letter {
            'd' => Relation::ABOVE,
            'b' => Relation::BELOW,
            'e' => Relation::EQUAL,
            'p' => Relation::LEFT,
            'f' => Relation::RIGHT,
            _ => return None,
        };
        Some(relation | base)
    })
}
