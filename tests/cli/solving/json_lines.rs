//! The library writes the JSON of `solve --json`, byte for byte.

use domset::Solver;
use domset::format::{Content, JsonLines, Reader};

use crate::cli::{YOGI, run};

fn by_library(text: &str) -> String {
    let (solver, mut json) = (Solver::new().limit(3), JsonLines::new(Vec::new()));
    for item in Reader::from_text(text).map(Result::unwrap) {
        let outcome = match &item.content {
            Content::Problem(problem) => {
                let mut forms = solver.solve(problem).unwrap();
                forms.by_ref().for_each(|form| json.form(&form).unwrap());
                forms.outcome()
            }
            Content::Mrs(mrs) => {
                let mut readings = solver.solve(mrs).unwrap();
                readings.by_ref().for_each(|reading| json.reading(&reading).unwrap());
                readings.outcome()
            }
            _ => unreachable!(),
        };
        json.result(&item, &outcome).unwrap();
    }
    String::from_utf8(json.finish().unwrap()).unwrap()
}

#[test]
fn the_library_writes_what_the_command_prints() {
    let (syntax, ellipsis) = (
        include_str!("../../../examples/intransitive.dom"),
        include_str!("../../../examples/ellipsis.dom"),
    );
    let problems = [YOGI, syntax, ellipsis, "x << \"y\\\"\"", "false", "x : f(_, _)"];
    let mrss =
        [include_str!("../../../examples/heron.mrs"), include_str!("../../inputs/top-missing.mrs")];
    for text in [problems.join("\n--- next\n"), mrss.join("\n")] {
        let printed = run("solve --json --limit 3 -", &text);
        assert!(printed.lines("form").len() > 3 && printed.out.contains(r#"{"code":"#));
        assert_eq!(by_library(&text), printed.out);
    }
}

#[test]
fn a_full_disk_is_an_error() {
    let form = YOGI.parse::<domset::Problem>().unwrap().solved_forms().next().unwrap();
    let error = JsonLines::new(&mut [0; 20][..]).form(&form).unwrap_err();
    assert_eq!(error.kind(), domset::ErrorKind::Io);
}
