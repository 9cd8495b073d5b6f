//! The features of a node as an attribute-value matrix: features in one column, values in the next,
//! records in brackets, and a boxed tag on what is shared.

use std::fmt::{self, Write};

use super::layout::{Point, Rect, point};
use super::text::{Escaped, SMALL, visible, width};
use crate::features::{Entry, Records};

/// The height of a row, and the room within brackets and between columns.
const ROW: f32 = 14.0;
const PADDING: Point = Point { x: 5.0, y: 2.0 };
const GAP: f32 = 5.0;

/// What goes past these sizes is an ellipsis.
const MOST_ROWS: usize = 60;
const MOST_DEPTH: u32 = 8;
const MOST_CHARS: usize = 60;

/// All places are measured from its top left corner.
#[derive(Clone, Debug, Default)]
pub(super) struct Matrix {
    pub size: Point,
    /// The top left corner of each text, and whether it is a feature.
    pub texts: Vec<(Point, String, bool)>,
    brackets: Vec<Rect>,
    boxes: Vec<Rect>,
    /// One for each outermost feature, for DOT.
    pub lines: Vec<String>,
    rows: usize,
}

impl Matrix {
    /// That of `entries`, which belong to `records`. Without any, it takes no room.
    pub(super) fn of(records: &Records, entries: &[Entry]) -> Self {
        let mut matrix = Self::default();
        if !entries.is_empty() {
            matrix.size = matrix.record(records, entries, Point::default());
            let lines = siblings(entries).take(MOST_ROWS).map(|own| records.feature_text(own));
            matrix.lines = lines.map(|line| visible(&line)).collect();
        }
        matrix
    }

    /// Writes it as SVG with its top left at `corner`. Features are in the `faint` colour.
    pub(super) fn write(
        &self,
        corner: Point,
        [ink, faint]: [&str; 2],
        out: &mut String,
    ) -> fmt::Result {
        if self.brackets.is_empty() {
            return Ok(());
        }
        write!(out, r#"<path fill="none" stroke="{ink}" stroke-width="0.8" d=""#)?;
        for rect in self.brackets.iter().map(|rect| rect.moved(corner)) {
            let (Rect { min, max }, height) = (rect, rect.size().y);
            write!(out, "M{min} m3,0 h-3 v{height:.1} h3 M{max} m-3,0 h3 v-{height:.1} h-3 ")?;
        }
        for rect in self.boxes.iter().map(|rect| rect.moved(corner)) {
            let Point { x: width, y: height } = rect.size();
            write!(out, "M{} h{width:.1} v{height:.1} h-{width:.1} z ", rect.min)?;
        }
        write!(out, r#""/><text font-size="{SMALL}">"#)?;
        for (at, text, is_feature) in &self.texts {
            let Point { x, y } = corner + *at + point(0.0, ROW - 3.0);
            let colour = if *is_feature { faint } else { ink };
            write!(
                out,
                r#"<tspan x="{x:.1}" y="{y:.1}" fill="{colour}">{}</tspan>"#,
                Escaped(text)
            )?;
        }
        out.write_str("</text>")
    }

    /// Places a record at `corner`, and returns its size.
    fn record(&mut self, records: &Records, entries: &[Entry], corner: Point) -> Point {
        let feature = |own: &[Entry]| short(records.symbols.name(own[0].feature));
        let widths = siblings(entries).take(MOST_ROWS).map(|own| width(&feature(own), SMALL));
        let column = widths.fold(0.0, f32::max) + GAP;
        let (mut at, mut right) = (corner + PADDING, corner.x + PADDING.x);
        for own in siblings(entries) {
            self.rows += 1;
            if self.rows > MOST_ROWS || own[0].depth >= MOST_DEPTH {
                right = right.max(self.text(at, "…".into(), false));
                at.y += ROW;
                break;
            }
            // A feature stands level with the first row of its record.
            let row = at + point(0.0, if own.len() > 1 { PADDING.y } else { 0.0 });
            self.text(row, feature(own), true);
            let mut x = at.x + column;
            let (tag, sorts) = (own[0].variable, records.sorts_text(&own[0]));
            if let Some(name) = tag.map(|variable| short(records.variable_name(variable))) {
                let end = self.text(point(x + 2.5, row.y), name, false) + 2.0;
                self.boxes
                    .push(Rect { min: point(x, row.y + 1.0), max: point(end, row.y + ROW - 1.0) });
                x = end + GAP;
            }
            if let Some(text) = sorts.or((own.len() == 1 && tag.is_none()).then(|| "[ ]".into())) {
                x = self.text(point(x, row.y), short(&text), false) + GAP;
            }
            let inner = (own.len() > 1).then(|| self.record(records, &own[1..], point(x, at.y)));
            right = right.max(inner.map_or(x - GAP, |size| x + size.x));
            at.y += inner.map_or(ROW, |size| size.y + PADDING.y);
        }
        let rect = Rect { min: corner, max: point(right, at.y) + PADDING };
        self.brackets.push(rect);
        rect.size()
    }

    /// Places a text, and returns its right edge.
    fn text(&mut self, at: Point, text: String, is_feature: bool) -> f32 {
        let right = at.x + width(&text, SMALL);
        self.texts.push((at, text, is_feature));
        right
    }
}

/// Each outermost one of `entries`, followed by those within it.
pub(super) fn siblings(entries: &[Entry]) -> impl Iterator<Item = &[Entry]> {
    entries.chunk_by(|_, next| next.depth > entries[0].depth)
}

fn short(text: &str) -> String {
    let cut = text.char_indices().nth(MOST_CHARS).map(|(at, _)| visible(&text[..at]) + "…");
    cut.unwrap_or_else(|| visible(text))
}
