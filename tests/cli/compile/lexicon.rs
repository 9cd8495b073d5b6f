//! Lemmas and word forms.

use std::fs;

use super::{Folder, GARDEN, assert_fails, run, xml};
use crate::support::corpus;

const LEMMA: &str = r#"class A { <lemma>{ entry <- "R&D"; cat <- n; fam <- Noun; sem <- Work[kind = "<new>"];
    filter num = sg; equation anchor -> mass = +; coanchor Particle -> "up"/p } } value A"#;

#[test]
fn a_lemma_and_a_word_form_have_xmgs_elements() {
    let lemma = concat!(
        r#"<mcgrammar><lemmas><lemma name="R&amp;D" cat="n"><anchor tree_id="family[@name=Noun]">"#,
        r#"<filter><fs><f name="num"><sym value="sg"/></f></fs></filter>"#,
        r#"<coanchor node_id="Particle" cat="p"><lex>up</lex></coanchor>"#,
        r#"<equation type="bot" node_id="anchor"><fs><f name="mass"><sym value="+"/></f></fs></equation>"#,
        r#"<sem><semclass name="Work"><args><f name="kind"><sym value="&lt;new&gt;"/></f></args></semclass></sem>"#,
        "</anchor></lemma></lemmas></mcgrammar>",
    );
    assert_eq!(xml("", LEMMA).split_once("?>").unwrap().1, lemma);
    let form = r#"class A declare ?x { <morpho>{ morph <- "slugs"; lemma <- "slug"; cat <- n; num <- ?x }; ?x = pl } value A"#;
    let expected = r#"<morph lex="slugs"><lemmaref cat="n" name="slug"><fs><f name="num"><sym value="pl"/></f></fs></lemmaref></morph>"#;
    assert!(xml("--notype", form).contains(expected));
}

#[test]
fn what_a_parser_would_miss_gets_a_warning() {
    let forms = r#"class A { <morpho>{ morph <- "R&Ds"; lemma <- {"R&D" | "R&B"}; cat <- {n | v} } } value A"#;
    let folder = Folder::with(&[("g.mg", GARDEN), ("l.mg", LEMMA), ("m.mg", forms)]);
    let warnings = |args: &str| {
        let run = folder.run(&format!("compile {args}"));
        Vec::from_iter(
            run.err.lines().filter_map(|line| Some(line.split_once("warning: ")?.1.to_owned())),
        )
    };
    let node = "the lemma `R&D` names the node `Particle`, which no tree of `Noun` has; the nearest is `anchor` [lexicon]";
    assert_eq!(warnings("l.mg --against g.mg"), [node]);
    let [category, lemma] = warnings("m.mg --against l.mg").try_into().unwrap();
    assert!(
        category.contains("of the category `v`")
            && lemma.contains("no lemma `R&B`; the nearest is `R&D`")
    );
    assert_fails(&folder.run("compile m.mg --against g.mg"), 2, "word forms against lemmas");
    assert_fails(
        &run("compile -", &LEMMA.replace("fam <- Noun;", "")),
        0,
        "`fam` is given no word",
    );
    assert_fails(&run("compile -", &LEMMA.replace("sem <-", "gloss <-")), 0, "no field `gloss`");
    assert_fails(
        &run("compile -", &[LEMMA, GARDEN].concat()),
        2,
        "cannot stand in one metagrammar",
    );
}

#[test]
#[ignore = "needs the corpus"]
fn the_published_lexicons_are_xmgs() {
    for (name, tag) in [
        ("pizza/lemmas", "lemma"),
        ("pizza/morphs", "morph"),
        ("light-verbs/lvc-stehen-lex", "lemma"),
        ("light-verbs/lvc-stehen-mph", "morph"),
    ] {
        let read = |extension| {
            fs::read_to_string(corpus::file(&format!("metagrammars/{name}.{extension}"))).unwrap()
        };
        let [ours, theirs] = [xml("", &read("mg")), read("xml").lines().map(str::trim).collect()]
            .map(|text| {
                let text = text
                    .replace("></semclass>", "/>")
                    .replace(&format!("</{tag}s>"), &format!("<{tag} "));
                let mut entries = Vec::from_iter(text.split(&format!("<{tag} ")).map(String::from));
                entries.sort();
                entries
            });
        assert!(theirs.len() > 4);
        assert_eq!(ours, theirs);
    }
}
