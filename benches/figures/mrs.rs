//! Reading and counting the MRSs of the corpus, beside PyDelphin where that is installed.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use domset::format::{Content, Format, Reader, Writer};
use domset::mrs::Mrs;
use domset::{Solver, Status};
use flate2::read::MultiGzDecoder;

use crate::harness::{corpus, domset, duration, row, table, workload};

/// Reads each line that it can, and prints how many those were and how long it took.
const PYDELPHIN: &str = "
import sys, time
import delphin.__about__
from delphin.codecs import simplemrs
from delphin.mrs import MRSSyntaxError
lines, read = open(sys.argv[1], encoding='utf-8').readlines(), 0
start = time.perf_counter()
for line in lines:
    try:
        simplemrs.decode(line)
        read += 1
    except (MRSSyntaxError, ValueError):
        pass
print(delphin.__about__.__version__, read, time.perf_counter() - start)
";

/// An MRS of the sample, with its text and its expected count, if one is known.
struct Case {
    text: String,
    mrs: Mrs,
    count: Option<String>,
}

pub fn run() {
    let Some(cases) = sample() else { return };
    reading(&cases);
    beside_pydelphin(&cases);
    one_by_one(&cases);
}

fn sample() -> Option<Vec<Case>> {
    let mut text = String::new();
    let file = File::open(corpus("erg-sample.mrs.gz")?).expect("the sample");
    MultiGzDecoder::new(file).read_to_string(&mut text).expect("the sample is text");
    let counts = fs::read_to_string(corpus("erg-sample.counts")?).expect("its counts");
    assert_eq!(text.lines().count(), counts.lines().count());
    let case = |(line, count): (&str, &str)| Case {
        text: format!("{line}\n"),
        mrs: line.parse().expect("each line is an MRS"),
        count: (count != "-").then(|| count.into()),
    };
    Some(text.lines().zip(counts.lines()).map(case).collect())
}

fn mrss(path: &Path) -> impl Iterator<Item = Mrs> {
    Reader::open(path).expect("a workload").map(|item| match item.expect("no error").content {
        Content::Mrs(mrs) => mrs,
        _ => panic!("not an MRS"),
    })
}

fn reading(cases: &[Case]) {
    let title = format!("Reading {} MRSs from a file, by the library on one thread", cases.len());
    table(&title, &["format", "size", "time", "speed"]);
    for format in [Format::SimpleMrs, Format::MrsJson, Format::Mrx, Format::MrsProlog] {
        let bytes = match format {
            Format::SimpleMrs => cases.iter().flat_map(|case| case.text.bytes()).collect(),
            _ => written(cases, format),
        };
        let path = workload("erg-sample", &bytes);
        assert!(mrss(&path).eq(cases.iter().map(|case| case.mrs.clone())), "{format}");
        let once = |_| {
            let start = Instant::now();
            assert_eq!(mrss(&path).count(), cases.len());
            start.elapsed()
        };
        let (time, size) = ((0..5).map(once).min().expect("five runs"), bytes.len() as f64 / 1e6);
        let speed = format!("{:.0} MB/s", size / time.as_secs_f64());
        row(&[&format, &format!("{size:.1} MB"), &duration(time), &speed]);
    }
}

fn written(cases: &[Case], format: Format) -> Vec<u8> {
    let mut writer = Writer::new(Vec::new(), format).expect("a format to write");
    for case in cases {
        assert_eq!(writer.write(&case.mrs.clone().into()), Ok(Vec::new()));
    }
    writer.finish().expect("memory takes any text")
}

fn quantifiers(mrs: &Mrs) -> usize {
    mrs.predications().filter(|predication| predication.argument("RSTR").is_some()).count()
}

fn beside_pydelphin(cases: &[Case]) {
    let small: Vec<_> = cases.iter().filter(|case| quantifiers(&case.mrs) <= 12).collect();
    let text: String = small.iter().map(|case| &*case.text).collect();
    let path = workload("erg-small.mrs", &text);
    let title = format!("The {} of them with at most 12 quantifiers, one thread", small.len());
    table(&title, &["work", "time", "memory"]);
    let count = |name: &str, path: &Path, copies: usize| {
        let run = domset("count --json --threads 1", path);
        let counts = run.counts();
        assert_eq!(counts.len(), copies * small.len());
        for (case, found) in small.iter().cycle().zip(&counts) {
            assert!(case.count.as_ref().is_none_or(|count| count == found), "{}", case.text);
        }
        row(&[&name, &run.time(), &run.memory()]);
        run.time
    };
    let ours = count("`domset count`, reading included", &path, 1);
    count("the same on ten copies", &workload("erg-small-10.mrs", text.repeat(10)), 10);
    match pydelphin(&path) {
        Some((version, read, time)) => {
            let name = format!("PyDelphin {version}, only reading (it can read {read})");
            let ratio = time.as_secs_f64() / ours.as_secs_f64();
            row(&[&name, &format!("{}, {ratio:.0} times as long", duration(time)), &""]);
        }
        None => println!("\nSkipped the comparison: `python3` has no PyDelphin."),
    }
}

/// PyDelphin's version, how many MRSs it read, and the time, without that of starting Python.
fn pydelphin(path: &Path) -> Option<(String, usize, Duration)> {
    let output = Command::new("python3").args(["-c", PYDELPHIN]).arg(path).output().ok()?;
    let report = String::from_utf8(output.stdout).ok()?;
    let [version, read, seconds] = report.split_whitespace().collect::<Vec<_>>().try_into().ok()?;
    Some((version.into(), read.parse().ok()?, Duration::from_secs_f64(seconds.parse().ok()?)))
}

fn one_by_one(cases: &[Case]) {
    let most = cases.iter().map(|case| quantifiers(&case.mrs)).max().unwrap_or(0);
    let title = format!("All {}, with up to {most} quantifiers, one second each", cases.len());
    table(&title, &["command", "answered", "time for all", "memory"]);
    let text: String = cases.iter().map(|case| &*case.text).collect();
    let path = workload("erg-sample.mrs", text);
    for command in ["count", "check", "solve --limit 1"] {
        let run = domset(&format!("{command} --json --threads 1 --timeout 1"), &path);
        let results = run.results();
        assert_eq!(results.len(), cases.len());
        let is_answered = |result: &serde_json::Value| match command {
            "count" => result["complete"] == true,
            _ => result["status"] != "unknown",
        };
        let answered: Vec<_> = results.iter().zip(cases).filter(|(r, _)| is_answered(r)).collect();
        for (result, case) in &answered {
            assert_ne!(result["status"], "error", "{}", case.text);
            let Some(count) = &case.count else { continue };
            assert_eq!(result["status"] == "unsatisfiable", count == "0", "{}", case.text);
            assert!(command != "count" || result["count"] == **count, "{}", case.text);
        }
        let share = format!("{:.2}%", 100.0 * answered.len() as f64 / cases.len() as f64);
        row(&[&format!("`{command}`"), &share, &run.time(), &run.memory()]);
    }
    let first = |case: &Case| {
        let start = Instant::now();
        let (_, outcome) = Solver::new().satisfy(&case.mrs).expect("no limit is near");
        assert_ne!(outcome.status(), Status::Unknown);
        start.elapsed()
    };
    let slowest = cases.iter().map(first).max().unwrap_or_default();
    println!("\nThe longest search for one reading takes {}.", duration(slowest));
}
