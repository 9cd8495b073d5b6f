//! What the LKB has printed over the years, and early grammars with it.

use domset::format::{Format, Reader};
use domset::mrs::Mrs;

use crate::mrs_formats::{RAIN, WRITABLE, all, content, mrs, trickle, write};

const EVERY: &str = "[ TOP: h0 RELS: < [ every LBL: h1 ARG0: x2 RSTR: h3 BODY: h4 ] > ]";

#[test]
fn a_quantifier_may_have_its_old_roles_in_any_format() {
    let names = [("ARG0", "BV"), ("RSTR", "restr"), ("BODY", "SCOPE")];
    for format in WRITABLE {
        for chosen in 1..8 {
            let own = names.iter().enumerate().filter(|(bit, _)| chosen >> bit & 1 == 1);
            let text = write(&[mrs(EVERY)], format).0;
            let text = own.fold(text, |text, (_, (new, old))| text.replace(new, old));
            assert_eq!(mrs(&text), mrs(EVERY), "{text}");
        }
    }
    let dmrs = "dmrs { 1 [every]; 2 [n x]; 1:RSTR/H -> 2; }";
    assert_eq!(mrs(&dmrs.replace("RSTR", "RESTR")), mrs(dmrs));
}

#[test]
fn other_predications_keep_those_roles() {
    for roles in ["SCOPE: h3 BV: x2", "RESTR: x2 SCOPE: h3", "RSTR: h3 BODY: h4 SCOPE: h5"] {
        let text = format!("[ RELS: < [ p LBL: h1 {roles} ] > ]");
        assert!(mrs(&text).to_string().contains(roles), "{roles}");
    }
}

#[test]
fn a_link_may_stand_as_a_role() {
    for link in ["<1>", "<2 3>", "<0:5>", "<1#2>", "<@7>", "<>"] {
        let expected = mrs(&format!("[ RELS: < [ _p{link} LBL: h1 ARG0: e2 ] > ]"));
        for roles in
            ["LBL: h1 LNK: $ ARG0: e2", "lnk: $ LBL: h1 ARG0: e2", "LBL: h1 ARG0: e2 WLINK: \"$\""]
        {
            let text = format!("[ RELS: < [ _p {} ] > ]", roles.replace('$', link));
            assert_eq!(mrs(&text), expected, "{text}");
        }
        let constant = mrs(&format!("[ RELS: < [ _p LBL: h1 ARG0: e2 CARG: \"{link}\" ] > ]"));
        for format in WRITABLE {
            let text = write(std::slice::from_ref(&constant), format).0.replace("CARG", "LNK");
            assert_eq!(mrs(&text), expected, "{text}");
        }
    }
}

#[test]
fn json_has_each_kind_of_link() {
    for (json, link) in [
        (r#"{"start": 1, "end": 2}"#, "<1#2>"),
        (r#"{"tokens": [1, 2]}"#, "<1 2>"),
        (r#"{"id": 7}"#, "<@7>"),
        (r#""<1#2>""#, "<1#2>"),
        ("[1, 2]", "<1:2>"),
        ("[4]", "<4>"),
    ] {
        for list in [r#""relations": [{"label": "h1""#, r#""nodes": [{"nodeid": 1"#] {
            let read = mrs(&format!(r#"{{{list}, "predicate": "p", "lnk": {json}}}]}}"#));
            assert_eq!(read.predication(0).link().unwrap().to_string(), link);
        }
    }
}

#[test]
fn json_in_which_a_missing_link_has_its_key_and_no_value() {
    let json = r#"{"relations": [{"label": "h1", "predicate": "p", "lnk": , "arguments": {"CARG": "\"lnk\": ,"}}]}"#;
    let expected = mrs(r#"[ RELS: < [ p LBL: h1 CARG: "\"lnk\": ," ] > ]"#);
    assert_eq!(mrs(json), expected);
    assert_eq!(mrs(&format!(r#"{{"input": "p", "results": [{{"mrs": {json}}}]}}"#)), expected);
}

#[test]
fn further_lists_are_passed_and_those_that_may_constrain_are_warned_of() {
    for (lists, warnings) in [
        ("VCS: < e2 x3 >", 0),
        ("ACONS: < > VCS: < >", 0),
        ("ACONS: <x1,h4> in <<x2,h3>,<x5,h6>>, <x7,h8> in <<x2,h3>> VCS: < e2 >", 1),
        ("OTHER: < e2 before e3 >", 1),
    ] {
        let text = RAIN.replace("h1 > ]", &format!("h1 > {lists} ]"));
        let item = trickle(&text, 2).next().unwrap().unwrap();
        assert_eq!(content(&item), mrs(RAIN));
        let codes = Vec::from_iter(item.warnings.iter().map(|warning| warning.code));
        assert_eq!(codes, ["ignored-part"][..warnings], "{lists}");
    }
    let open = RAIN.replace("h1 > ]", "h1 > VCS: < e2 ]");
    assert!(matches!(all(Reader::from_text(format!("{open}\n{RAIN}")))[..], [Err(_), Ok(_)]));
}

#[test]
fn the_old_sign_of_outscopes() {
    assert_eq!(mrs("[ H-CONS: < h0 >= h1 > ]"), mrs("[ HCONS: < h0 outscopes h1 > ]"));
    assert!("[ HCONS: < h0 > h1 > ]".parse::<Mrs>().is_err());
}

#[test]
fn nil_is_a_missing_value() {
    let text = "<mrs><label vid='NIL'/><var vid='NIL'/>
        <ep cfrom='NIL' cto='NIL'><pred>p</pred><label vid='1'/></ep></mrs>";
    assert_eq!(mrs(text), mrs("[ RELS: < [ p LBL: h1 ] > ]"));
}

#[test]
fn terms_of_hole_semantics_may_be_numbered() {
    let term = "some(H,some(L,and(hole(H),and(pred1(L,dive,X),leq(L,H)))))";
    let text = format!("1 {term}\n2. {term}\n3 some(?)\n4 usr([H],[],[])\n5 {term}\n");
    for reader in [Reader::from_text(&text), trickle(&text, 3).format(Format::HoleSemantics)] {
        assert_eq!(
            Vec::from_iter(reader.map(|item| item.is_ok())),
            [true, true, false, false, true]
        );
    }
}
