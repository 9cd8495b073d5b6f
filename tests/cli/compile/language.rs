//! The rarer parts of XMG's language, and the limits on grammars that are large in one respect.

use super::{assert_fails, run, xml};

#[test]
fn two_instances_have_some_exports_in_common() {
    let grammar = |body: &str| {
        format!(
            "class L export x y z declare x y z {{ x = [f=a]; y = a; z = c }}
             class R export x y declare x y {{ x = [g=b]; y = b }}
             class A declare l r both {{ l = L[]; r = R[]; both = ?l ^^ ?r; <iface>{{{body}}} }} value A"
        )
    };
    let interface = xml("--notype", &grammar("[one = both.x, other = r.x]"));
    assert!(interface.contains(r#"<f name="f"><sym value="a"/></f><f name="g"><sym value="b"/>"#));
    assert_eq!(interface.matches("<fs coref=\"@AVM2\"").count(), 2);
    // The two values of `y` do not unify, and only one class has `z`.
    for name in ["y", "z"] {
        let run = run("compile - --notype", &grammar(&format!("[f = both.{name}]")));
        assert_fails(&run, 0, &format!("does not export `{name}`"));
    }
}

#[test]
fn a_call_may_be_an_argument() {
    let takes = "class Takes[k] { <iface>{[f = k.x]} } class Later export x declare x { x = a }";
    for user in ["class A { Takes[Later[]] }", "class A import Takes[Later[]]"] {
        assert!(xml("--notype", &format!("{user} {takes} value A")).contains("value=\"a\""));
        for (class, words) in [("A", "a cycle of imports or calls"), ("None", "no class `None`")] {
            let text = format!("{} {takes} value A", user.replace("Later", class));
            assert_fails(&run("compile -", &text), 2, words);
        }
    }
}

#[test]
fn field_is_a_word_like_any_other() {
    let lemma = r#"class field { <lemma>{entry <- "field"; cat <- n; fam <- Noun} }
        class fields import field[] value field value fields"#;
    assert_eq!(xml("", lemma).matches("<lemma ").count(), 2);
    let frames = "frame-types = {field, wet, bog} frame-constraints = {field wet -> bog}
        class A { <frame>{[wet & field]} } value A";
    assert!(xml("--strict", frames).contains("\"bog\""));
    assert_fails(&run("compile -", "field stem class A"), 2, "XMG's dimension `<morph>`");
}

#[test]
fn a_variable_for_a_semantic_class_takes_arguments() {
    let lemma = |class: &str| {
        let fields = format!("entry <- \"a\"; cat <- n; fam <- N; sem <- {class}[rel = b]");
        xml("--notype", &format!("class A declare s {{ s = S; <lemma>{{{fields}}} }} value A"))
    };
    assert!(lemma("S").contains("<semclass name=\"S\"><args><f name=\"rel\">"));
    assert_eq!(lemma("?s"), lemma("S"));
}

#[test]
fn a_literal_needs_no_argument_but_has_no_negation() {
    let text = "class A { <sem>{rain()} } value A";
    assert!(xml("--notype", text).contains("<sym value=\"rain\"/></predicate></literal>"));
    assert_fails(&run("compile -", &text.replace("rain", "~rain")), 2, "negated literals");
}

#[test]
fn a_mark_that_is_left_open_is_flex_as_in_xmg() {
    for (mark, kind) in [("?m", "lex"), ("@{foot, flex}", "lex"), ("@{foot, subst}", "std")] {
        let text = format!("class A declare m {{ <syn>{{node (mark = {mark})}} }} value A");
        assert!(xml("--notype", &text).contains(&format!("<node type=\"{kind}\"")), "{mark}");
    }
}

/// The text is read at once, but each of its 200,000 features is looked for among 20,000.
#[test]
fn type_checking_obeys_the_time_limit() {
    let listed = String::from_iter((0..20_000).map(|i| format!("f{i}: bool, ")));
    let [some, all] = ["last = +, ".repeat(1000), "SOME ".repeat(200)];
    let text = format!(
        "type T = [{listed} last: bool] feature t: T\nmacro SOME {some}
         class A {{ <iface>{{[t = [{all} last = +]]}} }} value A"
    );
    let run = run("compile - --timeout 0.3", &text);
    assert_fails(&run, 3, "error: the time limit was reached while reading");
}

#[test]
fn a_principle_on_all_pairs_of_nodes_obeys_the_memory_limit() {
    let classes =
        String::from_iter((0..10).map(|i| format!("class C{} {{C{i}[]; C{i}[]}} ", i + 1)));
    let text = format!(
        "use tag with () dims (syn) class C0 {{<syn>{{node (mark = foot)}}}} {classes} value C10"
    );
    assert_fails(&run("compile - --notype --to dom --max-memory 5M", &text), 3, "--max-memory");
}
