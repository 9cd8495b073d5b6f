//! The shape of MRS JSON, as it is read.

use std::borrow::Cow;

use serde::Deserialize;

use super::link::{Lnk, OtherLink};
use super::values::{Pairs, Text};
use crate::format::mrs::words::{self, HANDLE_RELATIONS};
use crate::format::source::Quoted;

#[derive(Deserialize)]
#[serde(expecting = "an MRS", bound(deserialize = "'de: 'a"))]
pub(super) struct Document<'a> {
    pub top: Option<Name<'a>>,
    pub ltop: Option<Name<'a>>,
    pub index: Option<Name<'a>>,
    pub relations: Vec<Relation<'a>>,
    #[serde(default)]
    pub constraints: Vec<Constraint<'a>>,
    /// Scripts of users keep the two kinds of constraint apart, as SimpleMRS does.
    #[serde(default)]
    pub hcons: Vec<Constraint<'a>>,
    #[serde(default)]
    pub icons: Vec<Constraint<'a>>,
    #[serde(default)]
    pub variables: Pairs<Name<'a>, Description<'a>>,
    pub lnk: Option<Lnk>,
    pub link: Option<OtherLink>,
    pub surface: Option<Text<'a>>,
    pub identifier: Option<Text<'a>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a predication", bound(deserialize = "'de: 'a"))]
pub(super) struct Relation<'a> {
    pub label: Name<'a>,
    pub predicate: Predicate<'a>,
    #[serde(default, alias = "args")]
    pub arguments: Pairs<Text<'a>, Text<'a>>,
    pub lnk: Option<Lnk>,
    pub link: Option<OtherLink>,
    pub surface: Option<Text<'a>>,
    pub base: Option<Text<'a>>,
}

#[derive(Deserialize)]
#[serde(untagged, bound(deserialize = "'de: 'a"))]
#[serde(expecting = "expected a predicate: a string, or an object with `lemma` and `pos`")]
pub(super) enum Predicate<'a> {
    Whole(Text<'a>),
    Parts { lemma: Text<'a>, pos: Text<'a>, sense: Option<Text<'a>> },
}

impl<'a> Predicate<'a> {
    pub(super) fn whole(self) -> Cow<'a, str> {
        match self {
            Self::Whole(text) => text.0,
            Self::Parts { lemma, pos, sense } => {
                words::real_predicate(&lemma.0, &pos.0, sense.as_ref().map(|sense| &*sense.0))
                    .into()
            }
        }
    }
}

#[derive(Deserialize)]
#[serde(untagged, bound(deserialize = "'de: 'a"))]
#[serde(expecting = "expected a constraint: `relation` with the variables `high` and `low` \
                     (`qeq`, `lheq` or `outscopes`), or with `left` and `right`")]
pub(super) enum Constraint<'a> {
    Handles { relation: Keyword, high: Name<'a>, low: Name<'a> },
    Individuals { relation: Text<'a>, left: Name<'a>, right: Name<'a> },
}

#[derive(Deserialize)]
#[serde(expecting = "the type and properties of a variable", bound(deserialize = "'de: 'a"))]
pub(super) struct Description<'a> {
    #[serde(rename = "type")]
    pub _sort: Option<Text<'a>>,
    #[serde(default)]
    pub properties: Pairs<Text<'a>, Text<'a>>,
}

#[derive(Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Keyword(pub words::Keyword);

impl TryFrom<String> for Keyword {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        words::handle_relation(&text).map(Self).ok_or(HANDLE_RELATIONS)
    }
}

/// The name of a variable.
#[derive(Deserialize)]
#[serde(try_from = "Text<'a>", bound(deserialize = "'de: 'a"))]
pub(super) struct Name<'a>(pub Cow<'a, str>);

impl<'a> TryFrom<Text<'a>> for Name<'a> {
    type Error = String;

    fn try_from(Text(text): Text<'a>) -> Result<Self, String> {
        match words::is_variable_text(&text) {
            true => Ok(Self(text)),
            false => Err(format!("expected a variable such as `x3`, found {}", Quoted(&text))),
        }
    }
}
