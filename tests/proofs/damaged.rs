//! The checker refuses a proof that is damaged in any one place.

use serde_json::{Value, json};

use super::{checked_proof, checker, json_of, parse, prover};

/// The JSON pointers of all steps of the list at `pointer`, and of its cases.
fn places(proof: &Value, pointer: &str) -> Vec<String> {
    let count = proof.pointer(pointer).and_then(Value::as_array).map_or(0, Vec::len);
    let with_cases = |step: String| {
        let cases = [0, 1].map(|case| places(proof, &format!("{step}/cases/{case}")));
        [vec![step], cases.concat()].concat()
    };
    (0..count).flat_map(|i| with_cases(format!("{pointer}/{i}"))).collect()
}

#[test]
fn a_damaged_proof_is_refused() {
    let mut refused = 0;
    for text in [
        "x : f(x1, x2); x1 <* z; x2 <* z",
        "x : f(x1); x <* y; x1 : a; y : b",
        "x : f(z); y : g(z)",
    ] {
        let problem = parse(text);
        let proof = json_of(&checked_proof(&prover().optional_rules(false), &problem).unwrap());
        let mut assert_refused = |damaged: &Value| {
            assert!(checker::check(&problem, &Value::Null, damaged).is_err(), "{damaged}");
            refused += 1;
        };
        for place in places(&proof, "") {
            let changes = [
                ("/rule", json!("NegDom")),
                ("/rule", json!("assumed")),
                ("/from/0", proof.pointer(&place).unwrap()["id"].clone()),
                ("/line", json!(2)),
                ("/label/1", json!("h")),
                ("/relation/0", json!("stranger")),
                ("/relation/1", json!(["<+", ">+"])),
                ("/cases/1", proof.pointer(&place).unwrap()["cases"][0].clone()),
            ];
            for (member, value) in changes {
                let mut damaged = proof.clone();
                if let Some(old) =
                    damaged.pointer_mut(&(place.clone() + member)).filter(|old| **old != value)
                {
                    *old = value;
                    assert_refused(&damaged);
                }
            }
            let ((list, index), mut shorter) = (place.rsplit_once('/').unwrap(), proof.clone());
            shorter
                .pointer_mut(list)
                .unwrap()
                .as_array_mut()
                .unwrap()
                .remove(index.parse().unwrap());
            assert_refused(&shorter);
        }
        let mut longer = proof.clone();
        let idle = json!({"id": 999, "rule": "Dom.Refl", "relation": ["x", ["=", "<+"], "x"]});
        longer.as_array_mut().unwrap().insert(0, idle);
        assert_eq!(
            checker::check(&problem, &Value::Null, &longer),
            Err("step 999 is not used".into())
        );
    }
    assert!(refused > 200, "{refused}");
}

#[test]
fn a_case_may_not_use_the_steps_of_the_other() {
    let case = |id, signs, rest| json!([{"id": id, "rule": "assumed", "relation": ["x", signs, "y"]}, rest]);
    let clash =
        |id, from| json!({"id": id, "rule": "Inter", "from": from, "relation": ["x", [], "y"]});
    let proof = json!([
        {"id": 1, "rule": "given", "line": 1, "relation": ["x", ["<+"], "y"]},
        {"id": 2, "rule": "Distr.Equal", "cases": [
            case(3, json!(["="]), clash(4, [1, 3])),
            case(5, json!(["<+", ">+", "_|_"]), clash(6, [5, 3])),
        ]},
    ]);
    assert_eq!(
        checker::check(&parse("x <+ y"), &Value::Null, &proof),
        Err("step 6 is wrong".into())
    );
}
