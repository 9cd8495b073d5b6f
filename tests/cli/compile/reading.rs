//! Tokens, includes, macros, errors and types.

use super::{Folder, GARDEN, assert_fails, run, xml};

/// A grammar whose one family has this body.
fn class(body: &str) -> String {
    format!("class A declare ?x ?y ?np-L {{ {body} }} value A")
}

#[test]
fn other_spellings_give_the_same_grammar() {
    let declared = "property extracted : bool {extra = +} use unicity with (extracted) dims (syn) ";
    for (one, other) in [
        ("<syn>{node x; node y; x->y}", "<syn>{node ?x { node ?y }}"),
        ("<syn>{node x -> node y; x-L>y}", "<syn>{node x; node y; ?x -L> ?y}"),
        ("<syn>{node {node np-L node y}; np-L>>y}", "<syn>{node {node np-L node y}}"),
        (
            "<syn>{node x [f=007] (extra); node y (extracted)}",
            "<syn>{node x (extracted=+) [f=7]; x=y}",
        ),
        ("<syn>{node x feats ?y}; y = [f=a]", "<syn>{node x [f=(a)]}"),
        ("<sem>{x <* y}", "<sem>{?x << ?y}"),
        ("{a | b} = x *= [f=x]", "<iface>{[f=a] | [f=b]}"),
        ("x=a | x=b; y=c *= [f=x, g=y]", "x=a | {x=b; y=c; <iface>{[f=x, g=y]}}"),
        ("<iface>{[f=a] | [f=b]; [g=c]}", "<iface>{{[f=a] | [f=b]}; [g=c]}"),
        ("<iface>{[f=\"a\\\"%\"]} % [", "\nmacro F [f=S]\nmacro S \"a\\\"%\"\n<iface>{F}"),
    ] {
        let [one, other] = [one, other]
            .map(|body| xml("--notype", &[declared, &class(&format!("{body}\n"))].concat()));
        assert!(one.contains("<entry"));
        assert_eq!(one, other);
    }
}

