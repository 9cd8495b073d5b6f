//! What a proof costs beside `check`, and how large it is. The tests' checker checks each.

#[path = "../../tests/proofs/checker.rs"]
mod checker;

use domset::format::{Content, Reader};
use serde_json::Value;

use crate::harness::{corpus, domset, row, table};

pub fn run() {
    let columns = [
        "file",
        "proofs",
        "`check`",
        "with `--proof`",
        "ratio",
        "median steps",
        "most",
        "with splits",
    ];
    table("`check --json`, with and without proofs", &columns);
    for name in ["random.dom", "random-ordered.dom", "colouring.dom"] {
        let Some(path) = corpus(name) else { continue };
        let [plain, proved] =
            ["check --json", "check --json --proof"].map(|args| domset(args, &path));
        let (mut sizes, mut with_splits) = (Vec::new(), 0);
        let items = Reader::open(&path).unwrap().zip(plain.results());
        for ((item, verdict), line) in items.zip(proved.stdout.lines()) {
            let Content::Problem(problem) = item.unwrap().content else { panic!("no description") };
            let result = checker::read(&mut &*line);
            assert_eq!(result["status"], verdict["status"]);
            if result["status"] == "unsatisfiable" {
                assert_eq!(checker::check(&problem, &Value::Null, &result["proof"]), Ok(()));
                sizes.push(line.matches(r#""rule":"#).count());
                with_splits += usize::from(line.contains(r#""cases":"#));
            }
        }
        sizes.sort();
        let ratio = format!("{:.1}", proved.time.as_secs_f64() / plain.time.as_secs_f64());
        let (median, most) = (sizes[sizes.len() / 2], sizes[sizes.len() - 1]);
        row(&[
            &name,
            &sizes.len(),
            &plain.time(),
            &proved.time(),
            &ratio,
            &median,
            &most,
            &with_splits,
        ]);
    }
}
