//! Every format, as people save it.

use domset::ErrorKind;
use domset::format::{Format, Reader};

use crate::formats::{SAMPLES, gzip, show, trickle};

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn the_content_tells_the_format() {
    for (format, text) in SAMPLES {
        let named = show(Reader::from_text(text).format(format));
        assert!(named.len() == 2 && named.iter().all(|item| item.contains('é')), "{named:?}");
        assert!(!named.iter().any(|item| item.starts_with("error")), "{named:?}");
        assert_eq!(show(Reader::from_text(text)), named, "{format}");
        if !matches!(format, Format::Dom | Format::Features) {
            assert_eq!(show(Reader::from_text(text).name("misnamed.mrs")), named, "{format}");
        }
    }
}

#[test]
fn the_extension_or_the_fallback_decides_what_the_content_leaves_open() {
    let is_tree = |mut reader: Reader| {
        matches!(reader.next().unwrap().unwrap().content, domset::format::Content::Problem(_))
    };
    assert!(is_tree(Reader::from_text("x = y")));
    assert!(!is_tree(Reader::from_text("x = y").name("a.FT.gz")));
    assert!(!is_tree(Reader::from_text("x = y").fallback(Format::Features)));
    assert!(is_tree(Reader::from_text("x : f(y)").fallback(Format::Features)));
}

#[test]
fn every_variant_reads_as_the_clean_file() {
    for (format, text) in SAMPLES {
        let marked = format!("\u{feff}{text}");
        let variants: [(&str, Vec<u8>); 13] = [
            ("plain", text.into()),
            ("byte-order mark", marked.clone().into()),
            ("UTF-16LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
            ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
            ("UTF-16 without a mark", utf16(text, u16::to_le_bytes)),
            ("CRLF", text.replace('\n', "\r\n").into()),
            ("CR", text.replace('\n', "\r").into()),
            ("tabs", text.replace(' ', "\t").into()),
            ("no-break spaces", text.replace(' ', "\u{a0}").into()),
            ("blank lines", format!("\n \n{}", text.replace('\n', " \n\n")).into()),
            ("no last line end", text.trim_end().into()),
            ("gzip", gzip(text.as_bytes())),
            (
                "gzip in two parts",
                [gzip(&text.as_bytes()[..5]), gzip(&text.as_bytes()[5..])].concat(),
            ),
        ];
        let clean = show(Reader::from_text(text));
        for (name, bytes) in variants {
            for step in [1, 3, 1 << 20] {
                assert_eq!(show(trickle(bytes.clone(), step)), clean, "{format}, {name}, {step}");
                assert!(trickle(bytes.clone(), step).all(|item| item.unwrap().warnings.is_empty()));
            }
        }
    }
}

#[test]
fn other_bytes_are_windows_1252_with_a_warning() {
    for (format, text) in SAMPLES {
        let bytes: Vec<u8> = text.chars().map(|c| u8::try_from(c).unwrap()).collect();
        for step in [1, 1 << 20] {
            assert_eq!(show(trickle(bytes.clone(), step)), show(Reader::from_text(text)));
            for item in trickle(bytes.clone(), step) {
                let codes: Vec<_> = item.unwrap().warnings.iter().map(|w| w.code).collect();
                assert_eq!(codes, ["encoding"], "{format}");
            }
        }
    }
    assert_eq!(show(trickle(*b"x : \"\x80\"", 9)), ["x : \"€\"\n"]);
}

#[test]
fn such_bytes_in_a_last_comment_get_their_warning_too() {
    for (format, text) in SAMPLES.iter().filter(|(_, text)| !text.starts_with(['<', '{'])) {
        let items = trickle([text.as_bytes(), b"% caf\xe9\n"].concat(), 1 << 20);
        let warnings: Vec<_> = items.map(|item| item.unwrap().warnings.len()).collect();
        assert_eq!(warnings, [0, 1], "{format}");
    }
}

#[test]
fn places_do_not_depend_on_the_encoding() {
    let text = "é : a\n\né <* ?";
    for bytes in [Vec::from(text), text.replace('\n', "\r").into(), utf16(text, u16::to_be_bytes)] {
        assert_eq!(show(trickle(bytes, 2)), ["error 3:6: expected a variable, found `?`"]);
    }
}

#[test]
fn a_cut_gzip_file_gives_its_first_problems_and_an_error() {
    let text: String = (0..20_000).map(|i| format!("--- {i}\nx{i} <* y\n")).collect();
    let zipped = gzip(text.as_bytes());
    let items: Vec<_> = trickle(&zipped[..zipped.len() / 2], 1 << 20).collect();
    let (last, before) = items.split_last().unwrap();
    assert!(before.len() > 5000 && before.iter().all(Result::is_ok));
    assert_eq!(last.as_ref().unwrap_err().kind(), ErrorKind::Io);
}

#[test]
fn damaged_text_never_panics_and_every_error_has_a_place() {
    let mut random = fastrand::Rng::with_seed(1);
    for (format, text) in SAMPLES {
        for _ in 0..600 {
            let mut bytes = text.as_bytes().to_vec();
            for _ in 0..random.usize(1..4) {
                let (at, other) = (random.usize(..bytes.len()), random.usize(..bytes.len()));
                match random.u8(..4) {
                    0 => bytes[at] = random.u8(..),
                    1 => bytes.insert(at, bytes[other]),
                    2 => bytes.truncate(at + 1),
                    _ => _ = bytes.drain(at + 1..bytes.len().min(at + 4)),
                }
            }
            for error in trickle(bytes, random.u64(1..99)).format(format).filter_map(Result::err) {
                assert!(error.place().is_some(), "{format}: {error}");
            }
        }
    }
}

#[test]
fn padding_may_follow_each_member_of_gzip() {
    let [first, second] = [b"x : a\n", b"y : b\n"].map(|line| crate::formats::gzip(line));
    let bytes = [&first[..], &[0; 3], &second, &[0; 70_000], b"\n"].concat();
    assert_eq!(show(trickle(bytes, 999)), ["x : a\ny : b\n"]);
    assert!(show(trickle([&first[..], b"\0junk"].concat(), 999))[0].contains("damaged"));
}
