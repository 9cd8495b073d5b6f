//! A strategy for MRSs that mean nothing, but use all that a format can hold.

use domset::format::Format;
use domset::mrs::{HandleRelation, Link, Mrs, MrsBuilder, Variable};

use crate::support::property::{BoxedStrategy, Strategy, list, maybe, select};

/// Pieces of text that mean something in one of the syntaxes.
const PIECES: &[&str] = &[
    "a",
    "_",
    "_n_1",
    "_rel",
    "犬",
    "é",
    " ",
    "\u{a0}",
    "\t",
    "\n",
    "\"",
    "'",
    "\\",
    "[",
    "]",
    "<",
    ">",
    "<0:3>",
    ":",
    ",",
    "(",
    ")",
    "%",
    ";",
    "&",
    "&amp;",
    "</mrs>",
    "{",
    "x1",
    " LBL: h1 ",
    "\" ARG0: x1",
    "'),attrval('",
    "[ TOP: h0",
    "psoa(",
    "\\n",
    "@",
];

fn text() -> BoxedStrategy<String> {
    list(select(PIECES).boxed(), 0..=4).prop_map(|pieces| pieces.concat()).boxed()
}

fn link(format: Format) -> BoxedStrategy<Link> {
    let of_kind = |kind| match kind {
        0 => (-1..9i64, -1..99i64).prop_map(|(from, to)| Link::Characters(from, to)).boxed(),
        1 => (0..9i64, i64::MIN..).prop_map(|(from, to)| Link::Vertices(from, to)).boxed(),
        2 => list((0..99i64).boxed(), 1..=3)
            .prop_map(|all| Link::Tokens(all.into_iter().collect()))
            .boxed(),
        _ => (0..999i64).prop_map(Link::Edge).boxed(),
    };
    (0..if format == Format::Mrx { 1 } else { 4 }).prop_ind_flat_map(of_kind).boxed()
}

/// One use of a variable, with the properties that it gives to it.
#[derive(Debug)]
struct Mention {
    name: String,
    properties: Vec<(&'static str, String)>,
}

fn mention(sorts: &'static [&'static str]) -> BoxedStrategy<Mention> {
    let property = (select(&["NUM", "PNG.PER", "COG-ST"]), text()).boxed();
    (select(sorts), 0..12, maybe(1, 3, list(property, 1..=2)))
        .prop_map(|(sort, number, properties)| Mention {
            name: format!("{sort}{number}"),
            properties: properties.unwrap_or_default(),
        })
        .boxed()
}

impl Mention {
    fn enter(&self, builder: &mut MrsBuilder) -> Variable {
        let variable = builder.variable(&self.name);
        for (name, value) in &self.properties {
            builder.property(variable, name, value);
        }
        variable
    }
}

/// An MRS with any text in its strings, and only such parts as `format` has a place for.
pub fn awkward_mrs(format: Format) -> BoxedStrategy<Mrs> {
    let variable = mention(&["h", "h", "x", "e", "u", "ref-ind"]);
    let label = if format == Format::Mrx { mention(&["h"]) } else { variable.clone() };
    let (link, plain) = (maybe(1, 2, link(format)), maybe(1, 2, text()));
    let rich = maybe(usize::from(format != Format::SimpleMrs), 2, text());
    let head = (
        maybe(1, 2, label.clone()),
        maybe(1, 2, variable.clone()),
        link.clone(),
        [plain.clone(), rich.clone()],
    );
    let arguments = list((select(&["ARG0", "RSTR", "L-HNDL"]), variable.clone()).boxed(), 0..=3);
    let predication = (text(), label, arguments, link, [plain.clone(), rich, plain.clone(), plain]);
    let relations = &[HandleRelation::Qeq, HandleRelation::Lheq, HandleRelation::Outscopes];
    let individual = maybe(1, 2, select(&["topic", "non-focus"]).boxed());
    let constraints = ([(); 4].map(|()| variable.clone()), select(relations), individual);
    (head, list(predication.boxed(), 0..=4), list(constraints.boxed(), 0..=2))
        .prop_map(|((top, index, link, [surface, identifier]), predications, constraints)| {
            let builder = &mut Mrs::builder();
            top.map(|top| top.enter(builder)).map(|top| builder.top(top));
            index.map(|index| index.enter(builder)).map(|index| builder.index(index));
            link.map(|link| builder.link(link));
            surface.map(|surface| builder.surface(&surface));
            identifier.map(|identifier| builder.identifier(&identifier));
            for (predicate, label, arguments, link, [surface, base, constant, other]) in
                predications
            {
                let label = label.enter(builder);
                let arguments =
                    Vec::from_iter(arguments.iter().map(|(role, x)| (role, x.enter(builder))));
                let mut predication = builder.predication(&predicate, label);
                link.map(|link| predication.link(link));
                surface.map(|surface| predication.surface(&surface));
                base.map(|base| predication.base(&base));
                constant.map(|constant| predication.argument("CARG", &*constant));
                for (role, value) in arguments {
                    predication.argument(role, value);
                }
                other.map(|other| predication.argument("DIM", &*format!("{other}.")));
            }
            for (variables, relation, individual) in constraints {
                let [a, b, c, d] = variables.map(|variable| variable.enter(builder));
                builder.hcons(a, relation, b);
                individual.map(|relation| builder.icons(c, relation, d));
            }
            builder.build()
        })
        .boxed()
}
