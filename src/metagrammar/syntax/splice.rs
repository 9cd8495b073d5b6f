//! From files to one list of tokens, with every `include` spliced in and every macro expanded.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use hashbrown::HashMap;

use super::files::{Files, Input};
use super::sources::{At, Text};
use super::tokens::{DIMENSION, Mg, OPEN_STRING, SIGN, STRING, sign, unquoted};
use super::tree::Syntax;
use crate::error::Error;
use crate::features::Symbol;
use crate::format::Limits;
use crate::format::scan::{Token, Tokens};
use crate::format::source::Quoted;
use crate::metagrammar::report::Report;
use crate::metagrammar::{Diagnostic, Severity};

/// Includes within includes, and macros within macros, go no deeper.
const DEEPEST: usize = 100;

/// The memory that a token takes, with its share of the syntax tree.
const TOKEN_BYTES: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Identifier(Symbol),
    /// An integer or a string.
    Atom(Symbol),
    Sign(&'static str),
    /// `<syn>`, with its brackets.
    Dimension(Symbol),
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Lexeme {
    pub kind: Kind,
    pub at: At,
}

/// Reading cannot go on. The report says why.
struct Fatal;

struct Splicer<'a> {
    syntax: &'a mut Syntax,
    report: &'a mut Report,
    files: Files<'a>,
    lexemes: Vec<Lexeme>,
    macros: HashMap<Symbol, Arc<[Lexeme]>>,
    /// The files that are being read, the outermost first, each with what identifies it.
    open: Vec<(Option<PathBuf>, Arc<Text>)>,
    /// The macros that are being expanded.
    expanding: Vec<Symbol>,
}

/// The tokens of `input`, of which the last is the end. `None` if some text could not be read.
pub(super) fn tokens(
    input: Input<'_>,
    limits: &Limits,
    syntax: &mut Syntax,
    report: &mut Report,
) -> Option<Vec<Lexeme>> {
    let mut files = Files::new(limits);
    let (identity, text) = files
        .main(input, report)
        .map_err(|error| {
            report.add(Diagnostic::of(Severity::Error, "input", error));
        })
        .ok()?;
    let end = At { file: 0, offset: text.text.trim_end().len() as u32 };
    let (lexemes, macros, open, expanding) = Default::default();
    let mut splicer = Splicer { syntax, report, files, lexemes, macros, open, expanding };
    splicer.file(identity, text, None).ok()?;
    splicer.lexemes.push(Lexeme { kind: Kind::End, at: end });
    Some(splicer.lexemes)
}

