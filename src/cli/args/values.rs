//! The values of flags.

use std::ffi::OsStr;
use std::str::FromStr;
use std::time::Duration;

use clap::builder::{PossibleValue, TypedValueParser};
use num_bigint::BigUint;

use crate::error::{Error, Unsupported};
use crate::format::{Format, Notation};

/// What `solve --to` writes a form as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::cli) enum Target {
    Notation(Notation),
    /// A problem or an MRS of its own.
    Format(Format),
}

impl Target {
    pub(super) fn names() -> impl Iterator<Item = &'static str> {
        let formats = writable_formats().filter(|&name| name != Format::Features.name());
        Notation::ALL.iter().map(|notation| notation.name()).chain(formats)
    }
}

impl FromStr for Target {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let format = name.parse().ok().filter(|format: &Format| format.is_writable());
        let names = || format!("there are {}", Vec::from_iter(Self::names()).join(", "));
        let target = name.parse().ok().map(Self::Notation).or(format.map(Self::Format));
        target.ok_or_else(|| Error::cannot(Unsupported::UnknownName, names()))
    }
}

pub(super) fn writable_formats() -> impl Iterator<Item = &'static str> {
    Format::ALL.iter().filter(|format| format.is_writable()).map(|format| format.name())
}

/// `1.5`
pub(in crate::cli) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds: &f64| *seconds >= 0.0);
    let seconds = seconds.ok_or("expected a number of seconds, such as 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

/// `4096`, `64K`, `500M` or `2GiB`
pub(in crate::cli) fn bytes(text: &str) -> Result<usize, &'static str> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = text[number.len()..].to_ascii_lowercase();
    let power =
        ["", "k", "m", "g", "t"].iter().position(|&u| u == unit.trim_end_matches(['i', 'b']));
    match (number.trim_end().parse::<f64>(), power) {
        (Ok(number), Some(power)) if number >= 0.0 => {
            Ok((number * 1024f64.powi(power as i32)) as usize)
        }
        _ => Err("expected a size in bytes, such as 65536, 500M or 2G"),
    }
}

/// `2.5`. The library says which numbers are weights.
pub(super) fn weight(text: &str) -> Result<f64, &'static str> {
    text.parse().map_err(|_| "expected a number with a decimal point, such as 2.5")
}

/// A number from 1, of any size.
pub(super) fn rank(text: &str) -> Result<BigUint, &'static str> {
    text.parse().ok().filter(|rank| *rank != BigUint::ZERO).ok_or("expected a whole number from 1")
}

/// Parses with the library, which also knows other spellings, and lists `names` in the help.
#[derive(Clone)]
pub(super) struct Named<T>(Vec<&'static str>, fn(&str) -> Result<T, Error>);

impl<T: FromStr<Err = Error>> Named<T> {
    pub(super) fn among(names: impl Iterator<Item = &'static str>) -> Self {
        Self(names.collect(), T::from_str)
    }
}

impl<T: Clone + Send + Sync + 'static> TypedValueParser for Named<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<T, clap::Error> {
        self.1.parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.0.iter().map(PossibleValue::new)))
    }
}
