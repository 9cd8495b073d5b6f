//! Signals. On Ctrl-C work stops by its budget, and what has been found is written. The others end
//! the process as they always do, but without leaving a draft behind.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, Once};
use std::time::Duration;

use super::output::lock;
use super::status::Exit;

/// A run that is blocked on its input or output cannot stop itself, and is ended after this long.
const GRACE: Duration = Duration::from_millis(300);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Catches Ctrl-C from now on.
pub(super) fn listen() {
    static LISTENING: Once = Once::new();
    LISTENING.call_once(|| {
        // Without a handler Ctrl-C still ends the process, only less tidily.
        let _ = ctrlc::set_handler(|| {
            INTERRUPTED.store(true, Ordering::Relaxed);
            std::thread::sleep(GRACE);
            without_drafts(|| std::process::exit(Exit::Interrupted.code().into()));
        });
    });
}

pub(super) fn has_come() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// The files to remove if a signal ends the process. That waits while the list is held, so a file
/// can be made and entered in one step.
pub(super) fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    listen();
    #[cfg(unix)]
    termination::listen();
    lock(&DRAFTS)
}

fn without_drafts(end: impl FnOnce()) {
    let drafts = lock(&DRAFTS);
    drafts.iter().for_each(|draft| _ = std::fs::remove_file(draft));
    end();
}

#[cfg(unix)]
mod termination {
    use std::io::IsTerminal;
    use std::sync::{Once, mpsc};

    use signal_hook::consts::{SIGHUP, SIGQUIT, SIGTERM};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    pub(super) fn listen() {
        static LISTENING: Once = Once::new();
        LISTENING.call_once(|| {
            let (ready, is_ready) = mpsc::channel::<()>();
            // The thread catches the signals itself, so that without a thread they still work.
            let _ = std::thread::Builder::new().spawn(move || {
                let fatal = [SIGTERM, SIGHUP, SIGQUIT].into_iter().filter(|&own| !is_ignored(own));
                let signals = Signals::new(fatal);
                drop(ready);
                if let Some(signal) = signals.ok().and_then(|mut own| own.forever().next()) {
                    super::without_drafts(|| _ = emulate_default_handler(signal));
                }
            });
            let _ = is_ready.recv();
        });
    }

    /// A run under `nohup` must outlive its terminal. Linux tells which signals are ignored.
    /// Elsewhere, `nohup` shows in that it takes standard error off the terminal.
    fn is_ignored(signal: i32) -> bool {
        let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
        match mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
            Some(mask) => mask >> (signal - 1) & 1 == 1,
            None => signal == SIGHUP && !std::io::stderr().is_terminal(),
        }
    }
}
