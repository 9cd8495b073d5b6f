//! Runs of the command with the time and memory that they took.
//!
//! Processor time and peak memory hardly depend on what else the machine does, so they can have
//! close bounds. They are sampled from `/proc`, and are zero where there is none. (The peak that
//! `wait4` reports would include that of the test program.) Elapsed time has one wide bound.

use std::fs::{self, File};
use std::process::Command;
use std::time::{Duration, Instant};

use crate::cli::Run;

const MOST_ELAPSED: Duration = Duration::from_secs(60);

#[derive(Clone, Copy, Debug, Default)]
pub struct Usage {
    /// Processor time, of all threads together.
    pub seconds: f64,
    /// The peak of resident memory.
    pub megabytes: f64,
}

impl Usage {
    pub fn is_within(self, seconds: f64, megabytes: f64) -> bool {
        self.seconds <= seconds && self.megabytes <= megabytes
    }

    #[track_caller]
    pub fn assert_within(self, seconds: f64, megabytes: f64) {
        assert!(self.is_within(seconds, megabytes), "{self:?}, past {seconds} s or {megabytes} MB");
    }

    /// What the process has used so far, if it is still running.
    fn of(process: u32) -> Option<Self> {
        let read = |file| fs::read_to_string(format!("/proc/{process}/{file}")).ok();
        let stat = read("stat")?;
        // User and system time, in hundredths of a second, are the 12th and 13th after the name.
        let ticks = stat.split_once("(domset) ")?.1.split(' ').skip(11).take(2);
        let ticks: f64 = ticks.map(|ticks| ticks.parse::<f64>().unwrap()).sum();
        let status = read("status")?;
        let peak: f64 = status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse().ok()?;
        Some(Self { seconds: ticks / 100.0, megabytes: peak / 1024.0 })
    }
}

/// Runs the command with `--json` on `input`, in a new folder that holds `files`, each a name and
/// a text. `args` are separated by spaces, and `-` is added unless it stands between two of them.
pub fn measure(args: &str, input: &str, files: &[(&str, &str)]) -> (Run, Usage) {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    for (name, text) in files.iter().chain(&[("0", input)]) {
        fs::write(path(name), text).unwrap();
    }
    let create = |name| File::create(path(name)).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_domset"));
    command.current_dir(&folder).args(args.split(' ')).arg("--json");
    command.args((!args.contains(" - ")).then_some("-")).stdin(File::open(path("0")).unwrap());
    let mut child = command.stdout(create("1")).stderr(create("2")).spawn().unwrap();
    let (start, mut usage) = (Instant::now(), Usage::default());
    let status = loop {
        usage = Usage::of(child.id()).unwrap_or(usage);
        if let Some(status) = child.try_wait().unwrap() {
            break status.code().expect("no signal ends it");
        } else if start.elapsed() > MOST_ELAPSED {
            child.kill().unwrap();
            panic!("`{args:.200}` does not end");
        }
        std::thread::sleep(Duration::from_millis(2));
    };
    let [out, err] = ["1", "2"].map(|name| fs::read_to_string(path(name)).unwrap());
    (Run { status, out, err }, usage)
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs /proc")]
fn time_and_memory_are_seen() {
    let args = "count --explicit --engine sets --threads 1 --timeout 1";
    let (run, usage) = measure(args, &crate::cli::free_variables(30), &[]);
    assert!(run.status == 3 && usage.seconds > 0.0 && usage.megabytes > 1.0, "{usage:?}");
    usage.assert_within(3.0, 64.0);
}
