//! `find`

use std::path::PathBuf;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use serde::ser::{Serialize, Serializer};

use super::misuse;
use crate::ask::Inquiry;
use crate::cli::batch::Batch;
use crate::cli::output::{Sink, lock};
use crate::cli::report::{Answer, Object, Plain, Report};
use crate::cli::status::Exit;
use crate::{Conditions, Error, Match, MatchedNode, Matches, Relation};

/// What it adds to the columns of `--csv`.
pub(super) const COLUMNS: [&str; 5] = ["nodes", "predicates", "marked", "count", "total"];

pub(super) fn run(batch: &Batch<'_>, pattern: &Conditions, paths: &[PathBuf]) -> Result<(), Error> {
    if pattern.is_empty() {
        return misuse("the pattern has no literal; write one such as 'neg <+ universal'");
    }
    let warn =
        |text: String| Sink::new(&batch.queue).tell(format!("domset: warning: {}\n", Plain(text)));
    for own in pattern
        .0
        .iter()
        .filter(|own| own.left == own.right && !own.relation.allows(Relation::EQUAL))
    {
        let (text, name) = (&own.text, &own.left);
        warn(format!(
            "`{text}` never holds, since {name} is one node; for a second, spell it otherwise, as in `neg <+ [neg]`"
        ));
    }
    // The names that have stood for nothing in each problem so far.
    let (has_match, unknown) = (AtomicBool::new(false), Mutex::new(None::<Vec<String>>));
    batch.answer(paths, |inquiry, report| {
        let found = inquiry.find(pattern)?;
        has_match.fetch_or(!found.matches.is_empty(), Ordering::Relaxed);
        let is_still_unknown = |name: &String| found.unknown_names.contains(name);
        lock(&unknown).get_or_insert_with(|| found.unknown_names.clone()).retain(is_still_unknown);
        Ok(show(inquiry, &found, report))
    });
    for name in lock(&unknown).iter().flatten().filter(|_| !batch.cancel.is_cancelled()) {
        warn(format!("{name} stands for no node in any input"));
    }
    if !has_match.into_inner() {
        let mut tally = lock(&batch.tally);
        tally.exit = tally.exit.max(Exit::No);
    }
    Ok(())
}

fn show(inquiry: &Inquiry<'_>, found: &Matches, report: &mut Report<'_>) -> Answer {
    // Who searches a corpus does not want to hear of the flaws of all that does not match.
    if report.is_json() || !found.matches.is_empty() {
        report.warn(inquiry.flaws());
    } else if found.outcome.is_complete() {
        report.omit_row();
    }
    let (item, total) = (inquiry.item(), &found.outcome.count);
    let id = item.id.clone().unwrap_or_else(|| report.number.to_string());
    let place = format!("{}:{}:", Plain(report.file()), Plain(id));
    for own in &found.matches {
        let each = |text: fn(&MatchedNode) -> String| Vec::from_iter(own.nodes.iter().map(text));
        let marked = item.sentence.as_deref().map(|sentence| mark(sentence, own));
        if report.is_json() {
            let mut line = Object::default();
            line.field("type", "match").field("problem", report.number);
            line.field("nodes", ByName(own)).field("count", format_args!("{}", own.count));
            own.minimal.map(|minimal| line.field("minimal", minimal));
            line.end_line(report.sink);
        } else if report.is_table() {
            let nodes = each(|node| format!("{}={}", node.name, node.node)).join(" ");
            let predicates = each(|node| node.predicate.clone()).join(" ");
            let cells = [nodes, predicates, marked.unwrap_or_default(), own.count.to_string()];
            let minimal = own.minimal.map(|minimal| ("minimal", minimal.to_string()));
            report.add_row(COLUMNS.into_iter().zip(cells).chain(minimal).collect());
        } else if report.wants_details() {
            let nodes = each(|node| format!("{} {}", node.node, node.predicate).trim_end().into());
            let sentence = marked.map_or(String::new(), |text| format!(" {} ", Plain(text)));
            let noun = if inquiry.mrs().is_some() { "readings" } else { "forms" };
            // What a filter keeps of some readings need not be among what it keeps of all.
            let share = match own.minimal {
                None => format!("{} of {total} {noun}", own.count),
                Some(_) => {
                    format!("{} of the {noun} kept, and {total} without the pattern", own.count)
                }
            };
            report.line(format_args!("{place}{sentence} # {}: {share}", Plain(nodes.join(", "))));
        }
    }
    if report.batch.options.quiet && !found.matches.is_empty() {
        report.line(format_args!("{place} {}", found.matches.len()));
    }
    let answer = report.outcome(&found.outcome);
    report.field("matches", found.matches.len());
    report.cell("total", format_args!("{}", found.outcome));
    report.cell("count", "");
    Answer { is_no: false, ..answer }
}

/// `sentence` with brackets around the words of each node.
fn mark(sentence: &str, found: &Match) -> String {
    let length = sentence.chars().count();
    let spans = found.nodes.iter().flat_map(|node| &node.spans).filter(|span| span.start < length);
    let mut spans = Vec::from_iter(spans.map(|span| (span.start, span.end.min(length))));
    spans.sort_unstable();
    spans.dedup();
    let mut marked = String::new();
    for (position, letter) in sentence.chars().enumerate() {
        marked.extend(spans.iter().filter(|span| span.0 == position).map(|_| '['));
        marked.push(letter);
        marked.extend(spans.iter().filter(|span| span.1 == position + 1).map(|_| ']'));
    }
    marked
}

/// `{"neg":"h1","universal":"h4"}`
struct ByName<'a>(&'a Match);

impl Serialize for ByName<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.nodes.iter().map(|own| (&own.name, &own.node)))
    }
}
