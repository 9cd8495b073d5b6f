//! `rules`: the text of a built-in set.

use crate::error::{Error, Unsupported};
use crate::reduce::Rules;

pub(super) fn text(name: &str) -> Result<&'static str, Error> {
    Rules::built_in_text(name).ok_or_else(|| {
        let names = Rules::BUILT_IN.join(", ");
        Error::cannot(
            Unsupported::Argument,
            format!("`{name}` is no built-in set; those are {names}"),
        )
    })
}
