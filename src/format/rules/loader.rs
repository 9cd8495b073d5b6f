//! Gathers one table from a file of rules and all that it includes, and notes their flaws.
//!
//! Both syntaxes add to the same classes and annotations. The annotations of our syntax are those
//! that Utool's calls `+` and `-`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use hashbrown::{HashMap, HashSet};

use super::{classes, utool};
use crate::error::{Error, Place, Unsupported};
use crate::format::Limits;
use crate::format::scan::Scanner;
use crate::format::source::{Fault, Quoted, Source, is_space, unsupported};
use crate::mrs::normal_predicate;
use crate::reduce::rules::{Annotation, RuleTable, Rules};
use crate::reduce::usage::{File, Origin};

/// So many files may be open at once. The limit keeps the recursion short.
const DEEPEST_INCLUDE: usize = 32;

/// What tells one text of rules from another.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Key {
    /// It was handed over as text.
    Text,
    BuiltIn(String),
    /// Its path, with all links followed.
    File(PathBuf),
}

#[derive(Default)]
pub(super) struct Loader {
    pub table: RuleTable,
    pub start: Option<Annotation>,
    pub neutral: Option<Annotation>,
    /// Where the first step in Utool's syntax stands.
    pub first_step: Option<Place>,
    /// How many statements have been read.
    pub statements: usize,
    annotations: HashMap<String, Annotation>,
    /// The start, unless a line names another. Only our syntax has such a default.
    positive: Option<Annotation>,
    /// The texts that are being read, the outermost first, each with the folder of its includes.
    open: Vec<(Key, Option<PathBuf>)>,
    /// Each text is read once, however often it is included.
    seen: HashSet<Key>,
    reported: HashSet<String>,
}

impl Loader {
    #[cfg(feature = "cli")]
    pub(super) fn as_utool() -> Self {
        let mut loader = Self::default();
        loader.table.classes.has_exact_symbols = true;
        loader
    }

    pub(super) fn file(&mut self, path: &Path, limits: Limits) -> Result<(), Error> {
        let source = Source::open(path, limits)?;
        let folder = path.parent().map(Path::to_owned);
        self.read(source, file_key(path), folder)
    }

    /// Reads a built-in set. `false` if there is none of this name.
    pub(super) fn built_in(&mut self, name: &str) -> Result<bool, Error> {
        let Some(text) = Rules::built_in_text(name) else { return Ok(false) };
        let source = Source::from_text(text, Some(name.into()), Limits::default());
        self.read(source, Key::BuiltIn(name.into()), None).map(|()| true)
    }

    /// Without a `folder`, the text may include no file.
    pub(super) fn read(
        &mut self,
        mut source: Source<'_>,
        key: Key,
        folder: Option<PathBuf>,
    ) -> Result<(), Error> {
        if !self.seen.insert(key.clone()) {
            return Ok(());
        }
        let (name, is_built_in) =
            (source.name().map(str::to_owned), matches!(key, Key::BuiltIn(_)));
        let (file, before) = (self.table.usage.files.len(), self.statements);
        self.table.usage.files.push(File { name, is_built_in, ..File::default() });
        self.open.push((key, folder));
        match self.starts_like_utool(&mut source)? {
            true => utool::read(self, &mut source, file)?,
            false => classes::read(self, &mut source, file)?,
        }
        self.open.pop();
        self.table.warnings.extend(source.end_file());
        if self.statements == before {
            self.warn(Origin { file, line: 1 }, "empty-rules", "there is no rule or class in it");
        }
        Ok(())
    }

    /// Passes the comments and includes at the start, and tells the syntax by the next line.
    fn starts_like_utool(&mut self, source: &mut Source<'_>) -> Result<bool, Error> {
        while let Some(length) = source.next_line()? {
            let line = &source.rest()[..length];
            if line.starts_with('<') && !line.contains(" = ") {
                let message = "these are rules in XML, as early versions of Utool had them, which domset does not read: write them in Utool's later syntax";
                return Err(source.locate(Fault::new(0, unsupported(message))));
            } else if !line.starts_with(['#', '%']) && !self.include(source, length)? {
                // What follows one of these may be a predicate or a comment, which can hold anything.
                let ends = ["=", "~", " #", " %"].map(|sign| line.find(sign).unwrap_or(length));
                let head = &line[..ends.into_iter().fold(length, usize::min)];
                let names_annotation = head.contains("annotation") && head.contains(':');
                let opens = head.starts_with("//") || head.starts_with('[');
                return Ok(opens
                    || names_annotation
                    || head.contains('(') && !head.contains(" means "));
            }
            source.pass_line(length);
        }
        Ok(false)
    }

    /// If the line of this length at the start of `source` is an include, follows it.
    pub(super) fn include(&mut self, source: &Source<'_>, length: usize) -> Result<bool, Error> {
        let included = included(&source.rest()[..length]).map_err(|fault| source.locate(fault))?;
        let Some(Included { offset, name, is_file }) = included else { return Ok(false) };
        self.statements += 1;
        let refuse = |why: String| {
            let message = format!("cannot include {}: {why}", Quoted(name));
            Error::cannot(Unsupported::Rule, message).at(source.place(offset))
        };
        if !is_file {
            let names = Rules::BUILT_IN.join(", ");
            let why = format!("the built-in sets are {names}, and a file stands in double quotes");
            return if self.built_in(name)? { Ok(true) } else { Err(refuse(why)) };
        }
        let Some((_, Some(folder))) = self.open.last() else {
            return Err(refuse(
                "these rules come from no file, so they may include only built-in sets".into(),
            ));
        };
        let path = folder.join(name);
        let key = file_key(&path);
        if self.open.iter().any(|own| own.0 == key) {
            return Err(refuse(
                "that would go round in a cycle, since it leads to this line".into(),
            ));
        } else if self.open.len() == DEEPEST_INCLUDE {
            return Err(refuse(format!("{DEEPEST_INCLUDE} files include one another already")));
        }
        match self.file(&path, *source.limits()) {
            Err(error) if error.place().is_none() => Err(error.at(source.place(offset))),
            result => result.map(|()| true),
        }
    }

