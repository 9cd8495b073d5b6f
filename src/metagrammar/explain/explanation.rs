//! What [`Compiler::explain`](crate::metagrammar::Compiler::explain) answers, as data and as text.

use std::fmt;

use serde::Serialize;

/// What became of the derivations of a class. Each is one way to make all its choices, and counts
/// as lost at the first thing that goes wrong. A count stays at `u64::MAX` once it gets there.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Explanation {
    /// The class.
    pub family: String,
    /// How many derivations there are.
    pub derivations: u64,
    /// How many of them fail to unify.
    pub unification: u64,
    /// How many use two classes of one mutex.
    pub mutex: u64,
    /// How many are left. These are the descriptions.
    pub descriptions: u64,
    /// How many of the descriptions have no tree.
    pub solver: u64,
    /// How many entries the others have, duplicates included.
    pub entries: u64,
    /// Why derivations were lost, the commonest cause first.
    pub causes: Vec<Cause>,
}

/// Where a derivation can be lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stage {
    /// Two values do not unify.
    Unification,
    /// Two classes of one mutex are used.
    Mutex,
    /// The description has no tree that obeys the principles.
    Solver,
}

/// Why some derivations were lost.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Cause {
    /// Where they were lost.
    pub stage: Stage,
    /// How many they are.
    pub count: u64,
    /// The cause in words.
    pub message: String,
    /// The classes that the first of them had chosen by then, among alternatives.
    pub classes: Vec<String>,
    /// A minimal conflict. For a description it takes the nodes and their colours as given.
    pub lines: Vec<Line>,
}

/// A line of a metagrammar that takes part in a conflict.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Line {
    /// Its file, if it was read from one.
    pub file: Option<String>,
    /// Its number, from 1.
    pub line: usize,
    /// The class in which it stands, unless it is a principle or a mutex.
    pub class: Option<String>,
    /// How often that class ran in the first of the derivations. A conflict may need every run.
    pub runs: usize,
    /// Its text, without the blanks around it.
    pub text: String,
    /// What on it takes part: features, properties, nodes and relations.
    pub parts: Vec<String>,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unification => "unification",
            Self::Mutex => "a mutex",
            Self::Solver => "the solver",
        })
    }
}

/// `one derivation`, or `2 derivations`.
fn counted(count: u64, one: &str, many: &str) -> String {
    let at_least = if count == u64::MAX { "at least " } else { "" };
    format!("{at_least}{count} {}", if count == 1 { one } else { many })
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let derivations = counted(self.derivations, "derivation", "derivations");
        let descriptions = counted(self.descriptions, "description", "descriptions");
        let entries = counted(self.entries, "entry", "entries");
        writeln!(f, "{}: {derivations}, {descriptions}, {entries}", self.family)?;
        let Self { unification, mutex, solver, .. } = self;
        writeln!(
            f,
            "lost: {unification} to unification, {mutex} to a mutex, {solver} to the solver"
        )?;
        self.causes.iter().try_for_each(|cause| write!(f, "\n{cause}"))
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} lost to {}: {}", self.count, self.stage, self.message)?;
        if !self.classes.is_empty() {
            let lead = if self.count == 1 { "chosen" } else { "chosen in the first" };
            writeln!(f, "  {lead}: {}", self.classes.join(", "))?;
        }
        self.lines.iter().try_for_each(|line| writeln!(f, "{line}"))
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.file {
            Some(file) => write!(f, "  {file}:{}", self.line)?,
            None => write!(f, "  line {}", self.line)?,
        }
        self.class.iter().try_for_each(|class| write!(f, ", in {class}"))?;
        if self.runs > 1 {
            write!(f, " (which ran {} times)", self.runs)?;
        }
        if !self.parts.is_empty() {
            write!(f, ": {}", self.parts.join(", "))?;
        }
        write!(f, "\n    | {}", self.text)
    }
}
