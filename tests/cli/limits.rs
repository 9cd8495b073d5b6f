//! Every command and mode against each limit. A new command or mode gets a row in [`ROWS`].
//!
//! A row has an input on which it takes long or much, and says for each limit with what status it
//! ends there. It must also end soon and small: see [`SECONDS`] and [`MEGABYTES`].

use self::End::{Satisfiable, Unaffected, Unknown};
use crate::cli::measured::measure;
use crate::cli::{Run, YOGI, free_variables};
use crate::support::workloads::{dominance_chain, pure_chain};

/// The most processor time and memory that a row may take under any of the limits, all of which
/// are next to nothing. This is room for starting and for reading, even without optimisation.
const SECONDS: f64 = 2.0;
const MEGABYTES: f64 = 64.0;

#[derive(Clone, Copy, PartialEq)]
enum End {
    /// The limit stops it before anything is known.
    Unknown,
    /// The limit stops it after a solution is known.
    Satisfiable,
    /// It needs next to none of this.
    Unaffected,
}

/// The arguments, the input, and how it ends at the limit on time and at that on memory. In the
/// arguments, OUT is a file to write and FALSE one that says `false`.
type Row = (&'static str, fn() -> String, End, End);

#[rustfmt::skip]
const ROWS: &[Row] = &[
    ("solve -q", many_forms, Satisfiable, Unknown),
    ("solve -q --engine sets", many_forms, Satisfiable, Unknown),
    ("solve -q --engine sets --threads 2", many_forms, Satisfiable, Unknown),
    ("solve -q --explicit --engine literal", || free_variables(12), Satisfiable, Unknown),
    ("solve -q --explicit --engine saturation", || free_variables(30), Satisfiable, Unknown),
    ("solve -q --max-locals 100000", endless_copies, Unknown, Unknown),
    ("solve -q --sample 1000000000000", many_forms, Satisfiable, Satisfiable),
    ("solve -q --sample 1000000000000", || "x <* z; y <* z".into(), Satisfiable, Unaffected),
    ("solve -q --sample 1000000000000 --explicit", || free_variables(4), Satisfiable, Satisfiable),
    ("solve -q --nth 1000000000000 --engine sets", many_forms, Satisfiable, Unknown),
    ("solve -q --nth 5", hard_to_count, Satisfiable, Satisfiable),
    ("solve --to dom", many_forms, Satisfiable, Unknown),
    ("solve --to term", many_forms, Satisfiable, Unknown),
    ("solve -q", || quantifiers(30), Satisfiable, Unknown),
    ("solve -q --engine sets", || quantifiers(12), Satisfiable, Unknown),
    ("count", hard_to_count, Satisfiable, Satisfiable),
    ("close -q", || quantifiers(150), Satisfiable, Unknown),
    ("count --pairs", hard_to_count, Satisfiable, Satisfiable),
    ("solve -q --best 1000000000000", || quantifiers(30), Satisfiable, Unknown),
    ("count --reduce", hard_to_count, Satisfiable, Satisfiable),
    ("count --reduce", mixed_quantifiers, Satisfiable, Unknown),
    ("count --weakest", mixed_quantifiers, Satisfiable, Unknown),
    ("count --limit 1000000000000", hard_to_count, Satisfiable, Satisfiable),
    ("compare", pigeons, Unknown, Unknown),
    ("check", pigeons, Unknown, Unknown),
    ("close -q", pigeons, Unknown, Unknown),
    ("close -q", || dominance_chain(3000), Satisfiable, Unknown),
    ("close -q --approximate", || dominance_chain(3000), Unknown, Unknown),
    ("entails - FALSE", pigeons, Unknown, Unknown),
    ("draw --to html -o OUT --limit 1", hard_to_count, Satisfiable, Unknown),
    ("draw --to svg -o OUT --sample 100000000", || YOGI.into(), Satisfiable, Satisfiable),
    ("draw --to html -o OUT --sample 100000000 --engine sets", || YOGI.into(), Satisfiable, Satisfiable),
];

/// Its tables take about 100 MB, and a fast machine has filled them after a twentieth of a second.
const LARGE_ROW: Row = ("count --pairs", || quantifiers(300), Satisfiable, Unknown);

/// Rows that soon end by themselves, so that only a timeout of zero is sure to stop them.
#[rustfmt::skip]
const SHORT_ROWS: &[Row] = &[
    ("check", || quantifiers(30), Unknown, Unknown),
    ("classify", || quantifiers(30), Unknown, Unknown),
    ("check --where x11<+x21;x21<+x11", || quantifiers(30), Unknown, Unknown),
    ("entails - FALSE", || quantifiers(30), Unknown, Unknown),
    ("classify", many_forms, Unknown, Unaffected),
    ("convert --to dom", || quantifiers(30), Unknown, Unknown),
    ("draw --to dot -o OUT", pigeons, Unknown, Unknown),
    ("draw --to dot -o OUT --model", pigeons, Unknown, Unknown),
    ("draw --to dot -o OUT --search", many_forms, Unknown, Unknown),
    ("draw --to dot -o OUT --sample 3", many_forms, Unknown, Satisfiable),
    ("convert --to simplemrs", || quantifiers(2000), Unknown, Unknown),
    ("convert --to ft", || "x.f.g = y\n".repeat(30_000), Unknown, Unknown),
    ("features", || "x.f = y; ask (x = y)".into(), Unknown, Unaffected),
];

fn many_forms() -> String {
    pure_chain(30)
}

fn label_chain(length: usize) -> String {
    (0..length).map(|i| format!("x{i} : f(x{})\n", i + 1)).collect()
}

/// Thirteen different nodes on a path that has twelve: no solution, and no short proof of that.
fn pigeons() -> String {
    let pigeon = |i| format!("p{i} : f(q{i}); x0 <* p{i}; p{i} <+ x12\n");
    let names: String = (0..13).map(|i| format!(" p{i}")).collect();
    format!("{}{}@distinct{names}", label_chain(12), (0..13).map(pigeon).collect::<String>())
}

fn endless_copies() -> String {
    "x1 : g(y1); x2 : h(y2); x1/x2 ~ y1/y2".into()
}

/// Two layers of unary fragments, with edges between them that leave no two parts alike.
fn hard_to_count() -> String {
    let size = 60;
    let link = |i: usize| {
        let edges = [0, 7, 19].map(|step| format!("; h{i} <* y{}", (i * (1 + step) + step) % size));
        format!("x{i} : f(h{i}); y{i} : g(k{i}){}; k{i} <* z\n", edges.concat())
    };
    format!("@no-overlap\nz : a\n{}", (0..size).map(link).collect::<String>())
}

/// An MRS in which `count` quantifiers bind the arguments of one verb.
pub fn quantifiers(count: usize) -> String {
    let each = |part: fn(usize) -> String| (1..=count).map(part).collect::<String>();
    let arguments = each(|i| format!(" ARG{i}: x{i}1"));
    let phrases = each(|i| {
        let quantifier = format!("[ _most_q LBL: h{i}2 ARG0: x{i}1 RSTR: h{i}3 BODY: h{i}4 ]");
        format!("{quantifier} [ _n LBL: h{i}5 ARG0: x{i}1 ]")
    });
    let qeqs = each(|i| format!(" h{i}3 qeq h{i}5"));
    format!("[ TOP: h0 RELS: < [ _v LBL: h1{arguments} ] {phrases} > HCONS: < h0 qeq h1{qeqs} > ]")
}

/// Twenty existentials, twenty universals, and twenty quantifiers that swap with neither.
fn mixed_quantifiers() -> String {
    quantifiers(60).replacen("_most_q", "_a_q", 20).replacen("_most_q", "_every_q", 20)
}

fn run(args: &str, input: &str) -> Run {
    measure(args, input, &[]).0
}

/// What is wrong with how the row ends under `flag`, if anything.
fn fault(row: &Row, flag: &str, value: &str, end: End) -> Option<String> {
    fault_within(MEGABYTES, row, flag, value, end)
}

fn fault_within(megabytes: f64, row: &Row, flag: &str, value: &str, end: End) -> Option<String> {
    let (args, input, ..) = row;
    let (run, usage) = measure(&format!("{args} {flag} {value}"), &input(), &[("FALSE", "false")]);
    let result = run.result();
    // A slow machine may not have found the first solution in time.
    let may_be_unknown = end == Unknown || flag == "--timeout";
    let is_right = run.status == 3
        && usage.is_within(SECONDS, megabytes)
        && run.err.contains(flag)
        && result["complete"] == false
        && match result["status"].as_str() {
            Some("satisfiable") => end == Satisfiable,
            status => status == Some("unknown") && may_be_unknown,
        };
    let Run { status, err, .. } = run;
    (!is_right).then(|| {
        format!("{args} {flag} {value}: exit {status}, {}, {usage:?}, {err}", result["status"])
    })
}

fn assert_none(faults: impl Iterator<Item = Option<String>>) {
    let faults: Vec<_> = faults.flatten().collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_mode_obeys_the_timeout() {
    let large = [(MEGABYTES, "0.015"), (2.0 * MEGABYTES, "0.05")]
        .map(|(most, time)| fault_within(most, &LARGE_ROW, "--timeout", time, LARGE_ROW.2));
    let long = ROWS.iter().map(|row| fault(row, "--timeout", "0.05", row.2)).chain(large);
    assert_none(long.chain(SHORT_ROWS.iter().map(|row| fault(row, "--timeout", "0", row.2))));
}

#[test]
fn every_mode_obeys_the_memory_limit() {
    let rows = ROWS.iter().chain(SHORT_ROWS).chain([&LARGE_ROW]).filter(|row| row.3 != Unaffected);
    assert_none(rows.map(|row| fault(row, "--max-memory", "1K", row.3)));
}

#[test]
fn every_mode_obeys_the_limit_on_variables() {
    // It does not apply to an MRS.
    let rows = ROWS.iter().chain(SHORT_ROWS).filter(|row| !row.1().starts_with('['));
    assert_none(rows.map(|row| fault(row, "--max-variables", "1", Unknown)));
}

#[test]
fn a_form_that_is_too_large_to_write_as_a_problem_is_reported() {
    let run = run("solve --to dom --max-memory 2M", &label_chain(2000));
    assert_eq!((run.status, run.column("result", "status")), (3, vec!["satisfiable".into()]));
    assert_eq!(run.column("form", "text"), ["-"]);
    assert!(run.err.contains("--max-memory"));
}

#[test]
fn a_count_that_is_cut_short_knows_of_a_form() {
    for args in ["count", "count --reduce", "solve --sample 1", "solve --nth 1"] {
        let result = run(&format!("{args} --max-memory 300K"), &hard_to_count()).result();
        assert_eq!([&result["status"], &result["count"]], ["satisfiable", "1"], "{args}");
        assert_eq!(result["complete"], false);
    }
}

#[test]
fn a_count_up_to_a_limit_does_not_wait_for_the_whole() {
    let run = run("count --limit 1001 --max-memory 20M", &hard_to_count());
    assert_eq!((run.status, run.column("result", "count")), (0, vec!["1001".into()]));
}

#[test]
fn a_drawn_search_that_reaches_no_answer_counts_as_cut_short() {
    let run = run("draw --search --to dot -o OUT", &pigeons());
    assert_eq!((run.status, run.column("result", "status")), (3, vec!["unknown".into()]));
}

#[test]
fn a_page_that_loses_its_questions_is_cut_short() {
    // Its readings are counted in a moment, but the whole chart has tens of thousands of splits.
    let mrs = quantifiers(13);
    let count = run("count --max-memory 1M", &mrs).result();
    assert!(count["count"] == "6227020800" && count["complete"] == true);
    let page = run("draw --to html -o OUT --limit 1 --max-memory 1M", &mrs);
    assert_eq!((page.status, &page.result()["count"]), (3, &count["count"]));
    assert!(page.result()["complete"] == false && page.err.contains("--max-memory"));
    // A machine that is quick enough may keep the questions.
    let page = crate::cli::run("draw --to html --limit 1 --timeout 0.02 -", &mrs);
    assert_eq!(page.status, if page.out.contains("data-chart=") { 0 } else { 3 });
}

#[test]
fn pictures_of_forms_are_charged_with_their_writing() {
    for medium in ["svg", "html"] {
        let draw = format!("draw --to {medium} -o OUT --sample 100000000");
        let (run, usage) = measure(&format!("{draw} --max-memory 5M"), YOGI, &[]);
        assert!(run.status == 3 && run.err.contains("--max-memory"), "{}", run.err);
        usage.assert_within(SECONDS, 30.0);
    }
    let (run, usage) = measure("draw --to svg -o OUT --sample 100000000 --timeout 0.5", YOGI, &[]);
    assert!(run.status == 3 && run.err.contains("--timeout"), "{}", run.err);
    usage.assert_within(1.5, MEGABYTES);
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "it needs /proc")]
fn many_forms_are_not_kept_both_as_diagrams_and_as_svg() {
    let [few, many] = [2000, 12_000].map(|forms| {
        let (run, usage) = measure(&format!("draw --to svg -o OUT --sample {forms}"), YOGI, &[]);
        assert_eq!(run.status, 0, "{}", run.err);
        usage.megabytes
    });
    // For 10,000 forms, each of the two takes about 30 MB.
    assert!(many - few < 48.0, "{few} MB, and then {many} MB");
}

#[test]
fn the_bounds_of_a_ranking_take_little_memory() {
    // Every order of the quantifiers breaks the preference 14 * 13 / 2 times, so nothing is pruned.
    let args = "solve --best 1 --prefer P --max-memory 600K";
    let (run, _) = measure(args, &quantifiers(14), &[("P", "1 : _most_q <+ _n")]);
    assert_eq!((run.status, &run.lines("form")[0]["cost"]), (0, &91.0.into()), "{}", run.err);
}