#[test]
fn the_way_a_file_was_saved_makes_no_difference() {
    let text = GARDEN.replace("Noun", "Nómen");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
    };
    let folder = Folder::with(&[("main.mg", "include part.mg")]);
    let expected = run("compile -", &text).out;
    let variants: [Vec<u8>; 7] = [
        format!("\u{feff}{text}").into(),
        format!("{}\x1a", text.replace('\n', "\r\n")).into(),
        text.replace('\n', "\r").into(),
        text.replace(' ', "\u{a0}").into(),
        text.chars().map(|c| c as u8).collect(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for bytes in variants {
        folder.write("part.mg", &bytes);
        let run = folder.run("compile main.mg --latin");
        assert_eq!((&*run.err, &run.out), ("", &expected));
    }
}

#[test]
fn an_include_is_found_beside_its_includer_and_errors_show_the_chain() {
    let folder = Folder::with(&[
        ("dir/main.mg", "% one\ninclude a.mg\nvalue A"),
        ("dir/a.mg", "include b.mg% there is none beside this"),
        ("a.mg", "never read"),
        ("b.mg", "class A { ?x = }\nclass B { <syn>{ node [f = a] node } }\nclass C { <morph>{} }"),
    ]);
    let run = folder.run("compile dir/main.mg --json");
    assert_fails(&run, 2, "b.mg:1:16: error: expected a value, found `}`");
    let errors = run.lines("error");
    assert_eq!(Vec::from_iter(errors.iter().map(|own| own["line"].as_u64().unwrap())), [1, 2, 3]);
    assert_eq!(errors[0]["included_from"][1]["line"], 2);
    assert!(errors[2]["message"].as_str().unwrap().contains("`<morph>` of XMG"));
    assert_eq!(run.err.matches("note: included from here").count(), 6);
}

#[test]
fn cycles_are_named_and_bombs_stop_at_a_limit() {
    let folder = Folder::with(&[("a.mg", "include b.mg"), ("b.mg", "include a.mg"), ("f0", "")]);
    assert_fails(&folder.run("compile a.mg"), 2, "a cycle of includes: a.mg -> b.mg -> a.mg");
    assert_fails(&run("compile -", "macro A B\nmacro B A\nA"), 2, "a cycle of macros: A -> B -> A");
    assert_fails(&run("compile -", "include nowhere.mg"), 2, "no file `nowhere.mg`");
    let mut macros = String::from("macro m0\n");
    for level in 1..=50 {
        folder.write(
            &format!("f{level}"),
            format!("include f{0} include f{0}", level - 1).as_bytes(),
        );
        macros += &format!("macro m{level} m{0} m{0}\n", level - 1);
    }
    assert_fails(&folder.run("compile f50 --max-memory 1M"), 3, "--max-memory");
    assert_fails(&run("compile - --max-memory 1M", &(macros + "m50")), 3, "--max-memory");
}

#[test]
fn no_nesting_overflows_the_stack() {
    let nests = [
        ("", "{"),
        ("", "("),
        ("x=", "[f="),
        ("x", ".f"),
        ("", "x=a|x=a;"),
        ("<syn>{", "node{"),
        ("<frame>{", "[f:"),
        ("", "A["),
    ];
    for (start, level) in nests {
        assert_fails(
            &run("compile -", &class(&[start, &level.repeat(5000)].concat())),
            3,
            "levels of nesting",
        );
    }
    assert_fails(
        &run("compile -", &format!("type T = {}", "[f:".repeat(5000))),
        3,
        "levels of nesting",
    );
    let deep = class(&format!(
        "{}<iface>{{{}a{}}}{}",
        "{".repeat(90),
        "[f=".repeat(90),
        "]".repeat(90),
        "}".repeat(90)
    ));
    assert_eq!(xml("--notype", &deep).matches("<f ").count(), 90);
}

#[test]
fn wrong_types_are_warnings_or_under_strict_errors() {
    let declared = "type NUM = {sg, pl} type CASE = {nom} type PERS = [1..3] type AGR = [| num: NUM |] type ANY !
        feature num : NUM feature case : CASE feature pers : PERS feature agr : AGR feature any : ANY
        feature wh : bool feature lost : NUMB
        class P[p] export ?n declare ?n { <iface>{[num = ?n, case = ?p]} }";
    let check = |flag: &str, body: &str| {
        run(
            &format!("compile - {flag}"),
            &format!("{declared} class A import P[nom] declare ?x {{ {body} }} value A"),
        )
    };
    let sound = check(
        "--strict",
        "<iface>{[agr = [num = @{sg, pl}], pers = 3, wh = +, any = [case = ?x]]}; ?x = nom",
    );
    assert_eq!((sound.status, &*sound.err), (0, ""));
    for (body, words) in [
        ("<iface>{[nun = sg]}", "the feature `nun` is not declared; the nearest is `num`"),
        ("<syn>{node (mark = sg)}", "the property `mark` is not declared"),
        ("<iface>{[num = gs]}", "the constant `gs` is not declared; the nearest is `sg`"),
        ("<iface>{[lost = sg]}", "the type `NUMB` is not declared; the nearest is `NUM`"),
        ("<iface>{[num = {sg | nom}]}", "expected a value of the type `NUM`, found `nom`"),
        ("<iface>{[pers = +]}", "expected an integer"),
        ("<iface>{[wh = [num = sg]]}", "found a feature structure"),
        ("<iface>{[agr = [case = nom]]}", "has no feature `case`"),
        ("<iface>{[case = ?n]}", "but `?n` is a value of the type `NUM`"),
        ("<syn>{node ?x [pers = ?x]}", "but `?x` is a node"),
        ("?n = 3", "found `3`"),
        ("P[sg]", "expected a value of the type `CASE`"),
        ("<frame>{[event]}", "the frame type `event` is not declared"),
    ] {
        assert_fails(&check("", body), 0, words);
        assert_fails(&check("--strict", body), 2, words);
        assert!(!check("--notype", body).err.contains(words));
    }
}
