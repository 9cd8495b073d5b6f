//! What a metagrammar describes, which in XMG is the choice of a compiler.

use std::str::FromStr;

use super::report::Report;
use super::syntax::{Dimension, Syntax};
use crate::error::{Error, Unsupported};
use crate::format::source::Quoted;

/// The compilers of XMG that have no counterpart here.
const FOREIGN: [&str; 9] =
    ["rrg", "ig", "stag", "synsyn", "syn2frame", "lp", "tf", "framelp", "pg"];

/// What a metagrammar describes. It is parsed from the name of XMG's compiler for that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Resource {
    /// `synsem`: trees, with flat semantics.
    Trees,
    /// `synframe`: trees, with frames.
    Frames,
    /// `lex`: lemmas.
    Lemmas,
    /// `mph`: word forms.
    WordForms,
}

impl Resource {
    const ALL: [Self; 4] = [Self::Trees, Self::Frames, Self::Lemmas, Self::WordForms];

    /// The name of XMG's compiler for it.
    pub fn name(self) -> &'static str {
        ["synsem", "synframe", "lex", "mph"][self as usize]
    }

    fn has(self, dimension: Dimension) -> bool {
        match dimension {
            Dimension::Iface => true,
            Dimension::Syn => matches!(self, Self::Trees | Self::Frames),
            Dimension::Sem => self == Self::Trees,
            Dimension::Frame => self == Self::Frames,
            Dimension::Lemma => self == Self::Lemmas,
            Dimension::Morpho => self == Self::WordForms,
        }
    }

    /// The one that was `named`, or else the one that has the dimensions of `syntax`. Any other dimension is an error.
    pub(super) fn of(syntax: &Syntax, named: Option<Self>, report: &mut Report) -> Self {
        let mut possible = named.map_or(Self::ALL.into(), |named| vec![named]);
        let mut narrowed_by = None;
        for &(dimension, at) in &syntax.dimensions {
            let (name, before) = (dimension.name(), possible.len());
            if possible.iter().any(|resource| resource.has(dimension)) {
                possible.retain(|resource| resource.has(dimension));
                narrowed_by = if possible.len() < before { Some((name, at)) } else { narrowed_by };
            } else if let Some((other, there)) = narrowed_by {
                let message = format!("`{name}` and `{other}` cannot stand in one metagrammar");
                let error = report.error(&syntax.sources, "dimension", at, message);
                error.note(syntax.sources.place(there), format!("the first `{other}`"));
            } else {
                let fit =
                    Self::ALL.into_iter().find(|own| own.has(dimension)).map_or("", Self::name);
                let message = format!(
                    "the compiler `{}` has no dimension `{name}`; `{fit}` has",
                    possible[0].name()
                );
                report.error(&syntax.sources, "dimension", at, message);
            }
        }
        let has_frames = !syntax.hierarchy.types.is_empty() && possible.contains(&Self::Frames);
        if has_frames { Self::Frames } else { possible[0] }
    }
}

impl FromStr for Resource {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.into_iter().find(|own| own.name() == name).ok_or_else(|| {
            let (quoted, ours) = (Quoted(name), "`synsem`, `synframe`, `lex` and `mph`");
            let message = match FOREIGN.contains(&&*name.to_lowercase()) {
                true => format!("domset does not have XMG's compiler {quoted}, only {ours}"),
                false => format!("{quoted} is no compiler; there are {ours}"),
            };
            Error::cannot(Unsupported::UnknownName, message)
        })
    }
}
