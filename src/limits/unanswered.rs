//! The one way in which a question goes unanswered.
//!
//! Inside the library, whatever a limit can stop and can also be refused returns
//! `Result<T, Unanswered>`, and `?` passes on an [`Error`] and a [`Stop`] alike. The public methods
//! show a stop as part of their result, and take the two apart with [`settle`].

use super::Stop;
use crate::error::Error;

/// Why a question got no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unanswered {
    /// A limit was reached on the way.
    #[error(transparent)]
    Stopped(#[from] Stop),
    /// The question cannot be asked of this input, or not within these limits.
    #[error(transparent)]
    Refused(#[from] Error),
}

impl From<propagators::Stop> for Unanswered {
    fn from(stop: propagators::Stop) -> Self {
        Self::Stopped(stop.into())
    }
}

/// Tells a stop, which is part of a public result, from an error. `settled??` is the way back.
pub(crate) fn settle<T>(result: Result<T, Unanswered>) -> Result<Result<T, Stop>, Error> {
    match result {
        Ok(answer) => Ok(Ok(answer)),
        Err(Unanswered::Stopped(stop)) => Ok(Err(stop)),
        Err(Unanswered::Refused(error)) => Err(error),
    }
}
