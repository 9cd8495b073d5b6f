//! Hands the problems of a batch to several threads, each with a report to fill in.

use std::borrow::Cow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::{self, Scope};
use std::time::Duration;

use super::batch::Batch;
use super::inputs::Task;
use super::output::{Sink, lock};
use super::report::{Answer, Plain, Report};
use super::selection::Selection;
use super::status::Exit;
use crate::ask::{Inquiry, Unanswered, effect};
use crate::error::{Error, Unsupported};
use crate::format::{Content, Format, Item};
use crate::{Conditions, Solver, Status};

/// Output is never held back for longer than this.
const TICK: Duration = Duration::from_millis(25);

/// As much as the main thread has, so that no answer depends on the thread that gives it.
const STACK: usize = 8 << 20;

/// Words the answer on one problem. `X` is what goes with that problem, such as its conclusion.
type Answering<'a, X> =
    &'a (dyn Fn(&Inquiry<'_>, &X, &mut Report<'_>) -> Result<Answer, Unanswered> + Sync);

/// Learns how the task with some number has ended, even if it never came to be asked about.
type Watching<'a> = &'a (dyn Fn(&Task, usize, &Result<Answer, Error>) + Sync);

/// A task that is wanted, with its number and what `--choices` says of it.
type Job<X> = ((Task, X), usize, Conditions);

