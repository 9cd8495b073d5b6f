//! The shape of MRS JSON, as it is read.

use std::borrow::Cow;

use serde::Deserialize;

use super::values::{Offset, Pairs, Text};
use crate::format::mrs::words::{self, HANDLE_RELATIONS};
use crate::format::source::Quoted;
use crate::mrs::Link;

#[derive(Deserialize)]
#[serde(expecting = "an MRS", bound(deserialize = "'de: 'a"))]
pub(super) struct Document<'a> {
    pub top: Option<Name<'a>>,
    pub index: Option<Name<'a>>,
    pub relations: Vec<Relation<'a>>,
    #[serde(default)]
    pub constraints: Vec<Constraint<'a>>,
    #[serde(default)]
    pub variables: Pairs<Name<'a>, Description<'a>>,
    pub lnk: Option<Characters>,
    pub link: Option<OtherLink>,
    pub surface: Option<Text<'a>>,
    pub identifier: Option<Text<'a>>,
}

#[derive(Deserialize)]
#[serde(expecting = "a predication", bound(deserialize = "'de: 'a"))]
pub(super) struct Relation<'a> {
    pub label: Name<'a>,
    pub predicate: Predicate<'a>,
    #[serde(default)]
    pub arguments: Pairs<Text<'a>, Text<'a>>,
    pub lnk: Option<Characters>,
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
#[serde(expecting = "a link with `from` and `to`")]
pub(super) struct Characters {
    pub from: Option<Offset>,
    pub to: Option<Offset>,
}

/// The link that the keys `lnk` and `link` give. There is none if an end is unknown.
pub(super) fn link(characters: Option<Characters>, other: Option<OtherLink>) -> Option<Link> {
    let span = characters.and_then(|span| Some(Link::Characters(span.from?.0, span.to?.0)));
    other.map(|link| link.0).or(span)
}

/// Our addition for the links that `lnk` cannot hold, in the notation of SimpleMRS.
#[derive(Deserialize)]
#[serde(try_from = "String")]
pub(in crate::format::mrs) struct OtherLink(pub Link);

impl TryFrom<String> for OtherLink {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let wrong = || format!("expected a link such as `<@3>`, found {}", Quoted(&text));
        words::link(&text).map(Self).ok_or_else(wrong)
    }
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
