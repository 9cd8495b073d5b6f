//! The replies. Some clients match them as text, so blanks and quotes stand where Utool has them.

use std::fmt::Write;
use std::time::Instant;

use super::request::{Request, Task};
use super::settings::Settings;
use crate::Cancel;
use crate::format::xml::stream::push_escaped;
use crate::utool::VERSION;
use crate::utool::classes::Classes;
use crate::utool::codec::{InputCodec, OutputCodec};
use crate::utool::failure::{Code, Failure};
use crate::utool::job::{Job, Operation};

const HELP: &str =
    "The commands are solve, solvable, classify, convert, display-codecs and version.";

/// A message can quote the request, and is cut off here.
const LONGEST_EXPLANATION: usize = 2000;

/// glibc maps a block of over 32 MiB by itself, so only the pages in use take memory, and none does
/// once it is freed. A smaller block comes from a heap of the thread, which keeps it: each thread
/// would go on holding as much as its largest reply. That does no harm up to `SMALL`.
const MAPPED: usize = 33 << 20;
const SMALL: usize = 32 << 10;

pub(super) fn to(request: Request, settings: &Settings, cancel: Cancel) -> Result<String, Failure> {
    let reply = match request {
        Request::Task(task) => answer(*task, settings, cancel)?,
        Request::Help => with_text("result help", HELP),
        Request::Version => with_text("result version", VERSION),
        Request::Codecs => codecs(),
    };
    fits(&reply, settings).map(|()| reply)
}

pub(super) fn error(Failure { code, message }: &Failure) -> String {
    let explanation: String = message.chars().take(LONGEST_EXPLANATION).chain(['\n']).collect();
    with_text(&format!("error code='{code}' explanation"), &explanation)
}

fn answer(task: Task, settings: &Settings, cancel: Cancel) -> Result<String, Failure> {
    let Task { operation, usr, codec, limit, no_chart, rules } = task;
    let job = Job::new(&usr, settings.solver.clone(), Some(settings.timeout), cancel);
    let (job, fragments, start) = (job.filtered(rules), usr.fragments(), Instant::now());
    Ok(match (operation, codec) {
        (Operation::Solve, _) => solve(&job.limited(limit), codec, fragments, settings)?,
        (Operation::Solvable, _) if no_chart => {
            let (solvable, time) = (job.is_solvable()?, start.elapsed().as_millis());
            format!("<result solvable='{solvable}' fragments='{fragments}' time='{time}' />\n")
        }
        (Operation::Solvable, _) => {
            let (outcome, time) = (job.count()?, start.elapsed().as_millis());
            let (solvable, count) = (job.has_form(&outcome)?, outcome.count);
            format!(
                "<result solvable='{solvable}' fragments='{fragments}' count='{count}' \
                 chartsize='0' time='{time}' />\n"
            )
        }
        (Operation::Classify, _) => classes(&job.classify()?, start),
        (Operation::Convert, Some(codec)) => with_text("result usr", &job.convert(codec)?),
        (Operation::Convert, None) => "<result />\n".into(),
    })
}

/// Forms are found as they are listed, so all the time is that of the extraction, and no whole
/// chart is built whose size could be given.
fn solve(
    job: &Job<'_>,
    codec: Option<&OutputCodec>,
    fragments: usize,
    settings: &Settings,
) -> Result<String, Failure> {
    let (mut reply, start) = (String::new(), Instant::now());
    let outcome = match codec {
        None => job.count()?,
        Some(codec) => job.solve(codec, &mut |form| {
            make_room(&mut reply);
            reply.push_str("  <solution string='");
            push_escaped(form, &mut reply);
            reply.push_str("' />\n");
            fits(&reply, settings)
        })?,
    };
    let (count, time) = (&outcome.count, start.elapsed().as_millis());
    if !job.has_form(&outcome)? {
        return Ok(format!(
            "<result solvable='false' count='0' fragments='{fragments}' chartsize='0' \
             time-chart='{time}' />\n"
        ));
    }
    let head = format!(
        "<result solvable='true' count='{count}' fragments='{fragments}'  chartsize='0'  \
         time-chart='0'  time-extraction='{time}' >\n"
    );
    reply.insert_str(0, &head);
    Ok(reply + "</result>\n")
}

/// Moves a reply that is growing large to a block that goes back to the system when it is freed.
fn make_room(reply: &mut String) {
    if reply.len() > SMALL && reply.capacity() < MAPPED {
        // Where that much cannot be had, the reply grows as any string does.
        let _ = reply.try_reserve_exact(MAPPED);
    }
}

fn fits(reply: &str, settings: &Settings) -> Result<(), Failure> {
    let most = settings.max_reply;
    if reply.len() <= most {
        return Ok(());
    }
    let message = format!(
        "the reply is past the size limit of {most} bytes; ask for fewer forms with `limit`, \
         or raise it with --max-reply"
    );
    Err(Failure::new(Code::NotSolved, message))
}

fn classes(classes: &Classes, start: Instant) -> String {
    let Classes { weakly_normal, normal, compact, hypernormally_connected, leaf_labelled } =
        classes;
    let (code, time) = (classes.code(), start.elapsed().as_millis());
    format!(
        "<result code='{code}' time2='{time}' weaklynormal='{weakly_normal}' normal='{normal}' \
         compact='{compact}' hypernormallyconnected='{hypernormally_connected}' \
         leaflabelled='{leaf_labelled}' />\n"
    )
}

fn codecs() -> String {
    let inputs = InputCodec::ALL.iter().map(|codec| (codec.name, codec.extension, "input"));
    let outputs =
        OutputCodec::ALL.iter().map(|codec| (codec.name, Some(codec.extension), "output"));
    let mut reply = String::from("<result>\n");
    for (name, extension, kind) in inputs.chain(outputs) {
        let extension = extension.map_or(String::new(), |end| format!("extension='{end}' "));
        let _ = writeln!(reply, "  <codec name='{name}' {extension}type='{kind}' />");
    }
    reply + "</result>\n"
}

/// `<start='text' />`
fn with_text(start: &str, text: &str) -> String {
    let mut element = format!("<{start}='");
    push_escaped(text, &mut element);
    element + "' />\n"
}
