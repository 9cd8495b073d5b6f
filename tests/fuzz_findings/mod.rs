//! What fuzzing has found, and a short run of the fuzz targets' own checks.

#[path = "../../fuzz/src/lib.rs"]
mod checks;

use std::fs;
use std::io::{Cursor, Read};
use std::path::Path;

use domset::Error;
use domset::format::{Content, Format, Item, Reader};
use domset::mrs::Value;
use fastrand::Rng;

/// What is read of `text`, for each place at which the first read may end.
fn in_two_pieces(format: Format, text: &str) -> impl Iterator<Item = Vec<Result<Item, Error>>> {
    (0..text.len()).map(move |cut| {
        let (head, tail) = text.as_bytes().split_at(cut);
        let pieces = Cursor::new(head.to_vec()).chain(Cursor::new(tail.to_vec()));
        Reader::new(pieces).format(format).collect()
    })
}

/// A string with bare quotes is only known to be one at its end. The reader gave up before that if
/// the string held what looks like the start of the next MRS, and a read happened to end there.
#[test]
fn a_string_that_looks_like_the_next_mrs_may_arrive_in_two_pieces() {
    let cases = [
        (Format::MrsProlog, "psoa(h0,e2,[rel('", "o'a psoa(b", "',h1,[])],hcons([]))\n"),
        (Format::SimpleMrs, "[ RELS: < [ \"", "o\"a [ TOP: h0 b", "\" LBL: h1 ] > ]\n"),
    ];
    for (format, before, predicate, after) in cases {
        for items in in_two_pieces(format, &[before, predicate, after].concat()) {
            let [Ok(item)] = &items[..] else { panic!("{items:?}") };
            let Content::Mrs(mrs) = &item.content else { panic!("{item:?}") };
            assert_eq!(mrs.predication(0).predicate(), predicate);
        }
    }
}

/// A predicate may hold a bracket. The graph was taken to end there if a read did, and a last
/// bracket was taken for part of the predicate if a blank and a comment followed it.
#[test]
fn a_bracket_ends_a_penman_graph_only_where_its_line_says_so() {
    for (text, predicates) in [
        ("(e1 / _a)b_v :cvarsort e)\n(e1 / p)\n", ["_a)b_v", "p"]),
        ("(e1 / p) \n\n# ::id 2\n(e1 / q) \n", ["p", "q"]),
    ] {
        for items in in_two_pieces(Format::DmrsPenman, text) {
            let read = items.iter().map(|item| match item {
                Ok(Item { content: Content::Mrs(mrs), .. }) => mrs.predication(0).predicate(),
                _ => panic!("{items:?}"),
            });
            assert_eq!(Vec::from_iter(read), predicates);
        }
    }
}

/// Up to the first brace, this is also a whole DMRS, with the predicate `n("a"`.
#[test]
fn a_constant_that_looks_like_the_end_of_a_dmrs_may_arrive_in_two_pieces() {
    let constant = "a\" x]; } ";
    for items in
        in_two_pieces(Format::SimpleDmrs, &format!("dmrs {{ 1 [n(\"{constant}\") x]; }}\n"))
    {
        let [Ok(Item { content: Content::Mrs(mrs), .. })] = &items[..] else { panic!("{items:?}") };
        assert_eq!(mrs.predication(0).argument("CARG"), Some(Value::Constant(constant)));
    }
}

#[test]
fn a_sentence_that_looks_like_the_end_of_its_mrs_may_arrive_in_two_pieces() {
    for gap in [" ", "\n  "] {
        let text = format!("[ \"see [\"a\"] b\"{gap}TOP: h0 RELS: < > ]\n");
        for items in in_two_pieces(Format::SimpleMrs, &text) {
            let [Ok(item)] = &items[..] else { panic!("{items:?}") };
            assert_eq!(item.sentence.as_deref(), Some("see [\"a\"] b"));
        }
    }
}

/// After a broken MRS, reading went on from within the next one's string, and so lost that too.
#[test]
fn reading_resumes_at_the_next_mrs_wherever_a_read_ends() {
    for (sentence, gap) in [("a (:mrs . ", " "), ("a [ TOP: h0 b", "\n\n  ")] {
        let text = format!("[ TOP: ?\n[ \"{sentence}\"{gap}TOP: h1 RELS: < > ]");
        for items in in_two_pieces(Format::SimpleMrs, &text) {
            let [Err(_), Ok(item)] = &items[..] else { panic!("{items:?}") };
            assert_eq!(item.sentence.as_deref(), Some(sentence));
        }
    }
}

