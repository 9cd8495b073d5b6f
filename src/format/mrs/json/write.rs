//! Writes MRS JSON, on one line.

use std::fmt;

use super::mrs::reads_as_variable;
use crate::format::mrs::words;
use crate::mrs::{Link, Mrs, Value, Variable};

pub(super) fn write(mrs: &Mrs, out: &mut String) -> fmt::Result {
    let (mut json, name) = (Json::default(), |variable| mrs.name(variable));
    json.open(b'{').key("top").text(mrs.top().map(name)).key("index").text(mrs.index().map(name));
    json.key("relations").open(b'[');
    for own in mrs.predications() {
        json.open(b'{').member("label", name(own.label())).member("predicate", own.predicate());
        json.key("arguments").open(b'{');
        own.arguments().for_each(|(role, value)| _ = json.member(role, spelling(mrs, value)));
        json.close(b'}').link(own.link()).member("surface", own.surface());
        json.member("base", own.base()).close(b'}');
    }
    json.close(b']').key("constraints").open(b'[');
    for own in mrs.hcons() {
        json.open(b'{').member("relation", &*own.relation.to_string());
        json.member("high", name(own.high)).member("low", name(own.low)).close(b'}');
    }
    for own in mrs.icons() {
        json.open(b'{').member("relation", own.relation);
        json.member("left", name(own.left)).member("right", name(own.right)).close(b'}');
    }
    json.close(b']').key("variables").open(b'{');
    for variable in mrs.variables() {
        json.key(name(variable)).open(b'{').member("type", mrs.sort(variable));
        json.properties("properties", mrs, variable).close(b'}');
    }
    json.close(b'}').link(mrs.link()).member("surface", mrs.surface());
    json.member("identifier", mrs.identifier()).close(b'}');
    out.push_str(json.as_str());
    Ok(())
}

/// What JSON cannot say of this MRS.
pub(in crate::format::mrs) fn loss(mrs: &Mrs) -> Option<&'static str> {
    let is_misread = |(role, value): (&str, Value)| {
        reads_as_variable(role, spelling(mrs, value)) != value.variable().is_some()
    };
    let message =
        "in JSON the value of CARG is a constant, and any other that can be is a variable";
    let other_link = "MRS JSON has only links to characters; another is written under the key `link`, which other tools pass over";
    words::arguments(mrs)
        .any(is_misread)
        .then_some(message)
        .or(words::has_other_link(mrs).then_some(other_link))
}

fn spelling<'a>(mrs: &'a Mrs, value: Value<'a>) -> &'a str {
    match value {
        Value::Variable(variable) => mrs.name(variable),
        Value::Constant(constant) => constant,
    }
}

/// JSON that is written piece by piece. It puts in the commas itself.
#[derive(Default)]
pub(in crate::format::mrs) struct Json(Vec<u8>);

impl Json {
    pub(crate) fn as_str(&self) -> &str {
        str::from_utf8(&self.0).expect("JSON is text")
    }

    fn comma(&mut self) -> &mut Self {
        if !matches!(self.0.last(), None | Some(b'{' | b'[' | b':')) {
            self.0.push(b',');
        }
        self
    }

    pub(crate) fn open(&mut self, bracket: u8) -> &mut Self {
        self.comma().close(bracket)
    }

    pub(crate) fn close(&mut self, sign: u8) -> &mut Self {
        self.0.push(sign);
        self
    }

    /// A string, or `null`.
    pub(crate) fn text(&mut self, text: Option<&str>) -> &mut Self {
        serde_json::to_writer(&mut self.comma().0, &text).expect("a vector takes any bytes");
        self
    }

    pub(crate) fn key(&mut self, key: &str) -> &mut Self {
        self.text(Some(key)).close(b':')
    }

    /// A key with its value, or nothing if it has none.
    pub(crate) fn member<'a>(&mut self, key: &str, value: impl Into<Option<&'a str>>) -> &mut Self {
        let Some(value) = value.into() else { return self };
        self.key(key).text(Some(value))
    }

    /// The properties of `variable` under `key`, or nothing if it has none.
    pub(crate) fn properties(&mut self, key: &str, mrs: &Mrs, variable: Variable) -> &mut Self {
        if mrs.properties(variable).next().is_some() {
            self.key(key).open(b'{');
            mrs.properties(variable).for_each(|(name, value)| _ = self.member(name, value));
            self.close(b'}');
        }
        self
    }

    fn link(&mut self, link: Option<&Link>) -> &mut Self {
        let Some(Link::Characters(from, to)) = link else {
            return self.member("link", link.map(Link::to_string).as_deref());
        };
        self.key("lnk").0.extend(format!(r#"{{"from":{from},"to":{to}}}"#).bytes());
        self
    }
}
