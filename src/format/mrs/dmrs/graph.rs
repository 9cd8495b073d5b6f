//! A DMRS as it is written, in any syntax. Offsets say where a part stands, for errors.

use std::borrow::Cow;

use hashbrown::HashMap;

use crate::format::mrs::words::{is_any, is_nil};
use crate::mrs::Link;

#[derive(Default)]
pub(in crate::format::mrs) struct Dmrs<'a> {
    /// The ids of two nodes.
    pub top: Option<Cow<'a, str>>,
    pub index: Option<Cow<'a, str>>,
    pub link: Option<Link>,
    pub surface: Option<Cow<'a, str>>,
    pub identifier: Option<Cow<'a, str>>,
    pub nodes: Vec<DmrsNode<'a>>,
    pub edges: Vec<Edge<'a>>,
}

#[derive(Default)]
pub(in crate::format::mrs) struct DmrsNode<'a> {
    pub offset: usize,
    pub id: Cow<'a, str>,
    pub predicate: Cow<'a, str>,
    /// The sort of its variable, such as `x`.
    pub sort: Option<Cow<'a, str>>,
    pub properties: Vec<(Cow<'a, str>, Cow<'a, str>)>,
    pub constant: Option<Cow<'a, str>>,
    pub link: Option<Link>,
    pub surface: Option<Cow<'a, str>>,
    pub base: Option<Cow<'a, str>>,
}

pub(in crate::format::mrs) struct Edge<'a> {
    pub offset: usize,
    pub from: Cow<'a, str>,
    pub to: Cow<'a, str>,
    /// Empty for an edge that only says that two labels are the same.
    pub role: Cow<'a, str>,
    pub post: Cow<'a, str>,
}

impl Edge<'_> {
    /// Scripts also write the two as one role, such as `ARG1/H`.
    pub(super) fn role_and_post(&self) -> (&str, &str) {
        let joined = self.role.split_once('/').filter(|_| self.post.is_empty());
        joined.unwrap_or((&self.role, &self.post))
    }
}

impl<'a> DmrsNode<'a> {
    /// Adds a property of its variable. The one called `cvarsort` is the sort.
    pub(in crate::format::mrs) fn describe(
        &mut self,
        name: impl Into<Cow<'a, str>>,
        value: impl Into<Cow<'a, str>>,
    ) {
        let (name, value) = (name.into(), value.into());
        match is_any(&name, &["cvarsort"]) {
            true => self.sort = Some(value).filter(|sort| !is_nil(sort)),
            false => self.properties.push((name, value)),
        }
    }

    /// Whether the two differ only in their ids and their places in the sentence.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let properties = |node: &'_ Self| {
            let mut times = HashMap::<_, usize>::new();
            node.properties.iter().for_each(|own| *times.entry(own.clone()).or_default() += 1);
            times
        };
        (&self.predicate, &self.sort, &self.constant)
            == (&other.predicate, &other.sort, &other.constant)
            && self.properties.len() == other.properties.len()
            && properties(self) == properties(other)
    }
}
