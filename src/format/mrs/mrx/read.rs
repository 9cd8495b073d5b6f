//! Reads MRX: as its schema has it, and as the LKB wrote it before there was one.

use std::borrow::Cow;

use hashbrown::HashMap;

use crate::format::mrs::words::{self, HANDLE_RELATIONS, is_any, is_nil, is_variable_text};
use crate::format::source::Fault;
use crate::format::xml::tree::Element;
use crate::mrs::{Link, MrsBuilder, Variable};

const VARIABLE: &[&str] = &["var", "label"];
pub(super) const PREDICATE: &[&str] = &["pred", "spred", "gpred", "realpred"];

pub(super) fn build(mrs: &Element, builder: &mut MrsBuilder) -> Result<(), Fault> {
    let mut sorts = HashMap::new();
    collect_sorts(mrs, &mut sorts);
    Parser { builder, sorts }.mrs(mrs)
}

/// The predicate of an `<ep>` or a `<node>`.
pub(super) fn predicate<'a>(parent: &'a Element) -> Result<Cow<'a, str>, Fault> {
    let predicate = parent.child(PREDICATE)?;
    if predicate.name != "realpred" {
        return Ok(predicate.trimmed().into());
    }
    let (lemma, pos) = (predicate.required("lemma")?, predicate.required("pos")?);
    Ok(words::real_predicate(lemma, pos, predicate.attribute("sense")).into())
}

/// Notes the sort of each number, which the LKB leaves out where the variable is the index.
fn collect_sorts<'a>(element: &'a Element, sorts: &mut HashMap<&'a str, &'a str>) {
    if let (Some(number), Some(sort)) = (element.attribute("vid"), element.attribute("sort")) {
        sorts.entry(number).or_insert(sort);
    }
    // The depth of the tree is bounded.
    element.children.iter().for_each(|child| collect_sorts(child, sorts));
}

struct Parser<'a> {
    builder: &'a mut MrsBuilder,
    sorts: HashMap<&'a str, &'a str>,
}

impl Parser<'_> {
    fn mrs(&mut self, mrs: &Element) -> Result<(), Fault> {
        link(mrs)?.map(|link| self.builder.link(link));
        mrs.attribute("surface").map(|text| self.builder.surface(text));
        mrs.attribute("ident").map(|text| self.builder.identifier(text));
        for (position, child) in mrs.children.iter().enumerate() {
            match child.name {
                // The LKB prints a missing top or index so.
                "label" | "var" if is_any(child.required("vid")?, &["NIL"]) => {}
                "label" | "var" => {
                    let is_old_top =
                        position == 0 && child.required("vid")?.starts_with(['h', 'H']);
                    let variable = self.variable(child)?;
                    match child.name == "label" || is_old_top {
                        true => self.builder.top(variable),
                        false => self.builder.index(variable),
                    };
                }
                "ep" => self.predication(child)?,
                "hcons" => {
                    let relation =
                        words::handle_relation(child.attribute("hreln").unwrap_or("qeq"));
                    let relation = relation.ok_or_else(|| child.lacks(HANDLE_RELATIONS))?;
                    let (high, low) = (self.side(child, "hi")?, self.side(child, "lo")?);
                    relation.add(high, low, self.builder);
                }
                "icons" => {
                    let (left, right) = (self.side(child, "left")?, self.side(child, "right")?);
                    self.builder.icons(left, child.required("ireln")?, right);
                }
                _ => return Err(child.misplaced("`<ep>`, `<hcons>` or `<icons>`")),
            }
        }
        Ok(())
    }

    fn predication(&mut self, ep: &Element) -> Result<(), Fault> {
        let label = self.variable(ep.child(VARIABLE)?)?;
        let mut predication = self.builder.predication(&predicate(ep)?, label);
        link(ep)?.map(|link| predication.link(link));
        ep.attribute("surface").map(|text| predication.surface(text));
        ep.attribute("base").map(|text| predication.base(text));
        let is_head =
            |child: &&Element| PREDICATE.contains(&child.name) || VARIABLE.contains(&child.name);
        for pair in ep.children.iter().enumerate().filter(|(at, c)| *at > 1 || !is_head(c)) {
            self.argument(pair.1)?;
        }
        Ok(())
    }

    fn argument(&mut self, pair: &Element) -> Result<(), Fault> {
        if pair.name != "fvpair" {
            return Err(pair.misplaced("`<fvpair>`"));
        }
        let role = pair.child(&["rargname"])?.trimmed();
        let value = pair.child(&["var", "constant", "label"])?;
        if value.name == "constant" {
            words::add_constant(role, &value.text, self.builder);
        } else {
            let variable = self.variable(value)?;
            self.builder.last().argument(role, variable);
        }
        Ok(())
    }

    fn side(&mut self, constraint: &Element, side: &str) -> Result<Variable, Fault> {
        self.variable(constraint.child(&[side])?.child(VARIABLE)?)
    }

    fn variable(&mut self, element: &Element) -> Result<Variable, Fault> {
        let number = element.required("vid")?;
        let sort = match element.attribute("sort") {
            _ if is_variable_text(number) => "",
            Some(sort) => sort,
            None if element.name == "label" => "h",
            None => self.sorts.get(number).unwrap_or(&"u"),
        };
        let name = [sort, number].concat();
        if !is_variable_text(&name) {
            return Err(element.lacks("a sort and a number"));
        }
        let variable = self.builder.variable(&name);
        for (name, value) in &element.attributes {
            if name != "vid" && name != "sort" {
                self.builder.property(variable, name, value);
            }
        }
        for pair in &element.children {
            let (name, value) = (pair.child(&["path"])?, pair.child(&["value"])?);
            self.builder.property(variable, name.trimmed(), value.trimmed());
        }
        Ok(variable)
    }
}

pub(super) fn link(element: &Element) -> Result<Option<Link>, Fault> {
    let link = match ["link", "cfrom", "cto"].map(|name| element.attribute(name)) {
        [None, from, to] if from.is_none_or(is_nil) && to.is_none_or(is_nil) => return Ok(None),
        [Some(link), ..] => words::link(link),
        [_, from, to] => {
            let [from, to] = [from, to].map(|number| number?.trim().parse().ok());
            from.zip(to).map(|(from, to)| Link::Characters(from, to))
        }
    };
    link.map(Some).ok_or_else(|| element.lacks("numbers as `cfrom` and `cto`"))
}
