//! Tells a format from its text and the name of its file.
//!
//! The extensions `.dom` and `.ft` decide at once. Otherwise an opening that only one format has
//! decides, such as `[label(` or `<gxl`; then any other extension; and last the first token that
//! belongs to only one of `.dom` and `.ft`.
//!
//! Tools put other text before their first MRS: notes, derivations, columns of a table. So where the
//! first line is no literal of ours, the search for an opening goes on past the first few lines.

use super::foreign::Foreign;
use super::lexer::{Lexer, Token};
use super::source::{Fault, Source, char_start, unsupported};
use super::{Format, mrs, signs};
use crate::constraint::{Problem, Relation};
use crate::error::Error;
use crate::features::Script;

/// How many bytes after the opening comments make the *head* of a text.
const HEAD: usize = 4 << 10;

/// The format that the content or the name of `source` shows, if any. It is an error if the content
/// shows a format that is not read.
pub(super) fn detect(source: &mut Source<'_>) -> Result<Option<Format>, Error> {
    let by_name = source.name().and_then(Format::of_path);
    // In these languages a variable may be called like another format's first word.
    if matches!(by_name, Some(Format::Dom | Format::Features)) {
        return Ok(by_name);
    }
    source.skip_space()?;
    loop {
        let (all, text) = (source.rest(), signs::after_comments(source.rest()));
        let (head, start) = (head_of(text), all.len() - text.len());
        let is_ours = starts_with_literal(head);
        if let Some(format) = signs::search(if is_ours { head } else { text }, Format::ALL) {
            return Ok(Some(format));
        } else if has_sentence_line(head, source.is_read()) {
            return Ok(Some(Format::Ace));
        } else if let Some(foreign) = Foreign::of(head).or_else(|| Foreign::of(head_of(all))) {
            return Err(source.locate(Fault::new(start, foreign.error())));
        }
        // A whole first problem is answered without waiting for more from a slow pipe. And the text
        // is kept while it is searched, so it must stay within the limit on one item.
        let is_enough = is_ours && text.len() > HEAD
            || head.contains("\n---")
            || all.len() > source.limits().line / 2;
        if !is_enough && !source.is_read() {
            source.fill()?;
        } else if starts_with_id(head) {
            return Ok(Some(Format::Rows));
        } else if by_name.is_none() && starts_metagrammar(head) {
            let message = "this is a metagrammar, and holds no problem; give it to `compile`";
            return Err(source.locate(Fault::new(start, unsupported(message))));
        } else {
            return Ok(by_name.or_else(|| by_tokens(head)));
        }
    }
}

/// Whether the text starts as a row of a profile does: `10@`.
fn starts_with_id(head: &str) -> bool {
    let rest = head.trim_start_matches(|c: char| c.is_ascii_digit());
    rest.len() < head.len() && rest.starts_with('@')
}

/// Whether the text starts as a declaration of XMG does, and no literal of ours: `class Subject`.
fn starts_metagrammar(head: &str) -> bool {
    let lexer = Lexer::new(head.lines().next().unwrap_or(""));
    let keywords = ["class", "type", "feature", "property", "use", "include"];
    keywords.iter().any(|word| lexer.at_word(word)) && lexer.ahead().peek() == Token::Name
}

fn head_of(text: &str) -> &str {
    &text[..char_start(text, HEAD)]
}

/// Whether the first line may be one of `.dom` or `.ft`, as far as its first tokens show.
fn starts_with_literal(head: &str) -> bool {
    let mut lexer = Lexer::new(head.lines().next().unwrap_or(""));
    let is_keyword = ["ask", "not", "exists", "false"].iter().any(|word| lexer.at_word(word));
    let first = lexer.peek();
    lexer.bump();
    let second = lexer.peek();
    lexer.bump();
    let is_literal = match (first, second) {
        (Token::Sign('@'), _)
        | (Token::Name, Token::Relation(_) | Token::Link(_) | Token::Sign('/' | '{' | '!' | '(')) => {
            true
        }
        (Token::Name, Token::Sign('[')) => head.lines().next().is_some_and(is_tree_description),
        (Token::Name, Token::Sign(':' | '.')) => lexer.peek() != Token::End,
        _ => is_keyword || head.starts_with("---"),
    };
    is_literal && !mrs::ace::is_ace_line(head)
}

fn is_tree_description(line: &str) -> bool {
    line.parse::<Problem>().is_ok()
}

/// Whether ACE has echoed a sentence, though no MRS has come. `SKIP: f(x)` is a literal, however.
fn has_sentence_line(head: &str, is_whole: bool) -> bool {
    let mut lines = head.split_inclusive('\n').filter(|line| is_whole || line.ends_with('\n'));
    lines.any(|line| {
        let is_echo = line.starts_with("SKIP:") || line.starts_with("SENT:");
        is_echo && !is_tree_description(line) && line.parse::<Script>().is_err()
    })
}

/// Tells `.dom` from `.ft` by the first token that only one of them has.
fn by_tokens(head: &str) -> Option<Format> {
    for line in head.lines().filter(|line| !line.starts_with("---")) {
        let mut lexer = Lexer::new(line);
        let mut starts_literal = true;
        while lexer.peek() != Token::End {
            let (token, asks) = (lexer.peek(), lexer.at_word("ask") || lexer.at_word("not"));
            lexer.bump();
            let is_first =
                std::mem::replace(&mut starts_literal, matches!(token, Token::Sign(';' | '&')));
            match (token, lexer.peek()) {
                // In `.ft` a record follows a colon.
                (Token::Name, Token::Sign('[')) if is_first => return Some(Format::Dom),
                (Token::Name, Token::Sign('(') | Token::Name) if asks => {
                    return Some(Format::Features);
                }
                (Token::Sign('.'), Token::Name) | (Token::Name, Token::Sign('[')) => {
                    return Some(Format::Features);
                }
                (Token::Relation(Relation::EQUAL), _) => {}
                (Token::Relation(_) | Token::Link(_) | Token::Sign('@' | '~' | '{'), _) => {
                    return Some(Format::Dom);
                }
                (Token::Sign(':'), Token::Name) if lexer.ahead().eat('(') => {
                    return Some(Format::Dom);
                }
                _ => {}
            }
        }
    }
    None
}
