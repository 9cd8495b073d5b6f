//! The term has no place for links, surface strings and properties. So that converting loses
//! nothing, we put them in a comment at the end of its line, which other readers pass over.

use serde::{Deserialize, Serialize};

use crate::format::mrs::json::{self, OtherLink, Pairs, Text};
use crate::format::mrs::words::is_variable_text;
use crate::mrs::{Mrs, MrsBuilder};

pub(super) const MARK: &str = "domset:";

#[derive(Default, Serialize, Deserialize)]
#[serde(default, bound(deserialize = "'de: 'a"))]
pub(super) struct Annex<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    identifier: Option<Text<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    link: Option<OtherLink>,
    #[serde(skip_serializing_if = "Option::is_none")]
    surface: Option<Text<'a>>,
    /// These three have a member for each predication, or none.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    links: Vec<Option<OtherLink>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    surfaces: Vec<Option<Text<'a>>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    bases: Vec<Option<Text<'a>>>,
    #[serde(skip_serializing_if = "Pairs::is_empty")]
    properties: Pairs<Text<'a>, Pairs<Text<'a>, Text<'a>>>,
}

impl<'a> Annex<'a> {
    pub(super) fn of(mrs: &'a Mrs) -> Self {
        let properties = mrs.variables().map(|v| (mrs.name(v).into(), json::properties(mrs, v)));
        Self {
            identifier: mrs.identifier().map(Text::from),
            link: mrs.link().cloned().map(OtherLink),
            surface: mrs.surface().map(Text::from),
            links: unless_none(mrs.predications().map(|p| p.link().cloned().map(OtherLink))),
            surfaces: unless_none(mrs.predications().map(|p| p.surface().map(Text::from))),
            bases: unless_none(mrs.predications().map(|p| p.base().map(Text::from))),
            properties: Pairs(properties.filter(|(_, own)| !own.is_empty()).collect()),
        }
    }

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

fn unless_none<T>(members: impl Iterator<Item = Option<T>>) -> Vec<Option<T>> {
    let members: Vec<_> = members.collect();
    if members.iter().any(Option::is_some) { members } else { Vec::new() }
}

fn present<T>(members: Vec<Option<T>>) -> impl Iterator<Item = (usize, T)> {
    members.into_iter().enumerate().filter_map(|(position, member)| Some((position, member?)))
}
