//! Writes the page.

use std::fmt;

use super::section::{Questions, Section, Shown, Steps};
use crate::constraint::Name;
use crate::draw::text::{Escaped, json};

const SCRIPT: &str = concat!(
    include_str!("script/common.js"),
    include_str!("script/chart.js"),
    include_str!("script/scopes.js"),
    include_str!("script/choices.js"),
    include_str!("script/questions.js"),
    include_str!("script/answers.js"),
    include_str!("script/readings.js"),
    include_str!("script/search.js"),
    include_str!("script/list.js"),
    include_str!("script/page.js"),
    include_str!("script/start.js"),
);

pub(super) struct Document<'a>(pub &'a [Section], pub Role);

/// Whether a document stands alone, or else what it is in its folder.
#[derive(Debug)]
pub(super) enum Role {
    Whole,
    Index,
    Member,
}

impl fmt::Display for Document<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let title = match self.0 {
            [only] if !only.title.is_empty() => &only.title,
            _ => "domset",
        };
        f.write_str("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n")?;
        f.write_str("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")?;
        writeln!(f, "<title>{}</title>", Escaped(title))?;
        writeln!(f, "<style>\n{}</style>\n</head>", include_str!("page.css"))?;
        writeln!(f, "<body data-role=\"{:?}\">", self.1)?;
        f.write_str(include_str!("body.html"))?;
        self.0.iter().try_for_each(|section| write_section(f, section))?;
        writeln!(f, "<script>\n{SCRIPT}</script>\n</body>\n</html>")
    }
}

fn write_section(f: &mut fmt::Formatter<'_>, section: &Section) -> fmt::Result {
    let bound = match section.steps {
        Steps::Readings { are_all: false, are_first, ref shown, .. } => {
            match (are_first, shown.len()) {
                (_, 0) => "This page embeds none of them. ".into(),
                (true, 1) => "This page embeds only the first. ".into(),
                (true, number) => format!("This page embeds only the first {number}. "),
                (false, number) => format!("This page embeds a choice of {number}. "),
            }
        }
        _ => String::new(),
    };
    f.write_str("<template class=\"problem\"")?;
    let mut data = |name: &str, value: &str| write!(f, " data-{name}=\"{}\"", Escaped(value));
    data("title", &section.title)?;
    data("sentence", &section.sentence)?;
    data("count", &section.count)?;
    data("note", (bound + &section.note).trim_end())?;
    data("reason", &section.reason)?;
    if let Some(id) = &section.id {
        // As it is, and as the title of a choice.
        data("id", &json(&[id, &Name(id).to_string()]))?;
    }
    if !section.warnings.is_empty() {
        data("warnings", &json(&section.warnings))?;
    }
    section.origin.iter().try_for_each(|origin| data("origin", &json(origin)))?;
    match &section.steps {
        Steps::None => {}
        Steps::Search(json) => data("search", json)?,
        Steps::Readings { scopes, .. } => scopes.iter().try_for_each(|own| data("scopes", own))?,
    }
    match &section.questions {
        Questions::Chart { json, .. } => data("chart", json)?,
        Questions::None => {}
        Questions::TooLarge => data("unasked", "large")?,
        Questions::NoRoom => data("unasked", "room")?,
        Questions::Stopped(stop) => {
            data("unasked", "stopped")?;
            data("stop", &stop.to_string())?;
        }
    }
    match &section.file {
        Some(file) => write!(f, "><a href=\"{}\"></a>", Escaped(file))?,
        None if section.is_refused() => f.write_str(">")?,
        None => write!(f, ">\n{}", section.graph.svg())?,
    }
    if let Steps::Readings { shown, .. } = &section.steps {
        for Shown { picture, term, above, cost } in shown {
            let (term, svg) = (Escaped(term), picture.svg());
            write!(f, "<figure data-term=\"{term}\" data-above=\"{above:?}\"")?;
            cost.iter().try_for_each(|cost| write!(f, " data-cost=\"{cost}\""))?;
            write!(f, ">\n{svg}</figure>\n")?;
        }
    }
    f.write_str("</template>\n")
}
