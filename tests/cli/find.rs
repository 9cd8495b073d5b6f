//! `find`, and its names in other commands.

use serde_json::{Value, json};

use super::run;

const TWO_NEGATIONS: &str = r#"[ "Not everyone who didn't sleep barked." TOP: h0 RELS: <
    [ neg<0:3> LBL: h1 ARG0: e9 ARG1: h8 ] [ every_q<4:12> LBL: h4 ARG0: x3 RSTR: h5 BODY: h6 ]
    [ person<4:12> LBL: h7 ARG0: x3 ] [ neg<17:23> LBL: h7 ARG0: e12 ARG1: h11 ]
    [ _sleep_v_1 LBL: h13 ARG0: e14 ARG1: x3 ] [ _bark_v_1 LBL: h10 ARG0: e2 ARG1: x3 ] >
    HCONS: < h0 qeq h1 h5 qeq h7 h8 qeq h10 h11 qeq h13 > ]
    [ TOP: h0 RELS: < [ _rain_v_1 LBL: h1 ] > HCONS: < h0 qeq h1 > ]"#;

#[test]
fn one_negation_of_two_is_enough() {
    let found = run("find neg<+universal --json -", TWO_NEGATIONS);
    let lines: Vec<Value> = found.out.lines().map(|line| line.parse().unwrap()).collect();
    let nodes = json!({"neg": "h1", "universal": "h4"});
    assert_eq!(lines[0], json!({"type": "match", "problem": 1, "nodes": nodes, "count": "1"}));
    let results = lines[1..].iter().map(|own| json!([own["type"], own["matches"], own["count"]]));
    assert_eq!(Vec::from_iter(results), [json!(["result", 1, "2"]), json!(["result", 0, "1"])]);
    assert_eq!((found.status, &*found.err), (0, ""));
}

#[test]
fn people_and_tables_get_only_the_matches() {
    assert_eq!(
        run("find *_q<+neg -", TWO_NEGATIONS).out,
        "<stdin>:1: [Not] [everyone] who didn't sleep barked.  # h4 every_q, h1 neg: 1 of 2 readings\n\
         <stdin>:1: Not [everyone] who [didn't] sleep barked.  # h4 every_q, h7 neg: 2 of 2 readings\n"
    );
    assert_eq!(run("find *_q<+neg -q -", TWO_NEGATIONS).out, "<stdin>:1: 2\n");
    assert_eq!(
        run("find neg<+universal --csv -", TWO_NEGATIONS).out,
        "problem,id,sentence,status,nodes,predicates,marked,count,total,complete,reason,warnings,file\n\
         1,,Not everyone who didn't sleep barked.,satisfiable,neg=h1 universal=h4,neg every_q,\
         [Not] [everyone] who didn't sleep barked.,1,2,true,,,<stdin>\n"
    );
}

#[test]
fn the_exit_status_tells_whether_anything_matched() {
    let none = run("find neg<+univresal -", TWO_NEGATIONS);
    assert_eq!((none.status, &*none.out), (1, ""));
    assert_eq!(none.err, "domset: warning: univresal stands for no node in any input\n");
    assert!(run("find neg<+neg -", TWO_NEGATIONS).err.contains("never holds"));
    assert_eq!(run("find neg<+[neg] -", TWO_NEGATIONS).status, 0);
    assert_eq!(run("find neg<+universal - no-such-file", TWO_NEGATIONS).status, 2);
    for pattern in ["neg<+", "neg<+[a", "neg<+[]", "neg<+[[a]]", ";"] {
        assert_eq!(run(&format!("find {pattern} -"), TWO_NEGATIONS).status, 2, "{pattern}");
    }
}

#[test]
fn rules_alone_only_give_classes() {
    let count = |flags: &str| {
        let out = run(&format!("find universal<+_a_q --json {flags} examples/heron.mrs"), "").out;
        out.lines().next().unwrap().parse::<Value>().unwrap()["count"].clone()
    };
    assert_eq!([count("--rules erg"), count("--rules erg --reduce")], ["3", "1"]);
    let entails = |text| run("entails --rules erg examples/heron.mrs -", text);
    let yes = entails("[universal, name] <+ *_v_1\n*_q <+ _show_v_1");
    assert_eq!((yes.status, &*yes.err), (0, ""));
    assert!(entails("universal <+ *_q").out.contains("`universal <+ *_q` fails"));
    assert_eq!(run("count -", "x <+ *_q").status, 2);
}