    pub(super) fn annotation(&mut self, name: &str) -> Annotation {
        let next = self.annotations.len();
        *self.annotations.entry_ref(name).or_insert(next)
    }

    /// The two annotations of our syntax: the positive one, and the negative one.
    pub(super) fn polarities(&mut self) -> [Annotation; 2] {
        self.positive = Some(self.annotation("+"));
        ["+", "-"].map(|name| self.annotation(name))
    }

    /// Notes that the line at `origin` names `predicate`.
    pub(super) fn mention(&mut self, origin: Origin, predicate: &str) {
        self.check_name(origin, predicate);
        let file = &mut self.table.usage.files[origin.file];
        if !file.is_built_in {
            file.first_line.get_or_insert(origin.line);
            file.predicates.insert(normal_predicate(predicate).into_owned());
        }
    }

    /// Warns of signs that a word processor or a habit has put into a name.
    pub(super) fn check_name(&mut self, origin: Origin, name: &str) {
        let stray = match name {
            _ if name.starts_with(['"', '\'']) => return,
            _ if name.contains(['“', '”', '„', '‘', '«', '»']) || name.ends_with('’') => {
                "its curly quotes"
            }
            _ if name.contains(';') => "its `;`",
            _ => return,
        };
        let message =
            format!("the name {} is taken with {stray}, and matches only that", Quoted(name));
        self.warn(origin, "stray-sign", &message);
    }

    pub(super) fn warn(&mut self, origin: Origin, code: &'static str, message: &str) {
        let warning = self.table.usage.warning(origin, code, message);
        if self.reported.insert(warning.message.clone()) {
            self.table.warnings.push(warning);
        }
    }

    pub(super) fn finish(mut self) -> Result<Rules, Error> {
        let start = self.start.or(self.positive);
        if let (Some(place), None) = (self.first_step.take(), start) {
            let message = "this step can never apply, since the file has no `start annotation:`";
            return Err(Error::cannot(Unsupported::Rule, message).at(place));
        }
        // The annotation after those of the files has no name, so no step applies there.
        let unnamed = self.annotations.len();
        self.table.annotation_count = unnamed + 1;
        self.table.start = start.unwrap_or(unnamed);
        self.table.neutral = self.neutral.unwrap_or(unnamed);
        self.report_unreachable_steps();
        Ok(Rules { table: Arc::new(self.table), uses_steps: false })
    }

    /// Warns of each line whose steps need an annotation that no node can get.
    fn report_unreachable_steps(&mut self) {
        let table = &self.table;
        let mut next = vec![Vec::new(); table.annotation_count];
        table.flows.iter().for_each(|flow| next[flow.from].push(flow.to));
        let mut is_reached = vec![false; table.annotation_count];
        let mut agenda = vec![table.start, table.neutral];
        while let Some(annotation) = agenda.pop() {
            is_reached[annotation] = true;
            agenda.append(&mut next[annotation]);
        }
        let long = table.rewrites.iter().filter_map(|rule| Some((rule.origin, rule.annotation?)));
        let lines = table.steps.chunk_by(|a, b| a.origin == b.origin);
        let idle = lines.filter(|steps| !steps.iter().any(|step| is_reached[step.annotation]));
        let idle: Vec<_> = idle
            .map(|steps| (steps[0].origin, steps[0].annotation))
            .chain(long.filter(|own| !is_reached[own.1]))
            .collect();
        let names: HashMap<_, _> =
            self.annotations.drain().map(|(name, own)| (own, name)).collect();
        for (origin, annotation) in idle {
            let name = Quoted(&names[&annotation]);
            let message =
                format!("this step can never apply, since no node gets the annotation {name}");
            self.warn(origin, "rule-never-applies", &message);
        }
    }
}

fn file_key(path: &Path) -> Key {
    Key::File(path.canonicalize().unwrap_or_else(|_| path.to_owned()))
}

struct Included<'a> {
    offset: usize,
    name: &'a str,
    is_file: bool,
}

/// What `line` includes, if it is `include NAME` or `include "FILE"`. A class, a symbol or an
/// annotation may be called `include` too.
fn included(line: &str) -> Result<Option<Included<'_>>, Fault> {
    let mut scanner = Scanner::new(line);
    if scanner.run("\"") != "include" || matches!(scanner.peek(), Some(b'=' | b'[' | b'(' | b':')) {
        return Ok(None);
    }
    let (offset, is_file) = (scanner.at, scanner.eat(b'"'));
    let name = scanner.until(|c| if is_file { c == '"' } else { is_space(c) || c == '#' });
    if name.is_empty() || is_file && !scanner.eat(b'"') {
        return Err(scanner
            .to(offset)
            .expected("the name of a built-in set, or a file in double quotes"));
    }
    let has_comment = |rest: &str| ["#", "%", "//"].iter().any(|sign| rest.starts_with(sign));
    match scanner.peek().is_none() || has_comment(scanner.rest()) {
        true => Ok(Some(Included { offset, name, is_file })),
        false => Err(scanner.expected("the end of the line")),
    }
}
