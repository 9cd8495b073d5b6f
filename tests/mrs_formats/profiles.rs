//! Folders of [incr tsdb()].

use std::fs;
use std::io::Write;
use std::path::Path;

use domset::Error;
use domset::format::{Item, Reader};
use flate2::write::GzEncoder;

use crate::mrs_formats::tools::heads;
use crate::mrs_formats::{RAIN, content, mrs};

const RELATIONS: &str = "item:\n  i-id :integer :key\n  i-input :string # the sentence\n\n\
    parse:\n  parse-id :integer :key\n  run-id :integer\n  i-id :integer\n\n\
    # results\nresult:\n  parse-id :integer :key\n  tree :string\n  mrs :string\n  flags :string\n";

fn read(tables: &[(&str, &str)]) -> Vec<Result<Item, Error>> {
    let folder = tempfile::tempdir().unwrap();
    create(folder.path(), tables);
    Reader::open(folder.path()).unwrap().collect()
}

fn create(folder: &Path, tables: &[(&str, &str)]) {
    fs::create_dir_all(folder).unwrap();
    for (name, text) in [("relations", RELATIONS)].iter().chain(tables) {
        let mut file = fs::File::create(folder.join(name)).unwrap();
        match name.ends_with(".gz") {
            true => GzEncoder::new(file, Default::default()).write_all(text.as_bytes()).unwrap(),
            false => file.write_all(text.as_bytes()).unwrap(),
        }
    }
}

#[test]
fn each_result_with_an_mrs_comes_with_its_item() {
    let results = format!("1@@{RAIN}@\n1@t@{RAIN}@\n2@@@\n3@@{RAIN}@\n2@@{RAIN}@\n9@@{RAIN}@");
    let items = read(&[
        ("item", "10@It rained \\s noon.\n20@Two\\nlines\\\\n\n30@Third\n"),
        ("parse.gz", "1@0@10\n2@0@20\n3@0@30\n"),
        ("result.gz", &results),
        ("result", ""),
    ]);
    let items: Vec<_> = items.into_iter().map(Result::unwrap).collect();
    assert!(items.iter().all(|item| content(item) == mrs(RAIN)));
    let found: Vec<_> =
        items.iter().map(|i| (i.id.as_deref().unwrap_or(""), i.sentence.as_deref())).collect();
    let first = ("10", Some("It rained @ noon."));
    let others = [("30", Some("Third")), ("20", Some("Two\nlines\\n")), ("", None)];
    assert_eq!(found, [&[first, first][..], &others].concat());
}

#[test]
fn blanks_around_an_id_do_not_count() {
    let result = format!("1 @@{RAIN}@ \n");
    let items = read(&[("item", "10 @Wet.\n"), ("parse", " 1@0@10 \n"), ("result", &result)]);
    let [Ok(item)] = &items[..] else { panic!("{items:?}") };
    assert_eq!((item.id.as_deref(), item.sentence.as_deref()), (Some("10"), Some("Wet.")));
    assert_eq!(item.warnings, []);
}

#[test]
fn a_schema_without_results_is_named_as_the_cause() {
    let read = read(&[("relations", ""), ("result", &format!("1@@{RAIN}@\n"))]);
    assert!(matches!(&read[..], [Err(error)] if error.message().contains("`relations`")));
}

#[test]
fn a_broken_row_has_its_place_in_the_table() {
    let broken = "2@@[ RELS: < [ _a\\sb\\\\_n_1 LBL: ? ] > ]@";
    let items =
        read(&[("result", &format!("1@@{RAIN}@\n{broken}\n3@\n4@@{RAIN} x@\n5@@{RAIN}@\n"))]);
    let [Ok(_), Err(a), Err(b), Err(c), Ok(last)] = &items[..] else { panic!("{items:?}") };
    let [a, b, c] = [a, b, c].map(|error| error.place().unwrap());
    assert!(a.file.as_ref().unwrap().ends_with("result"));
    assert_eq!([a.line, b.line, c.line, a.column], [2, 3, 4, broken.find('?').unwrap() + 1]);
    assert_eq!(last.id.as_deref(), Some("5"));
}

