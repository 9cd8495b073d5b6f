//! The term has no place for links, surface strings and properties. So that converting loses
//! nothing, we put them in a comment at the end of its line, which other readers pass over.

use serde::Deserialize;

use crate::format::mrs::json::{Json, OtherLink, Pairs, Text};
use crate::format::mrs::words::is_variable_text;
use crate::mrs::{Link, Mrs, MrsBuilder, Predication};

pub(super) const MARK: &str = "domset:";

#[derive(Default, Deserialize)]
#[serde(default, bound(deserialize = "'de: 'a"))]
pub(super) struct Annex<'a> {
    identifier: Option<Text<'a>>,
    link: Option<OtherLink>,
    surface: Option<Text<'a>>,
    /// These three have a member for each predication, or none.
    links: Vec<Option<OtherLink>>,
    surfaces: Vec<Option<Text<'a>>>,
    bases: Vec<Option<Text<'a>>>,
    properties: Pairs<Text<'a>, Pairs<Text<'a>, Text<'a>>>,
}

/// The annex of `mrs`, which is `{}` if the term says all.
pub(super) fn of(mrs: &Mrs) -> Json {
    let (mut json, spelled) = (Json::default(), |link: Option<&Link>| link.map(Link::to_string));
    json.open(b'{').member("identifier", mrs.identifier());
    json.member("link", spelled(mrs.link()).as_deref()).member("surface", mrs.surface());
    let mut list = |key, member: &dyn Fn(Predication<'_>) -> Option<String>| {
        if mrs.predications().any(|own| member(own).is_some()) {
            json.key(key).open(b'[');
            mrs.predications().for_each(|own| _ = json.text(member(own).as_deref()));
            json.close(b']');
        }
    };
    list("links", &|own| spelled(own.link()));
    list("surfaces", &|own| own.surface().map(String::from));
    list("bases", &|own| own.base().map(String::from));
    if mrs.variables().any(|variable| mrs.properties(variable).next().is_some()) {
        json.key("properties").open(b'{');
        mrs.variables().for_each(|own| _ = json.properties(mrs.name(own), mrs, own));
        json.close(b'}');
    }
    json.close(b'}');
    json
}

impl Annex<'_> {
    /// `None` if the annex speaks of something that is no part of an MRS like this one.
    pub(super) fn add_to(self, builder: &mut MrsBuilder) -> Option<()> {
        self.identifier.map(|text| builder.identifier(&text.0));
        self.link.map(|link| builder.link(link.0));
        self.surface.map(|text| builder.surface(&text.0));
        for (position, link) in present(self.links) {
            builder.reopen(position)?.link(link.0);
        }
        for (position, text) in present(self.surfaces) {
            builder.reopen(position)?.surface(&text.0);
        }
        for (position, text) in present(self.bases) {
            builder.reopen(position)?.base(&text.0);
        }
        for (name, properties) in self.properties.0 {
            let variable = is_variable_text(&name.0).then(|| builder.variable(&name.0))?;
            for (name, value) in properties.0 {
                builder.property(variable, &name.0, &value.0);
            }
        }
        Some(())
    }
}

fn present<T>(members: Vec<Option<T>>) -> impl Iterator<Item = (usize, T)> {
    members.into_iter().enumerate().filter_map(|(position, member)| Some((position, member?)))
}
