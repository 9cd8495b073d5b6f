//! The envelope of every value that goes through serde: `{"version": 1, "value": …}`.
//!
//! A shape that a release has written is never changed. A new one gets the next version, and the old
//! one is read beside it. No shape needs a self-describing format.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};

const VERSION: u32 = 1;

/// What is wrong with a stored value.
pub(super) type Damage = &'static str;

/// Gives the `damage` unless something `holds`.
pub(super) fn require(holds: bool, damage: Damage) -> Result<(), Damage> {
    if holds { Ok(()) } else { Err(damage) }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Envelope<T> {
    /// It comes first, so that a later shape is refused for its version and not for its fields.
    #[serde(deserialize_with = "known_version")]
    version: u32,
    pub value: T,
}

impl<T> Envelope<T> {
    pub(super) fn of(value: T) -> Self {
        Self { version: VERSION, value }
    }
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        VERSION => Ok(VERSION),
        other => Err(D::Error::custom(format_args!(
            "the value has format version {other}, and this release of domset reads {VERSION}"
        ))),
    }
}

/// Implements serde's traits for a `value` through its `shape`, which has the functions `of` and
/// `restore`.
macro_rules! stored {
    ($what:literal, $value:ty, $shape:ty) => {
        #[doc = concat!("As `{\"version\": 1, \"value\": …}`, which every later release reads.")]
        impl serde::Serialize for $value {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let shape = <$shape>::of(self).map_err(serde::ser::Error::custom)?;
                super::version::Envelope::of(shape).serialize(serializer)
            }
        }

        #[doc = concat!("A stored ", $what, " whose parts do not fit together is an error.")]
        impl<'de> serde::Deserialize<'de> for $value {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let shape = super::version::Envelope::<$shape>::deserialize(deserializer)?.value;
                shape.restore().map_err(|damage| {
                    serde::de::Error::custom(format_args!("the {} is damaged: {damage}", $what))
                })
            }
        }
    };
}

pub(super) use stored;
