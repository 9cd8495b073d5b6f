//! Exit statuses.

/// How a problem or a whole run ended. In a batch the greatest wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exit {
    #[default]
    Yes,
    No,
    Limit,
    Error,
    Interrupted,
}

impl Exit {
    pub(super) fn code(self) -> u8 {
        match self {
            Self::Yes => 0,
            Self::No => 1,
            Self::Error => 2,
            Self::Limit => 3,
            // As a shell reports SIGINT.
            Self::Interrupted => 130,
        }
    }
}