impl Batch<'_> {
    /// Answers every problem of `paths`.
    pub(super) fn answer(
        &self,
        paths: &[PathBuf],
        answer: impl Fn(&Inquiry<'_>, &mut Report<'_>) -> Result<Answer, Unanswered> + Sync,
    ) {
        let is_features = self.options.command == "features";
        let tasks = self.inputs(paths, if is_features { Format::Features } else { Format::Dom });
        self.answer_tasks(&mut tasks.map(|task| (task, ())), &|inquiry, (), report| {
            let answer = answer(inquiry, report);
            self.ranking.iter().for_each(|ranking| ranking.note(inquiry));
            answer
        });
    }

    pub(super) fn answer_tasks<X>(
        &self,
        tasks: &mut (dyn Iterator<Item = (Task, X)> + Send),
        answer: Answering<'_, X>,
    ) {
        self.answer_and_watch(tasks, answer, &|_, _, _| {});
    }

    pub(super) fn answer_and_watch<X>(
        &self,
        tasks: &mut (dyn Iterator<Item = (Task, X)> + Send),
        answer: Answering<'_, X>,
        watch: Watching<'_>,
    ) {
        let (mut selection, mut flags) =
            (Selection::new(&self.options.ids), self.options.effective.clone());
        let tasks = tasks.fuse().zip(1..).take_while(|_| !self.cancel.is_cancelled());
        let tasks = tasks.filter(|((task, _), number)| selection.takes(task, *number));
        let tasks = tasks.filter_map(|(task, number)| match &self.choosing {
            Some(own) => lock(own).takes(&task.0, number).map(|chosen| (task, number, chosen)),
            None => Some((task, number, Conditions::new())),
        });
        let tasks =
            Mutex::new(tasks.inspect(move |((task, _), ..)| self.warn_of_idle(&mut flags, task)));
        let next = || {
            let mut tasks = lock(&tasks);
            let job = if self.cancel.is_cancelled() { None } else { tasks.next() }?;
            Some((job, Sink::new(&self.queue)))
        };
        thread::scope(|scope| {
            let (_running, ended) = mpsc::channel::<()>();
            // Where a thread cannot be had, the run is only slower or less lively.
            let _ = thread::Builder::new().spawn_scoped(scope, move || {
                while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    self.queue.flush();
                    self.queue.progress.tick();
                }
            });
            thread::scope(|scope| self.work(scope, self.threads - 1, &next, answer, watch));
        });
        drop(tasks);
        if self.cancel.is_cancelled() {
            return;
        }
        let missing = |id| format!("domset: error: no problem has the id `{}`\n", Plain(id));
        let mut errors = Vec::from_iter(selection.missing().map(missing));
        if let Some(choosing) = self.choosing.as_ref().map(lock) {
            choosing.warnings(&self.options.ids).for_each(|own| Sink::new(&self.queue).tell(own));
            errors.extend(choosing.error());
        }
        for message in errors {
            Sink::new(&self.queue).tell(message);
            let mut tally = lock(&self.tally);
            tally.exit = tally.exit.max(Exit::Error);
            // An empty output must not replace a file.
            tally.failed += usize::from(tally.answered == 0);
        }
    }

    /// Warns of those `flags` that have no effect on `task`, and drops them: once a run is enough.
    fn warn_of_idle(&self, flags: &mut Vec<(String, String)>, task: &Task) {
        let Ok(item) = &task.item else { return };
        flags.retain(|(flag, option)| {
            let tell = |when: &&str| {
                Sink::new(&self.queue)
                    .tell(format!("domset: warning: --{flag} has no effect {when}\n"))
            };
            effect::idle_on(option, &item.content).inspect(tell).is_none()
        });
    }

    /// What the flags ask about `item`.
    fn inquiry<'i>(
        &'i self,
        item: &'i Item,
        chosen: Conditions,
        threads: usize,
    ) -> Result<Inquiry<'i>, Error> {
        let solver = self.solver.clone().threads(threads);
        let solver = self.options.limits.timeout.into_iter().fold(solver, Solver::timeout);
        let inquiry =
            Inquiry::new(&self.options.command, Cow::Borrowed(item), &solver).advising(advice);
        match &self.options.conditions[..] {
            [] if chosen.is_empty() => Ok(inquiry),
            all => inquiry.restricted(&all.iter().cloned().chain([chosen]).collect()),
        }
    }

    /// Answers tasks until none is left. Up to `helpers` more threads join in as there is work.
    fn work<'s, 'q: 's, X>(
        &'s self,
        scope: &'s Scope<'s, '_>,
        mut helpers: usize,
        next: &'s (impl Fn() -> Option<(Job<X>, Sink<'q>)> + Sync),
        answer: Answering<'s, X>,
        watch: Watching<'s>,
    ) {
        while let Some((((task, with), number, chosen), sink)) = next() {
            if let Some(further) = std::mem::take(&mut helpers).checked_sub(1)
                && !task.is_last
            {
                let help = move || self.work(scope, further, next, answer, watch);
                let _ = thread::Builder::new().stack_size(STACK).spawn_scoped(scope, help);
            }
            // Only these can be long and alone. In between, each thread has its own problem.
            let is_alone = number == 1 || task.is_last || self.options.ids.len() == 1;
            let threads = if is_alone { self.threads } else { 1 };
            let mut report = Report::new(self, &sink, &task, number, threads);
            let ask = || {
                let item = task.item.as_ref().map_err(Error::clone)?;
                answer(&self.inquiry(item, chosen, threads)?, &with, &mut report)
            };
            let answer = match catch_unwind(AssertUnwindSafe(ask)) {
                Ok(Ok(answer)) => Ok(answer),
                Ok(Err(Unanswered::Stopped(stop))) => Ok(Answer::new(Status::Unknown, Some(stop))),
                Ok(Err(Unanswered::Refused(error))) => Err(error),
                Err(_) => {
                    Err(Error::cannot(Unsupported::Internal, "a fault in domset; please report it"))
                }
            };
            watch(&task, number, &answer);
            report.finish(answer);
        }
    }
}

/// What to do with a kind of problem that the command does not take.
fn advice(content: &Content) -> &'static str {
    match content {
        Content::Problem(_) => "use `domset solve`, or --from ft",
        Content::Mrs(_) => "`domset convert --to dom` makes a tree description of a net",
        Content::Features(_) => "use `domset features`",
    }
}