#[test]
fn a_profile_without_results_is_an_error() {
    assert!(matches!(&read(&[])[..], [Err(error)] if error.message().contains("no results")));
}

#[test]
fn a_profile_whose_results_have_no_mrs_is_an_error() {
    for results in ["", "1@(1 a)@@\n2@(2 b)@ @\n"] {
        let read = read(&[("result", results)]);
        assert!(
            matches!(&read[..], [Err(error)] if error.message().contains("no results with MRSs"))
        );
    }
}

#[test]
fn a_table_that_is_cut_short_lends_no_other_sentence() {
    let relations = RELATIONS.replace("i-id :integer\n", "i-id :integer\n  readings :integer\n");
    let results = format!("0@@{RAIN}@\n1@@{RAIN}@\n");
    let cases: [(&[_], _); 6] = [
        (&[("parse", "0@0@1@1\n1@0@12@1")], ["1:A", "12:B"]),
        (&[("parse", "0@0@1@1\n")], ["1:A", ":!"]),
        (&[("parse", "0@0@1@1\n1@0@1")], ["1:A", ":!"]),
        (&[("parse", "0@0@1@1\n1@0@13@1\n")], ["1:A", "13:!"]),
        (&[("parse", "")], [":!", ":!"]),
        (&[], [":!", ":!"]),
    ];
    for (parses, expected) in cases {
        let others = [("relations", &*relations), ("item", "1@A\n12@B\n"), ("result", &results)];
        let head = |Item { id, sentence, warnings, .. }| {
            let mark =
                if warnings.iter().any(|own| own.code == "broken-profile") { "!" } else { "" };
            format!("{}:{}{mark}", id.unwrap_or_default(), sentence.unwrap_or_default())
        };
        let items = read(&[parses, &others].concat()).into_iter().map(Result::unwrap);
        assert_eq!(Vec::from_iter(items.map(head)), expected, "{parses:?}");
    }
}

#[test]
fn a_carriage_return_within_a_field_ends_no_row() {
    let results = format!("1@@{RAIN}@\r\n2@a\rb@{RAIN}@\r\n");
    let items = read(&[("item", "1@It\rrained.\n2@Wet.\r\n"), ("result", &results)]);
    let sentences = items.into_iter().map(|item| item.unwrap().sentence.unwrap());
    assert_eq!(Vec::from_iter(sentences), ["It\rrained.", "Wet."]);
}

#[test]
fn a_table_stands_for_its_profile_or_points_to_it() {
    let folder = tempfile::tempdir().unwrap();
    create(folder.path(), &[("item", "1@Wet.\n"), ("result.gz", &format!("1@@{RAIN}@\n"))]);
    let open = |name| Reader::open(folder.path().join(name)).unwrap();
    assert_eq!(heads(open("result.gz")), ["1:Wet."]);
    for name in ["item", "relations"] {
        assert!(open(name).next().unwrap().unwrap_err().message().contains("give its folder"));
    }
}

#[test]
fn a_virtual_profile_is_its_parts() {
    let home = tempfile::tempdir().unwrap();
    let path = |name| home.path().join(name);
    for (name, id) in [("gold/a", 1), ("gold/b c", 2), ("other/d", 3)] {
        create(&path(name), &[("result", &format!("{id}@@{RAIN}@\n"))]);
    }
    create(&path("gold/inner"), &[("virtual", "\"other/d\" \"whole\"")]);
    create(&path("gold/whole"), &[("virtual", "; parts\n\"b c\"\n\"none\"\n\"inner\"\na\n")]);
    for name in ["gold/whole", "gold/whole/virtual"] {
        assert_eq!(heads(Reader::open(path(name)).unwrap()), ["2:", "!3", "3:", "!0", "1:"]);
    }
}
