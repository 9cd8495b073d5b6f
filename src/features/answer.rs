//! What a store says to a guard, and why it refuses a tell.

use std::fmt;

use super::Constraint;
use crate::base::Name;

/// How a guard stands to what is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Answer {
    /// It holds in every solution.
    Entailed,
    /// It holds in no solution.
    Disentailed,
    /// It holds in some solutions, and not in others.
    Undetermined,
    /// There is no solution. Only an ask in a [`Script`](super::Script) has this answer, since a
    /// store refuses a tell that would leave none.
    Inconsistent,
}

impl Answer {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Entailed => "entailed",
            Self::Disentailed => "disentailed",
            Self::Undetermined => "undetermined",
            Self::Inconsistent => "inconsistent",
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Why a tell would leave no solution.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Conflict {
    /// One node would have two sorts.
    #[non_exhaustive]
    Sorts {
        /// The variable of the tell at which the path starts, unless that is local.
        variable: Option<String>,
        /// The features that lead from there to the node.
        path: Vec<String>,
        /// The two sorts.
        sorts: [String; 2],
    },
    /// This constraint is denied, and would hold.
    Negation(Constraint),
    /// The tell says `false`.
    False,
}

impl fmt::Display for Conflict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// How many features are shown at each end of a long path.
        const ENDS: usize = 10;
        match self {
            Self::Sorts { variable, path, sorts: [a, b] } => {
                write!(f, "the sorts {} and {} clash at ", Name(a), Name(b))?;
                match variable {
                    Some(variable) => write!(f, "{}", Name(variable))?,
                    None => f.write_str("(a local variable)")?,
                }
                let skipped = if path.len() > 3 * ENDS { path.len() - 2 * ENDS } else { 0 };
                for (i, feature) in path.iter().enumerate() {
                    if !(ENDS..ENDS + skipped).contains(&i) {
                        write!(f, ".{}", Name(feature))?;
                    } else if i == ENDS {
                        write!(f, ".({skipped} more)")?;
                    }
                }
                Ok(())
            }
            Self::Negation(denied) => write!(f, "`{denied}` is denied, but follows"),
            Self::False => f.write_str("`false` never holds"),
        }
    }
}

impl std::error::Error for Conflict {}