impl Splicer<'_> {
    fn file(
        &mut self,
        identity: Option<PathBuf>,
        text: Arc<Text>,
        from: Option<At>,
    ) -> Result<(), Fatal> {
        let file = self.syntax.sources.add(text.clone(), from);
        self.open.push((identity, text.clone()));
        let mut tokens = Tokens::<Mg>::new(&text.text);
        while tokens.peek() != Token::End {
            let at = At { file, offset: tokens.offset() as u32 };
            self.charge(at, 1)?;
            let is_value = self
                .lexemes
                .last()
                .is_some_and(|last| matches!(last.kind, Kind::Sign("?" | "." | "=" | "<-")));
            if tokens.at_word("include") && !is_value {
                tokens = self.include(tokens.ahead(), at)?;
            } else if tokens.at_word("macro") && !is_value {
                tokens = self.define(tokens.ahead(), at)?;
            } else {
                self.lexeme(&mut tokens, file).into_iter().try_for_each(|next| self.push(next))?;
            }
        }
        self.open.pop();
        Ok(())
    }

    /// Passes a token. One that means nothing is reported, and left out.
    fn lexeme(&mut self, tokens: &mut Tokens<'_, Mg>, file: u32) -> Option<Lexeme> {
        let (token, text) = (tokens.peek(), tokens.spelling());
        let (at, words) = (At { file, offset: tokens.offset() as u32 }, &mut self.syntax.words);
        tokens.bump();
        let kind = match token {
            Token::Name if text.bytes().all(|byte| byte.is_ascii_digit()) => {
                let zeros = text.bytes().take_while(|&byte| byte == b'0').count();
                Kind::Atom(words.intern(&text[zeros.min(text.len() - 1)..]))
            }
            Token::Name => Kind::Identifier(words.intern(text)),
            STRING => Kind::Atom(words.string(&unquoted(text))),
            DIMENSION => Kind::Dimension(words.intern(text)),
            SIGN => Kind::Sign(sign(text)?),
            OPEN_STRING => {
                let kind = Kind::Atom(words.string(&text[1..]));
                self.error("syntax", at, "this string has no closing quote".into());
                kind
            }
            _ => {
                self.error("syntax", at, format!("{} means nothing here", Quoted(text)));
                return None;
            }
        };
        Some(Lexeme { kind, at })
    }

    /// Appends a token, or what it stands for. That takes the place of the use.
    fn push(&mut self, lexeme: Lexeme) -> Result<(), Fatal> {
        let Lexeme { kind, at } = lexeme;
        let (name, body) = match kind {
            Kind::Identifier(name) if self.macros.contains_key(&name) => {
                (name, self.macros[&name].clone())
            }
            _ => {
                self.lexemes.push(lexeme);
                return Ok(());
            }
        };
        if let Some(start) = self.expanding.iter().position(|&open| open == name) {
            let cycle = self.expanding[start..].iter().chain([&name]);
            let names: Vec<_> = cycle.map(|&name| self.syntax.words.text(name)).collect();
            return Err(self.error(
                "cycle",
                at,
                format!("a cycle of macros: {}", names.join(" -> ")),
            ));
        } else if self.expanding.len() == DEEPEST {
            return Err(self.too_deep(at, "macros"));
        }
        self.charge(at, body.len())?;
        self.expanding.push(name);
        body.iter().try_for_each(|inner| self.push(Lexeme { at, ..*inner }))?;
        self.expanding.pop();
        Ok(())
    }

    /// Reads what follows `macro`.
    fn define<'t>(&mut self, mut tokens: Tokens<'t, Mg>, at: At) -> Result<Tokens<'t, Mg>, Fatal> {
        let (text, start) = (tokens.text(), at.offset as usize);
        let end = text[start..].find('\n').map_or(text.len(), |length| start + length);
        let mut line = Vec::new();
        while tokens.peek() != Token::End && tokens.offset() < end {
            self.charge(at, 1)?;
            line.extend(self.lexeme(&mut tokens, at.file));
        }
        match line.split_first() {
            Some((Lexeme { kind: Kind::Identifier(name), .. }, body)) => {
                _ = self.macros.insert(*name, body.into())
            }
            _ => _ = self.error("syntax", at, "expected a name after `macro`".into()),
        }
        Ok(tokens)
    }

    /// Reads what follows `include`, and that file.
    fn include<'t>(&mut self, tokens: Tokens<'t, Mg>, at: At) -> Result<Tokens<'t, Mg>, Fatal> {
        let rest = &tokens.text()[tokens.offset()..];
        let is_part = |c: char| unicode_ident::is_xid_continue(c) || "-./".contains(c);
        let bare = &rest[..rest.find(|c| !is_part(c)).unwrap_or(rest.len())];
        let (name, after) = match tokens.peek() {
            STRING => (unquoted(tokens.spelling()), tokens.ahead()),
            _ => (bare.into(), tokens.after(bare.len())),
        };
        if name.is_empty() {
            return Err(self.error(
                "syntax",
                at,
                "expected the name of a file after `include`".into(),
            ));
        } else if self.open.len() == DEEPEST {
            return Err(self.too_deep(at, "includes"));
        }
        let includer = self.open.last().and_then(|(_, text)| text.name.as_deref());
        let (identity, text) =
            match self.files.included(&name, includer.map(Path::new), self.report) {
                Ok(found) => found,
                // An error inside the file has a place of its own.
                Err(error) if error.place().is_some() => {
                    let error = Diagnostic::of(Severity::Error, "input", error);
                    self.report
                        .add(error)
                        .note(self.syntax.sources.place(at), "included from here");
                    return Err(Fatal);
                }
                Err(error) => return Err(self.fail("input", at, error)),
            };
        if let Some(start) = self.open.iter().position(|(open, _)| open.as_ref() == Some(&identity))
        {
            let cycle = self.open[start..].iter().map(|(_, text)| text).chain([&text]);
            let names: Vec<_> = cycle.filter_map(|text| text.name.as_deref()).collect();
            let message = format!("a cycle of includes: {}", names.join(" -> "));
            return Err(self.error("cycle", at, message));
        }
        // Comments and blanks take time too.
        self.charge(at, 16 + text.text.len() / TOKEN_BYTES)?;
        self.file(Some(identity), text, Some(at))?;
        Ok(after)
    }

    /// Pays for so many tokens. A few lines of macros or includes can stand for billions.
    fn charge(&mut self, at: At, tokens: usize) -> Result<(), Fatal> {
        let message = "with its includes and macros, the text does not fit in memory";
        let fits = self.report.has_room(&self.syntax.sources, at, tokens * TOKEN_BYTES, message);
        fits.then_some(()).ok_or(Fatal)
    }

    fn too_deep(&mut self, at: At, what: &str) -> Fatal {
        self.error("nesting", at, format!("past the limit of {DEEPEST} {what} within one another"))
    }

    fn error(&mut self, code: &'static str, at: At, message: String) -> Fatal {
        self.report.error(&self.syntax.sources, code, at, message);
        Fatal
    }

    fn fail(&mut self, code: &'static str, at: At, error: Error) -> Fatal {
        self.report.add_at(&self.syntax.sources, at, Diagnostic::of(Severity::Error, code, error));
        Fatal
    }
}
