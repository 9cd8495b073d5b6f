//! `-o` and `draw`.

use std::fs;
use std::path::Path;

use crate::cli::{Run, YOGI, finish, run, start};

fn write(args: &str, path: &Path, input: &str) -> Run {
    finish(start(&format!("{args} - -o"), &[path]), input)
}

#[test]
fn the_extension_tells_format_and_compression() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("yogi.clls.gz");
    assert_eq!(write("convert", &path, YOGI).out, "");
    assert!(fs::read(&path).unwrap().starts_with(&[0x1f, 0x8b]));
    assert_eq!(finish(start("count --from domcon-oz", &[&path]), "").out, "2\n");
}

#[test]
fn a_good_file_is_never_replaced_by_part_of_one() {
    for (command, name) in [("convert", "out.dom"), ("solve", "out.txt"), ("draw", "out.svg")] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(name);
        fs::write(&path, "good").unwrap();
        let failed = write(command, &path, &format!("{YOGI}---\nx <*"));
        assert!(failed.status == 2 && failed.err.contains("left as it was"), "{}", failed.err);
        assert_eq!(fs::read_to_string(&path).unwrap(), "good");
        assert_eq!(write(command, &path, YOGI).status, 0);
        assert!(fs::read_to_string(&path).unwrap().contains("guru"));
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        assert_eq!(write(command, &folder.path().join("missing").join(name), YOGI).status, 2);
    }
}

#[test]
fn a_file_can_be_converted_in_place() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.dom");
    fs::write(&path, "x ◁* y & y : a").unwrap();
    assert_eq!(finish(start("convert -o", &[&path, &path]), "").status, 0);
    assert_eq!(fs::read_to_string(&path).unwrap(), "x <* y\ny : a\n");
}

#[test]
fn draw_writes_each_medium_and_reports_beside_it() {
    let folder = tempfile::tempdir().unwrap();
    let mrs = include_str!("../inputs/negation.mrs");
    let cases = [
        ("", YOGI, "guru"),
        ("--nth 2", YOGI, "guru"),
        ("--search", YOGI, "some"),
        ("", mrs, "_heron_n_1"),
    ];
    for (name, start) in [("a.svg", "<svg"), ("a.dot", "digraph"), ("a.HTML", "<!doctype html")] {
        for (flags, input, word) in cases {
            let path = folder.path().join(name);
            let run = write(&format!("draw --json {flags}"), &path, input);
            assert_eq!((run.status, run.result()["status"].as_str()), (0, Some("satisfiable")));
            let drawing = fs::read_to_string(&path).unwrap().to_lowercase();
            assert!(drawing.starts_with(start) && drawing.contains(word), "{name} {flags}");
        }
    }
}

#[test]
fn a_batch_is_drawn_into_one_picture() {
    let drawn =
        run("draw --to svg --model -", "--- first\nx : tulip\n--- second\nx : rose; x : iris");
    assert_eq!((drawn.status, drawn.out.matches("</svg>").count()), (1, 1));
    assert!(["first", "tulip", "second", "conflict"].iter().all(|word| drawn.out.contains(word)));
}

#[test]
fn the_command_writes_the_same_svg_as_the_library() {
    let picture = |text: &str| domset::draw::Picture::problem(&text.parse().unwrap()).unwrap();
    let mut both = picture("x : f(y); y <* z").titled("first");
    both.append(picture("x : rose").titled("second")).unwrap();
    let drawn = run("draw --to svg -", "--- first\nx : f(y); y <* z\n--- second\nx : rose");
    assert_eq!((drawn.status, drawn.out), (0, both.svg()));
}
