//! What `-o` must not replace.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

use crate::cli::{Run, YOGI};

const MRS: &str = include_str!("../inputs/negation.mrs");
const RELATIONS: &str = "result:\n  parse-id :integer\n  mrs :string\n";

struct Folder(tempfile::TempDir);

impl Folder {
    /// A folder with `files`, and an MRS in `c.mrs`.
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, text) in [("c.mrs", MRS)].iter().chain(files) {
            fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
            fs::write(folder.path(name), text).unwrap();
        }
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs the command here, with standard input from `c.mrs`. It must leave no draft.
    fn run(&self, args: &str) -> Run {
        let mut command = Command::new(env!("CARGO_BIN_EXE_domset"));
        command.args(args.split(' ')).current_dir(&self.0);
        let output = command.stdin(File::open(self.path("c.mrs")).unwrap()).output().unwrap();
        let mut names = fs::read_dir(&self.0).unwrap().map(|entry| entry.unwrap().file_name());
        assert!(names.all(|name| !name.to_string_lossy().starts_with(".domset")), "{args}");
        let [out, err] = [output.stdout, output.stderr].map(|own| String::from_utf8(own).unwrap());
        Run { status: output.status.code().unwrap(), out, err }
    }

    /// Asserts that `args` with `-o name` exit with `status`, say `why` and leave the file alone.
    #[track_caller]
    fn assert_kept(&self, args: &str, name: &str, status: i32, why: &str) {
        let before = self.read(name);
        let run = self.run(&format!("{args} -o {name}"));
        assert!(
            run.status == status && run.err.contains(why),
            "{args}: {} {}",
            run.status,
            run.err
        );
        assert_eq!(self.read(name), before, "{args}");
    }

    #[track_caller]
    fn assert_is_input(&self, args: &str, name: &str) {
        self.assert_kept(&format!("{args} --timeout 0"), name, 3, "since it is an input");
    }
}

#[test]
fn no_command_replaces_its_input_by_output_that_was_stopped() {
    let folder = Folder::with(&[("b.dom", "false"), ("a.ft", "x.f = y; ask (x = y)")]);
    let commands = ["convert --to dom", "solve", "count", "check", "close", "classify", "compare"];
    for command in commands.into_iter().chain(["draw --to svg", "draw --to html"]) {
        folder.assert_is_input(&format!("{command} c.mrs"), "c.mrs");
    }
    folder.assert_is_input("entails c.mrs b.dom", "c.mrs");
    folder.assert_is_input("entails c.mrs b.dom", "b.dom");
    folder.assert_is_input("features a.ft", "a.ft");
    folder.assert_kept("solve c.mrs --max-memory 1", "c.mrs", 3, "since it is an input");
    folder.assert_kept("convert c.mrs --id 1 --id 2", "c.mrs", 2, "since it is an input");
}

#[test]
fn an_input_is_known_by_any_name() {
    let folder = Folder::with(&[("sub/a.dom", YOGI), ("my.rules", ""), ("my.prefs", "")]);
    folder.assert_is_input("solve ./sub/../c.mrs", "c.mrs");
    folder.assert_is_input("solve sub/a.dom c.mrs", "sub/../c.mrs");
    folder.assert_is_input("solve -", "c.mrs");
    folder.assert_is_input("--rules my.rules solve c.mrs", "my.rules");
    folder.assert_is_input("solve --best 1 --prefer my.prefs c.mrs", "my.prefs");
    fs::hard_link(folder.path("c.mrs"), folder.path("hard")).unwrap();
    folder.assert_is_input("solve c.mrs", "hard");
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("c.mrs", folder.path("soft")).unwrap();
        folder.assert_is_input("solve c.mrs", "soft");
        folder.assert_is_input("solve soft", "c.mrs");
        folder.assert_is_input("solve /dev/stdin", "c.mrs");
    }
}

#[test]
fn the_files_of_a_profile_are_inputs() {
    let result = format!("1@{MRS}");
    let profile = [("p/relations", RELATIONS), ("p/result", &result), ("p/notes.txt", "mine")];
    let folder = Folder::with(&[&profile[..], &[("v/virtual", "\"p\"\n")]].concat());
    for input in ["p", "p/result"] {
        profile.iter().for_each(|file| folder.assert_is_input(&format!("solve {input}"), file.0));
    }
    folder.assert_is_input("solve v", "v/virtual");
    folder.assert_is_input("solve v", "p/result");
}

#[test]
fn any_other_file_that_is_cut_short_is_announced() {
    let folder = Folder::with(&[("old", "old"), ("half.dom", "x : a\n---\nx <*")]);
    let cases = [("--timeout 0 c.mrs -o old", 3), ("--timeout 0 c.mrs -o new", 3)];
    for (args, status) in cases.into_iter().chain([("half.dom -o half", 2)]) {
        let run = folder.run(&format!("solve {args}"));
        assert_eq!(run.status, status);
        assert!(run.err.contains("note: written, but the output is not whole"), "{}", run.err);
    }
    assert!(folder.read("old").contains("unknown") && folder.read("new").contains("unknown"));
    // To stop at the number that was asked for cuts nothing short.
    let run = folder.run("solve --limit 1 c.mrs -o c.mrs");
    assert!(run.status == 0 && run.err.is_empty() && folder.read("c.mrs").contains("at least 1"));
}

#[test]
fn utool_keeps_an_input_that_it_did_not_finish() {
    let folder = Folder::with(&[("two.clls", "[label(x a)]\n[label(y b)]\n")]);
    assert_eq!(folder.run("convert c.mrs -o c.mrs.pl").status, 0);
    for operation in ["solve", "convert"] {
        let args = format!("utool {operation} -O domcon-oz");
        folder.assert_kept(&format!("{args} two.clls"), "two.clls", 128, "only its first graph");
        let stopped = format!("{args} c.mrs.pl --timeout 0");
        folder.assert_kept(&stopped, "c.mrs.pl", 153, "--timeout");
    }
}

#[test]
fn a_read_only_file_is_refused() {
    let folder = Folder::with(&[("kept", "good")]);
    let mut permissions = fs::metadata(folder.path("kept")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path("kept"), permissions).unwrap();
    folder.assert_kept("count c.mrs", "kept", 2, "cannot write kept");
    folder.assert_kept("draw --to svg c.mrs", "kept", 2, "cannot write kept");
    folder.assert_kept("utool solve -I chain -O term-oz 2", "kept", 128, "cannot write kept");
}

#[cfg(unix)]
#[test]
fn a_link_stays_a_link() {
    let folder = Folder::with(&[("sub/other", "")]);
    let links = [("a", "sub/b"), ("sub/b", "new"), ("lost", "no/folder"), ("loop", "loop")];
    for (name, target) in links {
        std::os::unix::fs::symlink(target, folder.path(name)).unwrap();
    }
    let statuses = ["a", "lost", "loop"].map(|to| folder.run(&format!("count - -o {to}")).status);
    assert_eq!((statuses, &*folder.read("sub/new")), ([0, 2, 2], "6\n"));
    assert!(links.iter().all(|(name, _)| folder.path(name).is_symlink()));
}
