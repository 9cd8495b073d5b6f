//! Why a run stopped.

use crate::error::Setting;

/// Why solving ended before its answer was complete.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error, serde::Serialize, serde::Deserialize,
)]
#[non_exhaustive]
pub enum Stop {
    /// As many forms as were asked for have been found.
    #[error("stopped at the number of forms asked for")]
    Limit,
    /// The time ran out.
    #[error("the time limit was reached")]
    Timeout,
    /// A [`Cancel`](crate::Cancel) was triggered.
    #[error("interrupted")]
    Cancelled,
    /// The engine would need more memory than it may take.
    #[error("the memory limit was reached")]
    Memory,
    /// Further forms would need more local variables than allowed.
    #[error("the bound on local variables was reached")]
    Locals,
    /// A search was drawn as far as a picture goes, and had reached no form by then.
    #[error("no form was reached within the nodes that can be drawn")]
    Nodes,
}

impl Stop {
    /// The setting whose bound was reached.
    pub fn setting(self) -> Option<Setting> {
        match self {
            Self::Limit => Some(Setting::Limit),
            Self::Timeout => Some(Setting::Timeout),
            Self::Cancelled | Self::Nodes => None,
            Self::Memory => Some(Setting::MaxMemory),
            Self::Locals => Some(Setting::MaxLocals),
        }
    }
}

impl From<propagators::Stop> for Stop {
    fn from(stop: propagators::Stop) -> Self {
        match stop {
            propagators::Stop::Timeout => Self::Timeout,
            propagators::Stop::Memory => Self::Memory,
            propagators::Stop::Work => Self::Limit,
            _ => Self::Cancelled,
        }
    }
}
