//! `compile`: its two command lines, its files and its drawings.

mod frames;
mod hierarchy;
mod language;
mod lexicon;
mod reading;

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use tempfile::TempDir;

use super::{Run, finish, run};

const GARDEN: &str = include_str!("../../../examples/garden.mg");
const FRAMES: &str = include_str!("../../../examples/garden-frames.mg");

/// A working directory with some files.
struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text.as_bytes()));
        folder
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    fn read(&self, name: &str) -> Option<String> {
        fs::read_to_string(self.0.path().join(name)).ok()
    }

    fn run(&self, args: &str) -> Run {
        self.run_as(Path::new(env!("CARGO_BIN_EXE_domset")), args)
    }

    fn run_as(&self, program: &Path, args: &str) -> Run {
        let mut command = Command::new(program);
        command.current_dir(&self.0).args(args.split_whitespace()).stdin(Stdio::piped());
        finish(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap(), "")
    }
}

#[track_caller]
fn assert_fails(run: &Run, status: i32, words: &str) {
    assert!(run.status == status && run.err.contains(words), "{}: {}", run.status, run.err);
}

/// The output without the layout between its elements.
#[track_caller]
fn xml(args: &str, text: &str) -> String {
    let run = run(&format!("compile - {args}"), text);
    assert_eq!(run.status, 0, "{}", run.err);
    run.out.lines().map(str::trim).collect()
}

#[test]
fn families_are_counted_and_chosen() {
    let counted =
        run("compile - --strict --json --family Noun --family Transitive --limit 2", GARDEN);
    assert_eq!((counted.status, &*counted.err), (0, ""));
    assert_eq!(counted.column("family", "name"), ["Noun", "Transitive"]);
    assert_eq!(counted.lines("family")[1]["entries"], 2);
    assert_fails(&run("compile - --family Nun", GARDEN), 2, "the nearest is `Noun`");
    assert_fails(&run("compile -", "class A"), 2, "no `value` line");
    assert_fails(&run("compile - --reduce", GARDEN), 0, "--reduce has no effect");
    assert_eq!(xml("--engine literal --threads 1", GARDEN).matches("<entry").count(), 6);
    let explained = run("compile - --json --explain Transitive", GARDEN).lines("explanation");
    assert_eq!((&explained[0]["derivations"], &explained[0]["solver"]), (&4.into(), &1.into()));
}

#[test]
fn the_output_is_whole_or_absent() {
    let many = format!(
        "class A {{<iface>{{[]}} | <iface>{{[]}}}} class B {{{}}} value B",
        ["A[]"; 40].join(";")
    );
    let folder = Folder::with(&[
        ("many.mg", &many),
        ("bad.mg", "class {"),
        ("old.xml", "old"),
        ("g.mg", GARDEN),
    ]);
    for output in ["new.xml", "new.html", "new.svg", "old.xml"] {
        assert_fails(
            &folder.run(&format!("compile many.mg --max-entries 50 -o {output}")),
            3,
            "`B`",
        );
        assert_fails(&folder.run(&format!("compile bad.mg -o {output}")), 2, "bad.mg:1:7: error");
    }
    assert_fails(&folder.run("compile g.mg -o g.mg"), 2, "a part of the metagrammar");
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 4);
    assert_eq!([folder.read("old.xml").unwrap(), folder.read("g.mg").unwrap()], ["old", GARDEN]);
}

#[test]
fn xmgs_command_line_writes_beside_the_input() {
    let folder = Folder::with(&[("dir/g.mg", FRAMES), ("dir/t.mg", GARDEN)]);
    assert_eq!(folder.run("compile synframe dir/g.mg --more").status, 0);
    assert!(folder.read("dir/g_more.mac").unwrap().starts_with("<type_info>"));
    assert_fails(&folder.run("compile synframe dir/g.mg"), 2, "--force");
    assert_eq!(folder.run("--latin compile -f synframe --notype dir/g.mg").status, 0);
    assert_eq!(folder.run("compile synframe dir/g.mg out.html").status, 0);
    assert_eq!(folder.read("out.html"), folder.read("dir/g.xml"));
    assert_eq!(Some(folder.run("compile synframe dir/g.mg -").out), folder.read("dir/g.xml"));
    assert!(folder.run("compile synframe dir/t.mg -").out.contains("<frame>"));
    for (args, words) in [
        ("synsem dir/g.mg -", "no dimension `<frame>`"),
        ("STAG dir/t.mg", "XMG's compiler `STAG`"),
        ("synsem dir/t.mg --json", "XMG's --json"),
        ("synsem dir/t.mg --hierarchy", "--hierarchy"),
        ("dir/g.mg dir/t.mg", "one file"),
    ] {
        assert_fails(&folder.run(&format!("compile {args}")), 2, words);
    }
    assert_eq!(folder.read("dir/t.xml"), None);
}

#[test]
#[cfg(unix)]
fn a_link_named_xmg_stands_in_for_it() {
    let folder = Folder::with(&[("g.mg", GARDEN)]);
    let link = folder.0.path().join("xmg");
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_domset"), &link).unwrap();
    assert_eq!(folder.run_as(&link, "compile synsem g.mg").status, 0);
    assert_eq!(folder.read("g.xml"), Some(folder.run("compile g.mg").out));
    assert_fails(&folder.run_as(&link, "build"), 2, "only `compile`");
}

#[test]
fn in_drawings_the_users_text_stays_text() {
    let word = r#""</script><img src=x>&""#;
    let text = format!(
        "class A {{<syn>{{node (name={word}) [cat={word}, f=[g={word}]]}} *= [f={word}]}} value A"
    );
    for format in ["svg", "html"] {
        let drawing = xml(&format!("--notype --to {format}"), &text);
        assert!(
            drawing.contains("&lt;img src=x&gt;&amp;") && !drawing.contains("<img"),
            "{drawing}"
        );
    }
    let picture = xml("--to svg --family Transitive", GARDEN);
    assert_eq!([picture.matches("v◇").count(), picture.matches("np↓").count()], [3, 6]);
    assert!(xml("--to html", FRAMES).contains("eating & event"));
}
