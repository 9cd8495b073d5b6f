//! `--csv` with a row for each pair or reading, and its column `minimal`.

use crate::cli::run;

const GRAPHS: &str =
    "x : f(u); y : g(v); z : a; u <* z; v <* z\n--- leaf\nx : a\n--- bad\nx <* y\n";

#[test]
fn each_pair_has_a_row_and_no_problem_is_lost() {
    let table = run("count --csv --pairs -", GRAPHS);
    let rows = Vec::from_iter(table.out.lines());
    let expected = [
        "problem,id,sentence,status,count,left,left_predicate,right,right_predicate,\
         above,below,disjoint,complete,reason,warnings,file",
        "1,,,satisfiable,2,x,f,y,g,1,1,0,true,,,<stdin>",
        "2,leaf,,satisfiable,1,,,,,,,,true,,,<stdin>",
    ];
    assert_eq!((&rows[..3], rows.len(), table.status), (&expected[..], 4, 2));
    assert!(rows[3].starts_with("3,bad,,error,,,,,,,,,false,"), "{}", rows[3]);
    let many = run("count --csv --pairs tests/inputs/fourteen-quantifiers.mrs", "");
    assert_eq!(
        many.out.lines().filter(|row| row.contains(",43589145600,43589145600,0,")).count(),
        91
    );
}

#[test]
fn each_of_the_best_readings_has_a_row() {
    let expected = "\
problem,id,sentence,status,rank,cost,term,text,charges,optimal,complete,reason,warnings,file
1,,,satisfiable,1,0,f(g(a)),f(g(a)),,true,true,,,<stdin>
1,,,satisfiable,2,2.5,g(f(a)),g(f(a)),\"2.5 for x >+ y, against the surface order\",true,true,,,<stdin>
";
    let table = run("solve --csv --best 5 --explain --surface-weight 2.5 --id 1 -", GRAPHS);
    assert_eq!((&*table.out, &*table.err, table.status), (expected, "", 0));
    for to in ["tptp", "mrx", "plugging-oz"] {
        let table = run(&format!("solve --csv --best 1 --to {to} examples/heron.mrs"), "").out;
        assert!(table.lines().nth(1).unwrap().starts_with("1,"), "{table}");
        assert!(table.ends_with(",examples/heron.mrs\n"), "{table}");
    }
}

#[test]
fn rows_that_wait_count_against_the_memory_limit() {
    let flags = "--csv --best 100000 --max-memory 1M tests/inputs/fourteen-quantifiers.mrs";
    let table = run(&format!("solve {flags}"), "");
    assert!(table.status == 3 && table.out.len() < 2 << 20, "{}", table.err);
}

#[test]
fn under_a_filter_the_last_column_says_whether_it_is_minimal() {
    for command in ["count --reduce", "count --pairs --weakest", "solve --best 1 --reduce"] {
        let [table, json] =
            ["csv", "json"].map(|flag| run(&format!("{command} --{flag} examples/critic.mrs"), ""));
        let last = Vec::from_iter(table.out.lines().map(|row| row.rsplit(',').next().unwrap()));
        let minimal = json.lines("result")[0]["minimal"].as_bool().unwrap();
        assert_eq!(last[..2], ["minimal", &minimal.to_string()], "{command}");
    }
    assert!(!run("check --csv --reduce examples/critic.mrs", "").out.contains("minimal"));
}
