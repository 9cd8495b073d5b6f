//! Runs the tasks, on the caller's thread or on several, and writes their pieces in order.
//!
//! Each task gets a channel for its pieces, and these channels queue up in the order of the tasks.
//! All are bounded, so a thread that is far ahead waits, and memory does not grow.

use std::io::{self, BufWriter, Write};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::sync_channel;

use propagators::Cancel;

use super::ledger::Ledger;
use super::tasks::{Piece, Scout, Worker};
use super::{Event, Output};
use crate::metagrammar::entry::around;
use crate::metagrammar::{Compiler, Halt};

/// How many pieces a task may be ahead of the output, and how many tasks for each thread.
const PIECES_AHEAD: usize = 32;
const TASKS_AHEAD: usize = 8;

/// More threads would only wait for the one that writes.
const MAX_THREADS: usize = 16;

pub(in crate::metagrammar) fn write(
    compiler: &Compiler,
    output: Output,
    out: &mut dyn io::Write,
    observe: &mut dyn FnMut(Event),
) -> Result<(), Halt> {
    let (out, ledger) = (BufWriter::with_capacity(128 << 10, out), Ledger::new(compiler.clone()));
    let mut writer = Writer { ledger, output, out, observe };
    let [header, footer] =
        if output == Output::Xml { around(compiler.program.resource) } else { Default::default() };
    writer.out.write_all(header.as_bytes())?;
    writer.tell_warnings();
    match compiler.solver.settings.threads {
        0 | 1 => writer.run_alone(compiler)?,
        threads => writer.run_on(threads.min(MAX_THREADS), compiler)?,
    }
    writer.out.write_all(footer.as_bytes())?;
    Ok(writer.out.flush()?)
}

/// When it is dropped, it ends the searches whose trees are no longer wanted.
struct Abandon<'a>(&'a Cancel);

impl Drop for Abandon<'_> {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

struct Writer<'a, 'b> {
    ledger: Ledger,
    output: Output,
    out: BufWriter<&'a mut dyn io::Write>,
    observe: &'b mut dyn FnMut(Event),
}

impl Writer<'_, '_> {
    fn run_alone(&mut self, compiler: &Compiler) -> Result<(), Halt> {
        let (mut scout, mut worker) = (Scout::new(compiler), Worker::new(compiler, self.output));
        while let Some(task) = scout.next(self.ledger.position) {
            let (position, ends_family, mut wants_more) =
                (task.position, task.ends_family, Ok(true));
            worker.work(task, &mut |piece| {
                wants_more = self.take(piece);
                matches!(wants_more, Ok(true))
            });
            wants_more?;
            self.finish_task(position, ends_family)?;
        }
        Ok(())
    }

    fn run_on(&mut self, threads: usize, compiler: &Compiler) -> Result<(), Halt> {
        let budget = compiler.solver.budget();
        let abandon = Cancel::when(move || budget.poll() == Err(propagators::Stop::Cancelled));
        let compiler = &Compiler {
            solver: compiler.solver.clone().cancel(abandon.clone()),
            ..compiler.clone()
        };
        let (scout, wanted, output) =
            (&Mutex::new(Scout::new(compiler)), &AtomicUsize::new(0), self.output);
        std::thread::scope(|scope| {
            // Returning drops the queue and the channels in it, and so tells the threads to end.
            let _abandon = Abandon(&abandon);
            let (enqueue, queue) = sync_channel(threads * TASKS_AHEAD);
            for enqueue in vec![enqueue; threads] {
                std::thread::Builder::new().spawn_scoped(scope, move || {
                    let mut worker = Worker::new(compiler, output);
                    loop {
                        let Ok(mut scout) = scout.lock() else { return };
                        let Some(task) = scout.next(wanted.load(Ordering::Relaxed)) else { return };
                        let (deliver, pieces) = sync_channel(PIECES_AHEAD);
                        if enqueue.send((task.position, task.ends_family, pieces)).is_err() {
                            return;
                        }
                        drop(scout);
                        worker.work(task, &mut |piece| deliver.send(piece).is_ok());
                    }
                })?;
            }
            for (position, ends_family, pieces) in queue {
                if position == self.ledger.position {
                    for piece in pieces {
                        if !self.take(piece)? {
                            break;
                        }
                    }
                    self.finish_task(position, ends_family)?;
                    wanted.store(self.ledger.position, Ordering::Relaxed);
                }
            }
            Ok(())
        })
    }

    /// Books and writes a piece. Returns whether more of its family is wanted.
    fn take(&mut self, piece: Piece) -> Result<bool, Halt> {
        let taken = self.book(piece);
        self.tell_warnings();
        let Ledger { compiler, position, entries, .. } = &self.ledger;
        let family = compiler.program.class_text(compiler.families[*position]).into();
        let (done, of) = (*position, compiler.families.len());
        (self.observe)(Event::Progress { family, done, of, entries: *entries });
        taken.map(|()| !self.ledger.is_full())
    }

    fn book(&mut self, piece: Piece) -> Result<(), Halt> {
        let mut start = 0;
        for item in piece.items {
            if self.ledger.is_full() {
                return Ok(());
            }
            self.ledger.book(item.tally)?;
            if let Some(number) = self.ledger.admit(item.fingerprint)? {
                for gap in item.gaps.into_iter().flatten() {
                    self.out.write_all(&piece.bytes[start..gap])?;
                    write!(self.out, "{number}")?;
                    start = gap;
                }
                self.out.write_all(&piece.bytes[start..item.end])?;
            }
            start = item.end;
        }
        if self.ledger.is_full() {
            return Ok(());
        }
        self.ledger.book(piece.tally)?;
        let Ledger { compiler, position, .. } = &self.ledger;
        piece.failure.map_or(Ok(()), |why| Err(compiler.halt(compiler.families[*position], why)))
    }

    fn finish_task(&mut self, position: usize, ends_family: bool) -> Result<(), Halt> {
        debug_assert_eq!(position, self.ledger.position);
        if ends_family || self.ledger.is_full() {
            let mut summary = self.ledger.finish_family()?;
            if self.output == Output::Dom {
                // What the ledger has numbered are the descriptions.
                summary.entries = 0;
            }
            self.tell_warnings();
            (self.observe)(Event::Family(summary));
        }
        Ok(())
    }

    fn tell_warnings(&mut self) {
        self.ledger.warnings.drain(..).for_each(|warning| (self.observe)(Event::Warning(warning)));
    }
}
