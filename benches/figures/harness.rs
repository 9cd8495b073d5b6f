//! Timing whole processes, and printing Markdown tables.

use std::ffi::OsStr;
use std::fmt::Display;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait4::Wait4;

/// A child's peak memory starts at its parent's, so a fresh, small copy of this program launches it.
const LAUNCH: &str = "--launch";

/// The best of a few runs of one process.
pub struct Run {
    pub time: Duration,
    pub peak_bytes: u64,
    pub stdout: String,
}

impl Run {
    /// The `result` lines of a run with `--json`.
    pub fn results(&self) -> Vec<serde_json::Value> {
        let lines = self.stdout.lines().filter(|line| line.starts_with(r#"{"type":"result""#));
        lines.map(|line| serde_json::from_str(line).expect("a line of JSON")).collect()
    }

    /// The `count` of each result.
    pub fn counts(&self) -> Vec<String> {
        self.results().iter().map(|result| result["count"].as_str().unwrap_or("").into()).collect()
    }

    pub fn time(&self) -> String {
        duration(self.time)
    }

    pub fn memory(&self) -> String {
        format!("{:.0} MB", self.peak_bytes as f64 / 1e6)
    }
}

/// Runs `domset` with the blank-separated `args` on `input`.
pub fn domset(args: &str, input: &Path) -> Run {
    let args = args.split_whitespace().map(OsStr::new).chain([input.as_os_str()]);
    measure(env!("CARGO_BIN_EXE_domset"), args, None)
}

/// Runs a program up to five times, but starts no run after the first second.
pub fn measure(
    program: impl AsRef<OsStr>,
    args: impl IntoIterator<Item = impl AsRef<OsStr>>,
    stdin: Option<&Path>,
) -> Run {
    let stdout = scratch("stdout");
    let mut launcher = Command::new(std::env::current_exe().expect("this program"));
    launcher.arg(LAUNCH).arg(&stdout).arg(program).args(args).stderr(Stdio::inherit());
    let (start, mut runs) = (Instant::now(), Vec::new());
    while runs.is_empty() || runs.len() < 5 && start.elapsed() < Duration::from_secs(1) {
        launcher.stdin(stdin.map_or(Stdio::null(), |path| File::open(path).expect("input").into()));
        let report = launcher.output().expect("the launcher starts").stdout;
        runs.push(serde_json::from_slice::<(u64, u64)>(&report).expect("the program ran"));
    }
    let (nanos, peak_bytes) = runs.into_iter().min().expect("one run");
    let stdout = fs::read_to_string(stdout).expect("the output is text");
    Run { time: Duration::from_nanos(nanos), peak_bytes, stdout }
}

/// If this process is a launcher: runs the program, reports time and memory, and exits.
pub fn serve_as_launcher() {
    let args: Vec<_> = std::env::args_os().skip(1).collect();
    let [flag, stdout, program, args @ ..] = &args[..] else { return };
    if flag != LAUNCH {
        return;
    }
    // Freeing the blocks of the last run's output is the file system's work, not this run's.
    args.windows(2).filter(|pair| pair[0] == "-o").for_each(|pair| _ = fs::remove_file(&pair[1]));
    let mut command = Command::new(program);
    command.args(args).stdout(File::create(stdout).expect("a scratch file")).stderr(Stdio::null());
    let start = Instant::now();
    let usage = command.spawn().and_then(|mut child| child.wait4()).expect("the program runs");
    assert!(matches!(usage.status.code(), Some(0..=3)), "{program:?}: {}", usage.status);
    println!("[{}, {}]", start.elapsed().as_nanos(), usage.rusage.maxrss);
    std::process::exit(0);
}

/// Compiles `benches/NAME.cpp`, or notes that the figures which need it are skipped.
pub fn build_with_gecode(name: &str) -> Option<PathBuf> {
    let (program, source) =
        (scratch(name), format!("{}/benches/{name}.cpp", env!("CARGO_MANIFEST_DIR")));
    let libraries = ["search", "set", "int", "kernel", "support"].map(|l| format!("-lgecode{l}"));
    let mut compiler = Command::new("g++");
    compiler.args(["-O2", "-DNDEBUG", &source, "-o"]).arg(&program).args(libraries);
    let is_built = program.exists() || compiler.output().is_ok_and(|out| out.status.success());
    if !is_built {
        println!("\nSkipped {name}.cpp: it needs g++ and libgecode-dev.");
    }
    is_built.then_some(program)
}

/// A path in the benchmark's scratch folder.
pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// Writes a generated workload to the scratch folder.
pub fn workload(name: &str, text: impl AsRef<[u8]>) -> PathBuf {
    let path = scratch(name);
    fs::write(&path, text).expect("the scratch folder is writable");
    path
}

/// A file of the corpus, or a note that the figures which need it are skipped.
pub fn corpus(name: &str) -> Option<PathBuf> {
    let folder = std::env::var_os("DOMSET_CORPUS");
    if folder.is_none() {
        println!("\nSkipped {name}: DOMSET_CORPUS is not set.");
    }
    Some(Path::new(&folder?).join(name))
}

/// The known counts of a file of the corpus; `-` means unknown.
pub fn answers(path: &Path) -> Vec<String> {
    let text = fs::read_to_string(path.with_extension("counts")).expect("a file of counts");
    text.lines().map(String::from).collect()
}

pub fn duration(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds if seconds >= 1.0 => format!("{seconds:.2} s"),
        seconds if seconds >= 0.01 => format!("{:.0} ms", seconds * 1e3),
        seconds => format!("{:.1} ms", seconds * 1e3),
    }
}

/// Starts a table.
pub fn table(title: &str, columns: &[&str]) {
    println!("\n{title}\n\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

/// Adds a row to the table.
pub fn row(cells: &[&dyn Display]) {
    let cells: Vec<String> = cells.iter().map(ToString::to_string).collect();
    println!("| {} |", cells.join(" | "));
}
