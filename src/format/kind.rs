//! The list of formats.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::descriptor::{Descriptor, Write};
use super::source::Quoted;
use super::{cornell, dom, ft, mrs, utool};
use crate::error::{Error, Unsupported};

/// Makes [`Format`] from the name and the descriptor of each, so that none can lack either.
macro_rules! formats {
    ($($(#[$doc:meta])* $name:ident = $descriptor:path,)*) => {
        /// A way of writing problems down.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $name,)*
        }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$(Self::$name),*];
        }

        static DESCRIPTORS: &[Descriptor] = &[$($descriptor),*];
    };
}

formats! {
    /// The `.dom` language.
    Dom = dom::FORMAT,
    /// Utool's domcon-oz.
    DomconOz = utool::oz::FORMAT,
    /// Utool's dominance graphs in GXL.
    Gxl = utool::gxl::FORMAT,
    /// Hole Semantics in Blackburn and Bos's Prolog syntax. Only read.
    HoleSemantics = utool::hole_semantics::FORMAT,
    /// Cornell's `dp(1,2), bf(1,3)`. Only read.
    Cornell = cornell::FORMAT,
    /// Feature constraints, `.ft`.
    Features = ft::FORMAT,
    /// SimpleMRS.
    SimpleMrs = mrs::simple::FORMAT,
    /// MRS JSON: written as a list, and read also as one object, as lines, or in the answer of a
    /// parser's web API.
    MrsJson = mrs::json::LIST,
    /// MRS JSON, written as one object a line.
    MrsJsonLines = mrs::json::LINES,
    /// MRX, which is MRS in XML.
    Mrx = mrs::mrx::MRX,
    /// MRS in Prolog.
    MrsProlog = mrs::prolog::FORMAT,
    /// The output of the parser ACE. Only read.
    Ace = mrs::ace::FORMAT,
    /// A folder that holds an \[incr tsdb()\] profile. Only read.
    Profile = mrs::tsdb::PROFILE,
    /// Rows of a profile with `@` between their fields, as `delphin select` prints them. Only read.
    Rows = mrs::tsdb::ROWS,
    /// What \[incr tsdb()\] exports of a treebank. Only read.
    Export = mrs::export::FORMAT,
    /// SimpleDMRS. Only read; like all DMRS, it becomes an MRS.
    SimpleDmrs = mrs::dmrs::simple::FORMAT,
    /// DMRS JSON. Only read.
    DmrsJson = mrs::json::DMRS,
    /// DMRX, which is DMRS in XML. Only read.
    Dmrx = mrs::mrx::DMRX,
    /// DMRS in PENMAN notation. Only read.
    DmrsPenman = mrs::dmrs::penman::FORMAT,
}

impl Format {
    pub(super) fn descriptor(self) -> &'static Descriptor {
        &DESCRIPTORS[self as usize]
    }

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        self.descriptor().names[0]
    }

    /// The format that the extension of `path` stands for. A last `.gz` is ignored.
    ///
    /// ```
    /// use domset::format::Format;
    ///
    /// assert_eq!(Format::of_path("graphs.clls.gz"), Some(Format::DomconOz));
    /// ```
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        let name = path.as_ref().file_name()?.to_string_lossy().to_lowercase();
        let name = name.strip_suffix(".gz").unwrap_or(&name);
        let fits = |end: &&str| name.ends_with(end);
        Self::ALL.iter().copied().find(|format| format.descriptor().extensions.iter().any(fits))
    }

    /// Whether a [`Writer`](super::Writer) takes it.
    pub fn is_writable(self) -> bool {
        !matches!(self.descriptor().write, Write::None)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let is_it = |own: &&str| own.eq_ignore_ascii_case(name);
        let found = Self::ALL.iter().find(|format| format.descriptor().names.iter().any(is_it));
        found.copied().ok_or_else(|| unknown("format", name, Self::ALL.iter().map(|f| f.name())))
    }
}

/// The error that `name` is none of the `known` names of some `kind` of thing.
pub(super) fn unknown<'a>(kind: &str, name: &str, known: impl Iterator<Item = &'a str>) -> Error {
    let (name, known) = (Quoted(name), Vec::from_iter(known).join(", "));
    Error::cannot(Unsupported::UnknownName, format!("no {kind} {name}; there are {known}"))
}
