//! Syntax trees, as the command shows them.

use serde_json::json;

use super::run;

const SENTENCE: &str = "@closed
s -> np;  s -> vp;  np <. vp;  vp -L> v
s [cat: s];  np [cat: np, agr: ?a];  v [cat: v, agr: ?a : [num: sg], mode: {ind, subj}]
@black s np vp v
@white vp2;  vp2 [cat: vp];  vp2 -> object;  object [cat: np, top: [case: acc]];  @red object";

#[test]
fn a_form_line_has_its_model_with_the_unified_features() {
    let [form] = run("solve --json -", SENTENCE).lines("form").try_into().unwrap();
    let model = &form["model"];
    let node = |name: &str| &model["nodes"][model["assignment"][name].as_u64().unwrap() as usize];
    assert_eq!(node("vp")["features"], json!({"cat": "vp"}));
    let verb = json!({"cat": "v", "agr": {"num": "sg"}, "mode": ["ind", "subj"]});
    assert_eq!(node("v")["features"], verb);
    assert_eq!(node("np")["record"], "[cat: np, agr: ?1 : [num: sg]]");
    assert_eq!(node("v")["record"], "[cat: v, agr: ?1, mode: {ind, subj}]");
    assert_eq!(run("check --json -", SENTENCE).result()["model"], *model);

    let features =
        |text| run("check --json -", text).result()["model"]["nodes"][0]["features"].clone();
    assert_eq!(features("x -> y"), json!({}));
    assert_eq!(features("x <+ y"), json!(null));
    let cycle = json!({"f": {"@sort": "w", "g": {"@same": 1}, "@@sort": {}}});
    assert_eq!(features(r#"x [f: ?a : w[g: ?a, "@sort": []]]"#), cycle);
}

#[test]
fn a_conflict_comes_with_its_reason() {
    let text = "x = y\nx [top: [case: acc]]\nz [cat: s]\ny [top: [case: nom]]";
    let (result, reason) =
        (run("check --json -", text).result(), "if x = y, x.top.case would be both acc and nom");
    assert_eq!(
        (&result["reason"], &result["reason_code"]),
        (&json!(reason), &json!("feature-clash"))
    );
    assert_eq!(result["conflict"].as_array().unwrap().len(), 3);
    assert!(run("check -", text).out.ends_with(&format!("  {reason}\n")));
    assert!(run("check --csv -", text).out.contains(reason));
    assert_eq!(run("check --json -", "@white x").result()["conflict"], json!([]));
}

#[test]
fn a_form_written_as_a_problem_has_that_one_tree() {
    let text = "@closed; x -> y; x [f: ?a]; y [g: ?a]; z [g: {b, c}]";
    let forms = run("solve --to dom -", text).out;
    let records = |text: &str| {
        let lines = run("solve --json -", text).lines("form");
        Vec::from_iter(lines.iter().map(|form| form["model"].to_string()))
    };
    assert!(records(text).len() > 3);
    assert_eq!(records(&forms), records(text));
}

#[test]
fn a_negation_without_closed_is_reported_at_its_own_line() {
    let refused = run("count --json -", "x <* y\n\nx !-> y");
    assert_eq!((refused.status, &refused.result()["error"]["line"]), (2, &json!(3)));
    let file = refused.result()["error"]["file"].as_str().unwrap().to_owned();
    assert!(refused.err.starts_with(&format!("{file}:3:1: error: ")), "{}", refused.err);
}
