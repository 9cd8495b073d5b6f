//! Links to the input, in JSON.

use std::fmt;

use serde::Deserialize;
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{Deserializer, Error, MapAccess, SeqAccess, Visitor};

use super::values::Offset;
use crate::format::mrs::words;
use crate::format::source::Quoted;
use crate::mrs::Link;

/// The link that the keys `lnk` and `link` give.
pub(super) fn link(lnk: Option<Lnk>, other: Option<OtherLink>) -> Option<Link> {
    other.map(|link| link.0).or(lnk.and_then(|lnk| lnk.0))
}

/// The value of `lnk`: an object, a string in the notation of SimpleMRS, or a list, which is a span of
/// characters if it has two numbers and else tokens. There is no link if an end is unknown.
pub(super) struct Lnk(Option<Link>);

/// The keys for characters, for chart vertices, for tokens and for an edge.
#[derive(Deserialize)]
struct Keys {
    #[serde(alias = "cfrom")]
    from: Option<Offset>,
    #[serde(alias = "cto")]
    to: Option<Offset>,
    start: Option<Offset>,
    end: Option<Offset>,
    tokens: Option<Vec<Offset>>,
    #[serde(alias = "edge")]
    id: Option<Offset>,
}

fn tokens(numbers: Vec<Offset>) -> Link {
    Link::Tokens(numbers.into_iter().map(|number| number.0).collect())
}

impl<'de> Deserialize<'de> for Lnk {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(LnkVisitor).map(Self)
    }
}

struct LnkVisitor;

impl<'de> Visitor<'de> for LnkVisitor {
    type Value = Option<Link>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a link with `from` and `to`")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Self::Value, E> {
        let link = (!text.is_empty()).then(|| OtherLink::try_from(text.to_owned()));
        Ok(link.transpose().map_err(E::custom)?.map(|link| link.0))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Self::Value, A::Error> {
        let numbers = Vec::<Option<Offset>>::deserialize(SeqAccessDeserializer::new(list))?;
        Ok(Option::<Vec<_>>::from_iter(numbers).map(|numbers| match &numbers[..] {
            [from, to] => Link::Characters(from.0, to.0),
            _ => tokens(numbers),
        }))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Self::Value, A::Error> {
        let keys = Keys::deserialize(MapAccessDeserializer::new(map))?;
        let characters = keys.from.zip(keys.to).map(|(from, to)| Link::Characters(from.0, to.0));
        let vertices = keys.start.zip(keys.end).map(|(start, end)| Link::Vertices(start.0, end.0));
        Ok(characters
            .or(vertices)
            .or(keys.tokens.map(tokens))
            .or(keys.id.map(|id| Link::Edge(id.0))))
    }
}

/// Our addition for the links that PyDelphin's `lnk` cannot hold, in the notation of SimpleMRS.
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