/// A bracket, a comment and a slash were taken for the start of a graph, but only if read together.
#[test]
fn a_comment_starts_no_penman_graph_wherever_a_read_ends() {
    for items in in_two_pieces(Format::DmrsPenman, "?\n(\n#\n/ n\n(e1 / p)\n") {
        let [Err(first), Err(second), Ok(_)] = &items[..] else { panic!("{items:?}") };
        assert_eq!([first, second].map(|error| error.place().unwrap().line), [1, 4]);
    }
}

/// The reader of MRX took it for an element whose MRS is hidden in an attribute.
#[test]
fn an_empty_mrs_whose_sentence_looks_like_an_mrs_survives_every_format() {
    let text = "[ \"a LBL: b\" ]";
    let mrs: domset::mrs::Mrs = text.parse().unwrap();
    assert_eq!((mrs.surface(), mrs.predications().count()), (Some("a LBL: b"), 0));
    checks::parser(Format::SimpleMrs, text.as_bytes());
}

/// JSON and XML are parsed in a copy with plain blanks, where a fault could lie within a wide one.
#[test]
fn a_fault_beside_a_wide_blank_is_an_error_in_every_format() {
    for blank in [' ', '\u{a0}', '\u{202f}'] {
        let text = format!("{{\"relations\":{blank}{{}}}}\n{{\"relations\":[]}}\n");
        for items in in_two_pieces(Format::MrsJson, &text) {
            let [Err(error), Ok(_)] = &items[..] else { panic!("{items:?}") };
            assert_eq!(error.place().map(|place| (place.line, place.column)), Some((1, 14)));
        }
    }
    for (format, text) in [
        (Format::MrsJson, r#"{ "relations" : [ { "label" : "h1" , "predicate" : "p" } ] }"#),
        (Format::DmrsJson, r#"{ "nodes" : [ { "nodeid" : 1 , "predicate" : "p" } ] }"#),
        (Format::Dmrx, "<dmrs > <node nodeid = '1' > <gpred > p </gpred > </node > </dmrs >"),
        (Format::Gxl, "<gxl > <graph id = 'g' > <node id = 'x' > </node > </graph > </gxl >"),
    ] {
        let words = Vec::from_iter(text.split(' '));
        for (at, wrong) in (0..words.len()).flat_map(|at| ["", "[", "{", "1"].map(|own| (at, own)))
        {
            let mut words = words.clone();
            words[at] = wrong;
            checks::parser(format, words.join("\u{202f}").as_bytes());
        }
    }
}

#[test]
fn every_parser_passes_its_checks_on_every_seed() {
    let seeds = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("fuzz/seeds")).unwrap();
    for seed in seeds.map(|entry| fs::read(entry.unwrap().path()).unwrap()) {
        Format::ALL.iter().for_each(|&format| checks::parser(format, &seed));
        checks::detection(&seed);
        checks::profile(&seed);
        checks::preferences(&seed);
        checks::saved_choices(&seed);
        checks::rules(&seed);
        checks::conditions(&seed);
        checks::pickles(&seed);
        checks::stored(&seed);
        checks::metagrammar(&seed);
    }
}

#[test]
fn the_engines_pass_their_checks_on_random_bytes() {
    let random = &mut Rng::with_seed(0);
    for length in (0..40).cycle().take(400) {
        let data: Vec<_> = (0..length).map(|_| random.u8(..)).collect();
        checks::engines(&data);
        checks::readings(&data);
    }
}

#[test]
fn stored_values_pass_their_checks_with_a_byte_changed() {
    let (random, seed) = (&mut Rng::with_seed(0), include_str!("../../fuzz/seeds/seed.stored"));
    for line in seed.lines().cycle().take(crate::support::property::cases(20_000)) {
        let mut data = line.as_bytes().to_vec();
        data[random.usize(..line.len())] = random.choice(*b"0123459HLOxy?").unwrap();
        checks::stored(&data);
    }
}

#[test]
fn syntax_trees_pass_their_checks_on_random_bytes() {
    let random = &mut Rng::with_seed(0);
    for length in (0..40).cycle().take(crate::support::property::cases(800)) {
        checks::syntax(&Vec::from_iter((0..length).map(|_| random.u8(..))));
    }
}

/// Such values made later calls panic, or run without end.
#[test]
fn a_saved_value_that_is_no_tree_is_refused() {
    use domset::restore;
    let problem = "x : f(y)".parse().unwrap();
    let form = restore::save_form(&domset::Problem::solved_forms(&problem).next().unwrap());
    assert!(restore::form(&problem, &form).is_some());
    assert!(restore::form(&"y = y; x : f(y)".parse().unwrap(), &form).is_none());
    assert!(restore::model(&problem, r#"[[["f",[1]],["a",[]]],[0,1]]"#).is_some());
    for model in
        [r#"[[["f",[0]]],[0,0]]"#, r#"[[["f",[]]],[0,1]]"#, r#"[[["f",[]]],[0]]"#, "[[],[]]"]
    {
        assert!(restore::model(&problem, model).is_none(), "{model}");
    }
    let mrs = "[ TOP: h0 RELS: < [ q LBL: h1 RSTR: h2 BODY: h3 ] [ n LBL: h4 ] [ v LBL: h5 ] > ]";
    let reading = |plugging: [(&str, &str); 3]| {
        restore::reading(&mrs.parse().unwrap(), &plugging.map(|(a, b)| (a.into(), b.into())))
    };
    assert!(reading([("h0", "h1"), ("h2", "h4"), ("h3", "h5")]).is_some());
    assert!(reading([("h0", "h4"), ("h2", "h1"), ("h3", "h5")]).is_none());
}

#[test]
fn a_saved_script_needs_a_line_for_each_statement_in_order() {
    let script = |lines| domset::restore::script(&format!(r#"["x : a\nask (x = y)\n",{lines}]"#));
    assert!(script("[2,9]").is_some());
    for lines in ["[9,2]", "[2]"] {
        assert!(script(lines).is_none(), "{lines}");
    }
}

/// A record that describes one of its variables comes back as two statements. That pushed the last
/// statement out of the script.
#[test]
fn a_saved_script_comes_back_whole() {
    use domset::restore;
    for title in ["", "--- wine\n"] {
        let script =
            format!("{title}\nx : w[c: ?y : s]\nz : []\nask (y : s)\nz : []").parse().unwrap();
        let back = restore::script(&restore::save_script(&script)).unwrap();
        assert_eq!(back.to_string(), format!("{title}x : w[c: ?y]\ny : s\nask (y : s)\n"));
        let first = title.lines().count() + 2;
        assert!(
            restore::save_script(&back).ends_with(&format!("[{first},{first},{}]]", first + 2))
        );
    }
}

#[test]
fn a_saved_problem_keeps_a_variable_that_no_literal_mentions() {
    let mut problem: domset::Problem = "x : a".parse().unwrap();
    problem.var("alone");
    let back = domset::restore::problem(&domset::restore::save_problem(&problem)).unwrap();
    assert_eq!((back.var_count(), back.literals()), (2, problem.literals()));
}

#[test]
fn a_long_name_in_a_condition_is_cut_short_in_its_error() {
    let problem: domset::Problem = "x : a".parse().unwrap();
    let conditions = format!("x <* {}", "y".repeat(1000)).parse().unwrap();
    let error = domset::Solver::new().restrict(&problem, &conditions).unwrap_err();
    assert!(error.message().contains("yyy… is no") && error.message().len() < 400, "{error}");
}

#[test]
fn control_characters_are_cut_short_in_an_error_by_what_is_shown_of_them() {
    let text = format!("_v_id means e{}", "\u{1b}".repeat(50));
    let error = text.parse::<domset::reduce::Rules>().unwrap_err();
    assert!(error.message().ends_with(&format!("`e{}…`", "\\u{1b}".repeat(7))), "{error}");
}

/// It was written as a blank line, from which the reader got no script back.
#[test]
fn a_first_script_that_says_nothing_is_written_with_a_title() {
    let item = Reader::from_text("x : []").format(Format::Features).next().unwrap().unwrap();
    let mut writer = domset::format::Writer::new(Vec::new(), Format::Features).unwrap();
    writer.write(&item).unwrap();
    assert_eq!(writer.finish().unwrap(), b"---\n\n");
    checks::parser(Format::Features, b"x : []");
}
