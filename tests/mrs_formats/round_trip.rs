//! Writing and then reading gives the same MRS.

use domset::ErrorKind;
use domset::format::{Format, Reader, Writer};
use domset::mrs::{Mrs, MrsBuilder, Variable};

use crate::mrs_formats::awkward::awkward_mrs;
use crate::mrs_formats::{RAIN, WRITABLE, all, mrs, trickle, write};
use crate::support::corpus;
use crate::support::property::{Lines, Strategy, With, cases, example, for_all, lines, list, with};

#[test]
fn any_mrs_survives_each_format_however_its_text_arrives() {
    let batches =
        WRITABLE.map(|format| with(lines(list(awkward_mrs(format), 4..=4)), (1..60usize).boxed()));
    let batches = |seed: usize| batches[seed % WRITABLE.len()].clone();
    for_all(0..cases(600), batches, |With(Lines(mrss), step), seed| {
        let format = WRITABLE[seed % WRITABLE.len()];
        let (text, warnings) = write(&mrss, format);
        // JSON warns of each MRS in which it uses our own key.
        let has_own_key =
            |line: &&str| format != Format::MrsProlog && line.contains("\"link\":\"<");
        assert_eq!(warnings.len(), text.lines().filter(has_own_key).count(), "{text}");
        let expected: Vec<_> = mrss.into_iter().map(Ok).collect();
        assert_eq!(all(Reader::from_text(&text)), expected, "{text}");
        assert_eq!(all(trickle(&text, step)), expected, "{text}");
    });
}

#[test]
fn equality_sees_every_part() {
    let changes = [
        ("TOP: h0", "TOP: h5"),
        ("INDEX: e2", "INDEX: e3"),
        ("past", "pres"),
        ("_rain", "_snow"),
        ("<3:9>", "<3:8>"),
        ("<3:9>", "<3:9> \"rained\""),
        ("LBL: h1", "LBL: h2"),
        ("ARG0: e2", "ARG1: e2"),
        ("ARG0: e2", "ARG0: \"e2\""),
        ("qeq", "lheq"),
        ("h1 > ]", "h1 > ICONS: < e2 topic e2 > ]"),
    ];
    for (old, new) in changes {
        assert_ne!(mrs(&RAIN.replace(old, new)), mrs(RAIN), "{new}");
    }
}

#[test]
fn what_a_format_cannot_hold_gives_a_warning() {
    let with = |change: fn(&mut MrsBuilder, Variable)| {
        let mut builder = Mrs::builder();
        let h1 = builder.variable("h1");
        change(&mut builder, h1);
        builder.build()
    };
    let cases = [
        (Format::SimpleMrs, with(|b, h1| _ = b.predication("p", h1).base("be"))),
        (Format::SimpleMrs, with(|b, _| _ = b.surface("a\rb"))),
        (Format::MrsJson, with(|b, h1| _ = b.predication("p", h1).argument("DIM", "x1"))),
        (Format::MrsJson, with(|b, h1| _ = b.predication("p", h1).argument("CARG", h1))),
        (Format::Mrx, with(|b, _| _ = b.surface("\u{1}"))),
    ];
    for (lossy, mrs) in cases {
        for format in WRITABLE.into_iter().filter(|&format| format != Format::MrsJsonLines) {
            let (text, warnings) = write(std::slice::from_ref(&mrs), format);
            assert_eq!(warnings.len(), usize::from(format == lossy), "{text}");
            assert_eq!(crate::mrs_formats::mrs(&text) != mrs, format == lossy, "{text}");
        }
    }
}

#[test]
fn mrx_renames_labels_of_other_sorts_and_leaves_out_other_links() {
    let cases = [
        (
            "[ TOP: u0 RELS: < [ p LBL: u1 ] > HCONS: < u0 qeq u1 > ]",
            "[ TOP: h0 RELS: < [ p LBL: h1 ] > HCONS: < h0 qeq h1 > ]",
        ),
        (
            "[ RELS: < [ p LBL: h0 A: u0 ] [ q LBL: u0 ] > ]",
            "[ RELS: < [ p LBL: h0 A: h1 ] [ q LBL: h1 ] > ]",
        ),
        ("[ RELS: < [ p<@3> LBL: h1 ] > ]", "[ RELS: < [ p LBL: h1 ] > ]"),
    ];
    for (given, expected) in cases {
        let (text, warnings) = write(&[mrs(given)], Format::Mrx);
        assert_eq!((mrs(&text), warnings.len()), (mrs(expected), 1), "{text}");
    }
}

#[test]
#[ignore = "needs the corpus and xmllint"]
fn mrx_obeys_its_schema() {
    let mut mrss = Vec::new();
    for name in ["erg-sample.mrs.gz", "rondane.mrs.pl.gz", "erg-profile"] {
        mrss.extend(
            all(Reader::open(corpus::file(name)).unwrap()).into_iter().step_by(5).flatten(),
        );
    }
    mrss.extend((0..500).map(|seed| example(seed, awkward_mrs(Format::MrsProlog))));
    // The schema wants both, and the writer does not make them up.
    mrss.retain(|mrs| mrs.top().is_some() && mrs.index().is_some());
    assert!(mrss.len() > 1500);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, write(&mrss, Format::Mrx).0).unwrap();
    let mut xmllint = std::process::Command::new("xmllint");
    xmllint.args(["--noout", "--relaxng", "tests/mrs_formats/mrx.rng"]).arg(file.path());
    let output = xmllint.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn a_name_that_would_be_misread_is_not_written() {
    let mut builder = Mrs::builder();
    let top = builder.variable("the top");
    let item = builder.top(top).build().into();
    for format in WRITABLE {
        let error = Writer::new(Vec::new(), format).unwrap().write(&item).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unsupported);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_corpus_is_read_whole_and_survives_each_format() {
    let files = [("erg-sample.mrs.gz", 6550), ("rondane.mrs.pl.gz", 1074), ("erg-profile", 107)];
    for (name, size) in files {
        let path = corpus::file(name);
        let mrss: Vec<_> =
            all(Reader::open(path).unwrap()).into_iter().map(Result::unwrap).collect();
        assert_eq!(mrss.len(), size, "{name}");
        for format in WRITABLE.into_iter().filter(|&format| format != Format::MrsJsonLines) {
            let back = all(Reader::from_text(write(&mrss, format).0));
            assert!(back.into_iter().eq(mrss.iter().cloned().map(Ok)), "{name} as {format}");
        }
    }
}
